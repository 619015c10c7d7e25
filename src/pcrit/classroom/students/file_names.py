"""File names for students that are legal on Linux, macOS and Windows, and never clash."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable

_MAX_BYTES = 100
_RESERVED = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])\s*(\.|$)", re.IGNORECASE)


class FileNamer:
    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = {_as_disks_compare(name) for name in taken}

    def name(self, student_id: str) -> str:
        """The id itself where it can be. Otherwise its safe characters, and a hash that keeps ids apart."""
        safe = "".join(c if _is_safe(c) else "_" for c in student_id).replace("..", "_")
        safe = safe.encode()[:_MAX_BYTES].decode(errors="ignore").strip("_-. ") or "student"
        if _RESERVED.match(safe):
            safe = f"student-{safe}"
        name, digits = safe, 6
        digest = hashlib.sha256(student_id.encode()).hexdigest()
        if safe != student_id:
            name = f"{safe}-{digest[:digits]}"
        while _as_disks_compare(name) in self._taken:
            name, digits = f"{safe}-{digest[:digits]}", digits + 2
        self._taken.add(_as_disks_compare(name))
        return name


def _is_safe(character: str) -> bool:
    return unicodedata.category(character)[0] in "LMN" or character in "_-.@+,'() "


def _as_disks_compare(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
