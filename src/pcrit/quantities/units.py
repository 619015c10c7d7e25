"""Dimensions and units, with exact conversion factors."""

import math
import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

from pcrit.errors import PcritError, quoted, suggest

UnitSystem = Literal["si", "us"]
UNIT_SYSTEMS: tuple[UnitSystem, ...] = ("si", "us")
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_FROM_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


class Dimension(NamedTuple):
    """Exponents of the base quantities. Force stands in for mass, as it does in statics."""

    force: Fraction | int = 0
    length: Fraction | int = 0
    time: Fraction | int = 0
    temperature: Fraction | int = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))

    def over(self, other: "Dimension") -> "Dimension":
        return self.times(other.power(-1))

    def power(self, exponent: Fraction | int) -> "Dimension":
        return Dimension(*(mine * exponent for mine in self))

    def describe(self) -> str:
        """In words, with its article: 'a force'."""
        return _DIMENSION_NAMES.get(self) or f"a quantity in {coherent_unit(self).text}"


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
STRESS = Dimension(force=1, length=-2)
MASS = Dimension(force=1, length=-1, time=2)
_ENERGY = FORCE.times(LENGTH)

_DIMENSION_NAMES = {
    NUMBER: "a pure number",
    FORCE: "a force",
    LENGTH: "a length",
    LENGTH.power(2): "an area",
    LENGTH.power(3): "a volume or section modulus",
    LENGTH.power(4): "a second moment of area",
    STRESS: "a stress",
    _ENERGY: "a moment",
    Dimension(force=1, length=2): "a flexural rigidity",
    Dimension(force=1, length=-1): "a force per length",
    TEMPERATURE: "a temperature change",
    TIME: "a time",
    MASS: "a mass",
}


@dataclass(frozen=True)
class Unit:
    """`symbol` is plain ('mm^4'), `text` is for people ('mm⁴'), and `factor` converts to coherent SI."""

    symbol: str
    text: str
    factor: Fraction
    dimension: Dimension
    scale: float = field(init=False, compare=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "scale", float(self.factor))

    def __hash__(self) -> int:
        return hash(self.symbol)


_INCH = Fraction("0.0254")
_POUND = Fraction("0.45359237")
_GRAVITY = Fraction("9.80665")
_POUND_FORCE = _POUND * _GRAVITY
_PSI = _POUND_FORCE / _INCH**2

_FACTORS: dict[Dimension, dict[str, Fraction | int]] = {
    NUMBER: {"rad": 1, "deg": Fraction(math.pi) / 180, "%": Fraction(1, 100)},
    LENGTH: {
        "m": 1,
        "km": 1000,
        "dm": Fraction(1, 10),
        "cm": Fraction(1, 100),
        "mm": Fraction(1, 1000),
        "µm": Fraction(1, 10**6),
        "in": _INCH,
        "ft": 12 * _INCH,
        "yd": 36 * _INCH,
    },
    FORCE: {
        "N": 1,
        "daN": 10,
        "kN": 1000,
        "MN": 10**6,
        "GN": 10**9,
        "lbf": _POUND_FORCE,
        "lb": _POUND_FORCE,
        "kip": 1000 * _POUND_FORCE,
        "kgf": _GRAVITY,
        "tf": 1000 * _GRAVITY,
    },
    STRESS: {
        "Pa": 1,
        "kPa": 1000,
        "MPa": 10**6,
        "GPa": 10**9,
        "bar": 10**5,
        "psi": _PSI,
        "ksi": 1000 * _PSI,
        "Msi": 10**6 * _PSI,
        "psf": _PSI / 144,
        "ksf": 1000 * _PSI / 144,
    },
    # Temperatures are changes of temperature, so no scale has an offset.
    TEMPERATURE: {"K": 1, "°C": 1, "°F": Fraction(5, 9)},
    TIME: {"s": 1, "min": 60, "h": 3600},
    TIME.power(-1): {"Hz": 1},
    MASS: {"kg": 1, "g": Fraction(1, 1000), "lbm": _POUND},
    _ENERGY: {"J": 1, "kJ": 1000},
    _ENERGY.over(TIME): {"W": 1, "kW": 1000, "hp": 550 * 12 * _INCH * _POUND_FORCE},
}
BASE_UNITS = {
    symbol: Unit(symbol, "°" if symbol == "deg" else symbol, Fraction(factor), dimension)
    for dimension, factors in _FACTORS.items()
    for symbol, factor in factors.items()
}
ONE = Unit("", "", Fraction(1), NUMBER)
_SPELLINGS = {"degC": "°C", "degF": "°F", "°": "deg", "kips": "kip", "um": "µm", "μm": "µm"}
_LARGEST_FACTOR = 1e100
_TERM = re.compile(r"([^\s\d*/^·⁰¹²³⁴⁵⁶⁷⁸⁹⁻()-]+)(?:\^?(-?[1-9])|(⁻?[¹²³⁴⁵⁶⁷⁸⁹]))?")


