"""The wrong value in a right formula: another of its dimension, its half, or in another unit."""

import re
from collections.abc import Iterator
from itertools import combinations
from math import isclose, pi, tau

from pcrit.grading.causes.kinds import Edit
from pcrit.grading.causes.setting import Setting
from pcrit.grading.causes.trees import places, scaled
from pcrit.solver.expression import Expr, name, names_in, substitute
from pcrit.solver.step import Step
from pcrit.units.unit import LENGTH, NUMBER, TIME, Dimension, working_unit

_PLACE = re.compile(r"distance|radius(?! of)|position|depth of|height of|offset", re.IGNORECASE)
_MOST_RESULTS = 5
"""Of the chain's other results, only this many of the likeliest may stand in for a value."""


def stand_ins(setting: Setting, step: Step, whole: Expr) -> Iterator[Edit]:
    """Each in every place where the name stands, and, where that is several, in each alone."""
    names = [each for each in names_in(whole) if isinstance(setting.types.get(each), Dimension)]
    for right in names:
        puts = [put for node, put, _ in places(whole) if node == name(right)]
        edits = (*_others(setting, step, right), *misread(setting, right), *_distances(setting, right))
        for edit in edits if puts else ():
            yield edit._replace(expr=substitute(whole, {right: edit.expr}))
            if len(puts) > 1 and edit.kind == "wrong-value":
                yield from (edit._replace(expr=put(edit.expr), weight=edit.weight / 2) for put in puts)
    yield from _one_factor_more(setting, step, whole)
    for first, second in combinations(names, 2):
        if edit_of_both := swap(setting, first, second):
            yield edit_of_both._replace(expr=substitute(whole, {first: name(second), second: name(first)}))


def _one_factor_more(setting: Setting, step: Step, whole: Expr) -> Iterator[Edit]:
    """A factor of safety where none belongs, or a length that the result does not depend on."""
    solution = setting.solution
    for given in (each for each in solution.given if each in setting.template.stated):
        kind, is_unused = setting.types[given], given not in solution.upstream[step.name]
        is_tempting = is_unused and step.name in setting.template.wanted
        if whole.op in ("*", "/", "neg") and is_tempting and isinstance(kind, Dimension):
            for op, did in (("*", "multiplied"), ("/", "divided")):
                said = f"{did} by {setting.named(given)}, which does not belong,"
                edit = Edit(
                    "factor-added",
                    given + op.strip("*").replace("/", "-below"),
                    said,
                    0.3 if kind == NUMBER else 0.12,
                    Expr(op, (whole, name(given))),
                )
                yield from setting.in_habits(whole, edit) if kind in (NUMBER, LENGTH) else ()


def _distances(setting: Setting, right: str) -> Iterator[Edit]:
    """A given distance, measured from the other end, or over the whole member."""
    if right not in setting.solution.given or setting.types[right] != LENGTH:
        return
    said, stem = setting.named(right), right.rpartition("_")[0]
    if stem == "L" and right in setting.numbered(stem) and (span := setting.whole_of(stem)):
        yield Edit("wrong-distance", f"{right}-whole", f"used the whole length in place of {said}", 0.5, span)
    if not _PLACE.search(setting.variables[right].label):
        return
    for other in setting.solution.given:
        if other != right and setting.types[other] == LENGTH and likeness(setting, right, other) > 0.1:
            end = scaled(name(other), 0.5) if is_diameter(setting, other) else name(other)
            did = f"measured {said} from the other side"
            yield Edit("wrong-distance", right, did, 0.5, Expr("-", (end, name(right))))


def is_diameter(setting: Setting, value: str) -> bool:
    label = setting.variables[value].label.lower()
    return setting.types[value] == LENGTH and ("diameter" in label or "bore" in label)


def swap(setting: Setting, first: str, second: str) -> Edit | None:
    if setting.types[first] != setting.types[second]:
        return None
    said = f"swapped {setting.named(first)} and {setting.named(second)}"
    weight = likeness(setting, first, second)
    return Edit("values-swapped", "+".join(sorted((first, second))), said, weight, name(second))


