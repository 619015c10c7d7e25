"""Any member worked step by step, by the chapter that has the method."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pcrit.errors import PcritError, quoted, require_type, suggest
from pcrit.figures.figure import Figure
from pcrit.figures.values import Shown
from pcrit.problems.json_output import check_json, step_json
from pcrit.problems.write_up.writeup import ClosingCheck, WorkedStep
from pcrit.templates.chapter import chapters
from pcrit.units.quantity import Quantity
from pcrit.units.unit import UNIT_SYSTEMS, UnitSystem


@dataclass(frozen=True, slots=True)
class Solved:
    method: str
    title: str
    units: UnitSystem
    given: tuple[Shown, ...]
    values: Mapping[str, Quantity]
    """Every number, given or found."""
    findings: Mapping[str, str]
    """Results that are words."""
    answers: tuple[Shown, ...]
    """The few results that the method is used for."""
    exact: Mapping[str, str]
    """'2π³ kN', for each result that has a short exact form."""
    steps: tuple[WorkedStep, ...]
    checks: tuple[ClosingCheck, ...]
    warnings: tuple[str, ...]
    plot: Figure | None
    no_plot: str = "this method has no plot."
    """Why there is none, where there is none."""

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


SolvedColumn = Solved
"""The name that released programs import."""
METHODS = {name: chapter for chapter in chapters() for name in chapter.methods}


def solve(
    method: str,
    inputs: Mapping[str, str | float],
    find: str | None = None,
    *,
    units: UnitSystem | None = None,
) -> Solved:
    """Work a member: `solve("euler", {"I": "1e6 mm^4", "L": "2.5 m", "K": 1, "E": "200 GPa"})`.

    `find` names a size or length to be found. Results are quoted in `units`, or else in the system of
    the inputs. Unknown, missing, conflicting or impossible inputs raise PcritError.
    """
    require_type(method, str, "method", 'text, such as "euler"')
    require_type(inputs, Mapping, "inputs", 'a dict, such as {"L": "2 m"}')
    require_type(find, str | None, "find", 'a name, such as "d"')
    for name in inputs:
        require_type(name, str, "inputs", "keyed by text")
    if method not in METHODS:
        raise PcritError(f"{quoted(method)} is not a method. {suggest(method, METHODS)}")
    if units not in (None, *UNIT_SYSTEMS):
        raise PcritError(f"{quoted(units)} is not a system of units. Choose from: si, us.")
    solved: Solved = METHODS[method].load("solve", "solve")(method, inputs, find, units)
    return solved
