"""What lint reports."""

from dataclasses import dataclass
from typing import Literal

from pcrit.units.unit import UnitSystem


@dataclass(frozen=True, slots=True)
class Finding:
    """An error makes a template unfit to set. A warning makes it weaker than it could be."""

    severity: Literal["error", "warning"]
    key: str
    message: str
    seed: int | None = None
    units: UnitSystem | None = None

    def text(self, file: str) -> str:
        draw = [f"seed {self.seed}"] * (self.seed is not None) + [f"{self.units} units"] * bool(self.units)
        where = f" ({', '.join(draw)})" if draw else ""
        return ": ".join(filter(None, (file, self.severity, self.key, self.message))) + where
