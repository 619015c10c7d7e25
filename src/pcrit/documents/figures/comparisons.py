"""Columns side by side."""

from pcrit.documents.figures.column import HEIGHT, mark_length
from pcrit.documents.figures.elevation import (
    USUAL_K,
    describe,
    elevation,
    even_braces,
    restraint_named,
    restraint_of,
)
from pcrit.documents.figures.sketch import RED, SMALL_TEXT, Sketch, side_by_side
from pcrit.documents.figures.values import Values, equation, listed
from pcrit.notation.math import Math, number, row, symbol, upright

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


def draw_two_axes(values: Values) -> tuple[Sketch, str]:
    panels, descriptions = [], []
    for axis in "xy":
        own = values.numbered(f"_{axis}").shown
        shared = (
            {}
            if own.keys() & {"ends", "K"}
            else {name: values.shown[name] for name in ("ends", "K") if name in values}
        )
        case = Values({**shared, **own}, values.solved)
        restraint, braces = restraint_of(case), even_braces(case)
        body = elevation(restraint, braces, int(values.solved), HEIGHT)
        panel = Sketch()
        panel.place(body.sketch)
        panel.text(values.label_or_symbol("P"), body.load_tail, "n", RED)
        K = case.label("K") if case.known("K") and (values.solved or "ends" not in case) else None
        results = [K, *map(case.found, ("L_e", "slenderness", "P_cr"))]
        _caption(panel, row(upright("Buckling about "), symbol(axis)), results)
        panels.append(panel)
        descriptions.append(f" About {axis} it is {describe(restraint, braces)}.{listed(*results)}")
    length = values.label("L")
    if length:
        mark_length(panels[0], length, HEIGHT)
    state = ", drawn buckled in each" if values.solved else ""
    labels = listed(values.label_or_symbol("P"), length)
    return side_by_side(panels, 16), f"Two views of one column{state}.{labels}{''.join(descriptions)}"


def _caption(panel: Sketch, title: Math, lines: list[Math | None]) -> None:
    top = max(panel.bottom + 3, 23)
    panel.text(title, (0, top), "s", size=SMALL_TEXT + 0.5)
    for index, line in enumerate(filter(None, lines)):
        panel.text(line, (0, top + 13 + 13 * index), "s", size=SMALL_TEXT + 0.5)
    panel.cover(-30, 0, 30, 0)
