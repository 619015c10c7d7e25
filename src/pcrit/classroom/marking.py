"""Marks a whole class against its key."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from pcrit.classroom.adjustments import Adjustment, Override, adjusted_quiz
from pcrit.classroom.identity import Student
from pcrit.classroom.key import Key, Paper
from pcrit.classroom.quiz import Quiz
from pcrit.classroom.sheets.submission import Intake, ReviewItem, Submission
from pcrit.classroom.workers import Workers
from pcrit.errors import quoted
from pcrit.grading.marking import grade
from pcrit.grading.marks import Mark
from pcrit.problems.problem import Problem
from pcrit.quantities.reading import Unreadable, read_answer

_ZERO = Fraction(0)

Numbers = tuple[float | None, ...]
"""A value in coherent SI, or None, for each part of the quiz."""


@dataclass(frozen=True, slots=True)
class StudentResult:
    paper: Paper
    answers: Mapping[str, str]
    marks: tuple[Mark, ...]
    """One for each part of the quiz, out of the quiz's own points."""
    score: Fraction
    overrides: Mapping[str, str]
    """The instructor's reason, by part label."""
    keys: Numbers
    misses: Numbers
    """The numbers that the student gave, where those were not the key."""

    @property
    def student(self) -> Student:
        return self.paper.student

    @property
    def absent(self) -> bool:
        return not self.overrides and not any(self.answers.values())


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
        return tuple(result for result in self.students if not result.absent)

    @cached_property
    def absentees(self) -> tuple[StudentResult, ...]:
        return tuple(result for result in self.students if result.absent)


def mark_class(
    key: Key, intake: Intake, adjustments: Sequence[Adjustment] = (), workers: Workers | None = None
) -> ClassResults:
    """Every student of the key, in its order, whether or not they handed anything in."""
    quiz = adjusted_quiz(key, adjustments)
    handed_in = {submission.student: submission for submission in intake.submissions}
    overrides = defaultdict[str, dict[str, Override]](dict)
    for adjustment in adjustments:
        if isinstance(adjustment, Override):
            overrides[adjustment.student][adjustment.part] = adjustment
    work = [(p, handed_in.get(p.student.id) or Submission(p.student.id, {})) for p in key.papers]
    outcomes = (workers or Workers()).map("Marking", _mark_paper, quiz, work)
    students, review = [], list(intake.review)
    for (paper, submission), (marks, keys, misses) in zip(work, outcomes, strict=True):
        changed = overrides.get(paper.student.id, {})
        if changed:
            marks = tuple(map(_overridden, marks, map(changed.get, quiz.labels)))
        review += _to_review(quiz, submission, marks, changed)
        score = sum((mark.score for mark in marks if mark.score), _ZERO)
        reasons = {label: override.reason for label, override in changed.items()}
        students.append(StudentResult(paper, submission.answers, marks, score, reasons, keys, misses))
    return ClassResults(quiz, tuple(students), tuple(review), intake.notes, tuple(adjustments))


def _mark_paper(quiz: Quiz, work: tuple[Paper, Submission]) -> tuple[tuple[Mark, ...], Numbers, Numbers]:
    paper, submission = work
    marks: list[Mark] = []
    misses: list[float | None] = []
    problems = paper.problems(quiz)
    for slot, problem in zip(quiz.problems, problems, strict=True):
        # A doubtful cell is kept out, so that no later part follows through from it.
        texts = {
            part.name: "" if part.label in submission.doubts else submission.answers.get(part.label, "")
            for part in slot.parts
        }
        given = grade(problem, texts, slot.rules).parts
        for part, drawn in zip(slot.parts, problem.parts, strict=True):
            mark, miss = _out_of(given[part.name], part.points), None
            if doubt := submission.doubts.get(part.label):
                mark = Mark("unreadable", _ZERO, part.points, "", doubt)
            elif drawn.kind == "numeric" and drawn.unit and mark.verdict in ("incorrect", "follow-through"):
                try:
                    miss = read_answer(texts[part.name], drawn.unit, slot.rules.decimal).value
                except Unreadable:
                    miss = None
            marks.append(mark)
            misses.append(miss)
    return tuple(marks), numeric_keys(problems), tuple(misses)


def numeric_keys(problems: Sequence[Problem]) -> Numbers:
    parts = (part for problem in problems for part in problem.parts)
    return tuple(p.key if p.kind == "numeric" and isinstance(p.key, float) else None for p in parts)


def _out_of(mark: Mark, points: Fraction) -> Mark:
    if mark.points == points:
        return mark
    if not mark.points:  # the template gives this part no points, but the quiz does
        return replace(mark, score=points if mark.verdict == "correct" else _ZERO, points=points)
    return replace(mark, score=_scaled(mark.score, mark.points, points), points=points)


@lru_cache(maxsize=1024)
def _scaled(score: Fraction, out_of: Fraction, points: Fraction) -> Fraction:
    return score * points / out_of


def _overridden(mark: Mark, override: Override | None) -> Mark:
    """A dropped part stays at nothing."""
    return replace(mark, score=min(override.score, mark.points)) if override else mark


def _to_review(
    quiz: Quiz, submission: Submission, marks: Sequence[Mark], overrides: Mapping[str, Override]
) -> Iterator[ReviewItem]:
    for label, mark in zip(quiz.labels, marks, strict=True):
        answer, override = submission.answers.get(label, ""), overrides.get(label)
        if override is None and mark.needs_review and mark.points:
            yield ReviewItem(mark.verdict, submission.student, mark.feedback, label, answer)
        elif override and override.answer not in (None, answer) and mark.points:
            message = (
                f"Your override still stands, but it was made for the answer {quoted(override.answer)}. "
                "Make it again, or undo it."
            )
            yield ReviewItem("changed-answer", submission.student, message, label, answer)
