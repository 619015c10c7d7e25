"""Support symbols. Each stands at a point and reaches in a direction, towards its ground."""

from pcrit.figures.drafting import MEMBER_WIDTH, frame, spiral_spring
from pcrit.figures.sketch import STEEL, STONE, Pen, Point, Sketch

HATCH_DEPTH = 5.0
PIN_HEIGHT = 12.0
SLEEVE_LENGTH = 14.0
GUIDE_HEIGHT = 16.0
BRACE_LENGTH = 22.0
_HATCH_PITCH = 4.0
_LINK = Pen(1.3)


def ground(sketch: Sketch, point: Point, direction: Point, half_width: float = 15.0) -> None:
    at = frame(point, direction)
    count = int((2 * half_width - HATCH_DEPTH) / _HATCH_PITCH)
    starts = [HATCH_DEPTH - half_width + (2 * half_width - HATCH_DEPTH) * n / count for n in range(count + 1)]
    sketch.lines([(at(0, start), at(HATCH_DEPTH, start - HATCH_DEPTH)) for start in starts])
    sketch.line(at(0, -half_width), at(0, half_width), pen=Pen(1.1))


def hinge(sketch: Sketch, point: Point) -> None:
    sketch.circle(point, 3.0)


def pin(sketch: Sketch, point: Point, direction: Point, *, on_ground: bool = True) -> None:
    at = frame(point, direction)
    sketch.shape([point, at(PIN_HEIGHT, 7.5), at(PIN_HEIGHT, -7.5)], fill=STONE)
    if on_ground:
        ground(sketch, at(PIN_HEIGHT, 0), direction)
    hinge(sketch, point)


def roller(sketch: Sketch, point: Point, direction: Point) -> None:
    at = frame(point, direction)
    sketch.shape([point, at(PIN_HEIGHT, 6.5), at(PIN_HEIGHT, -6.5)], fill=STONE)
    for across in (-3.6, 3.6):
        sketch.circle(at(PIN_HEIGHT + 2.2, across), 2.0)
    ground(sketch, at(PIN_HEIGHT + 4.5, 0), direction, 11)
    hinge(sketch, point)


def sprung_pin(sketch: Sketch, point: Point, direction: Point) -> None:
    """A pin whose turning a spring resists."""
    pin(sketch, point, direction)
    spiral_spring(sketch, point, frame(point, direction)(PIN_HEIGHT, 0))


def sleeve(sketch: Sketch, point: Point, direction: Point) -> None:
    """Stops the end from turning or swaying, and lets the load through."""
    at, (u, v), half = frame(point, direction), direction, MEMBER_WIDTH / 2
    end = SLEEVE_LENGTH + 2
    sketch.shape([at(0, -half), at(end, -half), at(end, half), at(0, half)], fill=STEEL, pen=None)
    sketch.line(at(0, -half), at(end, -half), at(end, half), at(0, half), pen=Pen(0.8))
    sketch.line(at(0, 0.4 - half), at(0, half - 0.4), pen=Pen(1.2, STEEL))
    for side in (1, -1):
        ground(sketch, at(SLEEVE_LENGTH / 2, side * (half + 1.2)), (-side * v, side * u), SLEEVE_LENGTH / 2)


def guide(sketch: Sketch, point: Point, direction: Point, sway: float = 0.0) -> None:
    """A cap on rollers: it cannot turn, and has rolled `sway` across from `point`."""
    at = frame(point, direction)
    sketch.shape([at(0, sway - 10), at(6, sway - 10), at(6, sway + 10), at(0, sway + 10)], fill=STONE)
    for across in (-6, 0, 6):
        sketch.circle(at(8.3, sway + across), 2.0)
    ground(sketch, at(GUIDE_HEIGHT - HATCH_DEPTH - 0.3, sway / 2), direction, 17 + abs(sway) / 2)


def brace(sketch: Sketch, point: Point, direction: Point) -> None:
    """A link to a wall, which stops sway and nothing else."""
    wall = frame(point, direction)(BRACE_LENGTH, 0)
    sketch.line(point, wall, pen=_LINK)
    ground(sketch, wall, direction, 5.5)
    sketch.circle(frame(wall, direction)(-2, 0), 1.8)
    sketch.circle(point, 1.8)
