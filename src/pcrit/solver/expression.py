"""An expression as it was written. SymPy, floats, dimensions and typesetting all derive from this tree."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pcrit.units.quantity import Quantity

Value = float | str | tuple[float, ...]
"""A number in coherent SI, a word such as 'fixed-free', a list of stock sizes, or an equation's row."""
Values = dict[str, Value]

ORDERINGS = ("<", "<=", ">", ">=")
COMPARISONS = (*ORDERINGS, "==", "!=")
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==", "and": "or", "or": "and"}


class Expr(NamedTuple):
    """`op` is an operator, 'neg', 'not', 'call', 'scaled', or a leaf: 'number', 'name', 'word', 'pi'.

    'scaled' multiplies by `quantity` without showing it: the units that a mistaken formula loses.
    'equation' has two sides, in which each name of its `text` is the leaf 'unknown'.
    'solved' is the next unknown, from `text` equations and then the unknowns found so far.
    """

    op: str
    args: tuple["Expr", ...] = ()
    text: str = ""
    quantity: Quantity | None = None


def name(text: str) -> Expr:
    return Expr("name", text=text)


def is_call(expr: Expr, function: str) -> bool:
    return expr.op == "call" and expr.text == function


def walk(expr: Expr) -> Iterator[Expr]:
    yield expr
    for arg in expr.args:
        yield from walk(arg)


def names_in(*exprs: Expr | None) -> tuple[str, ...]:
    """The names that the expressions read, in order. The unknown of a `solve` is not one."""
    found: dict[str, None] = {}
    for expr in filter(None, exprs):
        if expr.op == "name":
            found[expr.text] = None
        if is_call(expr, "solve"):
            found.update((inner, None) for inner in names_in(expr.args[1]) if inner != expr.args[0].text)
        found.update(dict.fromkeys(names_in(*expr.args[2 if is_call(expr, "solve") else 0 :])))
    return tuple(found)


def substitute(expr: Expr, replacements: Mapping[str, Expr]) -> Expr:
    if expr.op == "name":
        return replacements.get(expr.text, expr)
    inner = (
        {**replacements, expr.args[0].text: _unknown(expr, replacements)} if is_call(expr, "solve") else None
    )
    args = (substitute(arg, inner if inner and i < 2 else replacements) for i, arg in enumerate(expr.args))
    return expr._replace(args=tuple(args))


def _unknown(solve: Expr, replacements: Mapping[str, Expr]) -> Expr:
    """The unknown of a `solve` may be renamed, but never replaced, nor confused with a name that comes in."""
    unknown = solve.args[0]
    others = (replacements.get(n, name(n)) for n in names_in(solve.args[1]) if n != unknown.text)
    taken = names_in(*others)
    renamed = replacements.get(unknown.text, unknown)
    text = renamed.text if renamed.op == "name" else unknown.text
    while text in taken:
        text += "_0"
    return name(text)


def both(first: Expr | None, second: Expr | None) -> Expr | None:
    return Expr("and", (first, second)) if first and second else first or second


def negated(condition: Expr) -> Expr:
    if condition.op == "not":
        return condition.args[0]
    args = condition.args if condition.op in COMPARISONS else tuple(map(negated, condition.args))
    return Expr(_OPPOSITES[condition.op], args)
