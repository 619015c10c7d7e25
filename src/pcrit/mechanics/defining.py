"""A short way to write the library's formulas."""

from collections.abc import Iterable

from pcrit.mechanics.variables import VARIABLES
from pcrit.solver.defining import case, define
from pcrit.solver.formula import Case, Check, Formula, Mistake, Need


def formula(
    formula_id: str,
    written: str,
    sentence: str = "",
    *mistakes: Mistake,
    cases: Iterable[Case] = (),
    needs: Iterable[Need] = (),
    routes: Iterable[str] = (),
    checks: Iterable[Check] = (),
) -> Formula:
    """`written` is 'result = expression', or the result's name alone where there are `cases`."""
    result, _, expression = written.partition(" = ")
    branches = (case(None, expression, sentence),) if expression else cases
    return define(
        formula_id,
        VARIABLES[result],
        branches,
        VARIABLES,
        mistakes=mistakes,
        needs=needs,
        routes=routes,
        checks=checks,
    )
