"""A solved chain as a person would write it down: formula = numbers = result."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial

from pcrit.figures.values import Shown
from pcrit.notation import math
from pcrit.notation.markdown import parse_passage
from pcrit.notation.math import Math
from pcrit.notation.prose import Passage, Prose, plain
from pcrit.notation.to_text import to_text
from pcrit.problems.write_up.closed_forms import ClosedForms, closed_forms
from pcrit.problems.write_up.comparisons import comparison
from pcrit.problems.write_up.conversions import times_factor, with_conversions
from pcrit.problems.write_up.display_precision import (
    WORKING_FIGURES,
    NumbersToCheck,
    PrintedNumbers,
    answer_quantity,
)
from pcrit.problems.write_up.polynomials import Polynomials
from pcrit.problems.write_up.root_trials import trial_lines
from pcrit.problems.write_up.substitution import System
from pcrit.problems.write_up.textbook_steps import as_in_textbooks
from pcrit.problems.write_up.writeup import ClosingCheck, WorkedStep
from pcrit.solver.dimensions import Equation
from pcrit.solver.expression import ORDERINGS, Expr, Values, is_call, names_in, walk
from pcrit.solver.expression_math import typeset, typeset_number, typeset_quantity
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import FAILURES, compile_expression, holds
from pcrit.solver.formula import Check
from pcrit.solver.solution import Solution, Unsolvable
from pcrit.solver.step import Step
from pcrit.templates.givens import GivenValue, given_text
from pcrit.templates.sentences import SentenceValue, filled_in, render
from pcrit.units.quantity import Quantity
from pcrit.units.unit import Unit, UnitSystem

Checks = Sequence[tuple[str | None, Check]]
"""Each with the name of the step that it belongs to, or None."""


class Working:
    """Shows the steps that `wanted` and the checks rest on. Raises Unsolvable if a wanted value has none."""

    def __init__(
        self,
        solution: Solution,
        given: Mapping[str, GivenValue],
        values: Values,
        system: UnitSystem,
        wanted: Iterable[str],
        checks: Checks = (),
        symbols: tuple[str, ...] = (),
        *,
        in_usual_units: bool = False,
        to_check: bool = False,
    ) -> None:
        """`to_check` is for the working of a find-the-error problem, which never changes."""
        self._as_built = solution
        solution = solution if to_check else as_in_textbooks(solution, values)
        self.solution, self.given, self.values, self.system = solution, given, values, system
        self._polynomials = Polynomials.of(solution, values, system, symbols)
        self._symbols, self._in_usual_units = () if self._polynomials else symbols, in_usual_units
        self._wanted = tuple(wanted)
        self.names = solution.working(values, self._wanted)
        self._checks = [(owner, c) for owner, c in checks if self._applies(owner, c, self.names)]
        # One segment below its yield strength must not vouch for another that is above it.
        vouched = {check.holds for _, check in self._checks}
        self._checks += [
            (owner, c)
            for owner, c in checks
            if owner and owner not in self.names and c.holds in vouched and self._applies(owner, c, {owner})
            if c.condition and not holds(c.condition, values)
        ]
        for _, check in self._checks:
            self.names |= solution.working(values, names_in(check.condition))
        self._steps = [step for step in solution.steps if step.name in self.names]
        self._figures = (NumbersToCheck if to_check else PrintedNumbers)(
            solution, given, values, system, self._steps, self._wanted, in_usual_units
        )

    @cached_property
    def steps(self) -> tuple[WorkedStep, ...]:
        return tuple(
            replace(worked, lines=(*self._derivation(step), *worked.lines))
            for step, worked in zip(self._steps, self.bare_steps, strict=True)
            if len(worked.sides) != 1  # in symbols, EI = EI says nothing
        )

    @cached_property
    def bare_steps(self) -> tuple[WorkedStep, ...]:
        """Without their derivations."""
        return tuple(map(self._worked, self._steps))

    @cached_property
    def checks(self) -> tuple[ClosingCheck, ...]:
        """Of several that pass with the same words, only the closest call is kept."""
        found: dict[object, ClosingCheck] = {}
        for owner, check in sorted(self._checks, key=lambda item: self._closeness(item[1].condition)):
            passes = check.condition is None or holds(check.condition, self.values)
            sentence = self.prose(check.holds if passes else check.fails, owner)
            if sentence:
                compared = self._compared(check.condition)
                found[sentence if passes else (sentence, compared)] = ClosingCheck(sentence, compared, passes)
        return tuple(found.values())

    def is_symbolic(self, name: str) -> bool:
        return bool(self._symbols or self._polynomials) and self._forms.holds_symbols(name)

    def quantity(self, name: str) -> Quantity:
        """A given as it was written; a result as an answer is quoted."""
        given, value = self.given.get(name), self.values[name]
        assert isinstance(value, float), f"{name} is not a number"
        return (
            given if isinstance(given, Quantity) else answer_quantity(value, self._figures.quoted_unit(name))
        )

    def exact(self, name: str) -> str | None:
        """'2π³ kN'. This loads SymPy."""
        if not isinstance(self.values.get(name), float):
            return None
        return self._forms.text(name, self._figures.quoted_unit(name))

    def shown(self, name: str, *, stated: bool = True) -> Shown:
        variable, value = self.solution.variables[name], self.values[name]
        if not isinstance(value, float):
            word = value if isinstance(value, str) else given_text(self.given[name])
            return Shown(name, variable.label, variable.symbol, word, None, stated)
        quantity = self.quantity(name)
        if self.is_symbolic(name):
            form = None if name in self.given else self._forms.math(name)
            return Shown(name, variable.label, variable.symbol, quantity, form, stated=False)
        return Shown(name, variable.label, variable.symbol, quantity, typeset_quantity(quantity), stated)

    def prose(self, source: str, step: str | None = None) -> Prose:
        """Fills in an author's text. In a step's text, the names are those of its formula."""
        binding = self.solution.step[step].binding if step else {}
        return render(source, lambda name: self._spoken(binding.get(name, name)))

    def passage(self, source: str) -> Passage:
        return parse_passage(filled_in(source, self._spoken))

    def result(self, name: str, step: str | None = None) -> Math:
        """A value as it is put into a step, or else as its own step gives it."""
        if self.is_symbolic(name):
            return self._forms.math(name)
        given, value = self.given.get(name), self.values[name]
        if self._symbols and value == 0:
            return math.number("0")
        if not isinstance(value, float):
            return math.upright(value if isinstance(value, str) else given_text(self.given[name]))
        number = self._figures.at(name, step)
        if isinstance(given, Quantity) and given.unit == number.unit:
            return typeset_quantity(given)
        return typeset_number(number.text, number.unit)

    def unit(self, name: str, step: str) -> Unit:
        return self._figures.unit(name, step)

    @cached_property
    def _forms(self) -> ClosedForms | Polynomials:
        return self._polynomials or closed_forms(self.solution, self.given, self._symbols)

    def _spoken(self, name: str) -> SentenceValue | None:
        value = self.values.get(name)
        if value is None or (isinstance(value, tuple) and name not in self.given):
            return None
        said = self.given.get(name, value if isinstance(value, str) else None)
        if said is None:
            assert isinstance(value, float)
            said = answer_quantity(value, self.solution.variables[name].unit(self.system), WORKING_FIGURES)
        return SentenceValue(self.solution.variables[name], said, self.is_symbolic(name))

    def _applies(self, owner: str | None, check: Check, shown: Collection[str]) -> bool:
        names = names_in(check.condition)
        if (owner and (owner not in shown or self._symbols)) or any(map(self.is_symbolic, names)):
            return False
        try:
            self.solution.working(self.values, names)
        except Unsolvable:
            return False
        return True

    def _closeness(self, condition: Expr | None) -> float:
        if condition is None or condition.op not in ORDERINGS:
            return 2.0
        try:
            low, high = sorted(abs(compile_expression(side)(self.values)) for side in condition.args)
            return float(low / high)
        except FAILURES:
            return 2.0

    def _compared(self, condition: Expr | None) -> Math | None:
        if condition is None or any(map(self.is_symbolic, names_in(condition))):
            return None
        return comparison(condition, self.solution, self.values, self.system, self._figures)

    def _worked(self, step: Step) -> WorkedStep:
        index = step.case_index(self.values)
        case, name, variable = step.cases[index], step.name, step.variable
        sentence, reason = self.prose(case.sentence, name), self._compared(step.grounds[index])
        if isinstance(word := self.values[name], str):
            return WorkedStep(name, variable.label, sentence, (), word, reason)
        conversions = self._conversions(name)
        # A step that only converts, as from rpm to rad/s, shows that as its working.
        only_converts = case.expression.op == "name" and len(conversions) == 1
        sentence = with_conversions(
            sentence, [] if only_converts else [math.joined(c, "=") for c in conversions]
        )
        if isinstance(variable.type, Equation):
            lines = self._equation_lines(step, index)
            return WorkedStep(name, variable.label, sentence, (), to_text(lines[-1]), reason, lines)
        leading: list[Math] = []
        is_unknown = case.expression.op == "solved"
        formula, root = (variable.symbol, None) if is_unknown else _in_symbols(self.solution, step, index)
        if is_unknown:
            how, leading, middle = self._solving(step)
            sentence, sides = sentence or how, [variable.symbol, *middle]
        elif root is not None:
            unknown = root.args[0].text
            reason = typeset(
                root, lambda used: variable.symbol if used == unknown else self.result(used, name)
            )
            sides = [variable.symbol]
            if root == case.expression and not (self._symbols or self._in_usual_units):
                units = self._figures.quoted_unit(name), self.unit(name, name)
                number = partial(self.result, step=name)
                leading = list(
                    trial_lines(root, step, self.solution, self.values, self.system, units, number)
                )
        elif only_converts:
            sides = [variable.symbol, *conversions[0][:-1]]
        else:
            put_in = tuple([(used, self.result(used, name)) for used in names_in(case.expression)])
            sides = [variable.symbol, formula, _in_numbers(step, index, put_in)]
        if step.picks_from:
            del sides[1]
        elif case.expression == parse("0") and not isinstance(self._figures, NumbersToCheck):
            del sides[1:]
        sides.append(self.result(name))
        if not self.is_symbolic(name) and (self.values[name] or not self._symbols):
            quoted = self._figures.quoted(name)
            sides += times_factor(sides[-1], self.unit(name, name), quoted.unit) if quoted.number else []
            sides.append(typeset_number(quoted.text, quoted.unit))
        value = (self._polynomials and self.exact(name)) or self.quantity(name)
        return WorkedStep(
            name, variable.label, sentence, tuple(dict.fromkeys(sides)), value, reason, (*leading,)
        )

    def _derivation(self, step: Step) -> tuple[Math, ...]:
        lines, textbook = step.case_for(self.values).derivation, step.formula.textbook
        if not textbook or not textbook.equation or step is self._as_built.step[step.name]:
            return lines
        numbers = {used: self.result(used, step.name) for used in step.inputs}
        return (
            *lines,
            typeset(step.bound(textbook.equation), lambda n: numbers.get(n, step.variable.symbol)),
        )

    def _conversions(self, step: str) -> list[list[Math]]:
        written = []
        for name, source, target in self._figures.units_of(step).conversions:
            if self.values[name] and not self.is_symbolic(name):
                given = self.given.get(name)
                number = given.number if isinstance(given, Quantity) else self._figures.quoted(name).text
                before, symbol = typeset_number(number, source), self.solution.variables[name].symbol
                sides = [symbol, *(times_factor(before, source, target) or [before]), self.result(name, step)]
                written.append(sides)
        return written

    def _equation_lines(self, step: Step, case: int) -> tuple[Math, ...]:
        """In symbols, with the numbers put in, and reduced."""
        expr, variables = step.cases[case].expression, self.solution.variables
        lines = [typeset(expr, lambda name: variables[name].symbol)]
        if not self._symbols:
            known = {name: self.result(name, step.name) for name in names_in(expr)}
            lines.append(typeset(expr, lambda name: known.get(name) or variables[name].symbol))
            first = self.solution.step[expr.text.split()[0]]
            reduced = self._system(first).reduced(first.inputs.index(step.name))
            row = self.values[step.name]
            # It must be more than a new order of terms, and less than the unknown's own step.
            is_solved = isinstance(row, tuple) and sum(map(bool, row[:-1])) == 1
            if not is_solved and Counter(reduced.children) != Counter(lines[-1].children):
                lines.append(reduced)
        return tuple(dict.fromkeys(lines))

    def _solving(self, step: Step) -> tuple[Prose, list[Math], list[Math]]:
        if self._symbols:
            is_alone = step.cases[0].expression.text == "1"
            return plain("Solve that equation." if is_alone else "Solve the equations together."), [], []
        system = self._system(step)
        return system.solving(
            system.unknowns.index(step.variable), lambda name: self._figures.at(name, step.name)
        )

    def _system(self, unknown: Step) -> System:
        variables = self.solution.variables
        equations = [variables[name] for name in unknown.inputs if isinstance(variables[name].type, Equation)]
        assert isinstance(equations[0].type, Equation)
        names = [name for name, _ in equations[0].type.unknowns]
        return System(
            [variables[name] for name in names],
            [self.unit(name, names[0]) for name in names],
            self._figures.units_of(names[0]).base,
            [row for each in equations if isinstance(row := self.values[each.name], tuple)],
            [each.label for each in equations],
            self._figures,
        )


@lru_cache(maxsize=4096)
def _in_symbols(solution: Solution, step: Step, case: int) -> tuple[Math, Expr | None]:
    """The formula, and the equation that it solves by trial, if it does."""
    expr = step.cases[case].expression
    symbols = {name: variable.symbol for name, variable in solution.variables.items()}
    root = next((node for node in walk(expr) if is_call(node, "solve")), None)
    return typeset(expr, lambda name: symbols.get(name, step.variable.symbol)), root


@lru_cache(maxsize=8192)
def _in_numbers(step: Step, case: int, put_in: tuple[tuple[str, Math], ...]) -> Math:
    return typeset(step.cases[case].expression, dict(put_in).__getitem__)
