"""Members for Castigliano's theorem. A solution adds the coordinates, and the dummy load."""

import math

from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    arrow,
    heading,
    level_dimension,
    member,
    moment,
    pull,
    spread_load,
    upright_dimension,
)
from pcrit.figures.labels import described, facing, mark_angle, name_points, near, towards
from pcrit.figures.sketch import BLUE, DASHED, RED, Pen, Point, Sketch
from pcrit.figures.values import FigureValues
from pcrit.notation.math import symbol
from pcrit.notation.symbols import symbol_for

SWEEPS = ("quarter", "half")
SPREADS = ("uniform", "triangular")
END_LOADS = ("force", "couple", "prop")


def _dummy(sketch: Sketch, at: Point, direction: Point) -> None:
    tip = (at[0] + 28 * direction[0], at[1] + 28 * direction[1])
    arrow(sketch, at, tip, Pen(1.3, BLUE, "3 1.5"), 8)
    near(sketch, symbol("Q"), tip, facing(direction), BLUE)


def _coordinate(sketch: Sketch, letter: str, start: Point, end: Point, sides: str) -> None:
    arrow(sketch, start, end, Pen(0.6, BLUE))
    near(sketch, symbol(letter), end, sides, BLUE)


def draw_wall_truss(values: FigureValues) -> tuple[Sketch, str]:
    """The loaded joint B is at the origin. AB is level, and the tie BC runs up to the wall."""
    sketch, reach = Sketch(), 112.0
    level, upper = (-reach, 0.0), (-reach, -reach * values.ratio("h", "a", 0.7, 0.4, 0.9))
    foot = pull(sketch, (0, 2), DOWN, 1, 30)
    if values.is_free_body:
        for n, end in enumerate((level, upper), 1):
            tip = pull(sketch, (0, 0), heading((0, 0), end), 1, 52)
            near(sketch, symbol_for(f"N_{n}"), tip, "w nw", RED)
    else:
        for end in (level, upper):
            member(sketch, [(0, 0), end], 4)
            supports.pin(sketch, end, LEFT)
        level_dimension(sketch, values.label_or_symbol("a"), 42, (-reach, 8), (0, 35))
        upright_dimension(
            sketch, values.label_or_symbol("h"), -reach - 28, (-reach - 19, 0), (-reach - 19, upper[1])
        )
        name_points(sketch, ((4 - reach, -3), "ne"), ((2, -2), "ne"), (upper, "ne"))
    supports.hinge(sketch, (0, 0))
    near(sketch, values.label_or_symbol("P"), (3, foot[1] - 9), "e", RED)
    if values.is_free_body:
        return described(sketch, "The free body of joint B: the load, and both bars drawn as pulling on it.")
    return described(
        sketch, "A level bar AB and a sloping bar CB are pinned to a wall, and carry a load at B."
    )


def draw_l_frame(values: FigureValues) -> tuple[Sketch, str]:
    """The foot A is at the origin."""
    sketch, height = Sketch(), 92.0
    reach = height * values.ratio("a", "h", 0.8, 0.6, 1.2)
    corner, tip = (0.0, -height), (reach, -height)
    member(sketch, [(0, 0), (0, -height - 3)])
    member(sketch, [(3, -height), tip])
    supports.ground(sketch, (0, 0), DOWN, 16)
    foot = pull(sketch, (reach, 3 - height), DOWN, 1, 30)
    level_dimension(sketch, values.label_or_symbol("a"), -height - 22, (0, -height - 6), (reach, -height - 6))
    upright_dimension(sketch, values.label_or_symbol("h"), -27, (-18, 0), (-6, -height))
    if values.solved:
        _dummy(sketch, tip, RIGHT)
        _coordinate(sketch, "x", (reach - 3, 9 - height), (reach - 27, 9 - height), "sw s")
        _coordinate(sketch, "y", (9, 5 - height), (9, 36 - height), "s se")
    near(sketch, values.label_or_symbol("P"), foot, "s", RED)
    name_points(sketch, ((4, -2), "ne"), ((-3, corner[1] - 3), "nw"), ((reach + 1, -height - 2), "ne"))
    text = "An upright AB is fixed at its foot A. A level arm BC runs to the right, with a load down at C."
    return described(sketch, text + " A dummy load Q pulls C to the right." * values.solved)


def draw_curved_bar(values: FigureValues) -> tuple[Sketch, str]:
    """The centre is at the origin. The bar rises from its fixed end A on the left, and ends at B."""
    sketch, is_half = Sketch(), values.word("sweep", SWEEPS) == "half"
    radius, end = (58.0, 0.0) if is_half else (80.0, math.pi / 2)
    tip, cut = towards(end, radius), end + 0.85
    axis = [towards(end + (math.pi - end) * step / 40, radius) for step in range(41)]
    member(sketch, axis)
    supports.ground(sketch, (-radius, 0), DOWN, 15)
    sketch.line((15 - radius, 0), (0, 0), (tip[0], tip[1] + 30 * (not is_half)), pen=DASHED)
    arrow(sketch, (0, 0), towards(0.86 * math.pi, radius - 3))
    load = pull(sketch, tip, DOWN, 1, 28) if is_half else pull(sketch, (tip[0], tip[1] - 3), UP, -1, 28)
    if values.solved:
        sketch.line((0, 0), towards(cut, radius - 3), pen=Pen(0.6, BLUE))
        _dummy(sketch, (tip[0] + 3 * is_half, tip[1]), RIGHT)
        mark_angle(sketch, symbol("θ"), (0, 0), 20, end, cut)
    near(sketch, values.label_or_symbol("R"), (-radius / 2 + 6, 1), "s")
    near(sketch, values.label_or_symbol("P"), load, "s" if is_half else "n", RED)
    name_points(sketch, ((-radius - 3, -3), "nw"), ((tip[0] + 2, tip[1] + 3), "se"))
    text = f"A {'half' if is_half else 'quarter'} ring is fixed at A, and loaded down at its free end B."
    return described(sketch, text + " A dummy load Q pulls B to the right." * values.solved)


def draw_end_piece(values: FigureValues) -> tuple[Sketch, str]:
    """The piece of a beam between a cut, at the origin, and its right-hand end."""
    sketch, length = Sketch(), 104.0
    is_uniform, added = values.word("spread", SPREADS) != "triangular", values.word("added", END_LOADS)
    member(sketch, [(0, 0), (length, 0)])
    spread_load(sketch, (0, -3), (length, -3), (16, 16) if is_uniform else (22, 0))
    moment(sketch, (2, 0), 15, 1.3 * math.pi, 0.7 * math.pi)
    level_dimension(sketch, symbol("x"), 19, (0, 6), (length, 6))
    if added == "couple":
        moment(sketch, (length - 2, 0), 15, 0.3 * math.pi, -0.3 * math.pi)
        near(sketch, symbol("Q"), (length + 14, 0), "e", RED)
    else:
        is_prop = added == "prop"
        far = pull(sketch, (length, 3 if is_prop else -3), DOWN if is_prop else UP, -1, 38)
        near(sketch, symbol("R" if is_prop else "Q"), far, "e", RED)
    if "P" in values:
        near(sketch, symbol("P"), pull(sketch, (length, -3), UP, -1, 38), "e", RED)
    near(sketch, symbol("M"), (-13, 0), "w", RED)
    at_end = {"couple": "a clockwise dummy couple Q", "prop": "the prop's force R"}.get(
        added or "", "a dummy load Q"
    )
    return described(
        sketch, f"The last length x of the beam, with its load, {at_end}, and a sagging moment at the cut."
    )
