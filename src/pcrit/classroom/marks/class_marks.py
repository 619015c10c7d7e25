"""Marks a whole class against its key."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from pcrit.classroom.homework.best_checks import StudentTries, mark_tries
from pcrit.classroom.homework.tries import Variant
from pcrit.classroom.homework.try_store import read_variants
from pcrit.classroom.marks.adjustments import (
    Adjustment,
    Override,
    adjusted_quiz,
    load_adjustments,
)
from pcrit.classroom.marks.class_results import ClassResults, StudentResult
from pcrit.classroom.marks.lateness import ClassTerms, Extensions, lateness, still_true
from pcrit.classroom.marks.paper_marks import mark_paper
from pcrit.classroom.marks.review_decisions import Retyped, not_yet_seen, retyping_remarks, with_decisions
from pcrit.classroom.marks.scorer import Scorer
from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.scanned.acceptance import Acceptance
from pcrit.classroom.scanned.scanned_papers import ScannedPaper, read_scans, scan_notes
from pcrit.classroom.sheets.submission import Intake, ReviewItem, Submission
from pcrit.classroom.storage.hand_ins import own_deadlines, read_extensions
from pcrit.classroom.storage.key import Key
from pcrit.errors import quoted
from pcrit.phrases import listing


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
    scorer, intake = Scorer(quiz, adjustments), with_decisions(intake, adjustments)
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
