"""One column, with its length and load."""

import math
from functools import lru_cache

from pcrit.documents.figures import supports
from pcrit.documents.figures.drafting import upright_dimension
from pcrit.documents.figures.elevation import (
    HIGHEST_MODE,
    bow_of,
    describe,
    elevation,
    even_braces,
    restraint_of,
)
from pcrit.documents.figures.modes import Restraint, buckling_mode
from pcrit.documents.figures.sketch import INK, RED, Sketch
from pcrit.documents.figures.values import Values, listed
from pcrit.notation.math import Math

HEIGHT = 120.0
_BESIDE = 36.0
_LINE = 14.0
# Where the moment vanishes, as fractions of the height: the ends of the effective length.
_INFLECTIONS = {
    Restraint("pinned", "pinned"): (0.0, 1.0),
    Restraint("fixed", "pinned"): (0.3008, 1.0),
    Restraint("fixed", "fixed"): (0.25, 0.75),
}


def draw_column(values: Values) -> tuple[Sketch, str]:
    restraint, braces = restraint_of(values), _braces(values)
    # A stated mode is part of the question, but its shape may be what is asked for.
    mode = (values.count("mode", 1, HIGHEST_MODE) or 1) if values.solved and restraint else 0
    body = elevation(restraint, braces, mode, HEIGHT)
    sketch = Sketch()
    sketch.place(body.sketch)

    load_name = "P_cr" if "P" not in values and "P_cr" in values and values.solved else "P"
    load = values.label_or_symbol(load_name)
    sketch.text(load, body.load_tail, "n", RED)
    length = values.label("L")
    if length:
        mark_length(sketch, length, HEIGHT)

    brace_height = values.label("L_brace") if len(braces) == 1 else None
    effective = values.label("L_e") if values.known("L_e") else None
    inflections = _effective_span(values, restraint) if effective and mode == 1 and not braces else None
    notes = [
        values.label("K") if values.known("K") and (values.solved or "ends" not in values) else None,
        None if inflections else effective,
        values.found("P_cr") if load_name == "P" else None,
    ]
    notes_x, notes_y = _BESIDE, -HEIGHT / 2
    if brace_height:
        clear = supports.BRACE_LENGTH + supports.HATCH_DEPTH + 2
        upright_dimension(sketch, brace_height, _BESIDE + 2, (18, 0), (clear, -HEIGHT * braces[0]))
        notes_y = -HEIGHT * (1 + braces[0]) / 2 - 8
        notes_x += 10
    if effective and inflections and restraint:
        sketch.place(_inflection_marks(restraint))
        low, high = (-HEIGHT * each for each in inflections)
        upright_dimension(sketch, effective, _BESIDE, (18, low), (24 if high == -HEIGHT else 18, high))
        notes_x, notes_y = _BESIDE + 4.5, (low + high) / 2 + _LINE * (1 + sum(map(bool, notes))) / 2
    stack(sketch, notes, notes_x, notes_y)

    state = " It is drawn buckled." if mode else ""
    labels = listed(load, length, brace_height, effective if inflections else None, *notes)
    return sketch, f"A column {describe(restraint, braces)}, loaded along its axis.{state}{labels}"


def mark_length(sketch: Sketch, label: Math, height: float) -> None:
    upright_dimension(sketch, label, -27, (-18, 0), (-13, -height))


def stack(sketch: Sketch, labels: list[Math | None], x: float, middle: float) -> None:
    """Labels one above another, to the right of `x`."""
    present = [label for label in labels if label]
    for index, label in enumerate(present):
        sketch.text(label, (x, middle + _LINE * (index - (len(present) - 1) / 2)), "e")


def _braces(values: Values) -> tuple[float, ...]:
    if "L_brace" in values and "braces" not in values:
        return (round(values.ratio("L_brace", "L", 0.6, 0.15, 0.85), 2),)
    return even_braces(values)


def _effective_span(values: Values, restraint: Restraint | None) -> tuple[float, float] | None:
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
