"""Buckled shapes: solutions of y⁗ + k²y″ = 0 on a column of length 1, from base to top."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

End = Literal["pinned", "fixed", "free", "guided", "sprung", "sprung-swaying"]

_SEARCH_STEP = 0.1
_SEARCH_LIMIT = 80.0


class Restraint(NamedTuple):
    """How a column is held. `K` is set only where an end is sprung, and fixes the spring's stiffness."""

    base: End
    top: End
    braces: tuple[float, ...] = ()
    K: float | None = None


@dataclass(frozen=True, slots=True)
class Mode:
    """y = a + bx + c sin kx + d cos kx, plus a term for each brace's reaction. Its peak is 1."""

    k: float
    braces: tuple[float, ...]
    weights: tuple[float, ...]

    def __call__(self, x: float) -> float:
        return sum(w * term for w, term in zip(self.weights, _terms(self.k, self.braces, x)[0], strict=True))


@lru_cache(maxsize=256)
def buckling_mode(restraint: Restraint, number: int = 1) -> Mode:
    if restraint.K is not None:
        return _normalised(_sprung_mode(restraint, math.pi / restraint.K))
    k = _eigenvalue(restraint, number)
    return _normalised(Mode(k, restraint.braces, _null_vector(_conditions(restraint, k))))


def _sprung_mode(restraint: Restraint, k: float) -> Mode:
    if restraint.base == "fixed":
        return Mode(k, (), (1, 0, 0, -1))
    if restraint.top == "free":
        return Mode(k, (), (math.sin(k), 0, math.cos(k), -math.sin(k)))
    return Mode(k, (), (-math.cos(k / 2), 0, math.sin(k / 2), math.cos(k / 2)))


def _normalised(mode: Mode) -> Mode:
    samples = [mode(step / 200) for step in range(201)]
    peak = max(map(abs, samples))
    # Equal lobes tie, so the sign follows the first large one and not the rounding of the machine.
    sign = math.copysign(1, next(y for y in samples if abs(y) > 0.9 * peak))
    return Mode(mode.k, mode.braces, tuple(sign * weight / peak for weight in mode.weights))


def _terms(k: float, braces: tuple[float, ...], x: float) -> tuple[list[float], ...]:
    """Each term's deflection, slope, moment and shear at x; the last three to a common factor."""
    sin, cos = math.sin(k * x), math.cos(k * x)
    beyond = [k * max(x - brace, 0) for brace in braces]
    return (
        [1, x, sin, cos, *(s - math.sin(s) for s in beyond)],
        [0, 1 / k, cos, -sin, *(1 - math.cos(s) for s in beyond)],
        [0, 0, -sin, -cos, *(math.sin(s) for s in beyond)],
        [0, 1 / k, 0, 0, *(float(s > 0) for s in beyond)],
    )


_DEFLECTION, _SLOPE, _MOMENT, _SHEAR = range(4)
_VANISHING = {
    "pinned": (_DEFLECTION, _MOMENT),
    "fixed": (_DEFLECTION, _SLOPE),
    "free": (_MOMENT, _SHEAR),
    "guided": (_SLOPE, _SHEAR),
}


def _conditions(restraint: Restraint, k: float) -> list[list[float]]:
    base, top = _terms(k, restraint.braces, 0), _terms(k, restraint.braces, 1)
    return [
        *(base[which] for which in _VANISHING[restraint.base]),
        *(_terms(k, restraint.braces, brace)[_DEFLECTION] for brace in restraint.braces),
        *(top[which] for which in _VANISHING[restraint.top]),
    ]


def _eigenvalue(restraint: Restraint, number: int) -> float:
    def positive(k: float) -> bool:
        return _determinant(_conditions(restraint, k)) > 0

    low = 1.0  # below the least of all, a cantilever's π/2
    sign = positive(low)
    while low < _SEARCH_LIMIT:
        if positive(low + _SEARCH_STEP) != sign:
            number -= 1
            if number == 0:
                break
            sign = not sign
        low += _SEARCH_STEP
    high = low + _SEARCH_STEP
    for _ in range(36):
        middle = (low + high) / 2
        low, high = (middle, high) if positive(middle) == sign else (low, middle)
    return low


def _determinant(matrix: list[list[float]]) -> float:
    rows, product = list(matrix), 1.0
    while rows:
        index = max(range(len(rows)), key=lambda n: abs(rows[n][0]))
        pivot, *rest = rows.pop(index)
        if pivot == 0:
            return 0.0
        product *= -pivot if index % 2 else pivot
        rows = [
            [mine - row[0] / pivot * its for mine, its in zip(row[1:], rest, strict=True)] for row in rows
        ]
    return product


def _null_vector(matrix: list[list[float]]) -> tuple[float, ...]:
    """Any row's cofactors solve a singular system; the largest set is the most accurate."""

    def cofactors(left_out: int) -> tuple[float, ...]:
        rows = matrix[:left_out] + matrix[left_out + 1 :]
        return tuple(
            (-1) ** n * _determinant([row[:n] + row[n + 1 :] for row in rows]) for n in range(len(matrix))
        )

    return max(map(cofactors, range(len(matrix))), key=lambda vector: math.hypot(*vector))
