"""Whether two sides that are said to be equal are so, given rounding and an unspoken change of units."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pcrit.grading.student_working.calculation import INVERSE_CIRCULAR, Calculation, Node, literal_in, walk
from pcrit.grading.student_working.chains import Side
from pcrit.grading.student_working.unit_words import DEGREE, is_angle
from pcrit.units.unit import NUMBER, Unit

_HAND_WORK = 0.011
"""Beyond the rounding of what is written: π as 3.14, and figures kept in the calculator."""
_CONVERTED = 0.003
_TURNS = (math.tau, math.tau / 60, 60.0)
_POWERS = (550.0, 6600.0, 33000.0, 745.7)


class Agreement(NamedTuple):
    left: Calculation
    right: Calculation
    factor: float
    """From the left's result to the right's."""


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


def _factors(
    left: Calculation, right: Calculation, conversions: Sequence[float]
) -> Iterator[tuple[float, bool]]:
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
    yield from ((factor, False) for factor in (*conversions, into))
    units = [unit for unit in (first, second) if unit]
    has_angle = any(each.text in INVERSE_CIRCULAR for each in walk(left.node)) or any(map(is_angle, units))
    others = [DEGREE * ten for ten in (1, 1e-3, 1e3)] if has_angle else []
    others += [100.0] if any(unit.symbol == "%" for unit in units) else []
    others += [*_TURNS, *_POWERS] if any(unit.dimension.time for unit in units) else []
    yield from ((factor, False) for other in others for factor in (other, 1 / other))


def agreement(
    lefts: Sequence[Calculation], rights: Sequence[Calculation], conversions: Sequence[float], *, signed: bool
) -> Agreement | None:
    """The likeliest readings in which the sides are equal."""
    pairs = [(left, right) for left in lefts for right in rights]
    trials = [(*pair, *factor) for pair in pairs for factor in _factors(*pair, conversions)]
    for left, right, factor, is_certain in sorted(trials, key=lambda trial: not trial[3]):
        one, other = left.result * factor, right.result
        if not signed and one * other < 0:
            one, factor = -one, -factor
        room = (
            right.rounding
            + left.rounding * abs(factor)
            + (_HAND_WORK if is_certain else _CONVERTED) * abs(one)
        )
        if not (one and other):
            room = 0.01 * max(map(abs, left.leaves.values()), default=0) * is_certain if not other else 1e-9
        elif not is_certain:
            room = min(room, 0.03 * abs(one))
        if abs(one - other) <= room:
            return Agreement(left, right, factor)
    return None


def is_rounded_off(left: Calculation, right: Calculation) -> bool:
    """4.2 bolts may become 5, and 62.4 about 60."""
    if not right.result.is_integer() or not literal_in(right.node) or not 0 < right.result < 1e6:
        return False
    place = 10 ** (len(digits := str(int(right.result))) - len(digits.rstrip("0")))
    gap = abs(left.result - right.result)
    return (gap < 1 and literal_in(left.node) is not None) or gap <= min(place / 2, 0.05 * right.result)


def changes_dimension(left: Side, right: Side) -> bool:
    """'200 kg = 1962 N' is no slip of arithmetic."""
    first, second = unit_of(left.trees[0]), unit_of(right.trees[0])
    return bool(first and second and first.dimension != second.dimension and left.is_literal)


def power_of_a_unit(ratio: float, in_feet: bool) -> bool:
    """Whether two numbers differ as a wrong conversion would make them."""
    if not 0 < abs(ratio) < math.inf:
        return False
    bases = [1.0, *(12.0**power for power in (-4, -3, -2, -1, 1, 2, 3, 4) if in_feet)]
    tens = [(base, math.log10(abs(ratio) / base)) for base in bases]
    return any(abs(power - round(power)) < 0.003 and (base != 1 or round(power) != 0) for base, power in tens)


def has_dimension(unit: Unit | None) -> bool:
    return unit is not None and unit.dimension != NUMBER
