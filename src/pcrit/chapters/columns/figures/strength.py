"""Each method's failure stress against slenderness, from the formulas that solutions use."""

from functools import cache
from typing import NamedTuple

from pcrit.chapters.columns.theory import FORMULAS
from pcrit.solver.expression import Values
from pcrit.solver.step import Step

_PERRY = ("perry_factor", "reduction_factor", "reduced_stress")
_RELATIVE = ("elastic_stress", "relative_slenderness")
_CODE = (*_RELATIVE, "imperfection_factor", "code_imperfection", *_PERRY)
# A load here acts on a unit area, and so is a stress.
_CHAINS = {
    "euler": ("euler_stress",),
    "johnson": ("johnson_transition", "regime", "failure_stress"),
    "rankine": ("rankine_load",),
    "secant": ("euler_stress", "load_from_stress", "first_yield_load"),
    "perry": (*_RELATIVE, "robertson_imperfection", *_PERRY),
    "aisc360": ("elastic_stress", "aisc_stress"),
    "ec3": _CODE,
    "is800": _CODE,
}
METHODS = tuple(_CHAINS)


class Strength(NamedTuple):
    """A method and its constants, in coherent SI. `short` is the yield strength, or Rankine's σ_c."""

    method: str
    E: float
    short: float = 0.0
    a_R: float = 0.0
    e_ratio: float = 0.0
    curve: str = ""
    is_proportional: bool = False
    """Whether `short` is the proportional limit, past which Euler's curve merely stops holding."""

    def stress(self, slenderness: float) -> float:
        values: Values = {
            **self._asdict(),
            "sigma_y": self.short,
            "sigma_c": self.short,
            "A": 1.0,
            "slenderness": slenderness,
        }
        for step in _steps(self.method):
            values[step.name] = result = step.run(values)
        return float(result)


@cache
def _steps(method: str) -> tuple[Step, ...]:
    return tuple(Step.of(FORMULAS[name]) for name in _CHAINS[method])
