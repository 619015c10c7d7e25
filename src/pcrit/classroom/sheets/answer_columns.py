"""Takes the answers out of a row, in each layout that sheets come in."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.sheets.headings import Headings, Target, is_about_marks, is_bookkeeping
from pcrit.classroom.sheets.timestamps import DATE_ORDERS
from pcrit.classroom.sheets.working_headings import WorkingHeading, working_heading
from pcrit.classroom.sheets.working_labels import working_label
from pcrit.classroom.students.identity import ROLES, asked_role, folded, role_of
from pcrit.errors import PcritError, quoted, suggest
from pcrit.spreadsheets.cells import MAX_COLUMNS, Row, Table

_LONG_ROLES = {
    "problem": ("problem", "problemnumber", "question", "questionnumber", "questionno", "q", "item"),
    "part": ("part", "label", "subquestion"),
    "answer": ("answer", "response", "value", "studentanswer"),
    "unit": ("unit", "units"),
}
_LONG_ROLE_OF = {heading: role for role, headings in _LONG_ROLES.items() for heading in headings}
_CANVAS_QUESTION = re.compile(r"\d{2,}: (.*)", re.DOTALL)
_MOODLE_RESPONSE = re.compile(
    r"(?:response|antwort|respuesta|réponse|resposta|risposta|antwoord) (\d{1,3})", re.IGNORECASE
)
_MOODLE_QUESTION = re.compile(r"[^\W\d]+ (\d{1,3})(?: \w+)?")
_MOODLE_PART = re.compile(r"(?:^|; )(?:part|parte|partie|Teil|deel) \d{1,2}\s?:(?: |$|(?=;))", re.IGNORECASE)
_UNIT_COLUMN = re.compile(r"(.*?)[\s_(\[-]*units?[)\]]?(?:[. ]?\d)?", re.IGNORECASE)
_PART_ALONE = re.compile(r"(?:part\s*)?\(?([a-z])(?:[).:]|$|\s*(?=[(\[]))(.*)", re.IGNORECASE | re.DOTALL)


class Cell(NamedTuple):
    target: Target
    text: str
    unit: str = ""
    """From a cell of its own, which outranks the heading's."""


def split_cloze(response: str) -> list[str]:
    """The answers in a Moodle cell such as 'part 1: 1250; part 2: weak axis'."""
    if not _MOODLE_PART.match(response):
        return ["" if response == "-" else response]
    return [text.strip() for text in _MOODLE_PART.split(response)[1:]]


def join_tries(table: Table, naming: Sequence[int]) -> list[Row]:
    """Moodle's "All tries" report, with one row for each attempt: its last response to each question.

    Later tries repeat the student's name and the times, and leave the other naming columns empty.
    """
    headings = table.header.cells
    fixed = [n for n, heading in enumerate(headings) if not _MOODLE_QUESTION.fullmatch(heading)]
    rows: list[Row] = []
    for row in table.rows:
        before = [rows[-1].cell(n) if rows else "" for n in range(len(headings))]
        lost = any(before[n] and not row.cell(n) for n in naming)
        # Only an attempt's last try has its state and its grade.
        closed = any(row.cell(n) and not before[n] for n in fixed if n not in naming)
        unclosed = any(folded(headings[n]) in ("state", "status") and not before[n] for n in fixed)
        same = all(row.cell(n) in ("", before[n]) or (not before[n] and n not in naming) for n in fixed)
        timed = any(":" in row.cell(n) and row.cell(n) == before[n] for n in fixed)
        if same and timed and (lost or closed or unclosed):
            cells = [old if row.cell(n) in ("", "-") else row.cell(n) for n, old in enumerate(before)]
            rows[-1] = Row(rows[-1].number, cells)
        else:
            rows.append(row)
    return rows


def knows_heading(headings: Headings, heading: str) -> bool:
    canvas = _CANVAS_QUESTION.fullmatch(heading)
    if heading[:1].isdigit() and re.fullmatch(r"[\d.,]+(?: \S+)?", heading) and not heading.isdigit():
        return False  # an answer, such as 2.1 kN, must not make its row look like the header
    return bool(
        role_of(heading)
        or folded(heading) in _LONG_ROLE_OF
        or headings.target(canvas[1] if canvas else heading)
        or _MOODLE_RESPONSE.fullmatch(heading)
        or asked_role(heading)
        or working_heading(headings, heading)
    )


