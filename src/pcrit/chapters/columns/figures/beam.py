"""A simply supported beam or a cantilever, with its left end at the origin."""

from collections.abc import Callable
from functools import cache

from pcrit.figures import supports
from pcrit.figures.drafting import (
    DOWN,
    LEFT,
    MEMBER_WIDTH,
    dimension,
    force,
    level_dimension,
    member,
    spread_load,
)
from pcrit.figures.sketch import BLUE, RED, Pen, Sketch
from pcrit.figures.values import FigureValues, listed

_SPAN = 170.0
_SAG = 17.0
_TOP = -MEMBER_WIDTH / 2
_SPREAD_DEPTH = 15.0
# By (cantilever, spread load): the elastic curve along a span of 1, with a peak of 1.
_CURVES: dict[tuple[bool, bool], Callable[[float], float]] = {
    (False, False): lambda x: 3 * min(x, 1 - x) - 4 * min(x, 1 - x) ** 3,
    (False, True): lambda x: 3.2 * (x - 2 * x**3 + x**4),
    (True, False): lambda x: (3 * x**2 - x**3) / 2,
    (True, True): lambda x: (6 * x**2 - 4 * x**3 + x**4) / 3,
}


def draw_beam(values: FigureValues) -> tuple[Sketch, str]:
    cantilever = values.word("support", ("simple", "cantilever")) == "cantilever"
    spread, sag = values.label("w"), values.label("delta")
    point = values.label("W") if spread else values.label_or_symbol("W")
    bent = values.solved or sag is not None
    peak = _SPAN if cantilever else _SPAN / 2
    sketch, loads = Sketch(), []
    sketch.place(_body(cantilever, spread is not None, bent))
    top = _TOP - (_SPREAD_DEPTH if spread else 0)
    if spread:
        sketch.text(spread, (_SPAN / 2 - 8 if point else _SPAN / 2, top - 2), "nw" if point else "n", RED)
        loads.append("a uniform load")
    if point:
        force(sketch, (peak, top - 26), (peak, top - 0.5))
        sketch.text(point, (peak, top - 27), "n", RED)
        loads.append(f"a point load at {'its tip' if cantilever else 'midspan'}")
    if sag and cantilever:
        beside = _SPAN + 9
        extensions = [((_SPAN + 2, y), (beside + 3, y)) for y in (0, _SAG)]
        dimension(sketch, (beside, 0), (beside, _SAG), *extensions)
        sketch.text(sag, (beside + 6, _SAG / 2), "e")
    elif sag:
        dimension(sketch, (peak, -_TOP), (peak, _SAG))
        sketch.text(sag, (peak, _SAG + 4), "s")
    length = values.label("L")
    if length:
        level = sketch.bottom + 9
        level_dimension(sketch, length, level, (0, 20), (_SPAN, 22))
    beam = "A cantilever" if cantilever else "A simply supported beam"
    state = " A dashed line shows it bent." if bent else ""
    return sketch, f"{beam} under {' and '.join(loads)}.{state}{listed(point, spread, length, sag)}"


@cache
def _body(cantilever: bool, spread: bool, bent: bool) -> Sketch:
    sketch = Sketch()
    member(sketch, [(0, 0), (_SPAN, 0)])
    if bent:
        points = [(_SPAN * step / 24, _SAG * _CURVES[cantilever, spread](step / 24)) for step in range(25)]
        sketch.line(*points, pen=Pen(0.9, BLUE, "4 2"))
    if cantilever:
        supports.ground(sketch, (0, 0), LEFT, 17)
    else:
        supports.pin(sketch, (0, 0), DOWN)
        supports.roller(sketch, (_SPAN, 0), DOWN)
    if spread:
        spread_load(sketch, (4, _TOP), (_SPAN - 4, _TOP), (_SPREAD_DEPTH, _SPREAD_DEPTH))
    return sketch
