"""Single members: a rod, a rod cut on a slope, and a post."""

import math

from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    RIGHT,
    arrow,
    block,
    force,
    frame,
    level_dimension,
    pull,
    upright_dimension,
)
from pcrit.figures.labels import described, mark_angle, near, towards
from pcrit.figures.sketch import (
    BLUE,
    BRASS,
    DASHED,
    RED,
    STEEL,
    STONE,
    Pen,
    Sketch,
)
from pcrit.figures.values import FigureValues
from pcrit.notation.math import symbol
from pcrit.notation.symbols import symbol_for

_LENGTH = 130.0


def draw_rod(values: FigureValues) -> tuple[Sketch, str]:
    sketch, is_cut = Sketch(), "theta" in values
    half, load = 19.0 if is_cut else 7.0, values.number("P")
    block(sketch, 0, -half, _LENGTH, half, BRASS if is_cut else STEEL)
    ends = [pull(sketch, (x, 0), direction, load) for x, direction in ((0, LEFT), (_LENGTH, RIGHT))]
    if length := values.label("L"):
        level_dimension(sketch, length, half + 14, (0, half + 2), (_LENGTH, half + 2))
    if is_cut:
        angle, top = _slope(values), (_LENGTH / 2 - half * math.tan(_slope(values)), -half)
        foot = (_LENGTH - top[0], half)
        sketch.line(top, foot, pen=Pen(1.3))
        sketch.lines(
            [((foot[0], half), (foot[0], -half - 24)), (top, towards(math.pi / 2 + angle, 18, top))], DASHED
        )
        mark_angle(sketch, values.label("theta"), foot, 2 * half + 12, math.pi / 2, math.pi / 2 + angle)
    else:
        near(sketch, values.label(values.first("d", "A")), (_LENGTH / 2, -half), "n")
    near(sketch, values.size_label("P") or symbol("P"), (ends[1][0] - 8, -3), "ne n", RED)
    near(sketch, symbol("P"), (ends[0][0] + 8, -3), "n", RED)
    plane = " A plane crosses it, at an angle to its cross-section." * is_cut
    return described(
        sketch, f"A straight bar, {'pushed' if load and load < 0 else 'pulled'} at both ends.{plane}"
    )


def _slope(values: FigureValues) -> float:
    return min(max(abs(values.number("theta") or 0.5), 0.2), 1.1)


def draw_cut_rod(values: FigureValues) -> tuple[Sketch, str]:
    sketch, angle, half = Sketch(), _slope(values), 19.0
    shift, centre = half * math.tan(angle), (62.0, 0.0)
    sketch.shape([(0, -half), (62 - shift, -half), (62 + shift, half), (0, half)], fill=BRASS)
    tail = pull(sketch, (0, 0), LEFT, values.number("P"))
    tip = pull(sketch, towards(angle, 6, centre), towards(angle), values.number("sigma_n"), 28)
    sense = -1 if (values.number("P") or 1) < 0 else 1
    along = frame(towards(angle, 4, centre), towards(angle - math.pi / 2))
    arrow(sketch, along(-16 * sense, 0), along(16 * sense, 0), Pen(1.1, BLUE), 6)
    near(sketch, values.load_label("sigma_n") or symbol_for("sigma_n"), tip, "e ne", RED)
    near(sketch, values.load_label("tau_nt") or symbol_for("tau_nt"), along(16, -3), "e se", BLUE)
    near(sketch, symbol("P"), (tail[0] + 8, -3), "n", RED)
    return described(sketch, "The free body to one side of the plane, with the stresses across and along it.")


def draw_post(values: FigureValues) -> tuple[Sketch, str]:
    sketch, height = Sketch(), 72.0
    base = 10.0 if "b_base" in values else 0.0
    block(sketch, -9, -height, 9, 0)
    if base:
        block(sketch, -32, 0, 32, base, STONE)
        level_dimension(sketch, values.label_or_symbol("b_base"), base + 17, (-32, base + 8), (32, base + 8))
    supports.ground(sketch, (0, base), DOWN, 44 if base else 24)
    force(sketch, (0, -height - 27), (0, -height - 0.8))
    sketch.text(values.label_or_symbol("W"), (0, -height - 28), "n", RED)
    if length := values.label("L"):
        upright_dimension(sketch, length, 24, (11, -2), (11, -height))
    return described(sketch, f"A short post{' on a square footing' * bool(base)}, pressed down at its top.")
