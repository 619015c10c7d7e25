"""Where things stand in a printed paper, for whoever reads its scans."""

from dataclasses import dataclass
from typing import Literal

PlaceKind = Literal["box", "bubble", "drawing", "problem"]


@dataclass(frozen=True, slots=True)
class Place:
    """An outline. Lengths are in points from the top left of the page, and pages count from 1."""

    kind: PlaceKind
    """A 'problem' is all of one that stands on this page, with its room to work."""
    label: str
    """'2b' for a part, and '2' for a problem."""
    letter: str
    """The option that a bubble stands for."""
    page: int
    x: float
    y: float
    width: float
    height: float
