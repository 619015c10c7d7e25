"""What a template draws: each given's possible values, and values pinned by hand."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from pcrit.errors import PcritError, quoted, suggest
from pcrit.solver.dimensions import Stock, Word
from pcrit.solver.expression import Value
from pcrit.solver.formula import Variable
from pcrit.templates.theory import Lookup
from pcrit.templates.written_values import MAX_VALUES, quantities_in
from pcrit.units.quantity import Quantity, parse_quantity
from pcrit.units.rounding import shortest
from pcrit.units.unit import ONE, Dimension, UnitSystem

GivenValue = Quantity | str | tuple[Quantity, ...]


class Pick(NamedTuple):
    """One thing that a given can be, with the values that come along: steel brings E."""

    value: GivenValue
    brings: Mapping[str, Quantity | str] = {}


@dataclass(frozen=True)
class Given:
    variable: Variable
    picks: Mapping[UnitSystem, tuple[Pick, ...]]
    brought: tuple[Variable, ...] = ()
    table: Mapping[UnitSystem, Mapping[str, Pick]] = field(default_factory=dict)
    """For a word: all that it may be pinned to, which can be more than is drawn."""
    symbolic: bool = False
    lookup: Lookup | None = None

    @property
    def name(self) -> str:
        return self.variable.name

    @cached_property
    def implied(self) -> tuple[str, ...]:
        """What it brings that a student must know from the word alone."""
        if self.lookup is None:
            return ()
        ending = self.name.removeprefix(self.lookup.name)
        return tuple(v.name for v in self.brought if v.name.removesuffix(ending) in self.lookup.implied)


def value_of(given: GivenValue) -> Value:
    if isinstance(given, Quantity):
        return given.value
    return given if isinstance(given, str) else tuple(size.value for size in given)


def given_text(given: GivenValue) -> str:
    if isinstance(given, Quantity):
        return given.text
    if isinstance(given, str):
        return given
    if len({size.unit for size in given}) > 1:
        return ", ".join(size.text for size in given)
    numbers = [size.number for size in given[:-1]]
    gaps = {round(b.value - a.value, 12) for a, b in zip(given, given[1:], strict=False)}  # noqa: RUF007
    return ", ".join(
        [*([*numbers[:3], "…"] if len(given) > 6 and len(gaps) == 1 else numbers), given[-1].text]
    )


def stock_of(sizes: Iterable[Quantity]) -> tuple[Quantity, ...]:
    return tuple(sorted(sizes, key=lambda size: size.value))


def pinned_value(variable: Variable, text: str, lookup: Lookup | None = None) -> GivenValue:
    """A value that a person set by hand, checked against what the variable is."""
    try:
        if isinstance(variable.type, Word):
            return _word(variable, text, lookup)
        if isinstance(variable.type, Stock):
            return _stock(variable, variable.type.dimension, text)
        assert isinstance(variable.type, Dimension)
        return _possible(variable, variable.type, any_quantity(variable, text))
    except PcritError as error:
        raise PcritError(f"{variable.name} = {quoted(text)}: {error}") from None


def _word(variable: Variable, text: str, lookup: Lookup | None) -> str:
    known = variable.words
    spelt = {phrase.casefold(): word for word, phrase in known.items()} | {w.casefold(): w for w in known}
    if (
        text not in known
        and text.strip().casefold() not in spelt
        and lookup
        and known.keys() & lookup.phrases
    ):
        text = lookup.named(text)
    if text not in known and text.strip().casefold() not in spelt:
        raise PcritError(f"it is not one of the words that {variable.name} can be. {suggest(text, known)}")
    return text if text in known else spelt[text.strip().casefold()]


def any_quantity(variable: Variable, text: str) -> Quantity:
    try:
        return parse_quantity(text)
    except PcritError:
        from pcrit.answers import read_answer

    reading = read_answer(text, variable.unit("si"))
    if reading.other is not None:
        raise PcritError("its comma or point can be read in two ways. Use a decimal point, and no grouping.")
    unit = reading.unit if reading.has_unit else ONE
    return Quantity.of(shortest(reading.value / reading.unit.scale), unit)


def _stock(variable: Variable, dimension: Dimension, text: str) -> tuple[Quantity, ...]:
    sizes = [size for item in re.split(r"[,;]", text)[:MAX_VALUES] for size in quantities_in(item)]
    last = sizes[-1].unit
    whole = [size if size.unit != ONE else parse_quantity(f"{size.source} {last.symbol}") for size in sizes]
    return stock_of(_possible(variable, dimension, size) for size in whole)


def _possible(variable: Variable, dimension: Dimension, quantity: Quantity) -> Quantity:
    if quantity.unit.dimension != dimension:
        example = f"{variable.unit('si').symbol} or {variable.unit('us').symbol}"
        if quantity.unit == ONE:
            raise PcritError(f"it has no unit. Give one, such as {example}.")
        fix = f"Use a unit such as {example}." if variable.unit("si") != ONE else "Leave the unit out."
        raise PcritError(
            f"it is {quantity.unit.dimension.describe()}, but must be {dimension.describe()}. {fix}"
        )
    if quantity.value and not 1e-30 < abs(quantity.value) < 1e30:
        raise PcritError("it is far outside any physical range. Check its power of ten.")
    if not variable.allows(quantity.value):
        if variable.maximum is not None and quantity.value > variable.maximum:
            raise PcritError(f"it must not be above {variable.maximum:g}.")
        raise PcritError(
            "it must be above zero." if variable.sign == "positive" else "it must not be negative."
        )
    return quantity
