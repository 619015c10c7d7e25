"""Design: the load to design for, and the size or length that just carries it."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.formulas.euler import stays_elastic
from pcrit.chapters.columns.formulas.exposition import derived
from pcrit.chapters.columns.variables import formula
from pcrit.chapters.common.unit_mistakes import force_units, length_misquoted, length_units, modulus_units
from pcrit.solver.definitions import case, check, made

_ROUND = 'shape == "circle"'
_BY_JOHNSON = "Set Johnson's load equal to the load needed, and solve for the size."
_JOHNSON_LOAD = r"P_{{req}} = {} \sigma_y (1 - \frac{{\sigma_y}}{{4 \pi^2 E}} \frac{{{} L_e^2}}{{d^2}})"

FORMULAS = (
    formula(
        "required_load",
        "P_req = FS*P",
        "The column must not buckle below the working load times the factor of safety.",
        made(m.SAFETY_FACTOR_LEFT_OUT, "P_req = P"),
        made(m.SAFETY_FACTOR_BACKWARDS, "P_req = P/FS"),
    ),
    formula(
        "allowable_load",
        "P_allow = P_cr/FS",
        "The factor of safety keeps the working load well below the critical load.",
        made(m.SAFETY_FACTOR_LEFT_OUT, "P_allow = P_cr"),
        made(m.SAFETY_FACTOR_BACKWARDS, "P_allow = P_cr*FS"),
    ),
    formula(
        "safety_factor",
        "FS = P_cr/P",
        "The factor of safety is the critical load over the working load.",
        made(m.SAFETY_FACTOR_BACKWARDS, "FS = P/P_cr"),
    ),
    formula(
        "required_inertia",
        "I_req = P_req*L_e^2/(pi^2*E)",
        "Solve Euler's formula for the second moment of area.",
        made(m.K_LEFT_OUT, "L_e = L_e/K"),
        made(m.K_NOT_SQUARED, "I_req = P_req*L_e^2/(K*pi^2*E)"),
        made(m.PI_NOT_SQUARED, "I_req = P_req*L_e^2/(pi*E)"),
        made(m.LENGTH_NOT_SQUARED, "I_req = P_req*L_e/(pi^2*E)"),
        made(m.YIELD_FOR_MODULUS, "E = sigma_y"),
        *length_units("L_e"),
        *modulus_units(),
        *force_units("P_req = P_req/1000"),
    ),
    formula(
        "square_for_inertia",
        "a = (12*I_req)^(1/4)",
        "Solve $I = a^4/12$ for the side.",
        made(m.POLAR_MOMENT, "a = (6*I_req)^(1/4)"),
        made(m.ROOT_LEFT_OUT, "a = sqrt(12*I_req)"),
        checks=stays_elastic("P_req"),
    ),
    formula(
        "solid_for_inertia",
        "d_min",
        "",
        made(m.POLAR_MOMENT, "I_req = I_req/2"),
        made(m.RADIUS_FOR_DIAMETER, "d_min = (4*I_req/pi)^(1/4)", when=_ROUND),
        cases=(
            case(_ROUND, "(64*I_req/pi)^(1/4)", r"Solve $I = \pi d^4/64$ for the diameter."),
            case(None, "(12*I_req)^(1/4)", "Solve $I = d^4/12$ for the side."),
        ),
    ),
    formula(
        "solid_by_johnson",
        "d_J",
        cases=(
            case(
                _ROUND,
                "sqrt(4*P_req/(pi*sigma_y) + 4*sigma_y*L_e^2/(pi^2*E))",
                _BY_JOHNSON,
                derivation=[_JOHNSON_LOAD.format(r"\frac{\pi d^2}{4}", 16)],
            ),
            case(
                None,
                "sqrt(P_req/sigma_y + 3*sigma_y*L_e^2/(pi^2*E))",
                _BY_JOHNSON,
                derivation=[_JOHNSON_LOAD.format("d^2", 12)],
            ),
        ),
    ),
    formula(
        "stock_size",
        "d = next_size(d_min, stock)",
        "The calculated size is a minimum, so go up to the next size in stock.",
        made(m.SIZE_ROUNDED_DOWN, "d = previous_size(d_min, stock)"),
    ),
    formula(
        "stock_size_that_holds",
        "d",
        "",
        made(m.SIZE_ROUNDED_DOWN, "d = previous_size(d_min, stock)"),
        made(m.EULER_ON_STOCKY, "d = next_size(d_min, stock)"),
        cases=(
            case(
                "P_cr_trial >= P_req",
                "next_size(d_min, stock)",
                "The estimate is a minimum, so go up to the next size in stock, and then check it.",
                quiet=True,
            ),
            case(
                None,
                "next_size(d_J, stock)",
                "The trial size falls short, so go up to the first size that holds.",
            ),
        ),
        routes=("next_size(d_min, stock)",),
        checks=(
            check("P_cr >= P_req", "The size chosen carries the load with the factor of safety asked for."),
        ),
    ),
    derived(
        formula(
            "critical_length",
            "L_cr = pi/K*sqrt(E*I/P)",
            "{% if ends is defined %}With the column {{ ends }}, {{ K | named }}. {% endif %}"
            "Set Euler's load equal to the applied load, and solve for the length.",
            *m.other_supports(),
            made(m.K_NOT_SQUARED, "L_cr = pi*sqrt(E*I/(K*P))"),
            made(m.RATIO_INVERTED, "L_cr = pi*K*sqrt(E*I/P)"),
            made(m.PI_NOT_SQUARED, "L_cr = 1/K*sqrt(pi*E*I/P)"),
            made(m.ROOT_LEFT_OUT, "L_cr = pi^2*E*I/(K^2*P)"),
            made(m.YIELD_FOR_MODULUS, "E = sigma_y"),
            *length_misquoted("L_cr"),
            *modulus_units(),
            *force_units("P = P/1000"),
            checks=stays_elastic("P"),
        ),
        r"P = \frac{\pi^2 E I}{(K L)^2}",
    ),
)
