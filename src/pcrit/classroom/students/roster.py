"""The list of students."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from pcrit.classroom.sheets.class_register import Register
from pcrit.classroom.sheets.form_columns import FormColumns
from pcrit.classroom.sheets.name_variants import name_key
from pcrit.classroom.sheets.naming_columns import naming_columns
from pcrit.classroom.students.identity import (
    ROLES,
    Layout,
    Student,
    asked_role,
    folded,
    is_anonymous,
    is_canvas_filler,
    mapped_in_tabs,
    role_of,
    spreadsheet_damage,
    student_in,
)
from pcrit.classroom.students.not_students import RowJudge, is_not_for_students
from pcrit.errors import PcritError, quoted, suggest
from pcrit.phrases import listing
from pcrit.spreadsheets.cells import Row, Table
from pcrit.spreadsheets.table_reader import read_tables

MAX_STUDENTS = 100_000
MAX_NAME_LENGTH = 500
_NAME_PART = re.compile(r"[^\d@:=]{1,60}")
_SUFFIX = re.compile(r"\b(?:[JS]r|I{2,3}|IV)\b")
_UNNAMED_TAB = re.compile(r"(?:sheet|tabelle|hoja|feuil|foglio|planilha|blad)\s?\d*", re.IGNORECASE)


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    notes: tuple[str, ...] = ()


def numbered_roster(copies: int) -> Roster:
    """Nameless students, for papers with a blank name line."""
    if copies > MAX_STUDENTS:
        raise PcritError(f"{copies:,} copies is over the limit of {MAX_STUDENTS:,}.")
    return Roster(tuple(Student(f"student-{number:03}") for number in range(1, copies + 1)))


class _Entry(NamedTuple):
    source: str
    row: int
    student: Student
    """With an empty id, if the row has only a name."""


def roster_tabs(path: Path, layout: Layout) -> list[tuple[Table, dict[str, int], dict[int, str]]]:
    """Each worksheet, with the column of each role, and the meanings that the user gave."""
    named = {folded(heading) for heading in layout.columns}

    def is_heading(cell: str) -> bool:
        return bool(role_of(cell) or folded(cell) in named or ("your" in cell.lower() and asked_role(cell)))

    tables = read_tables(path, is_heading, layout.encoding)
    if (count := sum(len(table.rows) for table in tables)) > MAX_STUDENTS:
        raise PcritError(f"{path} has {count:,} rows, over the limit of {MAX_STUDENTS:,} students.")
    for meaning in layout.columns.values():
        if meaning not in (*ROLES, "ignore"):
            raise PcritError(f"a roster has no {quoted(meaning)} column. {suggest(meaning, ROLES)}")
    pairs = zip(tables, mapped_in_tabs(tables, layout), strict=True)
    return [(table, _columns(table, meanings), meanings) for table, meanings in pairs]


def read_roster(path: Path, layout: Layout | None = None) -> Roster:
    tabs = roster_tabs(path, layout or Layout())
    wanted = [tab for tab in tabs if not is_not_for_students(tab[0].tab)] or tabs
    read = [tab for tab in wanted if tab[1]] or wanted[:1]
    notes, entries = list(tabs[0][0].notes), list[_Entry]()
    # The worksheet that says most of its students comes first, since the others may only repeat them.
    for table, columns, meanings in sorted(read, key=lambda tab: -len(tab[1].keys() & {"id", "email"})):
        section = table.tab if len(read) > 1 and not _UNNAMED_TAB.fullmatch(table.tab) else ""
        if not columns:
            table, columns = _plain_list(table, notes)
        entries += _new(list(_entries(table, columns, meanings, section, notes)), entries, notes)
    for tab in tabs:
        if tab not in read:
            why = (
                "it has no column headed 'student', 'name' or 'email'"
                if tab in wanted
                else "its name says that these are not the class"
            )
            notes.append(f"{tab[0].source} was not read: {why}.")
    if not entries:
        raise PcritError(" ".join([f"{path} has a header but no students.", *notes[:3]]))
    return Roster(_students(entries, notes), tuple(notes))


def _columns(table: Table, meanings: Mapping[int, str]) -> dict[str, int]:
    """The column of each role, or nothing if none names the students. An empty one is passed over."""
    form = FormColumns(table)
    found = naming_columns(table, form, meanings)
    if not any(each.sure for each in found) or _is_a_name(table):
        return {}
    columns: dict[str, int] = {}
    for column, role, _ in [each for each in found if form.samples[each.column]] or found:
        columns.setdefault(role, column)
    if "student" in columns:
        column = columns.pop("student")
        columns.setdefault("name" if columns.keys() & {"id", "canvas_id"} else "id", column)
    if columns.keys() == {"id"} and all(" " in cell for cell in table.sample(columns["id"])):
        columns = {"name": columns["id"]}
    headed = (
        n for n, cell in enumerate(table.header.cells) if role_of(cell) == "section" and n not in meanings
    )
    sections = [
        *(n for n, meaning in meanings.items() if meaning == "section"),
        *filter(table.sample, headed),
    ]
    return columns | ({"section": sections[0]} if sections else {})


def _is_a_name(table: Table) -> bool:
    """'Last, James' in the middle of a list of names is no header."""
    roles = [role for cell in table.header.cells if (role := role_of(cell))]
    is_half = roles in (["first_name"], ["last_name"])
    return (
        is_half
        and bool(table.titles)
        and all(map(_is_last_first, (*table.titles, table.header, *table.rows)))
    )


def _is_last_first(row: Row) -> bool:
    cells = row.cells[:2] if len(row.cells) == 3 and _SUFFIX.search(" ".join(row.cells[1:])) else row.cells
    return len(cells) == 2 and all(_NAME_PART.fullmatch(cell) for cell in cells)


def _plain_list(table: Table, notes: list[str]) -> tuple[Table, dict[str, int]]:
    """A file without headings, as a table of one column."""
    rows = [*table.titles, table.header, *table.rows]
    if len(listed := [row for row in rows if not re.match(r"# \D", row.cell(0))]) in range(1, len(rows)):
        notes.append(f"{table.source}: lines that start with '# ' were left out.")
        rows = listed
    if table.separator == "," and all(map(_is_last_first, rows)):
        rows = [Row(row.number, [", ".join(row.cells)]) for row in rows]
    if any(len(row.cells) > 1 for row in rows):
        raise PcritError(
            f"{table.source} has no column of students; its first row is "
            f"{quoted(', '.join(table.header.cells))}. Head a column 'student', 'name' or 'email', "
            "or say which it is with --column 'HEADING=student'."
        )
    notes.append(
        f"{table.source} has no heading that pcrit knows, so {quoted(rows[0].cell(0))} is a student."
    )
    role = "name" if any(" " in row.cell(0) for row in rows) else "id"
    return replace(table, header=Row(0, [role]), rows=rows), {role: 0}


def _entries(
    table: Table, columns: Mapping[str, int], meanings: Mapping[int, str], section: str, notes: list[str]
) -> Iterator[_Entry]:
    judge, ids = RowJudge(table, columns, meanings), []
    for row in _with_whole_names(table, columns, notes):
        student, place = student_in(row, columns), f"{table.source}, row {row.number}"
        if is_canvas_filler(student, columns) or (row.cells == table.header.cells and table.header.number):
            continue
        if is_anonymous(student.email):
            student = replace(student, email="")
        if verdict := judge.judge(row):
            who = quoted(
                student.name if re.search(r"[^\W\d]", student.name) else next(filter(None, row.cells))
            )
            undo = (
                ""
                if verdict.column is None
                else f" To keep such rows, add --column '#{verdict.column + 1}=ignore'."
            )
            if verdict.left_out:
                notes.append(f"{place}: {who} was left out: {verdict.reason}.{undo}")
                continue
            notes.append(
                f"{place}: {who} gets a paper, though {verdict.reason}. Delete the row if that is wrong."
            )
        if len(row.cells) > len(table.header.cells):
            notes.append(
                f"{place}: {quoted(row.cells[-1])} is under no heading, and was left out. "
                "A name with a comma in it needs quotation marks."
            )
        id_cell = next((row.cell(columns[r]) for r in ("id", "username") if getattr(student, r)), "")
        if damage := spreadsheet_damage(id_cell):
            raise PcritError(
                f"{place}: {damage}. Download the list again and use it unopened, "
                "or import that column as text."
            )
        own_id = student.id or student.username or student.email or student.canvas_id
        if not own_id and not student.name:
            raise PcritError(
                f"{place}: there is no id, name or e-mail address. Fill one in or delete the row."
            )
        if max(len(own_id), len(student.name)) > MAX_NAME_LENGTH:
            raise PcritError(f"{place}: a name or id is over the limit of {MAX_NAME_LENGTH} characters.")
        ids.append(student.id)
        yield _Entry(
            table.source, row.number, replace(student, id=own_id, section=student.section or section)
        )
    notes += (f"{table.source}: {doubt}" for doubt in _doubts_on(list(filter(None, ids))))


def _with_whole_names(table: Table, columns: Mapping[str, int], notes: list[str]) -> list[Row]:
    """Where every name is written 'Last, First' without quotation marks, its halves are put together."""
    at, width = columns.get("name"), len(table.header.cells)
    if at is None or table.separator != "," or not table.rows:
        return table.rows
    if not all(
        len(r.cells) == width + 1 and _is_last_first(Row(0, r.cells[at : at + 2])) for r in table.rows
    ):
        return table.rows
    rows = [Row(n, [*cells[:at], ", ".join(cells[at : at + 2]), *cells[at + 2 :]]) for n, cells in table.rows]
    notes.append(f"{table.source}: each row has a cell too many, so {quoted(rows[0].cell(at))} is one name.")
    return rows


def _doubts_on(ids: list[str]) -> Iterator[str]:
    """Signs that a spreadsheet has treated the ids as numbers, though none is lost."""
    cause = "Excel or another spreadsheet"
    if dressed := [each for each in ids if re.fullmatch(r"\d+[.,]00?|\d{1,3}(?:,\d{3})+", each)]:
        yield f"{cause} seems to have formatted ids as numbers, such as {quoted(dressed[0])}."
    elif rounded := [each for each in ids if re.fullmatch(r"\d{15}0+|[1-9]\d{5}0{5,}", each)]:
        if len(rounded) == len(ids):
            yield f"{cause} may have rounded the ids, such as {quoted(rounded[0])}."
    elif ids and all(each.isdigit() and each[0] != "0" for each in ids):
        usual = Counter(map(len, ids)).most_common(1)[0][0]
        if usual > 4 and (short := [each for each in ids if len(each) < usual]):
            yield f"{cause} may have dropped leading zeros, since these ids are short: {listing(short)}."


def _new(entries: list[_Entry], earlier: list[_Entry], notes: list[str]) -> list[_Entry]:
    """A worksheet's students, without those of earlier ones. Two sections may each have a Sam Lee."""
    if not earlier:
        return entries
    register = Register(replace(each.student, id=each.student.id or each.student.name) for each in earlier)
    known = [each for each in entries if _is_in(register, each.student)]
    repeated = set(known if 2 * len(known) > len(entries) else (each for each in known if each.student.id))
    if repeated:
        names = listing(
            [quoted(each.student.name or each.student.id) for each in entries if each in repeated], 3
        )
        notes.append(f"{entries[0].source}: already on another worksheet, with one paper each: {names}.")
    return [each for each in entries if each not in repeated]


