"""Whether a response agrees with a solved chain: the true one, or one with something changed."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from pcrit.grading.marks import Rules
from pcrit.grading.responses import Response
from pcrit.problems.conventions import accepted_range, conventions
from pcrit.problems.dice import Dice
from pcrit.problems.offering import right_places
from pcrit.problems.problem import Part, Problem
from pcrit.quantities.tolerance import DEFAULT_TOLERANCE, Tolerance
from pcrit.quantities.units import ONE
from pcrit.solver.expression import Values

Worlds = Sequence[Values]
"""One solved chain; or, where givens stay symbols, one for each set of numbers tried in their place."""

_SAMPLES = 4


def tolerance_of(part: Part, rules: Rules) -> Tolerance:
    """The quiz's for this part, then the template's, then the quiz's, then 2%."""
    for tolerance in (rules.part_tolerances.get(part.name), part.spec.tolerance, rules.tolerance):
        if tolerance is not None and (
            tolerance.kind == "relative" or (part.unit and tolerance.suits(part.unit))
        ):
            return tolerance
    return DEFAULT_TOLERANCE


class Judge:
    def __init__(self, problem: Problem, rules: Rules) -> None:
        self.problem, self.rules, self.solution = problem, rules, problem.template.solution

    @cached_property
    def truth(self) -> Worlds:
        values, symbols = self.problem.values, self.problem.template.symbols
        worlds = [values]
        for sample in range(1, _SAMPLES if symbols else 0):
            dice = Dice("sample", sample)
            sizes = {name: values[name] for name in symbols}
            scaled = {
                n: v * (0.5 + dice.below(n, 1000) / 667) for n, v in sizes.items() if isinstance(v, float)
            }
            worlds.append(self.solution.override(values, scaled))
        wanted = self.problem.template.wanted
        return [world for world in worlds if all(name in world for name in wanted)]

    @cached_property
    def courses(self) -> Sequence[Worlds]:
        """The truth, and then what follows from each other course's conventions."""
        taught = conventions(self.problem.template, self.problem.values, self.problem.stated)
        return [self.truth, *([self.solution.override(world, k) for world in self.truth] for k in taught)]

    def accepted(self, part: Part) -> tuple[float, float]:
        """The least and the greatest value that is marked correct, in coherent SI."""
        tolerance = tolerance_of(part, self.rules)
        keys = [course[0].get(part.spec.target or "") for course in self.courses]
        return accepted_range(
            [tolerance.bounds(key, part.unit or ONE) for key in keys if isinstance(key, float)]
        )

    def is_correct(self, part: Part, response: Response) -> bool:
        return self.fits(part, response, self.truth) or any(
            self.fits(part, response, c) for c in self.courses[1:]
        )

    def fits(self, part: Part, response: Response, worlds: Worlds) -> bool:
        target = part.spec.target
        if part.spec.options:
            if any(name not in worlds[0] for name in part.spec.reads):
                return False
            return response.picks == right_places(part.spec, part.options, worlds[0])
        if target is None or (part.options and worlds is self.truth):
            return response.picks == part.right
        # An option is the key rounded, however tight the tolerance for typed numbers may be.
        tolerance = DEFAULT_TOLERANCE if part.options else tolerance_of(part, self.rules)
        variable, unit = self.solution.variables[target], part.unit or ONE
        for world in worlds:
            key, value = world.get(target), response.value_in(world)
            if not (isinstance(key, float) and isinstance(value, float) and variable.allows(key)):
                return False
            if not tolerance.accepts(value, key, unit):
                return False
        return True

    def carrying(self, worlds: Worlds, answers: Mapping[str, Response]) -> list[tuple[Values, Values]]:
        """Each world worked again from the student's own values, beside those values."""
        carried = []
        for world in worlds:
            own: Values = {n: v for n, answer in answers.items() if (v := answer.value_in(world)) is not None}
            carried.append((self.solution.override(world, own), own))
        return carried
