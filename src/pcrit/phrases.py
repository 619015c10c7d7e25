"""Scores, counts and lists, as they are written."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache


def hundredths(number: float | Fraction) -> float:
    """Halves go up, as they do on paper."""
    return round(float(number) + 1e-9, 2)


def number_text(number: float | Fraction) -> str:
    """A score to at most two decimals."""
    return _number_text(float(number))


@lru_cache(maxsize=1024)
def _number_text(number: float) -> str:
    return f"{hundredths(number):.2f}".rstrip("0").rstrip(".")


def json_number(score: Fraction) -> int | float:
    return score.numerator if score.denominator == 1 else float(score)


def counted(number: int | Fraction, noun: str) -> str:
    """'1 point', '2.5 points', '10,000 students'."""
    digits = f"{number:,}" if isinstance(number, int) else number_text(number)
    return f"{digits} {noun}{'' if number == 1 else 's'}"


def listing(items: Sequence[str], most: int = 8) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more


def with_and(items: Sequence[str]) -> str:
    """'A, B and C'."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
