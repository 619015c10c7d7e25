"""The values that one may work out on the way through a formula: a numerator, a term, a radius."""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, count
from typing import NamedTuple

from pcrit.grading.student_working.unit_words import is_angle
from pcrit.problems.problem import Problem
from pcrit.solver.dimensions import Stock
from pcrit.solver.expression import Expr
from pcrit.solver.float_compiler import FAILURES
from pcrit.solver.functions import FUNCTIONS
from pcrit.units.unit import LENGTH, NUMBER, Dimension

_MOST_FACTORS = 7
_MOST_SIZES = 40
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}


class Sized(NamedTuple):
    value: float
    dimension: Dimension
    names: frozenset[str] = frozenset()
    """Those that it is worked from."""


def formula_pieces(problem: Problem, sizes: Mapping[str, Sized]) -> list[Sized]:
    solution, values, found = problem.template.solution, problem.values, list[Sized]()
    for step in solution.steps:
        exprs = [step.case_for(values).expression] if step.name in values else []
        exprs += [step.bound(route) for route in step.formula.routes]
        exprs += [case.condition for case in step.cases if case.condition]
        exprs += [step.bound(step.formula.textbook.case.expression)] if step.formula.textbook else []
        for expr in exprs:
            _sized(expr, sizes, found)
    for name, variable in solution.variables.items():
        value, size = values.get(name), sizes.get(name)
        if isinstance(variable.type, Stock) and isinstance(value, tuple):
            found += [Sized(each, variable.type.dimension) for each in value[:_MOST_SIZES]]
        elif size and is_angle(variable.unit(problem.units)) and "twist" not in variable.label.lower():
            turned = [size.value + quarter * math.pi / 2 for quarter in range(-2, 3)]
            found += [size._replace(value=each) for angle in turned for each in (angle, 2 * angle)]
        elif size and size.dimension == LENGTH:
            found += [size._replace(value=size.value / 2), _power(size, 2)]
    return found + list(_running_sums(sizes))


def _running_sums(sizes: Mapping[str, Sized]) -> Iterator[Sized]:
    """L_2 + L_3 is a lever arm that nobody writes out."""
    for name, total in sizes.items():
        stem, _, number = name.rpartition("_")
        for later in count(int(number) + 1) if number.isdecimal() and total.dimension == LENGTH else ():
            if not (size := sizes.get(f"{stem}_{later}")):
                break
            yield (total := Sized(total.value + size.value, LENGTH, total.names | size.names))


def _flat(expr: Expr, ops: Sequence[str], sign: int = 1) -> Iterator[tuple[Expr, int]]:
    """The factors of a product, or the terms of a sum, each with its power or sign."""
    if expr.op not in ops:
        yield expr, sign
        return
    yield from _flat(expr.args[0], ops, sign)
    yield from _flat(expr.args[1], ops, sign if expr.op == ops[0] else -sign)


def _product(factors: Sequence[tuple[Sized, int]]) -> Sized:
    value, dimension, names = 1.0, NUMBER, frozenset[str]()
    for factor, power in factors:
        value, names = value * factor.value**power, names | factor.names
        dimension = dimension.times(factor.dimension if power > 0 else factor.dimension.power(-1))
    return Sized(value, dimension, names)


def _power(base: Sized, power: float) -> Sized:
    exact = int(power) if power == int(power) else Fraction(power).limit_denominator(24)
    return Sized(math.pow(base.value, power), base.dimension.power(exact), base.names)


def _sized(expr: Expr, sizes: Mapping[str, Sized], found: list[Sized]) -> Sized | None:
    """The expression's value, if it has one. Its pieces join `found`."""
    if not expr.args:
        number = expr.quantity and Sized(expr.quantity.value, expr.quantity.unit.dimension)
        return Sized(math.pi, NUMBER) if expr.op == "pi" else number or sizes.get(expr.text)
    ops = next((pair for pair in (("*", "/"), ("+", "-")) if expr.op in pair), None)
    flat = list(_flat(expr, ops)) if ops else [(arg, 1) for arg in expr.args]
    args = [(size, sign) for arg, sign in flat if (size := _sized(arg, sizes, found))]
    try:
        found += _pieces(expr, args) if len(args) == len(flat) else ()
    except (*FAILURES, TypeError):
        return None
    return found[-1] if len(args) == len(flat) else None


def _pieces(expr: Expr, args: list[tuple[Sized, int]]) -> list[Sized]:
    """The whole comes last."""
    first, numbers = args[0][0], [size.value for size, _ in args]
    names = frozenset[str]().union(*(size.names for size, _ in args))
    if expr.op in ("*", "/"):
        # A load over its effect: a stiffness, or a section modulus.
        loads = [
            at for at, (size, sign) in enumerate(args[:_MOST_FACTORS]) if size.dimension.force and sign > 0
        ]
        pairs = combinations([each for each in args[:_MOST_FACTORS] if each[0].names], 2)
        return [
            *(_product([(size, 1) for size, sign in args if sign == side]) for side in (1, -1)),
            *(
                _product([(a, way), (b, way * up * down)])
                for (a, up), (b, down) in pairs
                for way in {1, up * down}
            ),
            *(_product([(size, -sign) for size, sign in args[:at] + args[at + 1 :]]) for at in loads),
            _product(args),
        ]
    if expr.op in ("+", "-"):
        terms = [size.value * sign for size, sign in args]
        return [Sized(sum(terms[:end]), first.dimension, names) for end in range(2, len(args) + 1)]
    if expr.op == "^" or expr.text in _ROOTS:
        return [_power(first, _ROOTS.get(expr.text, numbers[-1]))]
    if expr.op == "neg":
        return [first._replace(value=-first.value)]
    keeps_dimension = expr.text in ("abs", "min", "max")
    return [Sized(FUNCTIONS[expr.text](*numbers), first.dimension if keeps_dimension else NUMBER, names)]
