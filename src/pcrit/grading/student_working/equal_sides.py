"""Whether two sides that are said to be equal are so, given rounding and an unspoken change of units."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from pcrit.grading.student_working.calculation import INVERSE_CIRCULAR, Calculation, Node, literal_in, walk
from pcrit.grading.student_working.chains import Side
from pcrit.grading.student_working.unit_words import DEGREE, conversions, is_angle
from pcrit.units.unit import Unit, UnitSystem

_HAND_WORK = 0.011
"""Beyond the rounding of what is written: π as 3.14, and figures kept in the calculator."""
_CONVERTED = 0.003
_MOST_PAIRS = 96
_MOST_CONVERTED = 32
_TURNS = (math.tau, math.tau / 60, 60.0)
_POWERS = (550.0, 6600.0, 33000.0, 745.7)


class Agreement(NamedTuple):
    left: Calculation
    right: Calculation
    factor: float
    """From the left's result to the right's."""


class Mismatch(NamedTuple):
    left: Calculation
    right: Calculation
    line: int


def unit_of(tree: Node) -> Unit | None:
    """The unit of a number, or the only unit of a calculation if it comes last."""
    units = [each for each in walk(tree) if each.op == "unit"]
    while tree.args and tree.op not in ("unit", "call"):
        tree = tree.args[-1]
    return tree.unit if len(units) == 1 and tree.op == "unit" else None


def readings_of(side: Side) -> list[Calculation]:
    """As bare numbers, and then in SI if the numbers carry units."""
    readings = [Calculation(tree) for tree in side.trees]
    if not side.is_literal and any(node.unit for node in walk(side.trees[0])):
        readings += [Calculation(tree, in_si=True) for tree in side.trees]
    return [reading for reading in readings if not math.isnan(reading.result)]


def _factors(left: Calculation, right: Calculation, changes: Sequence[float]) -> Iterator[tuple[float, bool]]:
    """Each with whether it is certain."""
    first, second = unit_of(left.node), unit_of(right.node)
    if first and second and first.dimension == second.dimension and literal_in(left.node):
        if literal_in(right.node):
            yield first.scale / second.scale, True
            if first.dimension.time == -1 and not first.dimension.force:
                yield from ((first.scale / second.scale * turn, False) for turn in (math.tau, 1 / math.tau))
            return
        yield first.scale / second.scale, True
    yield 1.0, True
    into = (first.scale if first and literal_in(left.node) else 1) / (second.scale if second else 1)
    yield from ((factor, False) for factor in (*changes, into))
    units = [unit for unit in (first, second) if unit]
    has_angle = any(each.text in INVERSE_CIRCULAR for each in walk(left.node)) or any(map(is_angle, units))
    others = [DEGREE * ten for ten in (1, 1e-3, 1e3)] if has_angle else []
    others += [100.0] if any(unit.symbol == "%" for unit in units) else []
    others += [*_TURNS, *_POWERS] if any(unit.dimension.time for unit in units) else []
    yield from ((factor, False) for other in others for factor in (other, 1 / other))


def agreement(
    lefts: Sequence[Calculation], rights: Sequence[Calculation], changes: Sequence[float], *, signed: bool
) -> Agreement | None:
    """The likeliest readings in which the sides are equal."""
    pairs = [(left, right) for left in lefts for right in rights][:_MOST_PAIRS]
    certain = ((*pair, *next(_factors(*pair, changes))) for pair in pairs)
    others = ((*pair, *factor) for pair in pairs[:_MOST_CONVERTED] for factor in _factors(*pair, changes))
    for left, right, factor, is_certain in chain(certain, others):
        one, other = left.result * factor, right.result
        if not signed and one * other < 0:
            one, factor = -one, -factor
        if not is_certain and abs(one - other) > 0.03 * abs(one):
            continue
        room = (
            right.rounding
            + left.rounding * abs(factor)
            + (_HAND_WORK if is_certain else _CONVERTED) * abs(one)
        )
        if not (one and other):
            room = 0.01 * max(map(abs, left.leaves.values()), default=0) * is_certain if not other else 1e-9

        if abs(one - other) <= room:
            return Agreement(left, right, factor)
    return None


def follow(
    sides: Sequence[Side], changes: Sequence[float], *, signed: bool
) -> tuple[list[Calculation], list[float], Mismatch | None]:
    """The reading of each side, the change of units before each, and the first two sides that differ."""
    chosen, factors, mismatch = readings_of(sides[0])[:1], [1.0], None
    for left, right in pairwise(sides):
        rights = readings_of(right)
        agreed = agreement([chosen[-1], *readings_of(left)], rights, changes, signed=signed)
        chosen[-1:] = (agreed.left, agreed.right) if agreed else (chosen[-1], rights[0])
        factors.append(agreed.factor if agreed else 1.0)
        if not (agreed or mismatch or _is_rounded_off(*chosen[-2:])):
            mismatch = Mismatch(chosen[-2], chosen[-1], right.line)
    return chosen, factors, mismatch


def _is_rounded_off(left: Calculation, right: Calculation) -> bool:
    """4.2 bolts may become 5, and 62.4 about 60."""
    if right.result == 0 and literal_in(left.node):
        return abs(left.result) < 1
    if not right.result.is_integer() or not literal_in(right.node) or not 0 < right.result < 1e6:
        return False
    place = 10 ** (len(digits := str(int(right.result))) - len(digits.rstrip("0")))
    gap = abs(left.result - right.result)
    return (gap < 1 and literal_in(left.node) is not None) or gap <= min(place / 2, 0.05 * right.result)


def changes_dimension(left: Side, right: Side) -> bool:
    """'200 kg = 1962 N' is no slip of arithmetic."""
    first, second = unit_of(left.trees[0]), unit_of(right.trees[0])
    return bool(first and second and first.dimension != second.dimension and left.is_literal)


def is_a_conversion(ratio: float, system: UnitSystem, *, turns: bool = False) -> bool:
    """Whether two numbers differ as a wrong or forgotten conversion would make them."""
    if not 0 < abs(ratio) < math.inf:
        return False
    tens = math.log10(abs(ratio))
    others = [*conversions(system, with_cm=False), *((DEGREE, 1 / DEGREE, *_TURNS) if turns else ())]
    is_other = any(abs(abs(tens) - abs(math.log10(other))) < 0.002 for other in others if other != 1)
    return is_other or (abs(tens - round(tens)) < 0.003 and round(tens) != 0)
