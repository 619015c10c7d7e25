"""The named quantities of torsion."""

from dataclasses import replace

from pcrit.chapters.stress_strain.variables import VARIABLES as BASIC
from pcrit.templates.variables import number, numbers, signed

VARIABLES = BASIC.extended(
    *signed(numbers("N*m", "kip*in", T="Torque", R="Reaction")),
    *signed(numbers("deg", "deg", phi="Angle of twist")),
    *signed([number("power", "Power", "kW", "hp", letter="P")]),
    *numbers("mm^4", "in^4", J="Polar second moment of area"),
    *numbers("mm", "in", r="Radius"),
    *numbers("mm^2", "in^2", A_m="Area inside the middle of the wall"),
    replace(number("tau_max", "Greatest shear stress", "MPa", "ksi"), sign="non-negative"),
    number("phi_allow", "Allowable twist", "deg"),
    number("speed", "Speed", "rpm", letter="n"),
    number("frequency", "Turns a second", "Hz", letter="f"),
    number("omega", "Angular speed", "rad/s"),
    number("f", "Flexibility", "rad/N/m", "rad/kip/in"),
)
formula = VARIABLES.formula
