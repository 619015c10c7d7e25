"""What a list says of a template, read without building it, so that a long catalogue costs little."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from pcrit.errors import PcritError
from pcrit.templates.chapter import DEFAULT_CHAPTER, Chapter, find_chapter
from pcrit.templates.file_loader import MAX_TEMPLATE_BYTES, load_template_file, read_file
from pcrit.toml_text import parse_toml, standard_toml

if TYPE_CHECKING:
    from pcrit.templates.template import Template
    from pcrit.units.unit import UnitSystem

_LONG_TEXT = re.compile(rb'"""[^\\]*?(?:\\.[^\\]*?)*?"""|' + rb"'''.*?'''", re.DOTALL)
_HEAD_LINE = re.compile(rb"(?mi)^[^\w#\n]*(?:title|skills|level|chapter|find.error)\b.*")
_GIVEN_TABLES = re.compile(rb"(?m)^\[+given\b.*(?:\n(?!\[).*)*")
_GIVEN = re.compile(rb"(?im)^[^\w\n]*given[^\w\n]*[].=]")
_HEAD = {"title": str, "skills": list, "level": int, "chapter": str, "find_error": bool}


@dataclass(frozen=True, eq=False)
class Listing:
    id: str
    title: str
    skills: tuple[str, ...]
    level: int
    chapter: Chapter
    path: Path

    @property
    def template(self) -> Template:
        return load_template_file(self.path)

    @cached_property
    def unit_systems(self) -> tuple[UnitSystem, ...]:
        from pcrit.templates.written_values import unit_systems

        try:
            data = read_file(self.path, MAX_TEMPLATE_BYTES)
            return unit_systems(_parsed(_GIVEN_TABLES.findall(data))["given"] if _GIVEN.search(data) else {})
        except (PcritError, LookupError, AttributeError):
            return self.template.unit_systems


Listed: TypeAlias = "Listing | Template"


def listing_json(listed: Listed) -> dict[str, Any]:
    return {
        "id": listed.id,
        "title": listed.title,
        "chapter": listed.chapter.name,
        "skills": list(listed.skills),
        "level": listed.level,
        "units": list(listed.unit_systems),
    }


def listing_of(path: Path) -> Listing:
    status = path.stat()
    return _listing(path, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=2048)
def _listing(path: Path, *_version: object) -> Listing:
    """A file that is not plainly written is built, which reads it leniently or says what is wrong."""
    top = _LONG_TEXT.sub(b"", read_file(path, MAX_TEMPLATE_BYTES)).partition(b"\n[")[0]
    try:
        head = _parsed(_HEAD_LINE.findall(top))
        skills, level = head.get("skills", []), head.get("level", 1)
        is_plain = all(type(value) is _HEAD.get(key) for key, value in head.items()) and 1 <= level <= 5
        if is_plain and all(isinstance(skill, str) for skill in skills) and head["title"]:
            skills = dict.fromkeys([*skills, "find-the-error"]) if head.get("find_error") else skills
            chapter = find_chapter(head.get("chapter", DEFAULT_CHAPTER))
            return Listing(path.stem, head["title"], tuple(skills), level, chapter, path)
    except (PcritError, KeyError):
        pass
    built = load_template_file(path)
    return Listing(built.id, built.title, built.skills, built.level, built.chapter, path)


def _parsed(lines: list[bytes]) -> dict[str, Any]:
    return parse_toml(standard_toml(b"\n".join(line.rstrip(b"\r") for line in lines)))
