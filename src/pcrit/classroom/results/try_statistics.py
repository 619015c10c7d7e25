"""How much work each part of a homework took. Best scores alone would make every part look easy."""

from collections.abc import Iterator
from dataclasses import dataclass

from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.quizzes.quiz import QuizProblem


@dataclass(frozen=True)
class PartTries:
    label: str
    students: int
    """Who tried it."""
    right_at_once: int
    tries: int
    hints: int


@dataclass(frozen=True)
class TryStatistics:
    problem: QuizProblem
    started_again: int
    """Students who took new numbers."""
    parts: list[PartTries]


def try_statistics(results: ClassResults) -> Iterator[TryStatistics]:
    efforts = [result.effort for result in results.students if result.effort]
    for problem in results.quiz.problems:
        parts = [
            PartTries(
                part.label,
                len(tried),
                sum(part.label in each.right_at_once for each in tried),
                sum(each.tries[part.label] for each in tried),
                sum(each.hints.get(part.label, 0) for each in tried),
            )
            for part in problem.parts
            if (tried := [each for each in efforts if each.tries.get(part.label)])
        ]
        if parts:
            yield TryStatistics(
                problem, sum(each.variants.get(problem.number, 0) > 1 for each in efforts), parts
            )
