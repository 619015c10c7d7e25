"""Perry-Robertson, EN 1993-1-1, IS 800 and AISC 360. The codes' formulas assume no slender plates."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.formulas.exposition import derived, set_out
from pcrit.chapters.columns.variables import formula
from pcrit.chapters.common.unit_mistakes import force_units, length_units, modulus_units
from pcrit.solver.definitions import case, check, made

IMPERFECTION_FACTORS = {"a0": "0.13", "a": "0.21", "b": "0.34", "c": "0.49", "d": "0.76"}

_INELASTIC = "0.658^(sigma_y/sigma_E)*sigma_y"
_ELASTIC = "0.877*sigma_E"

FORMULAS = (
    formula(
        "elastic_stress",
        "sigma_E = pi^2*E/slenderness^2",
        "A perfect elastic column of this slenderness would buckle at Euler's stress.",
        made(m.PI_NOT_SQUARED, "sigma_E = pi*E/slenderness^2"),
        made(m.LENGTH_NOT_SQUARED, "sigma_E = pi^2*E/slenderness"),
        *modulus_units(),
        routes=("P_E/A",),
    ),
    formula(
        "elastic_load",
        "P_E = pi^2*E*I/L_e^2",
        "A perfect elastic column would buckle at Euler's load.",
        made(m.K_NOT_SQUARED, "P_E = pi^2*E*I*K/L_e^2"),
        made(m.PI_NOT_SQUARED, "P_E = pi*E*I/L_e^2"),
        made(m.LENGTH_NOT_SQUARED, "P_E = pi^2*E*I/L_e"),
        *length_units("L_e"),
        *modulus_units(),
        routes=("sigma_E*A", "pi^2*E*A/slenderness^2"),
    ),
    formula(
        "relative_slenderness",
        "lambda_bar = sqrt(sigma_y/sigma_E)",
        "The relative slenderness is 1 where Euler's stress equals the yield strength.",
        made(m.ROOT_LEFT_OUT, "lambda_bar = sigma_y/sigma_E"),
        made(m.RATIO_INVERTED, "lambda_bar = sqrt(sigma_E/sigma_y)"),
        routes=("slenderness/pi*sqrt(sigma_y/E)", "sqrt(sigma_y*A/P_E)"),
    ),
    formula(
        "robertson_imperfection",
        "eta = 0.003*slenderness",
        "Robertson took the initial crookedness to grow with slenderness.",
        routes=("0.003*pi*sqrt(E/sigma_E)",),
    ),
    derived(
        formula(
            "perry_middle",
            "perry_middle = (sigma_y + (1 + eta)*sigma_E)/2",
            r"A crooked strut first yields at a mean stress $\sigma$ that meets Perry's equation. "
            r"Multiplied out, that is a quadratic in $\sigma$, whose middle coefficient is $-2 \sigma_m$.",
        ),
        r"(\sigma_y - \sigma)(\sigma_E - \sigma) = \eta \sigma_E \sigma",
        r"\sigma^2 - [\sigma_y + (1 + \eta) \sigma_E] \sigma + \sigma_y \sigma_E = 0",
    ),
    formula(
        "imperfection_factor",
        "alpha_imp",
        "",
        made(m.WRONG_CURVE, *(f"alpha_imp = {IMPERFECTION_FACTORS[curve]}" for curve in "abcd")),
        cases=(
            case(
                f'curve == "{curve}"',
                factor,
                f"The code's table gives the imperfection factor of curve {curve}.",
                quiet=True,
            )
            for curve, factor in IMPERFECTION_FACTORS.items()
        ),
    ),
    formula(
        "code_imperfection",
        "eta = alpha_imp*(lambda_bar - 0.2)",
        "Imperfections count only past a relative slenderness of 0.2.",
        made(m.PLATEAU_LEFT_OUT, "eta = alpha_imp*lambda_bar"),
    ),
    formula(
        "perry_factor",
        "Phi = (1 + eta + lambda_bar^2)/2",
        r"First yield of a crooked column leads to a quadratic, whose middle coefficient is $2\Phi$.",
    ),
    formula(
        "reduction_factor",
        "chi",
        "",
        made(m.REDUCTION_LEFT_OUT, "chi = min(1, 1/lambda_bar^2)"),
        made(m.ROOT_LEFT_OUT, "chi = min(1, 1/(Phi + Phi^2 - lambda_bar^2))"),
        cases=(
            case(
                "eta > 0",
                "1/(Phi + sqrt(Phi^2 - lambda_bar^2))",
                "The lower root is the share of the squash load that the column can carry.",
                quiet=True,
            ),
            case(None, "1", "The column is so stocky that it reaches its squash load."),
        ),
    ),
    set_out(
        formula(
            "reduced_stress",
            "sigma_cr = chi*sigma_y",
            "The column fails when the mean stress reaches this share of the yield strength.",
            made(m.SQUASH_LOAD, "sigma_cr = sigma_y"),
            checks=(
                check(
                    "sigma_cr <= min(sigma_y, sigma_E)",
                    "The stress is below both the yield strength and Euler's stress, as it must be.",
                ),
            ),
        ),
        "perry_middle - sqrt(perry_middle^2 - sigma_y*sigma_E)",
        "Take the lower root. The upper one lies above both the yield strength and Euler's stress.",
        zero="sigma_cr^2 - 2*perry_middle*sigma_cr + sigma_y*sigma_E",
    ),
    formula("ec3_partial_factor", "gamma_M = 1", "EN 1993-1-1 recommends this factor for member buckling."),
    formula("is800_partial_factor", "gamma_M = 1.1", "IS 800 sets this factor for yielding and buckling."),
    formula(
        "design_stress",
        "sigma_design = chi*sigma_y/gamma_M",
        "Reduce the yield strength for buckling, and divide by the partial factor.",
        made(m.RESISTANCE_FACTOR_LEFT_OUT, "sigma_design = chi*sigma_y"),
        made(m.RESISTANCE_FACTOR_BACKWARDS, "sigma_design = chi*sigma_y*gamma_M"),
        made(m.SQUASH_LOAD, "sigma_design = sigma_y/gamma_M"),
    ),
    formula(
        "design_load",
        "P_design = sigma_design*A",
        "The design stress acts over the whole section.",
        *force_units("P_design = P_design*1000", "P_design = P_design/1000"),
        routes=("chi*A*sigma_y/gamma_M",),
    ),
    formula(
        "buckling_resistance",
        "P_design = chi*A*sigma_y/gamma_M",
        "Reduce the squash load for buckling, and divide by the partial factor.",
        made(m.RESISTANCE_FACTOR_LEFT_OUT, "P_design = chi*A*sigma_y"),
        made(m.RESISTANCE_FACTOR_BACKWARDS, "P_design = chi*A*sigma_y*gamma_M"),
        made(m.SQUASH_LOAD, "P_design = A*sigma_y/gamma_M"),
        *force_units("P_design = P_design*1000", "P_design = P_design/1000"),
    ),
    formula(
        "aisc_stress",
        "sigma_cr",
        "",
        made(m.WRONG_BRANCH, f"sigma_cr = {_INELASTIC}", f"sigma_cr = {_ELASTIC}"),
        made(m.REDUCTION_LEFT_OUT, "sigma_cr = sigma_E"),
        made(m.RATIO_INVERTED, "sigma_cr = 0.658^(sigma_E/sigma_y)*sigma_y", when="sigma_y/sigma_E <= 2.25"),
        made(m.SQUASH_LOAD, "sigma_cr = sigma_y"),
        cases=(
            case(
                "sigma_y/sigma_E <= 2.25",
                _INELASTIC,
                "Buckling is inelastic: residual stresses make part of the section yield early.",
            ),
            case(None, _ELASTIC, "Buckling is elastic, and Euler's stress is reduced for crookedness."),
        ),
    ),
    formula(
        "reduction_from_stress",
        "chi = sigma_cr/sigma_y",
        "The reduction factor is the share of the yield strength that the column reaches.",
    ),
    formula("aisc_resistance_factor", "phi = 0.9", "AISC 360 sets this factor for compression in LRFD."),
    formula("aisc_safety_factor", "Omega = 1.67", "AISC 360 sets this factor for compression in ASD."),
    formula(
        "aisc_design_strength",
        "P_design = phi*P_cr",
        "The design strength is the nominal strength times the resistance factor.",
        made(m.RESISTANCE_FACTOR_LEFT_OUT, "P_design = P_cr"),
        made(m.RESISTANCE_FACTOR_BACKWARDS, "P_design = P_cr/phi"),
        routes=("phi*sigma_cr*A",),
    ),
    formula(
        "aisc_allowable_strength",
        "P_allow = P_cr/Omega",
        "The allowable strength is the nominal strength over the safety factor.",
        made(m.RESISTANCE_FACTOR_LEFT_OUT, "P_allow = P_cr"),
        made(m.RESISTANCE_FACTOR_BACKWARDS, "P_allow = P_cr*Omega"),
        routes=("sigma_cr*A/Omega",),
    ),
    formula(
        "utilisation",
        "utilisation = P/P_design",
        "The column is adequate while the design load uses no more than its whole design strength.",
        made(m.RATIO_INVERTED, "utilisation = P_design/P"),
    ),
)
