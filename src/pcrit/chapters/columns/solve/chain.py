"""A chain that grows from what is known: a formula joins when its inputs are there and its result is not."""

from collections.abc import Iterable
from dataclasses import replace

from pcrit.chapters.columns.theory import FORMULAS
from pcrit.chapters.columns.variables import VARIABLES
from pcrit.solver.expression import Expr
from pcrit.solver.formula import Case, Check, Formula, Variable
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step

AXES = ("x", "y")


class Chain:
    def __init__(self, given: Iterable[Variable]) -> None:
        self._given = {variable.name: variable for variable in given}
        self._steps: dict[str, Step] = {}
        self._closing: list[Check] = []
        self.shown: list[str] = []
        """The steps to print, besides those that they rest on."""

    def __contains__(self, name: str) -> bool:
        return name in self._given or name in self._steps

    def first(self, *names: str) -> str | None:
        return next((name for name in names if name in self), None)

    def axes_of(self, *families: str) -> tuple[str, ...]:
        """x and y where any of these has a value for one axis; otherwise just the plain name."""
        return AXES if self.first(*(f"{name}_{axis}" for name in families for axis in AXES)) else ("",)

    def add(self, step: Step, *, shown: bool = True) -> None:
        self._steps[step.name] = step
        if shown:
            self.shown.append(step.name)

    def offer(
        self,
        formula_id: str,
        axis: str = "",
        *,
        gives: str | None = None,
        label: str | None = None,
        using: dict[str, str] | None = None,
        shown: bool = True,
    ) -> None:
        """`gives` renames the result, and `using` the inputs. About x, I means I_x where there is one."""
        formula = FORMULAS[formula_id]
        variable = (gives and VARIABLES.known(gives)) or VARIABLES.suffixed(formula.result, axis)
        binding = VARIABLES.suffix_binding(axis, [*self._given, *self._steps]) | (using or {})
        step = Step.of(formula, replace(variable, label=label or variable.label), binding)
        if step.name not in self and all(name in self for name in step.inputs):
            self.add(step, shown=shown)

    def offer_all(self, *formula_ids: str, axis: str = "") -> None:
        for formula_id in formula_ids:
            self.offer(formula_id, axis)

    def copy(self, source: str, name: str, sentence: str) -> None:
        taken = Case(Expr("name", text=source), sentence)
        self.add(Step.of(Formula("copy", VARIABLES[name], (taken,), {source: VARIABLES[name].type})))

    def leave_unchecked(self, name: str) -> None:
        if name in self._steps:
            step = self._steps[name]
            self._steps[name] = replace(step, formula=replace(step.formula, checks=()))

    def close_with(self, check: Check) -> None:
        self._closing.append(check)

    def solution(self) -> Solution:
        return Solution.chain(self._given.values(), self._steps.values())

    def checks(self, solution: Solution) -> tuple[tuple[str | None, Check], ...]:
        """A result about one axis is not checked, since the column may fail about the other first."""
        whole = [name for name in self.shown if not name.endswith(("_x", "_y"))]
        own = [(name, self._steps[name].check(solution.types)) for name in whole]
        return (*((name, check) for name, check in own if check), *((None, c) for c in self._closing))
