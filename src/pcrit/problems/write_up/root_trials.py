"""The trials by which a root is found by hand: round values on either side of it, closing in."""

from collections.abc import Iterator
from math import floor, log10

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.problems.write_up.display_precision import WORKING_FIGURES, printed
from pcrit.solver.dimensions import dimension_of
from pcrit.solver.expression import Expr, Values
from pcrit.solver.expression_math import typeset_number
from pcrit.solver.float_compiler import FAILURES, compile_expression
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step
from pcrit.units.unit import Unit, UnitSystem, answer_unit


def trial_lines(
    root: Expr, step: Step, solution: Solution, values: Values, system: UnitSystem, unit: Unit
) -> Iterator[Math]:
    """'P = 500 kN gives 271.0 MPa < 350 MPa', where `root` is the call of `solve` that gives the step."""
    unknown, equation, *bounds = root.args
    result, (low, high) = values[step.name], (compile_expression(bound)(values) for bound in bounds)
    assert isinstance(result, float)
    types = {**solution.types, unknown.text: step.variable.type}
    shown = answer_unit(dimension_of(equation.args[0], types), system)
    for tried in dict.fromkeys(each * unit.scale for each in _round_neighbours(result / unit.scale)):
        try:
            left, right = (compile_expression(side)(values | {unknown.text: tried}) for side in equation.args)
        except FAILURES:
            continue
        if low < tried < high and tried != result:
            guess = math.joined([step.variable.symbol, _amount(tried, unit)], "=")
            outcome = math.joined([_amount(left, shown), _amount(right, shown)], "<" if left < right else ">")
            yield math.row(guess, math.SPACE, math.upright("gives"), math.SPACE, outcome)


def _round_neighbours(number: float) -> Iterator[float]:
    """Those on each side with one figure, and then with two."""
    for figures in (1, 2) if number else ():
        place = 10.0 ** (floor(log10(abs(number))) + 1 - figures)
        yield from (round((floor(number / place) + up) * place, 12) for up in (0, 1))


def _amount(value: float, unit: Unit) -> Math:
    return typeset_number(printed(value, unit, WORKING_FIGURES).text, unit)
