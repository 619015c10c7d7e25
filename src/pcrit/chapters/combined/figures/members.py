"""Members under several loads at once."""

import math

from pcrit.chapters.common.section_figures import draw_axes
from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    UP,
    block,
    dimension,
    frame,
    heading,
    level_dimension,
    moment,
    pull,
    torque,
    upright_dimension,
)
from pcrit.figures.labels import described, facing, near
from pcrit.figures.sketch import (
    BLUE,
    CENTRE_LINE,
    DASHED,
    INK,
    OUTLINE,
    RED,
    SMALL_TEXT,
    STEEL,
    STONE,
    Pen,
    Sketch,
    stacked,
)
from pcrit.figures.values import FigureValues
from pcrit.notation.math import symbol

MARKS = ("points", "none")


def draw_eccentric_post(values: FigureValues) -> tuple[Sketch, str]:
    """A is the left face and B the right. `W` acts `e` to the right of the axis, and `H` to the right."""
    sketch, half, height = Sketch(), 24.0, 74.0
    offset = 2 * half * values.ratio("e", "h", 0.3, 0.15, 0.85) if "e" in values else 0.0
    block(sketch, -half, -height, half, 0)
    if offset > half - 2:
        block(sketch, -half, -height, offset + 5, 6 - height, STONE)
    supports.ground(sketch, (0, 0), DOWN, half + 12)
    sketch.line((0, -height - 20 * bool(offset)), (0, 0), pen=CENTRE_LINE)
    tail = pull(sketch, (offset, -height), UP, -1, 34)
    level_dimension(sketch, values.label_or_symbol("h"), 16, (-half, 8), (half, 8))
    if "H" in values:
        upright_dimension(sketch, values.label_or_symbol("L"), half + 26, (half + 14, 0), (half + 3, -height))
        near(sketch, values.label("H"), pull(sketch, (-half, -height), LEFT, -1), "n nw", RED)
    if offset:
        dimension(sketch, (0, -height - 15), (offset, -height - 15))
        near(sketch, values.label("e"), (-9 if offset < 13 else -1, -height - 15), "w")
    near(sketch, values.label_or_symbol("W"), tail, "n", RED)
    for letter, way in (("A", -1), ("B", 1)):
        near(sketch, symbol(letter), (way * half, -8), "e" if way > 0 else "w")
    text = f"A short post with faces A and B, pressed down {'off' if offset else 'on'} its axis"
    text += ", and pushed towards B at its top." if "H" in values else ", towards B."
    if values.solved and "sigma_A" in values and "sigma_B" in values:
        sketch = stacked([sketch, _stress_across(values, half)], 8)
        text += " Below it, the stress varies in a straight line from A to B."
    return described(sketch, text)


def _stress_across(values: FigureValues, half: float) -> Sketch:
    """Tension is drawn upwards."""
    sketch, stresses = Sketch(), [values.number(name) or 0.0 for name in ("sigma_A", "sigma_B")]
    ends = [
        (way * half, -24 * each / (max(map(abs, stresses)) or 1))
        for way, each in zip((-1, 1), stresses, strict=True)
    ]
    sketch.shape([(-half, 0), *ends, (half, 0)], fill="#dbe8f6", pen=Pen(0.9, BLUE))
    for name, end, side in zip(("sigma_A", "sigma_B"), ends, "we", strict=True):
        near(sketch, values.shown[name].typeset, end, side, BLUE, SMALL_TEXT)
    return sketch


def draw_load_on_plan(values: FigureValues) -> tuple[Sketch, str]:
    sketch, across = Sketch(), 46.0
    up = across * values.ratio("h", "b", 0.75, 0.55, 1.2)
    load = (
        2 * across * values.ratio("e_x", "b", 0.25, 0.15, 0.45),
        -2 * up * values.ratio("e_y", "h", 0.25, 0.15, 0.45),
    )
    block(sketch, -across, -up, across, up)
    draw_axes(sketch, across, up, 0)
    sketch.line((load[0], 0), load, (0, load[1]), pen=DASHED)
    sketch.circle(load, 2.6, RED, None)
    level_dimension(sketch, values.label_or_symbol("b"), up + 22, (-across, up + 13), (across, up + 13))
    upright_dimension(
        sketch, values.label_or_symbol("h"), -across - 22, (-across - 13, up), (-across - 13, -up)
    )
    for letter, (u, v) in zip("ABCD", ((1, -1), (-1, -1), (-1, 1), (1, 1)), strict=True):
        near(sketch, symbol(letter), (u * across, v * up), facing((u, v)))
    for name, y in (("e_x", -up / 2 - 8), ("e_y", -up / 2 + 4)):
        if name in values:
            sketch.text(values.label_or_symbol(name), (across + 16, y), "e", RED, SMALL_TEXT)
    return described(
        sketch, "A rectangle ABCD from above. The load acts off both axes, towards the corner A."
    )


