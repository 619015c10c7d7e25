"""Every column that may say who a row is about. A roster takes the best, and a sheet checks them all."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from pcrit.classroom.sheets.form_columns import FormColumns, mostly
from pcrit.classroom.students.identity import (
    CANVAS_HEADINGS,
    NAMING_ROLES,
    asked_role,
    folded,
    is_about_someone_else,
    is_address,
    role_of,
)
from pcrit.spreadsheets.cells import Table


class Naming(NamedTuple):
    column: int
    role: str
    sure: bool = True
    """False where only its content, or a heading such as 'ID' beside 'Student ID', suggests the role."""


def naming_columns(
    table: Table, form: FormColumns, meanings: Mapping[int, str], answers: Collection[int] = ()
) -> list[Naming]:
    """The likeliest first: what the user said, known headings, a form's questions, and then addresses."""
    said = [
        Naming(n, meaning)
        for n, meaning in meanings.items()
        if meaning in NAMING_ROLES and n < len(form.samples)
    ]
    said = [each._replace(role="id") if each.role == "student" else each for each in said]
    headings = {
        n: cell for n, cell in enumerate(table.header.cells) if n not in meanings and n not in form.own
    }
    roles = {n: role for n, heading in headings.items() if (role := role_of(heading))}
    rest = [n for n in headings if n not in roles and n not in answers]
    for n in rest:
        role = asked_role(headings[n])
        if role and (role != "email" or any("@" in cell for cell in form.samples[n])):
            roles[n] = role
    is_canvas = bool(CANVAS_HEADINGS.intersection(map(folded, headings.values())))
    ids = [n for n, role in roles.items() if role == "id" and form.samples[n]]
    overruled, found = {each.role for each in said}, list(said)
    for n, role in roles.items():
        is_plain_id = folded(headings[n]) == "id"
        if is_plain_id and is_canvas:
            found.append(Naming(n, "canvas_id"))
        elif role in NAMING_ROLES:
            found.append(Naming(n, role, role not in overruled and not (is_plain_id and len(ids) > 1)))
    for n in rest:
        if n not in roles and mostly(is_address, form.samples[n]) and not is_about_someone_else(headings[n]):
            found.append(Naming(n, "email", sure=False))
    return sorted(found, key=lambda each: not each.sure)
