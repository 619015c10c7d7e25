"""A chain of named steps. Any step can be overridden or swapped, and the rest is worked out again."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from pcrit.errors import PcritError, quoted, suggest
from pcrit.solver.dimensions import Type, alike, describe
from pcrit.solver.expression import Value, Values, names_in, walk
from pcrit.solver.float_compiler import FAILURES, Compiled
from pcrit.solver.formula import Variable
from pcrit.solver.step import Step

Plan = tuple[tuple[str, Compiled], ...]
"""The steps to work out again, in order."""
_SIGNED = ("sin", "cos", "tan", "sec", "asin", "atan", "atan2", "ln", "log10", "solve")


class Unsolvable(PcritError):
    """A step has no possible value for these inputs."""

    def __init__(self, step: Step, values: Values) -> None:
        super().__init__(f"{step.name} has no possible value for these inputs.")
        self.step, self.values = step, values


def run(plan: Plan, values: Values) -> Values:
    """Carry out a plan in place. A step that fails is left with no value, and so is all that needs it."""
    for name, function in plan:
        try:
            values[name] = function(values)
        except FAILURES:
            values.pop(name, None)
    return values


@dataclass(frozen=True, eq=False)
class Solution:
    given: Mapping[str, Variable]
    steps: tuple[Step, ...]
    _plans: dict[tuple[frozenset[str], tuple[Step, ...]], Plan] = field(
        default_factory=dict, init=False, repr=False
    )

    @classmethod
    def chain(cls, given: Iterable[Variable], steps: Iterable[Step]) -> "Solution":
        """Put each step after those that it needs, and check that every input is there with its dimension."""
        givens = {variable.name: variable for variable in given}
        pending: dict[str, Step] = {}
        for step in steps:
            if step.name in pending or step.name in givens:
                also = "is also a given" if step.name in givens else "is the result of two steps"
                raise PcritError(f"{quoted(step.name)} {also}. Rename one, or leave one out.")
            pending[step.name] = step
        types = {name: v.type for name, v in givens.items()} | {
            n: s.variable.type for n, s in pending.items()
        }
        for step in pending.values():
            _check_inputs(step, types)
        return cls(givens, _in_order(pending))

    @cached_property
    def step(self) -> Mapping[str, Step]:
        return {step.name: step for step in self.steps}

    @cached_property
    def variables(self) -> Mapping[str, Variable]:
        return {**self.given, **{step.name: step.variable for step in self.steps}}

    @cached_property
    def types(self) -> Mapping[str, Type]:
        return {name: variable.type for name, variable in self.variables.items()}

    @cached_property
    def upstream(self) -> Mapping[str, frozenset[str]]:
        """For each name, itself and everything that it can depend on."""
        found = {name: frozenset({name}) for name in self.given}
        for step in self.steps:
            found[step.name] = frozenset({step.name}).union(*(found[name] for name in step.inputs))
        return found

    @cached_property
    def signed(self) -> frozenset[str]:
        """The values that could have either sign: an area that is a product of lengths could not."""
        found = {name for name, variable in self.given.items() if variable.sign == "any"}
        for step in (step for step in self.steps if step.variable.sign == "any"):
            nodes = [node for case in step.cases for node in walk(case.expression)]
            if step.variable.positive or any(
                n.op in ("-", "neg", "solved") or n.text in (*found, *_SIGNED) for n in nodes
            ):
                found.add(step.name)
        return frozenset(found)

    @cached_property
    def _whole(self) -> Plan:
        return tuple((step.name, step.run) for step in self.steps)

    def evaluate(self, given: Mapping[str, Value]) -> Values:
        """Every value that can be worked out, as floats in coherent SI."""
        values = run(self._whole, dict(given))
        # A negative value times zero is -0.0, which would be printed with its sign.
        return values | {name: 0.0 for name, value in values.items() if value == 0}

    def plan(self, overridden: Collection[str] = (), swaps: tuple[Step, ...] = ()) -> Plan:
        """What must be redone when these names take other values, and these steps replace their namesakes."""
        key = (frozenset(overridden), swaps)
        if key not in self._plans:
            swapped, changed, plan = {step.name: step for step in swaps}, set(overridden), []
            for step in (swapped.get(step.name, step) for step in self.steps):
                if step.name not in key[0] and (step.name in swapped or not changed.isdisjoint(step.inputs)):
                    changed.add(step.name)
                    plan.append((step.name, step.run))
            self._plans[key] = tuple(plan)
        return self._plans[key]

    def override(
        self, solved: Values, overrides: Mapping[str, Value], swaps: tuple[Step, ...] = ()
    ) -> Values:
        """A solved chain again, with some values put in and some steps swapped."""
        return run(self.plan(overrides, swaps), {**solved, **overrides})

    def swap(self, *steps: Step) -> "Solution":
        """The chain with these steps in place of their namesakes."""
        swapped = {step.name: step for step in steps}
        return replace(self, steps=tuple(swapped.get(step.name, step) for step in self.steps))

    def working(self, values: Values, wanted: Iterable[str]) -> set[str]:
        """What the wanted names rest on, along the cases taken. Raises Unsolvable if one has no value."""
        needed = set(wanted)
        for step in reversed(self.steps):
            if step.name in needed:
                if not self._possible(step, values):
                    raise Unsolvable(self._first_failure(step, values), values)
                needed.update(step.reads[step.case_index(values) if len(step.cases) > 1 else 0])
        return needed

    def _possible(self, step: Step, values: Values) -> bool:
        value = values.get(step.name)
        return step.variable.allows(value) if isinstance(value, float) else value is not None

    def _first_failure(self, step: Step, values: Values) -> Step:
        causes = [name for name in step.inputs if name in values]
        try:
            step.run(values)
        except KeyError as missing:
            causes = [missing.args[0]]
        except FAILURES:
            pass
        for name in causes:
            if name in self.step and not self._possible(self.step[name], values):
                return self._first_failure(self.step[name], values)
        return step


def _check_inputs(step: Step, types: Mapping[str, Type]) -> None:
    formula = step.formula
    for local in (*formula.inputs, *names_in(*(need.condition for need in formula.needs))):
        actual = step.binding.get(local, local)
        if actual not in types:
            lack = f"{formula.id} needs {quoted(actual)}, which no given or step provides."
            raise PcritError(f"{lack} {suggest(actual, (name for name in types if name != step.name))}")
        if local in formula.types and not alike(types[actual], formula.types[local]):
            wanted, found = describe(formula.types[local]), describe(types[actual])
            raise PcritError(
                f"dimensions clash: {formula.id} needs {wanted} for {local}, but {actual} is {found}."
            )


def _in_order(pending: Mapping[str, Step]) -> tuple[Step, ...]:
    ordered: dict[str, Step] = {}

    def place(name: str, path: tuple[str, ...]) -> None:
        if name in path:
            loop = " → ".join((*path[path.index(name) :], name))
            raise PcritError(f"these steps need each other in a cycle: {loop}. Make one of them a given.")
        if name in pending and name not in ordered:
            for needed in pending[name].inputs:
                place(needed, (*path, name))
            ordered[name] = pending[name]

    for name in pending:
        place(name, ())
    return tuple(ordered.values())
