"""Eccentric loads: the secant formula."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.variables import formula
from pcrit.solver.definitions import case, check, made, need

_IN_DEGREES = made(m.SECANT_IN_DEGREES, "theta = theta*pi/180")
_ECCENTRIC = "e_ratio > 0"

FORMULAS = (
    formula("mean_stress", "sigma_avg = P/A", "The load alone would stress the section evenly."),
    formula(
        "eccentricity_ratio",
        "e_ratio = e*c/r^2",
        "The eccentricity ratio is the bending stress over the direct stress, before the column deflects.",
        routes=("e*c*A/I",),
    ),
    formula(
        "governing_eccentricity",
        "e_ratio",
        cases=(
            case('axis == "x"', "e_ratio_x", "Take the load to bend the column about $x$."),
            case(None, "e_ratio_y", "Take the load to bend the column about $y$."),
        ),
    ),
    formula(
        "secant_angle",
        "theta = pi/2*sqrt(P/P_cr)",
        r"The angle is in radians, and would reach $\pi/2$ at Euler's load.",
        made(m.ROOT_LEFT_OUT, "theta = pi/2*P/P_cr"),
        needs=(
            need(
                "P < P_cr",
                "The load, {{ P | named }}, must be below the critical load, {{ P_cr | named }}: "
                "the deflection grows without limit on the way there.",
            ),
        ),
        routes=("L_e/2*sqrt(P/(E*I))", "slenderness/2*sqrt(P/(E*A))"),
    ),
    formula(
        "secant_deflection",
        "deflection = e*(sec(theta) - 1)",
        "The column bends from the first load, and ever faster as the load nears Euler's.",
        _IN_DEGREES,
        made(m.ONE_LEFT_OUT, "deflection = e*sec(theta)"),
    ),
    formula(
        "secant_moment",
        "M_max = P*e*sec(theta)",
        "The lever arm of the load is the eccentricity plus the deflection.",
        _IN_DEGREES,
        made(m.AMPLIFICATION_LEFT_OUT, "M_max = P*e"),
        made(m.COSINE_FOR_SECANT, "M_max = P*e*cos(theta)"),
        routes=("P*(e + deflection)",),
    ),
    formula(
        "secant_stress",
        "sigma_max = P/A*(1 + e_ratio*sec(theta))",
        "On the concave side, the bending stress adds to the direct stress.",
        _IN_DEGREES,
        made(m.AMPLIFICATION_LEFT_OUT, "sigma_max = P/A*(1 + e_ratio)"),
        made(m.COSINE_FOR_SECANT, "sigma_max = P/A*(1 + e_ratio*cos(theta))"),
        made(m.ECCENTRICITY_IGNORED, "sigma_max = P/A"),
        made(m.ONE_LEFT_OUT, "sigma_max = P/A*e_ratio*sec(theta)"),
        routes=("P/A + P*(e + deflection)*c/I", "P/A + M_max*c/I"),
        checks=(
            check(
                "sigma_max <= sigma_y",
                "The greatest stress is below yield, so the column is elastic and the formula applies.",
                "The greatest stress passes the yield strength, so the column yields before this load "
                "and the secant formula no longer holds.",
            ),
            check(None, "The result holds only while the greatest stress stays below the yield strength."),
        ),
    ),
    formula(
        "first_yield_load",
        "P_yield",
        "",
        made(m.AMPLIFICATION_LEFT_OUT, "P_yield = sigma_y*A/(1 + e_ratio)"),
        made(
            m.SECANT_IN_DEGREES,
            "P_yield = solve(P_y, P_y/A*(1 + e_ratio*sec(pi^2/360*sqrt(P_y/P_cr))) == sigma_y, 0, sigma_y*A)",
            when=_ECCENTRIC,
        ),
        made(m.ECCENTRICITY_IGNORED, "P_yield = min(P_cr, sigma_y*A)"),
        cases=(
            case(
                _ECCENTRIC,
                "solve(P_yield, P_yield/A*(1 + e_ratio*sec(pi/2*sqrt(P_yield/P_cr))) == sigma_y, 0, P_cr)",
                "Set the greatest stress equal to the yield strength. The load is also inside the secant, "
                "so try loads below Euler's until two close ones lie on either side, and interpolate.",
                quiet=True,
            ),
            case(None, "min(P_cr, sigma_y*A)", "A central load leaves the column straight until it fails."),
        ),
    ),
    formula(
        "secant_safety_factor",
        "FS = P_yield/P",
        "Stress is not proportional to load here, so the factor of safety compares loads.",
        made(m.SAFETY_FACTOR_ON_STRESS, "FS = sigma_y/sigma_max"),
        made(m.SAFETY_FACTOR_BACKWARDS, "FS = P/P_yield"),
        made(m.ECCENTRICITY_IGNORED, "FS = P_cr/P"),
    ),
    formula(
        "secant_allowable_load",
        "P_allow = P_yield/FS",
        "Stress is not proportional to load here, so the factor of safety divides the load at first yield.",
        made(m.SAFETY_FACTOR_LEFT_OUT, "P_allow = P_yield"),
        made(m.SAFETY_FACTOR_BACKWARDS, "P_allow = P_yield*FS"),
        made(
            m.SAFETY_FACTOR_ON_STRESS,
            "P_allow = solve(P, P/A*(1 + e_ratio*sec(pi/2*sqrt(P/P_cr))) == sigma_y/FS, 0, P_cr)",
        ),
    ),
)
