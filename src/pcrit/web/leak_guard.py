"""Recognises a problem whose solution would give away an answer to a quiz."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from pcrit.classroom.storage.key import Key
from pcrit.problems.problem import Problem
from pcrit.templates import FIND_ERROR
from pcrit.templates.template import Template


class _Variant(NamedTuple):
    givens: frozenset[object]
    """The values of those that its answers rest on."""
    answers: frozenset[object]


class LeakGuard:
    def __init__(self, key: Key | None = None, problems: Iterable[Problem] = ()) -> None:
        """It guards every paper of a quiz, and any other problems that are still to be answered."""
        self._wanted = defaultdict[str, set[tuple[tuple[str, object], ...]]](set)
        self._variants: set[_Variant] = set()
        self._unvarying: set[str] = set()
        for problem in problems:
            self._unvarying |= {_family(problem.template)} if _is_unvarying(problem.template) else set()
            self._add(problem)
        if key is None:
            return
        self._unvarying |= {_family(s.template) for s in key.quiz.problems if _is_unvarying(s.template)}
        for paper in {paper.variants: paper for paper in key.papers}.values():
            for problem in paper.problems(key.quiz):
                self._add(problem)

    def gives_away(self, problem: Problem) -> bool:
        """True for some paper's own problem, and for another template that works out the same member."""
        family = _family(problem.template)
        if family in self._unvarying:
            return True
        named = {(name, _rounded(value)) for name, value in problem.values.items()}
        if any(map(named.issuperset, self._wanted.get(family, ()))):
            return True
        values = {value for _, value in named}
        return any(each.givens <= values and not each.answers.isdisjoint(values) for each in self._variants)

    def _add(self, problem: Problem) -> None:
        template, values = problem.template, problem.values
        self._wanted[_family(template)].add(tuple((name, _rounded(values[name])) for name in template.wanted))
        used = template.solution.working(values, template.wanted)
        answers = (part.key for part in problem.parts if part.unit and part.unit.symbol)
        givens = (values[name] for name in problem.given if name in used)
        self._variants.add(_Variant(_numbers(givens), _numbers(answers)))


def _family(template: Template) -> str:
    return template.id.removeprefix(FIND_ERROR)


def _is_unvarying(template: Template) -> bool:
    """A formula, or a fact to recall, is the same whatever numbers are drawn."""
    return any(part.kind.is_symbolic or (part.options and not part.reads) for part in template.parts)


def _numbers(values: Iterable[object]) -> frozenset[object]:
    return frozenset(_rounded(value) for value in values if isinstance(value, float))


def _rounded(value: object) -> object:
    """Two routes to one number differ in its last bits."""
    return f"{value:.7e}" if isinstance(value, float) else value
