"""Whose score may have changed since some moment, whichever process changed it."""

import hashlib
from contextlib import suppress
from pathlib import Path

from pcrit.classroom.storage.file_stamps import stamp_of
from pcrit.classroom.storage.hand_ins import HandIns
from pcrit.classroom.storage.key import KEY_FILE
from pcrit.classroom.storage.quiz_folder import ADJUSTMENTS_FILE, HAND_INS_FILE, KEPT

_FOR_EVERYONE = (KEY_FILE, ADJUSTMENTS_FILE, f"{KEPT}/*.json", f"{KEPT}/*/*.sqlite")


def changed_since(folder: Path, hand_ins: HandIns, cursor: str) -> tuple[str, set[str] | None]:
    """The next cursor, and the students' ids. None is everyone. The first cursor is empty."""
    before, _, entry = cursor.partition(" ")
    state = _state(folder, hand_ins)
    after = int(entry) if state == before and entry.isdecimal() else 0
    changes = hand_ins.changes_after(after)
    return f"{state} {max(changes.values(), default=after)}", set(changes) if state == before else None


def _state(folder: Path, hand_ins: HandIns) -> str:
    """Of all that bears on the whole class."""
    stamps: list[object] = [hand_ins.stage]
    with suppress(OSError):
        stamps.append((folder / HAND_INS_FILE).stat().st_ino)
    for path in sorted(path for pattern in _FOR_EVERYONE for path in folder.glob(pattern)):
        if stamp := stamp_of(path):
            stamps.append((path.name, *stamp))
    return hashlib.sha256(repr(stamps).encode()).hexdigest()[:16]
