"""A diagram in numbers, as the key has it or as a student drew it. Values are in coherent SI."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import isclose
from typing import Literal, NamedTuple

from pcrit.notation.math import Math
from pcrit.solver.expression import Expr, Values
from pcrit.solver.float_compiler import FAILURES, compile_expression
from pcrit.solver.solution import Solution
from pcrit.templates.diagram_key import Diagram, Piece
from pcrit.units.unit import LENGTH, Unit, UnitSystem, parse_unit

Shape = Literal["straight", "arch", "bowl", "curve"]
"""An arch is ∩ and a bowl is ∪. A curve does not say which, or is each in turn."""
_NOISE = 1e-9
_LENGTH_UNITS = {"si": "m", "us": "ft"}


class Stretch(NamedTuple):
    """One piece."""

    start: float
    end: float
    shape: Shape = "straight"
    peak: float | None = None
    at: float | None = None
    """The peak's distance from the member's left end."""
    rises: tuple[float, float] | None = None
    """Its slope at each end, times its length. Only a chain knows these."""

    def times(self, factor: float) -> "Stretch":
        turned: dict[Shape, Shape] = {"arch": "bowl", "bowl": "arch"} if factor < 0 else {}
        peak = self.peak and self.peak * factor
        return Stretch(
            self.start * factor, self.end * factor, turned.get(self.shape, self.shape), peak, self.at
        )


Curve = tuple[Stretch | None, ...]
"""None for a piece that was left out, or that a mistaken chain cannot work out."""


@dataclass(frozen=True)
class Frame:
    """What a diagram is drawn on. It holds nothing of the key."""

    diagram: Diagram
    unit: Unit
    length_unit: Unit
    places: tuple[float, ...]
    """Empty where the member has no lengths."""

    @property
    def points(self) -> tuple[str, ...]:
        return self.diagram.points

    @property
    def symbol(self) -> Math:
        return self.diagram.symbol

    @property
    def pieces(self) -> list[str]:
        """'AB', 'BC'."""
        return [left + right for left, right in pairwise(self.points)]

    @property
    def spans(self) -> list[tuple[float, float]]:
        """With no lengths, every piece is 1 long."""
        return list(pairwise(self.places or map(float, range(len(self.points)))))


def frame_of(diagram: Diagram, solution: Solution, values: Values, units: UnitSystem) -> Frame:
    variables = [solution.variables[name] for name in value_names(diagram)]
    peaks = [solution.variables[piece.peak.place].unit(units) for piece in diagram.pieces if piece.peak]
    length_unit = next((unit for unit in peaks if unit.dimension == LENGTH), parse_unit(_LENGTH_UNITS[units]))
    places = tuple(_number(place, values) for place in diagram.places)
    return Frame(diagram, variables[0].unit(units), length_unit, places)


def value_names(diagram: Diagram) -> list[str]:
    """In the order of `ends`."""
    return [name for piece in diagram.pieces for name in (piece.start, piece.end)]


def ends(curve: Curve) -> list[float | None]:
    """The value at each end of each piece, from the left."""
    return [value for piece in curve for value in ((piece.start, piece.end) if piece else (None, None))]


def size_of(curve: Curve) -> float:
    return max(map(abs, _values(curve)), default=0.0)


def times(curve: Curve, factor: float) -> Curve:
    return tuple(piece and piece.times(factor) for piece in curve)


def curve_in(frame: Frame, world: Values, *, is_key: bool = False) -> Curve:
    """Only in the key are a piece's slopes sure to agree with its values."""
    return tuple(
        _stretch(piece, span, world, is_key)
        for piece, span in zip(frame.diagram.pieces, frame.spans, strict=True)
    )


def bend(first: float, last: float) -> Shape:
    """Of a piece with these slopes at its ends."""
    return "straight" if isclose(first, last, rel_tol=_NOISE) else "arch" if last < first else "bowl"


def _stretch(piece: Piece, span: tuple[float, float], world: Values, is_key: bool) -> Stretch | None:
    start, end = world.get(piece.start), world.get(piece.end)
    if not (isinstance(start, float) and isinstance(end, float)):
        return None
    if piece.slopes is None:
        return Stretch(start, end)
    try:
        first, last = (_number(slope, world) * (span[1] - span[0]) for slope in piece.slopes)
    except FAILURES:
        return None
    shape, change = bend(first, last), end - start
    # These are the second derivatives, at its ends, of the cubic through it.
    bends = 3 * change - 2 * first - last, first + 2 * last - 3 * change
    if is_key and bends[0] * bends[1] < -1e-6 * (first**2 + last**2 + change**2):
        shape = "curve"
    peak, at = (world.get(piece.peak.value), world.get(piece.peak.place)) if piece.peak else (None, None)
    rises = (first, last) if is_key else None
    if has_turn(first, last) and isinstance(peak, float) and isinstance(at, float):
        return Stretch(start, end, shape, peak, at, rises)
    return Stretch(start, end, shape, rises=rises)


def has_turn(first: float, last: float) -> bool:
    """Whether slopes at two ends have opposite signs, by more than noise."""
    return first * last < -_NOISE * (first**2 + last**2)


def _number(expr: Expr, world: Values) -> float:
    return float(compile_expression(expr)(world))


def _values(curve: Curve) -> Iterator[float]:
    for piece in filter(None, curve):
        yield from (piece.start, piece.end, piece.peak or 0.0)
