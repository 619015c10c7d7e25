"""A file of any supported kind, as a table. Its content decides the kind, since extensions often lie."""

import re
from collections.abc import Iterable
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path

from pcrit.classroom.tables import cells
from pcrit.classroom.tables.cells import IsHeading, Row, Table, find_header
from pcrit.classroom.tables.decoding import decode
from pcrit.classroom.tables.delimited import delimited_rows
from pcrit.classroom.tables.json_rows import json_rows, looks_like_json
from pcrit.classroom.tables.workbooks import is_workbook, workbook_sheets
from pcrit.errors import PcritError, quoted

TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".json", ".jsonl")

# The two ways in which text is kept from becoming a formula or a number: '=1+1 and ="007".
_GUARDED = re.compile(r"""'([=+\-@'].*|\d+)|="([^"]*)\"""", re.DOTALL)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = b"" if path.stat().st_size > limit else file.read(limit + 1)
        if max(len(data), path.stat().st_size) > limit:
            raise PcritError(f"{path} is larger than the limit of {limit // 10**6} MB.")
    except OSError as error:
        raise PcritError(f"{path} cannot be read: {error.strerror}.{_what_was_meant(path)}") from None
    return data


def _what_was_meant(path: Path) -> str:
    with suppress(OSError):
        if path.is_dir():
            return " Name a file, not a folder."
        if not path.exists():
            names = sorted(each.name for each in path.parent.iterdir() if each.is_file())
            with_ending = [name for name in names if Path(name).stem == path.name]
            for name in with_ending or get_close_matches(path.name, names, n=1, cutoff=0.8):
                return f" Did you mean {path.with_name(name)}?"
    return ""


def read_table(path: Path, is_heading: IsHeading, encoding: str | None = None) -> Table:
    """`is_heading` knows the expected headings, and so finds the separator, worksheet and header row."""
    if path.suffix.lower() == ".toml":
        raise PcritError(f"{path} is a quiz file or a template, not a table of students.")
    data, source = read_bytes(path, cells.MAX_FILE_BYTES), str(path)
    if is_workbook(data):
        return _from_workbook(data, source, is_heading)
    text, guess = decode(data, source, encoding)
    notes = [_note_on_guess(source, text, guess)] if guess else []
    if path.suffix.lower() in (".json", ".jsonl") or looks_like_json(text):
        return _table(source, _tidy(json_rows(text, source), source), is_heading, notes)
    if text.count("\n") > cells.MAX_ROWS:
        raise PcritError(f"{source} has more than the limit of {cells.MAX_ROWS:,} rows.")
    rows, separator = delimited_rows(text, is_heading)
    return _table(source, _tidy(rows, source), is_heading, notes, separator)


def _table(
    source: str, rows: list[Row], is_heading: IsHeading, notes: list[str], separator: str = ""
) -> Table:
    if not rows:
        raise PcritError(f"{source} is empty.")
    _, index = find_header(rows, is_heading)
    return Table(source, rows[index], rows[index + 1 :], tuple(notes), separator)


def _note_on_guess(source: str, text: str, guess: str) -> str:
    sample = re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", text)
    return (
        f"{source} is not UTF-8, so it was read as {guess}. "
        f"If {quoted(sample[0] if sample else '')} looks wrong, name its encoding with --encoding."
    )


def _from_workbook(data: bytes, source: str, is_heading: IsHeading) -> Table:
    sheets = {name: _tidy(rows, source) for name, rows in workbook_sheets(data, source)}
    fits = {name: find_header(rows, is_heading)[0] for name, rows in sheets.items() if rows}
    best = max(fits, key=lambda name: fits[name], default="")
    notes = [
        f"{source}: the worksheet {quoted(best)} was read, and {quoted(name)} was not."
        for name, fit in fits.items()
        if fit and name != best
    ]
    return _table(source, sheets.get(best, []), is_heading, notes)


def _tidy(rows: Iterable[Row], source: str) -> list[Row]:
    kept, count = [], 0
    for row in rows:
        if len(row.cells) > cells.MAX_COLUMNS and any(row.cells[cells.MAX_COLUMNS :]):
            raise PcritError(f"{source}, row {row.number}: over the limit of {cells.MAX_COLUMNS:,} columns.")
        texts = [_trimmed(cell) for cell in row.cells[: cells.MAX_COLUMNS]]
        while texts and not texts[-1]:
            texts.pop()
        if texts:
            kept.append(Row(row.number, texts))
            count += len(texts)
        if len(kept) > cells.MAX_ROWS or count > cells.MAX_CELLS:
            raise PcritError(
                f"{source} is over the limit of {cells.MAX_ROWS:,} rows or {cells.MAX_CELLS:,} cells."
            )
    return kept


def _trimmed(cell: str) -> str:
    if type(cell) is not str:
        return cell
    cell = cell.strip().strip("\ufeff\u200b").strip()
    if cell.startswith(("'", "=")) and (guarded := _GUARDED.fullmatch(cell)):
        return guarded[1] or guarded[2]
    return cell
