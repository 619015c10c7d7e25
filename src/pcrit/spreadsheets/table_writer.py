"""Tables for a spreadsheet to open, in which text never becomes a formula."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from pcrit.permissions import private_file
from pcrit.phrases import hundredths, number_text

Value = str | int | float | Fraction | None

_FORMULA_START = re.compile(r"\s*[=+\-@]|'[=+\-@'\d]")
_NEGATIVE_NUMBER = re.compile(r"-[\d.]+")
_WIDEST_COLUMN = 60
_WIDTH_TO_TYPE_IN = 14


def write_csv(path: Path, rows: Iterable[Sequence[Value]], *, private: bool = False) -> None:
    """UTF-8. Excel needs a byte-order mark to see that, so a file gets one unless it is plain ASCII.

    A `private` file is its owner's alone from the moment that it is made.
    """
    if private:
        private_file(path)
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([_csv_cell(value) for value in row] for row in rows)
    data = path.read_bytes()
    if not data.isascii():
        path.write_bytes("\ufeff".encode() + data)


def _csv_cell(value: Value) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return number_text(value)
    return f"'{value}" if _FORMULA_START.match(value) and not _NEGATIVE_NUMBER.fullmatch(value) else value


def write_xlsx(path: Path, sheets: Mapping[str, Sequence[Sequence[Value]]], *, as_text: bool = False) -> None:
    """One worksheet for each name. The first row and column stay in view.

    With `as_text`, whatever is typed into it later stays as it was typed.
    """
    import xlsxwriter

    with xlsxwriter.Workbook(path, {"constant_memory": True}) as workbook:
        heading = workbook.add_format({"bold": True, "bottom": 1, "bg_color": "#EEF2F6"})
        text = workbook.add_format({"num_format": "@"}) if as_text else None
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            sheet.freeze_panes(1, 1)
            for column, title in enumerate(rows[0]):
                texts = [title, *(row[column] for row in rows[:200] if isinstance(row[column], str))]
                width = max(*(len(str(t)) + 3 for t in texts), _WIDTH_TO_TYPE_IN if as_text else 0)
                sheet.set_column(column, column, min(width, _WIDEST_COLUMN), text)
            for index, row in enumerate(rows):
                for column, value in enumerate(row):
                    if isinstance(value, str) and value:
                        sheet.write_string(index, column, value, None if index else heading)
                    elif isinstance(value, int | float | Fraction):
                        sheet.write_number(index, column, hundredths(value))
