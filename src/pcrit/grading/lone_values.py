"""Marks a typed answer against an expected value, with no problem behind it."""

from fractions import Fraction
from functools import lru_cache

from pcrit.answers import DecimalMark, Unreadable, is_blank, read_answer
from pcrit.answers.signs import Positive, parse_positive, signed
from pcrit.answers.symptoms import MISSING_UNIT, symptom
from pcrit.errors import PcritError, quoted
from pcrit.grading.marks import NOTHING, Mark, ambiguous, blank, correct, decimal_mark, unreadable
from pcrit.units.angles import is_angle, nearest, parse_period
from pcrit.units.quantity import parse_quantity
from pcrit.units.tolerance import DEFAULT_TOLERANCE, Tolerance, as_tolerance
from pcrit.units.unit import NUMBER, ONE, Unit, parse_unit

_ONE_POINT = Fraction(1)


def check_value(
    expected: str,
    answer: str,
    tolerance: str | Tolerance | None = None,
    decimal: DecimalMark = "point",
    *,
    require_units: bool = False,
    positive: str | None = None,
    modulo: str | int | None = None,
) -> Mark:
    """A bare number is read in the unit of `expected`. `positive` names the direction of a positive value.

    Angles that lie a whole number of `modulo`, such as "180°", apart are the same.
    """
    if not (isinstance(expected, str) and isinstance(answer, str)):
        name, value = ("answer", answer) if isinstance(expected, str) else ("expected", expected)
        raise PcritError(f'{quoted(name)} must be text, such as "62 kN", not {quoted(value)}.')
    if not isinstance(require_units, bool | int | None):
        raise PcritError("'require_units' must be true or false.")
    decimal = "point" if decimal == "point" else decimal_mark(decimal)
    sense = None if positive is None else parse_positive(positive)
    period = None if modulo is None else parse_period(modulo)
    key, unit, low, high = _expectation(expected, as_tolerance(tolerance), sense, period)
    if is_blank(answer):
        return blank(_ONE_POINT)
    try:
        reading = read_answer(answer, unit, decimal, key)
        if reading.directions and reading.unit.dimension == unit.dimension:
            reading = signed(reading, sense, key)
    except Unreadable as error:
        return unreadable(_ONE_POINT, str(error))
    if reading.unit.dimension == unit.dimension:
        if low <= (nearest(reading.value, key, period) if period else reading.value) <= high:
            if require_units and not reading.has_unit and unit.dimension != NUMBER:
                return Mark(
                    "incorrect",
                    NOTHING,
                    _ONE_POINT,
                    reading.read_as,
                    MISSING_UNIT.feedback,
                    ("missing-unit",),
                )
            return correct(_ONE_POINT, reading.read_as)
        if reading.other is not None and low <= nearest(reading.other.value, key, period) <= high:
            return ambiguous(_ONE_POINT, reading.read_as, reading.other.read_as)
    found = symptom(reading, key, unit, sense)
    return Mark(
        "incorrect", NOTHING, _ONE_POINT, reading.read_as, found.feedback, (found.id,) if found.id else ()
    )


@lru_cache(maxsize=4096)
def _expectation(
    expected: str, given: Tolerance | None, positive: Positive | None, period: float | None
) -> tuple[float, Unit, float, float]:
    key, unit = _expected(expected, positive)
    if period and not is_angle(unit):
        raise PcritError(f"'modulo' needs an angle, and {quoted(expected)} has no unit of one.")
    tolerance = (given or DEFAULT_TOLERANCE).for_angle(period)
    if not tolerance.suits_in_full(unit):
        raise PcritError(
            f"the tolerance {quoted(tolerance.text)} does not suit {unit.dimension.describe()}. "
            f"Give a share such as '2%', or a distance such as '0.5 {unit.symbol}'."
        )
    return key, unit, *tolerance.limits(key, unit)


def _expected(text: str, positive: Positive | None) -> tuple[float, Unit]:
    """The usual '62.01 kN' is split by hand, since a batch may hold a new one on every line."""
    number, _, written_unit = text.partition(" ")
    try:
        if len(number) < 30 and number.isascii() and number.replace(".", "", 1).isdigit():
            unit = parse_unit(written_unit)
            return float(number) * unit.scale, unit
        quantity = parse_quantity(text)
    except PcritError:
        try:
            reading = read_answer(text, ONE)
            reading = signed(reading, positive, reading.value)
        except Unreadable as error:
            raise PcritError(f"the expected value {quoted(text)} cannot be read. {error}") from None
        return reading.value, reading.unit
    return quantity.value, quantity.unit
