"""One column, with its length and load."""

import math
from functools import lru_cache
from itertools import pairwise

from pcrit.chapters.columns.figures.elevation import (
    ARM,
    HIGHEST_MODE,
    Loading,
    arm_side,
    bow_of,
    describe,
    elevation,
    even_braces,
    restraint_of,
)
from pcrit.chapters.columns.figures.modes import Restraint, buckling_mode
from pcrit.figures import supports
from pcrit.figures.drafting import LINE_PITCH, RIGHT, upright_dimension
from pcrit.figures.sketch import INK, RED, Point, Sketch
from pcrit.figures.values import FigureValues, listed
from pcrit.notation.math import SPACE, Math, number, row, upright
from pcrit.phrases import counted

HEIGHT = 120.0
_BESIDE = 36.0
_NODE_SEARCH = 360
_LOADINGS = {
    "axial": "loaded along its axis",
    "eccentric": "loaded to one side of its axis",
    "heat": "heated between immovable supports",
}
# Where the moment vanishes, as fractions of the height: the ends of the effective length.
_INFLECTIONS = {
    Restraint("pinned", "pinned"): (0.0, 1.0),
    Restraint("fixed", "pinned"): (0.3008, 1.0),
    Restraint("fixed", "fixed"): (0.25, 0.75),
}


def draw_column(values: FigureValues) -> tuple[Sketch, str]:
    restraint, braces = restraint_of(values), _braces(values)
    loading = _loading(values, restraint)
    # A stated mode is part of the question, but its shape may be what is asked for.
    mode = (values.count("mode", 1, HIGHEST_MODE) or 1) if values.solved and restraint else 0
    body = elevation(restraint, braces, mode, HEIGHT, loading)
    sketch = Sketch()
    sketch.place(body.sketch)
    guides = _nodes(restraint, mode) if restraint and mode > 1 and not braces else ()
    for height in guides:
        supports.brace(sketch, (0, -HEIGHT * height), RIGHT)
    # K gives the effective length of the lowest mode, and only with no brace.
    has_K = values.known("K") and (values.solved or "ends" not in values) and mode < 2
    has_K = has_K and not (braces and "ends" in values)
    side = arm_side(restraint) if loading == "eccentric" else 0
    loads = [] if loading == "heat" else _label_load(sketch, values, side, body.load_tail)
    length = values.label("L")
    if length:
        mark_length(sketch, length, HEIGHT, ARM - 8 if side < 0 else 0)

    notes = [
        values.label("Delta_T") if loading == "heat" else None,
        values.label("K") if has_K else None,
        row(upright("Mode"), SPACE, number(str(mode))) if mode > 1 else None,
        values.found("P") if loading == "heat" else None,
        values.found("P_cr") if "P" in values or loading == "heat" else None,
        values.found("deflection"),
    ]
    labels = listed(*loads, length, *_mark_right(sketch, values, restraint, braces, mode, notes))
    state = f" It is drawn {'bent' if loading == 'eccentric' else 'buckled'}." if mode else ""
    state += f" It is held by {counted(len(guides), 'guide')}, one at each node." if guides else ""
    return sketch, f"A column {describe(restraint, braces)}, {_LOADINGS[loading]}.{state}{labels}"


def load_label(values: FigureValues) -> Math:
    """The working load, or in a solution that has none, the critical one."""
    return values.label_or_symbol("P_cr" if "P" not in values and "P_cr" in values and values.solved else "P")


def mark_length(sketch: Sketch, label: Math, height: float, further: float = 0) -> None:
    upright_dimension(sketch, label, -27 - further, (-18 - further, 0), (-13 - further, -height))


def _nodes(restraint: Restraint, mode: int) -> tuple[float, ...]:
    """Where the mode crosses the axis, as fractions of the height. Guides there keep out lower modes."""
    shape, heights = (
        buckling_mode(restraint, mode),
        [(step + 0.5) / _NODE_SEARCH for step in range(_NODE_SEARCH)],
    )
    return tuple((low + high) / 2 for low, high in pairwise(heights) if shape(low) * shape(high) < 0)


