"""Moodle's responses report, as attempts at the variants of a bank.

Its headings follow the site's language, so questions are found by their codes and not by their headings.
"""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.quizzes.quiz import QuizPart
from pcrit.classroom.results.maxima import grade_in
from pcrit.classroom.sheets.answer_columns import split_cloze
from pcrit.classroom.students.identity import (
    NAMING_ROLES,
    Layout,
    Student,
    folded,
    identity_columns,
    mapped_columns,
    role_of,
    student_in,
)
from pcrit.errors import PcritError, quoted
from pcrit.lms.bank import CODE, Variant
from pcrit.lms.moodle.bank_record import ExportedBank
from pcrit.phrases import listing
from pcrit.spreadsheets.cells import Row, Table
from pcrit.spreadsheets.table_reader import read_table

_NUMBERED_HEADING = re.compile(r"\D{2,30}?(\d{1,3})")
_GRADE_HEADING = re.compile(r"[^\d/]{2,30}/ ?(\d{1,5}(?:[.,]\d{1,5})?)")
"""'Grade/10.00'."""
_FIRST_PART = re.compile(r"([^\d:;]{1,20}?)\s?1\s?[:：]")
_OPTION_LETTER = re.compile(r"([A-Z])(?:\.|$)")
_RIGHT_ANSWER = re.compile("right|richtig|corre[ct]|bonne|juist|poprawn", re.IGNORECASE)
_CLOSING = ("state", "status")
_NOTHING = ("", "-")


@dataclass(frozen=True, slots=True)
class Answered:
    variant: Variant
    texts: tuple[str, ...]
    """One for each part, as pcrit's own marking reads it."""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class Attempt:
    place: str
    student: Student
    submitted: str
    finished: bool
    questions: tuple[Answered, ...]
    strangers: tuple[str, ...]
    """The codes of its questions that are not in the bank."""

    @property
    def is_blank(self) -> bool:
        return not any(text for question in self.questions for text in question.texts)


def read_responses(path: Path, exported: ExportedBank, layout: Layout) -> tuple[list[Attempt], list[str]]:
    """Every row of the report, and notes on it."""
    table = _report(path, layout)
    identity = identity_columns(table.header, mapped_columns(table, layout))
    if not identity.keys() & NAMING_ROLES:
        raise PcritError(
            f"{path} has no column of students. Say which it is with --column 'HEADING=email' "
            "or --column 'HEADING=student'."
        )
    reader = _Reader(table, exported, identity)
    attempts = [attempt for row in _joined_tries(table, identity) if (attempt := reader.attempt(row))]
    if not any(attempt.questions for attempt in attempts):
        raise PcritError(
            f"{path} has no question of this bank. Name the very file that was imported into Moodle."
        )
    notes = list(table.notes)
    if others := reader.other_questions:
        notes.append(f"{path}: these are not questions of the bank, and are left out: {listing(others)}.")
    if not identity.keys() & {"id", "email", "username"}:
        notes.append(f"{path} has names only, so two students of one name count as one.")
    return attempts, notes


def reported_maximum(reports: Sequence[Path], layout: Layout) -> Fraction | None:
    """The Moodle quiz's maximum grade. None unless the reports agree on one."""
    headings = (heading for report in reports for heading in _report(report, layout).header.cells)
    maxima = {grade_in(match[1]) for heading in headings if (match := _GRADE_HEADING.fullmatch(heading))}
    return maxima.pop() or None if len(maxima) == 1 else None


def _report(path: Path, layout: Layout) -> Table:
    named = {folded(heading) for heading in layout.columns}

    def is_heading(cell: str) -> bool:
        return bool(role_of(cell) or folded(cell) in named or _NUMBERED_HEADING.fullmatch(cell))

    return read_table(path, is_heading, layout.encoding)


def _joined_tries(table: Table, identity: Mapping[str, int]) -> list[Row]:
    """An "All tries" report has a row for each try. An attempt is the last response to each question.

    Only its first row has the e-mail address, and only its last has the state and the grade.
    """
    headings = table.header.cells
    fixed = [n for n, heading in enumerate(headings) if not _NUMBERED_HEADING.fullmatch(heading)]
    closing = [n for n in fixed if _GRADE_HEADING.fullmatch(headings[n]) or folded(headings[n]) in _CLOSING]
    email = identity.get("email")

    def goes_on(earlier: Row, row: Row) -> bool:
        is_open = not any(map(earlier.cell, closing))
        has_address = email is not None and row.cell(email)
        lost_address = email is not None and earlier.cell(email) and not has_address
        return bool(
            is_open
            and not has_address
            and (closing or lost_address)
            and all(earlier.cell(n) in ("", row.cell(n)) for n in fixed if n != email)
            and any(CODE.search(cell) for cell in earlier.cells)
        )

    rows: list[Row] = []
    for row in table.rows:
        if rows and goes_on(earlier := rows[-1], row):
            pairs = ((earlier.cell(n), row.cell(n)) for n in range(len(headings)))
            rows[-1] = Row(earlier.number, [(old or new) if new in _NOTHING else new for old, new in pairs])
        else:
            rows.append(row)
    return rows


