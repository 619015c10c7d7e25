"""Whether a draw is fair: no mistake passes for right, and no honest rounding turns the answer."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import combinations, pairwise

from pcrit.problems.conventions import accepted_range, conventions
from pcrit.problems.problem import Offer
from pcrit.solver.by_hand import hand_plan
from pcrit.solver.expression import Expr, Values
from pcrit.solver.float_compiler import FAILURES, compile_expression
from pcrit.solver.slips import Slip
from pcrit.solver.solution import run
from pcrit.templates.template import PartSpec, Template
from pcrit.units.tolerance import DEFAULT_TOLERANCE, EXACT, Tolerance
from pcrit.units.unit import UnitSystem

BOUNDARY_MARGIN = 0.05
STOCK_MARGIN = 0.01
ROUNDING_MARGIN = 0.015
"""How far three-figure work can carry a mistaken answer towards the key."""
UNCHANGED = 1e-9


def paired_results(template: Template, units: UnitSystem, values: Values, target: str) -> list[float]:
    """What the target becomes under two common mistakes at once, where each of them changes it."""
    key = values[target]

    def result(*slips: Slip) -> float | None:
        swaps = tuple(step for slip in slips for step in slip.swaps)
        value = template.solution.override(values, {}, swaps).get(target)
        return value if isinstance(value, float) else None

    common = [s for s in template.slips[units] if s.mistake.common and s.mistake.system is None]
    telling = [slip for slip in common if target in slip.reaches and result(slip) not in (None, key)]
    return [
        value
        for first, second in combinations(telling, 2)
        if first.mistake.id != second.mistake.id and first.steps.isdisjoint(second.steps)
        if (value := result(first, second)) is not None
    ]


class Fairness:
    """Judges one solved draw."""

    def __init__(
        self,
        template: Template,
        units: UnitSystem,
        values: Values,
        stated: Collection[str],
        quiz: Tolerance | None,
    ) -> None:
        self._template, self._units, self._values, self._quiz = template, units, values, quiz
        solution = template.solution
        self._picks = [step.name for step in solution.steps if step.picks_from]
        self._courses = [
            values,
            *(solution.override(values, k) for k in conventions(template, values, stated)),
        ]

    def faults(self, names: Collection[str], offers: Mapping[str, Offer]) -> Iterator[str]:
        """What is unfair, cheapest test first. `names` are those that the answers rest on."""
        yield from self._near_boundaries(names, offers)
        yield from self._passing_mistakes(self._template.screening_slips[self._units])
        yield from self._failing_hand_work(offers)

    def later_faults(self) -> Iterator[str]:
        """What a frozen draw is not screened for: mistakes added since, and two common ones at once."""
        yield from self._passing_mistakes(
            s for s in self._template.slips[self._units] if not s.mistake.screens
        )
        for spec in self._template.parts:
            for mistake in spec.kind.hidden_mistakes(spec, self._template, self._units, self._values):
                yield f"the mistake {mistake} lands too near the key of {spec.name}"
        for spec, target, key in self._numeric_parts():
            low, high = self.accepted(spec)
            landings = paired_results(self._template, self._units, self._values, target)
            if any(low <= value <= high and abs(value - key) > UNCHANGED * abs(key) for value in landings):
                yield f"two common mistakes together land on the key of {spec.name}"

    def accepted(self, spec: PartSpec) -> tuple[float, float]:
        """The least and greatest value that earns the marks under any course's conventions."""
        assert spec.target is not None
        variable = self._template.solution.variables[spec.target]
        unit = variable.unit(self._units)
        tolerance = spec.tolerance or (
            self._quiz if self._quiz and self._quiz.suits(unit) else DEFAULT_TOLERANCE
        )
        keys = [key for course in self._courses if isinstance(key := course.get(spec.target), float)]
        return accepted_range([tolerance.for_angle(variable.period).bounds(key, unit) for key in keys])

    def _numeric_parts(self) -> Iterator[tuple[PartSpec, str, float]]:
        for spec in self._template.parts:
            if spec.kind.is_number and spec.target and isinstance(key := self._values[spec.target], float):
                yield spec, spec.target, key

    def _near_key(self, target: str, worked: Values) -> float | None:
        value, key = worked.get(target), self._values[target]
        if not (isinstance(value, float) and isinstance(key, float)):
            return None
        return self._template.solution.variables[target].nearest(value, key)

    def _near_boundaries(self, names: Collection[str], offers: Mapping[str, Offer]) -> Iterator[str]:
        for owner, link in self._template.boundaries:
            if (owner is None or owner in names) and self._gap(*link.args) < BOUNDARY_MARGIN:
                yield f"a value lies within {BOUNDARY_MARGIN:.0%} of a limit of {owner or 'an option'}"
        for step in self._template.solution.steps:
            if step.picks_from and step.name in names:
                needed, stock = step.case_for(self._values).expression.args[0], self._values[step.picks_from]
                size = compile_expression(needed)(self._values)
                assert isinstance(stock, tuple)
                if any(abs(size - other) < STOCK_MARGIN * other for other in stock):
                    yield f"the size needed lies within {STOCK_MARGIN:.0%} of a stock size"
        for spec in self._template.parts:
            if spec.options and not self._template.solution.given.keys() >= set(spec.reads):
                ranks = sorted(spec.kind.deciding_values(spec, offers[spec.name], self._values))
                if any(higher - lower < BOUNDARY_MARGIN * abs(higher) for lower, higher in pairwise(ranks)):
                    yield f"two options of {spec.name} rank within {BOUNDARY_MARGIN:.0%} of each other"

    def _gap(self, left: Expr, right: Expr) -> float:
        try:
            first, second = compile_expression(left)(self._values), compile_expression(right)(self._values)
            return float(abs(first - second) / max(abs(first), abs(second)))
        except FAILURES:
            return 1.0

    def _passing_mistakes(self, slips: Iterable[Slip]) -> Iterator[str]:
        bands = []
        for spec, target, key in self._numeric_parts():
            low, high = self.accepted(spec)
            margin = 0.0 if spec.tolerance is EXACT else ROUNDING_MARGIN * abs(key)
            bands.append((spec.name, target, key, low - margin, high + margin))
        for slip in slips if bands else ():
            wrong, near = run(slip.plan, self._values.copy()), []
            for part, target, key, low, high in bands:
                value = self._near_key(target, wrong)
                if not isinstance(value, float) or abs(value - key) <= UNCHANGED * abs(key):
                    continue
                if low <= value <= high:
                    yield f"the mistake {slip.mistake.id} lands too near the key of {part}"
                elif not slip.reaches.isdisjoint(self._picks) and key / 2 < value < key * 2:
                    near.append((part, target, low, high))
            if near:
                yield from self._rounded_away(slip, near)

    def _rounded_away(self, slip: Slip, bands: list[tuple[str, str, float, float]]) -> Iterator[str]:
        """Rounding can tip mistaken work to the next stock size, and so move it far more than usual."""
        plan = hand_plan(self._template.solution, self._units, rough_pi=True, swaps=slip.swaps)
        worked = run(plan, self._values.copy())
        for part, target, low, high in bands:
            if isinstance(value := worked.get(target), float) and low <= value <= high:
                yield f"three-figure work takes the mistake {slip.mistake.id} to the key of {part}"

    def _failing_hand_work(self, offers: Mapping[str, Offer]) -> Iterator[str]:
        plans = self._template.hand_plans[self._units]
        for worked in (run(plan, course.copy()) for course in self._courses for plan in plans):
            for spec, target, key in self._numeric_parts():
                low, high = self.accepted(spec)
                # A tolerance too tight for any hand work is the author's to mend; lint tells them.
                reach = 0.0 if spec.tolerance is EXACT else DEFAULT_TOLERANCE.amount * abs(key)
                value = self._near_key(target, worked)
                if not isinstance(value, float) or not min(low, key - reach) <= value <= max(
                    high, key + reach
                ):
                    yield f"three-figure work misses the key of {spec.name}"
            for spec in self._template.parts:
                if spec.options and spec.reads:
                    options, right = offers[spec.name]
                    if spec.kind.right_places(spec, options, worked) != right:
                        yield f"three-figure work changes the answer to {spec.name}"
