"""What comes before or beside buckling: heat, statics, a beam test, and rigid bars on springs."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.formulas.euler import stress_stays_elastic
from pcrit.chapters.columns.formulas.exposition import derived
from pcrit.chapters.columns.variables import formula
from pcrit.chapters.common.unit_mistakes import force_units, length_units, modulus_units
from pcrit.solver.definitions import made

_NO_STATICS = made(m.STATICS_SKIPPED, "P = W")
_TILT = r"Tilt the bar by a small angle $\theta$ and take moments about the pin: "

FORMULAS = (
    derived(
        formula(
            "thermal_buckling",
            "Delta_T = pi^2/(alpha*slenderness^2)",
            r"Between immovable ends, heating sets up the stress $E \alpha \Delta T$. "
            "Set it equal to Euler's stress, and $E$ cancels.",
            made(m.PI_NOT_SQUARED, "Delta_T = pi/(alpha*slenderness^2)"),
            made(m.LENGTH_NOT_SQUARED, "Delta_T = pi^2/(alpha*slenderness)"),
            routes=("P_cr/(E*A*alpha)", "sigma_cr/(E*alpha)", "pi^2*I/(alpha*A*L_e^2)"),
            checks=stress_stays_elastic("E*alpha*Delta_T"),
        ),
        r"E \alpha \Delta T = \frac{\pi^2 E}{\lambda^2}",
    ),
    formula(
        "thermal_force",
        "P = E*A*alpha*Delta_T",
        "Immovable ends must push the bar back by as much as it would have grown.",
        *modulus_units(),
        *force_units("P = P*1000"),
    ),
    formula("bracket_length", "L = sqrt(a^2 + h^2)", "The sloping member is the hypotenuse of the bracket."),
    derived(
        formula(
            "sloping_strut_force",
            "P = W*L/h",
            "Take the loaded joint as a free body. "
            "The tie is level, so the vertical part of the strut's force carries the whole load.",
            _NO_STATICS,
            made(m.WRONG_COMPONENT, "P = W*h/L", "P = W*L/a", "P = W*a/h"),
        ),
        r"\Sigma F_y = P \frac{h}{L} - W = 0",
    ),
    derived(
        formula(
            "level_strut_force",
            "P = W*a/h",
            "The sloping tie carries the load, and the level strut balances the tie's inward pull.",
            _NO_STATICS,
            made(m.WRONG_COMPONENT, "P = W*h/a", "P = W*sqrt(a^2 + h^2)/h"),
        ),
        r"\Sigma F_y = T \frac{h}{\sqrt{a^2 + h^2}} - W = 0",
        r"\Sigma F_x = P - T \frac{a}{\sqrt{a^2 + h^2}} = 0",
    ),
    formula(
        "truss_length",
        "L = sqrt((span/2)^2 + rise^2)",
        "Each strut climbs the rise over half the span.",
        made(m.WHOLE_SPAN, "L = sqrt(span^2 + rise^2)"),
    ),
    formula(
        "truss_strut_force",
        "P = W*L/(2*rise)",
        "At the apex, the vertical parts of the two struts' forces share the load.",
        _NO_STATICS,
        made(m.LOAD_NOT_SHARED, "P = W*L/rise"),
        made(m.WRONG_COMPONENT, "P = W*L/span", "P = W*rise/(2*L)"),
    ),
    formula(
        "rigidity_from_point_load",
        "EI = W*L^3/(48*delta)",
        "A simply supported beam with a central load deflects by $W L^3/(48 EI)$. Solve for $EI$.",
        made(m.WRONG_BEAM_FORMULA, "EI = W*L^3/(3*delta)", "EI = 5*W*L^3/(384*delta)"),
    ),
    formula(
        "rigidity_from_spread_load",
        "EI = 5*w*L^4/(384*delta)",
        "A simply supported beam with a uniform load deflects by $5 w L^4/(384 EI)$. Solve for $EI$.",
        made(m.WRONG_BEAM_FORMULA, "EI = w*L^4/(8*delta)", "EI = w*L^4/(48*delta)", "EI = w*L^4/(384*delta)"),
    ),
    formula(
        "bar_on_top_spring",
        "P_cr = k*L",
        _TILT + r"the load overturns with $P L \theta$, and the spring restores with $k L^2 \theta$.",
        *length_units("L"),
    ),
    derived(
        formula(
            "bar_on_spring",
            "P_cr = k*a^2/L",
            _TILT + r"the load overturns with $P L \theta$, and the spring restores with $k a^2 \theta$.",
            made(m.WRONG_LEVER_ARM, "P_cr = k*a", "P_cr = k*L"),
        ),
        r"\Sigma M = P \times L \theta - k a \theta \times a = 0",
    ),
    formula(
        "bar_on_rotational_spring",
        "P_cr = k_r/L",
        _TILT + r"the load overturns with $P L \theta$, and the spring restores with $k_r \theta$.",
        made(m.RATIO_INVERTED, "P_cr = k_r*L"),
    ),
)
