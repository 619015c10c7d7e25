"""Tells a student how their text is read. It never looks at the key, so it is safe during a quiz."""

from copy import copy
from dataclasses import dataclass
from typing import Literal

from pcrit.answers import Unreadable, is_blank
from pcrit.errors import PcritError
from pcrit.grading.marks import Rules
from pcrit.grading.student_working.results import MAX_CHARACTERS, lines_of
from pcrit.problems.problem import Part

MAX_ANSWER_LENGTH = 1000
"""Text up to this length is kept, even where it is too long to be read as an answer."""
_USUAL = Rules()


@dataclass(frozen=True, slots=True)
class Readback:
    state: Literal["blank", "read", "doubtful", "unreadable"]
    message: str = ""
    picks: tuple[int, ...] = ()
    read_as: str = ""


def kept_text(text: str) -> str:
    """An answer as it is stored: one line of valid text."""
    if len(text) > MAX_ANSWER_LENGTH:
        raise PcritError(f"An answer may be up to {MAX_ANSWER_LENGTH} characters long. Shorten it.")
    return " ".join(text.replace("\0", " ").splitlines()).encode(errors="replace").decode().strip()


def kept_working(text: str) -> str:
    """Working as it is stored: valid text, with its lines where the student put them."""
    text = "\n".join(lines_of(text.replace("\0", " "))).rstrip()
    if len(text) > MAX_CHARACTERS:
        raise PcritError(
            f"The working for a problem may be up to {MAX_CHARACTERS} characters long. Shorten it."
        )
    return text.encode(errors="replace").decode()


def read_back(part: Part, text: str, rules: Rules = _USUAL) -> Readback:
    if unit := part.unit:
        # Marking lets the key settle 'mN' and 'compressive'. Here a student could probe that to find the key.
        part = copy(part)
        part.key = unit.scale
    try:
        if is_blank(text):
            return Readback("blank")
        response = part.kind.read(part, text, rules)
    except Unreadable as error:
        return Readback("unreadable", str(error))
    doubt = part.kind.doubt(part, text, response, rules)
    message = f"Read as {response.read_as}{doubt}"
    return Readback("doubtful" if doubt else "read", message, response.picks, response.read_as)
