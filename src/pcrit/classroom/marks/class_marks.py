"""Marks a whole class against its key."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from pcrit.classroom.homework.best_checks import Counting, Effort, StudentTries, late_remark, mark_tries
from pcrit.classroom.homework.tries import Variant
from pcrit.classroom.homework.try_store import read_variants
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
from pcrit.classroom.marks.method_marks import MethodMark, ShownWorking
from pcrit.classroom.marks.paper_marks import Numbers, PaperMarks, mark_paper
from pcrit.classroom.marks.review_decisions import Retyped, not_yet_seen, retyping_remarks, with_decisions
from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.scanned.acceptance import Acceptance, SettledPaper
from pcrit.classroom.scanned.scanned_papers import ScannedPaper, read_scans, scan_notes
from pcrit.classroom.sheets.submission import Intake, ReviewItem, Submission
from pcrit.classroom.storage.hand_ins import own_deadlines, read_extensions
from pcrit.classroom.storage.key import Key, Paper
from pcrit.classroom.students.identity import Student
from pcrit.errors import quoted
from pcrit.grading.marks import Mark
from pcrit.phrases import counted, listing

_ZERO = Fraction(0)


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


def mark_folder(
    folder: Path,
    key: Key,
    intake: Intake,
    workers: ProcessPool | None = None,
    adjustments: Sequence[Adjustment] | None = None,
) -> ClassResults:
    """With the adjustments, extensions and scans that the quiz's folder holds, or with other adjustments."""
    adjustments = load_adjustments(folder) if adjustments is None else adjustments
    deadline, scans = key.quiz.settings.deadline, read_scans(folder, key)
    extensions = read_extensions(folder) if key.quiz.is_homework else own_deadlines(folder, deadline)
    intake = replace(intake, notes=(*intake.notes, *scan_notes(folder)))
    return mark_class(key, intake, adjustments, workers, extensions, scans, read_variants(folder, key))


def mark_class(
    key: Key,
    intake: Intake,
    adjustments: Sequence[Adjustment] = (),
    workers: ProcessPool | None = None,
    extensions: Extensions | None = None,
    scans: Mapping[str, ScannedPaper] | None = None,
    variants: Mapping[str, Sequence[Variant]] | None = None,
) -> ClassResults:
    """Every student of the key, in its order, whether or not they handed anything in."""
    quiz, class_terms = (
        adjusted_quiz(key, adjustments),
        ClassTerms(key.quiz.settings, adjustments, extensions or {}),
    )
    scorer, intake = _Scorer(quiz, adjustments), with_decisions(intake, adjustments)
    retyped = [each for each in adjustments if isinstance(each, Retyped)]
    handed_in = {submission.student: submission for submission in intake.submissions}
    settled = Acceptance(quiz, adjustments).settle(key, scans or {}, handed_in)
    handed_in |= {student: each.submission for student, each in settled.items()}
    online = [
        StudentTries(paper, variants[student], class_terms.of(student), scorer.settled(student))
        for paper in key.papers
        if variants and (student := paper.student.id) in variants
    ]
    marked_tries = (workers or ProcessPool()).map("Marking tries", mark_tries, quiz, online) if online else ()
    tried = {each.paper.student.id: marks for each, marks in zip(online, marked_tries, strict=True)}
    work = []
    for paper in key.papers:
        submission = handed_in.get(paper.student.id) or Submission(paper.student.id, {})
        terms = class_terms.of(paper.student.id)
        has_only_tries = not submission.answers and paper.student.id in tried and tried[paper.student.id][0]
        work.append(
            (paper, submission, terms, [] if has_only_tries else terms.candidates(submission, quiz.points))
        )
    rows = [(paper, row) for paper, _, _, candidates in work for row in candidates]
    outcomes = iter(list((workers or ProcessPool()).map("Marking", mark_paper, quiz, rows)))
    students, review, untimed, passed_over = [], list(intake.review), [], []
    for paper, submission, terms, candidates in work:
        scanned = settled.get(paper.student.id)
        scored = [(scorer.result(paper, row, next(outcomes), terms, scanned), row) for row in candidates]
        countings, effort = tried.get(paper.student.id, ([], None))
        # Of a homework's tries and a sheet's row, the better counts.
        scored[:0] = ((scorer.of_tries(each, terms), each.row) for each in countings)
        result, row = max(scored, key=lambda pair: pair[0].score)
        result = replace(result, effort=effort) if effort else result
        late = lateness(terms, submission, row, result.penalty)
        remarks = (*filter(None, [late.remark]), *retyping_remarks(row, retyped))
        students.append(replace(result, remarks=(*remarks, *result.remarks)) if remarks else result)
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
    return ClassResults(
        quiz, tuple(students), not_yet_seen(review, adjustments), tuple(notes), tuple(adjustments)
    )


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
