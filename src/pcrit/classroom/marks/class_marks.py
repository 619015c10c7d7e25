"""Marks a whole class against its key."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from pathlib import Path

from pcrit.answers import Unreadable
from pcrit.classroom.marks.adjustments import (
    Adjustment,
    Bonus,
    Credit,
    Override,
    adjusted_quiz,
    load_adjustments,
    parts_of,
)
from pcrit.classroom.marks.lateness import ClassTerms, Extensions, Terms, lateness, still_true
from pcrit.classroom.marks.method_marks import MethodMark, ShownWorking, checked_workings, with_method_marks
from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.scanned.acceptance import Acceptance, SettledPaper
from pcrit.classroom.scanned.scanned_papers import ScannedPaper, read_scans, scan_notes
from pcrit.classroom.sheets.submission import Intake, ReviewItem, Submission
from pcrit.classroom.sheets.working_labels import is_working
from pcrit.classroom.storage.hand_ins import own_deadlines
from pcrit.classroom.storage.key import Key, Paper
from pcrit.classroom.students.identity import Student
from pcrit.errors import quoted
from pcrit.grading.grader import grade
from pcrit.grading.marks import Mark
from pcrit.phrases import counted, listing
from pcrit.problems.problem import Problem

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
    """The marks, less the penalty, plus the bonus. It means nothing for an absentee."""
    overrides: Mapping[str, str]
    """The instructor's reason, by part label."""
    keys: Numbers
    misses: Numbers
    """The numbers that the student gave, where those were not the key."""
    credits: Mapping[str, str] = field(default_factory=dict)
    """By part label, why the whole class has full marks. They are in `marks` already."""
    bonus: Fraction = _ZERO
    penalty: Fraction = _ZERO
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
        return sum((each.gain for each in self.methods.values()), _ZERO)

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


_Outcome = tuple[tuple[Mark, ...], Numbers, Numbers, dict[int, ShownWorking], dict[str, MethodMark]]


def mark_folder(folder: Path, key: Key, intake: Intake, workers: ProcessPool | None = None) -> ClassResults:
    """With the adjustments, extensions and scans that the quiz's folder holds."""
    extensions = own_deadlines(folder, key.quiz.settings.deadline)
    intake = replace(intake, notes=(*intake.notes, *scan_notes(folder)))
    return mark_class(key, intake, load_adjustments(folder), workers, extensions, read_scans(folder, key))


def mark_class(
    key: Key,
    intake: Intake,
    adjustments: Sequence[Adjustment] = (),
    workers: ProcessPool | None = None,
    extensions: Extensions | None = None,
    scans: Mapping[str, ScannedPaper] | None = None,
) -> ClassResults:
    """Every student of the key, in its order, whether or not they handed anything in."""
    quiz, class_terms = (
        adjusted_quiz(key, adjustments),
        ClassTerms(key.quiz.settings, adjustments, extensions or {}),
    )
    scorer = _Scorer(quiz, adjustments)
    handed_in = {submission.student: submission for submission in intake.submissions}
    settled = Acceptance(quiz, adjustments).settle(key, scans or {}, handed_in)
    handed_in |= {student: each.submission for student, each in settled.items()}
    work = []
    for paper in key.papers:
        submission = handed_in.get(paper.student.id) or Submission(paper.student.id, {})
        terms = class_terms.of(paper.student.id)
        work.append((paper, submission, terms, terms.candidates(submission, quiz.points)))
    rows = [(paper, row) for paper, _, _, candidates in work for row in candidates]
    outcomes = iter(list((workers or ProcessPool()).map("Marking", _mark_paper, quiz, rows)))
    students, review, untimed, passed_over = [], list(intake.review), [], []
    for paper, submission, terms, candidates in work:
        scanned = settled.get(paper.student.id)
        scored = [(scorer.result(paper, row, next(outcomes), terms, scanned), row) for row in candidates]
        result, row = max(scored, key=lambda pair: pair[0].score)
        late = lateness(terms, submission, row, result.penalty)
        students.append(replace(result, remarks=(late.remark, *result.remarks)) if late.remark else result)
        if row is not submission:
            passed_over.append(paper.student.id)
        review += filter(None, [late.item, *(scanned.review() if scanned else ())])
        review += _to_review(quiz, row, result, scorer.overrides(paper.student.id))
        if (
            terms.rule
            and terms.rule.kind != "accept"
            and row.place
            and not row.submitted
            and not result.absent
        ):
            untimed.append(paper.student.id)
    notes = still_true(intake.notes, passed_over)
    if quiz.method_credit and len(students) > 1 and not any(result.workings for result in students):
        notes.append("Method marks are on, but nobody's working was found. A sheet heads it '1 working'.")
    if untimed:
        notes.append(f"The late rule cannot reach {listing(untimed)}, whose rows have no time.")
    return ClassResults(quiz, tuple(students), tuple(review), tuple(notes), tuple(adjustments))


