"""A template, checked and ready to draw from."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Literal, TypeVar

from pcrit.figures.figure import FigureKind
from pcrit.figures.own_picture import Image
from pcrit.solver.by_hand import hand_plan
from pcrit.solver.expression import ORDERINGS, Expr, names_in, walk
from pcrit.solver.formula import Check, Mistake
from pcrit.solver.slips import Slip, slips_of
from pcrit.solver.solution import Plan, Solution
from pcrit.templates.chapter import Chapter
from pcrit.templates.diagram_key import Diagram
from pcrit.templates.givens import Given
from pcrit.templates.theory import Lookup
from pcrit.units.quantity import Quantity
from pcrit.units.tolerance import Tolerance
from pcrit.units.unit import UnitSystem

if TYPE_CHECKING:
    from pcrit.parts.kind import PartKind

T = TypeVar("T")

Structure = Mapping[str, int | str]
"""What each choice of a template's [structure] is."""


@dataclass(frozen=True)
class Source:
    """All that a template is built from, so that it can be built again when its file is gone."""

    id: str
    text: str
    images: Mapping[str, bytes] = field(default_factory=dict)
    place: str = ""
    """How messages name it: its path, or its id."""
    asked: tuple[str, ...] = ()
    """In an exam, the parts that it asks. A key keeps them, so no later release asks others."""


@dataclass(frozen=True)
class FigureSpec:
    kind: FigureKind
    names: Mapping[str, str]
    """From the figure's names to the template's."""
    fixed: Mapping[str, Quantity | str]
    caption: str
    where: Literal["both", "paper", "solution"]
    image: Image | None = None
    labels: tuple[str, ...] = ()
    """The texts of an SVG picture that hold values."""
    description: str = ""


@dataclass(frozen=True)
class OptionSpec:
    text: str
    right: Expr | bool = False
    why: str = ""
    value: str | float | None = None
    """What picking it says that the part's value is; this carries forward."""
    rank: Expr | int = 0
    when: Expr | None = None
    figure: FigureSpec | None = None
    mistake: str | None = None
    """For a distractor: the id of the mistake that gives it."""


@dataclass(frozen=True)
class PartSpec:
    name: str
    kind: PartKind
    prompt: str
    points: Fraction
    target: str | None
    """The value of the chain that is asked for, if one is."""
    reads: tuple[str, ...]
    """The values of the chain that the answer follows from."""
    tolerance: Tolerance | None = None
    options: tuple[OptionSpec, ...] = ()
    pick: int | None = None
    shuffle: bool = True
    multiple_choice: bool = False
    diagram: Diagram | None = None
    hints: tuple[str, ...] = ()
    """The author's own, which come before those that the steps give."""


@dataclass(frozen=True)
class Requirement:
    text: str
    condition: Expr
    share: float = 1
    """For a preference: in what share of problems it is to hold."""


@dataclass(frozen=True)
class Example:
    given: Mapping[str, str]
    expect: Mapping[str, str]
    units: UnitSystem | None
    tolerance: Tolerance | None


@dataclass(frozen=True, eq=False, repr=False)
class Template:
    id: str
    title: str
    chapter: Chapter
    skills: tuple[str, ...]
    level: int
    unit_systems: tuple[UnitSystem, ...]
    source: Source
    statement: str
    explanation: str
    givens: tuple[Given, ...]
    solution: Solution
    parts: tuple[PartSpec, ...]
    requirements: tuple[Requirement, ...]
    preferences: tuple[Requirement, ...]
    figures: tuple[FigureSpec, ...]
    checks: tuple[tuple[str | None, Check], ...]
    """Closing checks, each with the step that it belongs to; None for the template's own."""
    always_shown: tuple[str, ...]
    stated: frozenset[str]
    """The givens that the question puts before the student, in words or in a figure."""
    examples: tuple[Example, ...]
    finds_error: bool = False
    """Whether the question is to find the mistake in a worked solution."""
    structure: Structure = field(default_factory=dict)
    structures: tuple[Structure, ...] = ()
    """All that it can have. Empty where it has only the one."""
    built_structures: dict[tuple[int | str, ...], Template] = field(default_factory=dict)
    exam: Mapping[str, bool | str] = field(default_factory=dict)
    """The parts that its author has an exam ask, leave out or word otherwise."""
    guided: Template | None = None
    """In an exam, the template with all of its parts."""

    def __repr__(self) -> str:
        return f"<Template {self.id}>"

    @property
    def template(self) -> Template:
        """So that it can stand wherever a `Listing` can."""
        return self

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """The givens that stay letters."""
        return tuple(given.name for given in self.givens if given.symbolic)

    @cached_property
    def wanted(self) -> tuple[str, ...]:
        """The values that the parts follow from."""
        return tuple(dict.fromkeys(name for part in self.parts for name in part.reads))

    @cached_property
    def looked_up(self) -> tuple[tuple[Given, Lookup, str], ...]:
        """Each given that is named after a lookup, with that lookup and the name's ending: '' or '_x'."""
        return tuple((g, g.lookup, g.name.removeprefix(g.lookup.name)) for g in self.givens if g.lookup)

    @cached_property
    def boundaries(self) -> tuple[tuple[str | None, Expr], ...]:
        """The comparisons of results that decide a step (named here) or an option (None)."""
        tests: list[tuple[str | None, object]] = [
            (s.name, c.condition) for s in self.solution.steps for c in s.cases
        ]
        tests += [(None, option.right) for part in self.parts for option in part.options]
        links = ((owner, link) for owner, test in tests if isinstance(test, Expr) for link in walk(test))
        return tuple(
            (owner, link)
            for owner, link in dict.fromkeys(links)
            if link.op in ORDERINGS and not self.solution.given.keys() >= set(names_in(link))
        )

    @cached_property
    def mistakes(self) -> Mapping[str, Mistake]:
        return {mistake.id: mistake for step in self.solution.steps for mistake in step.formula.mistakes}

    @cached_property
    def slips(self) -> Mapping[UnitSystem, tuple[Slip, ...]]:
        """The mistakes that can change some answer."""
        return _PerSystem(
            lambda system: tuple(
                s for s in slips_of(self.solution, system) if not s.reaches.isdisjoint(self.wanted)
            )
        )

    @cached_property
    def screening_slips(self) -> Mapping[UnitSystem, tuple[Slip, ...]]:
        """Those that a seed's givens, options and flaw depend on."""
        return _PerSystem(lambda system: tuple(s for s in self.slips[system] if s.mistake.screens))

    @cached_property
    def hand_plans(self) -> Mapping[UnitSystem, tuple[Plan, ...]]:
        """The chain worked to three figures, with π as 3.14 and in full."""
        return _PerSystem(
            lambda system: tuple(hand_plan(self.solution, system, rough_pi=rough) for rough in (True, False))
        )


class _PerSystem(dict[UnitSystem, T]):
    """Compiles for a system of units only when that system is used."""

    def __init__(self, make: Callable[[UnitSystem], T]) -> None:
        self._make = make

    def __missing__(self, system: UnitSystem) -> T:
        return self.setdefault(system, self._make(system))
