"""The draughtsman's marks: members, arrows, dimensions and springs."""

import math
from collections.abc import Callable, Sequence

from pcrit.figures.sketch import INK, RED, STEEL, THIN, Pen, Point, Sketch
from pcrit.notation.math import Math

UP, DOWN, LEFT, RIGHT = (0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)
MEMBER_WIDTH = 6.0
LINE_PITCH = 14.0
_SPRING = Pen(0.9)
_ROOM_FOR_HEADS = 13.0


def frame(origin: Point, direction: Point) -> Callable[[float, float], Point]:
    """Turns (along the unit `direction`, across it) into a point on the sheet."""
    (x, y), (u, v) = origin, direction
    return lambda along, across: (x + along * u - across * v, y + along * v + across * u)


def heading(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def rectangle(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Angles are in radians, anticlockwise from the right as the reader sees them."""
    steps = max(4, round(abs(end - start) * 6))
    angles = (start + (end - start) * step / steps for step in range(steps + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle)) for angle in angles]


def member(sketch: Sketch, axis: Sequence[Point], width: float = MEMBER_WIDTH) -> None:
    """A bar of even width about a straight or curved axis."""
    last = len(axis) - 1
    across = [
        frame(point, heading(axis[max(index - 1, 0)], axis[min(index + 1, last)]))
        for index, point in enumerate(axis)
    ]
    sketch.shape([at(0, width / 2) for at in across] + [at(0, -width / 2) for at in across[::-1]], fill=STEEL)


def arrowhead(tip: Point, direction: Point, length: float = 5.0) -> list[Point]:
    (x, y), (u, v), half = tip, direction, length * 0.27
    back_x, back_y = x - length * u, y - length * v
    return [tip, (back_x - half * v, back_y + half * u), (back_x + half * v, back_y - half * u)]


def arrow(sketch: Sketch, tail: Point, tip: Point, pen: Pen = THIN, head: float = 5.0) -> None:
    direction = heading(tail, tip)
    sketch.line(tail, frame(tip, direction)(1 - head, 0), pen=pen)
    sketch.shape(arrowhead(tip, direction, head), fill=pen.colour, pen=None)


def force(sketch: Sketch, tail: Point, tip: Point) -> None:
    arrow(sketch, tail, tip, Pen(1.5, RED), 8.5)


def moment(sketch: Sketch, centre: Point, radius: float, start: float, end: float) -> None:
    head = 6.5
    neck = end - math.copysign(head / radius, end - start)
    shaft, tip = arc(centre, radius, start, neck), arc(centre, radius, neck, end)[-1]
    sketch.line(*shaft, pen=Pen(1.2, RED))
    sketch.shape(arrowhead(tip, heading(shaft[-1], tip), head + 0.5), fill=RED, pen=None)


def torque(sketch: Sketch, centre: Point, radius: float, *, positive: bool) -> None:
    """Round a level shaft. A positive one is counter-clockwise, seen from the right."""
    x, y = centre
    ring = arc((0, 0), 1, 0.27 * math.pi, 1.62 * math.pi)
    points = [(x + 8 * u, y + radius * (v if positive else -v)) for u, v in ring]
    sketch.line(*points, pen=Pen(1.3, RED))
    direction = (0.97, -0.24 if positive else 0.24)
    sketch.shape(arrowhead(frame(points[-1], direction)(6, 0), direction, 7), fill=RED, pen=None)


def pull(sketch: Sketch, point: Point, outwards: Point, size: float | None, length: float = 26.0) -> Point:
    """A force on a face: outwards, unless its size is negative. Gives its far end."""
    near, far = frame(point, outwards)(0.8, 0), frame(point, outwards)(length, 0)
    force(sketch, *((far, near) if size and size < 0 else (near, far)))
    return far


def spread_load(
    sketch: Sketch, start: Point, end: Point, depths: tuple[float, float], *, upward: bool = False
) -> None:
    """Arrows above a level face, whose lengths run in a straight line between these two."""
    count, (first, last) = max(2, round(abs(end[0] - start[0]) / 13)), depths
    arrows = [
        (start[0] + (end[0] - start[0]) * n / count, first + (last - first) * n / count)
        for n in range(count + 1)
    ]
    y, long_enough = start[1], [(x, depth) for x, depth in arrows if depth > 5]
    shafts = [((x, y - depth), (x, y - 1)) for x, depth in long_enough]
    heads = [
        arrowhead((x, y - depth), UP) if upward else arrowhead((x, y - 0.4), DOWN) for x, depth in long_enough
    ]
    sketch.lines([((start[0], y - first), (end[0], y - last)), *shafts], Pen(0.7, RED))
    sketch.shape(*heads, fill=RED, pen=None)


def block(sketch: Sketch, left: float, top: float, right: float, bottom: float, fill: str = STEEL) -> None:
    sketch.shape(rectangle(left, top, right, bottom), fill=fill)


def heat(sketch: Sketch, middle: Point) -> None:
    """Three rising waves."""
    x, y = middle
    wave = [(1.3 * math.sin(step * math.pi / 4), 1.5 * (step - 6)) for step in range(13)]
    sketch.lines([[(x + shift + u, y + v) for u, v in wave] for shift in (-4, 0, 4)], Pen(0.8, RED))


def dimension(sketch: Sketch, start: Point, end: Point, *extensions: Sequence[Point]) -> None:
    """A dimension line and its extension lines. The heads go outside a gap too small for them."""
    u, v = direction = heading(start, end)
    heads = [(start, (-u, -v)), (end, direction)]
    if math.dist(start, end) < _ROOM_FOR_HEADS:
        heads = [(start, direction), (end, (-u, -v))]
        start, end = frame(start, direction)(-9, 0), frame(end, direction)(9, 0)
    sketch.lines([(start, end), *extensions])
    sketch.shape(*(arrowhead(*head) for head in heads), fill=INK, pen=None)


def upright_dimension(sketch: Sketch, label: Math, x: float, start: Point, end: Point) -> None:
    """Measures the height between two points on a line at `x`, with the label on its far side."""
    outward = math.copysign(3, x - start[0])
    dimension(sketch, (x, start[1]), (x, end[1]), *((at, (x + outward, at[1])) for at in (start, end)))
    sketch.text(label, (x + outward * 2, (start[1] + end[1]) / 2), "e" if outward > 0 else "w")


def level_dimension(sketch: Sketch, label: Math, y: float, start: Point, end: Point) -> None:
    """Measures the width between two points on a line at `y`, with the label on its far side."""
    outward = math.copysign(3, y - start[1])
    dimension(sketch, (start[0], y), (end[0], y), *((at, (at[0], y + outward)) for at in (start, end)))
    sketch.text(label, ((start[0] + end[0]) / 2, y + outward * 1.3), "s" if outward > 0 else "n")


def coil_spring(sketch: Sketch, start: Point, end: Point, lead: float = 8) -> None:
    at, length, bends = frame(start, heading(start, end)), math.dist(start, end), 8 if lead > 4 else 5
    zigzag = [
        at(lead + (length - 2 * lead) * (bend + 0.5) / bends, 4 * (-1) ** bend) for bend in range(bends)
    ]
    sketch.line(start, at(lead, 0), *zigzag, at(length - lead, 0), end, pen=_SPRING)


def spiral_spring(sketch: Sketch, centre: Point, anchor: Point) -> None:
    """Winds out from a pin, then runs straight to `anchor`."""
    steps, turns, inner, outer = 48, 2, 2.0, 8.5
    at = frame(centre, heading(centre, anchor))
    points = [anchor]
    for step in range(steps + 1):
        radius, angle = outer + (inner - outer) * step / steps, math.tau * turns * step / steps
        points.append(at(radius * math.cos(angle), radius * math.sin(angle)))
    sketch.circle(centre, outer - 1.5, pen=None)
    sketch.line(*points, pen=_SPRING)
    sketch.circle(centre, inner - 0.4, INK)
