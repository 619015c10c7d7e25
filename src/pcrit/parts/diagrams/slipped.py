"""The curves that one slip gives, and which of them a student drew."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from pcrit.parts.diagrams.comparison import Comparison, Fault, Source, compare, gives
from pcrit.parts.diagrams.curve import Curve, Frame, curve_in, ends, size_of, times, value_names
from pcrit.parts.diagrams.drawing_mistakes import worded
from pcrit.parts.diagrams.gauge import Gauge
from pcrit.problems.problem import Problem
from pcrit.problems.sampling.fairness import ROUNDING_MARGIN
from pcrit.solver.expression import Values
from pcrit.solver.formula import Mistake
from pcrit.solver.slips import Slip, slips_of
from pcrit.solver.solution import Solution, run
from pcrit.templates.diagram_key import Diagram
from pcrit.units.tolerance import EXACT, Tolerance
from pcrit.units.unit import UnitSystem

_UNIT_FACTORS = (1e3, 1e-3, 12.0, 1 / 12)


class Explanation(NamedTuple):
    comparison: Comparison
    mistakes: tuple[Mistake, ...] = ()
    """Any one of them gives the curve."""
    curve: Curve | None = None
    fault: Fault | None = None
    """Where that first shows."""


@lru_cache(maxsize=256)
def _slips(solution: Solution, units: UnitSystem, diagram: Diagram) -> list[Slip]:
    """A template lists only those that reach what is always worked out, and a peak is not."""
    names = {*value_names(diagram), *(name for piece in diagram.pieces for name in piece.peak or ())}
    return [slip for slip in slips_of(solution, units) if not slip.reaches.isdisjoint(names)]


def slipped_curves(problem: Problem, frame: Frame, own: Values) -> Iterator[tuple[Mistake, Curve]]:
    """The common ones first. `own` holds the values that the student has settled already."""
    solution = problem.template.solution
    world = solution.override(problem.values, own)
    for slip in _slips(solution, problem.units, frame.diagram):
        yield slip.mistake, curve_in(frame, solution.override(world, own, slip.swaps))


def passing_slips(
    solution: Solution, units: UnitSystem, values: Values, frame: Frame, tolerance: Tolerance
) -> Iterator[str]:
    """The common mistakes that change the curve, but by too little to be sure of losing a mark."""
    key = curve_in(frame, values)
    strict, wide = (
        Gauge(frame, each, size_of(key), lambda: [0.01 * size_of(key)] * 3 * len(key))
        for each in (EXACT, replace(tolerance, amount=tolerance.amount + ROUNDING_MARGIN))
    )
    for slip in (slip for slip in _slips(solution, units, frame.diagram) if slip.mistake.common):
        curve = curve_in(frame, run(slip.plan, values.copy()))
        if curve != key and not compare(wide, curve, key).faults and compare(strict, curve, key).faults:
            yield slip.mistake.id


def explain(
    problem: Problem, gauge: Gauge, drawn: Curve, key: Curve, sources: Sequence[Source], own: Values
) -> Explanation:
    """A slip is named only if it gives every wrong value, so that chance seldom names one."""
    plain = compare(gauge, drawn, key, sources)
    faults = [fault for fault in plain.faults if fault.what != "missing"]
    peaks = [f for f in faults if f.what == "peak" and (own_piece := drawn[f.piece]) and own_piece.at]
    wrong = [fault for fault in faults if fault.is_value] or peaks
    if not wrong:
        return Explanation(plain)
    upside_down, wrong_scale = (worded(name, gauge, wrong[0]) for name in ("upside-down", "wrong-scale"))
    turned = [(upside_down, times(curve, -1)) for curve in (key, *(source.curve for source in sources))]
    turned += [(wrong_scale, times(key, factor)) for factor in _UNIT_FACTORS]
    candidates = [(mistake, curve) for mistake, curve in turned if _strays(gauge, drawn, curve) == 0]
    for settled in ({}, own) if own else ({},):
        candidates += slipped_curves(problem, gauge.frame, settled)
    found = [(m, curve) for m, curve in candidates if gives(gauge, drawn, curve, wrong)]
    if wrong is peaks:
        found = [(mistake, curve) for mistake, curve in found if not _strays(gauge, drawn, curve)]
    if found:
        strays = [_strays(gauge, drawn, curve) for _, curve in found]
        found = [each for each, count in zip(found, strays, strict=True) if count == min(strays)]
        mistakes = {mistake.id: mistake for mistake, _ in found}
        curve = found[0][1]
        first = next(fault for fault in faults if gives(gauge, drawn, curve, [fault]))
        return Explanation(compare(gauge, drawn, key, sources, curve), tuple(mistakes.values()), curve, first)
    for curve in _miscalculated(problem, gauge.frame, drawn, wrong[0]) if wrong[0].is_value else ():
        better = compare(gauge, drawn, key, sources, curve) if gives(gauge, drawn, curve, wrong) else plain
        if better.earned > plain.earned:
            return Explanation(better, (), curve, wrong[0])
    return Explanation(plain)


def _strays(gauge: Gauge, drawn: Curve, curve: Curve) -> int:
    """How many of the drawn values the curve does not have."""
    places = (place for place, value in enumerate(ends(drawn)) if value is not None)
    return sum(not gauge.has_value(drawn, curve, place) for place in places)


def _miscalculated(problem: Problem, frame: Frame, drawn: Curve, first: Fault) -> Iterator[Curve]:
    """For each earlier step, such as a reaction: the curve if that alone explains the first wrong value."""
    solution, values = problem.template.solution, problem.values
    name, typed = value_names(frame.diagram)[first.place], ends(drawn)[first.place]
    key = values[name]
    assert isinstance(key, float)
    assert typed is not None
    for step in (step for step in solution.steps if step.name in solution.upstream[name]):
        if isinstance(value := values.get(step.name), float) and value:
            moved = solution.override(values, {step.name: 1.01 * value}).get(name)
            if isinstance(moved, float) and moved != key:
                own = value * (1 + 0.01 * (typed - key) / (moved - key))
                yield curve_in(frame, solution.override(values, {step.name: own}))