class _Reader:
    def __init__(self, table: Table, exported: ExportedBank, identity: Mapping[str, int]) -> None:
        self._table, self._exported, self._identity = table, exported, identity
        self._variants = {variant.code: variant for variant in exported.bank.variants}
        self._responses: dict[int, int] = {}
        """The column of each response, by the column of its question."""
        self.other_questions: list[str] = []
        for columns in _numbered_columns(table):
            coded = {c: sum(bool(CODE.search(row.cell(c))) for row in table.rows) for c in columns}
            question = max(columns, key=coded.__getitem__)
            if not coded[question]:
                self.other_questions.append(quoted(table.header.cell(question)))
            elif others := [column for column in columns if column != question]:
                self._responses[question] = others[0]
        if not self._responses:
            raise PcritError(
                f"{table.source} lacks the questions or the responses. In Moodle's Responses report, "
                "tick 'question text' and 'response', press 'Show report', and download it again."
            )

    def attempt(self, row: Row) -> Attempt | None:
        """None for a row that is about no student, such as an average."""
        questions, strangers = [], []
        for column, response in self._responses.items():
            # The code closes the question's text.
            code = "".join(CODE.findall(row.cell(column))[-1:])
            if code in self._variants:
                questions.append(self._answered(self._variants[code], row.cell(response)))
            elif row.cell(column) not in _NOTHING:
                strangers.append(code or quoted(row.cell(column), 30))
        student = student_in(row, self._identity)
        known_as = student.id or student.username or student.email
        if row.cells == self._table.header.cells or not (known_as or questions or strangers):
            return None
        submitted = row.cell(self._identity["submitted"]) if "submitted" in self._identity else None
        return Attempt(
            f"{self._table.source}, row {row.number}",
            replace(student, id=known_as or student.name),
            str(submitted or "").strip("-"),
            submitted not in _NOTHING,
            tuple(questions),
            tuple(strangers),
        )

    def _answered(self, variant: Variant, cell: str) -> Answered:
        parts = self._exported.bank.quiz.problems[variant.problem - 1].parts
        if cell in _NOTHING:
            return Answered(variant, ("",) * len(parts))
        texts = split_cloze(_in_english(cell))
        if len(texts) != len(parts):
            doubt = f"Moodle's response does not split into this question's {len(parts)} parts."
            return Answered(variant, (str(cell),) * len(parts), doubt)
        meanings = self._exported.meanings[variant.code]
        pairs = zip(parts, texts, strict=True)
        return Answered(
            variant, tuple(_meant(part, text, meanings.get(part.name, {})) for part, text in pairs)
        )


def _numbered_columns(table: Table) -> list[list[int]]:
    """'Question 3' together with 'Response 3', and so on. 'Right answer 3' is of no use."""
    by_number = defaultdict(list)
    for column, heading in enumerate(table.header.cells):
        if (match := _NUMBERED_HEADING.fullmatch(heading)) and not _RIGHT_ANSWER.search(heading):
            by_number[int(match[1])].append(column)
    return [columns for _, columns in sorted(by_number.items())]


def _in_english(cell: str) -> str:
    """'Teil 1: 62; Teil 2: ' as 'part 1: 62; part 2: '."""
    if (first := _FIRST_PART.match(cell)) is None:
        return cell
    return re.sub(rf"(^|; ){re.escape(first[1])}\s?(\d{{1,2}})\s?[:：] ?", r"\1part \2: ", cell)


def _meant(part: QuizPart, text: str, formulas: Mapping[str, str]) -> str:
    """An option is reported with its words, 'B. The weak axis', and is marked by its letter."""
    picked = (
        _OPTION_LETTER.match(text) if part.kind.cardinality == "single" and not part.kind.is_number else None
    )
    return formulas.get(picked[1], picked[1]) if picked else text
