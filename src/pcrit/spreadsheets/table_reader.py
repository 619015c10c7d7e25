"""A file of any supported kind, as a table. Its content decides the kind, since extensions often lie."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

from pcrit.errors import PcritError, quoted
from pcrit.spreadsheets import cells
from pcrit.spreadsheets.cells import IsHeading, Row, Table, find_header
from pcrit.spreadsheets.delimited import delimited_rows
from pcrit.spreadsheets.encodings import decode
from pcrit.spreadsheets.json_rows import json_rows, looks_like_json
from pcrit.spreadsheets.webwork_class_lists import class_list_rows
from pcrit.spreadsheets.workbooks import is_workbook, workbook_sheets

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
    tables = read_tables(path, is_heading, encoding)
    best = best_table(tables, is_heading)
    notes = [
        f"{path}: the worksheet {quoted(best.tab)} was read, and {quoted(table.tab)} was not."
        for table in tables
        if table is not best and any(map(is_heading, table.header.cells))
    ]
    return replace(best, source=str(path), notes=(*best.notes, *notes))


def best_table(tables: Sequence[Table], is_heading: IsHeading) -> Table:
    return max(tables, key=lambda table: find_header([table.header], is_heading)[0])


def read_tables(path: Path, is_heading: IsHeading, encoding: str | None = None) -> list[Table]:
    """One for each visible worksheet that holds anything. They share their notes."""
    if path.suffix.lower() == ".toml":
        raise PcritError(f"{path} is a quiz file or a template, not a table of students.")
    data, source = read_bytes(path, cells.MAX_FILE_BYTES), str(path)
    if is_workbook(data):
        return _from_workbook(data, source, is_heading)
    text, guess = decode(data, source, encoding)
    notes = [_note_on_guess(source, text, guess)] if guess else []
    if path.suffix.lower() in (".json", ".jsonl") or looks_like_json(text):
        return [_table(source, _tidy(json_rows(text, source), source), is_heading, notes)]
    if text.count("\n") > cells.MAX_ROWS:
        raise PcritError(f"{source} has more than the limit of {cells.MAX_ROWS:,} rows.")
    if listed := class_list_rows(text, path.suffix.lower() == ".lst", is_heading):
        return [_table(source, _tidy(listed, source), is_heading, notes, ",")]
    rows, separator = delimited_rows(text, is_heading)
    return [_table(source, _tidy(rows, source), is_heading, notes, separator)]


def _table(
    source: str, rows: list[Row], is_heading: IsHeading, notes: list[str], separator: str = ""
) -> Table:
    if not rows:
        raise PcritError(f"{source} is empty.")
    _, index = find_header(rows, is_heading)
    body = rows[index + 1 :]
    if body and body[0].cell(0).startswith('{"ImportId"'):
        del body[0]  # Qualtrics's third row of headings
    return Table(source, rows[index], body, tuple(notes), separator, "", tuple(rows[:index]))


def _note_on_guess(source: str, text: str, guess: str) -> str:
    sample = re.search(r"\w{0,20}[^\0-\x7f]\w{0,20}", text)
    return (
        f"{source} is not UTF-8, so it was read as {guess}. "
        f"If {quoted(sample[0] if sample else '')} looks wrong, name its encoding with --encoding."
    )


def _from_workbook(data: bytes, source: str, is_heading: IsHeading) -> list[Table]:
    shown, notes, count = {}, [], 0
    for name, hidden, raw in workbook_sheets(data, source):
        rows = _tidy(raw, source, count)
        count += sum(len(row.cells) for row in rows)
        if rows and not hidden:
            shown[name] = rows
        elif len(rows) > 1 and find_header(rows, is_heading)[0]:
            notes.append(f"{source}: the worksheet {quoted(name)} is hidden, and was not read.")
    places = {name: f"{source}, worksheet {quoted(name)}" if len(shown) > 1 else source for name in shown}
    tables = [replace(_table(places[n], rows, is_heading, notes), tab=n) for n, rows in shown.items()]
    return tables or [_table(source, [], is_heading, notes)]


def _tidy(rows: Iterable[Row], source: str, count: int = 0) -> list[Row]:
    """`count` is of the cells in earlier worksheets."""
    kept = []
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
