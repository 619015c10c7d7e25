"""What reading gives: a value, or the reason why there is none."""

from dataclasses import dataclass
from typing import Literal

from pcrit.errors import PcritError
from pcrit.quantities.units import Unit

DecimalMark = Literal["point", "comma"]


class Unreadable(PcritError):
    """The text is not one answer. The message tells a student which part failed and how to mend it."""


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
