"""A helical spring, and springs that act together."""

from pcrit.figures import supports
from pcrit.figures.drafting import DOWN, UP, block, coil_spring, level_dimension, pull
from pcrit.figures.labels import described, near
from pcrit.figures.sketch import CENTRE_LINE, RED, STEEL, STONE, WHITE, Sketch
from pcrit.figures.values import FigureValues

# Each spring's number, its place across, and the levels between which it hangs.
LAYOUTS = {
    "series": ((1, 0, 0, 1), (2, 0, 1, 2)),
    "parallel": ((1, -1, 0, 1), (2, 1, 0, 1)),
    "pair-then-one": ((1, -1, 0, 1), (1, 1, 0, 1), (2, 0, 1, 2)),
}
_IN_WORDS = {
    "series": "Spring 2 hangs from spring 1, and holds a load.",
    "parallel": "Springs 1 and 2 hang side by side, and hold a level bar with a load.",
    "pair-then-one": "Two springs 1 hold a level bar. Spring 2 hangs from that bar, and holds a load.",
}


def draw_helical_spring(values: FigureValues) -> tuple[Sketch, str]:
    """Cut along its axis. With `D` its outside is measured, and otherwise its mean diameter."""
    sketch, radius, wire, pitch, coils = Sketch(), 25.0, 3.6, 13.0, 5
    top = -(coils + 0.5) * pitch - wire
    for turn in range(coils + 1):
        left, right = -wire - turn * pitch, -wire - (turn + 0.5) * pitch
        edges = [
            (-radius, left - wire),
            (radius, right - wire),
            (radius, right + wire),
            (-radius, left + wire),
        ]
        sketch.shape(edges, fill=WHITE)
        for centre in ((-radius, left), (radius, right)):
            sketch.circle(centre, wire, STEEL)
    block(sketch, -radius - 7, top - wire - 4, radius + 7, top - wire, STONE)
    supports.ground(sketch, (0, 0), DOWN, radius + 10)
    sketch.line((0, top - wire), (0, 0), pen=CENTRE_LINE)
    tail = pull(sketch, (0, top - wire - 4), UP, -1, 24)
    name, reach = ("D", radius + wire) if "D" in values else ("D_m", radius)
    level_dimension(sketch, values.label_or_symbol(name), 16, (-reach, 7), (reach, 7))
    level = -wire - 2.5 * pitch
    sketch.line((radius + wire, level), (radius + wire + 9, level))
    near(sketch, values.label_or_symbol("d"), (radius + wire + 8, level), "e")
    near(sketch, values.label_or_symbol("P"), (3, tail[1] + 7), "e", RED)
    return described(
        sketch, "A helical spring of round wire, cut along its axis, and pressed by an axial load."
    )


def draw_spring_set(values: FigureValues) -> tuple[Sketch, str]:
    sketch, drop, apart = Sketch(), 48.0, 15.0
    layout = values.word("layout", LAYOUTS) or "series"
    springs = LAYOUTS[layout]
    supports.ground(sketch, (0, 0), UP, 28)
    for _, across, first, last in springs:
        coil_spring(sketch, (across * apart, first * drop), (across * apart, last * drop))
    if layout == "series":
        sketch.circle((0, drop), 1.8)
    else:
        block(sketch, -apart - 7, drop - 2, apart + 7, drop + 2, STONE)
    foot = pull(sketch, (0, springs[-1][-1] * drop), DOWN, 1)
    for number, across, first, last in springs:
        side = 1 if across >= 0 else -1
        middle = (across * apart + 5 * side, (first + last) * drop / 2)
        near(sketch, values.label_or_symbol(f"k_{number}"), middle, "e" if side > 0 else "w")
    near(sketch, values.label_or_symbol("P"), (3, foot[1] - 8), "e", RED)
    return described(sketch, _IN_WORDS[layout])
