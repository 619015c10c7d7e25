"""The named quantities of strain energy, impact and springs."""

from dataclasses import replace

from pcrit.chapters.shear_moment.variables import VARIABLES as BEAMS
from pcrit.chapters.torsion.variables import VARIABLES as TORSION
from pcrit.templates.variables import number, numbers, signed

VARIABLES = BEAMS.extended(
    *(TORSION[name] for name in ("T", "J", "phi", "tau_max")),
    number("U", "Strain energy", "J", "in*lbf"),
    number("U_k", "Kinetic energy", "J", "ft*lbf"),
    *numbers("kJ/m^3", "in*lbf/in^3", u="Strain energy density"),
    *numbers("mm^4", "in^4", I="Second moment of area"),
    *signed(numbers("mm", "in", delta="Deflection")),
    *numbers("mm", "in", delta_st="Static deflection", delta_max="Greatest deflection"),
    *numbers("MPa", "ksi", sigma_st="Static stress", sigma_max="Greatest stress"),
    *numbers("kN", "kip", W="Weight", P_max="Greatest force"),
    *signed(numbers("kN", "kip", P="Load")),
    replace(number("h", "Height", "mm", "in"), sign="non-negative"),
    number("impact", "Impact factor", letter="n"),
    number("v", "Speed", "m/s", "ft/s"),
    number("g", "Acceleration of gravity", "m/s^2", "ft/s^2"),
    *numbers("N/mm", "lbf/in", k="Stiffness", k_1="Stiffness of spring 1", k_2="Stiffness of spring 2"),
    number("D_m", "Mean diameter of the coils", "mm", "in", letter="D"),
    number("n_a", "Number of active coils", letter="n"),
    number("index", "Spring index", letter="C"),
    number("K_s", "Stress correction factor"),
)
formula = VARIABLES.formula
