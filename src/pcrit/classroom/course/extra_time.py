"""A course's accommodations, as extensions in one quiz."""

from collections.abc import Mapping
from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path

from pcrit.classroom.course.course_record import Accommodation
from pcrit.classroom.storage.hand_ins import HandIns

_NONE = Accommodation()


def give_extra_time(
    folder: Path,
    deadline: datetime | None,
    accommodations: Mapping[str, Accommodation],
    before: Mapping[str, Accommodation] | None = None,
) -> None:
    """`before` are those that were last applied. A longer extension that was given by hand stands."""
    before = before or {}
    minutes = {
        student: (before.get(student, _NONE).extra_minutes, accommodations.get(student, _NONE).extra_minutes)
        for student in {*before, *accommodations}
    }
    changed = {student: (old, new) for student, (old, new) in minutes.items() if old != new}
    if deadline is None or not changed:
        return
    with closing(HandIns(folder)) as hand_ins, hand_ins.database.transaction():
        for student, (old, new) in changed.items():
            work, until = hand_ins.work(student), deadline + timedelta(minutes=new)
            is_ours = work.until in (None, deadline + timedelta(minutes=old))
            if not work.extended and (is_ours or (work.until and work.until < until)):
                hand_ins.extend(student, new > 0, until)
