"""Weights that fall on a member, or run into one."""

from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    arrow,
    block,
    coil_spring,
    level_dimension,
    member,
    upright_dimension,
)
from pcrit.figures.labels import described, near
from pcrit.figures.sketch import BLUE, BRASS, RED, SMALL_TEXT, STONE, Pen, Point, Sketch
from pcrit.figures.values import FigureValues

BEAM_SUPPORTS = ("simple", "cantilever")


def draw_falling_weight(values: FigureValues) -> tuple[Sketch, str]:
    """With no `h`, the weight just touches the collar."""
    sketch, length = Sketch(), 104.0
    under = length - (34.0 if "h" in values else 0.8)
    supports.ground(sketch, (0, 0), UP, 22)
    block(sketch, -2.5, 0, 2.5, length)
    block(sketch, -19, length, 19, length + 5, STONE)
    for side in (-1, 1):
        block(sketch, 4 * side, under - 15, 16 * side, under, BRASS)
    upright_dimension(sketch, values.label_or_symbol("L"), -32, (-24, 0), (-21, length))
    if "h" in values:
        upright_dimension(sketch, values.label_or_symbol("h"), 30, (18, under), (21, length))
    near(sketch, values.label_or_symbol("W"), (17, under - 10), "e", RED)
    near(sketch, values.label("d"), (3, 22), "e", size=SMALL_TEXT)
    where = "above" if "h" in values else "just touching"
    return described(
        sketch, f"A rod hangs from its top. A weight is threaded on it, {where} a collar at its foot."
    )


def draw_struck_beam(values: FigureValues) -> tuple[Sketch, str]:
    sketch, span, under = Sketch(), 160.0, -29.0
    is_cantilever = values.word("support", BEAM_SUPPORTS) == "cantilever"
    x = span - 4 if is_cantilever else span / 2
    member(sketch, [(0, 0), (span, 0)])
    if is_cantilever:
        supports.ground(sketch, (0, 0), LEFT, 17)
    else:
        supports.pin(sketch, (0, 0), DOWN)
        supports.roller(sketch, (span, 0), DOWN)
    block(sketch, x - 9, under - 16, x + 9, under, BRASS)
    upright_dimension(sketch, values.label_or_symbol("h"), x - 20, (x - 11, under), (x - 11, -3))
    level_dimension(sketch, values.label_or_symbol("L"), 31, (0, 20), (span, 6 if is_cantilever else 23))
    near(sketch, values.label_or_symbol("W"), (x, under - 16), "n", RED)
    place = "the tip of a cantilever" if is_cantilever else "the middle of a simply supported beam"
    return described(sketch, f"A weight is held above {place}.")


def _speed(sketch: Sketch, values: FigureValues, tip: Point) -> None:
    arrow(sketch, (tip[0] - 30, tip[1]), tip, Pen(1.1, BLUE), 7)
    near(sketch, values.label_or_symbol("v"), (tip[0] - 15, tip[1] - 2), "n", BLUE)


def draw_struck_post(values: FigureValues) -> tuple[Sketch, str]:
    sketch, height = Sketch(), 84.0
    member(sketch, [(0, 0), (0, -height)], 7)
    supports.ground(sketch, (0, 0), DOWN, 18)
    block(sketch, -52, -height - 5, -26, -height + 11, BRASS)
    upright_dimension(sketch, values.label_or_symbol("L"), 28, (20, 0), (6, -height))
    _speed(sketch, values, (-24, -height - 12))
    near(sketch, values.label_or_symbol("W"), (-42, -height + 12), "s", RED)
    near(sketch, values.label("d"), (-4, -24), "w", size=SMALL_TEXT)
    return described(sketch, "A block moves level, towards the top of a post that is fixed at its foot.")


def draw_buffer(values: FigureValues) -> tuple[Sketch, str]:
    sketch, wall = Sketch(), 160.0
    supports.ground(sketch, (wall / 2 - 4, 0), DOWN, wall / 2 + 4)
    supports.ground(sketch, (wall, -24), RIGHT, 24)
    block(sketch, 4, -40, 84, -9, BRASS)
    for x in (20, 68):
        sketch.circle((x, -7), 6.5, STONE)
    for y in (-31, -17):
        coil_spring(sketch, (110, y), (wall, y))
    block(sketch, 106, -39, 110, -9, STONE)
    _speed(sketch, values, (60, -48))
    sketch.text(values.label_or_symbol("W"), (44, -26), "", RED)
    return described(
        sketch, "A wagon rolls towards a buffer, whose springs stand side by side against a wall."
    )
