"""Bars under axial load and heat."""

from pcrit.chapters.axial import mistakes as m
from pcrit.chapters.axial.variables import formula
from pcrit.chapters.common.unit_mistakes import force_units, length_units, modulus_units
from pcrit.chapters.stress_strain.mistakes import RATIO_INVERTED
from pcrit.chapters.stress_strain.theory import STAYS_ELASTIC
from pcrit.solver.definitions import made

AXIAL_STRESS = formula(
    "axial_stress",
    "sigma = N/A",
    "The force spreads evenly over the section.",
    *force_units("N = N/1000"),
    checks=(STAYS_ELASTIC,),
)
ELONGATION = formula(
    "elongation",
    "delta = N*L/(E*A)",
    "The force and the section are the same all along this length.",
    *length_units("L"),
    *modulus_units(),
    routes=("sigma*L/E", "N/k"),
)
FLEXIBILITY = formula("flexibility", "f = L/(E*A)", "This is how far a unit force stretches it.")
THERMAL_ELONGATION = formula(
    "thermal_elongation",
    "delta_T = alpha*Delta_T*L",
    "This is what the change of temperature would do if nothing held it.",
    *length_units("L"),
)
FORMULAS = (
    AXIAL_STRESS,
    ELONGATION,
    FLEXIBILITY,
    formula(
        "axial_stiffness",
        "k = E*A/L",
        "The bar acts as a spring: this force stretches it by one unit of length.",
        made(RATIO_INVERTED, "k = L/(E*A)"),
        *length_units("L"),
        routes=("N/delta",),
    ),
    THERMAL_ELONGATION,
    formula(
        "thermal_stress",
        "sigma = -E*alpha*Delta_T",
        r"The length cannot change, "
        r"so the elastic strain $\sigma/E$ undoes the thermal strain $\alpha \Delta T$.",
        made(m.THERMAL_SIGN, "sigma = E*alpha*Delta_T"),
        *modulus_units(),
        routes=("-E*delta_T/L",),
        checks=(STAYS_ELASTIC,),
    ),
    formula(
        "self_weight_elongation",
        "delta = W*L/(2*E*A)",
        "The force grows evenly from nothing at the foot to the whole weight at the top, so use half of it.",
        made(m.WEIGHT_AT_END, "delta = W*L/(E*A)"),
    ),
    formula(
        "peak_stress",
        "sigma_max = K_t*sigma_nom",
        "The factor turns the average stress on the narrowest section into the peak.",
        made(m.CONCENTRATION_LEFT_OUT, "sigma_max = sigma_nom"),
        made(RATIO_INVERTED, "sigma_max = sigma_nom/K_t"),
    ),
)
