"""Angles and turns. A direction is the same after half a turn, or after a whole one."""

from math import isclose, pi, remainder

from pcrit.errors import PcritError, quoted
from pcrit.units.quantity import parse_quantity
from pcrit.units.unit import NUMBER, TIME, Unit

_PERIODS = (pi / 2, pi, 2 * pi)


def is_angle(unit: Unit) -> bool:
    return unit.dimension == NUMBER and unit.symbol.endswith(("deg", "rad", "rev"))


def counts_in_turns(unit: Unit) -> bool:
    return unit.dimension == TIME.power(-1) and unit.symbol.startswith(("rpm", "rps", "rev"))


def parse_period(written: object) -> float:
    """'180°' in radians. A bare number is in degrees."""
    try:
        quantity = parse_quantity(str(written))
        value = quantity.value if is_angle(quantity.unit) else quantity.value * pi / 180
        return next(p for p in _PERIODS if quantity.unit.dimension == NUMBER and isclose(value, p))
    except (PcritError, StopIteration):
        raise PcritError(f'\'modulo\' must be "180°", "360°" or "90°", not {quoted(written)}.') from None


def nearest(value: float, key: float, period: float | None) -> float:
    """An angle of very many turns is no honest answer, and stays as it is."""
    is_far = period is not None and period / 2 < abs(value - key) < 5 * pi
    return key + remainder(value - key, period) if period and is_far else value


def equivalents(value: float, period: float | None) -> list[float]:
    """The value, and then the other ways to write it within a turn of zero."""
    shifts = (turns * period for turns in (1, -1, 2, -2, 3, -3, 4, -4)) if period else ()
    return [value, *(value + shift for shift in shifts if abs(value + shift) <= 2.0001 * pi)]
