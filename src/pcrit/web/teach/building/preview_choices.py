"""Which draw of a problem a preview shows."""

from collections.abc import Mapping
from dataclasses import dataclass

from pcrit.units.unit import UnitSystem


@dataclass(frozen=True)
class PreviewChoices:
    draw: int
    units: UnitSystem

    @classmethod
    def of(cls, values: Mapping[str, str]) -> "PreviewChoices":
        draw = values.get("draw", "")
        number = int(draw) if draw.isascii() and draw.isdigit() and len(draw) < 7 else 0
        return cls(number, "us" if values.get("units") == "us" else "si")
