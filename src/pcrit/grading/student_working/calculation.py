"""A student's arithmetic as a tree: its value, and the value that one leaf needs for a wanted result."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from pcrit.solver.functions import FUNCTIONS
from pcrit.units.unit import Unit

CIRCULAR = ("sin", "cos", "tan", "sec", "csc", "cot")
INVERSE_CIRCULAR = ("asin", "acos", "atan", "atan2")
_FUNCTIONS: dict[str, Callable[..., float]] = FUNCTIONS | {
    "fourth_root": lambda value: math.pow(value, 0.25),
    "macaulay": lambda value: max(value, 0.0),
    "radians": math.radians,
    "degrees": math.degrees,
    "hypot": math.hypot,
}
_UNDONE_BY: dict[str, Callable[[float], float]] = {
    "sqrt": lambda value: value**2,
    "cbrt": lambda value: value**3,
    "fourth_root": lambda value: value**4,
    "sec": lambda value: math.acos(1 / value),
    "ln": math.exp,
    "exp": math.log,
    "abs": abs,
    **{name: FUNCTIONS[f"a{name}"] for name in CIRCULAR[:3]},
    **{f"a{name}": FUNCTIONS[name] for name in CIRCULAR[:3]},
}
_FAILURES = (ArithmeticError, ValueError, KeyError, TypeError)


class Node(NamedTuple):
    """`op` is + - * / ^, 'neg', 'call', 'unit', or a leaf: 'number', 'symbol' or 'fixed' (π, an exponent)."""

    op: str
    args: tuple["Node", ...] = ()
    text: str = ""
    value: float = 0.0
    """For a call: the radians in one of its units of angle."""
    rounding: float = 0.0
    """Half a unit in the last place that was written."""
    unit: Unit | None = None


def walk(node: Node) -> Iterator[Node]:
    yield node
    for arg in node.args:
        yield from walk(arg)


def symbols_in(node: Node) -> list[str]:
    return list(dict.fromkeys(each.text for each in walk(node) if each.op == "symbol"))


def literal_in(node: Node) -> Node | None:
    """The number, if the tree is only a number with its sign and unit."""
    while node.op in ("neg", "unit"):
        node = node.args[0]
    return node if node.op == "number" else None


def _value(node: Node, values: Mapping[str, float], in_si: bool) -> float:
    op, args = node.op, node.args
    if not args:
        return node.value if op == "fixed" else values[node.text]
    first = _value(args[0], values, in_si)
    if op == "call":
        rest = [_value(arg, values, in_si) for arg in args[1:]]
        result = _FUNCTIONS[node.text](first * node.value if node.text in CIRCULAR else first, *rest)
        return result / node.value if node.text in INVERSE_CIRCULAR else result
    if len(args) == 1:
        return -first if op == "neg" else first * _scale(node, in_si)
    second = _value(args[1], values, in_si)
    if op in "*/":
        return first * second if op == "*" else first / second
    return math.pow(first, second) if op == "^" else first + second if op == "+" else first - second


def _scale(node: Node, in_si: bool) -> float:
    return node.unit.scale if in_si and node.unit and node.unit.symbol != "deg" else 1.0


def value_of(node: Node, values: Mapping[str, float], in_si: bool = False) -> float:
    """NaN where it has none. Units count only `in_si`."""
    try:
        value = _value(node, values, in_si)
    except _FAILURES:
        return math.nan
    return value if abs(value) < 1e60 else math.nan


def _places(node: Node, leaf: str) -> int:
    return sum(each.text == leaf and each.op in ("number", "symbol") for each in walk(node))


def _peeled(node: Node, leaf: str, wanted: float, values: Mapping[str, float], in_si: bool) -> float:
    """Undoes each operation, from the top down to a leaf that stands in one place."""
    while node.args:
        is_first = bool(_places(node.args[0], leaf))
        if node.op == "call":
            wanted = _UNDONE_BY[node.text](wanted * node.value if node.text in INVERSE_CIRCULAR else wanted)
            wanted /= node.value if node.text in CIRCULAR else 1
        elif len(node.args) == 1:
            wanted = -wanted if node.op == "neg" else wanted / _scale(node, in_si)
        else:
            wanted = _undone(node.op, wanted, _value(node.args[is_first], values, in_si), is_first)
        node = node.args[not is_first]
    return wanted


def _undone(op: str, wanted: float, other: float, is_first: bool) -> float:
    match op:
        case "+":
            return wanted - other
        case "-":
            return wanted + other if is_first else other - wanted
        case "*":
            return wanted / other
        case "/":
            return wanted * other if is_first else other / wanted
    if not is_first:
        return math.log(wanted, other)
    return -math.pow(-wanted, 1 / other) if wanted < 0 and other % 2 == 1 else math.pow(wanted, 1 / other)


def _secant(residual: Callable[[float], float], start: float) -> float:
    old, new = start, start * 1.05 or 1.0
    before, after = residual(old), residual(new)
    for _ in range(14):
        old, new = new, new - after * (new - old) / (after - before)
        if abs(new - old) <= 1e-7 * abs(new):
            return new
        before, after = after, residual(new)
    return math.nan


def needed(node: Node, leaf: str, wanted: float, values: Mapping[str, float], in_si: bool = False) -> float:
    """What the leaf must be for the tree to have the wanted value. NaN if nothing near will do."""
    try:
        if _places(node, leaf) == 1:
            return _peeled(node, leaf, wanted, values, in_si)
        return _secant(lambda x: _value(node, {**values, leaf: x}, in_si) - wanted, values.get(leaf, 1.0))
    except _FAILURES:
        return math.nan


def roots(node: Node, unknown: str, values: Mapping[str, float], in_si: bool = False) -> list[float]:
    """Where the tree is zero: the one root of a simple equation, or else those above zero."""
    if _places(node, unknown) == 1:
        found = [needed(node, unknown, 0.0, values, in_si)]
    else:
        grid = [10 ** (power / 3) for power in range(-15, 27)]
        signs = [value_of(node, {**values, unknown: x}, in_si) for x in grid]
        starts = [x * 1.5 for x, low, high in zip(grid, signs, signs[1:], strict=False) if low * high <= 0]
        found = [needed(node, unknown, 0.0, {**values, unknown: x}, in_si) for x in starts[:3] or [1.0]]
    return [root for root in found if abs(root) < 1e60]


@dataclass(frozen=True)
class Calculation:
    """One way to read a side, with a number for every leaf. With an `unknown`, its result is that root."""

    node: Node
    symbols: Mapping[str, float] = field(default_factory=dict)
    in_si: bool = False
    unknown: str | None = None

    @cached_property
    def numbers(self) -> dict[str, Node]:
        return {each.text: each for each in walk(self.node) if each.op == "number"}

    @cached_property
    def leaves(self) -> dict[str, float]:
        return {text: each.value for text, each in self.numbers.items()} | dict(self.symbols)

    @cached_property
    def result(self) -> float:
        return self.leaves[self.unknown] if self.unknown else value_of(self.node, self.leaves, self.in_si)

    def result_with(self, ratios: Mapping[str, float]) -> float:
        """With some leaves multiplied."""
        if not ratios:
            return self.result
        values = {leaf: value * ratios.get(leaf, 1.0) for leaf, value in self.leaves.items()}
        if self.unknown:
            return needed(self.node, self.unknown, 0.0, values, self.in_si)
        return value_of(self.node, values, self.in_si)

    def leaf_for(self, leaf: str, result: float, ratios: Mapping[str, float]) -> float:
        values = {each: value * ratios.get(each, 1.0) for each, value in self.leaves.items()}
        if self.unknown:
            return needed(self.node, leaf, 0.0, values | {self.unknown: result}, self.in_si)
        return needed(self.node, leaf, result, values, self.in_si)

    @cached_property
    def rounding(self) -> float:
        """How far the rounding of its numbers can move the result."""
        if literal := literal_in(self.node):
            return literal.rounding * abs(self.result / literal.value) if literal.value else 0.0
        return self.rounding_of(self.numbers)

    def rounding_of(self, leaves: Collection[str]) -> float:
        moved = (
            abs(self.result_with({text: 1 + min(node.rounding / node.value, 0.005)}) - self.result)
            for text, node in self.numbers.items()
            if text in leaves and not (node.value.is_integer() and node.value < 100)
        )
        return sum(each for each in moved if not math.isnan(each))
