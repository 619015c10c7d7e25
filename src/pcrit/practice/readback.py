"""Tells a student how their text is read. It never looks at the key, so it is safe during a quiz."""

from dataclasses import dataclass
from typing import Literal

from pcrit.errors import PcritError
from pcrit.grading.marks import Rules
from pcrit.grading.responses import read_response
from pcrit.problems.problem import Part
from pcrit.quantities.reading import Unreadable, is_blank
from pcrit.quantities.units import NUMBER

MAX_ANSWER_LENGTH = 1000
"""Text up to this length is kept, even where it is too long to be read as an answer."""
_USUAL = Rules()


@dataclass(frozen=True, slots=True)
class Readback:
    state: Literal["blank", "read", "doubtful", "unreadable"]
    message: str = ""
    picks: tuple[int, ...] = ()


def kept_text(text: str) -> str:
    """An answer as it is stored: one line of valid text."""
    if len(text) > MAX_ANSWER_LENGTH:
        raise PcritError(f"An answer may be up to {MAX_ANSWER_LENGTH} characters long. Shorten it.")
    return " ".join(text.replace("\0", " ").splitlines()).encode(errors="replace").decode().strip()


def read_back(part: Part, text: str, rules: Rules = _USUAL) -> Readback:
    try:
        if is_blank(text):
            return Readback("blank")
        response = read_response(part, text, rules)
    except Unreadable as error:
        return Readback("unreadable", str(error))
    said, reading = f"Read as {response.read_as}", response.reading
    # 1.723 could be read two ways too, but someone who writes a point where one is usual means it.
    unusual_mark = "," if rules.decimal == "point" else "."
    if response.other and (part.kind == "order" or (reading and unusual_mark in text)):
        return Readback("doubtful", f"{said}. It could also mean {response.other.read_as}.", response.picks)
    if reading and part.unit and reading.unit.dimension != part.unit.dimension:
        found, wanted = reading.unit.dimension.describe(), part.unit.dimension.describe()
        return Readback("doubtful", f"{said}, which is {found}. This part asks for {wanted}.")
    if rules.require_units and reading and not reading.has_unit and reading.unit.dimension != NUMBER:
        return Readback("doubtful", f"{said}. This quiz asks you to type the unit as well.")
    return Readback("read", said, response.picks)
