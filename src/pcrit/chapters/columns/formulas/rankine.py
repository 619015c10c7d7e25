"""The Rankine-Gordon formula, which blends crushing and buckling at every slenderness."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.variables import formula
from pcrit.chapters.common.unit_mistakes import force_units, modulus_units
from pcrit.solver.definitions import check, made

FORMULAS = (
    formula(
        "crushing_load",
        "P_c = sigma_c*A",
        "A very short column would carry its crushing strength over the whole section.",
        *force_units("P_c = P_c*1000", "P_c = P_c/1000"),
    ),
    formula(
        "rankine_load",
        "P_cr = sigma_c*A/(1 + a_R*slenderness^2)",
        "Rankine's formula reduces the crushing load by a term that grows with slenderness.",
        made(m.LENGTH_NOT_SQUARED, "P_cr = sigma_c*A/(1 + a_R*slenderness)"),
        made(m.ONE_LEFT_OUT, "P_cr = sigma_c*A/(a_R*slenderness^2)"),
        made(m.SQUASH_LOAD, "P_cr = sigma_c*A"),
        *force_units("P_cr = P_cr*1000", "P_cr = P_cr/1000"),
        routes=("P_c/(1 + a_R*slenderness^2)", "sigma_c*A/(1 + a_R*(L_e/r)^2)"),
        checks=(check("P_cr <= sigma_c*A", "The load is below the crushing load, as it must be."),),
    ),
    formula(
        "rankine_constant",
        "a_R = sigma_c/(pi^2*E)",
        "With this constant, Rankine's load tends to Euler's for a very slender column.",
        made(m.PI_NOT_SQUARED, "a_R = sigma_c/(pi*E)"),
        *modulus_units(),
        routes=("P_c/(P_E*slenderness^2)",),
    ),
    formula(
        "rankine_from_loads",
        "P_R = P_c*P_E/(P_c + P_E)",
        "Rankine adds the reciprocals of the crushing load and Euler's load.",
        made(m.SQUASH_LOAD, "P_R = P_c"),
        made(m.EULER_ON_STOCKY, "P_R = P_E"),
        checks=(check("P_R <= min(P_c, P_E)", "Rankine's load is below both limits, as it must be."),),
    ),
)
