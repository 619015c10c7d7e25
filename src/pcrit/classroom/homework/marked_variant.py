"""One variant with the marks of its checks, and what its student may still do with it."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from pcrit.classroom.homework.tries import Check, Variant
from pcrit.classroom.marks.paper_marks import PaperMarks, mark_problem
from pcrit.classroom.marks.remembered_marks import Memory
from pcrit.classroom.quizzes.quiz import Quiz, QuizProblem
from pcrit.classroom.sheets.submission import Submission
from pcrit.classroom.sheets.working_labels import working_label
from pcrit.grading.marks import NOTHING, Mark
from pcrit.problems.problem import Problem

OUTDATED = "It followed from an answer that you have since changed."
_MARKS = Memory()


@dataclass(frozen=True)
class MarkedCheck:
    check: Check
    answers: dict[str, str]
    """By label, with the working."""
    paper_marks: PaperMarks
    """Less the cost of hints."""
    hint_costs: dict[str, Fraction]
    """By label."""

    @property
    def marks(self) -> tuple[Mark, ...]:
        return self.paper_marks.marks

    @cached_property
    def score(self) -> Fraction:
        return sum((mark.score for mark in self.marks), NOTHING)


@dataclass(frozen=True)
class MarkedVariant:
    """Parts go by their names."""

    quiz: Quiz
    """With the adjustments made."""
    variant: Variant

    @property
    def slot(self) -> QuizProblem:
        return self.quiz.problems[self.variant.problem - 1]

    @cached_property
    def problem(self) -> Problem:
        return self.variant.drawn(self.slot)

    @cached_property
    def checks(self) -> list[MarkedCheck]:
        return list(map(self.marked, self.variant.checks))

    def marked(self, check: Check) -> MarkedCheck:
        """It is marked just as the same answers would be in a quiz. Then each hint takes its share off."""
        answers, found = self._as_in_a_quiz(check)
        marks, costs, methods = [], {}, dict(found.methods)
        for part, mark in zip(self.slot.parts, found.marks, strict=True):
            if mark.verdict == "incorrect" and (part.name, check.answers[part.name]) in self._followed:
                # Any cause that fits it now does so by chance.
                mark = replace(mark, feedback=OUTDATED, mistakes=())
            cost = min(mark.score, check.hints.get(part.name, 0) * self.hint_cost(part.name))
            marks.append(replace(mark, score=mark.score - cost) if cost else mark)
            if cost:
                costs[part.label] = cost
            if cost and (method := methods.get(part.label)):
                methods[part.label] = replace(method, gain=min(method.gain, mark.score - cost))
        return MarkedCheck(check, answers, found._replace(marks=tuple(marks), methods=methods), costs)

    def _as_in_a_quiz(self, check: Check) -> tuple[dict[str, str], PaperMarks]:
        slot, credit = self.slot, self.quiz.method_credit
        answers = {part.label: check.answers[part.name] for part in slot.parts if part.name in check.answers}
        answers |= {working_label(slot.number): check.working} if check.working else {}
        return answers, _MARKS.recall(
            slot.template,
            (slot.rules, slot.parts, credit, self.variant.record, answers),
            lambda: mark_problem(slot, self.problem, Submission("", answers), credit),
        )

    @cached_property
    def _followed(self) -> set[tuple[str, str]]:
        """Each part and answer that some check found to follow through."""
        return {
            (part.name, check.answers[part.name])
            for check in self.variant.checks
            for part, mark in zip(self.slot.parts, self._as_in_a_quiz(check)[1].marks, strict=True)
            if mark.verdict == "follow-through"
        }

    def mark(self, check: MarkedCheck, part: str) -> Mark:
        return check.marks[self._places[part]]

    def tried(self, part: str) -> list[tuple[Check, Mark]]:
        """Each try at the part, with the check that it was made in and its mark there."""
        first: dict[str, tuple[Check, Mark]] = {}
        for each in self.checks:
            if part in each.check.answers:
                first.setdefault(each.check.answers[part], (each.check, self.mark(each, part)))
        return list(first.values())

    def hint_cost(self, part: str) -> Fraction:
        return self.quiz.homework.hint_cost * self.slot.parts[self._places[part]].points

    def rank(self, check: MarkedCheck, settled: Collection[str] = ()) -> tuple[Fraction, int]:
        """The best check counts. `settled` are the labels whose score the instructor has set."""
        pairs = zip(self.slot.parts, check.marks, strict=True)
        score = sum((mark.score for part, mark in pairs if part.label not in settled), NOTHING)
        return score, sum(mark.verdict == "correct" for mark in check.marks)

    @property
    def score(self) -> Fraction:
        return max((check.score for check in self.checks), default=NOTHING)

    @cached_property
    def right(self) -> dict[str, str]:
        """The answers that are right. After a regrade, one may be older than the last try."""
        return {
            part: text
            for each in self.checks
            for part, text in each.check.answers.items()
            if self.mark(each, part).verdict == "correct"
        }

    @property
    def standing(self) -> dict[str, str]:
        """The answers that the next check starts from."""
        return {**(self.variant.checks[-1].answers if self.variant.checks else {}), **self.right}

    def tries(self, part: str) -> int:
        """Where one option is picked, the last that is left is not there for the taking."""
        drawn, allowed = self.problem.parts[self._places[part]], self.quiz.homework.tries
        is_one_pick = drawn.options and drawn.kind.cardinality == "single"
        return min(allowed, max(len(drawn.options) - 1, 1)) if is_one_pick else allowed

    def tries_left(self, part: str) -> int:
        return max(self.tries(part) - len(self.variant.tries_at(part)), 0)

    @cached_property
    def open_parts(self) -> list[str]:
        names = () if self.variant.revealed else self._places
        return [name for name in names if name not in self.right and self.tries_left(name)]

    @property
    def is_solved(self) -> bool:
        return len(self.right) == len(self._places)

    @cached_property
    def _places(self) -> dict[str, int]:
        return {part.name: place for place, part in enumerate(self.slot.parts)}
