"""A problem in words and mathematics, free of markup. Every output format is written from this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from pcrit.notation.math import Math
from pcrit.notation.prose import Prose
from pcrit.quantities.quantity import Quantity
from pcrit.quantities.units import Unit, UnitSystem

PartKind = Literal["numeric", "choice", "several", "order", "formula"]


@dataclass(frozen=True, slots=True)
class Shown:
    """A named value: a number, or a word such as 'fixed-free'."""

    name: str
    label: str
    symbol: Math
    value: Quantity | str
    typeset: Math | None = None
    """The value as mathematics; None for a word, and for a given that stays a symbol."""
    stated: bool = True
    """Whether the question states it. A paper labels any other value with its symbol alone."""


@dataclass(frozen=True, slots=True)
class Image:
    """A template's own picture."""

    media_type: Literal["image/png", "image/jpeg", "image/svg+xml"]
    data: bytes


@dataclass(frozen=True, slots=True)
class Figure:
    """What to draw. `values` holds the problem's values, under the names that this kind of figure uses."""

    kind: str
    values: Mapping[str, Shown] = field(default_factory=dict)
    caption: Prose = ()
    where: Literal["both", "paper", "solution"] = "both"
    image: Image | None = None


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


@dataclass(frozen=True, slots=True)
class Writeup:
    """A paper shows the title, statement, `shown_work`, figures, prompts and choices, and nothing else."""

    title: str
    units: UnitSystem
    statement: Prose
    given: tuple[Shown, ...]
    questions: tuple[Question, ...]
    steps: tuple[WorkedStep, ...]
    figures: tuple[Figure, ...] = ()
    checks: tuple[ClosingCheck, ...] = ()
    explanation: Prose = ()
    """The reasoning that no step holds; it opens the solution."""
    shown_work: tuple[WorkedStep, ...] = ()
    """The flawed working of a find-the-error problem, numbered from 1. Part of the question."""
    warnings: tuple[str, ...] = ()
    """Conditions of the template that pinned values break. Shown in solutions."""

    @property
    def points(self) -> Fraction:
        return sum((question.points for question in self.questions), Fraction(0))
