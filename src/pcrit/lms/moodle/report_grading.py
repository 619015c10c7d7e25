"""From a Moodle bank and its responses reports to a class's key and answers, to be graded like any other."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Literal

from pcrit.classroom.marks.class_marks import mark_class
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.sheets.submission import Intake, Repeats, ReviewItem, Submission
from pcrit.classroom.sheets.timestamps import time_order
from pcrit.classroom.storage.json_files import compact_json
from pcrit.classroom.storage.key import Key, Paper
from pcrit.classroom.students.file_names import FileNamer
from pcrit.classroom.students.identity import Layout
from pcrit.errors import PcritError, quoted
from pcrit.lms.bank import Bank
from pcrit.lms.moodle.bank_record import ExportedBank
from pcrit.lms.moodle.responses_report import Answered, Attempt, read_responses
from pcrit.phrases import listing

Counting = Repeats | Literal["best"]
"""Which of a student's attempts counts."""
Place = tuple[int, int]
"""A problem of the bank, and how often it has come up before: a Moodle quiz may draw twice from one."""


def class_from_reports(
    exported: ExportedBank, reports: Sequence[Path], layout: Layout, repeats: Counting = "best"
) -> tuple[Key, Intake]:
    attempts: list[Attempt] = []
    notes: list[str] = []
    for report in reports:
        rows, remarks = read_responses(report, exported, layout)
        attempts += rows
        notes += remarks
    counted = list(_counted(attempts, exported.bank, repeats, notes))
    places = sorted({place for attempt in counted for place in _by_place(attempt)})
    if not places:
        raise PcritError(f"no row of {listing([str(report) for report in reports])} can be marked.")
    quiz = _quiz_as_set(exported.bank.quiz, places)
    if places != [(slot.number, 0) for slot in exported.bank.quiz.problems]:
        numbers = ", ".join(str(number) for number, _ in places)
        notes.append(f"The Moodle quiz drew the bank's problems {numbers}. The results number them from 1.")
    namer = FileNamer()
    papers = (
        Paper(each.student, namer.name(each.student.id), _variants(each, places, exported.bank))
        for each in counted
    )
    key = Key(quiz, tuple(papers))
    submissions = tuple(_submission(attempt, places, quiz, notes) for attempt in counted)
    intake = Intake(submissions, tuple(_to_review(attempts)), tuple(notes))
    return key, intake


def _counted(
    attempts: Sequence[Attempt], bank: Bank, repeats: Counting, notes: list[str]
) -> Iterator[Attempt]:
    """One for each student. A finished attempt beats an unfinished one, and answers beat none."""
    by_student = defaultdict(list)
    for attempt in attempts:
        if attempt.student.id:
            by_student[attempt.student.id].append(attempt)
    for student, all_own in by_student.items():
        answered = [each for each in all_own if not each.is_blank]
        own = [each for each in answered if each.finished] or answered or all_own
        if len(own) > 1 and all(each.submitted for each in own):
            own = [own[index] for index in time_order([each.submitted for each in own])]
        if repeats == "best" and len(own) > 1:
            own = sorted(own, key=lambda attempt: _score(attempt, bank))
        chosen = own[0 if repeats == "first" else -1]
        if len(answered) > 1:
            notes.append(
                f"{quoted(student)} has {len(answered)} attempts. The {repeats} counts: {chosen.place}."
            )
        if answered and not chosen.finished:
            notes.append(f"{chosen.place}: the attempt of {quoted(student)} is unfinished, but is marked.")
        yield chosen


def _score(attempt: Attempt, bank: Bank) -> Fraction:
    """By pcrit's marks, since follow-through may lift another attempt above Moodle's best."""
    places = sorted(_by_place(attempt))
    if not places:
        return Fraction(0)
    quiz = _quiz_as_set(bank.quiz, places)
    key = Key(quiz, (Paper(attempt.student, "", _variants(attempt, places, bank)),))
    return mark_class(key, Intake((_submission(attempt, places, quiz, []),))).students[0].score


def _by_place(attempt: Attempt) -> dict[Place, Answered]:
    seen, found = Counter[int](), {}
    for question in attempt.questions:
        number = question.variant.problem
        found[number, seen[number]] = question
        seen[number] += 1
    return found


def _quiz_as_set(quiz: Quiz, places: Sequence[Place]) -> Quiz:
    """With the problems that students met. Moodle asked them for numbers without units."""
    problems = []
    for number, (in_bank, _) in enumerate(places, 1):
        slot = quiz.problems[in_bank - 1]
        parts = tuple(replace(part, label=f"{number}{part.label[-1]}") for part in slot.parts)
        problems.append(
            replace(slot, number=number, parts=parts, rules=replace(slot.rules, require_units=False))
        )
    return replace(quiz, problems=tuple(problems))


def _variants(attempt: Attempt, places: Sequence[Place], bank: Bank) -> str:
    """A paper needs every problem, so the first variant stands in for one that was not met."""
    met = _by_place(attempt)
    variants = (
        met[place].variant if place in met else next(v for v in bank.variants if v.problem == place[0])
        for place in places
    )
    return compact_json([variant.record for variant in variants])


def _submission(attempt: Attempt, places: Sequence[Place], quiz: Quiz, notes: list[str]) -> Submission:
    met, answers, doubts = _by_place(attempt), {}, {}
    for place, slot in zip(places, quiz.problems, strict=True):
        if place not in met:
            if not attempt.is_blank:
                notes.append(
                    f"{attempt.place} has no variant of problem {slot.number}, which counts as blank."
                )
            continue
        for part, text in zip(slot.parts, met[place].texts, strict=True):
            if text:
                answers[part.label] = text
            if met[place].doubt:
                doubts[part.label] = met[place].doubt
    return Submission(attempt.student.id, answers, attempt.submitted, doubts)


def _to_review(attempts: Sequence[Attempt]) -> Iterator[ReviewItem]:
    for attempt in attempts:
        if not attempt.student.id:
            yield ReviewItem("unknown-student", "", f"{attempt.place} was not marked: it names no student.")
        elif attempt.strangers:
            message = f"{attempt.place}: not in the bank, so not marked: {listing(attempt.strangers)}."
            yield ReviewItem("unknown-variant", attempt.student.id, message)
