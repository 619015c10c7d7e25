"""A file that was edited as text, and may have changed on the disk meanwhile."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import unified_diff
from itertools import islice

from pcrit.classroom.course.edited_file import EditedFile
from pcrit.errors import PcritError

_MOST_LINES_COMPARED, _MOST_LINES_SHOWN = 3000, 200


@dataclass(frozen=True)
class TextForm:
    on_disk: EditedFile
    text: str
    revision: str
    """Of the file that the text started from, or that the instructor has chosen to replace."""

    @classmethod
    def opened(cls, file: EditedFile) -> "TextForm":
        return cls(file, file.text, file.revision)

    @classmethod
    def sent(cls, file: EditedFile, fields: Mapping[str, str]) -> "TextForm":
        if "text" not in fields:
            raise PcritError("The form came without its text, so nothing was saved.")
        revision = fields.get("replace") or fields.get("revision", "")
        return cls(file, fields["text"].replace("\r\n", "\n"), revision)

    @property
    def edited(self) -> EditedFile:
        return self.on_disk.with_text(self.text)

    @property
    def is_unsaved(self) -> bool:
        return self.text != self.on_disk.text

    @property
    def in_conflict(self) -> bool:
        return self.revision != self.on_disk.revision and self.is_unsaved

    @property
    def differences(self) -> list[str]:
        """Lines that start with - are on the disk only, and with + in the box only."""
        theirs, ours = (text.split("\n")[:_MOST_LINES_COMPARED] for text in (self.on_disk.text, self.text))
        lines = islice(unified_diff(theirs, ours, n=1, lineterm=""), 3, _MOST_LINES_SHOWN)
        return [" …" if line.startswith("@@") else line for line in lines]

    @property
    def draft_key(self) -> str:
        """What the browser keeps unsaved text under. It tells nothing of the course."""
        return hashlib.sha256(bytes(self.on_disk.path)).hexdigest()[:20]
