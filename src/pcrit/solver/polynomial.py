"""A value of a solved chain as a polynomial in one given, such as the distance along a beam."""

from functools import reduce
from itertools import zip_longest

from pcrit.errors import PcritError
from pcrit.solver.dimensions import constant
from pcrit.solver.expression import Expr, Values, name, names_in
from pcrit.solver.float_compiler import compile_expression
from pcrit.solver.solution import Solution
from pcrit.solver.zeros import plus

Coefficients = list[float]
"""From the constant upwards, in coherent SI."""


def polynomial(solution: Solution, values: Values, result: str, position: str) -> Coefficients:
    """Raises PcritError where the result is no polynomial."""

    def of(expr: Expr) -> Coefficients:
        if not any(position in solution.upstream[each] for each in names_in(expr)):
            return [compile_expression(expr)(values)]
        if expr.op == "name":
            return (
                [0.0, 1.0]
                if expr.text == position
                else of(solution.step[expr.text].case_for(values).expression)
            )
        left, right = of(expr.args[0]), of(expr.args[1]) if expr.args[1:] else [-1.0]
        power = constant(expr.args[-1])
        match expr.op:
            case "+" | "-":
                return _sum(left, right if expr.op == "+" else _product(right, [-1.0]))
            case "*" | "neg":
                return _product(left, right)
            case "/" if len(right) == 1:
                return _product(left, [1 / right[0]])
            case "^" if power is not None and power.denominator == 1 and power >= 0:
                return reduce(_product, [left] * power.numerator, [1.0])
        raise PcritError(
            f"{result} must be a polynomial in {position}, since the other givens are numbers. "
            "Rewrite it, or make them symbols too."
        )

    return of(name(result))


def _sum(left: Coefficients, right: Coefficients) -> Coefficients:
    return [plus(a, b) for a, b in zip_longest(left, right, fillvalue=0.0)]


def _product(left: Coefficients, right: Coefficients) -> Coefficients:
    return reduce(_sum, ([0.0] * power + [a * b for b in right] for power, a in enumerate(left)))
