"""The results for a beam that students know by heart, and use on a beam that they do not fit."""

from collections.abc import Iterator
from functools import cache

from pcrit.grading.causes.kinds import Edit
from pcrit.grading.causes.setting import Setting
from pcrit.solver.expression import Expr, name, names_in, substitute
from pcrit.solver.expression_parser import parse
from pcrit.solver.step import Step
from pcrit.units.unit import FORCE, LENGTH

# For a word in a result's label: the case, its formula and its weight.
_RESULTS = {
    "moment": (
        ("a simply supported beam under a uniform load", "w*L^2/8", 1.2),
        ("a cantilever under a uniform load", "w*L^2/2", 0.5),
        ("a beam with fixed ends under a uniform load", "w*L^2/12", 0.4),
        ("a simply supported beam with a load at midspan", "P*L/4", 0.8),
        ("a cantilever with a load at its tip", "P*L", 0.4),
        ("a beam with fixed ends and a load at midspan", "P*L/8", 0.3),
    ),
    "deflection": (
        ("a simply supported beam under a uniform load", "5*w*L^4/(384*EI)", 0.8),
        ("a cantilever under a uniform load", "w*L^4/(8*EI)", 0.8),
        ("a beam with fixed ends under a uniform load", "w*L^4/(384*EI)", 0.4),
        ("a simply supported beam with a load at midspan", "P*L^3/(48*EI)", 0.8),
        ("a cantilever with a load at its tip", "P*L^3/(3*EI)", 0.8),
    ),
}
_KINDS = {"moment": FORCE.times(LENGTH), "deflection": LENGTH}
_SPREAD = FORCE.over(LENGTH)
_parsed = cache(parse)


def standard_results(setting: Setting, step: Step) -> Iterator[Edit]:
    """Each has the sign of the right value, since such formulas are learnt as sizes."""
    solution, label = setting.solution, step.variable.label.lower()
    is_result = step.name in setting.template.wanted or label.startswith("greatest")
    word = next((word for word, kind in _KINDS.items() if kind == step.variable.type), None)
    span = setting.whole_of("L")
    if not (is_result and span and word and (word in label or "sag" in label)):
        return
    givens = [each for each in solution.given if each in solution.upstream[step.name]]
    ways: list[tuple[dict[str, Expr], float]] = []
    for given in givens:
        load, kind = Expr("call", (name(given),), "abs"), setting.types[given]
        if kind == _SPREAD:
            ways += [({"w": load}, 1.0), ({"P": Expr("*", (load, span))}, 0.4)]
        elif kind == FORCE:
            ways += [({"P": load}, 1.0), ({"w": Expr("/", (load, span))}, 0.6)]
    known = {"L": span, **_rigidity(setting, step)}
    sign = Expr("/", (name(step.name), Expr("call", (name(step.name),), "abs")))
    for place, (case, written, weight) in enumerate(_RESULTS[word], 1):
        for load_as, share in ways:
            if (known | load_as).keys() >= set(names_in(_parsed(written))):
                size = substitute(_parsed(written), known | load_as)
                did, each = f"used the formula for {case}", weight * share / len(ways) * 2
                yield Edit("other-formula", f"standard-{place}", did, each, Expr("*", (sign, size)))


def _rigidity(setting: Setting, step: Step) -> dict[str, Expr]:
    known = setting.solution.upstream[step.name]
    for written in ("EI", "E*I", "E*I_x"):
        if known.issuperset(names_in(expr := _parsed(written))) and setting.dimension(expr) == (1, 2, 0, 0):
            return {"EI": expr}
    return {}
