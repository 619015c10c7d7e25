"""XLSX, XLS and ODS files."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator

from pcrit.classroom.tables.cells import MAX_CELLS, DateCell, NumberCell, Row
from pcrit.errors import PcritError

MAX_UNPACKED_BYTES = 500_000_000
_CELL_ADDRESS = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{1,3})(\d{1,7})"')


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def workbook_sheets(data: bytes, source: str) -> Iterator[tuple[str, Iterator[Row]]]:
    """The name and rows of each visible worksheet."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        if data.startswith(b"PK"):
            _check_size(data, source)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in workbook.sheets_metadata:
            if about.visible == SheetVisibleEnum.Visible:
                values = workbook.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
                yield about.name, (Row(n, [_text(value) for value in row]) for n, row in enumerate(values, 1))
    except (CalamineError, zipfile.BadZipFile, NotImplementedError, RuntimeError, EOFError) as error:
        raise PcritError(
            f"{source} cannot be opened as a spreadsheet ({error}). "
            "Save it again as XLSX, ODS or CSV, with no password."
        ) from None


def _check_size(data: bytes, source: str) -> None:
    """The reader holds a whole rectangle in memory, so one stray cell far from the rest could fill it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise PcritError(f"{source} unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB.")
        for name in archive.namelist():
            if not name.startswith("xl/worksheets/") or not name.endswith(".xml"):
                continue
            width, height = 0, 0
            for cell in _CELL_ADDRESS.finditer(archive.read(name)):
                width, height = max(width, _column_number(cell[1])), max(height, int(cell[2]))
            if width * height > MAX_CELLS:
                raise PcritError(
                    f"{source} spans {height:,} rows and {width:,} columns, over the limit of "
                    f"{MAX_CELLS:,} cells. Delete the cells that lie far outside the table."
                )


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - 64
    return number


def _text(value: object) -> str:
    if isinstance(value, str | bool):
        return str(value)
    if isinstance(value, int | float):
        return NumberCell(f"{value:.15g}")
    if isinstance(value, datetime.datetime):
        return DateCell(value.isoformat(" ", "seconds"))
    return DateCell(value)
