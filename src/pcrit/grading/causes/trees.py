"""An expression taken apart as people see it, into terms and factors, and put together again."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache, reduce

from pcrit.solver.expression import Expr, is_call
from pcrit.units.quantity import Quantity
from pcrit.units.unit import NUMBER, ONE, Dimension, Unit

Signed = tuple[Expr, int]
"""A term with its sign, or a factor with 1 above the line and −1 below it."""
Put = Callable[[Expr], Expr]
"""The whole expression, with something else in one place."""


@cache
def number(value: Fraction | int) -> Expr:
    return Expr("number", quantity=Quantity(float(value), ONE, str(value), Fraction(value)))


def scaled(expr: Expr, factor: float, dimension: Dimension = NUMBER) -> Expr:
    return Expr("scaled", (expr,), quantity=Quantity(factor, Unit("", "", Fraction(1), dimension), ""))


def power(base: Expr, exponent: Fraction | int) -> Expr:
    return base if exponent == 1 else Expr("^", (base, number(exponent)))


def terms(expr: Expr, sign: int = 1) -> list[Signed]:
    """A bracket that follows a sign stays one term."""
    if expr.op in ("+", "-"):
        return [*terms(expr.args[0], sign), (expr.args[1], sign if expr.op == "+" else -sign)]
    return [(expr.args[0], -sign)] if expr.op == "neg" else [(expr, sign)]


def total(signed: Sequence[Signed]) -> Expr:
    if not signed:
        return number(0)
    first = signed[0][0] if signed[0][1] > 0 else Expr("neg", (signed[0][0],))
    return reduce(
        lambda so_far, each: Expr("+" if each[1] > 0 else "-", (so_far, each[0])), signed[1:], first
    )


def factors(expr: Expr, side: int = 1) -> list[Signed]:
    if expr.op in ("*", "/"):
        return factors(expr.args[0], side) + factors(expr.args[1], side if expr.op == "*" else -side)
    return [(expr, side)]


def product(signed: Sequence[Signed]) -> Expr:
    above, below = ([each for each, side in signed if side == wanted] for wanted in (1, -1))
    top = reduce(_times, above) if above else number(1)
    return Expr("/", (top, reduce(_times, below))) if below else top


def _times(left: Expr, right: Expr) -> Expr:
    return Expr("*", (left, right))


def places(expr: Expr, put: Put = lambda new: new, parent: str = "") -> Iterator[tuple[Expr, Put, str]]:
    """Each node that a student writes, how to replace it, and its parent's operator."""
    yield expr, put, parent
    if expr.op == "solved":
        return
    for index, arg in enumerate(expr.args):
        is_exponent, is_bound = expr.op == "^" and index == 1, is_call(expr, "solve") and index != 1
        if not (is_exponent or is_bound):
            yield from places(arg, _inside(expr, index, put), expr.op)


def _inside(expr: Expr, index: int, put: Put) -> Put:
    return lambda new: put(expr._replace(args=(*expr.args[:index], new, *expr.args[index + 1 :])))


def everywhere(expr: Expr, change: Callable[[Expr], Expr | None]) -> Expr:
    """With each node replaced for which `change` has something."""
    return change(expr) or expr._replace(args=tuple(everywhere(arg, change) for arg in expr.args))


def binding(pattern: Expr, expr: Expr) -> dict[str, Expr] | None:
    """What each name of the pattern stands for, if the expression has its shape."""
    found: dict[str, Expr] = {}

    def fits(mine: Expr, its: Expr) -> bool:
        if mine.op == "name":
            return found.setdefault(mine.text, its) == its
        if mine.quantity and its.quantity:
            return mine.op == its.op and mine.quantity.value == its.quantity.value
        is_alike = (mine.op, mine.text, len(mine.args)) == (its.op, its.text, len(its.args))
        return is_alike and all(map(fits, mine.args, its.args))

    return found if fits(pattern, expr) else None
