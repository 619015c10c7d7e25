"""How a value runs along a member: its axial force, torque, shear force or bending moment."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import isclose

from pcrit.figures.labels import near
from pcrit.figures.sketch import BLUE, OUTLINE, SMALL_TEXT, Pen, Point, Sketch
from pcrit.notation.math import Math

Samples = Sequence[Sequence[float]]
"""For each piece, evenly spaced values from its left end to its right."""
Label = tuple[float, float, Math]
"""Its x on the sheet, the value that it stands beside, and its text."""

_ABOVE, _BELOW = "#dbe8f6", "#f6e0dd"


def curve_diagram(
    title: Math, edges: Sequence[float], samples: Samples, labels: Sequence[Label], height: float = 52.0
) -> Sketch:
    """Positive values stand above the axis, which is at y = 0. `edges` are the sheet's x of the points."""
    sketch, scale = Sketch(), scale_for(height, samples)
    points = outline(edges, samples, scale)
    shade(sketch, points)
    sketch.line((edges[0] - 5, 0), (edges[-1] + 5, 0), pen=OUTLINE)
    sketch.line(*points, pen=Pen(1.1, BLUE))
    sketch.text(title, (edges[0] - 9, 0), "w")
    label_values(sketch, edges, samples, labels, scale)
    return sketch


def step_diagram(
    title: Math, edges: Sequence[float], values: Sequence[float], labels: Sequence[Math]
) -> Sketch:
    """A value that is constant along each piece."""
    middles = [(left + right) / 2 for left, right in pairwise(edges)]
    return curve_diagram(
        title, edges, [(value, value) for value in values], list(zip(middles, values, labels, strict=True))
    )


def scale_for(height: float, samples: Samples) -> float:
    """What turns a value into the sheet's y."""
    values = [0.0, *(value for piece in samples for value in piece)]
    spread = max(values) - min(values)
    return -height / spread if spread else 0.0


def outline(edges: Sequence[float], samples: Samples, scale: float) -> list[Point]:
    """From the axis at the first point, along every piece and jump, to the axis at the last."""
    points = [
        (left + (right - left) * n / (len(piece) - 1), scale * value)
        for (left, right), piece in zip(pairwise(edges), samples, strict=True)
        for n, value in enumerate(piece)
    ]
    return [(edges[0], 0.0), *points, (edges[-1], 0.0)]


def shade(sketch: Sketch, points: Sequence[Point]) -> None:
    for is_above, run in groupby(_split(points), key=lambda line: line[0][1] + line[1][1] < 0):
        corners = list(dict.fromkeys(point for line in run for point in line))
        closed = [(corners[0][0], 0.0), *corners, (corners[-1][0], 0.0)]
        sketch.shape(closed, fill=_ABOVE if is_above else _BELOW, pen=None)


def label_values(
    sketch: Sketch,
    edges: Sequence[float],
    samples: Samples,
    labels: Sequence[Label],
    scale: float,
    colour: str = BLUE,
) -> None:
    """Outside the curve; and at a jump, towards the piece that the value belongs to."""
    for x, value, text in labels:
        pieces = list(zip(pairwise(edges), samples, strict=True))
        ends = any(isclose(x, b) and isclose(value, piece[-1], rel_tol=1e-6) for (_, b), piece in pieces)
        starts = any(isclose(x, a) and isclose(value, piece[0], rel_tol=1e-6) for (a, _), piece in pieces)
        (out, within), lean = ("s", "n") if value < 0 else ("n", "s"), "w" if ends else "e"
        sides = out if ends == starts else f"{out}{lean} {out} {within}{lean}"
        near(sketch, text, (x, scale * value), sides, colour, SMALL_TEXT)


def _split(points: Sequence[Point]) -> Iterator[tuple[Point, Point]]:
    """The lines between them, cut where they cross the axis."""
    for (x1, y1), (x2, y2) in pairwise(points):
        if y1 * y2 < 0:
            crossing = (x1 + (x2 - x1) * y1 / (y1 - y2), 0.0)
            yield from (((x1, y1), crossing), (crossing, (x2, y2)))
        else:
            yield (x1, y1), (x2, y2)
