"""Wrong diagrams for a question bank, each of them what a known mistake gives."""

from collections.abc import Callable, Iterator
from itertools import zip_longest

from pcrit.parts.diagrams.curve import Curve, Frame, Stretch, ends, size_of, times
from pcrit.parts.diagrams.slipped import slipped_curves
from pcrit.problems.problem import Problem
from pcrit.seeded_random import SeededRandom

_CLEARLY = 0.06
"""Options differ in shape, or somewhere by this share of the key's largest value."""


def curve_choices(
    problem: Problem,
    frame: Frame,
    key: Curve,
    count: int,
    is_wrong: Callable[[Curve], bool],
    rng: SeededRandom,
) -> list[Curve]:
    """With the key among them. Each shows another mistake, while there are enough."""
    chosen = [key]
    slipped = rng.shuffled("slips", slipped_curves(problem, frame, {}))
    slipped.sort(key=lambda each: not each[0].common)
    drawn = rng.shuffled("shapes", _misdrawn(key, frame))
    mixed = [each for pair in zip_longest(((m.id, c) for m, c in slipped), drawn) for each in pair if each]
    spare = [("", times(key, factor)) for factor in (2, 0.5, -2)]
    used: set[str] = set()
    for is_fresh_only in (True, False):
        for name, curve in mixed if is_fresh_only else [*mixed, *spare]:
            if len(chosen) == count or (is_fresh_only and name in used) or not _is_plausible(curve, key):
                continue
            if all(_differ(curve, other, size_of(key)) for other in chosen) and is_wrong(curve):
                chosen.append(curve)
                used.add(name)
    return rng.shuffled("places", chosen)


def _misdrawn(key: Curve, frame: Frame) -> Iterator[tuple[str, Curve]]:
    pieces = [piece for piece in key if piece]
    yield "upside-down", times(key, -1)
    if any(piece.shape != "straight" for piece in pieces):
        yield "line-for-curve", tuple(Stretch(piece.start, piece.end) for piece in pieces)
        turned = (p if p.peak is not None else p._replace(shape=p.times(-1).shape) for p in pieces)
        yield "curved-wrong-way", tuple(turned)
        midway = zip(pieces, frame.spans, strict=True)
        yield "peak-misplaced", tuple(p if p.at is None else p._replace(at=sum(s) / 2) for p, s in midway)
    elif any(piece.start != piece.end for piece in pieces):
        bent = (p if p.start == p.end else p._replace(shape="arch") for p in pieces)
        yield "curve-for-line", tuple(bent)
    else:
        onward = [*(piece.start for piece in pieces[1:]), 0.0]
        yield "slope-for-level", tuple(Stretch(p.start, end) for p, end in zip(pieces, onward, strict=True))


def _is_plausible(curve: Curve, key: Curve) -> bool:
    """It can be drawn, is of the key's size, and has no peak that its own ends belie."""
    peaked = [(piece, piece.peak) for piece in curve if piece and piece.peak is not None]
    return (
        all(curve)
        and 0.15 * size_of(key) <= size_of(curve) <= 6 * (size_of(key) or size_of(curve))
        and all(
            peak >= max(p.start, p.end) if p.shape == "arch" else peak <= min(p.start, p.end)
            for p, peak in peaked
        )
    )


def _differ(one: Curve, other: Curve, size: float) -> bool:
    pairs = [(a, b) for a, b in zip(one, other, strict=True) if a and b]
    values = [*zip(ends(one), ends(other), strict=True), *((a.peak, b.peak) for a, b in pairs)]
    return (
        any(abs((a or 0.0) - (b or 0.0)) > _CLEARLY * size for a, b in values)
        or any(a.shape != b.shape and "curve" not in (a.shape, b.shape) for a, b in pairs)
        or any(a.at and b.at and abs(a.at / b.at - 1) > _CLEARLY for a, b in pairs)
    )
