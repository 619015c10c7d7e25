"""Reads a typed answer."""

import re

from pcrit.errors import quoted
from pcrit.quantities.quantity import with_unit
from pcrit.quantities.reading.cleaning import clean_text
from pcrit.quantities.reading.numerals import BadNumeral, plain_digits, show_digits
from pcrit.quantities.reading.result import DecimalMark, Reading, Unreadable
from pcrit.quantities.reading.unit_phrases import read_unit
from pcrit.quantities.units import Unit

_SHAPE = re.compile(r"(?:.*[=≈] ?)?(-?)([\d.,' ]*\d)(?:(?:[eE]| ?[x×*] ?10\^?)([-+]?\d\d?))? ?(.*)")
_FLAT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def read_answer(text: str, unit: Unit, decimal: DecimalMark = "point") -> Reading:
    """The one quantity in the text. `unit` is the one that the part shows."""
    match = _SHAPE.fullmatch(clean_text(text).translate(_FLAT))
    typed = (read_unit(match[4], unit) if match[4] else unit) if match else None
    if match is None or typed is None:
        raise Unreadable(f"{quoted(text)} is not a number with a unit.")
    reading = None
    marks: tuple[DecimalMark, ...] = ("comma" if decimal == "point" else "point", decimal)
    for mark in marks:
        try:
            digits = plain_digits(match[2], mark)
        except BadNumeral:
            continue
        power = f"e{match[3]}" if match[3] else ""
        value = float(match[1] + digits + power) * typed.scale
        other = reading if reading and reading.value != value else None
        shown = with_unit(match[1] + show_digits(digits) + power, typed)
        reading = Reading(value, typed, bool(match[4]), shown, other)
    if reading is None:
        raise Unreadable(f"{quoted(match[2])} is not a number.")
    return reading
