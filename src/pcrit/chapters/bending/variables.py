"""The named quantities of sections, and of the stresses in beams."""

from dataclasses import replace

from pcrit.chapters.common.shapes import SHAPE_SIZES
from pcrit.chapters.shear_moment.variables import VARIABLES as BEAMS
from pcrit.templates.variables import number, numbers, signed, word

_SIZES = [
    *numbers("MPa", "ksi", sigma_max="Greatest bending stress", tau_max="Greatest shear stress"),
    *numbers("MPa", "ksi", sigma_t="Greatest tensile stress", sigma_c="Greatest compressive stress"),
    number("q", "Shear flow", "N/mm", "lbf/in"),
]
VARIABLES = BEAMS.extended(
    word("shape", "Section", {shape: shape for shape in SHAPE_SIZES}),
    *numbers("mm", "in", h="Depth", t_f="Flange thickness", t_w="Web thickness", s="Spacing"),
    *numbers("mm", "in", y_bar="Height of the centroid", c="Distance to the extreme fibre"),
    *numbers("mm", "in", c_top="Distance to the top fibre", c_bot="Distance to the bottom fibre"),
    *signed(numbers("mm", "in", y="Height above the neutral axis")),
    *numbers("mm^4", "in^4", I="Second moment of area", I_x="Second moment of area"),
    *numbers("mm^4", "in^4", I_own="Second moment about its own centroid"),
    *numbers("mm", "in", y_1="Height of centroid 1", y_2="Height of centroid 2"),
    number("shift", "Distance between the axes", "mm", "in", letter="d"),
    *numbers("mm^3", "in^3", S="Section modulus", S_req="Section modulus needed", Q="First moment of area"),
    *signed(numbers("MPa", "ksi", sigma_top="Stress at the top", sigma_bot="Stress at the bottom")),
    *(replace(variable, sign="non-negative") for variable in _SIZES),
    *numbers("kN*m", "kip*ft", M_allow="Allowable moment"),
    *numbers("m", "ft", rho="Radius of curvature"),
    number("n_E", "Modular ratio", letter="n"),
)
VARIABLES.add_suffixed("E A", "1 2")
formula = VARIABLES.formula
