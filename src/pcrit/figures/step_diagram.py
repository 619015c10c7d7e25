"""A value that is constant along each piece of a member, such as its axial force or its torque."""

from collections.abc import Sequence

from pcrit.figures.drafting import rectangle
from pcrit.figures.labels import near
from pcrit.figures.sketch import BLUE, OUTLINE, SMALL_TEXT, Pen, Sketch
from pcrit.notation.math import Math

_HEIGHT = 52.0
_ABOVE, _BELOW = "#dbe8f6", "#f6e0dd"


def step_diagram(
    title: Math, edges: Sequence[float], values: Sequence[float], labels: Sequence[Math]
) -> Sketch:
    """Positive values stand above the axis."""
    sketch, spread = Sketch(), max(0, *values) - min(0, *values)
    heights = [-_HEIGHT * value / spread if spread else 0.0 for value in values]
    pieces = list(zip(edges, edges[1:], heights, strict=False))
    for left, right, y in pieces:
        sketch.shape(rectangle(left, y, right, 0), fill=_ABOVE if y < 0 else _BELOW, pen=None)
    sketch.line((edges[0] - 5, 0), (edges[-1] + 5, 0), pen=OUTLINE)
    outline = [point for left, right, y in pieces for point in ((left, y), (right, y))]
    sketch.line((edges[0], 0), *outline, (edges[-1], 0), pen=Pen(1.1, BLUE))
    sketch.text(title, (edges[0] - 9, 0), "w")
    for (left, right, y), label in zip(pieces, labels, strict=True):
        near(sketch, label, ((left + right) / 2, y), "s" if y > 0 else "n", BLUE, SMALL_TEXT)
    return sketch
