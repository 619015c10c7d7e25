from dataclasses import replace

from pcrit.solver.definitions import made
from pcrit.templates.theory import Mistakes, Theory
from pcrit.templates.variables import Variables, number

# In columns, sigma_y is a yield strength, and so positive.
VARIABLES = Variables(
    [
        number("k", "Stiffness", "kN/m"),
        replace(number("sigma_y", "Pull", "N"), sign="any"),
        replace(number("x", "Stretch", "mm"), sign="any"),
    ]
)
MISTAKES = Mistakes()
HALVED = MISTAKES.add("force-halved", "halved the force", "How many springs share it?")
STRETCH = VARIABLES.formula(
    "stretch", "x = sigma_y/k", "The stretch is in proportion to the pull.", made(HALVED, "x = sigma_y/(2*k)")
)
THEORY = Theory(VARIABLES, {"Springs": [STRETCH]}, MISTAKES)
