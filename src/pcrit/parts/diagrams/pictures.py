"""A diagram as a picture: a blank grid, one curve, or a student's curve over the right one."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from pcrit.figures.diagram_plot import Label, label_values, outline, scale_for, shade
from pcrit.figures.sketch import BLUE, GREY, INK, OUTLINE, SMALL_TEXT, THIN, Drawing, Pen, Sketch
from pcrit.notation import math
from pcrit.parts.diagrams.curve import Curve, Frame, Stretch, size_of
from pcrit.parts.diagrams.writer import written
from pcrit.problems.write_up.display_precision import answer_quantity

_WIDTH = 230.0
_MARGINS = 38.0, 12.0
_STEPS = 24
_BULGE = 0.8
"""Of the most that a parabola can bulge and have no peak."""
_LEAST_BULGE = 0.1
_EVEN_SHARE = 0.3
_ORANGE = "#b34700"
_RIGHT, _OWN = Pen(1.1, BLUE), Pen(1.5, _ORANGE, "4 2.5")
_GRID, _GUIDE = Pen(0.3, "#c9c9c9"), Pen(0.45, "#999", "2 2")
_ROW, _ROWS = 11.0, 5


def shares(frame: Frame) -> list[float]:
    """Where each point stands, from 0 to 1. Short pieces are eased, to leave room for their labels."""
    lengths = [right - left for left, right in frame.spans]
    whole = sum(lengths) or 1.0
    widths = (_EVEN_SHARE / len(lengths) + (1 - _EVEN_SHARE) * length / whole for length in lengths)
    return [0.0, *accumulate(widths)]


def blank_grid(frame: Frame) -> Drawing:
    """It has no scale, which would tell the size of the answer."""
    sketch, edges, reach = Sketch(), _edges(frame, 330), _ROW * _ROWS
    rows = (_ROW * row for row in range(-_ROWS, _ROWS + 1))
    columns = [a + (b - a) * n / 4 for a, b in pairwise(edges) for n in (1, 2, 3)]
    sketch.lines(
        [*(((0, y), (edges[-1], y)) for y in rows), *(((x, -reach), (x, reach)) for x in columns)], _GRID
    )
    sketch.lines([((x, -reach), (x, reach)) for x in edges], THIN)
    _axis(sketch, frame, edges)
    for sign, y in (("+", -reach + 6), ("−", reach - 6)):
        sketch.text(math.upright(sign), (-9, y), "w")
    _letters(sketch, frame, edges, reach + 3)
    points = ", ".join(frame.points)
    request = f"Label each value, and any peak with its distance from {frame.points[0]}."
    sketch.text(math.upright(request), (edges[-1] / 2, reach + 17), "s", GREY, SMALL_TEXT)
    return sketch.finish(
        f"A blank grid for the {frame.diagram.title} in {frame.unit.text}, with points {points}. {request}"
    )


def one_curve(
    frame: Frame, curve: Curve, key: Curve | None = None, width: float = _WIDTH, height: float = 76
) -> Drawing:
    """With the key, a wrong curve bends as naturally as the right one does."""
    sketch, edges = Sketch(), _edges(frame, width)
    samples = _samples(frame, curve, key or curve)
    scale = scale_for(height, samples)
    shade(sketch, outline(edges, samples, scale))
    _axis(sketch, frame, edges)
    sketch.line(*outline(edges, samples, scale), pen=_RIGHT)
    label_values(sketch, edges, samples, list(_labels(frame, curve, edges)), scale)
    return _lettered(sketch, frame, edges).finish(f"A {_described(frame, curve)}.")


def overlay(frame: Frame, key: Curve, drawn: Curve) -> Drawing:
    """The student's own numbers are written only where they differ."""
    sketch, edges = Sketch(), _edges(frame, _WIDTH)
    right, own = _samples(frame, key, key), _samples(frame, drawn, key)
    # A curve in the wrong unit is cut off, so that the right one can still be seen.
    limit = 4 * size_of(key) or size_of(drawn)
    own = [[max(-limit, min(limit, value)) for value in piece] for piece in own]
    scale = scale_for(96, [*right, *own])
    shade(sketch, outline(edges, right, scale))
    _axis(sketch, frame, edges)
    sketch.line(*outline(edges, right, scale), pen=_RIGHT)
    for first, last in _runs(drawn):
        points = outline(edges[first : last + 1], own[first:last], scale)
        sketch.line(*points[bool(first) : len(points) - (last < len(drawn))], pen=_OWN)
    true = list(_labels(frame, key, edges))
    label_values(sketch, edges, right, true, scale)
    others = [
        (x, max(-limit, min(limit, value)), text)
        for x, value, text in _labels(frame, drawn, edges)
        if not any(abs(x - at) < 3 and abs(value - each) <= 0.01 * size_of(key) for at, each, _ in true)
    ]
    label_values(sketch, edges, own, others, scale, _ORANGE)
    sketch = _lettered(sketch, frame, edges)
    y = sketch.bottom + 10
    for x, pen, name in ((40, _RIGHT, "right"), (130, _OWN, "yours")):
        sketch.line((x, y), (x + 24, y), pen=pen)
        sketch.text(math.upright(name), (x + 29, y), "e", INK, SMALL_TEXT)
    return sketch.finish(
        f"The right {_described(frame, key)}. Yours, dashed over it: {written(drawn, frame)}."
    )


