"""Dropping answer sheets in, seeing how they were read, and marking them."""

from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from fastapi import APIRouter, Response

from pcrit.classroom.marks.adjustments import load_adjustments
from pcrit.classroom.marks.review_decisions import with_decisions
from pcrit.classroom.sheets.class_register import Register
from pcrit.classroom.sheets.sheet_reader import read_sheet, sheet_tabs
from pcrit.classroom.sheets.submission import Intake, Repeats
from pcrit.classroom.sheets.working_labels import working_label
from pcrit.classroom.storage.grading_history import can_take_back, kept_answers
from pcrit.classroom.storage.key import Key
from pcrit.classroom.students.identity import Layout
from pcrit.errors import PcritError
from pcrit.lms.moodle.graded_folder import bank_of
from pcrit.web.forms import Fields
from pcrit.web.teach.column_choices import (
    ENCODINGS,
    ROLE_NAMES,
    ColumnChoice,
    chosen_layout,
    column_choices,
    is_guessed,
)
from pcrit.web.teach.marking_work import mark_again, mark_sheets, take_back_sheets
from pcrit.web.teach.scanned_quiz import TheScans
from pcrit.web.teach.uploads import MAX_TABLE_BYTES, MAX_TABLES
from pcrit.web.teach.visit import MadeStatus, TheVisit, path_of

router = APIRouter()
_OTHER_MEANINGS = {
    "submitted": "Time handed in",
    "day-first": "Time handed in, day first",
    "month-first": "Time handed in, month first",
    "problem": "The row's problem",
    "part": "The row's part",
    "answer": "The row's answer",
    "unit": "The row's unit",
}


@dataclass(frozen=True)
class SheetAsRead:
    name: str
    layout: Layout
    columns: list[ColumnChoice]
    intake: Intake
    fault: str

    @property
    def encodings(self) -> dict[str, str] | None:
        return ENCODINGS if is_guessed([*self.intake.notes, self.fault], self.layout) else None


@router.get("/quizzes/{name}/answers")
def answers_page(visit: TheVisit, status: MadeStatus, scanned: TheScans) -> Response:
    folder = status.quiz.folder
    return visit.quiz_page(
        "answers.html",
        status,
        earlier=_answered_before(folder),
        can_take_back=can_take_back(folder),
        from_moodle=bank_of(folder) is not None,
        scans=scanned.progress(),
    )


def _answered_before(folder: Path) -> set[str]:
    """On sheets, with the rows that were matched by hand."""
    with suppress(PcritError):  # A new sheet is also the way to mend damaged answers.
        kept = with_decisions(kept_answers(folder) or Intake(), load_adjustments(folder))
        return {each.student for each in kept.submissions if each.answers}
    return set()


@router.post("/quizzes/{name}/take-back")
def take_back(visit: TheVisit, status: MadeStatus) -> Response:
    folder = status.quiz.folder
    return visit.start(
        "Marking", folder, partial(take_back_sheets, folder), f"{path_of(status.quiz)}/answers"
    )


@router.post("/quizzes/{name}/mark")
def mark(visit: TheVisit, status: MadeStatus, fields: Fields) -> Response:
    folder, formats = status.quiz.folder, ("pdf", "html") if fields.get("feedback") == "pdf" else None
    return visit.start(
        "Marking",
        folder,
        partial(mark_again, folder, formats=formats),
        f"{path_of(status.quiz)}/{'results' if formats else 'marked'}",
    )


@router.post("/quizzes/{name}/answers/upload")
async def drop_sheets(visit: TheVisit, status: MadeStatus) -> Response:
    upload = await visit.site.uploads.receive(visit.request, MAX_TABLE_BYTES, MAX_TABLES)
    return visit.go(f"{path_of(status.quiz)}/answers/{upload.id}")


@router.get("/quizzes/{name}/answers/{upload_id}")
def sheets_as_read(visit: TheVisit, status: MadeStatus, upload_id: str) -> Response:
    return use_sheets(visit, status, upload_id, {})


@router.post("/quizzes/{name}/answers/{upload_id}")
def use_sheets(visit: TheVisit, status: MadeStatus, upload_id: str, fields: Fields) -> Response:
    files, folder, here = visit.site.uploads.find(upload_id).files, status.quiz.folder, path_of(status.quiz)
    layouts = [chosen_layout(fields, number) for number in range(len(files))]
    repeats: Repeats = "first" if fields.get("repeats") == "first" else "last"
    sheets = [_as_read(path, status.key, layouts[number], number) for number, path in enumerate(files)]
    if fields.get("do") in ("add", "replace") and not any(sheet.fault for sheet in sheets):
        work = partial(
            mark_sheets, folder, [*zip(files, layouts, strict=True)], repeats, fields["do"] == "add"
        )
        return visit.start("Marking", folder, work, f"{here}/marked")
    if not fields and not any(sheet.columns for sheet in sheets):
        return visit.go(f"{here}/answers", sheets[0].fault, [each.fault for each in sheets[1:]], failed=True)
    answering = {each.student for sheet in sheets for each in sheet.intake.submissions if each.answers}
    return visit.quiz_page(
        "sheets_read.html",
        status,
        sheets=sheets,
        meanings=_meanings(status.key),
        repeats=repeats,
        answering=answering,
        earlier=_answered_before(folder),
    )


def _as_read(path: Path, key: Key, layout: Layout, number: int) -> SheetAsRead:
    columns = []
    try:
        tabs = sheet_tabs(path, key, layout, Register(paper.student for paper in key.papers))
        usable = [tab for tab in tabs if not tab.fault] or tabs
        columns = column_choices(
            [(tab.table, tab.meanings, tab.unknown_columns) for tab in usable], layout, number
        )
        return SheetAsRead(path.name, layout, columns, read_sheet(path, key, layout), "")
    except PcritError as error:
        return SheetAsRead(path.name, layout, columns, Intake(), str(error))


def _meanings(key: Key) -> dict[str, str]:
    parts = {part.label: f"Part {part.label}" for part in key.quiz.parts}
    workings = {
        working_label(each.number): f"Working for problem {each.number}" for each in key.quiz.problems
    }
    return parts | workings | ROLE_NAMES | _OTHER_MEANINGS
