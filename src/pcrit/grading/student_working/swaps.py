"""Finds the one number which, put right, would make a wrong result true."""

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

from pcrit.grading.student_working.claim import Claim, Source
from pcrit.grading.student_working.known_values import Known, KnownValues

CLOSE = 0.003
_FURTHEST = 3.5
"""A wrong value is seldom more than e to this power times the right one, unless its unit is wrong."""
_DEEPEST = 3


class Swap(NamedTuple):
    claim: Claim
    leaf: str
    known: Known
    """What belongs in its place."""
    result: float
    """What the claim would then come to."""
    likelihood: float


def swap_in(values: KnownValues, claim: Claim, target: Known, scale: float) -> Swap | None:
    """In the claim's own calculation."""
    return _likeliest(_swaps(values, claim, math.copysign(target.value / scale, claim.value), target, (), 0))


def swap_behind(
    values: KnownValues, claim: Claim, target: Known, scale: float, among: Collection[Claim]
) -> Swap | None:
    """In one of these earlier claims, which it rests on."""
    swaps = _swaps(values, claim, math.copysign(target.value / scale, claim.value), target, among, _DEEPEST)
    return _likeliest(swap for swap in swaps if swap.claim is not claim)


def _likeliest(swaps: Iterator[Swap]) -> Swap | None:
    return max(swaps, key=lambda swap: swap.likelihood, default=None)


def _swaps(
    values: KnownValues, claim: Claim, wanted: float, target: Known, among: Collection[Claim], depth: int
) -> Iterator[Swap]:
    if not (calculation := claim.calculation):
        return
    inputs, corrections = target.drawn_on - {target.name}, claim.corrections()
    present = {known for source in claim.sources.values() for known in source.knowns}
    for leaf, source in claim.sources.items():
        need, written = (
            calculation.leaf_for(leaf, wanted / claim.factor, corrections),
            calculation.leaves[leaf],
        )
        if math.isnan(need) or not written:
            continue
        if depth and source.parent in among and source.parent:
            yield from _swaps(
                values, source.parent, source.parent.value * need / written, target, among, depth - 1
            )
        doubt = 2 if source.is_foreign else bool(source.parent and not source.parent.is_credible)
        for known, scale in (
            values.near(need, CLOSE * abs(need)) if distance(need, written) < _FURTHEST else ()
        ):
            is_new = not (known in present and source.is_constant)
            if frozenset() < known.drawn_on <= inputs and is_new and _may_stand_for(source, known):
                misfit = distance(need * scale, known.value) / CLOSE
                yield Swap(claim, leaf, known, wanted, doubt + 1.5 * known.is_in_chain - 0.5 * misfit)


def _may_stand_for(source: Source, known: Known) -> bool:
    had = {each.dimension for each in (*source.knowns, source.parent and source.parent.known) if each}
    if source.parent and source.parent.unit:
        had.add(source.parent.unit.dimension)
    return known.dimension in had or not (had or source.is_constant)


def distance(first: float, second: float) -> float:
    return abs(math.log(abs(first / second))) if first and second else math.inf
