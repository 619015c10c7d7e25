"""A drawn curve against the key, piece by piece, with each slip counted once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, NamedTuple

from pcrit.parts.diagrams.curve import Curve, Stretch, size_of
from pcrit.parts.diagrams.gauge import Gauge

if TYPE_CHECKING:
    from pcrit.problems.problem import Part


class Source(NamedTuple):
    """What the diagram is, if these earlier answers are taken as right."""

    curve: Curve
    causes: tuple[Part, ...] = ()


class Fault(NamedTuple):
    piece: int
    what: Literal["missing", "start", "end", "shape", "peak"]

    @property
    def is_value(self) -> bool:
        return self.what not in ("shape", "peak")

    @property
    def place(self) -> int:
        """Among the curve's ends."""
        return 2 * self.piece + (self.what == "end")


@dataclass
class Comparison:
    count: int
    faults: list[Fault] = field(default_factory=list)
    followed: set[int] = field(default_factory=set)
    """The pieces with something that is not the key's, but is right given what came before."""
    causes: list[Part] = field(default_factory=list)

    def share(self, piece: int) -> Fraction:
        """Right values earn half of a piece, and its shape and peak the other half."""
        faults = [fault for fault in self.faults if fault.piece == piece]
        return Fraction(0 if any(fault.is_value for fault in faults) else 1 if faults else 2, 2)

    @property
    def earned(self) -> Fraction:
        return sum(map(self.share, range(self.count)), Fraction(0))

    def verdict(self, piece: int) -> str:
        if (piece, "missing") in self.faults:
            return "blank"
        return (
            "incorrect"
            if self.share(piece) < 1
            else "follow-through"
            if piece in self.followed
            else "correct"
        )


def compare(
    gauge: Gauge, drawn: Curve, key: Curve, sources: Sequence[Source] = (), slipped: Curve | None = None
) -> Comparison:
    """`slipped` is what one slip gives: it is a fault where it first shows, and is followed after that."""
    result = Comparison(len(drawn))
    known = [Source(key), *sources]
    # A line along the axis agrees with many a diagram here and there, and shows no work.
    is_empty = not size_of(drawn) and bool(size_of(key))
    for number, piece in enumerate(drawn):
        if piece is None or is_empty:
            result.faults.append(Fault(number, "missing"))
            continue
        for what in ("start", "end", "shape", "peak"):
            fault = Fault(number, what)
            source = next((s for s in known if _agrees(gauge, drawn, piece, s.curve, fault)), None)
            if source is known[0]:
                continue
            if source is None and fault.is_value:
                source = next((s for s in known if gauge.has_change(drawn, s.curve, fault.place)), None)
                # A value that is only just within the tolerance may carry the next one outside it.
                if source is known[0] and not (result.faults or result.followed):
                    continue
            if source is not None:
                result.followed.add(number)
                result.causes += [part for part in source.causes if part not in result.causes]
                continue
            result.faults.append(fault)
            if slipped and len(known) == len(sources) + 1 and _agrees(gauge, drawn, piece, slipped, fault):
                known.append(Source(slipped))
    return result


def _agrees(gauge: Gauge, drawn: Curve, piece: Stretch, curve: Curve, at: Fault) -> bool:
    if (other := curve[at.piece]) is None:
        return False
    if at.is_value:
        return gauge.has_value(drawn, curve, at.place)
    return gauge.has_shape(piece, other) if at.what == "shape" else gauge.has_peak(piece, curve, at.piece)


def gives(gauge: Gauge, drawn: Curve, curve: Curve, faults: Sequence[Fault]) -> bool:
    """Whether the other curve has what was drawn at each of these faults."""
    return all((piece := drawn[f.piece]) and _agrees(gauge, drawn, piece, curve, f) for f in faults)
