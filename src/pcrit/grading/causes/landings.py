"""Where each derived mistake takes one value of a solved chain."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from math import isclose

from pcrit.grading.causes.derivation import Derived, is_stepwise, of_answer, of_givens, of_step, repeated
from pcrit.solver.expression import Values, names_in
from pcrit.solver.float_compiler import FAILURES, Compiled, compile_expression
from pcrit.solver.solution import Plan, Solution
from pcrit.solver.step import Step
from pcrit.templates.template import Template
from pcrit.units.unit import UnitSystem

Cases = tuple[tuple[str, int], ...]
"""The steps of some working, in order, each with the case that it takes."""


@dataclass(frozen=True, slots=True)
class Trial:
    """A derived mistake, with only the steps on its way to one value."""

    derived: Derived
    weight: float
    misread: Plan
    """The givens that it changes, each from the right ones."""
    plan: Plan
    route: tuple[str, Compiled] | None

    def landing(self, world: Values, target: str) -> float | None:
        values = world.copy()
        try:
            for name, function in self.misread:
                values[name] = function(world)
            for name, function in self.plan:
                values[name] = function(values)
        except FAILURES:
            return None
        return value if type(value := values[target]) is float else None

    def applies(self, world: Values) -> bool:
        """A route counts only where it gives the key: Euler's formula is no road to a Johnson load."""
        if self.route is None:
            return True
        try:
            key = world[self.route[0]]
            return isinstance(key, float) and isclose(self.route[1](world), key, rel_tol=0.02)
        except FAILURES:
            return False


def working_of(solution: Solution, world: Values, target: str, settled: Collection[str] = ()) -> Cases:
    """The steps that lead to the target in this world, but for those behind a `settled` value."""
    needed, found = {target}, []
    for step in reversed(solution.steps):
        if step.name in needed and step.name not in settled and step.name in world:
            try:
                case = step.case_index(world) if len(step.cases) > 1 else 0
            except (*FAILURES, StopIteration):
                continue
            found.append((step.name, case))
            needed.update(_reads(step, case))
    return tuple(reversed(found))


@lru_cache(maxsize=8192)
def _reads(step: Step, case: int) -> tuple[str, ...]:
    return () if is_stepwise(step) else names_in(step.cases[case].expression)


@lru_cache(maxsize=2048)
def trials(template: Template, units: UnitSystem, working: Cases) -> tuple[Trial, ...]:
    """Every derived mistake in the working, whose last step is the value that is asked for."""
    solution, cases, target = template.solution, dict(working), working[-1][0]
    steps = [solution.step[name] for name in cases if not is_stepwise(solution.step[name])]
    reads = {step.name: names_in(step.cases[cases[step.name]].expression) for step in steps}
    uses = Counter(name for names in reads.values() for name in names)
    givens = [name for name in solution.given if uses[name]]
    # A given that one step alone uses is misread in that step's own mistakes.
    misread = [
        each
        for each in of_givens(template, units, givens)
        if each.mistake.id.startswith("given-ignored")
        or sum(not each.changes.keys().isdisjoint(names) for names in reads.values()) > 1
    ]
    in_steps = [each for name, case in working for each in of_step(template, units, name, case)]
    made = [*of_answer(template, units, target), *in_steps, *repeated(template, units, cases), *misread]
    return tuple(_trials(solution, reads, made))


def _trials(solution: Solution, reads: Mapping[str, tuple[str, ...]], made: list[Derived]) -> Iterator[Trial]:
    for derived in made:
        changed, plan, functions = set(derived.changes), [], derived.functions
        for name, inputs in reads.items():
            if name in functions or not changed.isdisjoint(inputs):
                changed.add(name)
                plan.append((name, functions.get(name) or solution.step[name].run))
        givens = tuple((name, function) for name, function in functions.items() if name in solution.given)
        route = derived.route and (next(iter(functions)), compile_expression(derived.route))
        if plan:
            yield Trial(derived, derived.weight, givens, tuple(plan), route)


def spoiled(solution: Solution, derived: Derived, world: Values, settled: Collection[str] = ()) -> Values:
    """The whole chain with the mistake made. A step that then fails is left with no value."""
    values, changed, functions = world.copy(), set(derived.changes), derived.functions
    values.update({name: function(world) for name, function in functions.items() if name in solution.given})
    for step in solution.steps:
        if step.name in functions or (step.name not in settled and not changed.isdisjoint(step.inputs)):
            changed.add(step.name)
            try:
                values[step.name] = functions.get(step.name, step.run)(values)
            except FAILURES:
                values.pop(step.name, None)
    return values
