"""How many figures each value is printed with.

Four as a rule, and a step that is redone from the page then agrees to one part in a thousand. Where it would
not, as when terms nearly cancel, the input that matters most gains a figure, and must be ten times as close.
"""

from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from math import inf
from typing import NamedTuple

from pcrit.problems.write_up.working_units import StepUnits, plan_units, usual_units
from pcrit.solver.expression import Values
from pcrit.solver.float_compiler import FAILURES, compile_expression
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step
from pcrit.templates.givens import GivenValue
from pcrit.units.quantity import Quantity
from pcrit.units.rounding import round_figures, shortest, write_decimal
from pcrit.units.unit import Dimension, Unit, UnitSystem

ANSWER_FIGURES = 3
WORKING_FIGURES = 4
_MOST_FIGURES = 10
_MOST_CONVERTED = 7
_SHORT = 6
"""A value that so many digits state exactly is not rounded."""


class Printed(NamedTuple):
    number: Decimal
    unit: Unit
    exact: bool
    text: str
    value: float
    """What the printed number is in coherent SI."""


@lru_cache(maxsize=8192)
def printed(value: float, unit: Unit, figures: int, short: int = _SHORT) -> Printed:
    whole = shortest(value / unit.scale)
    exact = len(whole.as_tuple().digits) <= max(short, figures)
    number = whole if exact else round_figures(value / unit.scale, figures)
    # The last digit of '62 010' would claim a figure that it does not have.
    pads = not exact and int(number.as_tuple().exponent) > 0 and number.adjusted() < 6
    text = _in_thousands(number) if pads else write_decimal(number)
    return Printed(number, unit, exact, text, float(number) * unit.scale)


def last_place(shown: Printed) -> float:
    """What one unit of the last digit is worth, in coherent SI."""
    return 10.0 ** int(shown.number.as_tuple().exponent) * shown.unit.scale


def _digits(shown: Printed) -> int:
    return len(shown.number.as_tuple().digits)


def _in_thousands(number: Decimal) -> str:
    return f"{write_decimal(number.scaleb(-3))} × 10³"


@lru_cache(maxsize=8192)
def answer_quantity(value: float, unit: Unit, figures: int = ANSWER_FIGURES) -> Quantity:
    """'62.0 kN', '1077 kN', '125 664 mm⁴'. A value that needs no rounding gets no padding: '4', '100 mm'."""
    whole = shortest(value / unit.scale)
    if len(whole.as_tuple().digits) <= figures:
        return Quantity(value, unit, write_decimal(whole))
    return Quantity.rounded(value, unit, max(figures, _whole_digits(whole)))


def _whole_digits(number: Decimal) -> int:
    """The digits before the point, while the number is written without a power of ten."""
    return number.adjusted() + 1 if number.adjusted() < 6 else 0


@lru_cache(maxsize=512)
def _usual_units(solution: Solution, system: UnitSystem) -> Mapping[str, Unit]:
    return {name: v.unit(system) for name, v in solution.variables.items() if isinstance(v.type, Dimension)}


