"""Sums and functions that give an exact zero where floats would leave only noise."""

import math
from collections.abc import Callable

NOISE = 1e-10
"""A sum that is a smaller share of its terms than this is zero. Earlier steps add noise too."""


def plus(left: float, right: float) -> float:
    total = left + right
    return 0.0 if abs(total) < NOISE * abs(left) else total


def _periodic(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda angle: 0.0 if abs(value := function(angle)) < NOISE * min(abs(angle), 100) else value


def _zero_at_one(function: Callable[[float], float]) -> Callable[[float], float]:
    return lambda value: function(value) if plus(value, -1.0) else 0.0


WITH_EXACT_ZEROS: dict[str, Callable[..., float]] = {
    "plus": plus,
    **{name: _periodic(getattr(math, name)) for name in ("sin", "cos", "tan")},
    "acos": _zero_at_one(math.acos),
    "ln": _zero_at_one(math.log),
    "log10": _zero_at_one(math.log10),
}
