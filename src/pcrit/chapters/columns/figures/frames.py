"""Pin-jointed frames, where statics comes before buckling: whole, or the loaded joint as a free body."""

import math

from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    LINE_PITCH,
    UP,
    arc,
    force,
    level_dimension,
    member,
    pull,
    upright_dimension,
)
from pcrit.figures.labels import described, near, towards
from pcrit.figures.sketch import DASHED, RED, Point, Sketch
from pcrit.figures.values import FigureValues, listed
from pcrit.notation.math import Math, number, operator, row, upright
from pcrit.notation.symbols import symbol_for

_TIE_WIDTH = 2.2
_STRUT_WIDTH = 5.0
_LOAD_LENGTH = 28.0
_FORCE_LENGTH = 88.0


def draw_bracket(values: FigureValues) -> tuple[Sketch, str]:
    """The level member runs from the wall at the origin to the joint."""
    inclined = values.word("strut", ("horizontal", "inclined")) == "inclined"
    slope = _slope(values, values.ratio("h", "a", 0, 0, math.inf), 1.4)
    if values.is_free_body:
        return _bracket_joint(values, math.atan(slope), inclined)
    reach = min(120.0, 112 / slope)
    drop = reach * slope * (1 if inclined else -1)
    joint, level_end, sloping_end = (reach, 0.0), (0.0, 0.0), (0.0, drop)
    strut_end, tie_end = (sloping_end, level_end) if inclined else (level_end, sloping_end)
    sketch = Sketch()
    member(sketch, [tie_end, joint], _TIE_WIDTH)
    member(sketch, [strut_end, joint], _STRUT_WIDTH)
    for end in (strut_end, tie_end):
        supports.pin(sketch, end, LEFT)
    force(sketch, joint, (reach, _LOAD_LENGTH + 3))
    supports.hinge(sketch, joint)
    load, across, height = values.label_or_symbol("W"), values.label("a"), values.label("h")
    sketch.text(load, (reach + 6, _LOAD_LENGTH - 6), "e", RED)
    if across:
        top = min(drop, 0)
        level_dimension(sketch, across, top - 24, (0, top - 6), (reach, -6))
    if height:
        upright_dimension(sketch, height, -30, (-19, 0), (-19, drop))
    angle = _mark_angle(sketch, values, joint, -1, math.copysign(slope, drop))

    notes = _strut_notes(values)
    sketch.text(upright("tie"), (reach / 2, -4) if inclined else (reach / 2 + 3, drop / 2 - 3), "ne")
    x, y = (0.35 * reach + 5, 0.65 * drop + 10) if inclined else (reach - 12, 12)
    for index, label in enumerate([upright("strut"), *notes]):
        at = (x, y + LINE_PITCH * index) if inclined else (min(reach / 2 + 10, x), y + LINE_PITCH * index)
        sketch.text(label, at, "e" if inclined else "w")
    members = "a level tie above a sloping strut" if inclined else "a sloping tie above a level strut"
    labels = listed(load, across, height, angle, *notes)
    return sketch, f"A bracket of {members}, each pinned to a wall. A load hangs from their joint.{labels}"


def draw_truss(values: FigureValues) -> tuple[Sketch, str]:
    slope = _slope(values, 2 * values.ratio("rise", "span", 0, 0, math.inf), 2.2)
    if values.is_free_body:
        return _apex(values, math.atan(slope))
    half = min(85.0, 95 / slope)
    apex, feet = (0.0, -half * slope), [(-half, 0.0), (half, 0.0)]
    sketch = Sketch()
    for foot in feet:
        member(sketch, [foot, apex], _STRUT_WIDTH)
        supports.pin(sketch, foot, DOWN)
    supports.hinge(sketch, apex)
    tail = (0, apex[1] - _LOAD_LENGTH)
    force(sketch, tail, (0, apex[1] - 3.5))
    load, span, rise = values.label_or_symbol("W"), values.label("span"), values.label("rise")
    sketch.text(load, (0, tail[1] - 1), "n", RED)
    if span:
        level_dimension(sketch, span, 28, (-half, 20), (half, 20))
    if rise:
        upright_dimension(sketch, rise, half + 24, (half + 7, 0), (9, apex[1]))
    angle = _mark_angle(sketch, values, feet[0], 1, -slope)
    if angle:
        sketch.line((4 - half, 0), (half - 4, 0), pen=DASHED)
    notes = _strut_notes(values)
    for index, label in enumerate(reversed(notes)):
        sketch.text(label, (-half / 2 - 5, apex[1] / 2 - 3 - LINE_PITCH * index), "nw")
    labels = listed(load, span, rise, angle, *notes)
    return sketch, f"Two equal struts rise from pinned feet to an apex, where a load presses down.{labels}"