class PrintedNumbers:
    """The printed form of every number in some steps, in the units that each step is worked in."""

    short = 5
    """A result that so many digits state exactly is not rounded."""
    margin = 0.5
    """The share of their worst rounding that the coefficients of equations allow for."""

    def __init__(
        self,
        solution: Solution,
        given: Mapping[str, GivenValue],
        values: Values,
        system: UnitSystem,
        steps: Sequence[Step],
        answers: Collection[str],
        in_usual_units: bool = False,
    ) -> None:
        self._solution, self._given, self._values, self._system = solution, given, values, system
        self._quoted_units = {
            name: value.unit if isinstance(value := given.get(name), Quantity) else unit
            for name, unit in _usual_units(solution, system).items()
        }
        cases = tuple((step, step.case_index(values) if len(step.cases) > 1 else 0) for step in steps)
        units = tuple(self._quoted_units.items())
        self._units = {} if in_usual_units else plan_units(solution, system, cases, units)
        self._inputs = {
            step.name: [name for name in step.reads[index] if isinstance(values[name], float)]
            for step, index in cases
        }
        self._figures: dict[object, int] = {}
        self._in_thousands: set[str] = set()
        self._choose([step for step in steps if isinstance(values[step.name], float)], answers)

    def units_of(self, step: str) -> StepUnits:
        return self._units.get(step) or usual_units(self._system)

    def unit(self, name: str, step: str | None = None) -> Unit:
        """The unit that the value has in a step: by default, in its own."""
        return self.units_of(step or name).unit(self._solution.variables[name], self._quoted_units[name])

    def at(self, name: str, step: str | None = None) -> Printed:
        unit = self.unit(name, step)
        is_as_given = name in self._given and unit.factor == self._quoted_units[name].factor
        figures = _MOST_FIGURES if is_as_given else self._figures.get(self._key(name), WORKING_FIGURES)
        number = printed(self._number(name), unit, figures, _SHORT if name in self._given else self.short)
        if name in self._in_thousands and unit == self.unit(name):
            return number._replace(text=_in_thousands(number.number))
        return number

    def quoted_unit(self, name: str) -> Unit:
        return self._quoted_units[name]

    def quoted(self, name: str) -> Printed:
        """The same figures, in the unit that the result is asked in."""
        working, unit = self.at(name), self.quoted_unit(name)
        if unit == working.unit:
            return working
        figures = WORKING_FIGURES if working.exact else _digits(working)
        value = self._number(name)
        return printed(value, unit, max(figures, _whole_digits(shortest(value / unit.scale))), self.short)

    def _number(self, name: str) -> float:
        value = self._values[name]
        assert isinstance(value, float)
        return value

    def agrees(self, redone: float, result: Printed) -> bool:
        """Whether a value that is worked out from the page is as near to the printed one as it must be."""
        figures = WORKING_FIGURES if result.exact else max(_digits(result), WORKING_FIGURES)
        allowed = max(abs(result.value) * 10.0 ** (1 - figures), last_place(result) * (not result.exact))
        return abs(redone - result.value) <= allowed

    def _key(self, name: str) -> object:
        """A step that only picks or copies a value prints it as it stood."""
        return name if name in self._given else (self._values[name], self._quoted_units[name])

    def _choose(self, steps: Sequence[Step], answers: Collection[str]) -> None:
        for step in steps:
            name = step.name
            if self.unit(name) == self.quoted_unit(name) and not self._rounded_inputs(step):
                self._show_whole_digits(name)
            # 62.05 above a boxed 62.0 would look like a slip in rounding.
            is_short = _whole_digits(self.quoted(name).number) <= ANSWER_FIGURES
            if name in answers and is_short and self._rounds_twice(name):
                self._figures[self._key(name)] = ANSWER_FIGURES
        for step in reversed(steps):
            while not self._redoes(step) and self._sharpen(step):
                pass
        for step in steps:
            # From rounded numbers, 300 000 N would claim six figures.
            result, redone = self.at(step.name), self._redone(step, self._inputs[step.name])
            if (
                result.exact
                and 4 <= result.number.adjusted() < 6
                and abs(redone - result.value) > result.unit.scale
            ):
                self._in_thousands.add(step.name)

    def _sharpen(self, step: Step) -> bool:
        """Adds a figure to the input whose rounding matters most. False if none can take one."""
        true = self._number(step.name)
        inputs = sorted(self._rounded_inputs(step), key=lambda name: -abs(self._redone(step, [name]) - true))
        return any(map(self._add_figure, inputs))

    def _show_whole_digits(self, name: str) -> None:
        self._figures[self._key(name)] = max(WORKING_FIGURES, _whole_digits(self.at(name).number))

    def _rounds_twice(self, name: str) -> bool:
        shown = self.at(name)
        true = self._number(name) / shown.unit.scale
        return round_figures(float(shown.number), ANSWER_FIGURES) != round_figures(true, ANSWER_FIGURES)

    def _rounded_inputs(self, step: Step) -> list[str]:
        return [name for name in self._inputs[step.name] if not self.at(name, step.name).exact]

    def _add_figure(self, name: str) -> bool:
        # An answer that was cut to three figures cannot have four.
        figures = max(self._figures.get(self._key(name), 0), WORKING_FIGURES) + 1
        fits = figures <= (_MOST_CONVERTED if name in self._given else _MOST_FIGURES)
        if fits:
            self._figures[self._key(name)] = figures
        return fits

    def _redone(self, step: Step, rounded: Collection[str]) -> float:
        """The step's result when these inputs are as printed. Infinite if it then has none."""
        from_page = self._values | {name: self.at(name, step.name).value for name in rounded}
        work = (
            step.run if len(step.cases) == 1 else compile_expression(step.case_for(self._values).expression)
        )
        try:
            return float(work(from_page))
        except FAILURES:
            return inf

    def _redoes(self, step: Step) -> bool:
        result, inputs = self.at(step.name), self._inputs[step.name]
        if result.number:
            return self.agrees(self._redone(step, inputs), result)
        # Rounded terms never cancel exactly, so a zero is held to a thousandth of the largest.
        types = self._solution.types
        terms = [abs(self._number(name)) for name in inputs if types[name] == types[step.name]]
        return not any(terms) or abs(self._redone(step, inputs)) <= max(terms) / 1000


class NumbersToCheck(PrintedNumbers):
    """For working that a student searches for an error: every step holds to its last digit, or one off.

    This working is part of what a seed draws, so its figures must never change.
    """

    short = _SHORT
    margin = 2.0

    def agrees(self, redone: float, result: Printed) -> bool:
        return abs(redone - result.value) <= last_place(result)

    def _key(self, name: str) -> object:
        return name

    def _choose(self, steps: Sequence[Step], answers: Collection[str]) -> None:
        for step in steps:
            name, is_answer = step.name, step.name in answers
            if self.unit(name) == self.quoted_unit(name) and (is_answer or not self._rounded_inputs(step)):
                self._show_whole_digits(name)
            while (
                is_answer and self._ends_in_five(name) and self._rounds_twice(name) and self._add_figure(name)
            ):
                pass
            result = self.at(name)
            if result.exact and 4 <= result.number.adjusted() < 6 and not self._redoes(step):
                self._in_thousands.add(name)
        for _ in range(_MOST_FIGURES * 3):
            loose = {name for step in steps if not self._redoes(step) for name in self._rounded_inputs(step)}
            if not [name for name in loose if self._add_figure(name)]:
                break

    def _ends_in_five(self, name: str) -> bool:
        return self.at(name).number.normalize().as_tuple().digits[-1] == 5

    def _redoes(self, step: Step) -> bool:
        result = self.at(step.name)
        if not result.number:
            return True
        last_digit = int(result.number.as_tuple().exponent)
        if result.exact:
            last_digit = min(last_digit, result.number.adjusted() - WORKING_FIGURES + 1)
            last_digit = last_digit if "×" in result.text else min(last_digit, 0)
        redone = self._redone(step, self._inputs[step.name])
        return abs(redone / result.unit.scale - float(result.number)) <= 1.0001 * 10.0**last_digit
