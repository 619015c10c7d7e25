"""Recognises a problem whose solution would give away an answer to a quiz."""

from collections.abc import Iterable
from typing import NamedTuple

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.quizzes.reserved_variants import Results, is_unvarying, results_of, rounded
from pcrit.classroom.storage.key import Key, Paper
from pcrit.problems.problem import Problem
from pcrit.templates import FIND_ERROR
from pcrit.templates.template import Template


class _Member(NamedTuple):
    family: str
    givens: frozenset[object]
    """The values of those that its answers rest on."""
    named: frozenset[tuple[str, object]]
    """The same and one of its answers, each with its name."""


class LeakGuard:
    """One thread may add to it while others ask."""

    def __init__(self, key: Key | None = None, problems: Iterable[Problem] = ()) -> None:
        """It guards every paper of a quiz, and any other problems that are still to be answered."""
        self._wanted: dict[str, frozenset[tuple[str, ...]]] = {}
        """By family, the names of the results that each of its structures asks for."""
        self._results: set[tuple[str, Results]] = set()
        self._by_answer: dict[object, list[_Member]] = {}
        self._unvarying: set[str] = set()
        for problem in problems:
            self.add(problem)
        if key:
            self._unvarying |= {_family(s.template) for s in key.quiz.problems if is_unvarying(s.template)}
            self.add_papers(key.quiz, key.papers)

    def gives_away(self, problem: Problem) -> bool:
        """True for some paper's own problem, and for another template that works out the same member."""
        family = _family(problem.template)
        if family in self._unvarying:
            return True
        named = {name: rounded(value) for name, value in problem.values.items()}
        for names in self._wanted.get(family, ()):
            if (family, tuple((name, named.get(name)) for name in names)) in self._results:
                return True
        values = set(named.values())
        members = (member for value in values for member in self._by_answer.get(value, ()))
        # Within a family, the same numbers in other places make another problem.
        return any(
            each.named <= named.items() if each.family == family else each.givens <= values
            for each in members
        )

    def add_papers(self, quiz: Quiz, papers: Iterable[Paper]) -> None:
        for paper in {paper.variants: paper for paper in papers}.values():
            for problem in paper.problems(quiz):
                self.add(problem)

    def add(self, problem: Problem) -> None:
        template, values, family = problem.template, problem.values, _family(problem.template)
        if is_unvarying(template):
            self._unvarying.add(family)
        self._wanted[family] = self._wanted.get(family, frozenset()) | {template.wanted}
        self._results.add((family, results_of(problem)))
        used = template.solution.working(values, template.wanted)
        givens = {n: rounded(values[n]) for n in problem.given if n in used and isinstance(values[n], float)}
        # One number, or an answer that only repeats a given, turns up by chance all over a chapter.
        for part in problem.parts if len(givens) > 1 else ():
            is_quantity = part.unit and part.unit.symbol and isinstance(part.key, float)
            if is_quantity and rounded(part.key) not in givens.values():
                named = {**givens, part.spec.target or part.name: rounded(part.key)}
                member = _Member(family, frozenset(givens.values()), frozenset(named.items()))
                if member not in (members := self._by_answer.setdefault(rounded(part.key), [])):
                    members.append(member)


def _family(template: Template) -> str:
    return template.id.removeprefix(FIND_ERROR)
