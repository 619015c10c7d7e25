"""Steps in the form that a textbook gives them, where the chain has what that form needs."""

from dataclasses import replace
from functools import lru_cache
from math import isclose

from pcrit.solver.expression import Values
from pcrit.solver.float_compiler import FAILURES
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step


def as_in_textbooks(solution: Solution, values: Values) -> Solution:
    """A form is taken only if it gives the key's own value, so the page cannot part from the key."""
    agreeing = tuple(step for step in _reworded(solution) if _agrees(step, values))
    return _swapped(solution, agreeing) if agreeing else solution


@lru_cache(maxsize=512)
def _reworded(solution: Solution) -> tuple[Step, ...]:
    known, steps = set(solution.given), []
    for step in solution.steps:
        if textbook := step.formula.textbook:
            case = replace(textbook.case, expression=step.bound(textbook.case.expression))
            if known.issuperset((other := replace(step, cases=(case,))).inputs):
                steps.append(other)
        known.add(step.name)
    return tuple(steps)


@lru_cache(maxsize=512)
def _swapped(solution: Solution, steps: tuple[Step, ...]) -> Solution:
    return solution.swap(*steps)


def _agrees(step: Step, values: Values) -> bool:
    key = values.get(step.name)
    try:
        return isinstance(key, float) and isclose(step.run(values), key)
    except FAILURES:
        return False
