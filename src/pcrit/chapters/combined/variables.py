"""The named quantities of vessels and of members under several loads."""

from dataclasses import replace

from pcrit.chapters.stress_states.variables import VARIABLES as STATES
from pcrit.chapters.torsion.variables import VARIABLES as TORSION
from pcrit.templates.variables import number, numbers, signed, word

VARIABLES = STATES.extended(
    *(TORSION[name] for name in ("T", "J", "power", "speed", "omega")),
    *signed(numbers("MPa", "psi", p="Gauge pressure")),
    *signed(numbers("MPa", "ksi", sigma_hoop="Hoop stress", sigma_axial="Longitudinal stress")),
    *signed(numbers("MPa", "ksi", sigma_N="Direct stress", sigma_M="Bending stress")),
    *signed(numbers("MPa", "ksi", tau_T="Shear stress from torsion", tau_V="Transverse shear stress")),
    *signed(numbers("µε", "µε", epsilon_hoop="Hoop strain", epsilon_axial="Longitudinal strain")),
    *signed(numbers("N*m", "kip*in", M="Bending moment", T_e="Equivalent torque")),
    *numbers("mm^4", "in^4", I="Second moment of area"),
    *numbers("mm", "in", c="Distance to the extreme fibre", e_core="Limit of the core"),
    replace(number("e", "Eccentricity", "mm", "in"), sign="any"),
    word("shape", "Shape", {"cylinder": "cylinder", "sphere": "sphere"}),
)
formula = VARIABLES.formula
