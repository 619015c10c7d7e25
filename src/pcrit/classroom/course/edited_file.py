"""A TOML file that is edited both by hand and in the browser, and written back as it was saved."""

import codecs
import hashlib
import os
import re
import threading
from collections import Counter, defaultdict, deque
from contextlib import suppress
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path
from shutil import copymode

from pcrit.classroom.storage.json_files import replacing
from pcrit.errors import PcritError
from pcrit.templates.file_loader import read_file
from pcrit.toml_text import encoding_of, standard_toml

_LINE = re.compile(r"([^\r\n]*)(\r\r\n|\r\n?|\n|\Z)")
_MOST_LINES_ALIGNED = 3000
_writing = threading.Lock()


class ChangedOnDisk(PcritError):
    """The file is no longer the one that a page was made from."""


@dataclass(frozen=True)
class EditedFile:
    path: Path
    data: bytes

    @classmethod
    def read(cls, path: Path, limit: int) -> "EditedFile":
        try:
            return cls(path, read_file(path, limit))
        except OSError as error:
            raise PcritError(f"{path} cannot be read: {error.strerror}.") from None

    @property
    def revision(self) -> str:
        return hashlib.sha256(self.data).hexdigest()[:20]

    @property
    def text(self) -> str:
        """For a text box. A file that is not Unicode is shown as Windows saves it, and saved as UTF-8."""
        return "\n".join(line for line, _ in self._lines())

    def with_text(self, typed: str) -> "EditedFile":
        """From a text box, with the file's own encoding and line endings."""
        lines = [line for line, _ in _split(typed)]
        if lines == self.text.split("\n") and self._encoding():
            return self
        return self._with_lines(lines, self.text.split("\n"))

    def with_standard(self, edited: str) -> "EditedFile":
        """From an edit of its `standard_toml`. Each line that the edit left alone keeps its own spelling."""
        kept = self._with_lines(edited.split("\n"), standard_toml(self.data).split("\n"))
        # A line may have meant something else where it stood before, such as inside a long text.
        return kept if standard_toml(kept.data) == edited else self.with_text(edited)

    def save_over(self, old: "EditedFile") -> None:
        """Whole or not at all, and only if the disk still holds `old`."""
        target = Path(os.path.realpath(self.path))
        with _writing, replacing(target) as scratch:
            _write(scratch, self.data)
            if not target.is_file() or target.read_bytes() != old.data:
                raise ChangedOnDisk(f"{self.path.name} was changed elsewhere, so nothing was saved.")
            with suppress(OSError):
                copymode(target, scratch)

    def create(self) -> None:
        with _writing:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            # Windows and macOS take names that differ in case for the same.
            if self.path.name.casefold() in (name.casefold() for name in os.listdir(self.path.parent)):
                raise PcritError(f"{self.path.name} exists already. Choose another name.")
            with replacing(self.path) as scratch:
                _write(scratch, self.data)

    def _encoding(self) -> str | None:
        """With its byte order, so that a mark at the start is read and written as a character."""
        name = encoding_of(self.data)
        if name in ("utf-16", "utf-32"):
            name += "-le" if self.data.startswith(codecs.BOM_UTF16_LE) else "-be"
        try:
            self.data.decode(name)
        except UnicodeDecodeError:
            return None
        return name

    def _decoded(self) -> str:
        return self.data.decode(self._encoding() or "cp1252", errors="replace").rstrip("\x1a\0")

    def _lines(self) -> list[tuple[str, str]]:
        return _split(self._decoded().removeprefix("\ufeff"))

    def _with_lines(self, lines: list[str], known_as: list[str]) -> "EditedFile":
        """`known_as` is how each of the present lines would stand in `lines`."""
        own = self._lines()
        usual = next(iter(Counter(end for _, end in own if end).most_common(1)), ("\n",))[0]
        origins = _origins(lines, known_as) if len(known_as) == len(own) else {}
        written = [own[origins[n]] if n in origins else (line, usual) for n, line in enumerate(lines)]
        text = "".join(line + (end or usual) for line, end in written[:-1]) + written[-1][0]
        mark = "\ufeff" if self._decoded().startswith("\ufeff") else ""
        return EditedFile(self.path, (mark + text).encode(self._encoding() or "utf-8", errors="replace"))


def _split(text: str) -> list[tuple[str, str]]:
    """Each line with its ending. The last has none, and may be empty."""
    pairs: list[tuple[str, str]] = _LINE.findall(text)
    return pairs[: 1 + sum(bool(end) for _, end in pairs)]


def _origins(new: list[str], old: list[str]) -> dict[int, int]:
    """For each new line that was there before, its old place: first those that stayed, then those moved."""
    origins: dict[int, int] = {}
    if len(old) + len(new) <= _MOST_LINES_ALIGNED:
        for before, after, size in SequenceMatcher(None, old, new).get_matching_blocks():
            origins |= {after + step: before + step for step in range(size)}
    spare: defaultdict[str, deque[int]] = defaultdict(deque)
    for place in sorted(set(range(len(old))).difference(origins.values())):
        spare[old[place]].append(place)
    for place, line in enumerate(new):
        if place not in origins and spare[line]:
            origins[place] = spare[line].popleft()
    return origins


def _write(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