def _is_in(register: Register, student: Student) -> bool:
    found, remark = register.find(student)
    if found is None or remark:
        return False
    same_name = not (student.name and found.name) or name_key(student.name) == name_key(found.name)
    pairs = ((student.email, found.email), (student.username, found.username))
    return same_name and (student.id == found.id or all(a == b or not (a and b) for a, b in pairs))


def _students(entries: list[_Entry], notes: list[str]) -> tuple[Student, ...]:
    found: dict[str, _Entry] = {}
    for source, row, listed in entries:
        student, place = replace(listed, id=listed.id or listed.name), f"{source}, row {row}"
        if earlier := found.get(student.id):
            other = (
                f"row {earlier.row}" if earlier.source == source else f"{earlier.source}, row {earlier.row}"
            )
            if not listed.id:
                student = replace(student, id=_numbered(student.name, found))
                notes.append(f"{place}: this name is in {other} too, so its id is '{student.id}'.")
            elif student.name and replace(earlier.student, section="") == replace(student, section=""):
                notes.append(f"{place}: {quoted(student.id)} repeats {other}, and gets one paper.")
                continue
            else:
                raise PcritError(
                    f"{place}: the id {quoted(student.id)} is a duplicate of {other}. "
                    "Give each student an id of their own."
                )
        found[student.id] = _Entry(source, row, student)
    return tuple(each.student for each in found.values())


def _numbered(name: str, taken: Mapping[str, object]) -> str:
    number = 2
    while f"{name} ({number})" in taken:
        number += 1
    return f"{name} ({number})"
