"""What an expression yields: a quantity of some dimension, a word, a list of sizes, or a truth."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from pcrit.errors import PcritError, quoted, suggest
from pcrit.solver.expression import COMPARISONS, ORDERINGS, Expr, name
from pcrit.solver.functions import OF_PURE_NUMBERS, STOCK_PICKS
from pcrit.units.unit import NUMBER, Dimension

MAX_POWER = 24


@dataclass(frozen=True)
class Word:
    """One of a few words; any word when `among` is empty."""

    among: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Stock:
    dimension: Dimension


@dataclass(frozen=True)
class Truth:
    pass


@dataclass(frozen=True)
class Equation:
    unknowns: tuple[tuple[str, Dimension], ...]


Type = Dimension | Word | Stock | Truth | Equation


def describe(kind: Type) -> str:
    if isinstance(kind, Dimension):
        whole = all(Fraction(power).denominator == 1 for power in kind)
        return kind.describe() if whole else "a fractional power of a unit"
    return {Word: "a word", Stock: "a list of sizes", Truth: "a condition", Equation: "an equation"}[
        type(kind)
    ]


def alike(first: Type, second: Type) -> bool:
    return first == second or (isinstance(first, Word) and isinstance(second, Word))


def require_condition(expr: Expr, types: Mapping[str, Type]) -> None:
    if not isinstance(kind := type_of(expr, types), Truth):
        raise PcritError(f"it is {describe(kind)}, but a comparison such as 'a < b' is needed.")


def type_of(expr: Expr, types: Mapping[str, Type]) -> Type:
    """Raises PcritError for an unknown name, or where dimensions clash."""
    match expr.op:
        case "equation":
            _common(expr.args, types, "equate")
            return Equation(tuple((each, dimension_of(name(each), types)) for each in expr.text.split()))
        case "name" | "unknown":
            if expr.text not in types:
                raise PcritError(f"nothing is named {quoted(expr.text)}. {suggest(expr.text, types)}")
            return types[expr.text]
        case "word":
            return Word(frozenset({expr.text}))
        case "and" | "or" | "not":
            for arg in expr.args:
                require_condition(arg, types)
            return Truth()
        case op if op in COMPARISONS:
            _check_comparison(expr, types)
            return Truth()
    return dimension_of(expr, types)


def dimension_of(expr: Expr, types: Mapping[str, Type]) -> Dimension:
    if expr.quantity is not None:
        own = expr.quantity.unit.dimension
        return own.times(dimension_of(expr.args[0], types)) if expr.args else own
    match expr.op:
        case "solved":
            system = types[expr.args[0].text]
            assert isinstance(system, Equation)
            return system.unknowns[len(expr.args) - int(expr.text)][1]
        case "pi":
            return NUMBER
        case "neg" | "+" | "-":
            return _common(expr.args, types, "add or subtract")
        case "*":
            return dimension_of(expr.args[0], types).times(dimension_of(expr.args[1], types))
        case "/":
            return dimension_of(expr.args[0], types).over(dimension_of(expr.args[1], types))
        case "^":
            return _of_power(expr, types)
        case "call":
            return _of_call(expr, types)
    if not isinstance(kind := type_of(expr, types), Dimension):
        raise PcritError(f"{quoted(expr.text or expr.op)} is {describe(kind)}, where a number is needed.")
    return kind


def constant(expr: Expr) -> Fraction | None:
    """The value of a plain number or fraction."""
    if expr.op == "number" and expr.quantity is not None:
        return expr.quantity.exact
    parts = [constant(arg) for arg in expr.args]
    if expr.op == "neg" and parts[0] is not None:
        return -parts[0]
    if expr.op == "/" and parts[0] is not None and parts[1]:
        return parts[0] / parts[1]
    return None


def _common(args: tuple[Expr, ...], types: Mapping[str, Type], verb: str) -> Dimension:
    """The dimension that all share. A bare zero suits any."""
    found = [dimension_of(arg, types) for arg in args if constant(arg) != 0] or [NUMBER]
    for other in found:
        if other != found[0]:
            raise PcritError(f"dimensions clash: cannot {verb} {describe(found[0])} and {describe(other)}.")
    return found[0]


def _check_comparison(expr: Expr, types: Mapping[str, Type]) -> None:
    left, right = (type_of(arg, types) for arg in expr.args)
    if not (isinstance(left, Word) and isinstance(right, Word)) or expr.op in ORDERINGS:
        _common(expr.args, types, "compare")
        return
    for side, known in ((expr.args[0], right.among), (expr.args[1], left.among)):
        if side.op == "word" and known and side.text not in known:
            raise PcritError(
                f"the word {quoted(side.text)} never occurs. {suggest(side.text, sorted(known))}"
            )


def _of_power(expr: Expr, types: Mapping[str, Type]) -> Dimension:
    base, exponent = dimension_of(expr.args[0], types), constant(expr.args[1])
    if dimension_of(expr.args[1], types) != NUMBER:
        raise PcritError("dimensions clash: an exponent must be a pure number.")
    if exponent is not None and (abs(exponent) > MAX_POWER or exponent.denominator > 1000 * MAX_POWER):
        raise PcritError(f"an exponent may be at most {MAX_POWER}, with at most four decimals.")
    if base != NUMBER and exponent is None:
        raise PcritError(f"dimensions clash: {describe(base)} can only be raised to a fixed power.")
    return base.power(exponent or 0)


def _of_call(expr: Expr, types: Mapping[str, Type]) -> Dimension:
    function, args = expr.text, expr.args
    if function == "solve":
        unknown = _common(args[2:], types, "solve between")
        _check_comparison(args[1], {**types, args[0].text: unknown})
        return unknown
    if function in STOCK_PICKS:
        size = dimension_of(args[0], types)
        if type_of(args[1], types) != Stock(size):
            raise PcritError(
                f"{function} needs a list of sizes, each {describe(size)}, as its second argument."
            )
        return size
    inner = _common(args, types, f"take the {function} of")
    if function == "atan2":
        return NUMBER
    if function in OF_PURE_NUMBERS and inner != NUMBER:
        raise PcritError(f"dimensions clash: {function} needs a pure number, not {describe(inner)}.")
    return inner.power({"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}.get(function, 1))
