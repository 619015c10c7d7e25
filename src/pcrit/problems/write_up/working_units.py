"""The units that each step is worked in: those that need the fewest conversions, and the tidiest."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pcrit.solver.dimensions import Equation, constant
from pcrit.solver.expression import Expr, walk
from pcrit.solver.formula import Variable
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step
from pcrit.units.angles import counts_in_turns, is_angle
from pcrit.units.unit import NUMBER, ONE, STRESS, TIME, Dimension, Unit, UnitSystem, parse_unit, unit_from


class UnitSet(NamedTuple):
    """Units that go together with no conversion."""

    force: str
    length: str
    stress: str
    power: str
    temperature: str


_SETS: Mapping[UnitSystem, tuple[UnitSet, ...]] = {
    "si": (
        UnitSet("N", "mm", "MPa", "N*mm/s", "°C"),
        UnitSet("kN", "m", "kPa", "kW", "°C"),
        UnitSet("N", "m", "Pa", "W", "°C"),
        UnitSet("kN", "mm", "", "kN*mm/s", "°C"),
    ),
    "us": (
        UnitSet("kip", "in", "ksi", "kip*in/s", "°F"),
        UnitSet("kip", "ft", "ksf", "kip*ft/s", "°F"),
        UnitSet("lbf", "in", "psi", "lbf*in/s", "°F"),
        UnitSet("lbf", "ft", "psf", "lbf*ft/s", "°F"),
    ),
}
_POWER = Dimension(force=1, length=1, time=-1)
_TAKE_ANGLES = ("sin", "cos", "tan", "sec", "csc", "cot")
_GIVE_ANGLES = ("asin", "acos", "atan", "atan2")


class Conversion(NamedTuple):
    name: str
    source: Unit
    target: Unit


@dataclass(frozen=True)
class StepUnits:
    base: UnitSet
    kept: frozenset[str] = frozenset()
    """The angles and strains that stay in degrees or in microstrain, and speeds that stay in rpm."""
    conversions: tuple[Conversion, ...] = ()
    """Of the inputs that no earlier step has printed in these units."""

    def unit(self, variable: Variable, quoted: Unit) -> Unit:
        if variable.name in self.kept:
            return quoted
        return parse_unit("rev/s") if variable.counts_turns else in_set(quoted, self.base)


@lru_cache(maxsize=1024)
def in_set(quoted: Unit, base: UnitSet) -> Unit:
    dimension = quoted.dimension
    if dimension == NUMBER:
        unit = quoted if quoted.symbol == "%" else parse_unit("rad") if is_angle(quoted) else ONE
    elif dimension == TIME.power(-1):
        unit = parse_unit("rad/s") if counts_in_turns(quoted) else quoted
    elif dimension == _POWER or (dimension == STRESS and base.stress):
        unit = parse_unit(base.power if dimension.time else base.stress)
    elif dimension.time and (dimension.force or not dimension.length):
        unit = quoted
    else:
        unit = unit_from(dimension, base.force, base.length, base.temperature)
        if quoted.symbol.startswith(("deg/", "rad/")):
            unit = parse_unit(f"rad*{unit.symbol}".replace("*1/", "/"))
    return quoted if quoted.factor == unit.factor and dimension != STRESS else unit


def usual_units(system: UnitSystem) -> StepUnits:
    return StepUnits(_SETS[system][0])


@lru_cache(maxsize=1024)
def plan_units(
    solution: Solution,
    system: UnitSystem,
    cases: tuple[tuple[Step, int], ...],
    quoted_units: tuple[tuple[str, Unit], ...],
) -> Mapping[str, StepUnits]:
    """By step. `cases` are the steps that are shown, each with the case that it takes."""
    quoted, variables = dict(quoted_units), solution.variables
    printed = {name: [unit] for name, unit in quoted_units}
    plan: dict[str, StepUnits] = {}
    for step, index in cases:
        expr = step.cases[index].expression
        inputs = [name for name in dict.fromkeys(_names(expr)) if name in quoted and name != step.name]
        results = [name for name in (step.name, *_unknowns(step, solution)) if name in quoted]
        kept = frozenset(_kept(expr, step.name, quoted))
        # A formula that has lost a dimension gives its number only in the usual units.
        bases = _SETS[system][: 1 if expr.op == "scaled" else None]
        if expr.op == "solved":
            inputs = []
        units = min(
            (StepUnits(base, kept) for base in bases),
            key=lambda each: _cost(each, inputs, results, variables, printed, system),
        )
        conversions = []
        for name in (*inputs, *results[:1]):
            unit = units.unit(variables[name], quoted[name])
            if all(unit.factor != known.factor for known in printed[name]):
                conversions += [Conversion(name, quoted[name], unit)] if name in inputs else []
                printed[name].append(unit)
        plan[step.name] = StepUnits(units.base, kept, tuple(conversions))
    return plan


def _names(expr: Expr) -> Iterator[str]:
    return (node.text for node in walk(expr) if node.op == "name")


def _unknowns(step: Step, solution: Solution) -> list[str]:
    """All those of a system are worked in the same units."""
    kinds = (solution.types[name] for name in step.inputs)
    return [name for kind in kinds if isinstance(kind, Equation) for name, _ in kind.unknowns]


def _cost(
    units: StepUnits,
    inputs: list[str],
    results: list[str],
    variables: Mapping[str, Variable],
    printed: Mapping[str, list[Unit]],
    system: UnitSystem,
) -> float:
    cost = 0.0
    for name in (*inputs, *results):
        quoted = printed[name][0]
        unit = units.unit(variables[name], quoted)
        if all(unit.factor != known.factor for known in printed[name]):
            is_odd = quoted.dimension == STRESS and units.base != _SETS[system][0]
            cost += (
                (1 + _recurs(quoted.factor / unit.factor) + 9 * is_odd) if name in inputs else 0.6 + is_odd
            )
        if quoted.dimension == STRESS and not units.base.stress:
            cost += 99
    return cost


def _recurs(ratio: Fraction) -> bool:
    """Whether converting gives endless decimals, as it does from kip/ft to kip/in."""
    return bool(10**12 % ratio.denominator)


def _kept(expr: Expr, result: str, quoted: Mapping[str, Unit]) -> Iterator[str]:
    """An angle under a sine stays in degrees, and so does all of a step that only adds and scales angles."""
    unit = quoted.get(result)
    is_scaled = unit and ((unit.dimension == NUMBER and unit.factor != 1) or counts_in_turns(unit))
    if unit and is_scaled and _degree(expr, unit, quoted) == 1:
        yield from (name for name in (result, *_names(expr)) if quoted.get(name) == unit)
    bare = set(_outside_sines(expr))
    yield from (name for name in _names(expr) if name not in bare)


def _outside_sines(expr: Expr) -> Iterator[str]:
    if expr.op == "name":
        yield expr.text
    elif not (expr.op == "call" and expr.text in _TAKE_ANGLES):
        for arg in expr.args:
            yield from _outside_sines(arg)


def _degree(expr: Expr, unit: Unit, quoted: Mapping[str, Unit]) -> Fraction | None:
    """To what power the value holds this unit. None where its terms differ."""
    if not expr.args:
        return Fraction((expr.quantity.unit if expr.quantity else quoted.get(expr.text)) == unit)
    if expr.op == "call" and expr.text in (*_TAKE_ANGLES, *_GIVE_ANGLES):
        return Fraction(expr.text in _GIVE_ANGLES and is_angle(unit))
    first, last = (_degree(arg, unit, quoted) for arg in (expr.args[0], expr.args[-1]))
    if first is None or last is None:
        return None
    if expr.op in ("*", "/"):
        return first + last if expr.op == "*" else first - last
    if expr.op == "^" or expr.text == "sqrt":
        return first * (constant(expr.args[1]) or 0 if expr.op == "^" else Fraction(1, 2))
    return first if first == last else None
