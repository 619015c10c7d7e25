"""XLSX, XLS and ODS files."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import cache

from pcrit.errors import PcritError
from pcrit.spreadsheets.cells import MAX_CELLS, DateCell, NumberCell, Row

MAX_UNPACKED_BYTES = 500_000_000
_CELL_ADDRESS = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{1,3})(\d{1,7})"')
# The reader takes these for empty cells, which would lose an answer or a name without a word.
_MADE_VISIBLE = (
    (re.compile(rb' t="e"'), b' t="str"'),
    (re.compile(rb' office:string-value=""(?=[^<>]*"error")| calcext:value-type="error"'), b""),
    (
        re.compile(rb'(<c r="\w+"(?: s="\d+")?)><f>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>'),
        rb'\1 t="str"><v>=\2</v></c>',
    ),
)
_ODS_TAG = re.compile(
    rb"<table:(?:(?P<row>table-row)|(?P<cell>(?:covered-)?table-cell)|table)(?: [^<>]*)?/?>"
)
_REPEATS = re.compile(rb'-repeated="(\d{1,12})')


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def workbook_sheets(data: bytes, source: str) -> Iterator[tuple[str, bool, Iterator[Row]]]:
    """Of each worksheet: its name, whether it is hidden, and its rows."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        if data.startswith(b"PK"):
            data = _checked(data, source)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for about in workbook.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                values = workbook.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
                rows = (Row(n, [_text(value) for value in row]) for n, row in enumerate(values, 1))
                yield about.name, about.visible != SheetVisibleEnum.Visible, rows
    except (
        CalamineError,
        zipfile.BadZipFile,
        NotImplementedError,
        RuntimeError,
        EOFError,
        zlib.error,
    ) as error:
        raise PcritError(
            f"{source} cannot be opened as a spreadsheet ({error}). "
            "Save it again as XLSX, ODS or CSV, with no password."
        ) from None


def _checked(data: bytes, source: str) -> bytes:
    """The workbook, within the limits, with errors and formulas that were never worked out as text."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise PcritError(f"{source} unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB.")
        changed = {}
        for name in archive.namelist():
            if name == "content.xml" or (name.startswith("xl/worksheets/") and name.endswith(".xml")):
                sheet = original = archive.read(name)
                _check_span(_ods_cells(sheet) if name == "content.xml" else _xlsx_cells(sheet), source)
                for pattern, replacement in _MADE_VISIBLE:
                    sheet = pattern.sub(replacement, sheet)
                if sheet != original:
                    changed[name] = sheet
        if not changed:
            return data
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as copy:
            for name in dict.fromkeys(archive.namelist()):
                copy.writestr(name, changed.get(name) or archive.read(name))
        return buffer.getvalue()


def _check_span(places: Iterator[tuple[int, int]], source: str) -> None:
    """The reader holds a whole rectangle in memory, so one stray cell far from the rest could fill it."""
    height, width = 0, 0
    for row, column in places:
        height, width = max(height, row), max(width, column)
    if width * height > MAX_CELLS:
        raise PcritError(
            f"{source} spans {height:,} rows and {width:,} columns, over the limit of "
            f"{MAX_CELLS:,} cells. Delete the cells that lie far outside the table."
        )


def _xlsx_cells(sheet: bytes) -> Iterator[tuple[int, int]]:
    return ((int(cell[2]), _column_number(cell[1])) for cell in _CELL_ADDRESS.finditer(sheet))


def _ods_cells(content: bytes) -> Iterator[tuple[int, int]]:
    """Rows and cells may repeat. Only those with a value count, since empty ones pad every sheet."""
    row, column = 0, 0
    for tag in _ODS_TAG.finditer(content):
        repeats = int(match[1]) if (match := _REPEATS.search(tag[0])) else 1
        if tag["row"]:
            row, column = row + repeats, 0
        elif tag["cell"]:
            column += repeats
            if b"value-type" in tag[0]:
                yield row, column
        else:
            row = 0


@cache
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
