"""What the rows of an answer sheet say of their students."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from pcrit.classroom.sheets.class_register import Claim, Register
from pcrit.classroom.sheets.form_columns import FormColumns, mostly
from pcrit.classroom.sheets.naming_columns import Naming, naming_columns
from pcrit.classroom.students.identity import (
    folded,
    is_about_someone_else,
    is_anonymous,
    is_canvas_filler,
    one_line,
    spreadsheet_damage,
    student_in,
)
from pcrit.spreadsheets.cells import DateCell, Row, Table

Claims = tuple[Claim, ...]

_NAME_ROLES = ("name", "first_name", "last_name")
_ORDER = ("id", "username", "email", "canvas_id", "name")
_NOTHING = ("-", "--", "n/a", "none", "?")
_ID_AND_NAME = re.compile(
    r"(?P<a>[\w@.]*\d[\w@.]*)[\s,:–-]+(?P<b>\D+)|(?P<c>\D+?)[\s,(–-]+(?P<d>[\w@.]*\d\w*)\)?"
)
_ROWS_COMPARED = 200


class ClaimColumns:
    def __init__(
        self,
        table: Table,
        form: FormColumns,
        meanings: Mapping[int, str],
        answers: Collection[int],
        register: Register,
    ) -> None:
        self._table, self._form, self._register = table, form, register
        headed = naming_columns(table, form, meanings, answers)
        self.headed = {each.column for each in headed if each.sure or each.role != "email"}
        """Known by their headings, whether or not they are of any use."""
        useful = [each for each in headed if form.samples[each.column]] or headed
        self._used = [each for each in useful if each.sure]
        self._used = [each for each in self._used if each.column in meanings or not self._is_noise(each)]
        taken = {*meanings, *answers, *form.own, *(each.column for each in headed)}
        for each in [*(each for each in useful if not each.sure), *self._by_content(taken)]:
            if each.role == "id" and form.counts(each.column):
                continue
            # What may be a counter overrules nothing, so rows that it contradicts go to review.
            is_weak = all(n not in meanings and form.may_be_counter(n) for n, _, _ in self._used)
            if is_weak or not self._contradicts(each):
                self._used.append(each)
        self.columns = [each.column for each in self._used]
        self.roles = {each.column: each.role for each in self._used}
        self._known: dict[tuple[str, ...], Claims | None] = {}

    def _is_noise(self, naming: Naming) -> bool:
        """A row counter under 'ID', or numbers of a kind that the roster did not have."""
        others = [each for each in self._used if each != naming]
        if naming.role != "id" or not others:
            return False
        cells = self._form.samples[naming.column]
        counts = folded(self._table.header.cell(naming.column)) == "id" and self._form.counts(naming.column)
        if any(self._register.meant_by(Claim("id", cell)) or spreadsheet_damage(cell) for cell in cells):
            return counts and bool(self._form.submitted) and self._contradicts(naming)
        return counts or (len(set(cells)) > 2 and any(each.role in ("email", "username") for each in others))

    def _by_content(self, taken: Collection[int]) -> Iterator[Naming]:
        """Under a heading in any language: the class's names or, on a form, its ids."""
        for column, cells in enumerate(self._form.samples):
            if column in taken or is_about_someone_else(self._table.header.cell(column)):
                continue
            if mostly(lambda cell: " " in cell and self._register.called(cell), cells):
                yield Naming(column, "name")
            elif self._form.submitted and mostly(self._is_unmistakable_id, cells):
                yield Naming(column, "id")

    def _is_unmistakable_id(self, cell: str) -> bool:
        """A small number could as well be a group or a rating."""
        return not re.fullmatch(r"[1-9]\d{0,2}", cell) and bool(self._register.meant_by(Claim("id", cell)))

    def _contradicts(self, naming: Naming) -> bool:
        """Whether it names other people than the other columns do, as a rule and not by a slip."""
        others, verdicts = [each for each in self._used if each != naming], []
        for row in self._table.rows[:_ROWS_COMPARED]:
            one, two = (self._register.identify(self._read(row, used)).student for used in ([naming], others))
            if one and two:
                verdicts.append(one == two)
        return verdicts.count(False) > max(1, verdicts.count(True))

    def of(self, row: Row) -> Claims | None:
        """None for a row that a gradebook adds, such as the points possible."""
        texts = tuple(map(row.cell, self.columns))
        if texts not in self._known:
            columns = {each.role: each.column for each in reversed(self._used)}
            if "student" in columns:
                columns["name"] = columns.pop("student")
            is_filler = is_canvas_filler(student_in(row, columns), columns)
            self._known[texts] = None if is_filler else self._read(row, self._used)
        return self._known[texts]

    def _read(self, row: Row, used: Sequence[Naming]) -> Claims:
        claims: list[Claim] = []
        names: dict[str, list[str]] = {role: [] for role in _NAME_ROLES}
        has_id = any(each.role in ("id", "canvas_id") for each in used)
        for column, role, _ in used:
            cell = row.cell(column)
            text = cell if isinstance(cell, DateCell) else one_line(cell[:1000])
            role = role if role != "student" else "name" if has_id else "id"
            says_nothing = is_anonymous(text) or text.casefold() in _NOTHING
            if text and (not says_nothing or self._register.meant_by(Claim("id", text))):
                if role in names:
                    names[role].append(text)
                else:
                    claims += self._apart(Claim(role, text))
        claims += (
            part for name in self._whole_names(*names.values()) for part in self._apart(Claim("name", name))
        )
        return tuple(sorted(dict.fromkeys(claims), key=lambda claim: _ORDER.index(claim.role)))

    def _whole_names(self, whole: list[str], first: list[str], last: list[str]) -> list[str]:
        """'Name' beside 'Surname' is a given name, and 'Nombre' or 'Nom' by itself a whole one."""
        if first and last:
            return [*whole, *first[:-1], *last[:-1], f"{first[-1]} {last[-1]}"]
        half = next(iter(first or last), "")
        if half and whole and half not in whole[0] and not (" " in half and self._register.called(half)):
            return [f"{half} {whole[0]}" if first else f"{whole[0]} {half}", *whole[1:]]
        return [*whole, *(each for each in first or last if not whole or each not in whole[0])]

    def _apart(self, claim: Claim) -> list[Claim]:
        """'Ann Lee (007)', as an id and a name."""
        both = _ID_AND_NAME.fullmatch(claim.text[:120]) if " " in claim.text else None
        if not both or self._register.meant_by(claim):
            return [claim]
        parts = [Claim("id", both["a"] or both["d"]), Claim("name", both["b"] or both["c"])]
        return parts if self._register.called(parts[1].text) else [claim]
