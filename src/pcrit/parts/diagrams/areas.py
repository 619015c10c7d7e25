"""The diagram that a student's own earlier one gives by its areas: M from their V."""

from collections.abc import Iterator
from math import sqrt

from pcrit.parts.diagrams.curve import Curve, Frame, Stretch, bend, has_turn
from pcrit.units.unit import LENGTH


def is_slope_of(earlier: Frame, frame: Frame) -> bool:
    is_alike = bool(frame.places) and earlier.places == frame.places
    return is_alike and earlier.unit.dimension.times(LENGTH) == frame.unit.dimension


def by_areas(slope: Curve, slope_key: Curve, key: Curve, frame: Frame) -> Iterator[Curve]:
    """Worked from the left end, and from the right. It jumps where the key does."""
    pieces: list[Stretch] = []
    level = before = 0.0
    for own, true, piece, span in zip(slope, slope_key, key, frame.spans, strict=True):
        assert true is not None
        assert piece is not None
        pieces.append(_integrated(own or true, true, level + piece.start - before, span))
        level, before = pieces[-1].end, piece.end
    for shift in (0.0, before - level):
        yield tuple(
            each._replace(
                start=each.start + shift,
                end=each.end + shift,
                peak=None if each.peak is None else each.peak + shift,
            )
            for each in pieces
        )


def _integrated(own: Stretch, true: Stretch, start: float, span: tuple[float, float]) -> Stretch:
    """A curved piece is taken to stand off its chord as far as the key's does."""
    length, change = span[1] - span[0], own.end - own.start
    bulge = (true.rises[0] - true.rises[1]) / 2 if true.rises and own.shape != "straight" else 0.0

    def area(t: float) -> float:
        return start + length * (own.start * t + change * t**2 / 2 + bulge * (t**2 / 2 - t**3 / 3))

    shape = "curve" if bulge and own.start == own.end else bend(own.start, own.end)
    if not has_turn(own.start, own.end):
        return Stretch(start, area(1), shape)
    # The root of the parabola that lies in the piece, in the form that holds for a straight line too.
    lead = change + bulge
    root = sqrt(max(lead**2 + 4 * bulge * own.start, 0.0))
    zero = 2 * own.start / (-lead + (root if own.start > 0 else -root))
    return Stretch(start, area(1), shape, area(zero), span[0] + length * zero)
