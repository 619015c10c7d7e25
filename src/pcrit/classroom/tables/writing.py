"""Tables for a spreadsheet to open, in which text never becomes a formula."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from pcrit.wording import hundredths, number_text

Value = str | int | float | Fraction | None

_FORMULA_START = re.compile(r"\s*[=+\-@]|'[=+\-@'\d]")
_NEGATIVE_NUMBER = re.compile(r"-[\d.]+")
_WIDEST_COLUMN = 60


def write_csv(path: Path, rows: Iterable[Sequence[Value]]) -> None:
    """UTF-8. Excel needs a byte-order mark to see that, so a file gets one unless it is plain ASCII."""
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


def write_xlsx(path: Path, sheets: Mapping[str, Sequence[Sequence[Value]]]) -> None:
    """One worksheet for each name. The first row and column stay in view."""
    import xlsxwriter

    with xlsxwriter.Workbook(path, {"constant_memory": True}) as workbook:
        heading = workbook.add_format({"bold": True, "bottom": 1, "bg_color": "#EEF2F6"})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            sheet.freeze_panes(1, 1)
            for column, title in enumerate(rows[0]):
                texts = [title, *(row[column] for row in rows[:200] if isinstance(row[column], str))]
                sheet.set_column(column, column, min(max(len(str(t)) for t in texts) + 3, _WIDEST_COLUMN))
            for index, row in enumerate(rows):
                for column, value in enumerate(row):
                    if isinstance(value, str) and value:
                        sheet.write_string(index, column, value, None if index else heading)
                    elif isinstance(value, int | float | Fraction):
                        sheet.write_number(index, column, hundredths(value))
