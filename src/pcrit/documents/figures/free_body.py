"""The picture behind Euler's derivation: x runs up from the base, and y to the right."""

import math

from pcrit.documents.figures.column import HEIGHT, mark_length
from pcrit.documents.figures.drafting import (
    arrow,
    dimension,
    force,
    member,
    moment,
    upright_dimension,
)
from pcrit.documents.figures.elevation import LOAD_LENGTH, elevation
from pcrit.documents.figures.modes import Restraint
from pcrit.documents.figures.sketch import CENTRE_LINE, DASHED, RED, Sketch, side_by_side
from pcrit.documents.figures.values import Values, equation, listed
from pcrit.notation.math import Math, operator, row, symbol

_CUT = 0.6
_BOW = 24.0
_P, _X, _Y = symbol("P"), symbol("x"), symbol("y")


def draw_free_body(values: Values) -> tuple[Sketch, str]:
    bending = equation(symbol("M"), row(operator("−"), _P, _Y)) if values.solved else symbol("M")
    description = (
        "A buckled column, pinned at both ends, and the part below a cut at height x. At the cut it has moved"
        " y to the right, and carries P downwards and a clockwise moment M. P pushes up on its base."
    )
    return side_by_side([_whole(), _part(bending)], 16), description + listed(symbol("L"), bending)


def _whole() -> Sketch:
    sketch, body = Sketch(), elevation(Restraint("pinned", "pinned"), (), 1, HEIGHT)
    sketch.place(body.sketch)
    sketch.text(_P, body.load_tail, "n", RED)
    mark_length(sketch, symbol("L"), HEIGHT)
    sketch.line((4, -_CUT * HEIGHT), (26, -_CUT * HEIGHT), pen=DASHED._replace(width=0.9))
    arrow(sketch, (30, 0), (30, -22))
    arrow(sketch, (30, 0), (52, 0))
    sketch.text(_X, (30, -23), "n")
    sketch.text(_Y, (54, -1), "e")
    return sketch


def _part(bending: Math) -> Sketch:
    sketch = Sketch()
    heights = [_CUT * step / 12 for step in range(13)]
    axis = [(_BOW * math.sin(math.pi * height), -HEIGHT * height) for height in heights]
    x, y = axis[-1]
    sketch.line((0, 0), (0, y - 44), pen=CENTRE_LINE)
    member(sketch, axis)
    sketch.circle((0, 0), 3.0)
    force(sketch, (0, LOAD_LENGTH + 3), (0, 3.5))
    sketch.text(_P, (5, LOAD_LENGTH - 3), "e", RED)
    force(sketch, (x, y - LOAD_LENGTH - 10), (x, y - 0.5))
    sketch.text(_P, (x, y - LOAD_LENGTH - 11), "n", RED)
    # Clockwise is the sense that makes y″ positive.
    moment(sketch, (x, y), 15, math.radians(165), math.radians(-5))
    sketch.text(bending, (x + 19, y - 9), "e", RED)
    dimension(sketch, (0, y - 25), (x - 0.8, y - 25))
    sketch.text(_Y, (x / 2, y - 28), "n")
    upright_dimension(sketch, _X, -16, (-6, 0), (x - 6, y))
    return sketch
