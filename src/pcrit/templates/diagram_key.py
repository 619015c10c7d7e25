"""How a value runs along a member, in the names of its chain: what a student's diagram is marked against."""

from dataclasses import dataclass
from typing import NamedTuple

from pcrit.notation.math import Math
from pcrit.solver.expression import Expr


class Peak(NamedTuple):
    """Both hold only where the piece's two slopes have opposite signs."""

    place: str
    """Measured from the member's left end."""
    value: str


class Piece(NamedTuple):
    """From one point to the next. Pieces that share a value share its name."""

    start: str
    end: str
    slopes: tuple[Expr, Expr] | None = None
    """At its two ends, which with its values settle any curve up to a cubic. None for a straight piece."""
    peak: Peak | None = None


@dataclass(frozen=True)
class Diagram:
    title: str
    """'shear force'."""
    symbol: Math
    convention: str
    """A sentence that says what is positive."""
    points: tuple[str, ...]
    """Their letters, from the left."""
    places: tuple[Expr, ...]
    """How far each is from the first. Empty where the member has no lengths."""
    pieces: tuple[Piece, ...]
    slope: str = "distributed load"
    """What gives it its slope, for advice, where no other diagram of the member does."""
