"""Labels that find their own room. Each is placed after the lines that it must keep clear of."""

import math
from string import ascii_uppercase

from pcrit.figures.drafting import arc
from pcrit.figures.sketch import INK, TEXT_SIZE, Point, Sketch, text_box
from pcrit.figures.values import listed, text_of
from pcrit.notation.math import Math, symbol

_GAPS = (3, 5.5, 8, 11, 15, 20, 26, 33, 41, 50, 60, 72, 86)
_COMPASS = ("e", "ne", "n", "nw", "w", "sw", "s", "se")


def near(
    sketch: Sketch,
    label: Math | None,
    at: Point,
    sides: str = "n s e w",
    colour: str = INK,
    size: float = TEXT_SIZE,
) -> None:
    """As close to the point as it can be, on one of these sides of it, touching no line and no label."""
    if label is None:
        return
    taken, lines = [box for _, box in sketch.labels()], list(sketch.segments())
    for side, gap in ((side, gap) for some in (sides.split(), _COMPASS) for gap in _GAPS for side in some):
        reach = gap * (0.75 if len(side) == 2 else 1)
        place = (
            at[0] + reach * (("e" in side) - ("w" in side)),
            at[1] + reach * (("s" in side) - ("n" in side)),
        )
        box = text_box(label, place, side, size)
        if not any(map(box.grown(2.5).meets, taken)) and not any(
            box.grown(1.6).is_crossed(*e) for e in lines
        ):
            break
    sketch.text(label, place, side, colour, size)


def name_points(sketch: Sketch, *points: tuple[Point, str]) -> None:
    """Letters them from A, each on one of its sides."""
    for letter, (at, sides) in zip(ascii_uppercase, points, strict=False):
        near(sketch, symbol(letter), at, sides)


def facing(direction: Point) -> str:
    """The side that lies in this direction, and then those next to it."""
    eighth = round(math.atan2(-direction[1], direction[0]) * 4 / math.pi)
    return " ".join(_COMPASS[(eighth + turn) % 8] for turn in (0, 1, -1))


def towards(angle: float, length: float = 1.0, origin: Point = (0.0, 0.0)) -> Point:
    """Angles are counter-clockwise from the right, as the reader sees them."""
    return origin[0] + length * math.cos(angle), origin[1] - length * math.sin(angle)


def mark_angle(
    sketch: Sketch, label: Math | None, centre: Point, radius: float, start: float, end: float
) -> None:
    if label is not None:
        middle = (start + end) / 2
        sketch.line(*arc(centre, radius, start, end))
        near(sketch, label, towards(middle, radius, centre), facing(towards(middle)))


def described(sketch: Sketch, text: str) -> tuple[Sketch, str]:
    """With its labels listed, less the letters that name points and whatever the text has said."""
    labels = dict.fromkeys(label for label, _ in sketch.labels() if label.kind not in ("symbol", "text"))
    spaced = f" {text} ".replace(", ", " ").replace(". ", " ").replace("; ", " ")
    return sketch, text + listed(*(label for label in labels if f" {text_of(label)} " not in spaced))
