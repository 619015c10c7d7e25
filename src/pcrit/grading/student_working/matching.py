"""Finds the true value that a student's number is, and where each number of a calculation came from."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from pcrit.grading.student_working.claim import Claim, Source
from pcrit.grading.student_working.known_values import Found, Known, KnownValues
from pcrit.grading.student_working.student_labels import AKIN, Label, fit
from pcrit.grading.student_working.unit_words import conversions
from pcrit.units.unit import Dimension

NAMED = 0.02
"""How far a value may stray when its label says what it is, as an answer may."""
_UNNAMED = {"given": 0.002, "step": 0.007, "side": 0.004, "piece": 0.003}
_STANDING = {"given": 0.9, "step": 1.0, "side": 0.5, "piece": 0.0}
_CONSTANTS = frozenset(
    [*range(13), 16, 24, 32, 48, 60, 64, 90, 144, 180, 360, 384, 550, 1728, 6600, 9549, 9550, 33000, 63025]
) | {0.5, 0.25, 0.75, 1.5, 9.81, 9.8, 32.2, 57.3, 1.414, 1.732, 0.707, 0.866}
_OF_PI = (math.pi, math.pi**2, math.tau, math.pi / 4, math.pi / 32, math.pi / 64, math.pi / 16)


def label_fit(label: Label, known: Known) -> float:
    own = fit(label, known.variable) if known.variable else 0.0
    return max(own, fit(label, known.rounds_to) - 0.1) if known.rounds_to else own


def scales_for(claim: Claim, known: Known) -> Sequence[float]:
    """The units that the claim may be in, if it is that value."""
    if claim.unit and claim.unit.dimension != known.dimension:
        return ()
    if claim.unit and known.dimension == Dimension(time=-1) and "rad" not in claim.unit.symbol:
        return [claim.unit.scale * turn for turn in (1, math.tau, 1 / math.tau)]
    return [claim.scale] if claim.scale else known.scales


def _candidates(values: KnownValues, claim: Claim, number: float, room: float) -> Iterator[Found]:
    for known in values.all if claim.scale else values.periodic:
        if not claim.unit or known.dimension == claim.unit.dimension:
            yield from (Found(known, scale) for scale in scales_for(claim, known))
    if not claim.scale:
        yield from values.near(number, room)


def gap(number: float, found: Found) -> float:
    """In the student's unit. The sign is left for later, since it rests on a convention."""
    known, true = found.known, found.known.value / found.scale
    if known.variable and known.variable.period and (found.scale != 1 or abs(number) < math.pi):
        return abs(known.variable.nearest(number * found.scale, known.value) / found.scale - true)
    return abs(abs(number) - abs(true))


def true_value(values: KnownValues, claim: Claim, number: float, rounding: float = 0.0) -> Found | None:
    """The likeliest of the true values that the number is, as this claim's result."""
    if math.isnan(number):
        return None
    best, best_rank, size, drift = None, -math.inf, abs(number), claim.drift
    meant = claim.formula.knowns if claim.formula else ()
    for found in _candidates(values, claim, number, rounding + drift + NAMED * size):
        known, off = found.known, gap(number, found)
        if off > max(rounding + drift + _UNNAMED["step"] * size, NAMED * size):
            continue
        if values.is_in_symbols(known) != claim.is_in_symbols:
            continue
        likeness = max(label_fit(claim.label, known), AKIN * (known in meant))
        is_coarse = rounding > 0.006 * size and not (claim.unit or likeness or known.role == "given")
        room = _UNNAMED[known.role] * size + (0 if is_coarse else rounding) + drift * (known.role == "step")
        if (likeness < AKIN or known.role == "given") and (off > room or not size):
            continue
        if likeness < AKIN and _is_chance(values, claim, known, is_close=off <= 0.0015 * size):
            continue
        rank = likeness + _STANDING[known.role] - 30 * off / (size or 1) + 0.2 * (known.name in values.asked)
        rank += 0.2 * (number * known.value > 0) - 0.5 * (known.role == "given" and bool(claim.calculation))
        if rank > best_rank:
            best, best_rank = found, rank
    return best and best._replace(known=values.as_in_chain(best.known))


