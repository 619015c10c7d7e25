"""The functions that an expression may call, as floats."""

import math
from collections.abc import Callable
from typing import Any

# Floats this close are one number: a slenderness of exactly 120 must not fall on either side by noise.
SAME = 1e-12


def less(left: float, right: float) -> bool:
    return left < right and right - left > SAME * abs(right)


def equal(left: float | str, right: float | str) -> bool:
    if isinstance(left, str) or isinstance(right, str):
        return left == right
    return math.isclose(left, right, rel_tol=SAME)


def next_size(needed: float, stock: tuple[float, ...]) -> float:
    """The smallest size that is big enough. Raises ValueError when none is."""
    least = needed - SAME * abs(needed)
    return min([size for size in stock if size >= least])


def previous_size(needed: float, stock: tuple[float, ...]) -> float:
    most = needed + SAME * abs(needed)
    return max([size for size in stock if size <= most])


def find_root(residual: Callable[[float], float], low: float, high: float) -> float:
    """Bisection, strictly inside the bounds, since a formula is often singular at them."""
    margin = (high - low) * 1e-12
    low, high = low + margin, high - margin
    rising = residual(low) < 0
    if rising == (residual(high) < 0):
        raise ValueError("no root lies between the bounds")
    for _ in range(64):
        middle = (low + high) / 2
        if (residual(middle) < 0) == rising:
            low = middle
        else:
            high = middle
    return (low + high) / 2


# Templates may already use these words as names, so they are functions only before a bracket.
UNRESERVED: dict[str, Callable[[float], float]] = {
    "csc": lambda angle: 1 / math.sin(angle),
    "cot": lambda angle: 1 / math.tan(angle),
    **{name: getattr(math, name) for name in ("sinh", "cosh", "tanh", "asinh", "acosh", "atanh")},
}
OF_PURE_NUMBERS: dict[str, Callable[[float], float]] = {
    **UNRESERVED,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "sec": lambda angle: 1 / math.cos(angle),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "floor": lambda value: float(math.floor(value + SAME * abs(value))),
    "ceil": lambda value: float(math.ceil(value - SAME * abs(value))),
}
STOCK_PICKS = ("next_size", "previous_size")
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **OF_PURE_NUMBERS,
    # Adding zero turns −0.0, which would give −π, into 0.0.
    "atan2": lambda up, across: math.atan2(up + 0.0, across + 0.0),
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "abs": abs,
    "min": min,
    "max": max,
    "next_size": next_size,
    "previous_size": previous_size,
    "solve": find_root,
}
ARGUMENT_COUNTS = dict.fromkeys(FUNCTIONS, range(1, 2)) | {
    "atan2": range(2, 3),
    "min": range(2, 25),
    "max": range(2, 25),
    "next_size": range(2, 3),
    "previous_size": range(2, 3),
    "solve": range(4, 5),
}
