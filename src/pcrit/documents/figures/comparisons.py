"""Columns side by side."""

from pcrit.documents.figures.column import mark_length
from pcrit.documents.figures.elevation import USUAL_K, describe, elevation, restraint_named
from pcrit.documents.figures.sketch import RED, SMALL_TEXT, Sketch, side_by_side
from pcrit.documents.figures.values import Values, equation, listed
from pcrit.notation.math import Math, number, symbol, upright

_HEIGHT = 96.0
_USUAL_FOUR = ("pinned-pinned", "fixed-free", "fixed-pinned", "fixed-fixed")


def draw_end_conditions(values: Values) -> tuple[Sketch, str]:
    cases = [values.numbered(f"_{n}") for n in range(1, 6) if f"ends_{n}" in values]
    named = [(case.word("ends", USUAL_K) or "", case) for case in cases]
    panels, descriptions = [], []
    for ends, case in named or [(ends, Values({}, values.solved)) for ends in _USUAL_FOUR]:
        restraint = restraint_named(ends)
        body = elevation(restraint, (), int(values.solved), _HEIGHT)
        panel = Sketch()
        panel.place(body.sketch)
        panel.text(symbol("P"), body.load_tail, "n", RED)
        usual_K = equation(symbol("K"), number(f"{USUAL_K[ends]:g}"))
        results = [case.found("K") or usual_K, case.found("P_cr")] if values.solved else []
        _caption(panel, upright(ends.replace("-", "–")), results)
        panels.append(panel)
        descriptions.append(f" One {describe(restraint)}.{listed(*results)}")
    length = values.label("L")
    if length:
        mark_length(panels[0], length, _HEIGHT)
    state = ", each drawn buckled" if values.solved else ""
    return side_by_side(panels, 12), f"Columns side by side{state}.{listed(length)}{''.join(descriptions)}"


def _caption(panel: Sketch, title: Math, lines: list[Math | None]) -> None:
    panel.text(title, (0, 23), "s", size=SMALL_TEXT + 0.5)
    for index, line in enumerate(filter(None, lines)):
        panel.text(line, (0, 36 + 13 * index), "s", size=SMALL_TEXT + 0.5)
    panel.cover(-30, 0, 30, 0)
