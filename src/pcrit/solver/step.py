"""A formula at its place in a chain, with its names bound to the chain's."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce

from pcrit.solver.dimensions import Type, alike
from pcrit.solver.expression import Expr, Values, both, is_call, name, names_in, negated, substitute, walk
from pcrit.solver.float_compiler import Compiled, compile_cases, holds
from pcrit.solver.formula import Case, Check, Formula, Need, Variable, inputs_of, substituted


@dataclass(frozen=True, eq=False)
class Step:
    formula: Formula
    variable: Variable
    cases: tuple[Case, ...]
    binding: Mapping[str, str] = field(default_factory=dict)
    """From the formula's names to the chain's, where they differ."""

    @classmethod
    def of(
        cls, formula: Formula, variable: Variable | None = None, binding: Mapping[str, str] | None = None
    ) -> "Step":
        variable = variable or formula.result
        binding = {**(binding or {}), formula.result.name: variable.name}
        renaming = {local: name(actual) for local, actual in binding.items()}
        return cls(formula, variable, tuple(substituted(case, renaming) for case in formula.cases), binding)

    @cached_property
    def name(self) -> str:
        return self.variable.name

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """Every name that `run` reads, those of its needs included."""
        return tuple(dict.fromkeys(inputs_of(self.cases) + names_in(*(n.condition for n in self.needs))))

    @cached_property
    def needs(self) -> tuple[Need, ...]:
        return tuple(replace(need, condition=self.bound(need.condition)) for need in self.formula.needs)

    @cached_property
    def run(self) -> Compiled:
        guard = reduce(both, (need.condition for need in self.needs), None)
        return compile_cases(tuple((case.condition, case.expression) for case in self.cases), guard)

    @cached_property
    def conditions(self) -> tuple[Compiled | None, ...]:
        return tuple(case.condition and compile_cases(((None, case.condition),)) for case in self.cases)

    @cached_property
    def picks_from(self) -> str | None:
        """The stock list that this step's result comes from, if it does."""
        picks = [case.expression for case in self.cases if is_call(case.expression, "next_size")]
        picks += [case.expression for case in self.cases if is_call(case.expression, "previous_size")]
        return picks[0].args[1].text if len(picks) == len(self.cases) else None

    @cached_property
    def grounds(self) -> tuple[Expr | None, ...]:
        """For each case, the condition that a solution gives as the reason for taking it."""
        reasons: list[Expr | None] = []
        for index, case in enumerate(self.cases):
            before = self.cases[index - 1].condition if index else None
            reasons.append(None if case.quiet else case.condition or (before and negated(before)))
        return tuple(reasons)

    @cached_property
    def reads(self) -> tuple[tuple[str, ...], ...]:
        """For each case, the names that its printed working rests on."""
        return tuple(
            names_in(why, case.expression) for case, why in zip(self.cases, self.grounds, strict=True)
        )

    def bound(self, expr: Expr) -> Expr:
        return substitute(expr, {local: name(actual) for local, actual in self.binding.items()})

    def can_use(self, types: Mapping[str, Type], *exprs: Expr | None) -> bool:
        """Whether the chain has every name in these expressions of the formula, with the right dimension."""
        return all(
            local == self.formula.result.name
            or (
                (actual := self.binding.get(local, local)) in types
                and alike(types[actual], self.formula.types[local])
            )
            for local in names_in(*exprs)
        )

    def check(self, types: Mapping[str, Type]) -> Check | None:
        for check in self.formula.checks:
            if self.can_use(types, check.condition):
                return replace(check, condition=check.condition and self.bound(check.condition))
        return None

    def case_index(self, values: Values) -> int:
        return next(index for index, test in enumerate(self.conditions) if test is None or test(values))

    def case_for(self, values: Values) -> Case:
        return self.cases[self.case_index(values)]

    def unmet_need(self, values: Values) -> Need | None:
        return next((need for need in self.needs if not holds(need.condition, values)), None)

    def stock_picks(self) -> list[Expr]:
        return [node for case in self.cases for node in walk(case.expression) if is_call(node, "next_size")]
