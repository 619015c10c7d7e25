"""CSV, TSV and their relatives."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from pcrit.spreadsheets.cells import HEADER_SEARCH_ROWS, IsHeading, Row, find_header

_SEPARATORS = ",;\t|"
_NO_SEPARATOR = "\x1f"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\s]*', re.IGNORECASE)


def delimited_rows(text: str, is_heading: IsHeading) -> tuple[Iterator[Row], str]:
    """The rows, and the separator that they were split at."""
    lines = [f"{line}\n" for line in text.split("\n")]
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0] = "\n"
        if declared[1] != '"':
            return split_lines(lines, declared[1]), declared[1]
    start = list(islice((line for line in lines if line.strip()), 4 * HEADER_SEARCH_ROWS))
    # A header of one column has no separator, and then 'Lovelace, Ada' is one name.
    separator = max(_NO_SEPARATOR + _SEPARATORS, key=lambda each: _fit(start, each, is_heading))
    return split_lines(lines, separator), separator


def _fit(lines: list[str], separator: str, is_heading: IsHeading) -> tuple[int, int]:
    rows = [row for row in split_lines(lines, separator) if any(row.cells)]
    headings, index = find_header(rows, is_heading)
    if not rows:
        return 0, 0
    return headings, len(rows[index].cells) if headings else min(len(row.cells) for row in rows)


def split_lines(lines: list[str], separator: str) -> Iterator[Row]:
    """A stray quotation mark spoils its own cell, and does not swallow the rows below."""
    position = 0
    while position < len(lines):
        start = position
        rest = (lines[index] for index in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            for cells in reader:
                yield Row(position + 1, cells)
                position = start + reader.line_num
        except csv.Error:
            yield Row(position + 1, _split_leniently(lines[position].rstrip("\n"), separator))
            position += 1


def _split_leniently(line: str, separator: str) -> list[str]:
    mark = re.escape(separator)
    cell = re.compile(rf'(?: *"((?:[^"]|""){{0,2000}}+)" *|([^{mark}]*)){mark}')
    return [whole.replace('""', '"') or bare for whole, bare in cell.findall(line + separator)]
