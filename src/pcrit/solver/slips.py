"""Every way that a chain's formulas are known to go wrong, each as steps to swap in."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from pcrit.solver.dimensions import Type, constant, dimension_of
from pcrit.solver.expression import Expr, both
from pcrit.solver.formula import Case, Mistake, mistaken_cases
from pcrit.solver.solution import Plan, Solution
from pcrit.solver.step import Step
from pcrit.units.quantity import Quantity
from pcrit.units.unit import NUMBER, Dimension, Unit, UnitSystem

# The force and length units that people calculate in, in newtons and metres.
_HABITS: Mapping[UnitSystem, tuple[tuple[float, float], ...]] = {
    "si": ((1.0, 1e-3), (1.0, 1.0)),
    "us": ((4448.2216152605, 0.0254),),
}


@dataclass(frozen=True, eq=False)
class Slip:
    """One mistake, made in one way."""

    mistake: Mistake
    swaps: tuple[Step, ...]
    plan: Plan
    reaches: frozenset[str]
    """The names whose values it can change."""

    @cached_property
    def steps(self) -> frozenset[str]:
        return frozenset(step.name for step in self.swaps)


class _Member(NamedTuple):
    mistake: Mistake
    step: Step
    target: str
    """The chain's name for what the mistake replaces: an input, or the step's own result."""


def slips_of(solution: Solution, system: UnitSystem) -> tuple[Slip, ...]:
    """Each mistake made wherever it can be made, and, where that is several steps, in each alone."""
    groups: dict[tuple[str, bool, int, int], dict[str, _Member]] = defaultdict(dict)
    known: dict[str, Type] = {name: variable.type for name, variable in solution.given.items()}
    for step in solution.steps:
        count: dict[tuple[str, bool], int] = defaultdict(int)
        for mistake in step.formula.mistakes:
            for target, wrong in mistake.forms if mistake.system in (None, system) else ():
                if step.can_use(known, wrong, mistake.when):
                    kind = mistake.id, mistake.screens
                    count[kind] += 1
                    for habit, variant in enumerate(_variants(step, mistake, target, wrong, system)):
                        member = _Member(mistake, variant, step.binding.get(target, target))
                        groups[*kind, count[kind], habit][step.name] = member
        known[step.name] = step.variable.type
    slips = []
    for group in groups.values():
        members = list(group.values())
        # An input that is wrong already is not got wrong again: K cannot be left out twice.
        together = [m for m in members if m.target == m.step.name or m.target not in group]
        for chosen in [together, *([member] for member in members if [member] != together)]:
            swaps = tuple(member.step for member in chosen)
            plan = solution.plan(swaps=swaps)
            slips.append(Slip(chosen[0].mistake, swaps, plan, frozenset(name for name, _ in plan)))
    return tuple(sorted(slips, key=lambda slip: not slip.mistake.common))


def _variants(step: Step, mistake: Mistake, target: str, wrong: Expr, system: UnitSystem) -> Iterator[Step]:
    formula = step.formula
    cases = mistaken_cases(formula.cases, formula.result.name, target, wrong)
    types = {**formula.types, formula.result.name: formula.result.type}
    for scaled in dict.fromkeys(
        tuple(_in_habit(case, formula.result.type, types, habit) for case in cases)
        for habit in _HABITS[system]
    ):
        if mistake.when:
            scaled = (
                *(replace(c, condition=both(mistake.when, c.condition)) for c in scaled),
                *formula.cases,
            )
        bound = [
            replace(
                case,
                expression=step.bound(case.expression),
                condition=case.condition and step.bound(case.condition),
            )
            for case in scaled
        ]
        yield replace(step, cases=tuple(bound))


def _in_habit(case: Case, wanted: Type, types: Mapping[str, Type], habit: tuple[float, float]) -> Case:
    """A formula with the wrong dimension gives a number that depends on the units it was worked in."""
    if not isinstance(wanted, Dimension) or constant(case.expression) == 0:
        return case
    lost = wanted.over(dimension_of(case.expression, types))
    if lost == NUMBER:
        return case
    factor = habit[0] ** float(lost.force) * habit[1] ** float(lost.length)
    hidden = Quantity(factor, Unit("", "", Fraction(1), lost), "")
    return replace(case, expression=Expr("scaled", (case.expression,), quantity=hidden))
