"""Takes the answers out of a row, in each layout that sheets come in."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pcrit.classroom.identity import ROLES, folded, role_of
from pcrit.classroom.quiz import Quiz
from pcrit.classroom.sheets.headings import Headings, Target, is_bookkeeping
from pcrit.classroom.tables.cells import Row, Table
from pcrit.errors import PcritError, quoted, suggest

_LONG_ROLES = {
    "problem": ("problem", "problemnumber", "question", "questionnumber", "questionno", "q", "item"),
    "part": ("part", "label", "subquestion"),
    "answer": ("answer", "response", "value", "studentanswer"),
    "unit": ("unit", "units"),
}
_LONG_ROLE_OF = {heading: role for role, headings in _LONG_ROLES.items() for heading in headings}
_CANVAS_QUESTION = re.compile(r"\d{2,}: (.*)", re.DOTALL)
_MOODLE_RESPONSE = re.compile(r"response (\d{1,3})", re.IGNORECASE)
_MOODLE_PART = re.compile(r"(?:^|; )part \d{1,2}:(?: |$|(?=;))")


class Cell(NamedTuple):
    target: Target
    text: str


def split_cloze(response: str) -> list[str]:
    """The answers in a Moodle cell such as 'part 1: 1250; part 2: weak axis'."""
    if not response.startswith("part 1:"):
        return ["" if response == "-" else response]
    return [text.strip() for text in _MOODLE_PART.split(response)[1:]]


def knows_heading(headings: Headings, heading: str) -> bool:
    canvas = _CANVAS_QUESTION.fullmatch(heading)
    if heading[:1].isdigit() and re.fullmatch(r"[\d.,]+(?: \S+)?", heading) and not heading.isdigit():
        return False  # an answer, such as 2.1 kN, must not make its row look like the header
    return bool(
        role_of(heading)
        or folded(heading) in _LONG_ROLE_OF
        or headings.target(canvas[1] if canvas else heading)
        or _MOODLE_RESPONSE.fullmatch(heading)
    )


class AnswerColumns:
    """`free` are the columns that say nothing of who the student is."""

    def __init__(self, quiz: Quiz, table: Table, free: list[int], meanings: Mapping[int, str]) -> None:
        self._quiz, self._headings, self._header = quiz, Headings(quiz), table.header
        self._wide: dict[int, Target] = {}
        self._cloze: dict[int, list[str]] = {}
        self._long: dict[str, int] = {}
        self.unknown: list[str] = []
        """Headings, and in a long sheet the parts, that were not understood."""
        for column, meaning in meanings.items():
            self._take_meaning(column, meaning)
        free = [column for column in free if column not in meanings]
        self._moodle = self._take_moodle(table, free)
        for column in free:
            if column not in self._moodle:
                self._take_heading(column)
        if self._wide or self._cloze or "answer" not in self._long:
            self.unknown += [self._header.cell(column) for column in self._long.values()]
            self._long = {}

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
        elif meaning not in (*ROLES, "ignore"):
            target = self._headings.target(meaning)
            if target is None:
                known = (*self._quiz.labels, *ROLES, *_LONG_ROLES, "ignore")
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
        has_cloze = any(row.cell(c).startswith("part 1:") for row in table.rows for c in responses.values())
        for number, column in responses.items():
            if len(responses) == len(labels) and not has_cloze and 0 < number <= len(labels):
                self._cloze[column] = [labels[number - 1]]
            elif 0 < number <= len(problems) and (has_cloze or len(problems[number - 1].parts) == 1):
                self._cloze[column] = [part.label for part in problems[number - 1].parts]
            else:
                self.unknown.append(self._header.cell(column))
        questions = {c for c in free if re.fullmatch(r"Question \d+", self._header.cell(c))}
        return {*responses.values(), *questions} if responses else set()

    def _take_heading(self, column: int) -> None:
        heading = self._header.cell(column)
        canvas = _CANVAS_QUESTION.fullmatch(heading)
        follows_canvas = column and _CANVAS_QUESTION.fullmatch(self._header.cell(column - 1))
        if follows_canvas and not canvas and heading[:1].isdigit():
            return  # Canvas follows each answer with its points
        if target := self._headings.target(canvas[1] if canvas else heading):
            self._wide[column] = target
        elif role := _LONG_ROLE_OF.get(folded(heading)):
            if role == "problem" and role in self._long:
                role = "part"
            self._long.setdefault(role, column)
        elif not is_bookkeeping(heading) and not role_of(heading):
            self.unknown.append(heading or f"#{column + 1}")

    def cells(self, row: Row) -> Iterator[Cell]:
        for column, target in self._wide.items():
            yield Cell(target, row.cell(column))
        for column, labels in self._cloze.items():
            texts = split_cloze(row.cell(column))
            texts[len(labels) - 1 :] = ["; ".join(texts[len(labels) - 1 :])]
            yield from (Cell(Target(label), text) for label, text in zip(labels, texts, strict=False))
        if self._long:
            yield from self._long_cell(row)

    def _long_cell(self, row: Row) -> Iterator[Cell]:
        problem, part, text, unit = (row.cell(self._long[r]) if r in self._long else "" for r in _LONG_ROLES)
        target = self._headings.target(f"{problem} {part}".strip()) or self._headings.target(part)
        if problem.isdigit() and part.isdigit():
            target = self._headings.target(f"{problem}.{part}")
        if target:
            yield Cell(Target(target.label, unit or target.unit), text)
        elif text:
            self.unknown.append(f"{problem} {part}".strip() or f"row {row.number}")
