"""The list of students."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from pcrit.classroom.identity import (
    NAMING_ROLES,
    ROLES,
    Layout,
    Student,
    folded,
    identity_columns,
    is_canvas_filler,
    mapped_columns,
    role_of,
    student_in,
)
from pcrit.classroom.tables.cells import Row, Table
from pcrit.classroom.tables.reading import read_table
from pcrit.errors import PcritError, quoted, suggest

MAX_STUDENTS = 100_000
MAX_NAME_LENGTH = 500


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    notes: tuple[str, ...] = ()


def numbered_roster(copies: int) -> Roster:
    """Nameless students, for papers with a blank name line."""
    if copies > MAX_STUDENTS:
        raise PcritError(f"{copies:,} copies is over the limit of {MAX_STUDENTS:,}.")
    return Roster(tuple(Student(f"student-{number:03}") for number in range(1, copies + 1)))


def read_roster(path: Path, layout: Layout | None = None) -> Roster:
    layout = layout or Layout()
    named = {folded(heading) for heading in layout.columns}
    table = read_table(path, lambda cell: bool(role_of(cell)) or folded(cell) in named, layout.encoding)
    if len(table.rows) > MAX_STUDENTS:
        raise PcritError(f"{path} has {len(table.rows):,} rows, over the limit of {MAX_STUDENTS:,} students.")
    meanings = mapped_columns(table, layout)
    for meaning in meanings.values():
        if meaning not in (*ROLES, "ignore"):
            raise PcritError(f"a roster has no {quoted(meaning)} column. {suggest(meaning, ROLES)}")
    columns, rows, notes = identity_columns(table.header, meanings), table.rows, list(table.notes)
    if not columns.keys() & NAMING_ROLES:
        rows, columns = [table.header, *rows], _plain_list_columns(table)
        notes.append(f"{path} has no heading that pcrit knows, so {quoted(rows[0].cell(0))} is a student.")
    elif columns.keys() == {"id"} and all(" " in row.cell(columns["id"]) for row in rows):
        columns = {"name": columns["id"]}
    for row in rows:
        if len(row.cells) > len(table.header.cells):
            notes.append(
                f"{path}, row {row.number}: {quoted(row.cells[-1])} is under no heading, and was left out. "
                "A name with a comma in it needs quotation marks."
            )
    students = _students(str(path), rows, columns, notes)
    if not students:
        raise PcritError(f"{path} has a header but no students.")
    return Roster(students, tuple(notes))


def _plain_list_columns(table: Table) -> dict[str, int]:
    rows = [table.header, *table.rows]
    if any(len(row.cells) > 1 for row in rows):
        raise PcritError(
            f"{table.source} has no column of students; its first row is "
            f"{quoted(', '.join(table.header.cells))}. Head a column 'student', 'name' or 'email', "
            "or say which it is with --column 'HEADING=student'."
        )
    return {"name" if any(" " in row.cell(0) for row in rows) else "id": 0}


def _students(
    source: str, rows: list[Row], columns: Mapping[str, int], notes: list[str]
) -> tuple[Student, ...]:
    found: dict[str, tuple[int, Student]] = {}
    for row in rows:
        student, place = student_in(row, columns), f"{source}, row {row.number}"
        if is_canvas_filler(student, columns):
            continue
        own_id = student.id or student.username or student.email or student.canvas_id
        if not own_id and not student.name:
            raise PcritError(
                f"{place}: there is no id, name or e-mail address. Fill one in or delete the row."
            )
        if max(len(own_id), len(student.name)) > MAX_NAME_LENGTH:
            raise PcritError(f"{place}: a name or id is over the limit of {MAX_NAME_LENGTH} characters.")
        student = replace(student, id=own_id or student.name)
        if student.id in found:
            earlier_row, earlier = found[student.id]
            if not own_id:
                student = replace(student, id=_numbered(student.name, found))
                notes.append(f"{place}: this name is in row {earlier_row} too, so its id is '{student.id}'.")
            elif student.name and replace(earlier, section="") == replace(student, section=""):
                notes.append(f"{place}: {quoted(student.id)} repeats row {earlier_row}, and gets one paper.")
                continue
            else:
                raise PcritError(
                    f"{place}: the id {quoted(student.id)} is a duplicate of row {earlier_row}. "
                    "Give each student an id of their own."
                )
        found[student.id] = row.number, student
    return tuple(student for _, student in found.values())


def _numbered(name: str, taken: Mapping[str, object]) -> str:
    number = 2
    while f"{name} ({number})" in taken:
        number += 1
    return f"{name} ({number})"
