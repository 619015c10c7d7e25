"""What a chapter is, and how the engine finds one. Importing this loads no mechanics."""

from __future__ import annotations

import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib import import_module, metadata
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pcrit.errors import PcritError, quoted, suggest

if TYPE_CHECKING:
    from pcrit.figures.figure import FigureKind
    from pcrit.templates.formula_sheet import FormulaSheet
    from pcrit.templates.lesson import Lesson
    from pcrit.templates.theory import Theory

GROUP = "pcrit.chapters"
DEFAULT_CHAPTER = "columns"
"""What a template or a pick means if it names no chapter, as none did in version 1."""
COURSE_TITLE = "Mechanics of materials"

_PACKAGE = Path(__file__).resolve().parent.parent
_CHECKOUT = None if (_PACKAGE / "problem_templates").is_dir() else _PACKAGE.parent.parent
BUILT_IN = (_CHECKOUT or _PACKAGE) / "problem_templates"


@dataclass(frozen=True, eq=False)
class Chapter:
    """Stands in its package's `__init__`. The package's other modules load only when they are needed."""

    name: str
    title: str
    package: str
    templates: Path
    order: int = 1000
    """Its place in the course."""
    skills: Mapping[str, str] = field(default_factory=dict)
    """The names of skills whose ids do not read well."""
    samples: tuple[str, ...] = ()
    """Templates for a first quiz. A beginner starts with the first."""
    methods: tuple[str, ...] = ()
    """What `pcrit solve` hands to `solve` in the module `solve`, whose `USAGE` is their help."""
    builds_on: tuple[str, ...] = ()
    """Chapters whose formulas, mistakes and figures its templates may use too."""

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return find_chapter, (self.name,)

    def load(self, module: str, name: str) -> Any:
        """None if the chapter has no such module."""
        path = f"{self.package}.{module}"
        return getattr(import_module(path), name) if find_spec(path) else None

    @cached_property
    def reach(self) -> tuple[Chapter, ...]:
        """Itself, and then all that it builds on."""
        return tuple(dict.fromkeys([self, *(c for name in self.builds_on for c in find_chapter(name).reach)]))

    @cached_property
    def theory(self) -> Theory:
        """All that its templates can use."""
        theory = self.own_theory
        for other in self.reach[1:]:
            theory = theory.building_on(other.own_theory)
        return theory

    @cached_property
    def own_theory(self) -> Theory:
        from pcrit.templates.theory import Theory

        return self.load("theory", "THEORY") or Theory()

    @cached_property
    def figures(self) -> Mapping[str, FigureKind]:
        from pcrit.figures.figure import IMAGE

        kinds = (
            kind for chapter in reversed(self.reach) for kind in chapter.load("figures", "FIGURES") or ()
        )
        return {kind.name: kind for kind in (*kinds, IMAGE)}

    @cached_property
    def formula_sheet(self) -> FormulaSheet | None:
        sheet: FormulaSheet | None = self.load("formula_sheet", "FORMULA_SHEET")
        return sheet

    @cached_property
    def lessons(self) -> Mapping[str, Lesson]:
        """By skill. A chapter need have none."""
        from pcrit.templates.lesson import read_lessons

        path = Path(import_module(self.package).__path__[0], "lessons.toml")
        return read_lessons(self, path) if path.is_file() else {}

    def lessons_on(self, skills: Iterable[str]) -> list[Lesson]:
        """Its own lesson on each, or else that of a chapter that it builds on. A skill may have neither."""
        found = (next((c.lessons[s] for c in self.reach if s in c.lessons), None) for s in skills)
        return list(filter(None, found))

    @cached_property
    def releases(self) -> list[dict[str, Any]]:
        """Each has its `number`, and the `formulas` and `templates` that it added, with their mistakes."""
        path = Path(import_module(self.package).__path__[0], "released.toml")
        return tomllib.loads(path.read_text("utf-8"))["release"] if path.is_file() else []

    def released_mistakes(self, table: str, name: str) -> list[str] | None:
        """Only these decide what a seed draws. None for a formula or template that no release lists."""
        releases = (release for chapter in self.reach for release in chapter.releases)
        return next((r[table][name].split() for r in releases if name in r[table]), None)


@cache
def _entry_points() -> dict[str, metadata.EntryPoint]:
    found = {point.name: point for point in metadata.entry_points(group=GROUP)}
    if _CHECKOUT and (project := _CHECKOUT / "pyproject.toml").is_file():
        # A checkout gains chapters without being installed again.
        own = tomllib.loads(project.read_text("utf-8"))["project"]["entry-points"][GROUP]
        found = {name: point for name, point in found.items() if not point.value.startswith("pcrit.")}
        found |= {name: metadata.EntryPoint(name, value, GROUP) for name, value in own.items()}
    return found


@cache
def find_chapter(name: str) -> Chapter:
    points, name = _entry_points(), "-".join(name.lower().split())
    if name not in points:
        titled = [c for c in chapters() if f"-{name}-" in f"-{'-'.join(c.title.lower().split())}-"]
        if len(titled) == 1 and len(name) > 3:
            return titled[0]
        raise PcritError(f"there is no chapter {quoted(name)}. {suggest(name, points)}")
    place = f"the chapter {quoted(name)}, from {points[name].value},"
    try:
        chapter = points[name].load()
    except Exception as error:
        raise PcritError(f"{place} cannot be loaded: {error}. Mend or uninstall its package.") from None
    if not isinstance(chapter, Chapter) or chapter.name != name:
        raise PcritError(f"{place} is not a Chapter of that name. Mend or uninstall its package.")
    return chapter


def chapters() -> list[Chapter]:
    return in_order(map(find_chapter, _entry_points()))


def in_order(some: Iterable[Chapter]) -> list[Chapter]:
    return sorted(set(some), key=lambda chapter: (chapter.order, chapter.name))


def title_for(some: Iterable[Chapter]) -> str:
    """For a document that was given none."""
    first, *others = set(some) or [find_chapter(DEFAULT_CHAPTER)]
    return COURSE_TITLE if others else first.title
