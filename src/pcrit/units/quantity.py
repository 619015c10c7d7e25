"""A number with its unit, and the text that a person sees."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from pcrit.errors import PcritError, quoted
from pcrit.units.rounding import write_decimal, write_number
from pcrit.units.unit import Unit, coherent_unit, parse_unit

_WRITTEN = re.compile(
    r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2}(?!\d))?)(?:/([1-9]\d*))?\s*(?:\*\s*(?=[A-Za-z]))?(\D.*)?",
    re.ASCII,
)
MAX_WRITTEN_LENGTH = 60


@dataclass(frozen=True, slots=True)
class Quantity:
    """`value` is in coherent SI at full precision; `number` is what is printed, in `unit`."""

    value: float
    unit: Unit
    number: str
    exact: Fraction | None = None
    """The value in coherent SI, where `number` states it exactly, as it does for a given."""

    @classmethod
    def rounded(cls, value: float, unit: Unit, figures: int = 3) -> "Quantity":
        return cls(value, unit, write_number(value / unit.scale, figures))

    @classmethod
    def of(cls, number: Decimal, unit: Unit) -> "Quantity":
        exact = Fraction(number) * unit.factor
        return cls(float(exact), unit, write_decimal(number), exact)

    @property
    def text(self) -> str:
        """'62.0 kN'."""
        return with_unit(self.number, self.unit)

    @property
    def source(self) -> str:
        """Plain text that `parse_quantity` turns back into this quantity."""
        digits, _, power = self.number.partition(" × 10")
        exponent = "e" + power.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")) if power else ""
        return f"{digits.replace(' ', '').replace('−', '-')}{exponent} {self.unit.symbol}".rstrip()

    def to_json(self) -> dict[str, object]:
        return {"value": self.value, "unit": coherent_unit(self.unit.dimension).symbol, "text": self.text}


def with_unit(number: str, unit: Unit) -> str:
    return f"{number}{unit.text}" if unit.text in ("", "°", "%") else f"{number} {unit.text}"


@lru_cache(maxsize=8192)
def parse_quantity(text: str) -> Quantity:
    """A quantity as an author writes it, kept exact: '40 mm', '2.2e6 mm^4', '1/1600'.

    What students type goes through `pcrit.answers`, which forgives far more.
    """
    match = _WRITTEN.fullmatch(text.strip()) if len(text) <= MAX_WRITTEN_LENGTH else None
    if match is None or (match[3] or "").startswith((",", ".")) or (match[3] or "").strip() == "1":
        raise PcritError(f"{quoted(text)} is not a quantity. Write a number and its unit, such as '2.5 m'.")
    number, unit = Decimal(match[1]), parse_unit(match[3] or "")
    if match[2] is None:
        return Quantity.of(number, unit)
    exact = Fraction(number) / int(match[2]) * unit.factor
    return Quantity(float(exact), unit, f"{write_decimal(number)}/{match[2]}", exact)
