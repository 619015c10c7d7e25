"""A numeric part as ranges: those that are right, and those that each known mistake lands in."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from fractions import Fraction
from math import isclose
from typing import NamedTuple

from pcrit.answers import Reading
from pcrit.answers.symptoms import symptom
from pcrit.grading.diagnosis import WINDOW, Diagnosis, unlikely
from pcrit.grading.feedback import explained
from pcrit.grading.judge import Judge, tolerance_of
from pcrit.grading.marks import NOTHING
from pcrit.parts.response import Response
from pcrit.problems.problem import Part
from pcrit.problems.sampling.fairness import UNCHANGED
from pcrit.solver.formula import Mistake
from pcrit.solver.solution import run
from pcrit.units.angles import equivalents
from pcrit.units.rounding import round_figures, shortest
from pcrit.units.tolerance import EXACT
from pcrit.units.unit import Unit

_SHOWN_FIGURES = 5
_SAME_NUMBER = 0.004
"""Mistakes whose results lie this close cannot be told apart, so they share one message."""
_EXACT_WINDOW = 1e-6
_POWERS_OF_TEN = (-6, -3, -2, -1, 1, 2, 3, 6)
_NEAR_MISS = 0.05


@dataclass(frozen=True, slots=True)
class Band:
    """From `low` to `high`, both included, in the unit that the part shows."""

    value: Decimal
    low: Decimal
    high: Decimal
    feedback: str = ""
    credit: Fraction = NOTHING
    mistakes: tuple[Mistake, ...] = ()
    results: tuple[float, ...] = ()
    """The least and the greatest that those mistakes give."""


class _Landing(NamedTuple):
    """Where a mistake takes the answer, in coherent SI."""

    value: float
    mistake: Mistake
    accepted: bool


def plain_decimal(number: Decimal) -> str:
    return f"{number.normalize():f}"


def right_bands(judge: Judge, part: Part) -> list[Band]:
    """The key's range, and then that of each other course's K, or way to write an angle."""
    bands: list[Band] = []
    for key, low, high in _right_ranges(judge, part):
        band = Band(*_rounded(key, low, high, _unit(part)), "Correct.", Fraction(1))
        if not any(other.low <= band.low and band.high <= other.high for other in bands):
            bands.append(band)
    return bands


def right_ranges(judge: Judge, part: Part) -> list[tuple[Decimal, Decimal]]:
    """The right bands, joined wherever they overlap."""
    ranges: list[tuple[Decimal, Decimal]] = []
    for low, high in sorted((band.low, band.high) for band in right_bands(judge, part)):
        if ranges and low <= ranges[-1][1]:
            ranges[-1] = (ranges[-1][0], max(high, ranges[-1][1]))
        else:
            ranges.append((low, high))
    return ranges


def accepted_mistakes(judge: Judge, part: Part) -> list[Mistake]:
    """Those that change the result by so little that they would earn the marks."""
    return [each.mistake for each in _landings(judge, part, courses=1) if each.accepted]


def mistake_bands(judge: Judge, part: Part) -> list[Band]:
    """In rising order. Two bands meet halfway, so that an answer goes to the nearer mistake."""
    unit, key = _unit(part), _key(judge, part)
    window = _EXACT_WINDOW if tolerance_of(part, judge.rules) is EXACT else WINDOW
    landings = [each for each in _landings(judge, part, len(judge.courses)) if not each.accepted]
    groups = _grouped(sorted(landings, key=lambda each: each.value), window)
    bands = []
    for index, group in enumerate(groups):
        first, last = group[0].value, group[-1].value
        low, high = first - abs(first) * window, last + abs(last) * window
        if index:
            low = max(low, (groups[index - 1][-1].value + first) / 2)
        if index + 1 < len(groups):
            high = min(high, (last + groups[index + 1][0].value) / 2)
        ratio = first / key if key else 0.0
        likeliest = sorted(group, key=lambda each: (unlikely(each.mistake, ratio), not each.mistake.common))
        mistakes = tuple({each.mistake.id: each.mistake for each in likeliest}.values())
        value = likeliest[0].value
        feedback = explained(Diagnosis(mistakes[:3]), part, Response("", value))
        credit, results = judge.rules.mistake_credit, (first / unit.scale, last / unit.scale)
        bands.append(Band(*_rounded(value, low, high, unit), feedback, credit, mistakes, results))
    return bands


def wrong_bands(judge: Judge, part: Part) -> list[Band]:
    """To be tried in order, after the right bands: mistakes, then near misses, signs and powers of ten."""
    unit, key = _unit(part), _key(judge, part)
    bands = mistake_bands(judge, part)
    if not key or tolerance_of(part, judge.rules) is EXACT:
        return bands
    symptoms = [(key, _NEAR_MISS), (-key, WINDOW), *((key * 10.0**power, WINDOW) for power in _POWERS_OF_TEN)]
    for value, window in symptoms:
        feedback = symptom(Reading(value, unit, False, ""), key, unit, part.positive).feedback
        reach = abs(value) * window
        bands.append(Band(*_rounded(value, value - reach, value + reach, unit), feedback))
    return bands


def _right_ranges(judge: Judge, part: Part) -> list[tuple[float, float, float]]:
    period = part.variable.period if part.variable else None
    ranges = judge.right_ranges(part)
    return [
        (at, low + (at - key), high + (at - key))
        for key, low, high in ranges
        for at in equivalents(key, period)
    ]


def _unit(part: Part) -> Unit:
    assert part.unit is not None
    return part.unit


def _key(judge: Judge, part: Part) -> float:
    return judge.right_ranges(part)[0][0]


def _landings(judge: Judge, part: Part, courses: int) -> Iterator[_Landing]:
    problem, target = judge.problem, part.spec.target or ""
    slips = [slip for slip in problem.template.slips[problem.units] if target in slip.reaches]
    limits = [(low, high) for _, low, high in _right_ranges(judge, part)]
    for truth, *_ in filter(None, judge.courses[:courses]):
        if not isinstance(key := truth.get(target), float):
            continue
        for slip in slips:
            value = run(slip.plan, truth.copy()).get(target)
            if (
                isinstance(value, float)
                and 0 < abs(value) < 1e100
                and not isclose(value, key, rel_tol=UNCHANGED)
            ):
                accepted = any(isclose(value, min(max(value, low), high)) for low, high in limits)
                yield _Landing(value, slip.mistake, accepted)


def _grouped(landings: list[_Landing], window: float) -> list[list[_Landing]]:
    """Landings on one number go together, and so do those of one mistake under each course's K."""
    same = min(window, _SAME_NUMBER)
    numbers: list[list[_Landing]] = []
    for landing in landings:
        if numbers and landing.value - numbers[-1][0].value <= same * abs(landing.value):
            numbers[-1].append(landing)
        else:
            numbers.append([landing])
    groups = numbers[:1]
    for number in numbers[1:]:
        is_near = number[0].value - groups[-1][-1].value <= 2 * window * abs(number[0].value)
        if is_near and _ids(number) == _ids(groups[-1]):
            groups[-1] += number
        else:
            groups.append(number)
    return groups


def _ids(landings: list[_Landing]) -> set[str]:
    return {each.mistake.id for each in landings}


def _rounded(value: float, low: float, high: float, unit: Unit) -> tuple[Decimal, Decimal, Decimal]:
    """The limits move outwards, by at most a thousandth of the width, so that no honest answer is lost."""
    exact, least, most = (shortest(number / unit.scale) for number in (value, low, high))
    if least == most:
        return exact, least, most
    grain = Decimal(1).scaleb((most - least).adjusted() - 3)
    figures = max(_SHOWN_FIGURES, exact.adjusted() - grain.adjusted())
    shown = round_figures(value / unit.scale, figures)
    return shown, least.quantize(grain, ROUND_FLOOR), most.quantize(grain, ROUND_CEILING)
