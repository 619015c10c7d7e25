"""Turns one student's marks into a score, with the instructor's adjustments and any penalty."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from pcrit.classroom.homework.best_checks import Counting, late_remark
from pcrit.classroom.marks.adjustments import (
    Adjustment,
    Bonus,
    Credit,
    Override,
    parts_of,
)
from pcrit.classroom.marks.class_results import StudentResult
from pcrit.classroom.marks.lateness import Terms
from pcrit.classroom.marks.paper_marks import PaperMarks
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.scanned.acceptance import SettledPaper
from pcrit.classroom.sheets.submission import Submission
from pcrit.classroom.storage.key import Paper
from pcrit.grading.marks import NOTHING, Mark
from pcrit.phrases import counted


class Scorer:
    """Of a credit and an override for one part, the later stands."""

    def __init__(self, quiz: Quiz, adjustments: Sequence[Adjustment]) -> None:
        self._quiz = quiz
        self._overrides = defaultdict[str, dict[str, Override]](dict)
        self._bonuses = defaultdict[str, list[Bonus]](list)
        self._credits: dict[str, str] = {}
        for each in adjustments:
            if isinstance(each, Override):
                self._overrides[each.student][each.part] = each
            elif isinstance(each, Bonus):
                self._bonuses[each.student].append(each)
            elif isinstance(each, Credit):
                for part in parts_of(quiz, each.target):
                    self._credits[part.label] = each.reason or "Everyone has full marks for this part."
                    for own in self._overrides.values():
                        if part.label in own:
                            own[part.label] = replace(
                                own[part.label],
                                score=part.points,
                                reason=self._credits[part.label],
                                answer=None,
                            )

    def overrides(self, student: str) -> Mapping[str, Override]:
        return self._overrides.get(student, {})

    def settled(self, student: str) -> list[str]:
        return sorted({*self._credits, *self.overrides(student)})

    def of_tries(self, counting: Counting, terms: Terms) -> StudentResult:
        result = self.result(counting.paper, counting.row, counting.marks, terms, None)
        remarks = filter(None, (late_remark(terms, counting, result.penalty), *result.remarks))
        return replace(result, remarks=tuple(remarks), notes_on_parts=counting.notes)

    def result(
        self, paper: Paper, row: Submission, outcome: PaperMarks, terms: Terms, scanned: SettledPaper | None
    ) -> StudentResult:
        (marks, keys, misses, workings, methods), labels = outcome, self._quiz.labels
        overrides = self.overrides(paper.student.id)
        reasons = {label: override.reason for label, override in overrides.items()}
        if scanned:
            marks, methods = scanned.applied_to(marks, methods)
        result = StudentResult(paper, row.answers, marks, NOTHING, reasons, keys, misses, scanned=scanned)
        if result.absent:
            return result
        credits = {label: reason for label, reason in self._credits.items() if label not in overrides}
        if overrides or credits:
            methods = {label: each for label, each in methods.items() if label not in reasons | credits}
            marks = tuple(
                replace(mark, score=mark.points)
                if label in credits
                else _overridden(mark, overrides.get(label))
                for label, mark in zip(labels, marks, strict=True)
            )
        earned = sum((mark.score for mark in marks if mark.score), NOTHING)
        bonuses = [*self._bonuses[""], *self._bonuses.get(paper.student.id, ())]
        bonus = sum((each.score for each in bonuses), NOTHING)
        penalty = min(terms.penalty(row, self._quiz.points), earned)
        return replace(
            result,
            marks=marks,
            score=earned - penalty + bonus,
            credits=credits,
            bonus=bonus,
            penalty=penalty,
            answered=row.time if row.time and row.time.tzinfo else None,
            days_late=terms.days_late(row),
            remarks=tuple(map(_bonus_remark, bonuses)),
            workings=workings,
            methods=methods,
        )


def _bonus_remark(bonus: Bonus) -> str:
    reason = f" ({bonus.reason.rstrip('.')})" if bonus.reason else ""
    return f"Bonus: {counted(bonus.score, 'point')}{reason}."


def _overridden(mark: Mark, override: Override | None) -> Mark:
    """A dropped part stays at nothing."""
    return replace(mark, score=min(override.score, mark.points)) if override else mark
