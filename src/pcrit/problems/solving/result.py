"""A solved column."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pcrit.problems.reporting import check_json, step_json
from pcrit.problems.writeup import ClosingCheck, Figure, Shown, WorkedStep
from pcrit.quantities.quantity import Quantity
from pcrit.quantities.units import UnitSystem


@dataclass(frozen=True, slots=True)
class SolvedColumn:
    method: str
    title: str
    units: UnitSystem
    given: tuple[Shown, ...]
    values: Mapping[str, Quantity]
    """Every number, given or found. I, r, L_e and slenderness are about the axis that governs."""
    findings: Mapping[str, str]
    """Results that are words: `axis` and `regime`."""
    answers: tuple[Shown, ...]
    """The few results that the method is used for."""
    exact: Mapping[str, str]
    """'2π³ kN', for each result that has a short exact form."""
    steps: tuple[WorkedStep, ...]
    checks: tuple[ClosingCheck, ...]
    warnings: tuple[str, ...]
    plot: Figure | None
    """Critical stress against slenderness, where the inputs are enough to draw it."""

    def to_json(self) -> dict[str, Any]:
        return {
            "method": self.method,
            "units": self.units,
            "values": {name: quantity.to_json() for name, quantity in self.values.items()},
            "exact": dict(self.exact),
            "findings": dict(self.findings),
            "steps": list(map(step_json, self.steps)),
            "checks": list(map(check_json, self.checks)),
            "warnings": list(self.warnings),
        }
