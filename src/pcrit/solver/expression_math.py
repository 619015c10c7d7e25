"""Expressions as typeset mathematics, in the order that they were written."""

from collections.abc import Callable
from functools import lru_cache

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.solver.dimensions import constant
from pcrit.solver.expression import COMPARISONS, Expr
from pcrit.units.quantity import Quantity
from pcrit.units.unit import Unit

Leaf = Callable[[str], Math]
"""What to print for a name: its symbol, or its value."""

SIGNS = {"+": "+", "-": "−", "<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠"}
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
_TIMES = math.operator("×")


@lru_cache(maxsize=16384)
def typeset_number(number: str, unit: Unit) -> Math:
    """'2.20 × 10⁶' and its unit."""
    above, _, below = number.removeprefix("−").partition("/")
    digits, _, power = above.partition(" × 10")
    pieces = [math.operator("−")] if number.startswith("−") else []
    pieces.append(math.fraction(math.number(digits), math.number(below)) if below else math.number(digits))
    if power:
        pieces += [_TIMES, math.power(math.number("10"), math.number(power.translate(_LOWERED)))]
    if unit.text:
        pieces += [math.upright(unit.text)] if unit.text in "°%" else [math.SPACE, math.upright(unit.text)]
    return math.row(*pieces)


def typeset_quantity(quantity: Quantity) -> Math:
    return typeset_number(quantity.number, quantity.unit)


def typeset(expr: Expr, leaf: Leaf) -> Math:
    if expr.op == "number" and expr.quantity is not None:
        return typeset_quantity(expr.quantity)
    if expr.op in ("name", "unknown"):
        return leaf(expr.text)
    args = [typeset(arg, leaf) for arg in expr.args]
    match expr.op:
        case "pi":
            return math.symbol("π")
        case "word":
            return math.upright(expr.text)
        case "equation":
            return math.joined(args, "=")
        case "scaled":
            return args[0]
        case "neg":
            return math.row(math.operator("−"), _fenced(args[0]) if _is_sum(args[0]) else args[0])
        case "+" | "-":
            guarded = _is_sum(args[1]) if expr.op == "-" else _first(args[1]).kind == "operator"
            return math.row(args[0], math.operator(SIGNS[expr.op]), _fenced(args[1]) if guarded else args[1])
        case "*":
            return _product(*args)
        case "/":
            return math.fraction(*args)
        case "^":
            return _power(expr, *args)
        case "call":
            return _call(expr, args)
        case "and" if _chained(expr):
            return math.row(
                args[0], math.operator(SIGNS[expr.args[1].op]), typeset(expr.args[1].args[1], leaf)
            )
        case op if op in COMPARISONS:
            return math.joined(args, SIGNS[op])
    if expr.op == "and":
        args = [_fenced(arg) if side.op == "or" else arg for side, arg in zip(expr.args, args, strict=True)]
    word = math.row(math.SPACE, math.upright(expr.op), math.SPACE)
    return math.row(word, _fenced(args[0])) if expr.op == "not" else math.row(args[0], word, args[1])


def _chained(expr: Expr) -> bool:
    left, right = expr.args
    return left.op in COMPARISONS and right.op in COMPARISONS and left.args[1] == right.args[0]


def _items(node: Math) -> tuple[Math, ...]:
    return node.children if node.kind == "row" else (node,)


def _first(node: Math) -> Math:
    return _first(node.children[0]) if node.kind in ("row", "power") else node


def _is_sum(node: Math) -> bool:
    return any(item.kind == "operator" and item.text in "+−" for item in _items(node))


def _holds_brackets(node: Math) -> bool:
    return node.kind == "brackets" or any(map(_holds_brackets, node.children))


def _fenced(node: Math) -> Math:
    return math.brackets(node, "[]" if _holds_brackets(node) else "()")


def _is_numeric(node: Math) -> bool:
    """Whether it opens with digits, which cannot stand beside another factor without a sign."""
    opening = _first(node)
    if opening.kind in ("brackets", "fraction", "root"):
        return _is_numeric(opening.children[0])
    if opening.kind == "operator" and node.kind == "row":
        return _is_numeric(node.children[1])
    return opening.kind == "number"


def _product(left: Math, right: Math) -> Math:
    # A minus sign that opens a product needs no brackets: −ab.
    left = _fenced(left) if _is_sum(Math("row", "", _items(left)[1:])) else left
    right = _fenced(right) if _is_sum(right) else right
    ends_in_words = _items(left)[-1].kind == "text"
    beside_brackets = _first(right).kind == "brackets" and not ends_in_words and not _is_numeric(left)
    mixed_number = _first(right).kind == "fraction" and _items(left)[-1].kind == "number"
    beside_root = right.kind == "root" and not right.text and left.kind == "symbol"
    if (
        (_is_numeric(right) and not beside_brackets and not beside_root)
        or mixed_number
        or ends_in_words
        or left == math.number("1")
    ):
        return math.row(left, _TIMES, right)
    if _first(right).kind == "text":
        return math.row(left, math.SPACE, right)
    return math.row(left, right)


def _power(expr: Expr, base: Math, exponent: Math) -> Math:
    fixed = constant(expr.args[1])
    if fixed is not None and fixed.numerator == 1 and 2 <= fixed.denominator <= 4:
        return math.root(base, "" if fixed.denominator == 2 else str(fixed.denominator))
    if exponent.kind == "fraction":
        exponent = math.joined([_fenced(s) if s.kind == "row" else s for s in exponent.children], "/")
    return math.power(_fenced(base) if base.kind in ("row", "fraction", "power", "root") else base, exponent)


def _call(expr: Expr, args: list[Math]) -> Math:
    match expr.text:
        case "sqrt" | "cbrt":
            return math.root(args[0], "" if expr.text == "sqrt" else "3")
        case "abs":
            return math.brackets(args[0], "||")
        case "solve":
            return args[1]
        case "next_size" | "previous_size":
            words = "next size up from" if expr.text == "next_size" else "next size down from"
            return math.row(math.upright(words), math.SPACE, args[0])
    return math.row(math.upright(expr.text), _fenced(math.joined(args, ",")))
