"""What a new roster would do to a course's."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

from pcrit.classroom.sheets.class_register import Register
from pcrit.classroom.students.identity import Student


@dataclass(frozen=True)
class RosterChanges:
    listed: tuple[Student, ...]
    """The new roster. Those who are known keep their id, which their papers and marks go by."""
    new: tuple[Student, ...]
    changed: tuple[Student, ...]
    missing: tuple[Student, ...]


def roster_changes(present: Sequence[Student], arriving: Sequence[Student]) -> RosterChanges:
    by_id, claimed = {student.id: student for student in present}, {student.id for student in arriving}
    unclaimed = Register(student for student in present if student.id not in claimed)
    listed: dict[str, Student] = {}
    # 'B' and 'b' are one section, spelt as it first was.
    sections = {each.section.casefold(): each.section for each in reversed([*present, *arriving])}
    for student in (replace(each, section=sections[each.section.casefold()]) for each in arriving):
        known = by_id.get(student.id) or (
            unclaimed.find(student).student if unclaimed.holds(student) else None
        )
        if known and known.id not in listed:
            # A list with fewer columns does not wipe out what an earlier one said.
            said = {name: text for name, text in asdict(student).items() if text and name != "id"}
            student = replace(known, **said)
        listed[student.id] = student
    return RosterChanges(
        tuple(listed.values()),
        tuple(each for each in listed.values() if each.id not in by_id),
        tuple(each for each in listed.values() if by_id.get(each.id, each) != each),
        tuple(each for each in present if each.id not in listed),
    )
