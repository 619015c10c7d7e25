"""A skill's lesson, as its chapter's `lessons.toml` gives it. All but the idea is named there, not copied."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pcrit.errors import PcritError, quoted, suggest
from pcrit.toml_text import parse_toml, standard_toml

if TYPE_CHECKING:
    from pcrit.templates.chapter import Chapter

_KEYS = {
    "title": str,
    "idea": str,
    "figure": dict,
    "formulas": dict,
    "traps": list,
    "example": str,
    "values": dict,
}
_FIGURE_KEYS = {"template": str, "kind": str, "caption": str, "values": dict}
_TYPE_NAMES: dict[type, str] = {str: "text", dict: "a table", list: "a list"}


@dataclass(frozen=True, eq=False)
class LessonFigure:
    template: str
    kind: str
    """Of several figures of this kind, the last: a free body follows the figure that it is cut from."""
    caption: str
    values: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Lesson:
    chapter: Chapter
    skill: str
    title: str
    idea: str
    """Markdown with LaTeX, as in a template."""
    figure: LessonFigure | None = None
    formulas: Mapping[str, str] = field(default_factory=dict)
    """A label, and ids of formulas as on a formula sheet; or LaTeX, where the chapter has no such formula."""
    traps: tuple[str, ...] = ()
    """Ids of mistakes."""
    example: str = ""
    """A template's id."""
    values: Mapping[str, str] = field(default_factory=dict)
    """Givens of the example that are set by hand. They serve both systems of units."""


def read_lessons(chapter: Chapter, path: Path) -> dict[str, Lesson]:
    """By skill, in the order that they are best read."""
    try:
        tables = parse_toml(standard_toml(path.read_bytes()))
        return {skill: _lesson(chapter, skill, table) for skill, table in tables.items()}
    except PcritError as error:
        raise PcritError(f"{path}: {error}") from None


def _lesson(chapter: Chapter, skill: str, table: Any) -> Lesson:
    _check(table, skill, _KEYS, ("title", "idea"))
    figure = table.get("figure")
    if figure is not None:
        _check(figure, f"{skill}.figure", _FIGURE_KEYS, ("template", "kind", "caption"))
    built = {"figure": figure and LessonFigure(**figure), "traps": tuple(table.get("traps", ()))}
    return Lesson(chapter, skill, **table | built)


def _check(table: Any, place: str, types: Mapping[str, type], needed: tuple[str, ...]) -> None:
    if not isinstance(table, dict):
        raise PcritError(f"{quoted(place)} must be a table. Put it under a skill's name, in square brackets.")
    for key, value in table.items():
        if key not in types:
            raise PcritError(f"[{place}] has no key {quoted(key)}. {suggest(key, types)}")
        if not isinstance(value, types[key]):
            raise PcritError(f"[{place}] {key} must be {_TYPE_NAMES[types[key]]}.")
        items: Any = value.values() if isinstance(value, dict) else value
        if key != "figure" and not all(isinstance(item, str) for item in items):
            raise PcritError(f"[{place}] {key} must hold only text. Put each value in quotes.")
    for key in (key for key in needed if key not in table):
        raise PcritError(f"[{place}] needs {quoted(key)}.")
