"""Johnson's parabola, for columns that start to yield before they buckle."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.variables import formula
from pcrit.chapters.common.unit_mistakes import modulus_units
from pcrit.solver.definitions import case, check, made

_PARABOLA = "sigma_y*(1 - sigma_y*slenderness^2/(4*pi^2*E))"
_HYPERBOLA = "pi^2*E/slenderness^2"

FORMULAS = (
    formula(
        "johnson_transition",
        "lambda_t = pi*sqrt(2*E/sigma_y)",
        "Johnson's parabola touches Euler's curve at half the yield strength, which he takes for the "
        r"proportional limit. So the transition is $\sqrt{2}$ times Euler's limit $\pi \sqrt{E/\sigma_y}$, "
        "which holds only for a material that stays linear right up to yield.",
        made(m.WRONG_LIMIT, "lambda_t = pi*sqrt(E/sigma_y)"),
        made(m.ROOT_LEFT_OUT, "lambda_t = 2*pi^2*E/sigma_y"),
        made(m.PI_NOT_SQUARED, "lambda_t = sqrt(2*pi*E/sigma_y)"),
        *modulus_units(),
    ),
    formula(
        "regime",
        "regime",
        "",
        made(m.EULER_ON_STOCKY, 'regime = "euler"'),
        made(m.JOHNSON_ON_SLENDER, 'regime = "johnson"'),
        cases=(
            case(
                "slenderness < lambda_t",
                '"johnson"',
                "The column is below the transition, so Johnson's parabola applies.",
            ),
            case(None, '"euler"', "The column is past the transition, so Euler's formula applies."),
        ),
    ),
    formula(
        "failure_stress",
        "sigma_cr",
        "",
        made(m.EULER_ON_STOCKY, f"sigma_cr = {_HYPERBOLA}"),
        made(m.JOHNSON_ON_SLENDER, f"sigma_cr = {_PARABOLA}"),
        made(m.SQUASH_LOAD, "sigma_cr = sigma_y"),
        made(m.PI_NOT_SQUARED, "sigma_cr = pi*E/slenderness^2", when='regime == "euler"'),
        made(m.YIELD_FOR_MODULUS, "E = sigma_y", when='regime == "euler"'),
        *modulus_units(),
        cases=(
            case(
                'regime == "johnson"',
                _PARABOLA,
                "The parabola falls from the yield strength as slenderness grows.",
            ),
            case(None, _HYPERBOLA, "The column buckles while it is still elastic."),
        ),
        routes=("sigma_y*(1 - slenderness^2/(2*lambda_t^2))",),
        checks=(
            check("sigma_cr <= sigma_y", "The failure stress is below the yield strength, as it must be."),
        ),
    ),
)
