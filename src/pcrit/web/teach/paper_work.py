"""The jobs that make papers and banks."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from pcrit.classroom.course.confinement import load_course_quiz
from pcrit.classroom.course.course_record import CourseRecord
from pcrit.classroom.course.extra_time import give_extra_time
from pcrit.classroom.papers.class_set import add_students, generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.students.identity import Student
from pcrit.lms.bank import draw_bank
from pcrit.lms.bank_export import export_advice, export_bank
from pcrit.phrases import counted, listing


@dataclass(frozen=True)
class PaperOrder:
    root: Path
    file: Path
    folder: Path
    students: Sequence[Student]
    record: CourseRecord
    to_print: bool
    base_url: str
    """For the links on the papers, unless the quiz file has its own."""
    replaces: bool


def make_papers(order: PaperOrder, printing: PrintSettings) -> str:
    quiz = choose_quiz(load_course_quiz(order.root, order.file))
    quiz = replace(quiz, settings=replace(quiz.settings, base_url=quiz.settings.base_url or order.base_url))
    # Typst is the quicker engine, and needs nothing else installed.
    printing = replace(printing, engine="typst", formats=None if order.to_print else ())
    key = generate(
        quiz, order.students, order.folder, printing, order.replaces, large_type=_large(order.record)
    )
    give_extra_time(order.folder, quiz.settings.deadline, order.record.accommodations)
    if picks := [each.title for each in quiz.problems if each.picked]:
        printing.notify(f"Picked: {listing(picks)}.")
    size = f"{counted(len(quiz.problems), 'problem')} and {counted(quiz.points, 'point')}"
    if not key.papers:
        return f"It is ready, with {size}. Each student's paper is made at their first launch."
    if quiz.is_homework:
        return f"The homework is open to {counted(len(key.papers), 'student')}, with {size}."
    return f"Made {counted(len(key.papers), 'paper')}, each of {size}."


def add_papers(
    folder: Path, students: Sequence[Student], record: CourseRecord, printing: PrintSettings
) -> str:
    added = add_students(folder, students, printing, large_type=_large(record))
    if not added:
        return "Everyone named has a paper already."
    return f"Made {counted(len(added), 'more paper')}: {listing([paper.student.label for paper in added])}."


def _large(record: CourseRecord) -> set[str]:
    return {student for student, each in record.accommodations.items() if each.large_type}


def make_bank(root: Path, file: Path, target: str, variants: int, path: Path, printing: PrintSettings) -> str:
    quiz = choose_quiz(load_course_quiz(root, file))
    try:
        notes = export_bank(draw_bank(quiz, variants), target, path, printing.workers)
    finally:
        with suppress(OSError):  # A first bank that is stopped leaves no empty folder.
            path.parent.rmdir()
    for note in filter(None, (*notes, export_advice(quiz, target))):
        printing.notify(note)
    return (
        f"Made {path.name}, with {counted(variants, 'variant')} of {counted(len(quiz.problems), 'problem')}."
    )
