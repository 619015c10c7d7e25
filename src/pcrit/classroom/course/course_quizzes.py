"""The quiz files and quiz folders in a course, however they came to be there."""

import os
import re
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.storage.key import KEY_FILE
from pcrit.classroom.storage.quiz_folder import KEY_SHEET

TEMPLATES, BANKS = "templates", "banks"
_DEEPEST, _MOST_FOLDERS, _HEAD_BYTES = 3, 2000, 20_000
_NOT_QUIZZES = re.compile(
    rb"^\s*(?:statement\s*=|\[\[\s*ask\s*\]\]|\[\s*(?:project|tool|build-system)\b)", re.M
)
_PROBLEMS = re.compile(rb"^\s*(?:problems?\s*=|\[\[\s*problem\s*\]\])", re.M)
_PASSED_OVER = re.compile(rf"\..*|{TEMPLATES}|venv|node_modules|__pycache__")


@dataclass(frozen=True)
class CourseQuiz:
    """A quiz file, the folder of the same name, or both."""

    name: str
    """Unique in the course, and one step of an address."""
    file: Path | None
    folder: Path
    """Where its papers are, or will be."""

    @property
    def is_made(self) -> bool:
        return (self.folder / KEY_FILE).is_file()


def find_quizzes(course: Path) -> list[CourseQuiz]:
    """In order of name, with week-2 before week-10. No link is followed."""
    files, folders = list[Path](), list[Path]()
    for entry in _entries(course):
        (folders if entry.is_dir() else files).append(entry)
    beside = {file: folder for file in files if (folder := file.with_suffix("")) in folders}
    spare = [folder for folder in folders if folder not in beside.values()]
    pairs: list[tuple[Path | None, Path]] = []
    for file in files:
        elsewhere = [] if file in beside else [each for each in spare if each.name == file.stem][:1]
        spare = [each for each in spare if each not in elsewhere]
        pairs.append((file, elsewhere[0] if elsewhere else file.with_suffix("")))
    quizzes: dict[str, CourseQuiz] = {}
    for source, folder in (*pairs, *((None, folder) for folder in spare)):
        name = source.stem if source else folder.name
        if name in quizzes:
            name = "~".join((source or folder).relative_to(course).parts)
        quizzes[name] = CourseQuiz(name, source, folder)
    return sorted(quizzes.values(), key=lambda quiz: _natural(quiz.name))


def _entries(course: Path) -> Iterator[Path]:
    """The nearest first, so that they keep their names when a deeper one appears."""
    waiting = deque([(course, 1)])
    for _ in range(_MOST_FOLDERS):
        if not waiting:
            return
        folder, depth = waiting.popleft()
        with suppress(OSError), os.scandir(folder) as listed:
            for entry in sorted(listed, key=lambda each: each.name):
                path = Path(entry.path)
                if entry.is_symlink() or entry.name.startswith(".") or not entry.name.isprintable():
                    continue
                if entry.is_file():
                    if path.suffix.lower() == ".toml" and _is_quiz_file(path, depth):
                        yield path
                elif _is_quiz_folder(path):
                    yield path
                elif entry.is_dir() and depth < _DEEPEST and not _PASSED_OVER.fullmatch(entry.name):
                    waiting.append((path, depth + 1))


def _is_quiz_file(path: Path, depth: int) -> bool:
    """At the top, an empty or a broken one counts, so that it can be finished."""
    head = _head(path)
    return not _NOT_QUIZZES.search(head) and (depth == 1 or bool(_PROBLEMS.search(head)))


def _is_quiz_folder(path: Path) -> bool:
    """Other programs keep a key.json too."""
    is_ours = os.path.isfile(path / KEY_SHEET) or b"pcrit-key" in _head(path / KEY_FILE)
    return is_ours and os.path.isfile(path / KEY_FILE)


def _head(path: Path) -> bytes:
    """Without the zeros of UTF-16."""
    with suppress(OSError), path.open("rb") as file:
        return file.read(_HEAD_BYTES).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return b""


def _natural(name: str) -> list[str]:
    return [piece.zfill(20) if piece.isdigit() else piece for piece in re.split(r"(\d+)", name.casefold())]
