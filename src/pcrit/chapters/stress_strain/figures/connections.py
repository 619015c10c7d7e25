"""Parts that are sheared: a bolted joint, a clevis, a punch and a pad."""

from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    RIGHT,
    block,
    dimension,
    force,
    level_dimension,
    pull,
    upright_dimension,
)
from pcrit.figures.labels import described, near
from pcrit.figures.sketch import BLUE, BRASS, DASHED, RED, STEEL, STONE, Pen, Sketch, stacked
from pcrit.figures.values import FigureValues
from pcrit.notation.math import row, symbol, upright

_PLATE = 8.0


def draw_bolted_joint(values: FigureValues) -> tuple[Sketch, str]:
    """From the side, and from above. The bolts stand in one line along the load."""
    count, is_double = values.count("n", 1, 8) or 2, values.count("planes", 1, 2) == 2
    lap, half = 20.0 * count + 8, _PLATE / 2
    side, plan, bolts = Sketch(), Sketch(), [14 + 20.0 * n for n in range(count)]
    block(side, 0, -half, lap + 34, half, BRASS)
    for top in (half, -half - _PLATE)[: 1 + is_double]:
        block(side, -34, top, lap, top + _PLATE)
        pull(side, (-34, top + half), LEFT, 1, 22)
    upper, lower = -half - _PLATE * is_double, half + _PLATE
    for x in bolts:
        block(side, x - 2.5, upper, x + 2.5, lower + 7, STONE)
        block(side, x - 5.5, upper - 4, x + 5.5, upper, STONE)
        block(side, x - 5.5, lower, x + 5.5, lower + 4, STONE)
    tip = pull(side, (lap + 34, 0), RIGHT, 1, 24)
    if thickness := values.label("t"):
        dimension(side, (lap + 22, -half), (lap + 22, half))
        near(side, thickness, (lap + 22, half + 9), "s se")
    near(side, values.label_or_symbol("P"), (tip[0] - 12, -half - 2), "ne", RED)
    side.text(row(symbol("P"), upright("/2" * is_double)), (-58, _PLATE), "w", RED)
    if is_double:
        side.text(row(symbol("P"), upright("/2")), (-58, -_PLATE), "w", RED)
    layers = [(-34, lap, STEEL), (0, lap + 34, BRASS)]
    for left, right, fill in layers[::-1] if is_double else layers:
        block(plan, left, -14, right, 14, fill)
    plan.line(*[(0 if is_double else lap, y) for y in (-14, 14)], pen=DASHED)
    for x in bolts:
        plan.circle((x, 0), 4, STONE)
    if width := values.label("b"):
        upright_dimension(plan, width, lap + 43, (lap + 36, 14), (lap + 36, -14))
    if diameter := values.label("d"):
        plan.line((bolts[0] + 2, 3.5), (bolts[0] + 9, 19))
        near(plan, diameter, (bolts[0] + 9, 18), "s")
    kind = "One plate lies between two others" if is_double else "Two plates overlap"
    fasteners = f"{count} bolts in a line along the load" if count > 1 else "one bolt"
    return described(stacked([side, plan], 9), f"{kind}, joined by {fasteners}.")


def draw_clevis(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    upper = [(-62, -5), (-40, -5), (-30, -19), (16, -19), (16, -9), (-24, -9)]
    sketch.shape([*upper, *((x, -y) for x, y in reversed(upper))], fill=STEEL)
    block(sketch, -15, -7, 62, 7, BRASS)
    block(sketch, -4.5, -23, 4.5, 26, STONE)
    block(sketch, -8, -26, 8, -21, STONE)
    ends = [pull(sketch, (62 * way[0], 0), way, 1, 24) for way in (LEFT, RIGHT)]
    if thickness := values.label("t"):
        dimension(sketch, (44, -7), (44, 7))
        near(sketch, thickness, (46, 8), "s se")
    near(sketch, values.label("d"), (0, -26), "n")
    near(sketch, values.label_or_symbol("P"), (ends[1][0] - 10, -8), "n", RED)
    near(sketch, symbol("P"), (ends[0][0] + 8, -4), "n", RED)
    return described(sketch, "A flat bar is held by one pin between the two prongs of a fork.")


def draw_punch(values: FigureValues) -> tuple[Sketch, str]:
    sketch = Sketch()
    block(sketch, -55, 0, 55, 9, BRASS)
    block(sketch, -12, -42, 12, 0)
    for way in (-1, 1):
        block(sketch, 13 * way, 9, 45 * way, 27, STONE)
        supports.ground(sketch, (30 * way, 27), DOWN, 17)
    sketch.lines([((x, 0), (x, 9)) for x in (-12, 12)], DASHED)
    force(sketch, (0, -68), (0, -42.8))
    sketch.text(values.label_or_symbol("P"), (5, -60), "e", RED)
    dimension(sketch, (-12, -24), (12, -24), ((12, -24), (19, -24)))
    sketch.text(values.label_or_symbol("d"), (21, -24), "e")
    upright_dimension(sketch, values.label_or_symbol("t"), 64, (57, 9), (57, 0))
    return described(
        sketch, "A round punch presses on a plate, which lies on a die with a hole of the same size."
    )


def draw_pad(values: FigureValues) -> tuple[Sketch, str]:
    sketch, width, height, shift = Sketch(), 92.0, 30.0, 12.0
    block(sketch, 0, -height, width, 0, BRASS)
    block(sketch, -4, -height - 5, width + 4, -height)
    supports.ground(sketch, (width / 2, 0), DOWN, width / 2 + 10)
    if values.solved:
        sketch.lines([((x, 0), (x + shift, -height)) for x in (0, width)], Pen(0.9, BLUE, "4 2"))
    tip = pull(sketch, (width + 4, -height - 2.5), RIGHT, 1, 30)
    level_dimension(sketch, values.label_or_symbol("b"), 17, (0, 8), (width, 8))
    upright_dimension(sketch, values.label_or_symbol("h"), -18, (-12, 0), (-6, -height))
    near(sketch, values.label_or_symbol("V"), (tip[0] - 10, tip[1] - 4), "n", RED)
    near(sketch, values.found("delta"), (width + shift, -height / 2), "e", BLUE)
    return described(sketch, "A pad is bonded between the ground and a plate, which is pulled sideways.")