def draw_loaded_shaft(values: FigureValues) -> tuple[Sketch, str]:
    sketch, length, half = Sketch(), 104.0, 11.0
    block(sketch, 0, -half, length, half)
    sketch.line((0, 0), (length, 0), pen=CENTRE_LINE)
    if "D" in values:
        sketch.lines([((0, y), (length, y)) for y in (3 - half, half - 3)], DASHED)
    for x, way in ((0, -1), (length, 1)):
        if "T" in values:
            torque(sketch, (x - 14 * way, 0), half + 7, positive=way > 0)
        if "M" in values:
            start = math.pi / 2 - way * (math.pi / 2 + 0.9)
            moment(sketch, (x - 4 * way, 0), 22, start, start + way * 1.8)
        if "N" in values:
            pull(sketch, (x, 0), (way, 0), values.number("N"), 34)
    near(sketch, values.label("T"), (length - 20, -half - 10), "n", RED)
    near(sketch, values.label("M"), (length + 10, 18), "s se", RED)
    near(sketch, values.size_label("N"), (length + 14, -4), "ne", RED)
    for name in "Dd":
        near(sketch, values.label(name), (length / 2 - 8, half + 6), "s", size=SMALL_TEXT)
    axial = "compression" if (values.number("N") or 0) < 0 else "tension"
    loads = [text for name, text in (("N", axial), ("M", "bending"), ("T", "torsion")) if name in values]
    return described(sketch, f"A length of round shaft in {' and '.join(loads)}.")


def draw_bent_bar(values: FigureValues) -> tuple[Sketch, str]:
    """AB runs from the wall to the right, and BC from there towards the reader."""
    sketch, length, half = Sketch(), 120.0, 9.0
    outwards = heading((0, 0), (-44, 36))
    arm = frame((length, 0), outwards)
    tip = arm(62, 0)
    supports.ground(sketch, (0, 0), LEFT, 26)
    block(sketch, 0, -half, length, half)
    sketch.circle((length, 0), half, STEEL)
    sketch.shape([arm(0, -half), arm(62, -half), arm(62, half), arm(0, half)], fill=STEEL, pen=None)
    sketch.lines([(arm(0, -half), arm(62, -half)), (arm(3, half), arm(62, half))], OUTLINE)
    sketch.circle(tip, half, STONE)
    foot = pull(sketch, (tip[0], tip[1] + half), DOWN, 1)
    level_dimension(sketch, values.label_or_symbol("L"), -36, (0, -28), (length, -half - 14))
    dimension(sketch, arm(0, -22), arm(62, -22), *((arm(x, -11), arm(x, -25)) for x in (0, 62)))
    is_marked = values.word("marks", MARKS) != "none"
    for letter, at, side in (("H", (5.0, -half), "ne"), ("K", (5.0, 0.0), "e")) * is_marked:
        sketch.circle(at, 1.9, INK, None)
        near(sketch, symbol(letter), at, side, size=SMALL_TEXT)
    near(sketch, values.label_or_symbol("a"), arm(31, -23), "se e")
    near(sketch, values.label_or_symbol("W"), (foot[0] - 2, foot[1] - 6), "w", RED)
    near(sketch, values.label("d"), (length / 2 + 4, -half), "n", size=SMALL_TEXT)
    for letter, at, side in (
        ("A", (3, half + 1), "se"),
        ("B", (length + half, -3), "e"),
        ("C", (tip[0] - half, tip[1]), "w"),
    ):
        near(sketch, symbol(letter), at, side)
    points = " At the wall, H is on top, and K is on the side that faces C." * is_marked
    return described(
        sketch, f"A level bar ABC is fixed at A, bent square at B, and pulled down at C.{points}"
    )
