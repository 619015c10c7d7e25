"""A sheet to draw on, in points with y down. It grows to hold whatever is drawn, so nothing is clipped."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from itertools import pairwise
from typing import NamedTuple

from pcrit.figures.glyphs import EM
from pcrit.figures.lettering import letter
from pcrit.notation.math import Math

Point = tuple[float, float]

INK = "#1a1a1a"
RED = "#b3261e"
BLUE = "#1f5fa8"
GREY = "#666"
WHITE = "#fff"
STEEL = "#cfdbe8"
STONE = "#e4e4e4"
BRASS = "#eadcb4"
TEXT_SIZE = 10.0
SMALL_TEXT = 8.5
_MARGIN = 3.0


@dataclass(frozen=True, slots=True)
class Drawing:
    """`width` and `height` are in points. `description` is alt text, and says no more than the picture."""

    svg: str
    width: float
    height: float
    description: str
    sketch: "Sketch | None" = field(default=None, compare=False, repr=False)
    """What it was drawn on, from which its labels can be set again."""


class Pen(NamedTuple):
    width: float
    colour: str = INK
    dashes: str = ""


OUTLINE = Pen(0.8)
THIN = Pen(0.45)
CENTRE_LINE = Pen(0.45, GREY, "7 2 1.5 2")
DASHED = Pen(0.6, GREY, "3 2")


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.top + y, self.right + x, self.bottom + y)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def is_crossed(self, start: Point, end: Point) -> bool:
        (x1, y1), (x2, y2) = start, end
        if (
            max(x1, x2) < self.left
            or min(x1, x2) > self.right
            or max(y1, y2) < self.top
            or min(y1, y2) > self.bottom
        ):
            return False
        sides = [(x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) for x in self[::2] for y in self[1::2]]
        return min(sides) <= 0 <= max(sides)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )


class Lettered(NamedTuple):
    """A label as it was drawn. Its element is placed from `origin`, and its box from the sheet's own."""

    label: Math
    box: Box
    side: str
    element: str
    origin: Point = (0.0, 0.0)


def text_width(label: Math, size: float = TEXT_SIZE) -> float:
    return letter(label).width * size / EM


def text_box(label: Math, at: Point, side: str, size: float = TEXT_SIZE) -> Box:
    (_, width, top, bottom), scale = letter(label), size / EM
    x, y = _origin(width * scale, at, side, size)
    return Box(x, y + top * scale, x + width * scale, y + bottom * scale)


def _origin(width: float, at: Point, side: str, size: float) -> Point:
    # Heights are the font's and not the label's, so that neighbours share a baseline.
    x = at[0] - (0 if "e" in side else width if "w" in side else width / 2)
    return x, at[1] + size * (-0.3 if "n" in side else 0.8 if "s" in side else 0.3)


def _stroke(pen: Pen | None) -> str:
    if pen is None:
        return ""
    dashes = f' stroke-dasharray="{pen.dashes}"' if pen.dashes else ""
    return f' stroke="{pen.colour}" stroke-width="{pen.width:g}"{dashes}'


