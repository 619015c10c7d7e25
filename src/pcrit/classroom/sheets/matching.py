"""Finds the student that a row belongs to, and never guesses between two."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from pcrit.classroom.identity import Student, folded
from pcrit.errors import quoted

_WHOLE_NUMBER = re.compile(r"0*(\d+)(?:[.,]0+)?")


class Match(NamedTuple):
    student: Student | None
    remark: str = ""
    """Why there is no student, or how a doubtful one was found."""


def _without_zeros(text: str) -> str:
    number = _WHOLE_NUMBER.fullmatch(text[:40])
    return number[1] if number and len(text) <= 40 else ""


def _name_key(name: str) -> str:
    """The same for 'Lovelace, Ada' and 'ada lovelace'."""
    return " ".join(sorted(filter(None, map(folded, re.split(r"[\s,]+", name)))))


class Register:
    def __init__(self, students: Iterable[Student]) -> None:
        self._students = {student.id: student for student in students}
        self._by_handle = self._index(lambda s: map(str.casefold, (s.id, s.email, s.username)))
        self._by_canvas_id = self._index(lambda s: [s.canvas_id])
        self._by_number = self._index(lambda s: map(_without_zeros, (s.id, s.username)))
        self._by_name = self._index(lambda s: [_name_key(s.name or s.id)])

    def _index(self, keys: Callable[[Student], Iterable[str]]) -> dict[str, list[Student]]:
        index = defaultdict(list)
        for student in self._students.values():
            for key in set(keys(student)) - {""}:
                index[key].append(student)
        return dict(index)

    def sharing_number(self, student_id: str) -> list[Student]:
        """Those whose ids a spreadsheet would turn into the same number."""
        return self._by_number.get(_without_zeros(student_id), [])

    def holds(self, student: Student) -> bool:
        """Whether they are here already, perhaps with an id that a spreadsheet has shortened."""
        found, remark = self.find(student)
        same = found is not None and not remark and _name_key(student.name) in ("", _name_key(found.name))
        return same or student.id in self._students

    def find(self, claimed: Student) -> Match:
        named = self._by_name.get(_name_key(claimed.name), [])
        found = self._by_any_id(claimed)
        if len(found) > 1:
            found = [student for student in found if student in named] or found
        if len(found) == 1 and len(named) == 1 and named != found:
            return Match(None, f"the id is that of {found[0].label}, but the name that of {named[0].label}")
        if not found and not named:
            found = self._by_name.get(_name_key(claimed.id), [])
        candidates = found or named
        if len(candidates) > 1:
            return Match(None, f"this could be {' or '.join(student.label for student in candidates[:4])}")
        if not candidates:
            return Match(None, "no such student is in the quiz")
        if not found and claimed.id:
            return Match(named[0], f"the id {quoted(claimed.id)} is unknown, so the name was used")
        return Match(candidates[0])

    def _by_any_id(self, claimed: Student) -> list[Student]:
        if claimed.id in self._students:
            return [self._students[claimed.id]]
        handles = [text.casefold() for text in (claimed.id, claimed.username, claimed.email) if text]
        searches = (
            *(self._by_handle.get(handle) for handle in handles),
            self._by_canvas_id.get(claimed.canvas_id or claimed.id),
            *(self._by_number.get(_without_zeros(handle)) for handle in handles),
            *(self._by_handle.get(handle.partition("@")[0]) for handle in handles),
            None if claimed.id else self._by_handle.get(claimed.canvas_id),
        )
        return next(filter(None, searches), [])
