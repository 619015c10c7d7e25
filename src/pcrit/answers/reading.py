"""What reading gives: a value, or the reason why there is none."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from pcrit.errors import PcritError
from pcrit.units.unit import Unit

DecimalMark = Literal["point", "comma"]
Sense = Literal[
    "tension",
    "compression",
    "up",
    "down",
    "left",
    "right",
    "sagging",
    "hogging",
    "clockwise",
    "counter-clockwise",
]
USUALLY_POSITIVE: dict[Sense, Sense] = {
    "tension": "compression",
    "up": "down",
    "right": "left",
    "sagging": "hogging",
    "counter-clockwise": "clockwise",
}
"""Each with its opposite."""
OPPOSITES = USUALLY_POSITIVE | {negative: positive for positive, negative in USUALLY_POSITIVE.items()}


class Unreadable(PcritError):
    """The text is not one answer. The message tells a student which part failed and how to mend it."""


class Direction(NamedTuple):
    sense: Sense
    word: str
    """As `read_as` shows it."""
    in_label: bool = False
    """It is part of the value's name, as in 'compressive stress = 50'."""
    is_convention: bool = False
    """It says what the student takes as positive, as in '−50 (tension positive)'."""


@dataclass(frozen=True, slots=True)
class Reading:
    value: float
    """In coherent SI."""
    unit: Unit
    """As typed, or the one that the part shows."""
    has_unit: bool
    read_as: str
    other: "Reading | None" = None
    """The reading under the other decimal convention, where the text allows both."""
    directions: tuple[Direction, ...] = ()
    """As typed. They are no part of `value` until `pcrit.answers.signs.signed` has applied them."""
