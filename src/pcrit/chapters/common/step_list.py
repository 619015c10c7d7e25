"""The steps of a member, written one by one from whatever is known of it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from pcrit.notation.math import Math
from pcrit.solver.definitions import case, define
from pcrit.solver.expression_parser import parse
from pcrit.solver.formula import Case, Formula, Mistake, Variable
from pcrit.solver.simultaneous import Stated, equation_step, unknown_steps
from pcrit.solver.step import Step
from pcrit.templates.variables import Variables


class StepList:
    """A value that is known already gets no step."""

    def __init__(self, variables: Variables, known: Mapping[str, Variable]) -> None:
        self._variables, self.known = variables, dict(known)
        self.steps: list[Step] = []

    def __contains__(self, name: str) -> bool:
        return name in self.known

    def own(self, name: str, segment: int) -> str | None:
        """A segment's own value, or else the one that all share."""
        return next((each for each in (f"{name}_{segment}", name) if each in self), None)

    def use(self, formula: Formula, suffix: int | str = "", gives: str = "", **using: str) -> None:
        """A built-in formula, if its inputs are there."""
        variable = self.variable(gives) if gives else self._variables.suffixed(formula.result, str(suffix))
        step = Step.of(formula, variable, self._variables.suffix_binding(str(suffix), self.known) | using)
        if all(name in self for name in step.inputs):
            self._add([step])

    def variable(self, name: str, label: str = "", symbol: Math | None = None) -> Variable:
        variable = self._variables.known(name)
        assert variable is not None, name
        return replace(variable, label=label or variable.label, symbol=symbol or variable.symbol)

    def write(
        self, result: Variable, expression: str, sentence: str, *mistakes: Mistake, routes: Iterable[str] = ()
    ) -> None:
        self.write_cases(result, [case(None, expression, sentence)], *mistakes, routes=routes)

    def write_cases(
        self, result: Variable, cases: Iterable[Case], *mistakes: Mistake, routes: Iterable[str] = ()
    ) -> None:
        if result.name not in self:
            formula = define(result.name, result, cases, self.known, mistakes=mistakes, routes=routes)
            self._add([Step.of(formula)])

    def add_route(self, name: str, route: str) -> None:
        """Another way to a step that is written already, which may use later ones."""
        place = next(n for n, step in enumerate(self.steps) if step.name == name)
        formula, types = self.steps[place].formula, {each: v.type for each, v in self.known.items()}
        formula = replace(formula, routes=(*formula.routes, parse(route)), types=types)
        self.steps[place] = replace(self.steps[place], formula=formula)

    def solve(self, equations: Sequence[Stated], unknowns: Sequence[Variable]) -> None:
        stated = [equation_step(equation, unknowns, self.known) for equation in equations]
        self._add([*stated, *unknown_steps(stated, unknowns)])

    def _add(self, steps: Iterable[Step]) -> None:
        for step in steps:
            if step.name not in self:
                self.steps.append(step)
                self.known[step.name] = step.variable
