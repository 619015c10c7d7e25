"""How near the key an answer must be."""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from pcrit.errors import PcritError, quoted
from pcrit.units.quantity import parse_quantity
from pcrit.units.rounding import round_figures
from pcrit.units.unit import NUMBER, Dimension, Unit

_FIGURES = re.compile(r"([1-9])\s*(?:sf|s\.f\.|(?:sig(?:nificant|\.)?[ -]?)?fig(?:ure)?s?\.?)", re.IGNORECASE)
# Keeps an answer that lies exactly on the limit from failing by float noise.
_NOISE = 1e-11


@dataclass(frozen=True, slots=True)
class Tolerance:
    kind: Literal["relative", "absolute", "figures"]
    amount: float
    """A share of the key, a distance in coherent SI, or a count of significant figures."""
    text: str
    dimension: Dimension = NUMBER
    least: "Tolerance | None" = None
    """A distance that is accepted even where the share is less, as it is near zero."""

    def suits(self, unit: Unit) -> bool:
        return self.kind != "absolute" or self.dimension == unit.dimension

    def suits_in_full(self, unit: Unit) -> bool:
        return self.suits(unit) and (self.least is None or self.least.suits(unit))

    def for_angle(self, period: float | None) -> "Tolerance":
        """−10.4° may be typed as 170°, so no share of the key is enough for a direction."""
        has_floor = self.least is not None and self.least.dimension == NUMBER
        is_open = period and self.kind == "relative" and not has_floor and self is not EXACT
        return replace(self, least=_DEGREE) if is_open else self

    def bounds(self, key: float, unit: Unit) -> tuple[float, float]:
        """The least and the greatest accepted value, in coherent SI. `unit` is the one the part shows."""
        if self.kind == "relative":
            least = self.least.amount if self.least and self.least.suits(unit) else 0.0
            reach = max(abs(key) * self.amount, least)
        elif self.kind == "absolute":
            reach = self.amount
        else:
            # Whatever rounds to the key's own figures, and whatever is as near as they can be.
            rounded = round_figures(key / unit.scale, int(self.amount))
            reach = 0.5 * 10.0 ** (rounded.adjusted() - self.amount + 1) * unit.scale if key else 0.0
            centre = float(rounded) * unit.scale
            return min(centre, key) - reach, max(centre, key) + reach
        return key - reach, key + reach

    def limits(self, key: float, unit: Unit) -> tuple[float, float]:
        """The bounds, widened to take in float noise."""
        low, high = self.bounds(key, unit)
        noise = max(abs(low), abs(high)) * _NOISE
        return low - noise, high + noise

    def accepts(self, value: float, key: float, unit: Unit) -> bool:
        low, high = self.limits(key, unit)
        return low <= value <= high


DEFAULT_TOLERANCE = Tolerance("relative", 0.02, "2%")
EXACT = Tolerance("relative", 1e-9, "exact")
_DEGREE = Tolerance("absolute", math.radians(1), "1°")


def parse_tolerance(text: str | Tolerance) -> Tolerance:
    """'2%', '0.5 kN', '2% or 0.5 kN', '3 sf' or 'exact'. One that is parsed already comes back as it is."""
    if isinstance(text, Tolerance):
        return text
    if not isinstance(text, str):
        raise PcritError(f'a tolerance must be text, such as "2%" or "0.5 kN", not {quoted(text)}.')
    return _parsed(text)


def as_tolerance(tolerance: str | Tolerance | None) -> Tolerance | None:
    """For an argument that may be left out."""
    return None if tolerance is None else parse_tolerance(tolerance)


@lru_cache(maxsize=256)
def _parsed(text: str) -> Tolerance:
    text = text.strip().removeprefix("±").strip()
    if text == EXACT.text:
        return EXACT
    if figures := _FIGURES.fullmatch(text):
        return Tolerance("figures", int(figures[1]), text)
    fix = (
        "Write a share ('2%'), a distance ('0.5 kN'), the wider of both ('2% or 0.5 kN'), "
        "significant figures ('3 sf') or 'exact'."
    )
    if len(halves := text.split(" or ")) == 2:
        by_kind = {each.kind: each for each in map(_parsed, halves) if each is not EXACT}
        if by_kind.keys() == {"relative", "absolute"}:
            return replace(by_kind["relative"], text=text, least=by_kind["absolute"])
    try:
        quantity = parse_quantity(text)
    except PcritError:
        raise PcritError(f"{quoted(text)} is not a tolerance. {fix}") from None
    if quantity.value < 0 or not math.isfinite(quantity.value):
        raise PcritError(f"the tolerance {quoted(text)} is negative. {fix}")
    if quantity.unit.symbol != "%":
        return Tolerance("absolute", quantity.value, text, quantity.unit.dimension)
    if quantity.value >= 1:
        raise PcritError(f"the tolerance {quoted(text)} would accept zero. Keep it under 100%.")
    return Tolerance("relative", quantity.value, text)
