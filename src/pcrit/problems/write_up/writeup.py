"""A problem in words and mathematics, free of markup. Every output format is written from this."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from pcrit.figures.figure import Figure
from pcrit.figures.values import Shown
from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.prose import Passage, Prose
from pcrit.notation.wording import Wording
from pcrit.templates.chapter import Chapter
from pcrit.units.quantity import Quantity
from pcrit.units.unit import Unit, UnitSystem

if TYPE_CHECKING:
    from pcrit.parts.kind import PartKind


@dataclass(frozen=True, slots=True)
class WorkedStep:
    """A sentence, then perhaps the comparison that decides a case, then `sides` joined by equals signs."""

    name: str
    label: str
    sentence: Prose
    sides: tuple[Math, ...]
    """Symbol, formula, numbers, result, result in the quoted unit; repeats left out. Empty for a decision."""
    value: Quantity | str
    comparison: Math | None = None
    lines: tuple[Math, ...] = ()
    """Equations that stand before the sides. One of a simultaneous set has only these: in symbols first."""

    @property
    def equations(self) -> tuple[Math, ...]:
        """All that is displayed, in order."""
        whole = math.joined(self.sides, "=") if self.sides else None
        return tuple(filter(None, (self.comparison, *self.lines, whole)))


@dataclass(frozen=True, slots=True)
class ClosingCheck:
    """A last look at whether the result makes sense, such as the stress against yield."""

    sentence: Prose
    comparison: Math | None
    holds: bool


@dataclass(frozen=True, slots=True)
class Choice:
    """One lettered option. `right` and `why` belong in solutions only."""

    letter: str
    text: Prose
    right: bool = False
    why: Prose = ()
    figure: Figure | None = None


@dataclass(frozen=True, slots=True)
class Question:
    """One part. A numeric part set as multiple choice has the kind 'choice'."""

    name: str
    letter: str
    kind: PartKind
    prompt: Prose
    points: Fraction
    answer: Prose
    """For the box in a solution."""
    answer_text: str
    """Earns full marks when typed back."""
    symbol: Math | None = None
    """Stands before the answer box of a numeric or formula part."""
    unit: Unit | None = None
    """The unit that a bare number is read in; numeric parts only."""
    choices: tuple[Choice, ...] = ()
    step: str | None = None
    """The name of the step that gives its answer."""
    details: object = None
    """What its kind draws its pictures from."""
    drawn_from: tuple[str, ...] = ()
    """The steps that give its answer, where that holds several values."""
    is_in_a_figure: bool = False
    """Whether one of the solution's own figures draws its answer."""


@dataclass(frozen=True, slots=True)
class Writeup:
    """A paper shows the title, statement, `shown_work`, figures, prompts and choices, and nothing else."""

    title: str
    units: UnitSystem
    statement: Passage
    given: tuple[Shown, ...]
    questions: tuple[Question, ...]
    steps: tuple[WorkedStep, ...]
    figures: tuple[Figure, ...] = ()
    checks: tuple[ClosingCheck, ...] = ()
    explanation: Passage = ()
    """The reasoning that no step holds; it opens the solution."""
    shown_work: tuple[WorkedStep, ...] = ()
    """The flawed working of a find-the-error problem, numbered from 1. Part of the question."""
    warnings: tuple[str, ...] = ()
    """Conditions of the template that pinned values break. Shown in solutions."""
    chapter: Chapter | None = None
    wording: Wording = "british"

    @property
    def points(self) -> Fraction:
        return sum((question.points for question in self.questions), Fraction(0))
