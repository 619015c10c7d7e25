"""What a cell stands for, given what spreadsheets do to the things typed into them."""

import re

from pcrit.classroom.quiz import Quiz
from pcrit.classroom.sheets.layouts import Cell
from pcrit.classroom.tables.cells import DateCell, NumberCell
from pcrit.errors import PcritError, quoted
from pcrit.quantities.units import parse_unit

_MONTH = r"(?:jan|feb|mar|mär|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)[a-z]*\.?"
_DATE = re.compile(
    rf"\d{{1,2}}[-./ ]+{_MONTH}(?:[-./ ]+\d{{2,4}})?|{_MONTH}[-./ ]+\d{{1,4}}(?:,? \d{{4}})?"
    r"|(?:\d{4}([-/])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:19|20)\d\d|\d\d?/\d\d?/\d\d)"
    r"(?:[ T][\d:]+(?: [ap]m)?)?"
    r"|\d{1,2}:\d\d:00(?: [ap]m)?|\d{1,2}:0\d(?: [ap]m)?",
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z/0]+[!?]|N/A|#+)")
_BARE_NUMBER = re.compile(r"[-+−]?[\d.,' ]*\d\.?(?:[eE][-+]?\d+| ?[x×*] ?10[\^⁻⁰¹²³⁴⁵⁶⁷⁸⁹\d-]+)?")


class CellReader:
    def __init__(self, quiz: Quiz) -> None:
        self._numeric = {part.label for part in quiz.parts if part.kind == "numeric"}
        self._comma = {p.label for each in quiz.problems if each.rules.decimal == "comma" for p in each.parts}

    def read(self, cell: Cell) -> tuple[str, str]:
        """The answer, and why it cannot be trusted, if it cannot."""
        (label, unit), text = cell
        if isinstance(text, DateCell) or (label in self._numeric and _DATE.fullmatch(text)):
            return str(text), (
                f"{quoted(text)} is a date or a time. A spreadsheet makes one out of a ratio such as 1/4: "
                "enter the answer again, with an apostrophe before it."
            )
        if _SPREADSHEET_ERROR.fullmatch(text):
            return str(text), f"{quoted(text)} is a spreadsheet's error, not what was typed. Enter it again."
        if isinstance(text, NumberCell) and label in self._comma:
            text = text.replace(".", ",")
        if unit and label in self._numeric and _BARE_NUMBER.fullmatch(text) and _is_unit(unit):
            return f"{text} {unit}", ""
        return str(text), ""


def _is_unit(text: str) -> bool:
    try:
        return bool(parse_unit(text).text)
    except PcritError:
        return False
