"""Sets aside, cheaply, the derived mistakes that land nowhere near an answer. A class can be large."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from pcrit.grading.causes.landings import Cases, Trial, trials
from pcrit.solver.dimensions import constant
from pcrit.solver.expression import Expr, Values
from pcrit.solver.float_compiler import FAILURES, Compiled
from pcrit.solver.solution import Plan, Solution, run
from pcrit.templates.template import Template
from pcrit.units.unit import UnitSystem

_CHANGED = 0.005
"""A mistake that moves the result by a smaller share than this is none."""
_OF_CALLS = {"sqrt": 1 / 2, "cbrt": 1 / 3, "abs": 1.0}


class Law(NamedTuple):
    """Something goes as a + b·vⁿ while v keeps its sign."""

    power: float
    has_offset: bool = False


class Batch(NamedTuple):
    """Mistakes in one value on which the result depends by a `Law`, so that it alone need be worked out."""

    name: str
    power: float
    plan: Plan
    members: tuple[tuple[Compiled, float, Trial], ...]


class Sieve(NamedTuple):
    target: str
    batches: tuple[Batch, ...]
    others: tuple[Trial, ...]

    def sift(self, world: Values, low: float, high: float) -> tuple[float, list[Trial]]:
        """The weight of all that change the result, and those that make its size from `low` to `high`."""
        target, total, near, others = self.target, 0.0, [], list(self.others)
        right = world[target]
        assert isinstance(right, float)
        unchanged = _CHANGED * abs(right)
        for name, power, plan, members in self.batches:
            usual = world[name]
            doubled = run(plan, {**world, name: 2 * usual}).get(target) if isinstance(usual, float) else None
            if not (usual and isinstance(doubled, float)):
                others += [trial for *_, trial in members]
                continue
            slope = (doubled - right) / (2**power - 1)
            for function, weight, trial in members:
                try:
                    if (ratio := function(world) / usual) <= 0:
                        others.append(trial)
                    elif abs(shift := slope * (ratio**power - 1)) > unchanged:
                        total += weight
                        if low <= abs(right + shift) <= high:
                            near.append(trial)
                except FAILURES:
                    continue
        for trial in others:
            if (landing := trial.landing(world, target)) and abs(landing - right) > unchanged:
                total += trial.weight
                if low <= abs(landing) <= high:
                    near.append(trial)
        return total, near


@lru_cache(maxsize=2048)
def sieve(template: Template, units: UnitSystem, working: Cases) -> Sieve:
    laws: dict[str, tuple[Law | None, Plan]] = {}
    members: dict[str, list[tuple[Compiled, float, Trial]]] = {}
    others = []
    for trial in trials(template, units, working):
        (name, function), *more = trial.derived.functions.items()
        if name not in laws:
            laws[name] = _law_in(template.solution, working, name)
        if more or not ((law := laws[name][0]) and law.power):
            others.append(trial)
        else:
            members.setdefault(name, []).append((function, trial.weight, trial))
    batches = (
        Batch(n, law.power, plan, tuple(members[n]))
        for n, (law, plan) in laws.items()
        if law and n in members
    )
    return Sieve(working[-1][0], tuple(batches), tuple(others))


def _law_in(solution: Solution, working: Cases, name: str) -> tuple[Law | None, Plan]:
    """How the working's last step depends on the value, and the steps from the one to the other."""
    laws: dict[str, Law | None] = {name: Law(1)}
    plan = []
    for step in (solution.step[each] for each, _ in working if each != name):
        if not laws.keys().isdisjoint(step.inputs):
            laws[step.name] = _law(step.cases[0].expression, laws) if len(step.cases) == 1 else None
            plan.append((step.name, step.run))
    return laws.get(working[-1][0]), tuple(plan)


def _law(expr: Expr, laws: Mapping[str, Law | None]) -> Law | None:
    if expr.op == "name":
        return laws.get(expr.text, Law(0))
    inner = [law for arg in expr.args if (law := _law(arg, laws))]
    varying = [law for law in inner if law.power]
    if len(inner) < len(expr.args) or not varying:
        return None if len(inner) < len(expr.args) else Law(0)
    is_pure = not any(law.has_offset for law in varying)
    match expr.op:
        case "+" | "-" if len({law.power for law in varying}) == 1:
            return Law(varying[0].power, not is_pure or len(varying) == 1)
        case "*" | "/" if is_pure:
            return Law(inner[0].power + inner[1].power * (1 if expr.op == "*" else -1))
        case "*" | "/" | "neg" | "scaled" if len(varying) == 1 and (expr.op != "/" or inner[0].power):
            return varying[0]
        case "^" if is_pure and (exponent := constant(expr.args[1])) is not None:
            return Law(inner[0].power * float(exponent))
        case "call" if is_pure and expr.text in _OF_CALLS:
            return Law(inner[0].power * _OF_CALLS[expr.text])
    return None
