"""The named quantities of stress and strain."""

from dataclasses import replace

from pcrit.notation.symbols import symbol_for
from pcrit.solver.dimensions import Stock
from pcrit.solver.formula import Variable
from pcrit.templates.variables import Variables, number, numbers, signed
from pcrit.units.unit import LENGTH

VARIABLES = Variables(
    [
        *numbers("mm", "in", d="Diameter", D="Outside diameter", t="Thickness", b="Width", h="Height"),
        *numbers("mm", "in", d_min="Least diameter"),
        *numbers("m", "ft", L="Length"),
        *numbers("mm^2", "in^2", A="Area", A_req="Area needed"),
        *signed(numbers("kN", "kip", P="Load", N="Axial force", F="Force")),
        *numbers("kN", "kip", V="Shear force", W="Weight", P_allow="Allowable load"),
        *signed(numbers("MPa", "ksi", sigma="Normal stress", tau="Shear stress")),
        *signed(
            numbers("MPa", "ksi", sigma_n="Normal stress on the plane", tau_nt="Shear stress on the plane")
        ),
        *numbers(
            "MPa", "ksi", sigma_b="Bearing stress", sigma_Y="Yield strength", sigma_u="Ultimate strength"
        ),
        *numbers("MPa", "ksi", sigma_allow="Allowable normal stress", tau_allow="Allowable shear stress"),
        *numbers("GPa", "ksi", E="Young's modulus", G="Shear modulus", K="Bulk modulus"),
        *signed(numbers("µε", "µε", epsilon="Strain", epsilon_lat="Lateral strain")),
        *signed(numbers("rad", "rad", gamma="Shear strain")),
        *signed(numbers("mm", "in", delta="Change of length", Delta_d="Change of diameter")),
        *signed(numbers("deg", "deg", theta="Angle")),
        *numbers("kJ/m^3", "in*lbf/in^3", u_r="Modulus of resilience"),
        *numbers("1/°C", "1/°F", alpha="Coefficient of expansion"),
        *numbers("", "", FS="Factor of safety", n="Number of fasteners"),
        number("planes", "Shear planes in each", letter="m"),
        replace(number("nu", "Poisson's ratio"), sign="non-negative", maximum=0.5),
        Variable("stock", "Stock sizes", Stock(LENGTH), symbol_for("stock")),
    ],
    whole=("sigma_b", "sigma_n", "sigma_u", "sigma_Y"),
    numbered=True,
)
formula = VARIABLES.formula
