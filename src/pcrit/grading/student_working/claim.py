"""A claim: a value that the student arrives at, where its numbers came from, and what it turns out to be."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pcrit.grading.student_working.calculation import Calculation
from pcrit.grading.student_working.chains import Chain, Side
from pcrit.grading.student_working.known_values import Found, Known
from pcrit.grading.student_working.results import Kind, Status
from pcrit.grading.student_working.student_labels import Label
from pcrit.units.unit import Unit


class Source(NamedTuple):
    """Where a number in a calculation may have come from."""

    parent: Claim | None = None
    knowns: tuple[Known, ...] = ()
    is_constant: bool = False

    @property
    def is_foreign(self) -> bool:
        return not (self.parent or self.knowns or self.is_constant)

    @property
    def is_exact(self) -> bool:
        return bool(self.parent and self.parent.known) or any(known.role == "given" for known in self.knowns)


class Fault(NamedTuple):
    line: int
    kind: Kind
    feedback: str
    mistake: str | None = None


class Meaning(NamedTuple):
    """What a formula in symbols comes to, in this problem."""

    side: Side
    values: tuple[float, ...]
    """With each symbol in its likeliest sense."""
    knowns: tuple[Known, ...]
    possible: tuple[Known, ...]
    """With some symbol in another sense, as L may be an effective length."""

    def may_be(self, known: Known) -> bool:
        return known in self.knowns or known in self.possible


@dataclass(eq=False)
class Claim:
    chain: Chain
    label: Label
    sides: list[Side]
    value: float
    line: int
    """Where its calculation stands."""
    rounding: float = 0.0
    unit: Unit | None = None
    scale: float | None = None
    """Of its unit, where that is known."""
    calculation: Calculation | None = None
    """The first side that is worked out, in the reading that gives the result."""
    factor: float = 1.0
    """The change of units between that and the result."""
    readings: list[Calculation] = field(default_factory=list)
    written: list[float] = field(default_factory=list)
    """The value of each side, any of which a later line may use."""
    formula: Meaning | None = None
    sources: dict[str, Source] = field(default_factory=dict)
    is_hedged: bool = False
    is_in_symbols: bool = False
    is_worked: bool = False
    """Whether it is a calculation from the givens and other such claims."""

    found: Found | None = None
    """The true value that it is."""
    rivals: set[str] = field(default_factory=set)
    """Other values that its label suits better."""
    is_credible: bool = False
    """Whether that has a name, and the label does not point to another."""
    target: Known | None = None
    """The value that it is meant to be, where it is wrong or follows."""
    correction: float = 1.0
    """What would make it true."""
    status: Status = "unchecked"
    fault: Fault | None = None
    remark: str = ""
    """A doubt, which keeps a true value from being called right."""
    has_helped: bool = False
    """Whether a right result rests on it."""

    @property
    def parents(self) -> list[Claim]:
        return [source.parent for source in self.sources.values() if source.parent]

    def ancestors(self) -> Iterator[Claim]:
        seen, pending = set(), self.parents
        while pending:
            if (claim := pending.pop()) not in seen:
                seen.add(claim)
                pending += claim.parents
                yield claim

    @property
    def known(self) -> Known | None:
        return self.target or (self.found.known if self.found else None)

    @property
    def is_root(self) -> bool:
        return bool(self.calculation and self.calculation.unknown)

    @property
    def drift(self) -> float:
        """How far it may stray, for the rounding of those numbers whose true values are not known."""
        if not self.calculation:
            return 0.0
        rounded = [leaf for leaf, source in self.sources.items() if not source.is_exact]
        return self.calculation.rounding_of(rounded) * abs(self.factor)

    def turns_on(self, leaf: str) -> bool:
        """Whether the result would show it if this number were wrong."""
        if not self.calculation:
            return True
        return abs(self.calculation.result_with({leaf: 1.1}) - self.calculation.result) > 0.015 * abs(
            self.calculation.result
        )

    def corrections(self, trial: dict[Claim, float] | None = None) -> dict[str, float]:
        linked = ((leaf, source.parent) for leaf, source in self.sources.items() if source.parent)
        every = {leaf: (trial or {}).get(parent, parent.correction) for leaf, parent in linked}
        return {leaf: ratio for leaf, ratio in every.items() if ratio != 1}

    def reworked(self, trial: dict[Claim, float] | None = None) -> float:
        """Its value, had every earlier value been true and unrounded."""
        corrections = self.corrections(trial)
        if self.calculation:
            return self.calculation.result_with(corrections) * self.factor
        return self.value * corrections.get("", 1.0)
