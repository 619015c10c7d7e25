"""How Euler's load scales. The suffix 2 marks the second column, and each ratio is second over first."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.variables import formula
from pcrit.solver.definitions import made

FORMULAS = (
    formula(
        "ends_ratio",
        "ratio = (K/K_2)^2",
        "Only the supports change, and Euler's load goes as $1/K^2$.",
        made(m.RATIO_INVERTED, "ratio = (K_2/K)^2"),
        made(m.K_NOT_SQUARED, "ratio = K/K_2"),
        made(m.K_DESIGN_VALUE, "ratio = (K_design/K_design_2)^2"),
    ),
    formula(
        "length_ratio",
        "ratio = (L/L_2)^2",
        "Only the length changes, and Euler's load goes as $1/L^2$.",
        made(m.RATIO_INVERTED, "ratio = (L_2/L)^2"),
        made(m.LENGTH_NOT_SQUARED, "ratio = L/L_2"),
    ),
    formula(
        "diameter_ratio",
        "ratio = (d_2/d)^4",
        "Euler's load goes as $I$, and $I$ goes as the fourth power of the size.",
        made(m.RATIO_INVERTED, "ratio = (d/d_2)^4"),
        made(m.WRONG_POWER, "ratio = d_2/d", "ratio = (d_2/d)^2", "ratio = (d_2/d)^3"),
    ),
    formula(
        "inertia_ratio",
        "ratio = I_2/I",
        "Only the section changes, and Euler's load goes as $I$.",
        made(m.RATIO_INVERTED, "ratio = I/I_2"),
    ),
    formula(
        "modulus_ratio",
        "ratio = E_2/E",
        "Euler's load goes as the stiffness of the material. Its strength plays no part.",
        made(m.RATIO_INVERTED, "ratio = E/E_2"),
    ),
    formula(
        "hollow_ratio",
        "ratio = (1 + bore_ratio^2)/(1 - bore_ratio^2)",
        "At equal area the loads go as $r^2$: $D^2 (1 + k^2)/16$ for the tube, "
        "and $D^2 (1 - k^2)/16$ for the solid rod.",
        made(m.RATIO_INVERTED, "ratio = (1 - bore_ratio^2)/(1 + bore_ratio^2)"),
    ),
)
