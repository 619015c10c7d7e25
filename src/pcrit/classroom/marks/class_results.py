"""A class's marks, and each student's."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from functools import cached_property

from pcrit.classroom.homework.best_checks import Effort
from pcrit.classroom.marks.adjustments import (
    Adjustment,
)
from pcrit.classroom.marks.method_marks import MethodMark, ShownWorking
from pcrit.classroom.marks.paper_marks import Numbers
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.scanned.acceptance import SettledPaper
from pcrit.classroom.sheets.submission import ReviewItem
from pcrit.classroom.storage.key import Paper
from pcrit.classroom.students.identity import Student
from pcrit.grading.marks import NOTHING, Mark
from pcrit.phrases import counted


@dataclass(frozen=True, slots=True)
class StudentResult:
    paper: Paper
    answers: Mapping[str, str]
    marks: tuple[Mark, ...]
    """One for each part of the quiz, out of the quiz's own points."""
    score: Fraction
    """The marks, less the penalty, plus the bonus. It means nothing for an absentee."""
    overrides: Mapping[str, str]
    """The instructor's reason, by part label."""
    keys: Numbers
    misses: Numbers
    """The numbers that the student gave, where those were not the key."""
    credits: Mapping[str, str] = field(default_factory=dict)
    """By part label, why the whole class has full marks. They are in `marks` already."""
    bonus: Fraction = NOTHING
    penalty: Fraction = NOTHING
    """For lateness. Never more than the marks."""
    days_late: int = 0
    remarks: tuple[str, ...] = ()
    """Sentences that tell the student of a bonus, or of what lateness did."""
    workings: Mapping[int, ShownWorking] = field(default_factory=dict)
    """By problem number."""
    methods: Mapping[str, MethodMark] = field(default_factory=dict)
    """By part label, the scores that come from working. They are in `marks` already."""
    scanned: SettledPaper | None = None
    notes_on_parts: Mapping[str, str] = field(default_factory=dict)
    """In homework, by part label: which try counts, and what hints cost."""
    answered: datetime | None = None
    """When the answers that count came, if that is known."""
    effort: Effort | None = None
    """In homework."""

    @property
    def student(self) -> Student:
        return self.paper.student

    @property
    def absent(self) -> bool:
        return not self.overrides and not self.scanned and not any(self.answers.values())

    @property
    def waiting(self) -> tuple[str, ...]:
        """The labels of the scanned answers that a person has still to look at."""
        return self.scanned.waiting if self.scanned else ()

    @property
    def method_gain(self) -> Fraction:
        """What the working adds to the marks."""
        return sum((each.gain for each in self.methods.values()), NOTHING)

    @property
    def grade(self) -> Fraction | None:
        """The score, of which an absentee has none, nor anyone with an answer waiting."""
        return None if self.absent or self.waiting else self.score


@dataclass(frozen=True)
class ClassResults:
    quiz: Quiz
    """With the adjustments made."""
    students: tuple[StudentResult, ...]
    review: tuple[ReviewItem, ...] = ()
    notes: tuple[str, ...] = ()
    adjustments: tuple[Adjustment, ...] = ()

    @cached_property
    def marked(self) -> tuple[StudentResult, ...]:
        return tuple(result for result in self.students if result.grade is not None)

    @cached_property
    def waiting(self) -> tuple[StudentResult, ...]:
        return tuple(result for result in self.students if result.waiting)

    @cached_property
    def absentees(self) -> tuple[StudentResult, ...]:
        return tuple(result for result in self.students if result.absent)

    @property
    def waiting_text(self) -> str:
        answers = counted(sum(len(result.waiting) for result in self.waiting), "scanned answer")
        students = counted(len(self.waiting), "student")
        return f"Waiting for review: {answers}. Until then there is no score for {students}."

    def working_behind(self, item: ReviewItem) -> ShownWorking | None:
        """That of the problem which the item is about."""
        own = self._workings.get(item.student)
        return own.get(int(item.part[:-1])) if own and item.part else None

    @cached_property
    def _workings(self) -> dict[str, Mapping[int, ShownWorking]]:
        return {result.student.id: result.workings for result in self.students if result.workings}
