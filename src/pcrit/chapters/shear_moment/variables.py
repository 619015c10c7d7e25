"""The named quantities of beams."""

from dataclasses import replace

from pcrit.chapters.stress_strain.variables import VARIABLES as BASIC
from pcrit.templates.variables import number, numbers, signed

VARIABLES = BASIC.extended(
    *signed(numbers("kN", "kip", P="Point load", R="Reaction", V="Shear force", W="Resultant")),
    *signed(numbers("kN*m", "kip*ft", M="Bending moment", C="Couple")),
    *signed(numbers("kN/m", "kip/ft", w="Distributed load")),
    *signed([number("rise", "Peak of a rising load", "kN/m", "kip/ft", letter="q")]),
    *signed([number("fall", "Peak of a falling load", "kN/m", "kip/ft", letter="p")]),
    replace(number("x", "Distance from A", "m", "ft"), sign="any", is_position=True),
    *numbers("m", "ft", a="Distance"),
    replace(number("V_max", "Greatest shear force", "kN", "kip"), sign="non-negative"),
    replace(number("M_sag", "Greatest sagging moment", "kN*m", "kip*ft"), sign="non-negative"),
    replace(number("M_hog", "Greatest hogging moment", "kN*m", "kip*ft"), sign="non-negative"),
    replace(number("M_max", "Greatest bending moment", "kN*m", "kip*ft"), sign="non-negative"),
)
formula = VARIABLES.formula
