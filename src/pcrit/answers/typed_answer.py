"""The way in, with a short cut for the shape that most answers have: label, number, unit."""

import re
from contextlib import suppress
from functools import lru_cache
from math import log10

from pcrit.answers.decimal_marks import read_any
from pcrit.answers.numerals import FROM_SUPERSCRIPTS, show_digits, show_power_of_ten
from pcrit.answers.reading import DecimalMark, Reading, Unreadable
from pcrit.answers.unit_names import in_other_case
from pcrit.units.unit import Unit

_COMMON = re.compile(
    r"([A-Za-z_σλ]{1,12} ?[=≈] ?| ?)"
    r"([1-9][0-9]{0,2}(?: [0-9]{3}){1,2}|[0-9]{1,12})(?:([.,])([0-9]{1,17}))?"
    r"(?:[eE]([-+]?[0-4]?[0-9])"
    r"|(?<!,[0-9]{3}) ?[x×*] ?10(\^-?[1-4]?[0-9]|⁻?[¹²³⁴]?[⁰¹²³⁴⁵⁶⁷⁸⁹])(?= [A-Za-z]|$))?"
    r"( ?(?:[A-Za-z%°](?:[A-Za-z ./()^*·²³⁴]|(?<=[A-Za-z^])[2-4]){0,40})?)"
)


@lru_cache(maxsize=4096)
def _surroundings(before: str, after: str, shown: Unit) -> tuple[Unit, bool, str] | None:
    """The unit and the end of `read_as` for any number in these words, or None if they affect the number.

    The full reader decides, so the short cut cannot disagree with it.
    """
    endings = set()
    for number in ("1", "300"):
        try:
            reading = read_any(before + number + after, shown, "point")
        except Unreadable:
            return None
        ending = reading.read_as.removeprefix(number)
        changed = reading.value != int(number) * reading.unit.scale or ending.startswith((" ×", "/"))
        if changed or reading.directions:
            return None
        endings.add(ending)
    return (reading.unit, reading.has_unit, ending) if len(endings) == 1 else None


def read_answer(text: str, unit: Unit, decimal: DecimalMark = "point", near: float = 0.0) -> Reading:
    """The one quantity in the text, or `Unreadable`.

    `unit` is the one that the part shows: a bare number is read in it, and its dimension settles what a
    unit's name means. `decimal` counts only where the text can be read under both conventions.
    `near` is the key, whose size tells whether 'mN' is a millinewton or a mistyped meganewton.
    """
    reading = _read(text, unit, decimal)
    if near and reading.value and reading.has_unit and (recased := in_other_case(text)) != text:
        with suppress(Unreadable):
            other = _read(recased, unit, decimal)
            if other.unit.dimension == unit.dimension and other.unit != reading.unit and other.value:
                return min(reading, other, key=lambda each: abs(log10(abs(each.value)) - log10(abs(near))))
    return reading


def _read(text: str, unit: Unit, decimal: DecimalMark) -> Reading:
    match = _COMMON.fullmatch(text)
    if match is None:
        return read_any(text, unit, decimal)
    before, whole, mark, decimals, e_power, ten_power, after = match.groups()
    surroundings = _surroundings(before, after, unit)
    if surroundings is None:
        return read_any(text, unit, decimal)
    typed, has_unit, ending = surroundings
    digits = whole.replace(" ", "") + "." + decimals if mark else whole.replace(" ", "")
    shown = digits if len(whole) < 5 else show_digits(digits)
    if e_power or ten_power:
        exponent = int(e_power or ten_power.lstrip("^").translate(FROM_SUPERSCRIPTS))
        value = float(f"{digits}e{exponent}") * typed.scale
        return Reading(value, typed, has_unit, shown + show_power_of_ten(exponent) + ending)
    value = float(digits) * typed.scale
    if not mark or len(decimals) != 3 or len(whole) > 3 or whole[0] == "0":
        return Reading(value, typed, has_unit, shown + ending)
    as_decimal = (value, typed, has_unit, shown + ending)
    as_grouped = (
        float(whole + decimals) * typed.scale,
        typed,
        has_unit,
        show_digits(whole + decimals) + ending,
    )
    if (mark == ".") == (decimal == "point"):
        return Reading(*as_decimal, Reading(*as_grouped))
    return Reading(*as_grouped, Reading(*as_decimal))
