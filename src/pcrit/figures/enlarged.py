"""A figure for large type. Where the page is too narrow for the whole to grow, its labels grow further."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from pcrit.figures.sketch import Box, Drawing, Lettered, Point, Sketch

_Line = tuple[Point, Point]
_STEP = 1.05
_FURTHEST = 12
"""Points that a label may move, and still be seen to belong where it did."""
_MOVES = sorted(
    ((x, y) for x in range(-_FURTHEST, _FURTHEST + 1) for y in range(-_FURTHEST, _FURTHEST + 1)),
    key=lambda move: math.hypot(*move),
)
_CLEAR_OF_LABELS, _CLEAR_OF_LINES = 1.5, 0.6


@lru_cache(maxsize=64)
def enlarged(drawing: Drawing, scale: float, width: float = math.inf, height: float = math.inf) -> Drawing:
    """Within `width` and `height` points. Labels grow by `scale`, or by as much as leaves them clear."""

    def fit(each: Drawing) -> float:
        return min(scale, width / each.width, height / each.height)

    best, zoom, growth = drawing, fit(drawing), 1.0
    reached = zoom
    while drawing.sketch is not None and reached < scale * 0.995 and growth < 2:
        growth *= min(1.004 * scale / reached, _STEP)
        if (labels := _grown(drawing.sketch, growth)) is None:
            break
        tried = drawing.sketch.relettered(labels).finish(drawing.description)
        if (size := min(fit(tried) * growth, scale)) > reached:
            best, zoom, reached = tried, size / growth, size
    across, down = (math.floor(side * zoom * 100) / 100 for side in (best.width, best.height))
    svg = re.sub(r'width="[^"]*" height="[^"]*"', f'width="{across}pt" height="{down}pt"', best.svg, count=1)
    return replace(best, svg=svg, width=across, height=down)


def _grown(sketch: Sketch, growth: float) -> list[Lettered] | None:
    """None if some label then has no room near its place."""
    labels, lines = list(sketch.lettered()), list(sketch.segments())
    order = sorted(range(len(labels)), key=lambda place: labels[place].box.left - labels[place].box.right)
    for _ in range(min(len(labels), 6) or 1):
        placed = list(labels)
        for place in order:
            others = [each.box for other, each in enumerate(placed) if other != place]
            if (box := _room(labels[place], growth, others, lines)) is None:
                # It may find some if it chooses first.
                order = [place, *(other for other in order if other != place)]
                break
            placed[place] = _set_in(labels[place], box, growth)
        else:
            return placed
    return None


def _room(label: Lettered, growth: float, others: Sequence[Box], lines: Sequence[_Line]) -> Box | None:
    old, side = label.box, label.side
    # It grows away from what it labels.
    x = old.left if "e" in side else old.right if "w" in side else _middle(old)[0]
    y = old.top if "s" in side else old.bottom if "n" in side else _middle(old)[1]
    wanted = Box(*(at + (edge - at) * growth for edge, at in zip(old, (x, y, x, y), strict=True)))
    reach = wanted.grown(_FURTHEST + _CLEAR_OF_LABELS)
    boxes = [box for box in others if reach.meets(box)]
    near = [line for line in lines if reach.is_crossed(*line) and not old.is_crossed(*line)]
    for move in _MOVES:
        box = wanted.moved(*move)
        if any(map(box.grown(_CLEAR_OF_LABELS).meets, boxes)):
            continue
        clear, path = box.grown(_CLEAR_OF_LINES), (_middle(old), _middle(box))
        if not any(clear.is_crossed(*line) or _cuts(path, line) for line in near):
            return box
    return None


def _set_in(label: Lettered, box: Box, growth: float) -> Lettered:
    x = box.left - growth * (label.box.left - label.origin[0])
    y = box.top - growth * (label.box.top - label.origin[1])
    element = f'<g transform="matrix({growth:.4f} 0 0 {growth:.4f} {x:.2f} {y:.2f})">{label.element}</g>'
    return Lettered(label.label, box, label.side, element)


def _middle(box: Box) -> Point:
    return (box.left + box.right) / 2, (box.top + box.bottom) / 2


def _cuts(first: _Line, second: _Line) -> bool:
    """A label that crossed a line would seem to name what lies on its other side."""

    def parts(line: _Line, ends: _Line) -> bool:
        (x1, y1), (x2, y2) = line
        one, other = ((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) for x, y in ends)
        return one * other < 0

    return parts(first, second) and parts(second, first)
