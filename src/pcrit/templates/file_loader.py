"""A template from its file. The builder is imported late, since a list of templates does without it."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from pcrit.errors import PcritError, quoted
from pcrit.templates import FIND_ERROR
from pcrit.toml_text import standard_toml

if TYPE_CHECKING:
    from pcrit.templates.template import Template

MAX_TEMPLATE_BYTES = 200_000
MAX_IMAGE_BYTES = 2_000_000


@lru_cache(maxsize=512)
def with_error(template: Template) -> Template:
    from pcrit.templates.building.assembly import build_template

    return build_template(replace(template.source, id=FIND_ERROR + template.id))


def load_template_file(path: Path) -> Template:
    try:
        status = path.stat()
    except (OSError, ValueError):
        raise PcritError(f"{path}: there is no such template file.") from None
    return _load(path, path.resolve(), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=512)
def _load(path: Path, *_version: object) -> Template:
    return template_from_bytes(read_file(path, MAX_TEMPLATE_BYTES), path)


def template_from_bytes(data: bytes, path: Path) -> Template:
    """As if they were saved at `path`, which gives the id and the folder of its pictures."""
    from pcrit.templates.building.assembly import build_template
    from pcrit.templates.template import Source

    try:
        text = standard_toml(data)
    except PcritError as error:
        raise PcritError(f"{path}: {error}") from None
    return build_template(
        Source(path.stem, text, place=str(path)), lambda name: _read_image(path.parent, name)
    )


def _read_image(folder: Path, name: str) -> bytes:
    path = Path(os.path.realpath(folder / name.replace("\0", "")))
    if not path.is_relative_to(folder.resolve()):
        raise PcritError(f"{quoted(name)} is outside the template's folder. Copy the picture into it.")
    return read_file(path, MAX_IMAGE_BYTES)


def read_file(path: Path, limit: int) -> bytes:
    if not os.path.isfile(path):
        raise PcritError(f"{path}: there is no such file.")
    with path.open("rb") as file:
        data = file.read(limit + 1)
    if len(data) > limit:
        raise PcritError(f"{path}: it is over the limit of {limit // 1000} kB. Make it smaller.")
    return data