class Sketch:
    def __init__(self) -> None:
        self.left = self.top = math.inf
        self.right = self.bottom = -math.inf
        self._elements: list[str] = []
        self._labels: list[Lettered] = []
        self._lines: list[Sequence[Point]] = []
        self._placed: list[tuple[Sketch, float, float]] = []

    def line(self, *points: Point, pen: Pen = THIN) -> None:
        self.lines([points], pen)

    def lines(self, lines: Sequence[Sequence[Point]], pen: Pen = THIN) -> None:
        """Several lines as one element, which is much quicker to turn into PDF."""
        path = "".join([self._trace(points, pen.width / 2) for points in lines])
        self._elements.append(f'<path d="{path}"{_stroke(pen)}/>')

    def shape(self, *outlines: Sequence[Point], fill: str, pen: Pen | None = OUTLINE) -> None:
        """Closed outlines. One that runs the other way round inside another makes a hole."""
        reach = pen.width / 2 if pen else 0
        path = "".join([self._trace(points, reach) + "z" for points in outlines])
        self._lines.extend([(points[-1], points[0]) for points in outlines])
        self._elements.append(f'<path d="{path}" fill="{fill}"{_stroke(pen)}/>')

    def tint(self, box: Box, fill: str) -> None:
        """A background, which labels may stand on."""
        self.cover(*box)
        self._elements.append(
            f'<path d="M{box.left:.1f} {box.top:.1f}H{box.right:.1f}V{box.bottom:.1f}H{box.left:.1f}z"'
            f' fill="{fill}"/>'
        )

    def circle(self, centre: Point, radius: float, fill: str = WHITE, pen: Pen | None = OUTLINE) -> None:
        x, y = centre
        self.cover(x - radius - 0.5, y - radius - 0.5, x + radius + 0.5, y + radius + 0.5)
        self._lines.append([(x + radius * u, y + radius * v) for u, v in _ROUND])
        self._elements.append(
            f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{fill}"{_stroke(pen)}/>'
        )

    def text(self, label: Math, at: Point, side: str, colour: str = INK, size: float = TEXT_SIZE) -> Box:
        """`side` is where the label lies from `at`, as a compass point: 'n', 'se', or '' for centred."""
        box, scale = text_box(label, at, side, size), size / EM
        x, y = _origin(box.right - box.left, at, side, size)
        self._letter(label, box, side, f"{scale:g} 0 0 {scale:g} {x:.2f} {y:.2f}", colour)
        return box

    def rising_text(self, label: Math, middle: Point, size: float) -> None:
        """Reads upwards, with its baseline through `middle`."""
        _, width, top, bottom = letter(label)
        scale = size / EM
        x, y = middle[0], middle[1] + width * scale / 2
        box = Box(x + top * scale, y - width * scale, x + bottom * scale, y)
        self._letter(label, box, "w", f"0 {-scale:g} {scale:g} 0 {x:.2f} {y:.2f}", INK)

    def place(self, other: "Sketch", x: float = 0, y: float = 0) -> None:
        """Copy in a finished sketch. It is left unchanged, so it may come from a cache."""
        self.cover(other.left + x, other.top + y, other.right + x, other.bottom + y)
        self._placed.append((other, x, y))
        if x or y:
            self._elements += [f'<g transform="translate({x:.2f} {y:.2f})">', *other._elements, "</g>"]
        else:
            self._elements += other._elements

    def cover(self, left: float, top: float, right: float, bottom: float) -> None:
        """Keep this much room, drawn on or not."""
        if left < self.left:
            self.left = left
        if top < self.top:
            self.top = top
        if right > self.right:
            self.right = right
        if bottom > self.bottom:
            self.bottom = bottom

    def labels(self) -> Iterator[tuple[Math, Box]]:
        yield from (each[:2] for each in self._labels)
        for other, x, y in self._placed:
            yield from ((label, box.moved(x, y)) for label, box in other.labels())

    def lettered(self) -> Iterator[Lettered]:
        yield from self._labels
        for other, x, y in self._placed:
            for each in other.lettered():
                yield each._replace(box=each.box.moved(x, y), origin=(each.origin[0] + x, each.origin[1] + y))

    def relettered(self, labels: Sequence[Lettered]) -> "Sketch":
        """The same lines, with these labels in place of its own."""
        sketch, own = Sketch(), {each.element for each in self.lettered()}
        sketch.cover(self.left, self.top, self.right, self.bottom)
        sketch._elements = [element for element in self._elements if element not in own]
        sketch._lines = list(self.segments())
        for each in labels:
            sketch.cover(*each.box)
            sketch._labels.append(each)
            sketch._elements.append(each.element)
        return sketch

    def segments(self) -> Iterator[tuple[Point, Point]]:
        for points in self._lines:
            yield from pairwise(points)
        for other, x, y in self._placed:
            yield from (((x1 + x, y1 + y), (x2 + x, y2 + y)) for (x1, y1), (x2, y2) in other.segments())

    def finish(self, description: str) -> Drawing:
        left, top = math.floor(self.left - _MARGIN), math.floor(self.top - _MARGIN)
        width, height = math.ceil(self.right + _MARGIN) - left, math.ceil(self.bottom + _MARGIN) - top
        body = "".join(self._elements)
        group = f'<g transform="translate({-left} {-top})" fill="none" stroke-linejoin="round">{body}</g>'
        return replace(framed(group, width, height, description), sketch=self)

    def _letter(self, label: Math, box: Box, side: str, matrix: str, colour: str) -> None:
        element = f'<path transform="matrix({matrix})" fill="{colour}" d="{letter(label).path}"/>'
        self.cover(*box)
        self._labels.append(Lettered(label, box, side, element))
        self._elements.append(element)

    def _trace(self, points: Sequence[Point], reach: float) -> str:
        xs, ys = zip(*points, strict=True)
        self.cover(min(xs) - reach, min(ys) - reach, max(xs) + reach, max(ys) + reach)
        self._lines.append(points)
        return "M" + "L".join([f"{x:.1f} {y:.1f}" for x, y in points])


_ROUND = [(math.cos(step * math.pi / 8), math.sin(step * math.pi / 8)) for step in range(17)]


def framed(content: str, width: int, height: int, description: str) -> Drawing:
    printable = description if description.isprintable() else "".join(filter(str.isprintable, description))
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt"'
        f' viewBox="0 0 {width} {height}" role="img" aria-label="{escape(printable)}">{content}</svg>'
    )
    return Drawing(svg, width, height, description)


def side_by_side(panels: Sequence[Sketch], gap: float) -> Sketch:
    """Panels in a row, with their origins level."""
    sketch, x = Sketch(), 0.0
    for panel in panels:
        sketch.place(panel, round(x - panel.left), 0)
        x += panel.right - panel.left + gap
    return sketch


def stacked(panels: Sequence[Sketch], gap: float) -> Sketch:
    """Panels one under another, with their origins in line."""
    sketch, y = Sketch(), 0.0
    for panel in panels:
        sketch.place(panel, 0, round(y - panel.top))
        y += panel.bottom - panel.top + gap
    return sketch
