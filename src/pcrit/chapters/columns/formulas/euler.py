"""Elastic buckling: effective length, slenderness, and Euler's load and stress."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.variables import formula
from pcrit.chapters.common.unit_mistakes import force_units, length_misquoted, length_units, modulus_units
from pcrit.solver.definitions import case, check, made
from pcrit.solver.formula import Check

_ELASTIC = (
    "The stress at buckling is below yield, so the column is still elastic and Euler's formula applies."
)
_YIELDS = (
    "Euler's stress passes the yield strength, so the material yields first "
    "and the column cannot reach Euler's load."
)
_PROPORTIONAL = "The stress at buckling is within the proportional limit, so Euler's formula applies."
_NOT_PROPORTIONAL = (
    "Euler's stress passes the proportional limit, so Hooke's law fails first "
    "and the column cannot reach Euler's load."
)
# L_e is K × L, give or take the rounding of hand work.
_UNBRACED = "abs(L_e/(K*L) - 1) < 0.01"
_UNCHECKED = check(
    None,
    "Without both the area and the yield strength, the stress cannot be checked. "
    "The result holds only while the column stays elastic.",
)


def stress_stays_elastic(stress: str) -> tuple[Check, ...]:
    proportional = check(f"{stress} <= sigma_pl", _PROPORTIONAL, _NOT_PROPORTIONAL)
    return proportional, check(f"{stress} <= sigma_y", _ELASTIC, _YIELDS), _UNCHECKED


def stays_elastic(load: str) -> tuple[Check, ...]:
    return stress_stays_elastic(f"{load}/A")


FORMULAS = (
    formula(
        "effective_length",
        "L_e = K*L",
        "{% if ends is defined %}With the column {{ ends }}, {{ K | named }}. {% endif %}"
        "The effective length is that of a pinned column which buckles at the same load.",
        *m.other_supports(),
    ),
    formula(
        "slenderness",
        "slenderness = L_e/r",
        "The slenderness ratio compares the effective length with the radius of gyration.",
        made(m.K_LEFT_OUT, "L_e = L_e/K"),
        *length_units("L_e"),
    ),
    formula(
        "euler_load",
        "P_cr = pi^2*E*I/L_e^2",
        "Euler's formula gives the load at which the straight column becomes unstable.",
        made(m.K_LEFT_OUT, "L_e = L_e/K"),
        made(m.K_NOT_SQUARED, "P_cr = pi^2*E*I/(K*L^2)", when=_UNBRACED),
        made(m.PI_NOT_SQUARED, "P_cr = pi*E*I/L_e^2"),
        made(m.LENGTH_NOT_SQUARED, "P_cr = pi^2*E*I/L_e"),
        made(m.YIELD_FOR_MODULUS, "E = sigma_y"),
        made(m.SQUASH_LOAD, "P_cr = sigma_y*A"),
        *length_units("L_e"),
        *modulus_units(),
        *force_units("P_cr = P_cr*1000", "P_cr = P_cr/1000"),
        routes=("pi^2*E*A/slenderness^2", "pi^2*E*A*r^2/L_e^2", "sigma_cr*A"),
        checks=stays_elastic("P_cr"),
    ),
    formula(
        "critical_stress",
        "sigma_cr = P_cr/A",
        "The critical stress is the critical load spread over the section.",
        *force_units("P_cr = P_cr/1000"),
        routes=("pi^2*E/slenderness^2", "pi^2*E*r^2/L_e^2"),
    ),
    formula(
        "euler_stress",
        "sigma_cr = pi^2*E/slenderness^2",
        "Euler's stress depends only on the stiffness of the material and the slenderness.",
        made(m.PI_NOT_SQUARED, "sigma_cr = pi*E/slenderness^2"),
        made(m.LENGTH_NOT_SQUARED, "sigma_cr = pi^2*E/slenderness"),
        made(m.YIELD_FOR_MODULUS, "E = sigma_y"),
        made(m.SQUASH_LOAD, "sigma_cr = sigma_y"),
        *modulus_units(),
        routes=("P_cr/A",),
        checks=stress_stays_elastic("sigma_cr"),
    ),
    formula(
        "load_from_stress",
        "P_cr = sigma_cr*A",
        "The critical stress acts over the whole section.",
        *force_units("P_cr = P_cr*1000", "P_cr = P_cr/1000"),
        routes=("pi^2*E*I/L_e^2", "pi^2*E*A/slenderness^2"),
    ),
    formula(
        "squash_load",
        "P_y = sigma_y*A",
        "No column carries more than the load that yields its whole section.",
        *force_units("P_y = P_y*1000", "P_y = P_y/1000"),
    ),
    formula(
        "load_ratio",
        "ratio = P_cr_2/P_cr",
        "Divide the new critical load by the old one.",
        made(m.RATIO_INVERTED, "ratio = P_cr/P_cr_2"),
    ),
    formula(
        "scaled_load",
        "P_cr = P_pin/K^2",
        "{% if ends is defined %}With the column {{ ends }}, {{ K | named }}. {% endif %}"
        "Nothing else changes, so the load goes as $1/K^2$.",
        made(m.K_NOT_SQUARED, "P_cr = P_pin/K"),
        made(m.RATIO_INVERTED, "P_cr = P_pin*K^2"),
        *m.other_supports(),
        checks=stays_elastic("P_cr"),
    ),
    formula(
        "euler_load_from_rigidity",
        "P_cr = pi^2*EI/L_e^2",
        "Euler's formula needs only the product $EI$.",
        made(m.K_NOT_SQUARED, "P_cr = pi^2*EI*K/L_e^2"),
        made(m.PI_NOT_SQUARED, "P_cr = pi*EI/L_e^2"),
        made(m.LENGTH_NOT_SQUARED, "P_cr = pi^2*EI/L_e"),
        *length_units("L_e"),
        checks=stays_elastic("P_cr"),
    ),
    formula(
        "mode_load",
        "P_mode = mode^2*P_cr",
        "In mode $n$ a pinned column bends in $n$ half-waves, each $1/n$ of its length.",
        made(m.MODE_NOT_SQUARED, "P_mode = mode*P_cr"),
        made(m.RATIO_INVERTED, "P_mode = P_cr/mode^2"),
        checks=stays_elastic("P_mode"),
    ),
    formula(
        "failure_load",
        "P_fail = min(P_cr, P_y)",
        "The column fails at whichever load it reaches first.",
        made(m.LARGER_LOAD, "P_fail = max(P_cr, P_y)"),
    ),
    formula(
        "failure_kind",
        "failure",
        cases=(
            case("P_cr < P_y", '"buckling"', "Euler's load is the lower, so the column buckles first."),
            case(None, '"crushing"', "The squash load is the lower, so the material gives way first."),
        ),
    ),
    formula(
        "euler_limit",
        "lambda_c = pi*sqrt(E/sigma_y)",
        "Euler's formula rests on Hooke's law, so it holds up to the proportional limit. Take that to be the "
        r"yield strength, set Euler's stress $\pi^2 E/\lambda^2$ equal to it, and solve for the slenderness.",
        made(m.ROOT_LEFT_OUT, "lambda_c = pi^2*E/sigma_y", "lambda_c = pi*E/sigma_y"),
        made(m.PI_NOT_SQUARED, "lambda_c = sqrt(pi*E/sigma_y)"),
        made(m.WRONG_LIMIT, "lambda_c = pi*sqrt(2*E/sigma_y)"),
        made(m.RATIO_INVERTED, "lambda_c = pi*sqrt(sigma_y/E)"),
        *modulus_units(),
    ),
    formula(
        "euler_limit_from_proportional",
        "lambda_c = pi*sqrt(E/sigma_pl)",
        "Euler's formula rests on Hooke's law, so it holds up to the proportional limit. "
        r"Set Euler's stress $\pi^2 E/\lambda^2$ equal to that, and solve for the slenderness.",
        made(m.YIELD_FOR_LIMIT, "sigma_pl = sigma_y"),
        made(m.ROOT_LEFT_OUT, "lambda_c = pi^2*E/sigma_pl", "lambda_c = pi*E/sigma_pl"),
        made(m.PI_NOT_SQUARED, "lambda_c = sqrt(pi*E/sigma_pl)"),
        made(m.RATIO_INVERTED, "lambda_c = pi*sqrt(sigma_pl/E)"),
        *modulus_units(),
    ),
    formula(
        "shortest_euler_length",
        "L_min = lambda_c*r/K",
        "{% if ends is defined %}With the column {{ ends }}, {{ K | named }}. {% endif %}"
        "Set $KL/r$ equal to that limit, and solve for the length. A shorter column is no longer "
        "elastic when it buckles.",
        *m.other_supports(),
        made(m.RATIO_INVERTED, "L_min = lambda_c*r*K"),
        *length_misquoted("L_min"),
    ),
    formula(
        "shortest_effective_length",
        "L_e = lambda_c*r",
        "Set $L_e/r$ equal to that limit, and solve for the effective length.",
    ),
    formula(
        "governing_shortest_length",
        "L_min = min(L_min_x, L_min_y)",
        "The more slender axis governs, and it is the first to reach the limit.",
    ),
    formula(
        "classification",
        "category",
        cases=(
            case(
                "slenderness < lambda_short",
                '"short"',
                "The column is short: it is crushed before it can buckle.",
            ),
            case(
                "lambda_short <= slenderness <= lambda_long",
                '"intermediate"',
                "The column is intermediate: yielding and buckling act together.",
            ),
            case("slenderness > lambda_long", '"long"', "The column is long: it fails by buckling."),
        ),
    ),
)
