"""A drawn problem: its givens, its solved chain and its parts."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from string import ascii_lowercase, ascii_uppercase
from typing import TYPE_CHECKING, NamedTuple

from pcrit.answers import DecimalMark, Reading, read_answer
from pcrit.answers.signs import sign_convention, signed
from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.wording import Wording, worded
from pcrit.parts.registry import kind_named
from pcrit.phrases import listing
from pcrit.problems.write_up.display_precision import ANSWER_FIGURES, answer_quantity
from pcrit.solver.expression import Values
from pcrit.solver.slips import Slip
from pcrit.templates.givens import GivenValue
from pcrit.templates.template import OptionSpec, PartSpec, Template
from pcrit.units.quantity import Quantity
from pcrit.units.tolerance import DEFAULT_TOLERANCE, Tolerance
from pcrit.units.unit import ONE, UnitSystem

if TYPE_CHECKING:
    from pcrit.parts.kind import PartKind

LETTERS = ascii_uppercase
_BARE_T = re.compile(r"(?<=[0-9]) ?T\.? ?$")
"""Where the question speaks of tension, this is no tonne."""
_LEAST_MICROSTRAIN = 5e-8
"""Nobody means 0.00045 µε: a bare number so small is the strain itself."""


class Offer(NamedTuple):
    """The options of one part as they are printed, and the places of the right ones (in order, to rank)."""

    options: tuple[OptionSpec, ...] = ()
    right: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    template: Template
    seed: int
    units: UnitSystem
    given: Mapping[str, GivenValue]
    """Every given, with the values that came along with a material or a support."""
    values: Values
    """The givens and every result, in coherent SI."""
    offers: Mapping[str, Offer]
    added: tuple[str, ...] = ()
    """Givens that were set by hand, which the template's own text does not state."""
    warnings: tuple[str, ...] = ()
    flaw: Slip | None = None
    """The mistake in the working of a find-the-error problem."""
    wording: Wording = "british"

    def __repr__(self) -> str:
        return f"<Problem {self.template.id}, seed {self.seed}>"

    @property
    def title(self) -> str:
        return worded(self.template.title, self.wording)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(
            Part(self, spec, letter, *self.offers.get(spec.name, Offer()))
            for spec, letter in zip(self.template.parts, ascii_lowercase, strict=False)
        )

    @property
    def points(self) -> Fraction:
        return sum((spec.points for spec in self.template.parts), Fraction(0))

    @property
    def stated(self) -> frozenset[str]:
        return self.template.stated.union(self.added)

    def part(self, name: str) -> Part:
        """By its name, or else by its letter. '(a)' is always the letter."""
        for found in (
            *(p for p in self.parts if p.name == name),
            *(p for p in self.parts if name in (p.letter, f"({p.letter})", f"{p.letter})")),
        ):
            return found
        names = [part.name for part in self.parts]
        if self.template.guided and name in [spec.name for spec in self.template.guided.parts]:
            asked = listing([f"({part.letter}) {part.name}" for part in self.parts])
            raise PcritError(f"in an exam, {self.template.id} does not ask for {name}. It asks for {asked}.")
        raise PcritError(f"{self.template.id} has no part {quoted(name)}. {suggest(str(name), names)}")


class Part:
    """One question of a problem. A numeric part set as multiple choice has the kind 'choice'."""

    def __init__(
        self,
        problem: Problem,
        spec: PartSpec,
        letter: str,
        options: tuple[OptionSpec, ...],
        right: tuple[int, ...],
    ) -> None:
        self.problem, self.spec, self.letter, self.options, self.right = problem, spec, letter, options, right
        self.name, self.points = spec.name, spec.points
        self.kind: PartKind = kind_named("choice") if options and spec.kind.is_number else spec.kind
        key = problem.values[spec.target] if spec.target else None
        assert not isinstance(key, tuple)
        self.key = key
        """The value asked for: a number in coherent SI, or a word. None where options alone decide."""
        self.variable = problem.template.solution.variables[spec.target] if spec.target else None
        self.unit = self.variable.unit(problem.units) if self.variable and spec.kind.is_number else None
        """The unit that the part shows, in which a bare number is read."""
        self.positive = self.variable.positive if self.variable else None

    def __repr__(self) -> str:
        return f"<Part ({self.letter}) {self.name}>"

    @property
    def label(self) -> str:
        """'Critical load'."""
        return worded((self.variable and self.variable.label) or self.name, self.problem.wording)

    @property
    def prompt(self) -> str:
        """The author's, and then the sign convention."""
        added = (self.kind.instruction(self), sign_convention(self.positive) if self.positive else "")
        return " ".join([self.spec.prompt.rstrip(), *filter(None, added)]) if any(added) else self.spec.prompt

    def read(self, text: str, decimal: DecimalMark) -> Reading:
        """A typed number, with any direction word taken as its sign. Raises Unreadable."""
        assert self.unit is not None
        assert isinstance(self.key, float)
        if self.positive in ("tension", "compression"):
            text = _BARE_T.sub(" (T)", text)
        reading = read_answer(text, self.unit, decimal, self.key)
        if self.unit.symbol == "µε" and not reading.has_unit and 0 < abs(reading.value) < _LEAST_MICROSTRAIN:
            reading = read_answer(text, ONE, decimal, self.key)
        fits = reading.unit.dimension == self.unit.dimension
        return signed(reading, self.positive, self.key) if fits else reading

    @property
    def key_quantity(self) -> Quantity | None:
        return self.quoted(self.spec.tolerance or DEFAULT_TOLERANCE)

    def quoted(self, tolerance: Tolerance) -> Quantity | None:
        """The key to three figures, or to as many more as the tolerance needs."""
        unit, key = self.unit, self.key
        if unit is None or not isinstance(key, float):
            return None
        for figures in range(ANSWER_FIGURES, 13):
            quantity = answer_quantity(key, unit, figures)
            if tolerance.accepts(float(quantity.source.partition(" ")[0]) * unit.scale, key, unit):
                break
        return quantity

    @property
    def key_text(self) -> str:
        """Earns full marks when typed back."""
        return self.kind.key_text(self)