def _is_chance(values: KnownValues, claim: Claim, known: Known, *, is_close: bool) -> bool:
    """Among hundreds of true values, a wrong number often meets one that has nothing to do with it."""
    is_sure = is_close and known.role == "step" and claim.rounding <= 0.005 * abs(claim.value)
    if not claim.scale and not is_sure and not label_fit(claim.label, known):
        named = (each for each in values.by_name.values() if label_fit(claim.label, each) >= AKIN)
        if any(each.dimension != known.dimension for each in named):
            return True
    sources = [source for source in claim.sources.values() if not source.is_constant]
    if not claim.calculation or (known.role == "piece" and not known.drawn_on):
        return False
    if known.role == "given":
        return not sources or not all(known in source.knowns for source in sources)
    if known.role != "step" and any(source.is_foreign for source in sources):
        return True
    return footprint(values, claim, known)[0] < (0.3 if is_sure else 0.7)


def own_fit(values: KnownValues, label: Label, known: Known) -> float:
    """One value may go by several names."""
    alike = (other for other in values.by_name.values() if other.dimension == known.dimension)
    same = (other for other in alike if math.isclose(abs(other.value), abs(known.value)))
    return max(label_fit(label, each) for each in (known, *same))


def rivals(values: KnownValues, label: Label, known: Known) -> set[str]:
    """The other values that the label suits better."""
    least = max(label_fit(label, known) + 0.3, 1.4)
    alike = (other for other in values.by_name.values() if other.dimension == known.dimension)
    others = (other for other in alike if not math.isclose(abs(other.value), abs(known.value)))
    return {other.name for other in others if label_fit(label, other) > least}


def is_constant(values: KnownValues, number: float) -> bool:
    return (
        number in _CONSTANTS
        or number in values.constants
        or (number > 0 and math.log10(number).is_integer())
        or any(abs(number / each - 1) < 0.0015 for each in _OF_PI)
    )


def source_of(values: KnownValues, earlier: Sequence[Claim], number: float, rounding: float) -> Source:
    number = abs(number)
    constant = is_constant(values, number)
    room = 1e-9 * number if constant else min(rounding, 0.006 * number) + 0.0015 * number
    knowns = tuple(dict.fromkeys(found.known for found in values.near(number, room)))
    knowns = tuple(k for k in knowns if k.role != "given" or _is_as_given(k, number, rounding))
    is_given = any(known.role == "given" for known in knowns)
    factors = (1.0,) if constant or is_given else (1.0, *conversions(values.system, values.with_cm))
    stated = [c for c in reversed(earlier) if c.calculation or c.unit or c.label != Label() or not constant]
    for factor, claim in product(factors if number else (), stated):
        shared = room + (0 if constant else min(claim.rounding / (abs(claim.value) or 1), 0.006) * number)
        if any(abs(abs(each) * factor - number) <= shared for each in claim.written):
            return Source(claim, knowns, constant)
    return Source(None, knowns, constant)


def _is_as_given(known: Known, number: float, rounding: float) -> bool:
    room = min(rounding, 0.004 * number) if not number.is_integer() or number > 999 else 0
    return any(abs(abs(known.value) / scale - number) <= room + 1e-9 * number for scale in known.scales)


def footprint(
    values: KnownValues, claim: Claim, target: Known, mended: Mapping[str, Source] | None = None
) -> tuple[float, float]:
    """The share of the target's givens that the claim draws on, and the share of its numbers that belong."""
    inputs = target.drawn_on - {target.name}
    needed = {name for name in inputs if name in values.sized_givens}
    reached: set[str] = set()
    belong = []
    for source in {**claim.sources, **(mended or {})}.values():
        names = _names_behind(values, source, inputs)
        reached |= names
        if names or not source.is_constant:
            belong.append(bool(names) and names <= inputs | {target.name})
    if not needed or not belong:
        return float(not needed), 0.0
    return len(needed & reached) / len(needed), sum(belong) / len(belong)


def _names_behind(values: KnownValues, source: Source, inputs: frozenset[str], depth: int = 0) -> set[str]:
    own = [known for known in (*source.knowns, source.parent and source.parent.known) if known]
    if fitting := [known for known in own if known.name in inputs]:
        return {name for known in fitting for name in known.drawn_on}
    if source.parent and source.parent.sources and depth < 4:
        behind = source.parent.sources.values()
        return {name for each in behind for name in _names_behind(values, each, inputs, depth + 1)}
    drawn_on = [known.drawn_on for known in own if known.drawn_on]
    return set() if source.is_constant else set(max(drawn_on, key=lambda names: names <= inputs, default=()))
