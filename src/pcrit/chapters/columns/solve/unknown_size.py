"""The size or length at which a column just carries its load."""

import math
from collections.abc import Callable
from itertools import pairwise

from pcrit.chapters.columns.solve.chain import Chain
from pcrit.chapters.columns.solve.inputs import INPUTS, Column, each_axis
from pcrit.chapters.columns.solve.load_steps import add_steps, carrying, demand
from pcrit.chapters.columns.solve.methods import METHODS
from pcrit.chapters.columns.solve.section_steps import add_section, works_each_axis
from pcrit.chapters.common.shapes import SIZES
from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.math import Math
from pcrit.problems.write_up.root_trials import trials, written_trials
from pcrit.problems.write_up.unsolvable import explain
from pcrit.solver.expression import Expr, Values, names_in
from pcrit.solver.expression_math import typeset
from pcrit.solver.float_compiler import FAILURES, compile_expression
from pcrit.solver.formula import Case, Formula
from pcrit.solver.solution import Solution, Unsolvable
from pcrit.solver.step import Step
from pcrit.units.quantity import Quantity

BY_TRIAL = "by_trial"
FINDABLE = (*SIZES, *each_axis("L", "L_e"), "I", "EI")
# In coherent SI: from a micrometre to ten kilometres, and second moments to match.
_TRIAL_EXPONENTS = range(-6, 5)
_CLOSE_ENOUGH = 1e-14

_CLOSED_FORMS = {
    ("euler", "circle", "d"): ("required_inertia", "circle_for_inertia"),
    ("euler", "square", "a"): ("required_inertia", "square_for_inertia"),
    ("euler", "tube", "t"): ("required_inertia", "tube_wall_for_inertia"),
    ("euler", None, "I"): ("required_inertia",),
    ("euler", None, "EI"): ("required_rigidity",),
    ("johnson", "circle", "d"): ("circle_by_johnson",),
    ("johnson", "square", "a"): ("square_by_johnson",),
    ("rankine", "circle", "d"): (
        "rankine_constant",
        "crushing_area",
        "circle_rankine_linear",
        "circle_rankine_absolute",
        "circle_by_rankine",
    ),
    ("rankine", "square", "a"): (
        "rankine_constant",
        "crushing_area",
        "square_rankine_linear",
        "square_rankine_absolute",
        "square_by_rankine",
    ),
}

Verdict = Callable[[float], bool | None]
"""Whether a column of this size carries the load; None if there can be no such column."""


def require_findable(column: Column, unknown: str, *, needs_load: bool) -> None:
    if unknown not in FINDABLE:
        fix = f"Choose from: {', '.join(FINDABLE)}." if unknown in INPUTS else suggest(unknown, FINDABLE)
        raise PcritError(f"--for finds a size or a length, and {quoted(unknown)} is neither. {fix}")
    if unknown in column.given:
        raise PcritError(f"{column.written(unknown)} is given, and is also to be found. Leave its value out.")
    if needs_load and "P" not in column:
        raise PcritError(f"finding {unknown} needs the load to be carried. Give P, and FS if there is one.")


def add_unknown(chain: Chain, method: str, column: Column, unknown: str) -> None:
    """Add the steps that give the unknown: a formula where there is one, or else the result of a search."""
    found, tried = _search(method, column, unknown)
    law = str(found.get("regime", method))
    if not works_each_axis(column):
        _add_closed_form(chain, law, column, unknown)
    if unknown not in chain:
        variable, size = INPUTS[unknown], found[unknown]
        assert isinstance(size, float)
        number = Expr("number", quantity=Quantity.rounded(size, variable.unit(column.system)))
        sentence = (
            "By trial: work the steps below for values on either side, and compare the strength with "
            "the load. At the value found, the load is just carried."
        )
        chain.add(Step.of(Formula(BY_TRIAL, variable, (Case(number, sentence, derivation=tried),), {})))


def _add_closed_form(chain: Chain, law: str, column: Column, unknown: str) -> None:
    load = {"P": demand(chain), "P_req": demand(chain)}
    formula_ids = _CLOSED_FORMS.get((law, column.shape, unknown), ())
    if (law, unknown) == ("euler", "L"):
        formula_ids = ("critical_length_from_rigidity" if "EI" in column else "critical_length",)
    if formula_ids:
        add_section(chain, column)
        chain.offer_all("required_load", "effective_length")
    for formula_id in formula_ids:
        gives = unknown if formula_id == formula_ids[-1] else None
        chain.offer(formula_id, gives=gives, using=load, shown=False)


def _search(method: str, column: Column, unknown: str) -> tuple[Values, tuple[Math, ...]]:
    """The chain's values where the column only just carries its load, and trials that lead there."""
    chain = Chain([*column.variables, INPUTS[unknown]])
    add_steps(chain, METHODS[method], column)
    carried = carrying(chain, METHODS[method])
    if carried is None or carried.condition is None:
        raise PcritError(f"finding {unknown} needs the area of the section too. Give A.")
    if method == "secant" and "P_yield" not in chain:
        raise PcritError(f"finding {unknown} by the secant formula needs sigma_y, and c or a shape.")
    solution, given, loads = chain.solution(), column.values, names_in(carried.condition)
    if not any(unknown in solution.upstream[name] for name in loads):
        raise PcritError(f"the strength does not depend on {unknown} here, so it cannot be found.")
    demanded, strength = map(compile_expression, carried.condition.args)

    def sides(size: float) -> tuple[float, float] | None:
        try:
            values = solution.evaluate({**given, unknown: size})
            return strength(values), demanded(values)
        except FAILURES:
            return None

    def carries(size: float) -> bool | None:
        return both[0] >= both[1] if (both := sides(size)) else None

    sizes = [10.0 ** (power * (4 if unknown in ("I", "EI") else 1)) for power in _TRIAL_EXPONENTS]
    for low, high in pairwise(sizes):
        if (size := _boundary(carries, low, high)) is not None:
            variable = INPUTS[unknown]
            tried = trials(size, variable.unit(column.system), sides, INPUTS["P"].unit(column.system))
            named = typeset(carried.condition.args[1], lambda name: solution.variables[name].symbol)
            lines = tuple(written_trials(tried, size, variable.symbol, named))
            return solution.evaluate({**given, unknown: size}), lines
    verdicts = set(map(carries, sizes))
    if verdicts == {None}:
        _report_impossible(solution, column, {**given, unknown: 1.0}, loads)
    load = " times ".join(column.written(name) for name in ("P", "FS") if name in column)
    if True in verdicts:
        raise PcritError(f"every possible {unknown} carries {load}, so there is none that only just does.")
    raise PcritError(f"no {unknown} lets the column carry {load}. Change another size, or lower the load.")


def _boundary(carries: Verdict, low: float, high: float) -> float | None:
    """Bisection that also looks inside a span of which only a part is possible, as a thick wall is not."""
    ends = carries(low), carries(high)
    if ends[0] == ends[1]:
        return None
    if high - low < _CLOSE_ENOUGH * high:
        return None if None in ends else low if ends[0] else high
    middle = math.sqrt(low * high)
    return _boundary(carries, low, middle) or _boundary(carries, middle, high)


def _report_impossible(solution: Solution, column: Column, given: Values, wanted: tuple[str, ...]) -> None:
    """The other sizes are at fault, whatever the unknown is."""
    try:
        solution.working(solution.evaluate(given), wanted)
    except Unsolvable as error:
        raise explain(error, solution, column.given, column.system) from None
