"""One table of an answer sheet, as rows of answers under what each says of its student."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache, partial

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.sheets.answer_columns import AnswerColumns, join_tries
from pcrit.classroom.sheets.cell_text import CellReader
from pcrit.classroom.sheets.claims import ClaimColumns, Claims
from pcrit.classroom.sheets.class_register import Claim, Register
from pcrit.classroom.sheets.form_columns import FormColumns
from pcrit.classroom.sheets.headings import Headings
from pcrit.classroom.sheets.repeats import AnswerRow
from pcrit.classroom.sheets.timestamps import DATE_ORDERS, date_order, read_time
from pcrit.classroom.sheets.working_headings import working_heading
from pcrit.classroom.sheets.working_labels import is_only_working
from pcrit.classroom.students.identity import asked_role, role_of
from pcrit.errors import quoted
from pcrit.phrases import listing
from pcrit.spreadsheets.cells import Row, Table


class TabReader:
    def __init__(
        self, table: Table, quiz: Quiz, meanings: Mapping[int, str], register: Register, cells: CellReader
    ) -> None:
        self.table, self._quiz, self._register, self._cells = table, quiz, register, cells
        self.notes: list[str] = []
        self._form, self._meanings = FormColumns(table), meanings
        headings = Headings(quiz)
        answers = [
            column
            for column, heading in enumerate(table.header.cells)
            if (headings.target(heading) and not _is_numbered_question(heading))
            or working_heading(headings, heading)
        ]
        self._claims = ClaimColumns(table, self._form, meanings, answers, register)
        taken = {*self._claims.columns, *self._claims.headed, *(self._form.own - self._lone(answers))}
        free = [
            column
            for column, heading in enumerate(table.header.cells)
            if column not in taken and (heading or table.sample(column))
        ]
        self._columns = AnswerColumns(quiz, table, free, meanings)
        self.labels, self._has_working = self._columns.labels, self._columns.has_working
        # A worksheet for each student is named for them.
        titled = Claim("id", table.tab)
        self._owner = (
            (titled,) if not self._claims.columns and table.tab and register.meant_by(titled) else ()
        )
        self._stamps = [n for n, meaning in meanings.items() if meaning in ("submitted", *DATE_ORDERS)] or [
            n for n in self._form.submitted if n not in meanings and n not in self._columns.by_label
        ]

    def _lone(self, answers: list[int]) -> set[int]:
        """A part's column is never the form's own, whatever dates a spreadsheet has put in it."""
        return set(answers) - self._form.companions.keys()

    @property
    def fault(self) -> str:
        """Why this is no table of answers, if it is not."""
        header = self.table.header
        found = f"Row {header.number} has {listing([quoted(cell, 30) for cell in header.cells])}."
        if not self._claims.columns and not self._owner:
            return (
                f"has no column of students. {found} "
                "Head one 'student', or say which it is with --column 'HEADING=student'."
            )
        if not self.labels and not self._has_working:
            return (
                f"has no column of answers. {found} "
                f"Head them {listing(self._quiz.labels)}, or map each with --column 'HEADING=1a'."
            )
        return ""

    @property
    def meanings(self) -> dict[int, str]:
        """What each column was taken to hold. One that is left out is not here."""
        return dict.fromkeys(self._stamps, "submitted") | self._claims.roles | self._columns.meanings

    @property
    def unknown_columns(self) -> list[int]:
        unplaced = (n for n in self._columns.unplaced if not self._form.is_filler(n))
        return [n for n in unplaced if not role_of(self.table.header.cell(n))]

    def read(self) -> dict[Claims, list[AnswerRow]]:
        if self._columns.is_moodle:
            self.table = replace(self.table, rows=join_tries(self.table, self._claims.columns))
        deadline = self._quiz.settings.deadline
        order, guessed = next((each for each in DATE_ORDERS if each in self._meanings.values()), None), False
        if self._stamps and not order:
            order, guessed = date_order(list(map(self._stamp, self.table.rows)), deadline)
        if guessed:
            self._note(
                f"its dates were read {order}, which puts them near the deadline. If that is wrong, add "
                f"--column '#{self._stamps[0] + 1}={next(each for each in DATE_ORDERS if each != order)}'."
            )
        unused = [n for n in self._columns.unplaced if n in self._form.clocks]
        if deadline and unused and not self._stamps:
            self._note(
                f"no row was checked against the deadline. If {quoted(self.table.header.cell(unused[0]))} "
                f"is when each was handed in, add --column '#{unused[0] + 1}=submitted'."
            )
        times = lru_cache(maxsize=4096)(partial(read_time, order=order, deadline=deadline))
        found = defaultdict(list)
        for row, claims, units in self._rows():
            stamp = self._stamp(row)
            answers = AnswerRow(self.table.source, row.number, stamp, times(stamp))
            self._fill(answers, row, units)
            found[claims].append(answers)
        self._note_unknown()
        return found

    def _stamp(self, row: Row) -> str:
        return " ".join(map(row.cell, self._stamps)).strip("- ")

    def _rows(self) -> Iterator[tuple[Row, Claims, Mapping[str, str]]]:
        """Each with its units. A row of units holds for those below it, and the first for those above too."""
        listed = []
        for row in self.table.rows:
            claims = self._claims.of(row)
            if claims is None or row.cells == self.table.header.cells:
                continue
            if not claims and not "".join(row.cells).strip("-–—"):
                continue
            is_nobodys = not self._columns.is_long and not any(map(self._register.meant_by, claims))
            units = self._cells.units_in(row, self._columns.cells(row)) if is_nobodys else None
            listed.append((row, claims or self._owner, units))
        above = (self._cells.units_in(row, self._columns.cells(row)) for row in self.table.titles[-1:])
        stated = [] if self._columns.is_long else [*above, *(units for _, _, units in listed)]
        current = next(filter(None, stated), {})
        for row, claims, units in listed:
            if units is None:
                yield row, claims, current
            else:
                current = units

    def _fill(self, answers: AnswerRow, row: Row, units: Mapping[str, str]) -> None:
        for cell in self._columns.cells(row):
            if not cell.text:
                continue
            label, (text, doubt) = cell.target.label, self._cells.read(cell, units)
            if answers.answers.setdefault(label, text) != text:
                doubt = f"Two columns answer {label}: {quoted(answers.answers[label])} and {quoted(text)}."
            if doubt:
                answers.doubts[label] = doubt
        parts = tuple(answers.answers) if self._columns.is_long else frozenset(self.labels)
        if self._has_working:
            for label, text in self._columns.workings(row):
                if text:
                    answers.answers[label] = f"{answers.answers.get(label, '')}\n{text}".lstrip()
            if is_only_working(answers.answers):
                parts = tuple(answers.answers)  # so that it takes the place of no answer
        # Only times can say which of two worksheets is the later.
        answers.scope = (parts, None if self._stamps else self.table.tab)
        if len(row.cells) > len(self.table.header.cells):
            self._overflowed(row, answers)

    def _overflowed(self, row: Row, answers: AnswerRow) -> None:
        extra = quoted(row.cells[-1])
        if self.table.separator:
            doubt = (
                f"Row {row.number} has more cells than headings (it ends with {extra}), so its answers may "
                f"have shifted. Put quotation marks round any answer with {self.table.separator!r} in it."
            )
            answers.doubts = dict.fromkeys(answers.answers, doubt)
        else:
            self._note(f"row {row.number}: {extra} is under no heading, and was left out.")

    def _note_unknown(self) -> None:
        header = self.table.header
        headings = [header.cell(n) or f"#{n + 1}" for n in self.unknown_columns]
        if unknown := [quoted(each) for each in dict.fromkeys(headings + self._columns.unknown)]:
            what = "parts or columns" if self._columns.is_long else "columns"
            self._note(f"unknown {what}, left out: {listing(unknown)}. Map one with --column 'HEADING=1a'.")

    def _note(self, text: str) -> None:
        self.notes.append(f"{self.table.source}: {text}")


def _is_numbered_question(heading: str) -> bool:
    """'1. Your full name' is no answer to problem 1."""
    number, _, words = heading.partition(" ")
    is_short = len(words) < 50 and number.rstrip(".):").lstrip("Q").isdigit()
    return is_short and asked_role(words) not in (None, "submitted", "section")