def combine(terms: list[tuple[Unit, int]]) -> Unit:
    """The product of units, each to its power."""
    factor, dimension = Fraction(1), NUMBER
    for unit, power in terms:
        factor *= unit.factor**power
        dimension = dimension.times(unit.dimension.power(power))
    if not 1 / _LARGEST_FACTOR < factor < _LARGEST_FACTOR:
        raise PcritError("the powers of this unit are too large. Check them.")
    above = [(unit, power) for unit, power in terms if power > 0]
    below = [(unit, -power) for unit, power in terms if power < 0]

    def plain(side: list[tuple[Unit, int]]) -> list[str]:
        return [unit.symbol + (f"^{power}" if power != 1 else "") for unit, power in side]

    def pretty(side: list[tuple[Unit, int]]) -> list[str]:
        return [
            unit.text + (str(power).translate(SUPERSCRIPTS) if power != 1 else "") for unit, power in side
        ]

    symbol = "/".join(["*".join(plain(above)) or ("1" if below else ""), *plain(below)])
    return Unit(symbol, "/".join(["·".join(pretty(above)), *pretty(below)]), factor, dimension)


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """A unit as an author writes it: 'kN', 'mm^4', 'N/mm²', 'kN*m^2', '1/°C'. Letter case counts."""
    terms: list[tuple[Unit, int]] = []
    for position, side in enumerate(text.replace("**", "^").split("/")):
        words = re.split(r"[\s*·]+", side.strip())
        if position == 0 and words in ([""], ["1"]):
            continue
        for word in words:
            match = _TERM.fullmatch(word)
            name = _SPELLINGS.get(match[1], match[1]) if match else word
            if match is None or name not in BASE_UNITS or len(terms) > 8:
                raise PcritError(f"{quoted(text)} is not a known unit. {suggest(name, BASE_UNITS)}")
            power = int(match[2] or (match[3] or "1").translate(_FROM_SUPERSCRIPTS))
            terms.append((BASE_UNITS[name], -power if position else power))
    return combine(terms)


def unit_from(dimension: Dimension, force: str, length: str, temperature: str = "K") -> Unit:
    """The unit of a dimension in the system built on these base units."""
    if any(Fraction(power).denominator != 1 for power in dimension):
        raise PcritError("its dimension has a fractional power, which no unit can express")
    bases = (force, length, "s", temperature)
    return combine([(BASE_UNITS[base], int(power)) for base, power in zip(bases, dimension, strict=True)])


@lru_cache(maxsize=256)
def coherent_unit(dimension: Dimension) -> Unit:
    """The SI unit whose factor is 1."""
    named = {STRESS: "Pa", MASS: "kg", MASS.over(LENGTH): "kg/m", MASS.over(LENGTH.power(3)): "kg/m^3"}
    return parse_unit(named[dimension]) if dimension in named else unit_from(dimension, "N", "m")


@lru_cache(maxsize=256)
def working_unit(dimension: Dimension, system: UnitSystem) -> Unit:
    """The unit that hand calculation uses: N, mm, MPa or kip, in, ksi. Each set needs no conversions."""
    if dimension == STRESS:
        return BASE_UNITS["MPa" if system == "si" else "ksi"]
    if system == "si":
        return unit_from(dimension, "N", "mm", "°C")
    return unit_from(dimension, "kip", "in", "°F")


@lru_cache(maxsize=256)
def answer_unit(dimension: Dimension, system: UnitSystem) -> Unit:
    """The unit that a result is usually quoted in."""
    if system == "si" and dimension.time:
        return coherent_unit(dimension)
    if system == "si" and dimension.force == 1 and dimension != STRESS:
        return unit_from(dimension, "kN", "m", "°C")
    return working_unit(dimension, system)


def system_of(unit: Unit) -> UnitSystem:
    """Which system a unit belongs to."""
    customary = {"in", "ft", "yd", "lbf", "lb", "lbm", "kip", "psi", "ksi", "Msi", "psf", "ksf", "°F", "hp"}
    return "us" if customary.intersection(re.split(r"[*/^]", unit.symbol)) else "si"
