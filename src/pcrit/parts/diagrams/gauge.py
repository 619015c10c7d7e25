"""Whether a drawn value, shape or peak agrees with that of another curve."""

from collections.abc import Callable, Sequence
from functools import cache

from pcrit.parts.diagrams.curve import Curve, Frame, Stretch, ends, size_of
from pcrit.units.tolerance import DEFAULT_TOLERANCE, Tolerance

_OF_THE_SCALE = 0.01
"""A value near zero is a difference of large ones, so it may stray by this share of the largest."""
_MOST_DRIFT = 6
"""Times that share, whatever the rounding."""
_SLIGHT = 0.005
"""A peak that stands out by less than this share of the largest value is lost in three figures."""
_NOISE = 1e-9


class Gauge:
    def __init__(
        self, frame: Frame, tolerance: Tolerance, size: float, drifts: Callable[[], Sequence[float]]
    ) -> None:
        """`drifts` gives how far rounding on the way can carry each of the key's `ends` and peaks.

        `size` is the key's or the drawing's. An absurd earlier answer must not widen what is near.
        """
        self._size = size
        self.frame, self._share, self._drifts = frame, tolerance.amount + _NOISE, cache(drifts)
        # A tolerance that is tighter than usual asks for more than three figures.
        self._allowance = min(1.0, self._share / DEFAULT_TOLERANCE.amount)

    def is_near(self, value: float | None, other: float | None, curve: Curve, place: int) -> bool:
        """`other` is what `curve` makes the value at this place among its ends."""
        if value is None or other is None:
            return False
        gap, least = abs(value - other), self._allowance * _OF_THE_SCALE * self._scale(curve)
        if gap <= max(self._share * abs(other), least):
            return True
        return gap <= _MOST_DRIFT * least and gap <= least + self._allowance * self._drifts()[place]

    def has_value(self, drawn: Curve, curve: Curve, place: int) -> bool:
        return self.is_near(ends(drawn)[place], ends(curve)[place], curve, place)

    def has_change(self, drawn: Curve, curve: Curve, place: int) -> bool:
        """Whether the jump or the rise that leads to this place is that of the other curve."""
        own, other = ends(drawn), ends(curve)
        before, first, second = own[place - 1], other[place - 1], other[place]
        if not place or before is None or first is None or second is None:
            return False
        return self.is_near(own[place], before + second - first, curve, place)

    def has_shape(self, drawn: Stretch, other: Stretch) -> bool:
        if "straight" in (drawn.shape, other.shape):
            return drawn.shape == other.shape
        return drawn.shape == other.shape or "curve" in (drawn.shape, other.shape)

    def has_peak(self, drawn: Stretch, curve: Curve, piece: int) -> bool:
        other = curve[piece]
        assert other is not None
        if drawn.peak is None:
            return other.peak is None or _stands_out(other) <= self._allowance * _SLIGHT * self._scale(curve)
        if other.peak is None:
            return self.is_at_an_end(drawn, curve, piece)
        return self.has_peak_place(drawn, other, piece) and self.has_peak_value(drawn, curve, piece)

    def has_peak_value(self, drawn: Stretch, curve: Curve, piece: int) -> bool:
        """Itself, or as it rises from either of the student's own ends."""
        other = curve[piece]
        if other is None or other.peak is None:
            return False
        place = 2 * len(curve) + piece
        shifts = (0.0, drawn.start - other.start, drawn.end - other.end)
        return any(self.is_near(drawn.peak, other.peak + shift, curve, place) for shift in shifts)

    def has_peak_place(self, drawn: Stretch, other: Stretch, piece: int) -> bool:
        if drawn.at is None or other.at is None:
            return False
        left, right = self.frame.spans[piece]
        # A distance that falls short of the piece can only have been measured from its start.
        place = drawn.at + left if drawn.at < left else drawn.at
        reach = self._share * max(other.at, right - left)
        return min(abs(place - other.at), abs(drawn.at - other.at)) <= reach

    def _scale(self, curve: Curve) -> float:
        return min(size_of(curve), self._size)

    def is_at_an_end(self, drawn: Stretch, curve: Curve, piece: int) -> bool:
        """To point out that a piece is greatest at one of its ends is no mistake."""
        span = self.frame.spans[piece]
        return any(
            self.is_near(drawn.peak, value, curve, 2 * piece)
            and (drawn.at is None or abs(drawn.at - place) <= self._share * span[1])
            for value, place in zip((drawn.start, drawn.end), span, strict=True)
        )


def _stands_out(piece: Stretch) -> float:
    return min(abs((piece.peak or 0.0) - end) for end in (piece.start, piece.end))
