"""Fonts and formulas are prepared on first use, and the first visitor should not wait for that."""

from collections.abc import Iterable

from pcrit.problems.problem import Problem
from pcrit.problems.write_up.builder import write_up
from pcrit.web.problem_view import problem_view


def warm_up(problems: Iterable[Problem]) -> None:
    for problem in problems:
        problem_view(problem, write_up(problem), {})
