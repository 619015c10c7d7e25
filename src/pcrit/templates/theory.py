"""What a chapter offers its templates: variables, formulas, mistakes and tables to look values up in."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from pcrit.solver.formula import Formula, Mistake, Variable
from pcrit.solver.step import Step
from pcrit.templates.diagram_key import Diagram
from pcrit.templates.variables import Variables
from pcrit.units.quantity import Quantity
from pcrit.units.unit import UnitSystem

Member = Callable[[Mapping[str, Variable], Mapping[str, str]], Sequence[Step]]
"""Writes a member's steps from the values that are known, and from the words among them that are settled."""
Diagrams = Callable[[Mapping[str, Variable], Mapping[str, str]], Mapping[str, Diagram]]
"""The same for a member's diagrams, by the name that a part asks for. Its steps are known by then."""
Description = Callable[[Mapping[str, Variable], Mapping[str, Variable], Mapping[str, str]], str]
"""A template's text for a member, from its givens, all its values and its settled words."""


@dataclass(frozen=True, eq=False)
class Lookup:
    """A table that a given reads by its name: `material` brings E, and `material_2` brings E_2."""

    name: str
    phrases: Mapping[str, str]
    """Each word, and how it reads in a sentence."""
    named: Callable[[str], str]
    """The word that some text means. Raises PcritError."""
    brings: Callable[[str, UnitSystem], Mapping[str, Quantity]]
    usual: tuple[str, ...] = ()
    """What "any" draws from, if not every word."""
    on_request: tuple[str, ...] = ()
    """What it brings only to a template that prints or uses it, so that these names stay free."""
    implied: tuple[str, ...] = ()
    """What a student must know from the word alone."""
    also_taught: Mapping[str, Sequence[Mapping[str, float]]] = field(default_factory=dict)
    """For a word, what each other course takes for those values."""
    reminder: Callable[[Sequence[str], str], str | None] = lambda words, question: None
    """What a question must add about those values, given the words that it can hold and its text."""


class Mistakes(dict[str, Mistake]):
    """Mistakes in words, by id. Each formula says how they show in it."""

    def add(self, mistake_id: str, summary: str, advice: str, *, common: bool = False) -> Mistake:
        self[mistake_id] = Mistake(mistake_id, summary, advice, common=common)
        return self[mistake_id]


@dataclass(frozen=True, eq=False)
class Theory:
    variables: Variables = field(default_factory=Variables)
    topics: Mapping[str, Sequence[Formula]] = field(default_factory=dict)
    mistakes: Mapping[str, Mistake] = field(default_factory=dict)
    shapes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Names that stand for several formulas, and tell a figure which section to draw."""
    lookups: Sequence[Lookup] = ()
    members: Mapping[str, Member] = field(default_factory=dict)
    """Names that stand for all the steps of a member, such as a stepped bar."""
    borrowed: Mapping[str, Variable] = field(default_factory=dict)
    """The variables of the chapters that it builds on."""
    diagrams: Mapping[str, Diagrams] = field(default_factory=dict)
    """By member."""
    descriptions: Mapping[str, Description] = field(default_factory=dict)
    """What a statement gets by a name in double braces, as in {{ beam }}."""

    def building_on(self, other: "Theory") -> "Theory":
        """With the other's formulas, mistakes and members too. Its own win."""
        return replace(
            self,
            topics={**other.topics, **self.topics},
            mistakes={**other.mistakes, **self.mistakes},
            members={**other.members, **self.members},
            diagrams={**other.diagrams, **self.diagrams},
            descriptions={**other.descriptions, **self.descriptions},
            borrowed={**other.variables, **self.borrowed},
        )

    def variable(self, name: str) -> Variable:
        return self.variables.get(name) or self.borrowed[name]

    @cached_property
    def formulas(self) -> Mapping[str, Formula]:
        return {formula.id: formula for topic in self.topics.values() for formula in topic}

    def lookup_for(self, given: str) -> Lookup | None:
        return next((each for each in self.lookups if f"{given}_".startswith(f"{each.name}_")), None)
