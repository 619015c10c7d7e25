"""Finding templates: built in, in the user's own folders, or by path."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from pcrit.errors import PcritError, quoted, suggest
from pcrit.templates import FIND_ERROR
from pcrit.templates.chapter import Chapter, chapters
from pcrit.templates.file_loader import load_template_file, with_error
from pcrit.templates.listing import Listing, listing_of

if TYPE_CHECKING:
    from pcrit.templates.template import Template

FOLDERS_VARIABLE = "PCRIT_TEMPLATES"


def template_files(folder: Path) -> dict[str, Path]:
    """The templates in a folder and below it, by id: the file's name."""
    if not folder.is_dir():
        raise PcritError(f"{folder}: there is no such folder of templates.")
    files: dict[str, Path] = {}
    for path in sorted(folder.rglob("*.toml")):
        hidden = any(part.startswith(".") for part in path.parts[len(folder.parts) :])
        if not hidden and files.setdefault(path.stem, path) != path:
            raise PcritError(f"{path}: {files[path.stem]} has the same id. Rename one of the two.")
    return files


@lru_cache(maxsize=1)
def _built_in() -> dict[str, Path]:
    files: dict[str, Path] = {}
    for chapter in reversed(chapters()):
        files |= template_files(chapter.templates)
    return files


def template_index(folders: Sequence[Path]) -> dict[str, Path]:
    """Every template's file, by id. The user's own folders beat the built-in one."""
    # A lone path would be taken letter by letter, and its '/' would search the whole disk.
    if isinstance(folders, str | os.PathLike):
        raise PcritError(f"'folders' must be a list, such as [{quoted(folders, 200)}].")
    if not isinstance(folders, Iterable) or isinstance(folders, bytes):
        raise PcritError(f"'folders' must be a list of folders, not {quoted(repr(folders))}.")
    own = [path_of(folder, "each of 'folders' must be a folder's path") for folder in folders]
    from_environment = [
        Path(folder) for folder in os.environ.get(FOLDERS_VARIABLE, "").split(os.pathsep) if folder
    ]
    index = dict(_built_in())
    for folder in reversed([*own, *from_environment]):
        index |= template_files(folder)
    return index


def listings(folders: Sequence[Path] = (), only: Collection[Chapter] = ()) -> list[Listing]:
    """In the order of the course. No template is built for it."""
    every = map(listing_of, template_index(folders).values())
    found = (each for each in every if not only or each.chapter in only)
    return sorted(found, key=lambda each: (each.chapter.order, each.chapter.name, each.level, each.id))


def list_templates(folders: Sequence[Path] = ()) -> list[Template]:
    return sorted((each.template for each in listings(folders)), key=lambda each: (each.level, each.id))


def find_template(name: str, folders: Sequence[Path] = (), *, allow_paths: bool = True) -> Template:
    """By id, or by the path of a .toml file. A server passes `allow_paths=False` for names from outside."""
    if name.startswith(FIND_ERROR) and not name.startswith(FIND_ERROR * 2):
        return with_error(find_template(name.removeprefix(FIND_ERROR), folders, allow_paths=allow_paths))
    index = template_index(folders)
    if name in index:
        return load_template_file(index[name])
    if allow_paths and name.lower().endswith(".toml"):
        return load_template_file(Path(name))
    if allow_paths and os.path.isfile(f"{name}.toml"):
        raise PcritError(f"no template is named {quoted(name)}. For the file, write {name}.toml.")
    nearest = suggest(name, index, most=8)
    raise PcritError(f"no template is named {quoted(name)}. {nearest} `pcrit list` shows them all.")


def load_template(name: str | os.PathLike[str], folders: Sequence[Path] = ()) -> Template:
    """By id, or by the path of a .toml file."""
    path = path_of(name, "a template's name must be its id or its file's path")
    return find_template(name if isinstance(name, str) else str(path), folders)


def path_of(argument: object, rule: str) -> Path:
    """A path that a program has passed to the library. `rule` says what it should have been."""
    text = os.fspath(argument) if isinstance(argument, os.PathLike) else argument
    if not isinstance(text, str) or "\0" in text:
        raise PcritError(f"{rule}, not {quoted(repr(argument))}.")
    return Path(text)
