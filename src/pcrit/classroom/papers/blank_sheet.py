"""The blank answer sheet for people: each student's name, and each part's unit."""

from pathlib import Path

from pcrit.classroom.sheets.working_labels import working_label
from pcrit.classroom.storage.key import Key
from pcrit.spreadsheets.table_writer import write_csv, write_xlsx


def write_answer_sheet(key: Key, path: Path, *, workbook: bool = False) -> None:
    """As a workbook, every cell is text, so that a spreadsheet makes no date of 1/4 and no 7 of 007."""
    named = any(paper.student.name for paper in key.papers)
    headings = _headings(key)
    if key.quiz.method_credit:
        headings += [working_label(problem.number) for problem in key.quiz.problems]
    header = ["student", *["name"] * named, *headings]
    rows = [[paper.student.id, *[paper.student.name] * named, *[""] * len(headings)] for paper in key.papers]
    if workbook:
        write_xlsx(path, {"Answers": [header, *rows]}, as_text=True)
    else:
        write_csv(path, [header, *rows])


def _headings(key: Key) -> list[str]:
    """Where the student must give the unit, a heading must not give it for them."""
    return [
        f"{part.label} [{drawn.unit.text}]"
        if part.kind.is_number and drawn.unit and drawn.unit.text and not slot.rules.require_units
        else part.label
        for slot, problem in zip(key.quiz.problems, key.sample_problems(), strict=True)
        for part, drawn in zip(slot.parts, problem.parts, strict=True)
    ]
