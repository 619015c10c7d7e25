"""Expressions in SymPy, and exact results: rationals, roots and π. Import this late: SymPy is slow."""

import operator
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from math import prod
from typing import Any

import sympy

from pcrit.errors import PcritError
from pcrit.solver.expression import Expr, Values
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import compile_expression
from pcrit.solver.formula import Variable
from pcrit.solver.functions import STOCK_PICKS, UNRESERVED
from pcrit.solver.linear import coefficients
from pcrit.solver.solution import Solution
from pcrit.solver.textbook_order import in_textbook_order
from pcrit.units.quantity import Quantity

Exact = Any
"""A SymPy expression."""

_OPERATORS: dict[str, Callable[..., Exact]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "<": sympy.Lt,
    "<=": sympy.Le,
    ">": sympy.Gt,
    ">=": sympy.Ge,
    "==": sympy.Eq,
    "!=": sympy.Ne,
    "and": sympy.And,
    "or": sympy.Or,
    "not": sympy.Not,
}
_FUNCTIONS: dict[str, Callable[..., Exact]] = {
    **{name: getattr(sympy, name) for name in "sin cos tan sec asin acos atan exp floor sqrt".split()},  # noqa: SIM905
    **{name: getattr(sympy, name) for name in UNRESERVED},
    "cbrt": lambda value: sympy.real_root(value, 3),
    "atan2": lambda up, across: sympy.atan2(up, across) if up != 0 or across != 0 else sympy.S.Zero,
    "ln": sympy.log,
    "log10": lambda value: sympy.log(value, 10),
    "ceil": sympy.ceiling,
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
}
# Past these sizes an exact form says nothing, and a chain of powers would take for ever to expand.
_MAX_BITS = 256
_MAX_NODES = 120
_MAX_TERMS = 24


def rational(value: Fraction) -> Exact:
    return sympy.Rational(value.numerator, value.denominator)


def exact_of(quantity: Quantity) -> Exact:
    if quantity.exact is None:
        return sympy.Float(quantity.value)
    if quantity.unit.symbol == "deg":
        return rational(quantity.exact / quantity.unit.factor) * sympy.pi / 180
    return rational(quantity.exact)


def symbol(name: str) -> Exact:
    return sympy.Symbol(name, positive=True)


def to_sympy(expr: Expr, known: Mapping[str, Exact] | None = None, floats: Values | None = None) -> Exact:
    """The expression with `known` put in. `floats` settles what algebra cannot: picks and roots."""
    known = known or {}
    if expr.op == "name":
        return known[expr.text] if expr.text in known else symbol(expr.text)
    if expr.op in ("word", "pi"):
        return sympy.pi if expr.op == "pi" else sympy.Symbol(repr(expr.text))
    if floats is not None and expr.op == "call":
        if expr.text == "solve":
            return sympy.Float(compile_expression(expr)(floats))
        if expr.text in STOCK_PICKS:
            picked = compile_expression(expr)(floats)
            return min(known[expr.args[1].text], key=lambda size: abs(float(size) - picked))
        if expr.text in ("min", "max"):
            pick = min if expr.text == "min" else max
            return to_sympy(pick(expr.args, key=lambda arg: compile_expression(arg)(floats)), known, floats)
    if expr.op == "equation":
        return tuple(to_sympy(term, known, floats) for term in coefficients(expr))
    args = [to_sympy(arg, known, floats) for arg in expr.args]
    if expr.op == "solved":
        rows, place = sympy.Matrix(args[: int(expr.text)]), len(args) - int(expr.text)
        # Cramer's rule divides only once, so it needs no test of whether a pivot is zero.
        swapped = rows[:, :place].row_join(-rows[:, -1]).row_join(rows[:, place + 1 : -1])
        return swapped.det(method="berkowitz") / rows[:, :-1].det(method="berkowitz")
    if expr.quantity is not None:
        return sympy.Mul(exact_of(expr.quantity), *args)
    if expr.op == "call":
        return (_FUNCTIONS.get(expr.text) or sympy.Function(expr.text))(*args)
    if expr.op == "^" and not _manageable(*args):
        args = [arg.evalf() for arg in args]
    return _OPERATORS[expr.op](*args)


def _manageable(base: Exact, exponent: Exact = sympy.S.One) -> bool:
    for count, node in enumerate(sympy.preorder_traversal(base)):
        if count > _MAX_NODES or (node.is_Rational and max(abs(node.p), node.q).bit_length() > _MAX_BITS):
            return False
    return not exponent.is_Rational or max(abs(exponent.p), exponent.q) <= 24


def solve_exactly(
    solution: Solution,
    given: Mapping[str, Quantity | str | tuple[Quantity, ...]],
    floats: Values,
    symbols: Collection[str] = (),
) -> dict[str, Exact]:
    """Every number of a solved chain in coherent SI. Givens named in `symbols` stay symbols."""
    known: dict[str, Exact] = {}
    for name, value in given.items():
        if isinstance(value, Quantity):
            known[name] = symbol(name) if name in symbols else exact_of(value)
        elif isinstance(value, tuple):
            known[name] = tuple(map(exact_of, value))
    for step in solution.steps:
        number = floats.get(step.name)
        if isinstance(number, tuple):
            known[step.name] = to_sympy(step.case_for(floats).expression, known, floats)
        elif step.name not in known and isinstance(number, float):
            result = to_sympy(step.case_for(floats).expression, known, floats)
            if result.free_symbols and not _manageable(result):
                raise PcritError(
                    f"{step.name} is too long to write in symbols. Give more of the givens as numbers."
                )
            known[step.name] = result if _manageable(result) else sympy.Float(number)
    return known


def _terms(value: Exact) -> int:
    """At most how many terms it has when multiplied out, which factoring does first."""
    counts = [_terms(arg) for arg in value.args]
    if value.is_Pow and value.exp.is_Rational:
        return min(counts[0] ** min(abs(int(value.exp.p)), 32), 10**9)
    return sum(counts) if value.is_Add else prod(counts)


def from_sympy(value: Exact, variables: Mapping[str, Variable] | None = None) -> Expr:
    """A SymPy result as an expression that can be typeset. Raises PcritError when it is too long for one."""
    if value.free_symbols and _terms(value) <= _MAX_TERMS:
        if variables and (ordered := in_textbook_order(value, variables)):
            return ordered
        value = sympy.factor(value)
        share, rest = value.as_coeff_Mul()
        if share.is_Rational and share.q == 10:
            return Expr("*", (parse(repr(share.p / 10)), from_sympy(rest)))
        if (
            share.is_Rational
            and min(share.p, share.q) > 16
            and 10**4 % share.p == 0
            and rest.as_numer_denom()[1] != 1
        ):
            # A textbook writes 1/(0.49 L²), and not 100/(49 L²).
            above, below = map(from_sympy, rest.as_numer_denom())
            return Expr("/", (above, Expr("*", (parse(repr(share.q / share.p)), below))))
    value = value.replace(sympy.log, sympy.Function("ln")).replace(sympy.Abs, sympy.Function("abs"))
    # SymPy prints Euler's number as E, which would be read back as a name.
    return parse(sympy.sstr(value.xreplace({sympy.E: sympy.Symbol("exp(1)")})))