def _bracket_joint(values: FigureValues, angle: float, inclined: bool) -> tuple[Sketch, str]:
    """The joint is at the origin, and the wall to its left."""
    sketch, sloping = Sketch(), math.pi + (angle if inclined else -angle)
    strut, tie = (sloping, math.pi) if inclined else (math.pi, sloping)
    pushes, pulls = (
        pull(sketch, towards(way, 2), towards(way), sense, _FORCE_LENGTH)
        for way, sense in ((strut, -1), (tie, 1))
    )
    weight = pull(sketch, (0, 2), DOWN, 1, 44)
    supports.hinge(sketch, (0, 0))
    _mark_slope(
        sketch,
        sloping,
        symbol_for("a"),
        symbol_for("h"),
        values.shown["L"].symbol if inclined and "L" in values else None,
    )
    near(sketch, values.label_or_symbol("P"), pushes, "w sw", RED)
    near(sketch, symbol_for("T"), pulls, "w", RED)
    near(sketch, values.label_or_symbol("W"), (2, weight[1] - 10), "e", RED)
    return described(
        sketch, "The free body of the joint: the load, the pull T of the tie, and the push of the strut."
    )


def _apex(values: FigureValues, angle: float) -> tuple[Sketch, str]:
    sketch, ways = Sketch(), (math.pi + angle, -angle)
    tails = [pull(sketch, towards(way, 2), towards(way), -1, _FORCE_LENGTH) for way in ways]
    top = pull(sketch, (0, -2), UP, -1, 32)
    supports.hinge(sketch, (0, 0))
    span, rise, length = (
        values.shown[n].symbol if n in values else symbol_for(n) for n in ("span", "rise", "L")
    )
    _mark_slope(sketch, ways[1], row(span, operator("/"), number("2")), rise, length)
    for tail in tails:
        near(sketch, values.label_or_symbol("P"), tail, "s", RED)
    near(sketch, values.label_or_symbol("W"), top, "n", RED)
    return described(sketch, "The free body of the apex: the load, and the equal push of each strut.")


def _mark_slope(sketch: Sketch, way: float, run: Math, rise: Math, length: Math | None) -> None:
    """A right triangle on the upper side of a force, which gives its parts."""
    high, low = sorted(
        (towards(way, 0.42 * _FORCE_LENGTH), towards(way, 0.84 * _FORCE_LENGTH)), key=lambda at: at[1]
    )
    corner, outer = (low[0], high[1]), "e" if low[0] > high[0] else "w"
    sketch.line(high, corner, low)
    near(sketch, run, ((high[0] + corner[0]) / 2, corner[1]), "n")
    near(sketch, rise, (corner[0], (corner[1] + low[1]) / 2), outer)
    near(sketch, length, ((high[0] + low[0]) / 2, (high[1] + low[1]) / 2), "sw" if outer == "e" else "se")


def _slope(values: FigureValues, from_sizes: float, steepest: float) -> float:
    theta = values.size("theta")
    slope = from_sizes or (math.tan(min(theta, 1.5)) if theta else 0.7)
    return min(max(slope, 0.4), steepest)


def _strut_notes(values: FigureValues) -> list[Math]:
    return [label for name in ("L", "P") if values.known(name) and (label := values.label(name))]


def _mark_angle(sketch: Sketch, values: FigureValues, corner: Point, side: int, slope: float) -> Math | None:
    """Between the level and a member that falls by `slope` as it runs to the right (1) or left (-1)."""
    label = values.label("theta")
    if label:
        radius, level, turn = max(22.0, 17 / abs(slope)), 0 if side > 0 else math.pi, -side * math.atan(slope)
        clear = math.copysign(2.5 / radius, turn)
        sketch.line(*arc(corner, radius, level + clear, level + turn - clear))
        at = (corner[0] + side * (radius + 3), corner[1] + math.copysign(9.5, slope))
        sketch.text(label, at, "e" if side > 0 else "w")
    return label
