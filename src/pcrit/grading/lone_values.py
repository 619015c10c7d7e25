"""Marks a typed answer against an expected value, with no problem behind it."""

from fractions import Fraction
from functools import lru_cache

from pcrit.errors import PcritError, quoted
from pcrit.grading.marks import NOTHING, Mark, ambiguous, blank, correct, unreadable
from pcrit.grading.symptoms import MISSING_UNIT, symptom
from pcrit.quantities.quantity import parse_quantity
from pcrit.quantities.reading import DecimalMark, Unreadable, is_blank, read_answer
from pcrit.quantities.tolerance import DEFAULT_TOLERANCE, parse_tolerance
from pcrit.quantities.units import NUMBER, ONE, Unit, parse_unit

_ONE_POINT = Fraction(1)


def check_value(
    expected: str,
    answer: str,
    tolerance: str | None = None,
    decimal: DecimalMark = "point",
    *,
    require_units: bool = False,
) -> Mark:
    """A bare number is read in the unit of `expected`."""
    key, unit, low, high = _expectation(expected, tolerance)
    if is_blank(answer):
        return blank(_ONE_POINT)
    try:
        reading = read_answer(answer, unit, decimal)
    except Unreadable as error:
        return unreadable(_ONE_POINT, str(error))
    if reading.unit.dimension == unit.dimension:
        if low <= reading.value <= high:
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
        if reading.other is not None and low <= reading.other.value <= high:
            return ambiguous(_ONE_POINT, reading.read_as, reading.other.read_as)
    found = symptom(reading, key, unit)
    return Mark(
        "incorrect", NOTHING, _ONE_POINT, reading.read_as, found.feedback, (found.id,) if found.id else ()
    )


@lru_cache(maxsize=4096)
def _expectation(expected: str, written_tolerance: str | None) -> tuple[float, Unit, float, float]:
    key, unit = _expected(expected)
    tolerance = DEFAULT_TOLERANCE if written_tolerance is None else parse_tolerance(written_tolerance)
    if not tolerance.suits(unit):
        raise PcritError(
            f"the tolerance {quoted(tolerance.text)} does not suit {unit.dimension.describe()}. "
            f"Give a share such as '2%', or a distance such as '0.5 {unit.symbol}'."
        )
    return key, unit, *tolerance.limits(key, unit)


def _expected(text: str) -> tuple[float, Unit]:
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
        except Unreadable as error:
            raise PcritError(f"the expected value {quoted(text)} cannot be read. {error}") from None
        return reading.value, reading.unit
    return quantity.value, quantity.unit
