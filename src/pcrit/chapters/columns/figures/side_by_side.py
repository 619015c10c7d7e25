"""Columns side by side."""

from typing import NamedTuple

from pcrit.chapters.columns.figures.column import HEIGHT, mark_length
from pcrit.chapters.columns.figures.elevation import (
    USUAL_K,
    Elevation,
    describe,
    elevation,
    even_braces,
    restraint_named,
    restraint_of,
)
from pcrit.figures.sketch import RED, Sketch, side_by_side
from pcrit.figures.values import FigureValues, equation, listed
from pcrit.notation.math import SPACE, Math, number, row, symbol, upright

_HEIGHT = 96.0
_MOST_SHORTFALL = 0.55
_CAPTION = 9.0
_USUAL_FOUR = ("pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed")


class _Panel(NamedTuple):
    body: Elevation
    height: float
    length: Math | None
    caption: list[Math | None]


def draw_end_conditions(values: FigureValues) -> tuple[Sketch, str]:
    cases = [values.numbered(f"_{n}") for n in range(1, 6) if f"ends_{n}" in values]
    named = [(case.word("ends", USUAL_K) or "", case) for case in cases]
    named = named or [(ends, FigureValues({}, values.solved)) for ends in _USUAL_FOUR]
    differ = any("L" in case for case in cases)
    sized = [case if "L" in case else values for _, case in named]
    heights = _heights([each.size("L") or 0 for each in sized])
    panels, descriptions = [], []
    for index, (ends, case) in enumerate(named):
        restraint, height = restraint_named(ends), heights[index]
        length = sized[index].label("L") if differ or index == 0 else None
        # More than two dimension lines would make the row too wide for a phone.
        beside, below = (None, length) if differ and len(named) > 2 else (length, None)
        usual_K = equation(symbol("K"), number(f"{USUAL_K[ends]:g}"))
        results = [case.found("K") or usual_K, case.found("P_cr")] if values.solved else []
        body = elevation(restraint, (), int(values.solved), height)
        panels.append(_Panel(body, height, beside, [upright(ends.replace("-", "–")), below, *results]))
        descriptions.append(f" One {describe(restraint)}.{listed(length, *results)}")
    state = ", each drawn buckled" if values.solved else ""
    return _in_a_row(panels, symbol("P")), f"Columns side by side{state}.{''.join(descriptions)}"


def _heights(lengths: list[float]) -> list[float]:
    """To scale, unless the shortest would be too short to draw; then they only keep their order."""
    if not all(lengths):
        return [_HEIGHT] * len(lengths)
    shortfalls = [1 - length / max(lengths) for length in lengths]
    easing = _MOST_SHORTFALL / max(*shortfalls, _MOST_SHORTFALL)
    return [round(_HEIGHT * (1 - easing * shortfall)) for shortfall in shortfalls]


def draw_two_axes(values: FigureValues) -> tuple[Sketch, str]:
    panels, descriptions = [], []
    load, length = values.label_or_symbol("P"), values.label("L")
    for axis in "xy":
        own = values.numbered(f"_{axis}")
        shared = [] if "ends" in own or "K" in own else [name for name in ("ends", "K") if name in values]
        case = FigureValues({**{name: values.shown[name] for name in shared}, **own.shown}, values.solved)
        restraint, braces = restraint_of(case), even_braces(case)
        # Between braces the whole column's K no longer gives the effective length.
        has_K = case.known("K") and (values.solved or "ends" not in case) and ("K" in own or not braces)
        results = [case.label("K") if has_K else None, *map(case.found, ("L_e", "slenderness", "P_cr"))]
        body = elevation(restraint, braces, int(values.solved), HEIGHT)
        title = row(upright("Buckling about"), SPACE, symbol(axis))
        panels.append(_Panel(body, HEIGHT, length if axis == "x" else None, [title, *results]))
        descriptions.append(f" About {axis} it is {describe(restraint, braces)}.{listed(*results)}")
    state = ", drawn buckled in each" if values.solved else ""
    labels = listed(load, length)
    return _in_a_row(panels, load), f"Two views of one column{state}.{labels}{''.join(descriptions)}"


def _in_a_row(panels: list[_Panel], load: Math) -> Sketch:
    below = max(panel.body.sketch.bottom for panel in panels) + 6
    sketches = []
    for body, height, length, caption in panels:
        sketch = Sketch()
        sketch.place(body.sketch)
        sketch.text(load, body.load_tail, "n", RED)
        if length:
            mark_length(sketch, length, height)
        for index, line in enumerate(filter(None, caption)):
            sketch.text(line, (0, below + 13 * index), "s", size=_CAPTION)
        sketch.cover(-30, 0, 30, 0)
        sketches.append(sketch)
    return side_by_side(sketches, 12)
