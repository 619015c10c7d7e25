"""Dimensions and units, with exact conversion factors."""

import math
import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from pcrit.errors import PcritError, quoted, suggest
from pcrit.units.unit_table import CUSTOMARY, PREFIXES, ROWS, TAKE_PREFIXES, TEXTS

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
        return DIMENSION_NAMES.get(self) or f"a quantity in {coherent_unit(self).text}"


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
STRESS = Dimension(force=1, length=-2)
MASS = Dimension(force=1, length=-1, time=2)
_ENERGY = FORCE.times(LENGTH)

DIMENSION_NAMES = {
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
    MASS.over(LENGTH): "a mass per length",
    MASS.over(LENGTH.power(3)): "a density",
    FORCE.over(LENGTH.power(3)): "a weight per volume",
    TIME.power(-1): "a frequency or a speed of rotation",
    LENGTH.over(TIME): "a speed",
    _ENERGY.over(TIME): "a power",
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


ONE = Unit("", "", Fraction(1), NUMBER)
_FIRST = {"N": FORCE, "m": LENGTH, "s": TIME, "K": TEMPERATURE}
_DEFINITIONS = {row.symbol: row.equals for row in ROWS if row.equals}
PREFIXED = {
    prefix + symbol: (symbol, prefix)
    for symbol in TAKE_PREFIXES
    for prefix in PREFIXES
    if prefix + symbol not in _DEFINITIONS
}
LISTED = tuple(row.symbol for row in ROWS)
_SPELLINGS = {"degC": "°C", "degF": "°F", "°": "deg", "kips": "kip", "um": "µm", "microstrain": "µε"}
_LARGEST_FACTOR = 1e100
_TERM = re.compile(r"([^\s\d*/^·⁰¹²³⁴⁵⁶⁷⁸⁹⁻()-]+)(?:\^?(-?[1-9])|(⁻?[¹²³⁴⁵⁶⁷⁸⁹]))?")


@cache
def named_unit(symbol: str) -> Unit:
    """A listed or prefixed unit. Each is worked out on first use, which keeps start-up short."""
    if symbol in _FIRST:
        return Unit(symbol, symbol, Fraction(1), _FIRST[symbol])
    if symbol in PREFIXED:
        plain, prefix = PREFIXED[symbol]
        times, unit = Fraction(10) ** PREFIXES[prefix][1], named_unit(plain)
    else:
        number, _, written = _DEFINITIONS[symbol].partition(" ")
        times, unit = Fraction(math.tau if number == "2π" else number), parse_unit(written)
    return Unit(symbol, TEXTS.get(symbol, symbol), times * unit.factor, unit.dimension)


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
    under = [f"({'·'.join(pretty(below))})"] if len(below) > 1 else pretty(below)
    return Unit(symbol, "/".join(["·".join(pretty(above)), *under]), factor, dimension)


def _recased(name: str) -> str:
    """'MPA' and 'KN' can mean one thing only. 'mn' and a lone letter can mean two."""
    folded = name.casefold()
    if name in LISTED or name in PREFIXED or len(name) < 2 or folded in ("mn", "mw", "mj", "mhz"):
        return name
    return next((symbol for symbol in LISTED if symbol.casefold() == folded), name)


@lru_cache(maxsize=1024)
def parse_unit(text: str, *, exact_case: bool = False) -> Unit:
    """A unit as an author writes it: 'kN', 'mm^4', 'N/mm²', 'kN*m^2', '1/°C'."""
    terms: list[tuple[Unit, int]] = []
    for position, side in enumerate(text.replace("**", "^").split("/")):
        words = re.split(r"[\s*·]+", side.strip())
        if position == 0 and words in ([""], ["1"]):
            continue
        for word in words:
            match = _TERM.fullmatch(word)
            name = _SPELLINGS.get(match[1], match[1].replace("μ", "µ")) if match else word
            name = name if exact_case else _recased(name)
            if match is None or not (name in LISTED or name in PREFIXED) or len(terms) > 8:
                raise PcritError(f"{quoted(text)} is not a known unit. {suggest(name, LISTED)}")
            power = int(match[2] or (match[3] or "1").translate(_FROM_SUPERSCRIPTS))
            terms.append((named_unit(name), -power if position else power))
    return combine(terms)


def unit_from(dimension: Dimension, force: str, length: str, temperature: str = "K") -> Unit:
    """The unit of a dimension in the system built on these base units."""
    if any(Fraction(power).denominator != 1 for power in dimension):
        raise PcritError("its dimension has a fractional power, which no unit can express")
    bases = (force, length, "s", temperature)
    return combine([(named_unit(base), int(power)) for base, power in zip(bases, dimension, strict=True)])


@lru_cache(maxsize=256)
def coherent_unit(dimension: Dimension) -> Unit:
    """The SI unit whose factor is 1."""
    named = {STRESS: "Pa", MASS: "kg", MASS.over(LENGTH): "kg/m", MASS.over(LENGTH.power(3)): "kg/m^3"}
    return parse_unit(named[dimension]) if dimension in named else unit_from(dimension, "N", "m")


@lru_cache(maxsize=256)
def working_unit(dimension: Dimension, system: UnitSystem) -> Unit:
    """The unit that hand calculation uses: N, mm, MPa or kip, in, ksi. Each set needs no conversions."""
    if dimension == STRESS:
        return named_unit("MPa" if system == "si" else "ksi")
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
    return "us" if _is_customary(unit.symbol) else "si"


@lru_cache(maxsize=1024)
def _is_customary(text: str) -> bool:
    return any(
        symbol in CUSTOMARY or (symbol in _DEFINITIONS and _is_customary(_DEFINITIONS[symbol]))
        for symbol in re.split(r"[ */^]", text)
    )