def _loading(values: FigureValues, restraint: Restraint | None) -> Loading:
    if "Delta_T" in values and (restraint is None or restraint.top in ("pinned", "fixed", "sprung")):
        return "heat"
    return "eccentric" if "e" in values and values.number("e") != 0 else "axial"


def _label_load(sketch: Sketch, values: FigureValues, side: int, tail: Point) -> list[Math]:
    """`side` is where the load lies from the axis: left (-1), right (1) or on it (0)."""
    labels = [load_label(values)]
    sketch.text(labels[0], tail, "n", RED)
    if side:
        labels.append(values.label_or_symbol("e"))
        sketch.text(labels[1], (tail[0] - side * (ARM + 4), tail[1] + 12), "e" if side < 0 else "w")
    return labels


def _mark_right(
    sketch: Sketch,
    values: FigureValues,
    restraint: Restraint | None,
    braces: tuple[float, ...],
    mode: int,
    notes: list[Math | None],
) -> list[Math | None]:
    """The height of a brace or the effective length, and the notes. Returns every label."""
    brace_height = values.label("L_brace") if len(braces) == 1 else None
    effective = values.label("L_e") if values.known("L_e") else None
    inflections = _effective_span(values, restraint) if effective and mode == 1 and not braces else None
    if effective and inflections and restraint:
        sketch.place(_inflection_marks(restraint))
        low, high = (-HEIGHT * each for each in inflections)
        upright_dimension(sketch, effective, _BESIDE, (18, low), (24 if high == -HEIGHT else 18, high))
        stack(sketch, notes, _BESIDE + 6, (low + high + LINE_PITCH * (1 + sum(map(bool, notes)))) / 2)
        return [effective, *notes]
    notes = [*notes[:2], effective, *notes[2:]]
    if brace_height:
        clear = supports.BRACE_LENGTH + supports.HATCH_DEPTH + 2
        upright_dimension(sketch, brace_height, _BESIDE + 2, (18, 0), (clear, -HEIGHT * braces[0]))
        lowest = -HEIGHT * braces[0] / 2 - LINE_PITCH * (1 + sum(map(bool, notes))) / 2
        stack(sketch, notes, _BESIDE + 10, min(-HEIGHT * (1 + braces[0]) / 2 - 8, lowest))
    else:
        stack(sketch, notes, _BESIDE, -HEIGHT / 2)
    return [brace_height, *notes]


def stack(sketch: Sketch, labels: list[Math | None], x: float, middle: float) -> None:
    """Labels one above another, to the right of `x`."""
    present = [label for label in labels if label]
    for index, label in enumerate(present):
        sketch.text(label, (x, middle + LINE_PITCH * (index - (len(present) - 1) / 2)), "e")


def _braces(values: FigureValues) -> tuple[float, ...]:
    if "L_brace" in values and "braces" not in values:
        return (round(values.ratio("L_brace", "L", 0.6, 0.15, 0.85), 2),)
    return even_braces(values)


def _effective_span(values: FigureValues, restraint: Restraint | None) -> tuple[float, float] | None:
    """None where the effective length is not the distance between inflections, as with a design K."""
    span = _INFLECTIONS.get(restraint) if restraint else None
    K = values.ratio("L_e", "L", values.size("K") or 0, 0, math.inf)
    return span if span and math.isclose(K, span[1] - span[0], rel_tol=0.015) else None


@lru_cache(maxsize=8)
def _inflection_marks(restraint: Restraint) -> Sketch:
    sketch = Sketch()
    for height in _INFLECTIONS[restraint]:
        if 0 < height < 1:
            sketch.circle(
                (bow_of(restraint, 1) * buckling_mode(restraint)(height), -HEIGHT * height), 1.4, INK, None
            )
    return sketch
