"""The named quantities of bent beams."""

from dataclasses import replace

from pcrit.chapters.bending.variables import VARIABLES as BENDING
from pcrit.notation.math import row, symbol
from pcrit.notation.symbols import symbol_for
from pcrit.templates.variables import number, numbers, signed

_EI = (symbol("E"), symbol("I"))
VARIABLES = BENDING.extended(
    *numbers("kN*m^2", "kip*ft^2", EI="Flexural rigidity"),
    *signed(numbers("mm", "in", v="Deflection", delta="Deflection")),
    *signed(numbers("rad", "rad", theta="Slope")),
    *signed(numbers("kN*m^2", "kip*ft^2", C_1="Constant of the slope", kink="Jump in the slope, times EI")),
    *signed(numbers("kN*m^3", "kip*ft^3", C_2="Constant of the deflection")),
    *signed(
        [replace(number("EIv", "Deflection times EI", "kN*m^3", "kip*ft^3"), symbol=row(*_EI, symbol("v")))]
    ),
    *signed(
        [replace(number("EItheta", "Slope times EI", "kN*m^2", "kip*ft^2"), symbol=row(*_EI, symbol("θ")))]
    ),
    *numbers("mm", "in", delta_allow="Allowable deflection"),
    *numbers("mm^4", "in^4", I_req="Second moment needed"),
    replace(
        number("deflection_max", "Greatest deflection", "mm", "in"),
        sign="non-negative",
        symbol=symbol_for("delta_max"),
    ),
)
formula = VARIABLES.formula
