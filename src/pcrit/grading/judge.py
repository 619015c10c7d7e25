"""Whether a response agrees with a solved chain: the true one, or one with something changed."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from math import inf

from pcrit.grading.marks import Rules
from pcrit.parts.response import Response
from pcrit.problems.conventions import accepted_range, conventions
from pcrit.problems.problem import Part, Problem
from pcrit.problems.sampling.fairness import paired_results
from pcrit.seeded_random import SeededRandom
from pcrit.solver.expression import Values
from pcrit.units.tolerance import DEFAULT_TOLERANCE, Tolerance
from pcrit.units.unit import ONE

Worlds = Sequence[Values]
"""One solved chain; or, where givens stay symbols, one for each set of numbers tried in their place."""

_SAMPLES = 4
_HAND_WORK = 0.012
"""How far honest three-figure work strays from its own course's key."""


def tolerance_of(part: Part, rules: Rules) -> Tolerance:
    """The quiz's for this part, then the template's, then the quiz's, then 2%."""
    period = part.variable.period if part.variable else None
    for tolerance in (rules.part_tolerances.get(part.name), part.spec.tolerance, rules.tolerance):
        if tolerance is not None and (
            tolerance.kind == "relative" or (part.unit and tolerance.suits(part.unit))
        ):
            return tolerance.for_angle(period)
    return DEFAULT_TOLERANCE.for_angle(period)


class Judge:
    def __init__(self, problem: Problem, rules: Rules) -> None:
        self.problem, self.rules, self.solution = problem, rules, problem.template.solution

    @cached_property
    def truth(self) -> Worlds:
        values, symbols = self.problem.values, self.problem.template.symbols
        worlds = [values]
        for sample in range(1, _SAMPLES if symbols else 0):
            rng = SeededRandom("sample", sample)
            sizes = {name: values[name] for name in symbols}
            scaled = {
                n: v * (0.5 + rng.below(n, 1000) / 667) for n, v in sizes.items() if isinstance(v, float)
            }
            worlds.append(self.solution.override(values, scaled))
        wanted = self.problem.template.wanted
        return [world for world in worlds if all(name in world for name in wanted)]

    @cached_property
    def courses(self) -> Sequence[Worlds]:
        """The truth, and then what follows from each other course's conventions."""
        taught = conventions(self.problem.template, self.problem.values, self.problem.stated)
        return [self.truth, *([self.solution.override(world, k) for world in self.truth] for k in taught)]

    def right_ranges(self, part: Part) -> list[tuple[float, float, float]]:
        """Each course's key, with the least and the greatest value that it makes correct, in coherent SI."""
        tolerance, ranges = tolerance_of(part, self.rules), []
        for course in self.courses:
            if isinstance(key := course[0].get(part.spec.target or ""), float):
                low, high = tolerance.bounds(key, part.unit or ONE)
                least, most = (low, high) if course is self.truth else self._clear_of_mistakes(part, key)
                ranges.append((key, max(low, least), min(high, most)))
        return ranges

    def accepted(self, part: Part) -> tuple[float, float]:
        """The least and the greatest value that is marked correct, in coherent SI."""
        return accepted_range([(low, high) for _, low, high in self.right_ranges(part)])

    def is_correct(self, part: Part, response: Response) -> bool:
        if self.fits(part, response, self.truth):
            return True
        for course in self.courses[1:]:
            if self.fits(part, response, course):
                key = course[0].get(part.spec.target or "")
                if response.reading is None or not isinstance(key, float):
                    return True
                least, most = self._clear_of_mistakes(part, key)
                if least <= response.reading.value <= most:
                    return True
        return False

    def _clear_of_mistakes(self, part: Part, key: float) -> tuple[float, float]:
        """Another course's key widens what is right, but only halfway to where two common mistakes land."""
        problem, room = self.problem, _HAND_WORK * abs(key)
        landings = paired_results(problem.template, problem.units, problem.values, part.spec.target or "")
        below = [min((value + key) / 2, key - room) for value in landings if value < key - room]
        above = [max((value + key) / 2, key + room) for value in landings if value > key + room]
        return max(below, default=-inf), min(above, default=inf)

    def fits(
        self, part: Part, response: Response, worlds: Worlds, tolerance: Tolerance | None = None
    ) -> bool:
        return part.kind.fits(self, part, response, worlds, tolerance or tolerance_of(part, self.rules))

    def carrying(self, worlds: Worlds, answers: Mapping[str, Response]) -> list[tuple[Values, Values]]:
        """Each world worked again from the student's own values, beside those values."""
        carried = []
        for world in worlds:
            own: Values = {n: v for n, answer in answers.items() if (v := answer.value_in(world)) is not None}
            carried.append((self.solution.override(world, own), own))
        return carried