def likeness(setting: Setting, right: str, other: str) -> float:
    """How easily one is taken for the other: d_1 for d_2 is, a length for a wall's thickness is not."""
    mine = setting.variables[right]
    if _stem(right) == _stem(other):
        return 1.0
    if mine.type == NUMBER:
        return 0.1
    if mine.type != LENGTH:
        return 0.5
    return 0.5 if _unit(setting, right) == _unit(setting, other) else 0.1


def _stem(text: str) -> str:
    return text.partition("_")[0].lower()


def _unit(setting: Setting, value: str) -> str:
    return setting.variables[value].unit(setting.units).symbol


def other_givens(setting: Setting, right: str) -> Iterator[Edit]:
    template = setting.template
    for other, variable in setting.solution.given.items():
        if other != right and variable.type == setting.types[right]:
            # What the question does not state can still be looked up, as E is for G.
            weight = likeness(setting, right, other) * (1 if other in template.stated else 0.3)
            yield _in_place(setting, right, other, weight)


def _in_place(setting: Setting, right: str, other: str, weight: float) -> Edit:
    said = f"used {setting.named(other)} in place of {setting.named(right)}"
    return Edit("wrong-value", f"{other}-for-{right}", said, weight, name(other))


def _others(setting: Setting, step: Step, right: str) -> Iterator[Edit]:
    solution = setting.solution
    sources = solution.step[right].inputs if right in solution.step else ()
    results = [
        _in_place(setting, right, other.name, 0.7 * likeness(setting, right, other.name))
        for other in solution.steps
        if other.name != right
        and other.variable.type == setting.types[right]
        and step.name not in solution.upstream[other.name]
    ]
    # A value is most easily taken for one that it was worked out from.
    edits = [
        edit._replace(weight=max(edit.weight, 0.8)) if edit.expr.text in sources else edit
        for edit in (*other_givens(setting, right), *results)
    ]
    yield from (edit for edit in edits if edit.expr.text in solution.given)
    worked = (edit for edit in edits if edit.expr.text not in solution.given)
    yield from sorted(worked, key=lambda edit: -edit.weight)[:_MOST_RESULTS]


def misread(setting: Setting, right: str) -> Iterator[Edit]:
    """The value itself, but halved, doubled, with the other sign, or in a unit that does not fit the rest."""
    variable, said, value = setting.variables[right], setting.named(right), name(right)
    label = variable.label.lower()
    if variable.type == LENGTH:
        if is_diameter(setting, right):
            yield Edit(
                "half-or-double", right, f"used the radius in place of {said}", 1.0, scaled(value, 0.5)
            )
            yield Edit(
                "half-or-double", f"{right}-as-radius", f"took {said} for a radius", 1.2, scaled(value, 2)
            )
        elif "radius" in label and "gyration" not in label:
            yield Edit(
                "half-or-double", right, f"used the diameter in place of {said}", 1.2, scaled(value, 2)
            )
        else:
            did = f"mixed up a whole and a half of {said}"
            yield from (
                Edit("half-or-double", right, did, w, scaled(value, f)) for f, w in ((0.5, 0.25), (2, 0.1))
            )
    if right in setting.solution.signed:
        yield Edit("given-sign", right, f"put in {said} with the wrong sign", 0.7, Expr("neg", (value,)))
    if variable.type == TIME.power(-1):
        yield Edit(
            "unconverted",
            f"{right}-turns",
            f"put in {said} in turns, not radians",
            1.0,
            scaled(value, 1 / tau),
        )
        for factor in (60, 1 / 60):
            yield Edit(
                "unconverted",
                f"{right}-minutes",
                f"mixed up minutes and seconds in {said}",
                0.7,
                scaled(value, factor),
            )
    if isinstance(variable.type, Dimension) and not setting.template.symbols:
        shown = variable.unit(setting.units)
        factor = working_unit(variable.type, setting.units).scale / shown.scale
        if isclose(factor, 180 / pi):
            yield Edit(
                "angle-mode", right, f"took the degrees of {said} for radians", 0.6, scaled(value, factor)
            )
        elif not isclose(factor, 1) and shown.text:
            yield Edit(
                "unconverted", right, f"did not convert the unit of {said}", 0.8, scaled(value, factor)
            )
