"""The trials by which a root is found by hand: round values on either side of it, then a line between two."""

from collections.abc import Callable, Iterator
from math import floor, isclose, log10
from typing import NamedTuple

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.problems.write_up.display_precision import WORKING_FIGURES, Printed, printed
from pcrit.solver.dimensions import dimension_of
from pcrit.solver.expression import Expr, Values, names_in
from pcrit.solver.expression_math import typeset, typeset_number
from pcrit.solver.float_compiler import FAILURES, compile_expression
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step
from pcrit.units.unit import ONE, Unit, UnitSystem, answer_unit

Sides = Callable[[float], tuple[float, float] | None]
"""Both sides of the equation at a trial value, in coherent SI. None where it cannot be tried."""


class Trial(NamedTuple):
    tried: Printed
    left: Printed
    right: Printed


def trials(root: float, unit: Unit, sides: Sides, outcome_unit: Unit) -> list[Trial]:
    """With one figure, then two, and a third if a straight line between the nearest would miss the root."""
    found: list[Trial] = []
    for figures in (1, 2, 3) if root else ():
        place = 10.0 ** (floor(log10(abs(root / unit.scale))) + 1 - figures)
        for up in (0, 1):
            tried = _rounded((floor(root / unit.scale / place) + up) * place * unit.scale, unit)
            is_new = not isclose(tried.value, root) and all(tried != each.tried for each in found)
            if is_new and (both := sides(tried.value)):
                found.append(Trial(tried, *(_rounded(side, outcome_unit) for side in both)))
        if figures > 1 and _closing_pair(found, root):
            break
    return found


def written_trials(
    found: list[Trial], root: float, symbol: Math, outcome: Math | None = None
) -> Iterator[Math]:
    """'P = 500 kN gives 271.0 MPa < 350 MPa'. `outcome` names the left side."""
    for tried, left, right in found:
        sign = "≈" if left.value == right.value else "<" if left.value < right.value else ">"
        reached = math.joined([outcome, _amount(left)], "=") if outcome else _amount(left)
        guess = math.joined([symbol, _amount(tried)], "=")
        yield math.row(guess, math.SPACE, _word("gives"), math.joined([reached, _amount(right)], sign))
    if pair := _closing_pair(found, root):
        low, high = pair
        share = math.fraction(_difference(low.right, low.left), _difference(high.left, low.left))
        gap = _rounded(high.tried.value - low.tried.value, low.tried.unit)
        between = math.row(_amount(low.tried), math.operator("+"), _amount(gap), math.operator("×"), share)
        yield math.row(_word("Interpolate:"), math.joined([symbol, between], "≈"))


def trial_lines(
    root: Expr,
    step: Step,
    solution: Solution,
    values: Values,
    system: UnitSystem,
    units: tuple[Unit, Unit],
    put_in: Callable[[str], Math],
) -> Iterator[Math]:
    """`root` is the call of `solve` that gives the step, and `units` are those it is quoted and worked in."""
    unknown, equation, *bounds = root.args
    result, (low, high) = values[step.name], (compile_expression(bound)(values) for bound in bounds)
    assert isinstance(result, float)

    def sides(tried: float) -> tuple[float, float] | None:
        try:
            left, right = (compile_expression(side)(values | {unknown.text: tried}) for side in equation.args)
        except FAILURES:
            return None
        return (left, right) if low < tried < high else None

    types = {**solution.types, unknown.text: step.variable.type}
    found = trials(result, units[0], sides, answer_unit(dimension_of(equation.args[0], types), system))
    if found and equation.args[0].args and unknown.text in names_in(equation.args[0]):
        # The first is written out, to show how the others are made.
        tried = _amount(_rounded(found[0].tried.value, units[1]))
        numbers = typeset(equation.args[0], lambda name: tried if name == unknown.text else put_in(name))
        yield math.row(_word("First trial:"), math.joined([numbers, _amount(found[0].left)], "="))
    yield from written_trials(found, result, step.variable.symbol)


def _closing_pair(found: list[Trial], root: float) -> tuple[Trial, Trial] | None:
    """The nearest trial on each side, if a line between their printed results meets the root."""
    ordered = sorted(found, key=lambda each: each.tried.value)
    below = [each for each in ordered if each.tried.value < root]
    if not 0 < len(below) < len(ordered):
        return None
    low, high = below[-1], ordered[len(below)]
    if low.right != high.right or low.left.value == high.left.value:
        return None
    share = (low.right.value - low.left.value) / (high.left.value - low.left.value)
    between = low.tried.value + share * (high.tried.value - low.tried.value)
    return (low, high) if isclose(between, root, rel_tol=1e-3) else None


def _difference(first: Printed, second: Printed) -> Math:
    taken = typeset_number(second.text, ONE)
    return math.joined(
        [typeset_number(first.text, ONE), math.brackets(taken) if second.value < 0 else taken], "−"
    )


def _word(text: str) -> Math:
    return math.row(math.upright(text), math.SPACE)


def _rounded(value: float, unit: Unit) -> Printed:
    return printed(value, unit, WORKING_FIGURES)


def _amount(number: Printed) -> Math:
    return typeset_number(number.text, number.unit)