class AnswerColumns:
    """`free` are the columns that say nothing of who the student is."""

    def __init__(self, quiz: Quiz, table: Table, free: list[int], meanings: Mapping[int, str]) -> None:
        self._quiz, self._headings, self._header = quiz, Headings(quiz), table.header
        self._wide: dict[int, Target] = {}
        self._cloze: dict[int, list[str]] = {}
        self._long: dict[str, int] = {}
        self._units: dict[str, int] = {}
        """Columns such as '1b unit', by label."""
        self._working: dict[int, str] = {}
        """With no label, it is for the problem of each row of a long sheet."""
        self._tab = table.tab
        self._unplaced: list[int] = []
        self.unknown: list[str] = []
        """Moodle's responses, and in a long sheet the parts, that were not understood."""
        for column, meaning in meanings.items():
            self._take_meaning(column, meaning)
        free = [column for column in free if column not in meanings]
        self._moodle = self._take_moodle(table, free)
        workings = {}
        for column in free:
            if found := self._working_under(self._header.cell(column)):
                workings[column] = found
            elif column not in self._moodle:
                self._take_heading(column)
        if self._long.keys() <= {"answer", "unit"} and "answer" in self._long and not self._wide:
            self._take_tab_as_part()
        lists_working = bool(workings) and bool(self._long.keys() & {"problem", "part"})
        if self._wide or self._cloze or not ("answer" in self._long or lists_working):
            self._unplaced += self._long.values()
            self._long = {}
        self._take_workings(workings)
        problem, part = (self._long.get(role, MAX_COLUMNS) for role in ("problem", "part"))
        named = {(row.cell(problem), row.cell(part)) for row in table.rows} if self._long else ()
        self._working_rows = {pair: label for pair in named if (label := self._long_working(*pair))}
        """By the problem and the part that such a row of a long sheet names."""

    @property
    def unplaced(self) -> list[int]:
        """The columns that hold no answers."""
        return sorted(self._unplaced)

    @property
    def is_moodle(self) -> bool:
        return bool(self._moodle)

    @property
    def by_label(self) -> dict[int, Target]:
        """The columns that answer one part each."""
        return self._wide

    @property
    def meanings(self) -> dict[int, str]:
        """What each column was taken to hold."""
        return (
            {column: target.label for column, target in self._wide.items()}
            | {column: ", ".join(labels) for column, labels in self._cloze.items()}
            | {column: role for role, column in self._long.items()}
            | {column: f"{label} unit" for label, column in self._units.items()}
            | {column: label or "working" for column, label in self._working.items()}
        )

    @property
    def has_working(self) -> bool:
        return bool(self._working or self._working_rows)

    @property
    def is_long(self) -> bool:
        """One row for each answer."""
        return bool(self._long)

    @property
    def labels(self) -> set[str]:
        """The parts that have a column."""
        if self._long:
            return set(self._quiz.labels) if self._long.keys() & {"problem", "part"} else set()
        return {target.label for target in self._wide.values()}.union(*self._cloze.values())

    def _take_meaning(self, column: int, meaning: str) -> None:
        if meaning in _LONG_ROLES:
            self._long[meaning] = column
        elif meaning not in (*ROLES, *DATE_ORDERS, "ignore"):
            target = self._headings.target(meaning)
            if (working := working_heading(self._headings, meaning)) and working.label:
                self._working[column] = working.label
                return
            if target is None:
                known = (*self._quiz.labels, working_label(1), *ROLES, *_LONG_ROLES, "ignore")
                raise PcritError(f"the quiz has no part {quoted(meaning)}. {suggest(meaning, known)}")
            self._wide[column] = target

    def _take_moodle(self, table: Table, free: list[int]) -> set[int]:
        """A Moodle quiz asks one question for each problem, or one for each part."""
        responses = {
            int(match[1]): column
            for column in free
            if (match := _MOODLE_RESPONSE.fullmatch(self._header.cell(column)))
        }
        problems, labels = self._quiz.problems, self._quiz.labels
        has_cloze = any(_MOODLE_PART.match(row.cell(c)) for row in table.rows for c in responses.values())
        for number, column in responses.items():
            if len(responses) == len(labels) and not has_cloze and 0 < number <= len(labels):
                self._cloze[column] = [labels[number - 1]]
            elif 0 < number <= len(problems) and (has_cloze or len(problems[number - 1].parts) == 1):
                self._cloze[column] = [part.label for part in problems[number - 1].parts]
            else:
                self.unknown.append(self._header.cell(column))
        questions = {c for c in free if _MOODLE_QUESTION.fullmatch(self._header.cell(c))}
        questions = {
            c for c in questions if responses.keys() & {int(re.sub(r"\D", "", self._header.cell(c)))}
        }
        return {*responses.values(), *questions} if responses else set()

    def _take_heading(self, column: int) -> None:
        heading = self._header.cell(column)
        canvas = _CANVAS_QUESTION.fullmatch(heading)
        follows_canvas = column and _CANVAS_QUESTION.fullmatch(self._header.cell(column - 1))
        if follows_canvas and not canvas and heading[:1].isdigit():
            return  # Canvas follows each answer with its points
        units = _UNIT_COLUMN.fullmatch(heading[:60])
        if (
            units
            and (before := self._wide.get(column - 1))
            and self._target(units[1]) in (None, Target(before.label))
        ):
            self._units[before.label] = column
        elif target := self._target(canvas[1] if canvas else heading):
            if not (is_about_marks(heading) and target.label in self.labels):
                self._wide[column] = target
        elif role := _LONG_ROLE_OF.get(folded(heading)):
            if role == "problem" and role in self._long:
                role = "part"
            self._long.setdefault(role, column)
        elif not is_bookkeeping(heading):
            self._unplaced.append(column)

    def _working_under(self, heading: str) -> WorkingHeading | None:
        canvas = _CANVAS_QUESTION.fullmatch(heading)
        found = working_heading(self._headings, canvas[1] if canvas else heading)
        return None if found and not found.label and self._target(heading) else found

    def _take_workings(self, found: Mapping[int, WorkingHeading]) -> None:
        """A bare 'Working' is for the only problem in sight. Of several, each is for the part before it."""
        in_sight = {label[:-1] for label in self.labels} or {str(self._headings.problem(self._tab) or "")}
        are_several = sum(not each.label for each in found.values()) > 1
        for column, (label, part) in found.items():
            before = max((n for n in self._wide if n < column), default=None)
            if part and self.labels and part not in self.labels:
                self._take_heading(column)
            elif label or self._long:
                self._working[column] = label
            elif len(in_sight) == 1 and all(in_sight):
                self._working[column] = working_label(*in_sight)
            elif are_several and before is not None:
                self._working[column] = working_label(self._wide[before].label)
            else:
                self._unplaced.append(column)

    def _target(self, heading: str) -> Target | None:
        """On a worksheet named for its problem, 'b' or the part's name is enough."""
        target, number = self._headings.target(heading), self._headings.problem(self._tab)
        if target or not number or not heading or heading[0].isdigit():
            return target
        if alone := _PART_ALONE.fullmatch(heading):
            return self._headings.target(f"{number}({alone[1]}) {alone[2]}")
        names = {part.name for part in self._quiz.problems[number - 1].parts}
        return self._headings.target(f"{number} {heading}") if heading.split()[0] in names else None

    def _take_tab_as_part(self) -> None:
        if target := self._headings.target(self._tab):
            self._wide[self._long.pop("answer")] = target
            if "unit" in self._long:
                self._units[target.label] = self._long.pop("unit")

    def cells(self, row: Row) -> Iterator[Cell]:
        for column, target in self._wide.items():
            unit = row.cell(self._units[target.label]) if target.label in self._units else ""
            yield Cell(target, row.cell(column), unit)
        for column, labels in self._cloze.items():
            texts = split_cloze(row.cell(column))
            texts[len(labels) - 1 :] = ["; ".join(texts[len(labels) - 1 :])]
            yield from (Cell(Target(label), text) for label, text in zip(labels, texts, strict=False))
        if self._long:
            yield from self._long_cell(row)

    def workings(self, row: Row) -> Iterator[tuple[str, str]]:
        """Each text with its label. A long sheet has it beside an answer, or on a row of its own."""
        if self._working_rows:
            problem, part, text, _ = self._long_texts(row)
            if label := self._working_rows.get((problem, part)):
                yield label, text
        for column, label in self._working.items():
            if label := label or self._working_beside(row):
                yield label, row.cell(column)
            elif row.cell(column):
                self.unknown.append(f"the working in row {row.number}")

    def _working_beside(self, row: Row) -> str:
        problem, part, _, _ = self._long_texts(row)
        target = self._long_target(problem, part)
        owner = target.label if target else self._headings.problem(problem or part)
        return working_label(owner) if owner else ""

    def _long_texts(self, row: Row) -> list[str]:
        return [row.cell(self._long[role]) if role in self._long else "" for role in _LONG_ROLES]

    def _long_working(self, problem: str, part: str) -> str:
        found = working_heading(self._headings, f"{problem} {part}")
        return found.label if found and not found.part else ""

    def _long_target(self, problem: str, part: str) -> Target | None:
        target = self._headings.target(f"{problem} {part}".strip()) or self._headings.target(part)
        if not problem:
            target = target or self._target(part)
        if problem.isdigit() and part.isdigit():
            target = self._headings.target(f"{problem}.{part}")
        return target

    def _long_cell(self, row: Row) -> Iterator[Cell]:
        problem, part, text, unit = self._long_texts(row)
        if (problem, part) in self._working_rows:
            return
        if target := self._long_target(problem, part):
            yield Cell(target, text, unit)
        elif text:
            self.unknown.append(f"{problem} {part}".strip() or f"row {row.number}")
