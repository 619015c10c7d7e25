"""How the columns of a dropped table were read, as a form that can put them right."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from pcrit.classroom.students.identity import Layout
from pcrit.spreadsheets.cells import Table

ROLE_NAMES = {
    "student": "Student",
    "id": "Student id",
    "name": "Name",
    "first_name": "First name",
    "last_name": "Last name",
    "email": "E-mail address",
    "username": "Username",
    "canvas_id": "Canvas id",
    "section": "Section",
}
ENCODINGS = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "mac_roman": "Western European, from a Mac",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_MOST_COLUMNS = 400


@dataclass(frozen=True)
class ColumnChoice:
    field: str
    heading: str
    samples: Sequence[str]
    read_as: str
    """Empty if it is left out."""
    chosen: str
    is_unknown: bool


def chosen_layout(fields: Mapping[str, str], file: int = 0) -> Layout:
    prefix = f"column:{file}:"
    columns = {
        name.removeprefix(prefix): text for name, text in fields.items() if name.startswith(prefix) and text
    }
    return Layout(columns, fields.get(f"encoding:{file}") or None)


def column_choices(
    tabs: Sequence[tuple[Table, Mapping[int, str], Collection[int]]], layout: Layout, file: int = 0
) -> list[ColumnChoice]:
    """Each worksheet comes with what its columns were taken to hold, and those that nobody expected."""
    choices: dict[str, ColumnChoice] = {}
    for table, meanings, unknown in tabs:
        headings = table.header.cells
        for column, heading in enumerate(headings[:_MOST_COLUMNS]):
            # A form would change the line breaks in a heading, and a repeated one names two columns.
            is_plain = heading and heading.isprintable() and headings.count(heading) == 1
            name = heading if is_plain else f"#{column + 1}"
            if name not in choices and (heading or table.sample(column)):
                choices[name] = ColumnChoice(
                    f"column:{file}:{name}",
                    heading or f"Column {column + 1}",
                    table.sample(column)[:3],
                    meanings.get(column, ""),
                    layout.columns.get(name, ""),
                    column in unknown,
                )
    return list(choices.values())


def is_guessed(notes: Sequence[str], layout: Layout) -> bool:
    """Whether the file's alphabet is in question."""
    return bool(layout.encoding) or any("--encoding" in note for note in notes)
