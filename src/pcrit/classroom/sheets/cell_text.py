"""What a cell stands for, given what spreadsheets do to the things typed into them."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from itertools import zip_longest
from math import isclose

from pcrit.answers.reading import Unreadable
from pcrit.answers.typed_answer import read_answer
from pcrit.classroom.sheets.answer_columns import Cell
from pcrit.classroom.storage.key import Key
from pcrit.errors import quoted
from pcrit.spreadsheets.cells import DateCell, NumberCell, Row
from pcrit.units.unit import Unit, parse_unit

_MONTH = r"(?:jan|feb|mar|mär|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)[a-z]*\.?"
_DATE = re.compile(
    rf"\d{{1,2}}[-./ ]+{_MONTH}(?:[-./ ]+\d{{2,4}})?|{_MONTH}[-./ ]+\d{{1,4}}(?:,? \d{{4}})?"
    r"|(?:\d{4}([-/])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:19|20)\d\d|\d\d?/\d\d?/\d\d)"
    r"(?:[ T][\d:]+(?: [ap]m)?)?"
    r"|\d{1,2}:\d\d:00(?: [ap]m)?|\d{1,2}:0\d(?: [ap]m)?",
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|#+)")
_BARE_NUMBER = re.compile(
    r"(?:\w{1,12} ?[=≈] ?|[≈~] ?)?[-+−]?[\d.,'\s]*\d\.?"
    r"(?:[eE][-+]?\d+| ?[x×*] ?10[\^⁻⁰¹²³⁴⁵⁶⁷⁸⁹\d-]+|/\d+)?"
)
_AROUND_A_UNIT = re.compile(
    r"[\[({]?\s*(?:units?\b:?\s*|(?:answer )?(?:in|en)\s+(?!lb|kip)|/)?[\[(]?(.+?)[\])}.\s]*", re.IGNORECASE
)
_NO_UNIT = re.compile(
    r"[\[(]?(?:[-–—/1]*|n/?a|none|no units?|unitless|(?:non-?)?dimension(?:less|al)|ratio|number)[\])]?",
    re.IGNORECASE,
)
_UNITS_TITLE = re.compile(r"[\[(]?(?:units?|einheit(?:en)?|unidad(?:es)?|unités?|unità)\b.*", re.IGNORECASE)
_NEWTON = parse_unit("N")


class CellReader:
    def __init__(self, key: Key) -> None:
        quiz = self._quiz = key.quiz
        self._papers = key.papers
        self._numeric = {part.label for part in quiz.parts if part.kind.is_number}
        self._comma = {p.label for each in quiz.problems if each.rules.decimal == "comma" for p in each.parts}
        self._unit = lru_cache(maxsize=4096)(self._unit_in)

    def read(self, cell: Cell, row_units: Mapping[str, str]) -> tuple[str, str]:
        """The answer, and why it cannot be trusted, if it cannot."""
        (label, heading_unit), text, own_unit = cell
        if isinstance(text, DateCell) or (label in self._numeric and _DATE.fullmatch(text)):
            return str(text), (
                f"{quoted(text)} is a date or a time. A spreadsheet makes one out of a ratio such as 1/4: "
                "enter the answer again, with an apostrophe before it."
            )
        if _SPREADSHEET_ERROR.fullmatch(text):
            return str(text), f"{quoted(text)} is a spreadsheet's error, not what was typed. Enter it again."
        if isinstance(text, NumberCell) and label in self._comma:
            text = text.replace(".", ",")
        given = own_unit or row_units.get(label, "")
        if (
            not (given or heading_unit)
            or label not in self._numeric
            or len(text) > 80
            or not _BARE_NUMBER.fullmatch(text)
        ):
            return str(text), ""
        headed, heading_scale = self._unit(label, heading_unit)
        if not given or _NO_UNIT.fullmatch(given):
            return f"{text} {headed}".rstrip(), ""
        unit, scale = self._unit(label, given)
        doubt = ""
        if headed and unit and not own_unit and not isclose(scale, heading_scale):
            doubt = f"The heading of {label} says {headed}, but the row of units says {unit}. Correct one."
        # A unit that pcrit does not know stays with its number, which then goes to review.
        return f"{text} {unit or given}", doubt

    def units_in(self, row: Row, cells: Iterable[Cell]) -> dict[str, str] | None:
        """By label, if this row gives the units of the columns."""
        texts = {cell.target.label: cell.text for cell in cells if cell.target.label in self._numeric}
        texts = {
            label: text for label, text in texts.items() if not _UNITS_TITLE.fullmatch(text) or ":" in text
        }
        stated = {label: text for label, text in texts.items() if not _NO_UNIT.fullmatch(text)}
        unknown = [text for label, text in stated.items() if not self._unit(label, text)[0]]
        if any(re.match(r"\W*\d", text) for text in unknown):
            return None
        titled = any(_UNITS_TITLE.fullmatch(cell) for cell in row.cells)
        return stated if titled or len(unknown) < len(stated) else None

    def _unit_in(self, label: str, text: str) -> tuple[str, float]:
        """The unit without the words round it, and its size. Nothing, if it is not one."""
        inner = _AROUND_A_UNIT.fullmatch(text) if len(text) <= 40 else None
        if inner is None or re.match(r"(?!10[\^⁻³⁴⁵⁶⁹]|1/\D)[-+.\d]", inner[1]):
            return "", 1.0
        unit, asked = inner[1] + ")" * (inner[1].count("(") - inner[1].count(")")), self._asked[label]
        unit = f"× {unit}" if unit.startswith("10") else unit
        try:
            reading = read_answer(f"1 {unit}", asked or _NEWTON)
        except Unreadable:
            return "", 1.0
        # In 'the effective-length factor (K)' the letter is a symbol.
        is_symbol = (
            len(unit) == 1 and unit.isalpha() and (not asked or reading.unit.dimension != asked.dimension)
        )
        return (
            (unit, reading.value) if (reading.has_unit or unit[0] in "×x*") and not is_symbol else ("", 1.0)
        )

    @cached_property
    def _asked(self) -> dict[str, Unit | None]:
        problems = self._papers[0].problems(self._quiz) if self._papers else []
        units = (part.unit for problem in problems for part in problem.parts)
        return dict(zip_longest(self._quiz.labels, units))
