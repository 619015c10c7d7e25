"""A formula, written once: its result, its sentence, its mistakes and its closing check."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from pcrit.answers.signs import Positive
from pcrit.errors import PcritError, quoted
from pcrit.notation.math import Math
from pcrit.solver.dimensions import Stock, Type, Word, alike, constant, describe, require_condition, type_of
from pcrit.solver.expression import Expr, names_in, substitute
from pcrit.units.angles import nearest
from pcrit.units.unit import Dimension, Unit, UnitSystem, answer_unit, unit_from


@dataclass(frozen=True)
class Variable:
    name: str
    label: str
    type: Type
    symbol: Math
    units: Mapping[UnitSystem, Unit] = field(default_factory=dict)
    """What a result is quoted in, where that is not the usual unit of its dimension."""
    sign: Literal["positive", "non-negative", "any"] = "positive"
    maximum: float | None = None
    positive: Positive | None = None
    """What a positive value means, where its sign is a direction."""
    period: float | None = None
    """For an angle: values that lie a whole number of these apart, in radians, are the same."""
    counts_turns: bool = False
    """For a speed that its template multiplies by 2π: it is worked in turns a second."""
    is_position: bool = False
    """For a distance along a member: where it alone stays a symbol, results are polynomials in it."""
    implied: bool = False
    """Whether a figure keeps it back when a word brings it, since the student is to know it."""
    words: Mapping[str, str] = field(default_factory=dict)
    """For a word: each value that it can take, and how that reads in a sentence."""

    def unit(self, system: UnitSystem) -> Unit:
        dimension = self.type.dimension if isinstance(self.type, Stock) else self.type
        assert isinstance(dimension, Dimension), f"{self.name} has no unit"
        return self.units.get(system) or answer_unit(dimension, system)

    def nearest(self, value: float, key: float) -> float:
        """Of all the ways to write the value, the one that lies nearest to the key."""
        return nearest(value, key, self.period)

    def allows(self, value: float) -> bool:
        """Whether the value is physically possible."""
        signed = self.sign == "any" or value > 0 or (value == 0 and self.sign == "non-negative")
        return signed and abs(value) < 1e100 and (self.maximum is None or value <= self.maximum)


@dataclass(frozen=True)
class Case:
    """One branch of a formula. The first whose condition holds is taken."""

    expression: Expr
    sentence: str
    condition: Expr | None = None
    quiet: bool = False
    """The solution does not show why this case was taken."""
    derivation: tuple[Math, ...] = ()
    """Lines in symbols that lead up to the expression. They are shown, and never worked out."""


@dataclass(frozen=True)
class Textbook:
    """How a solution words a formula whose own expression, which a seed's draw rests on, hides the method."""

    case: Case
    """The same value, from earlier steps that set the method out."""
    equation: Expr | None = None
    """What the result is a root of. It is shown with its numbers."""


@dataclass(frozen=True)
class Mistake:
    """A known way to get a formula wrong. Formulas that share an id are got wrong together."""

    id: str
    summary: str
    """Completes 'you ...' and '14 of 60 ...': 'used the strong axis'."""
    advice: str
    """Teaches, and gives no number away."""
    forms: tuple[tuple[str, Expr], ...] = ()
    """Each puts an expression in place of the result, or of one input."""
    when: Expr | None = None
    system: UnitSystem | None = None
    """Set for a mix-up of units, which happens in one system only."""
    common: bool = False
    written: tuple[str, ...] = field(default=(), compare=False)
    """Each form as its author wrote it, with its condition and its system."""
    screens: bool = True
    """Whether a seed's draw takes account of it. One added after a release must not move that draw."""


@dataclass(frozen=True)
class Need:
    """What the inputs must satisfy, and what to say when they do not."""

    condition: Expr
    message: str


@dataclass(frozen=True)
class Check:
    """A closing look at a result. With no condition it is a remark."""

    condition: Expr | None
    holds: str
    fails: str = ""


@dataclass(frozen=True)
class Formula:
    """Dimensions are checked on construction, against the `types` of every name that it mentions."""

    id: str
    result: Variable
    cases: tuple[Case, ...]
    types: Mapping[str, Type]
    mistakes: tuple[Mistake, ...] = ()
    needs: tuple[Need, ...] = ()
    routes: tuple[Expr, ...] = ()
    """Other ways to the same result, which follow-through accepts too."""
    checks: tuple[Check, ...] = ()
    """Alternatives: a solution closes with the first whose names it knows."""
    textbook: Textbook | None = None

    def __post_init__(self) -> None:
        types = {**self.types, self.result.name: self.result.type}
        if isinstance(self.result.type, Dimension):
            unit_from(self.result.type, "N", "m")
        for expr in (*(case.expression for case in self.cases), *self.routes):
            kind = type_of(expr, types)
            if not alike(kind, self.result.type) and (
                constant(expr) != 0 or isinstance(self.result.type, Word)
            ):
                wanted = f"{self.result.name} must be {describe(self.result.type)}"
                raise PcritError(f"dimensions clash: {wanted}, but its formula gives {describe(kind)}.")
        conditions = [item.condition for items in (self.cases, self.needs, self.checks) for item in items]
        for condition in filter(None, [*conditions, *(mistake.when for mistake in self.mistakes)]):
            require_condition(condition, types)
        for mistake in self.mistakes:
            self._check_mistake(mistake, types)

    def _check_mistake(self, mistake: Mistake, types: Mapping[str, Type]) -> None:
        for target, expr in mistake.forms:
            if target not in (self.result.name, *self.inputs):
                fix = f"It can replace {', '.join((self.result.name, *self.inputs))}."
                raise PcritError(
                    f"mistake {quoted(mistake.id)}: {quoted(target)} is not in the formula. {fix}"
                )
            for case in mistaken_cases(self.cases, self.result.name, target, expr):
                if type(type_of(case.expression, types)) is not type(self.result.type):
                    raise PcritError(f"mistake {quoted(mistake.id)} must give {describe(self.result.type)}.")
                if case.condition:
                    require_condition(case.condition, types)

    @property
    def inputs(self) -> tuple[str, ...]:
        return inputs_of(self.cases)


def inputs_of(cases: Iterable[Case]) -> tuple[str, ...]:
    return names_in(*(expr for case in cases for expr in (case.condition, case.expression)))


def substituted(case: Case, replacements: Mapping[str, Expr]) -> Case:
    condition = case.condition and substitute(case.condition, replacements)
    return replace(case, expression=substitute(case.expression, replacements), condition=condition)


def mistaken_cases(cases: tuple[Case, ...], result: str, target: str, wrong: Expr) -> tuple[Case, ...]:
    """The cases with `wrong` in place of `target`. In `wrong`, the result's name means its right value."""
    if target != result:
        return tuple(substituted(case, {target: wrong}) for case in cases)
    return tuple(replace(case, expression=substitute(wrong, {result: case.expression})) for case in cases)
