"""Puts the scores into the instructor's own download of a gradebook, whose headings the system knows."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.identity import (
    NAMING_ROLES,
    folded,
    identity_columns,
    is_canvas_filler,
    role_of,
    student_in,
)
from pcrit.classroom.marking import ClassResults
from pcrit.classroom.sheets.matching import Register
from pcrit.classroom.tables.cells import Table
from pcrit.classroom.tables.reading import read_table
from pcrit.classroom.tables.writing import Value
from pcrit.errors import PcritError, quoted
from pcrit.wording import listing, number_text

_DECORATION = re.compile(r"^(?:Quiz|Assignment): |\s*(?:\[Total Pts.*|\((?:\d+|Real)\))$")
_BLACKBOARD_POINTS = re.compile(r"\[Total Pts: (\d+(?:\.\d+)?)")


@dataclass(frozen=True)
class Download:
    table: Table
    identity: Mapping[str, int]
    column: int
    """The one for this quiz."""


def read_download(path: Path, item: str) -> Download:
    table = read_table(path, lambda cell: role_of(cell) is not None)
    identity = identity_columns(table.header, {})
    if not identity.keys() & NAMING_ROLES:
        raise PcritError(f"{path} has no column of students. Give the gradebook as it was downloaded.")
    return Download(table, identity, _item_column(path, table.header.cells, item))


def filled_download(
    download: Download, results: ClassResults, notify: Callable[[str], None]
) -> list[list[Value]]:
    """The columns that name students and the one for this quiz, so that an upload changes no other grade."""
    table, identity, column = download.table, download.identity, download.column
    headings, points = table.header.cells, results.quiz.points
    kept = [
        n for n in range(column) if role_of(headings[n]) or headings[n] in ("Integration ID", "Root Account")
    ]
    register = Register(result.student for result in results.students)
    unused = {result.student.id: result for result in results.marked}
    rows: list[list[Value]] = [[headings[n] for n in (*kept, column)]]
    out_of = match[1] if (match := _BLACKBOARD_POINTS.search(headings[column])) else ""
    for row in table.rows:
        claimed = student_in(row, identity)
        if folded(row.cell(0)) == "pointspossible":
            out_of = row.cell(column).replace(",", ".")
            rows.append(["    Points Possible", *(row.cell(n) for n in (*kept[1:], column))])
        elif not is_canvas_filler(claimed, identity):
            student = register.find(claimed).student
            if student and student.id in unused:
                rows.append([*(row.cell(n) for n in kept), unused.pop(student.id).score])
    if unused:
        notify(f"{table.source} has no row for {listing(list(unused))}.")
    if re.fullmatch(r"\d+(\.\d+)?", out_of) and abs(float(out_of) - points) > 0.005:
        notify(f"{quoted(headings[column])} is out of {out_of}, but the quiz out of {number_text(points)}.")
    return rows


def _item_column(path: Path, headings: list[str], item: str) -> int:
    found = [n for n, heading in enumerate(headings) if heading == item] or [
        n for n, heading in enumerate(headings) if folded(_DECORATION.sub("", heading)) == folded(item)
    ]
    if len(found) != 1:
        items = [quoted(heading) for heading in headings if heading and not role_of(heading)]
        raise PcritError(
            f"{path} has {'several columns' if found else 'no column'} for {quoted(item)}. "
            f"Name one with --fill-column: {listing(items, 20)}."
        )
    return found[0]
