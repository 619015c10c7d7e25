"""Formulas that are taken for one another: a section's properties, a chapter's own, and a formula's cases."""

from collections.abc import Iterator
from functools import cache

from pcrit.grading.causes.kinds import Edit
from pcrit.grading.causes.setting import Setting, in_a_sentence
from pcrit.grading.causes.trees import binding, places
from pcrit.solver.expression import Expr, name, names_in, substitute
from pcrit.solver.expression_parser import parse
from pcrit.solver.formula import Formula
from pcrit.solver.step import Step

# In each family, the likeness of one to another falls with the distance between them.
_FAMILIES = (
    {
        "circumference": "pi*d",
        "area": "pi*d^2/4",
        "section modulus": "pi*d^3/32",
        "second moment of area": "pi*d^4/64",
        "polar moment": "pi*d^4/32",
        "polar section modulus": "pi*d^3/16",
    },
    {
        "area": "pi*(D^2 - d^2)/4",
        "section modulus": "pi*(D^4 - d^4)/(32*D)",
        "second moment of area": "pi*(D^4 - d^4)/64",
        "polar moment": "pi*(D^4 - d^4)/32",
        "polar section modulus": "pi*(D^4 - d^4)/(16*D)",
    },
    {"area": "pi*(D^2 - d^2)/4", "area of a very thin ring": "pi*D*(D - d)/2"},
    {"second moment of area": "pi*(D^4 - d^4)/64", "second moment of a very thin ring": "pi*D^3*(D - d)/16"},
    {"polar moment": "pi*(D^4 - d^4)/32", "polar moment of a very thin ring": "pi*D^3*(D - d)/8"},
    {
        "section modulus": "b*h^2/6",
        "second moment of area": "b*h^3/12",
        "second moment about an edge": "b*h^3/3",
    },
    {"section modulus": "a^3/6", "second moment of area": "a^4/12", "second moment about an edge": "a^4/3"},
    {"area of a square": "d^2", "area": "pi*d^2/4"},
    {"second moment of a square": "d^4/12", "second moment of area": "pi*d^4/64"},
)
# The same value as people also write it, where their mistakes then differ.
_OTHER_WAYS = (
    (
        "(b*h^3 - (b - w)*(h - 2*t)^3)/12",
        "w*(h - 2*t)^3/12 + 2*(b*t^3/12 + b*t*(h/2 - t/2)^2)",
    ),
    ("pi*t*(D - t)", "pi*(D^2 - (D - 2*t)^2)/4"),
)
_parsed = cache(parse)


def other_ways(whole: Expr) -> Iterator[Expr]:
    for pattern, other in _OTHER_WAYS:
        if (found := binding(_parsed(pattern), whole)) is not None:
            yield substitute(_parsed(other), found)


def neighbours(setting: Setting, step: Step, whole: Expr) -> Iterator[Edit]:
    yield from _look_alikes(setting, whole)
    for place, case in enumerate(step.cases):
        if case.expression != whole and not case.quiet and names_in(case.expression):
            yield Edit(
                "other-formula",
                f"case-{place + 1}",
                "used the formula for another case",
                0.8,
                case.expression,
            )
    found = [
        (f, expr)
        for f in setting.template.chapter.theory.formulas.values()
        if (expr := _bound(setting, step, f, whole))
    ]
    for formula, expr in found:
        is_namesake = formula.result.name == step.formula.result.name
        title = (
            f"the {formula.id.replace('_', ' ')}"
            if is_namesake
            else in_a_sentence(formula.result.label or formula.id)
        )
        yield Edit(
            "other-formula",
            formula.id,
            f"used the formula for {title}",
            min(0.6 if is_namesake else 0.3, 2 / len(found)),
            expr,
        )


def _look_alikes(setting: Setting, whole: Expr) -> Iterator[Edit]:
    for node, put, parent in places(whole):
        for family in _FAMILIES if node.op == "/" or (node.op == "^" and not parent) else ():
            for place, pattern in enumerate(family.values()):
                if (found := binding(_parsed(pattern), node)) is None:
                    continue
                for distance, (title, other) in enumerate(family.items(), -place):
                    if distance and found.keys() >= set(names_in(_parsed(other))):
                        said, expr = f"used the formula for the {title}", substitute(_parsed(other), found)
                        edit = Edit("other-formula", title.replace(" ", "-"), said, 1.2 / distance**2, expr)
                        yield from (e._replace(expr=put(e.expr)) for e in setting.in_habits(node, edit))


def _bound(setting: Setting, step: Step, formula: Formula, whole: Expr) -> Expr | None:
    """Another formula of the chapter in this step's names, if it is a namesake or shares most of them."""
    if formula.id == step.formula.id or formula.result.type != step.variable.type or len(formula.cases) > 1:
        return None
    solution, ending = setting.solution, step.name.removeprefix(step.formula.result.name)
    named = {local: local + ending if local + ending in solution.types else local for local in formula.inputs}
    actuals = {local: step.binding.get(local, named[local]) for local in formula.inputs}
    for local, actual in actuals.items():
        if solution.types.get(actual) != formula.types.get(local) or step.name in solution.upstream[actual]:
            return None
    shared = set(actuals.values()) & set(names_in(whole))
    expr = substitute(formula.cases[0].expression, {local: name(actual) for local, actual in actuals.items()})
    is_near = formula.result.name == step.formula.result.name or (shared and 2 * len(shared) >= len(actuals))
    return expr if is_near and expr != whole and expr.args else None
