"""A column seen from the side, on its supports. Its base is at the origin."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple, cast

from pcrit.chapters.columns.figures.modes import End, Restraint, buckling_mode
from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    RIGHT,
    UP,
    dimension,
    force,
    heat,
    member,
    spiral_spring,
)
from pcrit.figures.sketch import CENTRE_LINE, STEEL, Point, Sketch
from pcrit.figures.values import FigureValues
from pcrit.phrases import counted

Loading = Literal["axial", "eccentric", "heat"]

USUAL_K = {
    "pinned-pinned": 1.0,
    "fixed-free": 2.0,
    "fixed-pinned": 0.7,
    "fixed-fixed": 0.5,
    "fixed-guided": 1.0,
}
MOST_BRACES = 9
HIGHEST_MODE = 9
LOAD_LENGTH = 24.0
ARM = 22.0
_BOW = 14.0
_TOP_CLEARANCE = {
    "pinned": 3.5,
    "fixed": supports.SLEEVE_LENGTH + 2.5,
    "free": 0.5,
    "guided": supports.GUIDE_HEIGHT,
    "sprung": 8.5,
    "sprung-swaying": supports.PIN_HEIGHT + supports.GUIDE_HEIGHT,
}
_END_WORDS = {"sprung": "partly restrained", "sprung-swaying": "partly restrained and free to sway"}


class Elevation(NamedTuple):
    sketch: Sketch
    load_tail: Point


def restraint_named(ends: str) -> Restraint:
    base, top = ends.split("-")
    return Restraint(cast(End, base), cast(End, top))


def restraint_of(values: FigureValues) -> Restraint | None:
    """From `ends`, or else from K. None where the figure has neither, and so shows no supports."""
    ends, K = values.word("ends", USUAL_K), values.size("K")
    if ends is None and K is not None:
        ends = next((name for name, usual in USUAL_K.items() if math.isclose(K, usual, rel_tol=0.015)), None)
    if ends is not None:
        return restraint_named(ends)
    if K is None or K < 0.5:
        return None
    if K < 1:
        return Restraint("sprung", "sprung", K=K)
    return Restraint("fixed", "sprung-swaying", K=K) if K < 2 else Restraint("sprung", "free", K=K)


def even_braces(values: FigureValues) -> tuple[float, ...]:
    count = values.count("braces", 0, MOST_BRACES) or 0
    return tuple(number / (count + 1) for number in range(1, count + 1))


def describe(restraint: Restraint | None, braces: tuple[float, ...] = ()) -> str:
    """Words that follow 'a column'."""
    held = "in compression"
    if restraint:
        base, top = (_END_WORDS.get(end, end) for end in restraint[:2])
        held = f"{base} at both ends" if base == top else f"{base} at the base and {top} at the top"
    return held + (f", with {counted(len(braces), 'lateral brace')}" if braces else "")


def bow_of(restraint: Restraint, number: int) -> float:
    """How far the buckled column is drawn from straight: less as its waves get shorter."""
    half_waves = max(buckling_mode(restraint, number).k / math.pi, 1)
    return float(_BOW / half_waves**0.4 / max(half_waves / 3, 1))


def buckled_axis(restraint: Restraint, number: int, height: float) -> list[Point]:
    mode, bow = buckling_mode(restraint, number), bow_of(restraint, number) * min(height / 100, 1)
    steps = 12 + 8 * round(mode.k / math.pi)
    return [(bow * mode(step / steps), -height * step / steps) for step in range(steps + 1)]


@lru_cache(maxsize=256)
def elevation(
    restraint: Restraint | None,
    braces: tuple[float, ...],
    mode: int,
    height: float,
    loading: Loading = "axial",
) -> Elevation:
    """Mode 0 is the straight column. The caller labels the load, above `load_tail`."""
    sketch = Sketch()
    axis = [(0.0, 0.0), (0.0, -height)]
    if mode and restraint and not (braces and restraint.K):
        axis = buckled_axis(restraint._replace(braces=braces), mode, height)
        sketch.line((0, 0), (0, -height), pen=CENTRE_LINE)
    member(sketch, axis)
    x, y = axis[-1]
    tip = (x, y - _TOP_CLEARANCE[restraint.top if restraint else "free"])
    if loading == "eccentric":
        tip = _arms(sketch, restraint, axis[-1], tip)
    for brace in braces:
        supports.brace(sketch, (0, -height * brace), RIGHT)
    if loading == "heat":
        _anchor(sketch, restraint.base if restraint else "fixed", (0, 0), DOWN)
        _anchor(sketch, restraint.top if restraint else "fixed", (x, y), UP)
        heat(sketch, (26, -height / 2))
        return Elevation(sketch, (x, y))
    if restraint:
        hold(sketch, restraint, axis[-1])
    elif loading == "axial":
        force(sketch, (0, LOAD_LENGTH), (0, 0.5))
    tail = tip[1] - LOAD_LENGTH - (6 if loading == "eccentric" else 0)
    force(sketch, (tip[0], tail), tip)
    return Elevation(sketch, (tip[0], tail - 1))


def arm_side(restraint: Restraint | None) -> int:
    """Columns are drawn bent to the right: towards the load if the top can sway, else away from it."""
    return 1 if restraint and restraint.top in ("free", "guided", "sprung-swaying") else -1


def _arms(sketch: Sketch, restraint: Restraint | None, top: Point, above: Point) -> Point:
    """Offsets the load, at the base too unless a wall takes the moment. Returns where the top one acts."""
    (x, y), side = top, arm_side(restraint)
    if restraint and restraint.top not in ("pinned", "free", "sprung"):
        y = above[1] - 9
        member(sketch, [above, (x, y)])
    _arm(sketch, (x, y), side, 1)
    dimension(sketch, (x + side * (ARM - 0.8), y - 19), (x, y - 19), ((x, y - 9), (x, y - 22)))
    if restraint is None or restraint.base == "pinned":
        _arm(sketch, (0, 0), side, -1)
        force(sketch, (side * ARM, LOAD_LENGTH + 2), (side * ARM, 3))
    return x + side * ARM, y - 3


def _arm(sketch: Sketch, end: Point, side: int, inward: int) -> None:
    """It grips the column, to show that the two are rigid together whatever the support."""
    outline = [(-4.5, -2.5), (ARM + 3, -2.5), (ARM + 3, 0.5), (4, 8), (-4.5, 8)]
    sketch.shape([(end[0] + side * x, end[1] + inward * y) for x, y in outline], fill=STEEL)


def _anchor(sketch: Sketch, end: End, point: Point, direction: Point) -> None:
    """An end that cannot move along the column."""
    if end == "fixed":
        supports.ground(sketch, point, direction)
    elif end == "pinned":
        supports.pin(sketch, point, direction)
    else:
        supports.sprung_pin(sketch, point, direction)


def hold(sketch: Sketch, restraint: Restraint, top: Point) -> None:
    """Draw both supports, for a column whose top has moved to `top`."""
    _anchor(sketch, restraint.base, (0, 0), DOWN)
    x, y = top
    match restraint.top:
        case "pinned":
            supports.roller(sketch, top, RIGHT)
        case "fixed":
            supports.sleeve(sketch, top, UP)
        case "guided":
            supports.guide(sketch, (0, y), UP, sway=x)
        case "sprung":
            supports.roller(sketch, top, RIGHT)
            spiral_spring(sketch, top, (x + supports.PIN_HEIGHT, y))
        case "sprung-swaying":
            supports.guide(sketch, (0, y - supports.PIN_HEIGHT), UP, sway=x)
            supports.pin(sketch, top, UP, on_ground=False)
            spiral_spring(sketch, top, (x, y - supports.PIN_HEIGHT))
