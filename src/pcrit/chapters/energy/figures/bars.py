"""Two bars to compare, and the line whose area is the work of a load."""

from pcrit.figures import supports
from pcrit.figures.drafting import LEFT, arrow, block, level_dimension
from pcrit.figures.labels import described, near
from pcrit.figures.sketch import BLUE, DASHED, SMALL_TEXT, STEEL, Pen, Sketch, stacked
from pcrit.figures.values import FigureValues
from pcrit.notation.math import symbol


def draw_necked_bars(values: FigureValues) -> tuple[Sketch, str]:
    length, thin = 160.0, 4.0
    step = length * (1 - values.ratio("a", "L", 0.3, 0.15, 0.7))
    thick = thin * values.ratio("D", "d", 2, 1.4, 3)
    plain, necked = Sketch(), Sketch()
    block(plain, 0, -thin, length, thin)
    upper = [(0, -thick), (step, -thick), (step, -thin), (length, -thin)]
    necked.shape([*upper, *((x, -y) for x, y in upper[::-1])], fill=STEEL)
    level_dimension(necked, values.label_or_symbol("a"), thick + 8, (step, thick + 2), (length, thin + 2))
    level_dimension(necked, values.label_or_symbol("L"), thick + 31, (0, 18), (length, thick + 24))
    near(necked, values.label_or_symbol("D"), (step / 2, -thick), "n", size=SMALL_TEXT)
    for sketch, letter, x in ((plain, "A", length / 2), (necked, "B", (step + length) / 2)):
        supports.ground(sketch, (0, 0), LEFT, 15)
        near(sketch, values.label_or_symbol("d"), (x, -thin), "n", size=SMALL_TEXT)
        sketch.text(symbol(letter), (-10, 0), "w")
    text = "Bar A is thin all along. Bar B is as long, and is thick except for a length at its free end."
    return described(stacked([plain, necked], 5), text)


def draw_work_line(values: FigureValues) -> tuple[Sketch, str]:
    sketch, peak = Sketch(), (84.0, -56.0)
    sketch.shape([(0, 0), peak, (peak[0], 0)], fill="#dbe8f6", pen=None)
    sketch.line((0, 0), peak, pen=Pen(1.2, BLUE))
    sketch.line((0, peak[1]), peak, (peak[0], 0), pen=DASHED)
    for tip in ((peak[0] + 16, 0), (0, peak[1] - 14)):
        arrow(sketch, (0, 0), tip)
    sketch.text(symbol("U"), (0.68 * peak[0], 0.3 * peak[1]), "", BLUE)
    near(sketch, values.label_or_symbol("P"), (0, peak[1]), "w")
    near(sketch, values.label_or_symbol("delta"), (peak[0], 0), "s")
    return described(
        sketch, "Load against deflection is a straight line. The triangle under it is the energy."
    )
