"""Keeps what a course's quiz file names inside the course's folder: one server may hold many courses."""

import os
from pathlib import Path

from pcrit.classroom.quizzes.quiz_file import QuizFile, load_quiz_file
from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates import FIND_ERROR
from pcrit.templates.catalogue import template_index


def load_course_quiz(root: Path, path: Path) -> QuizFile:
    """As `load_quiz_file`, but it refuses a quiz that would read anything outside `root`."""
    quiz_file = load_quiz_file(inside(root, path))
    try:
        index = confined_index(root, quiz_file)
        for entry in quiz_file.entries:
            if entry.template is not None:
                check_template_name(root, quiz_file, entry.template, index)
    except PcritError as error:
        raise PcritError(f"{path}: {error}") from None
    return quiz_file


def is_inside(root: Path, path: Path) -> bool:
    """By where it really is, with every link followed."""
    try:
        # Asking Windows about //host/share would already reach out to that host.
        if path.absolute().anchor != root.absolute().anchor:
            return False
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(root))
    except (OSError, ValueError):
        return False


def inside(root: Path, path: Path, name: str = "") -> Path:
    if not is_inside(root, path):
        raise PcritError(f"{quoted(name or path.name)} is outside the course's folder. Copy it into it.")
    return path


def confined_index(root: Path, quiz_file: QuizFile) -> dict[str, Path]:
    """The templates that the quiz can name by id."""
    home = home_of(root, quiz_file)
    folders = [inside(root, home / name, name) for name in quiz_file.template_folders]
    try:
        for folder in folders:
            for path in folder.rglob("*.toml"):
                inside(root, path, path.relative_to(home).as_posix() if path.is_relative_to(home) else "")
        return template_index(folders)
    except OSError as error:
        raise PcritError(f"'template_folders' cannot be read: {error.strerror}.") from None


def check_template_name(root: Path, quiz_file: QuizFile, name: str, index: dict[str, Path]) -> None:
    """A path must stay inside. Any other name must be an id, or it would be tried as a path."""
    if name.endswith(".toml") and not name.startswith(FIND_ERROR):
        inside(root, home_of(root, quiz_file) / name, name)
    elif name.removeprefix(FIND_ERROR) not in index or name.endswith(".toml"):
        raise PcritError(f"no template is named {quoted(name)}. {suggest(name, index, most=8)}")


def home_of(root: Path, quiz_file: QuizFile) -> Path:
    """Where the file's own paths start."""
    return quiz_file.path.parent if quiz_file.path else root


def without_root(root: Path, message: str) -> str:
    """A message for a page, which has no business with where the server keeps a course."""
    for spelling in sorted({str(root.absolute()), os.path.realpath(root)}, key=len, reverse=True):
        message = message.replace(spelling + os.sep, "")
    return message