class _Scorer:
    """From marks to a score. Of a credit and an override for one part, the later stands."""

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

    def result(
        self, paper: Paper, row: Submission, outcome: _Outcome, terms: Terms, scanned: SettledPaper | None
    ) -> StudentResult:
        (marks, keys, misses, workings, methods), labels = outcome, self._quiz.labels
        overrides = self.overrides(paper.student.id)
        reasons = {label: override.reason for label, override in overrides.items()}
        if scanned:
            marks, methods = scanned.applied_to(marks, methods)
        result = StudentResult(paper, row.answers, marks, _ZERO, reasons, keys, misses, scanned=scanned)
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
        earned = sum((mark.score for mark in marks if mark.score), _ZERO)
        bonuses = [*self._bonuses[""], *self._bonuses.get(paper.student.id, ())]
        bonus = sum((each.score for each in bonuses), _ZERO)
        penalty = min(terms.penalty(row, self._quiz.points), earned)
        return replace(
            result,
            marks=marks,
            score=earned - penalty + bonus,
            credits=credits,
            bonus=bonus,
            penalty=penalty,
            days_late=terms.days_late(row),
            remarks=tuple(map(_bonus_remark, bonuses)),
            workings=workings,
            methods=methods,
        )


def _bonus_remark(bonus: Bonus) -> str:
    reason = f" ({bonus.reason.rstrip('.')})" if bonus.reason else ""
    return f"Bonus: {counted(bonus.score, 'point')}{reason}."


def _mark_paper(quiz: Quiz, work: tuple[Paper, Submission]) -> _Outcome:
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
            elif drawn.kind.is_number and drawn.unit and mark.verdict in ("incorrect", "follow-through"):
                try:
                    miss = drawn.read(texts[part.name], slot.rules.decimal).value
                except Unreadable:
                    miss = None
            marks.append(mark)
            misses.append(miss)
    workings, methods = {}, dict[str, MethodMark]()
    if any(map(is_working, submission.answers)):
        workings = checked_workings(quiz, problems, submission.answers)
        marks, methods = with_method_marks(quiz, marks, workings)
    return tuple(marks), numeric_keys(problems), tuple(misses), workings, methods


def numeric_keys(problems: Sequence[Problem]) -> Numbers:
    parts = (part for problem in problems for part in problem.parts)
    return tuple(p.key if p.kind.is_number and isinstance(p.key, float) else None for p in parts)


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
    quiz: Quiz, submission: Submission, result: StudentResult, overrides: Mapping[str, Override]
) -> Iterator[ReviewItem]:
    for label, mark in zip(quiz.labels, result.marks, strict=True):
        answer, override = submission.answers.get(label, ""), overrides.get(label)
        if override is None and mark.needs_review and mark.points and label not in result.credits:
            yield ReviewItem(mark.verdict, submission.student, mark.feedback, label, answer)
        elif override and override.answer not in (None, answer) and mark.points:
            message = (
                f"Your override still stands, but it was made for the answer {quoted(override.answer)}. "
                "Make it again, or undo it."
            )
            yield ReviewItem("changed-answer", submission.student, message, label, answer)
