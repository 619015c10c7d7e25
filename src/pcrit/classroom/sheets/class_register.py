"""Finds the student that a row belongs to, and never guesses between two."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from pcrit.classroom.sheets.name_variants import fits, holds_all, name_key
from pcrit.classroom.students.identity import Student, spreadsheet_damage, words_of
from pcrit.errors import quoted

_WHOLE_NUMBER = re.compile(r"0*(\d+)(?:[.,]0{1,2})?")
_GROUPED = re.compile(r"\d+(?:[ ,.'-]\d{3,})+")
_PRIVATE_DOMAIN = re.compile(r"(?:gmail|googlemail|outlook|hotmail|live|yahoo|icloud|proton\w*|aol|gmx|qq)\.")
_WORDS = {"email": "address", "username": "username", "name": "name"}
_MOST_NAMESAKES = 100


class Claim(NamedTuple):
    """One thing that a row says of its student."""

    role: str
    """'id', 'username', 'email', 'canvas_id' or 'name'."""
    text: str

    def __str__(self) -> str:
        return f"the {_WORDS.get(self.role, 'id')} {quoted(self.text)}"


class Match(NamedTuple):
    student: Student | None
    remark: str = ""
    """Why there is no student, or how a doubtful one was found."""


def _without_zeros(text: str) -> str:
    if len(text) > 40:
        return ""
    number = _WHOLE_NUMBER.fullmatch(re.sub(r"\D", "", text) if _GROUPED.fullmatch(text) else text)
    return number[1] if number else ""


def _domain(address: str) -> str:
    return address.casefold().partition("@")[2]


class Register:
    def __init__(self, students: Iterable[Student]) -> None:
        self._students = {student.id: student for student in students}
        self._by_handle = self._index(lambda s: map(str.casefold, (s.id, s.email, s.username)))
        self._by_canvas_id = self._index(lambda s: [s.canvas_id])
        self._by_number = self._index(lambda s: map(_without_zeros, (s.id, s.username)))
        self._by_name = self._index(lambda s: [name_key(s.name or s.id)])

    @cached_property
    def _by_word(self) -> dict[str, list[Student]]:
        return self._index(lambda s: words_of(s.name))

    @cached_property
    def _by_mailbox(self) -> dict[str, list[Student]]:
        return self._index(lambda s: [s.email.casefold().partition("@")[0]])

    @cached_property
    def _domains(self) -> set[str]:
        return {_domain(student.email) for student in self._students.values()} - {""}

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
        same = found is not None and not remark and name_key(student.name) in ("", name_key(found.name))
        return same or student.id in self._students

    def find(self, claimed: Student) -> Match:
        roles = ("id", "username", "email", "canvas_id", "name")
        return self.identify([Claim(role, text) for role in roles if (text := getattr(claimed, role))])

    def identify(self, claims: Sequence[Claim]) -> Match:
        """The one student whom every claim allows. A claim that is nobody's does not count against them."""
        known = {claim: found for claim in claims if (found := self.meant_by(claim))}
        handles = {claim: found for claim, found in known.items() if claim.role != "name"}
        if not known:
            return self._last_resort(claims)
        first, candidates = next(iter((handles or known).items()))
        for claim, found in known.items():
            both = [student for student in candidates if student in found]
            if not both and not self._is_variation(claim, candidates, handles):
                return Match(None, _disagreement(first, candidates[0], claim, found[0]))
            candidates = both or candidates
        if len(candidates) > 1:
            return Match(None, f"this could be {' or '.join(student.label for student in candidates[:4])}")
        (student,) = candidates
        for claim in claims:
            if claim not in known and (other := self._rival(claim, student, handles)):
                return Match(None, _disagreement(first, student, claim, other))
        unknown = next((claim for claim in claims if claim.role == "id"), None)
        if unknown and not handles:
            return Match(student, f"{unknown_id(unknown)}, so the name was used")
        return Match(student)

    def meant_by(self, claim: Claim) -> list[Student]:
        role, text = claim
        handle = text.casefold().removeprefix("mailto:")
        if role == "name":
            named = self._by_name.get(name_key(text))
            return named or (self._by_handle.get(handle, []) if re.search(r"[@\d]", text) else [])
        if role == "canvas_id":
            return self._by_canvas_id.get(text, [])
        if role == "id" and text in self._students:
            return [self._students[text]]
        found = self._by_handle.get(handle) or self._by_number.get(_without_zeros(handle))
        if found or "@" in handle:
            return found or (self._with_mailbox(handle) if self._is_of_the_school(handle) else [])
        as_id = role == "id" and (self._by_canvas_id.get(text) or self._by_name.get(name_key(text)))
        return as_id or self._by_mailbox.get(handle, [])

    def _with_mailbox(self, address: str) -> list[Student]:
        mailbox = address.casefold().partition("@")[0].partition("+")[0]
        return self._by_handle.get(mailbox) or self._by_handle.get(f"{mailbox}@{_domain(address)}", [])

    def _is_of_the_school(self, address: str) -> bool:
        domain = _domain(address)
        related = any(f".{domain}".endswith(f".{each}") for each in self._domains)
        return (related or not self._domains) and not _PRIVATE_DOMAIN.match(domain)

    def _last_resort(self, claims: Sequence[Claim]) -> Match:
        ids = [claim for claim in claims if claim.role == "id"]
        for role, text in claims:
            by_canvas_id = role == "canvas_id" and not ids and self._by_handle.get(text)
            if len(found := by_canvas_id or ("@" in text and self._with_mailbox(text)) or []) == 1:
                return Match(found[0])
        damage = next(filter(None, (spreadsheet_damage(claim.text) for claim in ids)), "")
        return Match(None, damage or "no such student is in the quiz")

    def _is_variation(self, claim: Claim, candidates: list[Student], handles: Iterable[Claim]) -> bool:
        """Benjamin Lee may write 'Ben Lee' beside his own address, though the class has a Ben Lee."""
        by_address = any(each.role == "email" for each in handles)
        return (
            claim.role == "name"
            and by_address
            and any(s.name and fits(claim.text, s.name) for s in candidates)
        )

    def _rival(self, claim: Claim, student: Student, handles: Iterable[Claim]) -> Student | None:
        """A classmate whose name this is, in another form. Beside an address, one word is a nickname."""
        if claim.role != "name" or not student.name or fits(claim.text, student.name):
            return None
        if len(words_of(claim.text)) < 2 and any(each.role == "email" for each in handles):
            return None
        return next(iter(self.called(claim.text)), None)

    def called(self, name: str) -> list[Student]:
        """Those of whose name this may be a longer or a shorter form."""
        groups = (self._by_word.get(word, []) for word in words_of(name)[:12])
        near = dict.fromkeys(
            student for group in groups if len(group) <= _MOST_NAMESAKES for student in group
        )
        return [student for student in near if fits(name, student.name)]

    def by_fuller_name(self, claims: Sequence[Claim]) -> Match | None:
        """For a row that nothing else places: a name with a word more or fewer, or else a suggestion."""
        for claim in claims:
            if claim.role in ("name", "id") and len(near := self.called(claim.text)) == 1:
                if len(claims) == 1 and holds_all(words_of(claim.text), words_of(near[0].name)):
                    return Match(
                        near[0], f"{quoted(claim.text)} is in the quiz under another form of that name"
                    )
                return Match(None, f"no such student is in the quiz, unless it is {near[0].label}")
        return None

    def oddity(self, claims: Sequence[Claim], student: Student) -> Claim | None:
        """What hints that a row is a stranger's, whose typed id happens to be this student's."""
        if any(claim.role != "id" and self.meant_by(claim) == [student] for claim in claims):
            return None
        for claim in claims:
            is_named = claim.role == "name" and student.name
            if is_named and not fits(claim.text, student.name):
                return claim
            is_unlisted = claim.role == "email" and student.email and self._is_of_the_school(claim.text)
            if is_unlisted or (claim.role == "email" and self._is_a_classmates(claim.text, student)):
                return claim
        return None

    def _is_a_classmates(self, address: str, student: Student) -> bool:
        """Whether a private address, such as cy99@..., spells another's name and not this student's."""
        words = re.findall(r"[a-z]{2,}", address[:100].casefold().partition("@")[0])
        own = "".join(words_of(f"{student.name} {student.username} {student.email.partition('@')[0]}"))
        return any(word in self._by_word and word not in own for word in words)


def _disagreement(one: Claim, first: Student, two: Claim, second: Student) -> str:
    return f"{one} is that of {first.label}, but {two} that of {second.label}"


def unknown_id(claim: Claim) -> str:
    return spreadsheet_damage(claim.text) or f"{claim} is unknown"
