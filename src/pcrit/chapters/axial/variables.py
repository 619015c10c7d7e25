"""The named quantities of bars under axial load."""

from dataclasses import replace

from pcrit.chapters.stress_strain.variables import VARIABLES as BASIC
from pcrit.templates.variables import number, numbers, signed

VARIABLES = BASIC.extended(
    *signed(numbers("°C", "°F", Delta_T="Change of temperature")),
    *signed(numbers("mm", "in", delta_T="Thermal change of length", delta_0="Free movement", u="Movement")),
    *signed(numbers("kN", "kip", R="Reaction")),
    replace(number("gap", "Gap", "mm", "in", letter="g"), sign="non-negative"),
    replace(number("sigma_max", "Greatest stress", "MPa", "ksi"), sign="non-negative"),
    number("sigma_nom", "Nominal stress", "MPa", "ksi"),
    number("f", "Flexibility", "mm/kN", "in/kip"),
    number("k", "Stiffness", "kN/mm", "kip/in"),
    number("K_t", "Stress concentration factor"),
    number("unit_weight", "Weight per volume", "kN/m^3", "lbf/ft^3", letter="γ"),
)
formula = VARIABLES.formula
