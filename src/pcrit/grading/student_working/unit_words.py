"""Units as they are typed in working, and the units that a bare number may be in."""

import math
import re
from collections.abc import Collection
from functools import lru_cache

from pcrit.answers.unit_names import fold, meanings
from pcrit.errors import PcritError
from pcrit.units.unit import FORCE, LENGTH, NUMBER, STRESS, Dimension, Unit, UnitSystem, combine, named_unit

_NAME = r"(?:° ?[CF](?![^\W\d])|deg ?[CF]\b|[^\W\d_]+|[°%\"'])"
_TERM = re.compile(rf"(?:(sq|cu)\.? ?)?({_NAME})(?: ?\^ ?(?:\((-?\d)\)|(-?\d))|([2-4])(?![\d.]\d))?(?![\w])")
_JOIN = re.compile(r" ?([/*]) ?|[-. ]| per ")
_PER = re.compile(r"(?:1 ?)?/ ?|per ")
_GLUED = re.compile(r"([kKM]?N|kips?|lbf?|k)(mm|cm|m|in|ft)|(in|ft)(kips?|lbs?)", re.IGNORECASE)
_LETTERS = {"m": "m", "N": "N", "J": "J", "W": "W", "s": "s", "K": "K", "k": "kip", "μ": "µε"}
_NOT_UNITS = frozenset(
    ["min", "mins", "nt", "mt", "tf", "gf", "ins", "kp", "cv", "oc", "pa_", "mil", "pli", "ma", "rads_", "cc"]
)
_LENGTHS = ("m", "mm", "cm", "in", "ft")
_IN_AS_A_WORD = re.compile(r" (?:the|each|an?|both|all|total|this|tension|compression|[A-Z]{2}|\w+ \d)\b")

_KIP, _POUND, _INCH, _FOOT = (named_unit(name).scale for name in ("kip", "lb", "in", "ft"))
HABITS: dict[UnitSystem, tuple[tuple[float, float], ...]] = {
    "si": ((1.0, 1e-3), (1.0, 1.0), (1e3, 1.0), (1e3, 1e-3)),
    "us": ((_KIP, _INCH), (_POUND, _INCH), (_KIP, _FOOT), (_POUND, _FOOT)),
}
"""The units of force and length that people calculate in."""
DEGREE = math.pi / 180


@lru_cache(maxsize=2048)
def _named(name: str, system: UnitSystem) -> Unit | None:
    if len(name) == 1 and name.isalpha():
        is_foreign = name == "k" and system == "si"
        return named_unit(_LETTERS[name]) if name in _LETTERS and not is_foreign else None
    if fold(name) in _NOT_UNITS or name in ("PA", "PS", "Mm", "Ft"):
        return None
    if glued := _GLUED.fullmatch(name):
        first, second = (_named(each if each != "n" else "N", system) for each in glued.groups() if each)
        return combine([(first, 1), (second, 1)]) if first and second else None
    shown = named_unit("m" if system == "si" else "in")
    return next(iter(meanings(fold(name.replace(" ", "")), shown)), None)


def unit_at(text: str, start: int, system: UnitSystem, symbols: Collection[str]) -> tuple[Unit, int] | None:
    """The unit after a number, and where it ends. A letter among `symbols` is one only after a space."""
    terms: list[tuple[Unit, int]] = []
    place = end = start + (text[start : start + 1] == " ")
    sign = 1
    if (per := _PER.match(text, place)) and (per[0][0] != "1" or place > start):
        place, sign = per.end(), -1
    while len(terms) < 4 and (term := _TERM.match(text, place)):
        name, rest = term[2], text[term.end() :]
        unit = named_unit("min") if name == "min" and terms and sign < 0 else _named(name, system)
        is_spaced = text[place - 1] == " "
        if name == "in" and is_spaced and not any(term.groups()[2:]):
            is_word = _IN_AS_A_WORD.match(rest) or ((terms or system == "si") and re.match(r" \w\w", rest))
            unit = None if is_word and not (system == "us" and re.match(" (?:lb|kip)", rest)) else unit
        if name in ("C", "F") and not terms and not rest and (sign < 0 or "ΔT" in symbols):
            unit = named_unit(f"°{name}")
        elif name in symbols and not terms and (sign < 0 or not is_spaced) and name not in ("m", "mm", "kN"):
            unit = None
        if name in symbols and name != "m" and not terms and re.match(r" ?= ?0(?![\d.,])", rest):
            unit = None
        if re.match(" ?=", rest) and terms and is_spaced and name in symbols and name not in _LENGTHS:
            unit = None
        if unit is None or (terms and sign > 0 and not _go_together(terms[-1][0], unit)):
            break
        power = int(term[3] or term[4] or term[5] or {"sq": 2, "cu": 3}.get(term[1], 1))
        if (glued := _GLUED.fullmatch(name)) and glued[1] and (length := _named(glued[2], system)):
            # In kNm², only the metre is squared.
            unit, power = combine([(unit, 1), (length, power - 1)]) if power != 1 else unit, 1
        terms.append((unit, sign * power))
        end = term.end()
        if not (join := _PER.match(text, end + 1) if rest.startswith(" per ") else _JOIN.match(text, end)):
            break
        place, sign = join.end(), -1 if join[0].strip() in ("/", "per") else sign
    try:
        return (combine(terms), end) if terms else None
    except PcritError:
        return None


def _go_together(first: Unit, second: Unit) -> bool:
    return {first.dimension, second.dimension} in ({FORCE, LENGTH}, {STRESS, LENGTH})


def scale_in(dimension: Dimension, habit: tuple[float, float], system: UnitSystem) -> float:
    degree = 1.0 if system == "si" else 5 / 9
    sizes = zip((*habit, 1.0, degree), dimension, strict=True)
    return math.prod(math.pow(size, power) for size, power in sizes)


@lru_cache(maxsize=1024)
def usual_scales(dimension: Dimension, system: UnitSystem, with_cm: bool) -> tuple[float, ...]:
    """The size, in coherent SI, of each unit that a bare number of this dimension may be in."""
    habits = [*HABITS[system], *([(1.0, 1e-2), (1e3, 1e-2)] if with_cm else [])]
    scales = [scale_in(dimension, habit, system) for habit in habits]
    if dimension.force == 1 and system == "si":
        scales.append(scale_in(dimension, (1e6, 1.0), system))
    if dimension == STRESS and system == "us":
        scales.append(named_unit("Msi").scale)
    if dimension == Dimension(time=-1):
        scales += [math.tau, math.tau / 60]
    if dimension.time == -1 and dimension.force:
        scales += [named_unit(name).scale for name in ("kW", "hp")]
    return tuple({f"{scale:.9e}": scale for scale in scales}.values())


@lru_cache(maxsize=8)
def conversions(system: UnitSystem, with_cm: bool) -> tuple[float, ...]:
    """What a change of units that nobody wrote down can multiply a number by."""
    tens = [10.0**power for power in range(-12, 13, 1 if with_cm else 3)]
    feet = [12.0**power * ten for power in (-3, -2, -1, 1, 2, 3) for ten in (1e-3, 1, 1e3)]
    return (*tens, *(feet if system == "us" else ()))


def is_angle(unit: Unit | None) -> bool:
    return unit is not None and unit.dimension == NUMBER and unit.symbol in ("deg", "rad")
