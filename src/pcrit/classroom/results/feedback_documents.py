"""Each student's marked answers, with their own worked solution."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from pcrit.classroom.marks.class_results import ClassResults, StudentResult
from pcrit.classroom.marks.method_marks import ShownWorking
from pcrit.classroom.papers.printer import Printer, PrintSettings
from pcrit.classroom.papers.student_paper import handout_of
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.scanned.page_pictures import as_jpeg
from pcrit.documents.handout import Handout, PartFeedback, ScannedPage, WorkingLine
from pcrit.grading.student_working.results import MAX_CHARACTERS, lines_of
from pcrit.phrases import listing

MOST_BY_DEFAULT = 500
_BY_GRADER = "Set by the grader, from your paper."


def feedback_sheet(quiz: Quiz, result: StudentResult) -> Handout:
    """`quiz` is the results' own, in which a dropped part is worth nothing."""
    marks = dict(zip(quiz.labels, result.marks, strict=True))
    feedback = tuple(
        {
            part.name: PartFeedback(
                result.answers.get(part.label, ""),
                mark.read_as,
                mark.verdict,
                mark.score,
                mark.points,
                mark.feedback,
                _why_changed(result, part.label),
                result.methods[part.label].describe() if part.label in result.methods else "",
                result.scanned.standings[part.label].comment if result.scanned else "",
                result.notes_on_parts.get(part.label, ""),
            )
            for part in problem.parts
            if (mark := marks[part.label]).points
        }
        for problem in quiz.problems
    )
    sheet = handout_of(quiz, result.paper, result.paper.problems(quiz))
    workings = {number: working_lines(each) for number, each in result.workings.items()}
    remarks = result.remarks
    if result.waiting:
        remarks = (
            f"This is not your final score: somebody has still to look at {listing(result.waiting)}.",
            *remarks,
        )
    return replace(
        sheet,
        feedback=feedback,
        score=result.score,
        remarks=remarks,
        workings=workings,
        scanned_pages=tuple(_own_pages(result)),
    )


def _why_changed(result: StudentResult, label: str) -> str:
    standing = result.scanned and result.scanned.standings[label]
    by_grader = _BY_GRADER if standing and standing.text and standing.score is not None else ""
    return result.overrides.get(label) or result.credits.get(label) or by_grader


def _own_pages(result: StudentResult) -> Iterator[ScannedPage]:
    for page in result.scanned.pages if result.scanned else ():
        yield ScannedPage(as_jpeg(page.path), page.title)


def working_lines(working: ShownWorking) -> tuple[WorkingLine, ...]:
    """As far as they were read. An empty line keeps its number, but takes no room."""
    return tuple(
        WorkingLine(line.line, text[:MAX_CHARACTERS], line.status, line.feedback)
        for text, line in zip(lines_of(working.text), working.checked.lines, strict=False)
        if text.strip() or line.feedback
    )


def write_feedback(results: ClassResults, folder: Path, printing: PrintSettings) -> None:
    present = (*results.marked, *results.waiting)
    too_many = len(present) > MOST_BY_DEFAULT
    if too_many and printing.formats is None:
        printing.notify(
            f"Feedback sheets are left out for a class of over {MOST_BY_DEFAULT}, to save time and disk "
            "space. Add --feedback html or --feedback pdf to write them."
        )
    students = [result.student for result in present]
    printer = printing.printer(folder, results.quiz, students, () if too_many else ("html",))
    if printer.formats:
        folder.mkdir()
        job, slow = partial(_write, printer), "pdf" in printer.formats
        list(printing.workers.map("Writing feedback", job, results.quiz, present, slow))


def _write(printer: Printer, quiz: Quiz, result: StudentResult) -> None:
    printer.write(feedback_sheet(quiz, result), "feedback", result.paper.file, large=result.paper.large_type)
