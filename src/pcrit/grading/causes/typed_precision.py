"""How strongly a typed number points to a value: by how many figures it has, and how exactly they match."""

import re
from dataclasses import dataclass
from math import erf, exp, floor, isclose, log, log10, sqrt

from pcrit.answers import Reading

# How far a student's arithmetic strays, as the spread of its relative error, and the share who stray so.
_WORK = ((0.00003, 0.5), (0.0006, 0.2), (0.003, 0.3))
# How far an answer with no cause lies from the key, as the spread of the logarithm of their ratio.
_STRAYS = ((0.04, 0.05), (0.7, 0.4), (2.5, 0.45), (10.0, 0.1))
_FEWER_FIGURES = 0.1
"""The share who stop at two figures, beside those who give three."""
_ROUND_GUESSES = {1: 0.02, 2: 0.2}
"""The share of stray answers that have so few figures, beside those that have three."""
_ROUND_PROBLEM = 2.0
"""Where the key is a round number, so is most of what comes of getting it wrong."""
_MOST_FIGURES = 5
# All sorts of slips leave a simple multiple of the key. Each is here with the share that lands on it.
_MULTIPLES = ((2, 0.008), (4, 0.005), (3, 0.003), (1.5, 0.003), (8, 0.002), (16, 0.002))
_DIGITS = re.compile(r"[0-9][0-9 \u2009\u202f\u00a0]*(?:\.[0-9 \u2009\u202f\u00a0]+)?")


@dataclass(frozen=True, slots=True)
class Typed:
    value: float
    """In coherent SI. Never zero."""
    figures: int
    place: float
    """A unit in its first figure, as a share of it."""

    @classmethod
    def of(cls, value: float, scale: float = 1.0, figures: int | None = None) -> "Typed":
        """`scale` is that of the unit that it was typed in."""
        shown = abs(value / scale)
        least = len(f"{shown:.9e}".partition("e")[0].replace(".", "").rstrip("0"))
        return cls(
            value, min(max(figures or 0, least), _MOST_FIGURES), 10 ** floor(log10(shown) + 1e-9) / shown
        )

    @classmethod
    def read(cls, value: float, reading: Reading) -> "Typed":
        """Zeros after a decimal point count as figures."""
        digits = _DIGITS.search(reading.read_as)
        written = re.sub(r"\D", "", digits[0]).lstrip("0") if digits and "." in digits[0] else ""
        return cls.of(value, reading.unit.scale, len(written))

    def _width(self, figures: int) -> float:
        return self.place * 10.0 ** (1 - figures)

    @property
    def rounding(self) -> float:
        """How far rounding to its figures can have moved it, as a share of it."""
        return self._width(max(self.figures, 2)) / 2

    @property
    def reach(self) -> float:
        """No value further off than this share gives it."""
        return self.rounding + 0.012

    def chance_from(self, landing: float) -> float:
        """That one whose method gives `landing` types this."""
        off = abs(landing / self.value - 1)
        chance = _within(off, self._width(max(self.figures, 3)) / 2)
        return chance + _FEWER_FIGURES * _within(off, self._width(2) / 2) if self.figures < 3 else chance

    def chance_anyway(self, key: float) -> float:
        """That one who guesses, or errs in some other way, types this."""
        apart = abs(log(abs(self.value / key))) if key else 1.0
        density = sum(share * exp(-apart / spread) / (2 * spread) for spread, share in _STRAYS)
        width = self._width(max(self.figures, 3))
        width += sum(self._width(n) * share for n, share in _ROUND_GUESSES.items() if self.figures <= n)
        if self.figures < 3 and key and _is_round(key / self.value / self.place):
            width *= _ROUND_PROBLEM
        simple = sum(
            share * self.chance_from(landing)
            for multiple, share in _MULTIPLES
            for landing in (key * multiple, key / multiple)
            if abs(landing / self.value - 1) < self.reach
        )
        return simple + max(density, 1e-4) * width * (0.4 if self.value * key < 0 else 1)


def _is_round(number: float) -> bool:
    return isclose(number, float(f"{number:.3g}"), rel_tol=1e-9)


def _within(off: float, half_width: float) -> float:
    """The chance that work which should land `off` from a number rounds to it."""
    half_width *= 1.0001
    return sum(
        share * (erf((half_width - off) / spread / sqrt(2)) + erf((half_width + off) / spread / sqrt(2))) / 2
        for spread, share in _WORK
    )