def _described(frame: Frame, curve: Curve) -> str:
    return f"diagram of {frame.diagram.title}. {written(curve, frame, 3)}"


def _edges(frame: Frame, width: float) -> list[float]:
    return [width * share for share in shares(frame)]


def _axis(sketch: Sketch, frame: Frame, edges: Sequence[float]) -> None:
    sketch.line((-5, 0), (edges[-1] + 5, 0), pen=OUTLINE)
    # The same room for every unit and last label, so that V and M stand in line.
    sketch.cover(-_MARGINS[0], 0, edges[-1] + _MARGINS[1], 0)
    box = sketch.text(math.upright(f"({frame.unit.text})"), (-9, 6), "w", size=SMALL_TEXT)
    sketch.text(frame.symbol, ((box.left + box.right) / 2, -5), "")


def _letters(sketch: Sketch, frame: Frame, edges: Sequence[float], y: float) -> None:
    for x, point in zip(edges, frame.points, strict=True):
        sketch.text(math.symbol(point), (x, y), "s")


def _lettered(sketch: Sketch, frame: Frame, edges: Sequence[float]) -> Sketch:
    """Each letter hangs from the axis by a line that passes behind the curve, and stops short of labels."""
    whole, foot = Sketch(), sketch.bottom + 3
    for x in edges:
        crossed = [box.bottom + 1 for _, box in sketch.labels() if box.left <= x <= box.right]
        whole.line((x, max([0.0, *crossed])), (x, foot), pen=_GUIDE)
    whole.place(sketch)
    _letters(whole, frame, edges, foot + 1)
    return whole


def _runs(curve: Curve) -> Iterator[tuple[int, int]]:
    """The first and last point of each run of pieces that were given."""
    first = 0
    for number, piece in enumerate([*curve, None]):
        if piece is None:
            yield from [(first, number)] * (number > first)
            first = number + 1


def _peak_share(piece: Stretch, span: tuple[float, float]) -> float:
    if piece.at is None:
        return 0.5
    along = piece.at - span[0] if piece.at >= span[0] else piece.at
    return min(max(along / ((span[1] - span[0]) or 1.0), 0.01), 0.99)


def _samples(frame: Frame, curve: Curve, key: Curve) -> list[list[float]]:
    samples = []
    for piece, true, span in zip(curve, key, frame.spans, strict=True):
        if piece is None or piece.shape == "straight":
            samples.append([piece.start, piece.end] if piece else [0.0, 0.0])
        else:
            samples.append([_value(piece, true, span, size_of(curve), n / _STEPS) for n in range(_STEPS + 1)])
    return samples


def _value(piece: Stretch, true: Stretch | None, span: tuple[float, float], size: float, t: float) -> float:
    change = piece.end - piece.start
    chord = piece.start + change * t
    if true and true.rises and (likeness := _likeness(piece, true, span, size)):
        first, last = (likeness * (rise - (true.end - true.start)) for rise in true.rises)
        return chord + t * (1 - t) * (first * (1 - t) - last * t)
    if piece.peak is not None:
        top = _peak_share(piece, span)
        end, reach = (piece.start, top) if t < top else (piece.end, 1 - top)
        return piece.peak + (end - piece.peak) * ((t - top) / reach) ** 2
    bulge = _BULGE * abs(change) or 4 * _LEAST_BULGE * size
    return chord + t * (1 - t) * (-bulge if piece.shape == "bowl" else bulge)


def _likeness(piece: Stretch, true: Stretch, span: tuple[float, float], size: float) -> float:
    """How many times the key's bend it has, so that a right curve covers the key. Zero if they are unlike."""
    if true.shape == "straight" or (piece.peak is None) != (true.peak is None):
        return 0.0
    if piece.peak is None or true.peak is None:
        times = abs((piece.end - piece.start) / (true.end - true.start)) if true.end != true.start else 1.0
        return -times if {piece.shape, true.shape} == {"arch", "bowl"} else times
    gaps = (piece.peak - true.peak, piece.start - true.start, piece.end - true.end)
    is_placed = abs(_peak_share(piece, span) - _peak_share(true, span)) < 0.02
    return float(is_placed and max(map(abs, gaps)) < 0.02 * size)


def _labels(frame: Frame, curve: Curve, edges: Sequence[float]) -> Iterator[Label]:
    """Each value once: in the middle of a level piece, or else at its point. Zero needs none."""

    def text(value: float) -> str:
        return answer_quantity(value, frame.unit).number

    def is_level(piece: Stretch | None) -> bool:
        return piece is not None and piece.start == piece.end and piece.shape == "straight"

    for number, piece in enumerate(curve):
        if piece is None:
            continue
        left, right = edges[number : number + 2]
        before, after = [None, *curve][number], [*curve, None][number + 1]
        if is_level(piece):
            yield (left + right) / 2, piece.start, math.number(text(piece.start))
            continue
        if piece.peak is not None:
            at = "" if piece.at is None else f" at {answer_quantity(piece.at, frame.length_unit).text}"
            x = left + (right - left) * _peak_share(piece, frame.spans[number])
            yield x, piece.peak, math.upright(text(piece.peak) + at)
        if piece.start and not (before and text(before.end) == text(piece.start)):
            yield left, piece.start, math.number(text(piece.start))
        if piece.end and not (after and is_level(after) and text(after.start) == text(piece.end)):
            yield right, piece.end, math.number(text(piece.end))
