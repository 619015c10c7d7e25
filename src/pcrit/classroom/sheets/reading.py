"""An answer sheet, as one submission for each student."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from pcrit.classroom.identity import (
    NAMING_ROLES,
    Layout,
    Student,
    folded,
    identity_columns,
    is_canvas_filler,
    mapped_columns,
    student_in,
)
from pcrit.classroom.key import Key
from pcrit.classroom.sheets.cell_text import CellReader
from pcrit.classroom.sheets.headings import Headings
from pcrit.classroom.sheets.layouts import AnswerColumns, knows_heading
from pcrit.classroom.sheets.matching import Match, Register
from pcrit.classroom.sheets.submission import Intake, Repeats, ReviewItem, Submission
from pcrit.classroom.sheets.times import time_order
from pcrit.classroom.tables.cells import Row, Table
from pcrit.classroom.tables.reading import read_table
from pcrit.errors import PcritError, quoted
from pcrit.wording import listing


@dataclass(slots=True)
class _Attempt:
    row: int
    claimed: Student
    submitted: str
    answers: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)


def read_sheet(path: Path, key: Key, layout: Layout | None = None, repeats: Repeats = "last") -> Intake:
    layout = layout or Layout()
    headings, named = Headings(key.quiz), {folded(heading) for heading in layout.columns}
    table = read_table(
        path, lambda cell: knows_heading(headings, cell) or folded(cell) in named, layout.encoding
    )
    return _SheetReader(table, key, layout, repeats).read()


class _SheetReader:
    def __init__(self, table: Table, key: Key, layout: Layout, repeats: Repeats) -> None:
        self._table, self._quiz, self._repeats = table, key.quiz, repeats
        meanings = mapped_columns(table, layout)
        self._identity = identity_columns(table.header, meanings)
        width = len(table.header.cells)
        free = [
            column
            for column in range(width)
            if column not in self._identity.values()
            and (table.header.cell(column) or any(row.cell(column) for row in table.rows))
        ]
        self._columns = AnswerColumns(key.quiz, table, free, meanings)
        self._register = Register(paper.student for paper in key.papers)
        self._cells = CellReader(key.quiz)
        self._notes = list(table.notes)
        self._review: list[ReviewItem] = []

    def read(self) -> Intake:
        self._check_header()
        claims = defaultdict(list)
        students: dict[tuple[str, ...], Student] = {}
        for row in self._table.rows:
            who = tuple(row.cell(column) for column in self._identity.values())
            claimed = students.get(who) or students.setdefault(who, student_in(row, self._identity))
            if row.cells != self._table.header.cells and not is_canvas_filler(claimed, self._identity):
                claims[claimed].append(self._attempt(row, claimed))
        attempts = defaultdict[str, list[_Attempt]](list)
        claimed_ids = {claimed.id for claimed in claims}
        for claimed, rows in claims.items():
            student, remark = self._match(claimed, rows, claimed_ids)
            if student is None:
                self._hold_back(claimed, rows, remark)
                continue
            attempts[student.id] += rows
            if remark:
                self._note(f"row {rows[0].row}: {remark}: {student.label}.")
        submissions = tuple(self._submission(student, rows) for student, rows in attempts.items())
        if unknown := [quoted(heading) for heading in dict.fromkeys(self._columns.unknown)]:
            what = "parts or columns" if self._columns.is_long else "columns"
            self._note(f"unknown {what}, left out: {listing(unknown)}. Map one with --column 'HEADING=1a'.")
        if missing := [label for label in self._quiz.labels if label not in self._columns.labels]:
            self._note(f"there is no column for {listing(missing)}, so everyone has a blank there.")
        return Intake(submissions, tuple(self._review), tuple(self._notes))

    def _note(self, text: str) -> None:
        self._notes.append(f"{self._table.source}: {text}")

    def _check_header(self) -> None:
        header = self._table.header
        found = f"Row {header.number} has {listing([quoted(cell, 30) for cell in header.cells])}."
        if not self._identity.keys() & NAMING_ROLES:
            raise PcritError(
                f"{self._table.source} has no column of students. {found} "
                "Head one 'student', or say which it is with --column 'HEADING=student'."
            )
        if not self._columns.labels:
            raise PcritError(
                f"{self._table.source} has no column of answers. {found} "
                f"Head them {listing(self._quiz.labels)}, or map each with --column 'HEADING=1a'."
            )

    def _attempt(self, row: Row, claimed: Student) -> _Attempt:
        submitted = row.cell(self._identity["submitted"]) if "submitted" in self._identity else ""
        attempt = _Attempt(row.number, claimed, str(submitted))
        for cell in self._columns.cells(row):
            if not cell.text:
                continue
            label, (text, doubt) = cell.target.label, self._cells.read(cell)
            if attempt.answers.setdefault(label, text) != text:
                doubt = f"Two columns answer {label}: {quoted(attempt.answers[label])} and {quoted(text)}."
            if doubt:
                attempt.doubts[label] = doubt
        if len(row.cells) > len(self._table.header.cells):
            self._overflowed(row, attempt)
        return attempt

    def _overflowed(self, row: Row, attempt: _Attempt) -> None:
        extra = quoted(row.cells[-1])
        if self._table.separator:
            doubt = (
                f"Row {row.number} has more cells than headings (it ends with {extra}), so its answers may "
                f"have shifted. Put quotation marks round any answer with {self._table.separator!r} in it."
            )
            attempt.doubts = dict.fromkeys(attempt.answers, doubt)
        else:
            self._note(f"row {row.number}: {extra} is under no heading, and was left out.")

    def _match(self, claimed: Student, rows: list[_Attempt], claimed_ids: set[str]) -> Match:
        match = self._register.find(claimed)
        twins = [each for each in self._register.sharing_number(claimed.id) if each.id not in claimed_ids]
        # '7' twice and no '007': one of them may have lost its zeros.
        twice = max(Counter(label for row in rows for label in row.answers).values(), default=0) > 1
        if twice and match.student and twins and match.student not in twins and not claimed.name:
            return Match(None, f"this could be {match.student.label} or {twins[0].label}")
        return match

    def _hold_back(self, claimed: Student, rows: list[_Attempt], reason: str) -> None:
        who = claimed.id or claimed.username or claimed.email or claimed.name or claimed.canvas_id
        answers = "; ".join(f"{label}: {text}" for row in rows for label, text in row.answers.items())
        place = f"{self._table.source}, row {listing([str(row.row) for row in rows])}"
        if answers:
            reason = reason if who else "it names no student"
            message = f"{place} was not marked: {reason}. Correct it and grade again."
            self._review.append(ReviewItem("unknown-student", who, message, answer=answers))
        elif who:
            self._notes.append(f"{place}: {quoted(who)} has no answers, and {reason}.")

    def _submission(self, student: str, attempts: list[_Attempt]) -> Submission:
        attempts = sorted((each for each in attempts if each.answers), key=lambda each: each.row)
        if len(attempts) > 1 and all(each.submitted for each in attempts):
            attempts = [attempts[index] for index in time_order([each.submitted for each in attempts])]
        if self._repeats == "first":
            attempts.reverse()
        counted = attempts[-1:]
        if self._columns.is_long:
            counted = list({label: each for each in attempts for label in each.answers}.values())
        if len(counted) < len(attempts):
            kept = {each.row for each in counted}
            rows = listing([str(each.row) for each in attempts if each.row not in kept])
            self._note(
                f"{quoted(student)} has a repeated submission. The {self._repeats} counts, not row {rows}."
            )
        return Submission(
            student,
            {label: text for each in counted for label, text in each.answers.items()},
            counted[-1].submitted if counted else "",
            {label: doubt for each in counted for label, doubt in each.doubts.items()},
        )
