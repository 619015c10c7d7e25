"""Finding templates: built in, in the user's own folders, or by path."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from pcrit.errors import PcritError, quoted, suggest
from pcrit.problems.building.assembly import build_template
from pcrit.problems.flaws import PREFIX
from pcrit.problems.template import Source, Template

MAX_TEMPLATE_BYTES = 200_000
MAX_IMAGE_BYTES = 2_000_000
FOLDERS_VARIABLE = "PCRIT_TEMPLATES"

_PACKAGE = Path(__file__).resolve().parent.parent
# In a wheel the templates lie inside the package; in a checkout, at its top level.
BUILT_IN = next(
    (path for base in (_PACKAGE, _PACKAGE.parent.parent) if (path := base / "problem_templates").is_dir()),
    _PACKAGE / "problem_templates",
)


def template_files(folder: Path) -> dict[str, Path]:
    """The templates in a folder and below it, by id: the file's name."""
    if not folder.is_dir():
        raise PcritError(f"{folder}: there is no such folder of templates.")
    files: dict[str, Path] = {}
    for path in sorted(folder.rglob("*.toml")):
        hidden = any(part.startswith(".") for part in path.relative_to(folder).parts)
        if not hidden and files.setdefault(path.stem, path) != path:
            raise PcritError(f"{path}: {files[path.stem]} has the same id. Rename one of the two.")
    return files


@lru_cache(maxsize=1)
def _built_in() -> dict[str, Path]:
    return template_files(BUILT_IN)


def template_index(folders: Sequence[Path]) -> dict[str, Path]:
    """Every template's file, by id. The user's own folders beat the built-in one."""
    # A lone path would be taken letter by letter, and its '/' would search the whole disk.
    if isinstance(folders, str | os.PathLike):
        raise PcritError(f"'folders' must be a list, such as [{quoted(folders, 200)}].")
    from_environment = [
        Path(folder) for folder in os.environ.get(FOLDERS_VARIABLE, "").split(os.pathsep) if folder
    ]
    index = dict(_built_in())
    for folder in reversed([*folders, *from_environment]):
        index |= template_files(Path(folder))
    return index


def list_templates(folders: Sequence[Path] = ()) -> list[Template]:
    return sorted(
        map(load_template_file, template_index(folders).values()), key=lambda found: (found.level, found.id)
    )


def find_template(name: str, folders: Sequence[Path] = (), *, allow_paths: bool = True) -> Template:
    """By id, or by the path of a .toml file. A server passes `allow_paths=False` for names from outside."""
    if name.startswith(PREFIX) and not name.startswith(PREFIX * 2):
        return _flawed(find_template(name.removeprefix(PREFIX), folders, allow_paths=allow_paths))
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
    return find_template(os.fspath(name), folders)


@lru_cache(maxsize=512)
def _flawed(template: Template) -> Template:
    return build_template(replace(template.source, id=PREFIX + template.id))


def load_template_file(path: Path) -> Template:
    try:
        status = path.stat()
    except (OSError, ValueError):
        raise PcritError(f"{path}: there is no such template file.") from None
    return _load(path, path.resolve(), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=512)
def _load(path: Path, *_version: object) -> Template:
    data = _read(path, MAX_TEMPLATE_BYTES)
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise PcritError(f"{path}: line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return build_template(
        Source(path.stem, text, place=str(path)), lambda name: _read_image(path.parent, name)
    )


def _read_image(folder: Path, name: str) -> bytes:
    path = Path(os.path.realpath(folder / name.replace("\0", "")))
    if not path.is_relative_to(folder.resolve()):
        raise PcritError(f"{quoted(name)} is outside the template's folder. Copy the picture into it.")
    return _read(path, MAX_IMAGE_BYTES)


def _read(path: Path, limit: int) -> bytes:
    if not os.path.isfile(path):
        raise PcritError(f"{path}: there is no such file.")
    with path.open("rb") as file:
        data = file.read(limit + 1)
    if len(data) > limit:
        raise PcritError(f"{path}: it is over the limit of {limit // 1000} kB. Make it smaller.")
    return data
