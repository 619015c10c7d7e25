"""The named quantities of stress and strain at a point."""

from dataclasses import replace
from math import pi

from pcrit.chapters.stress_strain.variables import VARIABLES as BASIC
from pcrit.notation.symbols import symbol_for
from pcrit.solver.formula import Variable
from pcrit.templates.variables import number, numbers, signed


def _along_axes(family: str, label: str, si: str, us: str) -> list[Variable]:
    """sigma_xx is printed as σ_x."""
    named = ((number(f"{family}_{axis * 2}", f"{label} along {axis}", si, us), axis) for axis in "xyz")
    return signed(replace(variable, symbol=symbol_for(f"{family}_{axis}")) for variable, axis in named)


def _direction(name: str, label: str, period: float | None) -> Variable:
    return replace(number(name, label, "deg"), sign="any", period=period)


_SIZES = numbers(
    "MPa",
    "ksi",
    R="Radius of Mohr's circle",
    tau_max="Greatest in-plane shear stress",
    tau_abs="Absolute greatest shear stress",
    sigma_vm="Von Mises stress",
    sigma_Tr="Tresca stress",
)
VARIABLES = BASIC.extended(
    *_along_axes("sigma", "Normal stress", "MPa", "ksi"),
    *_along_axes("epsilon", "Strain", "µε", "µε"),
    *signed(numbers("MPa", "ksi", tau_xy="Shear stress", sigma_avg="Centre of Mohr's circle")),
    *signed(numbers("MPa", "ksi", sigma_1="Greater principal stress", sigma_2="Lesser principal stress")),
    *signed(numbers("MPa", "ksi", sigma_t="Normal stress along the plane")),
    *(replace(variable, sign="non-negative") for variable in _SIZES),
    _direction("theta_0", "One principal direction", None),
    _direction("theta_p", "Direction of the greater principal stress", pi),
    _direction("theta_s", "Direction of the greatest shear", pi / 2),
    *signed(numbers("µε", "µε", gamma_xy="Shear strain", epsilon_avg="Centre of the circle of strain")),
    *signed(numbers("µε", "µε", epsilon_1="Greater principal strain", epsilon_2="Lesser principal strain")),
    *signed(numbers("µε", "µε", epsilon_a="Gauge a", epsilon_b="Gauge b", epsilon_c="Gauge c")),
    *signed(numbers("µε", "µε", epsilon_n="Strain along the line", epsilon_v="Volumetric strain")),
    replace(number("R_epsilon", "Radius of the circle of strain", "µε"), sign="non-negative"),
)
formula = VARIABLES.formula
