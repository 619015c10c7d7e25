"""Expressions as fast float functions.

The function is assembled from syntax nodes. Names enter only as dictionary keys, so no text becomes code.
"""

import ast
import math
from collections.abc import Callable
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any, NoReturn

from pcrit.solver.dimensions import constant
from pcrit.solver.expression import Expr, Values
from pcrit.solver.functions import FUNCTIONS, equal, less
from pcrit.solver.linear import coefficients, next_unknown
from pcrit.solver.zeros import WITH_EXACT_ZEROS

Compiled = Callable[[Values], Any]
FAILURES = (ArithmeticError, ValueError, KeyError)
"""What a compiled function raises when its inputs are impossible or missing."""

_ARITHMETIC = {"+": ast.Add, "-": ast.Sub, "*": ast.Mult, "/": ast.Div}


def _fail() -> NoReturn:
    raise ValueError("no case applies")


_SCOPE: dict[str, Any] = {
    **FUNCTIONS,
    **WITH_EXACT_ZEROS,
    "less": less,
    "equal": equal,
    "pow": math.pow,
    "fail": _fail,
    "next_unknown": next_unknown,
}
_SCOPE["__builtins__"] = {}


def compile_expression(expr: Expr) -> Compiled:
    return compile_cases(((None, expr),))


@lru_cache(maxsize=8192)
def compile_cases(cases: tuple[tuple[Expr | None, Expr], ...], guard: Expr | None = None) -> Compiled:
    """The first expression whose condition holds; a ValueError if none does, or if `guard` is false."""
    body: ast.expr = _call("fail")
    for condition, expr in reversed(cases):
        body = _node(expr) if condition is None else ast.IfExp(_node(condition), _node(expr), body)
    if guard is not None:
        body = ast.IfExp(_node(guard), body, _call("fail"))
    module = compile(
        ast.fix_missing_locations(ast.Expression(_function("values", body))), "<formula>", "eval"
    )
    return FunctionType(next(item for item in module.co_consts if isinstance(item, CodeType)), _SCOPE)


def holds(condition: Expr, values: Values) -> bool:
    """False too when the condition cannot be worked out."""
    try:
        return bool(compile_expression(condition)(values))
    except FAILURES:
        return False


def _function(argument: str, body: ast.expr) -> ast.Lambda:
    return ast.Lambda(ast.arguments([], [ast.arg(argument)], None, [], [], None, []), body)


def _call(function: str, *args: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(function, ast.Load()), list(args), [])


def _not(condition: ast.expr) -> ast.expr:
    return ast.UnaryOp(ast.Not(), condition)


def _node(expr: Expr, unknown: str | None = None) -> ast.expr:
    if expr.op == "call" and expr.text == "solve":
        residual = _node(Expr("-", expr.args[1].args), expr.args[0].text)
        return _call("solve", _function("unknown", residual), _node(expr.args[2]), _node(expr.args[3]))
    if expr.op == "equation":
        return ast.Tuple(list(map(_node, coefficients(expr))), ast.Load())
    args = [_node(arg, unknown) for arg in expr.args]
    if expr.quantity is not None:
        value = ast.Constant(expr.quantity.value)
        return ast.BinOp(args[0], ast.Mult(), value) if args else value
    match expr.op:
        case "name" if expr.text == unknown:
            return ast.Name("unknown", ast.Load())
        case "name":
            return ast.Subscript(ast.Name("values", ast.Load()), ast.Constant(expr.text), ast.Load())
        case "solved":
            rows, known = args[: int(expr.text)], args[int(expr.text) :]
            return _call("next_unknown", ast.Tuple(rows, ast.Load()), ast.Tuple(known, ast.Load()))
        case "word":
            return ast.Constant(expr.text)
        case "pi":
            return ast.Constant(math.pi)
        case "neg":
            return ast.UnaryOp(ast.USub(), args[0])
        case "^":
            # With a fractional exponent, ** would turn a negative base into a complex number.
            exponent = constant(expr.args[1])
            whole = exponent is not None and exponent.denominator == 1
            return ast.BinOp(args[0], ast.Pow(), args[1]) if whole else _call("pow", *args)
        # Bisection needs the sign of the smallest residual.
        case "+" | "-" if unknown is None:
            return _call("plus", args[0], args[1] if expr.op == "+" else ast.UnaryOp(ast.USub(), args[1]))
        case "call":
            return _call(expr.text, *args)
        case "and" | "or":
            return ast.BoolOp(ast.And() if expr.op == "and" else ast.Or(), args)
        case "not":
            return _not(args[0])
        case "==" | "!=":
            return _call("equal", *args) if expr.op == "==" else _not(_call("equal", *args))
        case "<" | ">=":
            return _call("less", *args) if expr.op == "<" else _not(_call("less", *args))
        case ">" | "<=":
            return _call("less", *args[::-1]) if expr.op == ">" else _not(_call("less", *args[::-1]))
    return ast.BinOp(args[0], _ARITHMETIC[expr.op](), args[1])
