"""The picture behind Euler's derivation: x runs up from the base, and y to the right."""

import math
from functools import cache

from pcrit.chapters.columns.figures.column import HEIGHT, mark_length
from pcrit.chapters.columns.figures.elevation import (
    LOAD_LENGTH,
    USUAL_K,
    describe,
    elevation,
    restraint_named,
)
from pcrit.chapters.columns.figures.modes import Restraint, buckling_mode
from pcrit.figures.drafting import arrow, dimension, force, member, moment, upright_dimension
from pcrit.figures.sketch import CENTRE_LINE, DASHED, RED, Sketch, side_by_side
from pcrit.figures.values import FigureValues, listed
from pcrit.notation.from_latex import from_latex
from pcrit.notation.math import Math, symbol

_CUT = 0.6
_OFFSET = 23.0
_P, _R, _X, _Y = map(symbol, "PRxy")
# The moment that the base applies, and the bending moment at the cut.
_MOMENTS = {
    "pinned-pinned": ("", "-P y"),
    "fixed-free": (r"P \delta", r"P (\delta - y)"),
    "fixed-pinned": ("R L", "R (L - x) - P y"),
    "fixed-fixed": ("M_0", "M_0 - P y"),
    "fixed-guided": ("M_0", "M_0 - P y"),
}


def draw_free_body(values: FigureValues) -> tuple[Sketch, str]:
    return _free_body(values.word("ends", USUAL_K) or "pinned-pinned", values.solved)


@cache
def _free_body(ends: str, solved: bool) -> tuple[Sketch, str]:
    restraint, (at_base, at_cut) = restraint_named(ends), _MOMENTS[ends]
    bending = from_latex(f"M = {at_cut}" if solved else "M")
    fixing = from_latex(at_base if solved else "M_0") if at_base else None
    sketch = side_by_side([_whole(restraint), _part(restraint, bending, fixing)], 14)
    description = (
        f"A buckled column, {describe(restraint)}, and the part below a cut at height x. At the cut it has"
        " moved y to the right, and carries P downwards and a clockwise moment. P pushes up on its base."
    )
    if fixing:
        description += " An anticlockwise moment acts there too."
    if _is_propped(restraint):
        description += " R acts to the right at the cut, and to the left at the base."
    return sketch, description + listed(bending, fixing)


def _is_propped(restraint: Restraint) -> bool:
    """Only then does a support push sideways."""
    return (restraint.base, restraint.top) == ("fixed", "pinned")


def _whole(restraint: Restraint) -> Sketch:
    sketch, body = Sketch(), elevation(restraint, (), 1, HEIGHT)
    sketch.place(body.sketch)
    sketch.text(_P, body.load_tail, "n", RED)
    mark_length(sketch, symbol("L"), HEIGHT)
    sketch.line((-4, -_CUT * HEIGHT), (26, -_CUT * HEIGHT), pen=DASHED._replace(width=0.9))
    if restraint.top == "free":
        level = -HEIGHT - 15
        dimension(sketch, (0, level), (body.load_tail[0] - 0.8, level), ((0, -HEIGHT - 3), (0, level - 3)))
        sketch.text(symbol("δ"), (-3, level), "w")
    arrow(sketch, (30, 0), (30, -22))
    arrow(sketch, (30, 0), (52, 0))
    sketch.text(_X, (30, -23), "n")
    sketch.text(_Y, (54, -1), "e")
    return sketch


def _part(restraint: Restraint, bending: Math, fixing: Math | None) -> Sketch:
    sketch, shape = Sketch(), buckling_mode(restraint)
    heights = [_CUT * step / 16 for step in range(17)]
    axis = [(_OFFSET * shape(height) / shape(_CUT), -HEIGHT * height) for height in heights]
    x, y = axis[-1]
    sketch.line((0, 0), (0, y - 44), pen=CENTRE_LINE)
    member(sketch, axis)
    force(sketch, (0, LOAD_LENGTH + 6), (0, 0.5 if fixing else 3.5))
    sketch.text(_P, (5, LOAD_LENGTH + 1), "e", RED)
    if fixing:
        moment(sketch, (0, 0), 14, math.radians(205), math.radians(365))
        sketch.text(fixing, (18, 9), "e", RED)
    else:
        sketch.circle((0, 0), 3.0)
    force(sketch, (x, y - LOAD_LENGTH - 10), (x, y - 0.5))
    sketch.text(_P, (x, y - LOAD_LENGTH - 11), "n", RED)
    # Clockwise is the sense that makes y″ positive.
    moment(sketch, (x, y), 15, math.radians(165), math.radians(12))
    sketch.text(bending, (x + 17, y - 16), "e", RED)
    if _is_propped(restraint):
        for tail, tip, label_x in (((x + 4, y + 3), (x + 32, y + 3), x + 34), ((34, -6), (4.5, -6), 36)):
            force(sketch, tail, tip)
            sketch.text(_R, (label_x, tail[1]), "e", RED)
    dimension(sketch, (0, y - 25), (x - 0.8, y - 25))
    sketch.text(_Y, (x / 2, y - 28), "n")
    upright_dimension(sketch, _X, -20, (-6, 0), (x - 6, y))
    return sketch
