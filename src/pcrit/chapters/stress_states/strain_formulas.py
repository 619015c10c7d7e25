"""Hooke's law in more than one direction, plane strain, and rosettes."""

from pcrit.chapters.common.unit_mistakes import modulus_units
from pcrit.chapters.stress_states import mistakes as m
from pcrit.chapters.stress_states.variables import formula
from pcrit.chapters.stress_strain.mistakes import POISSON_SIGN
from pcrit.solver.definitions import made
from pcrit.solver.formula import Formula

_POISSON = (made(m.POISSON_LEFT_OUT, "nu = 0"), made(POISSON_SIGN, "nu = -nu"))


def _plane_strain(own: str, other: str) -> Formula:
    return formula(
        f"plane_strain_{own}",
        f"epsilon_{own * 2} = (sigma_{own * 2} - nu*sigma_{other * 2})/E",
        f"The stress along ${other}$ adds Poisson's effect to that along ${own}$.",
        *_POISSON,
        *modulus_units(),
    )


def _plane_stress(own: str, other: str) -> Formula:
    return formula(
        f"plane_stress_{own}",
        f"sigma_{own * 2} = E*(epsilon_{own * 2} + nu*epsilon_{other * 2})/(1 - nu^2)",
        "This is Hooke's law for both strains, solved for one stress.",
        *_POISSON,
        *modulus_units(),
    )


def _strain(own: str, first: str, second: str) -> Formula:
    return formula(
        f"strain_{own}",
        f"epsilon_{own * 2} = (sigma_{own * 2} - nu*(sigma_{first * 2} + sigma_{second * 2}))/E",
        "Both of the other stresses add Poisson's effect.",
        *_POISSON,
        *modulus_units(),
    )


HOOKE = (
    _plane_strain("x", "y"),
    _plane_strain("y", "x"),
    formula(
        "thickness_strain",
        "epsilon_zz = -nu*(sigma_xx + sigma_yy)/E",
        "No stress acts through the thickness, but both of the others strain it.",
        *_POISSON,
    ),
    _plane_stress("x", "y"),
    _plane_stress("y", "x"),
    _strain(*"xyz"),
    _strain(*"yzx"),
    _strain(*"zxy"),
    formula(
        "volumetric_strain",
        "epsilon_v = epsilon_xx + epsilon_yy + epsilon_zz",
        "Small strains in three directions add up to the change of volume for each unit of volume.",
        routes=("(1 - 2*nu)*(sigma_xx + sigma_yy + sigma_zz)/E",),
    ),
)
STRAIN_CIRCLE = (
    formula(
        "strain_along_line",
        "epsilon_n = (epsilon_xx + epsilon_yy)/2 + (epsilon_xx - epsilon_yy)/2*cos(2*theta) "
        "+ gamma_xy/2*sin(2*theta)",
        r"Strain transforms as stress does, with $\gamma/2$ in place of $\tau$.",
        made(m.FULL_SHEAR_STRAIN, "gamma_xy = 2*gamma_xy"),
        made(m.THETA_FOR_2THETA, "theta = theta/2"),
        made(m.ANGLE_SENSE, "theta = -theta"),
    ),
    formula(
        "strain_centre",
        "epsilon_avg = (epsilon_xx + epsilon_yy)/2",
        "The centre lies midway between the two normal strains.",
        made(m.SUM_FOR_DIFFERENCE, "epsilon_avg = (epsilon_xx - epsilon_yy)/2"),
    ),
    formula(
        "strain_radius",
        "R_epsilon = sqrt(((epsilon_xx - epsilon_yy)/2)^2 + (gamma_xy/2)^2)",
        "The circle of strain plots half the shear strain.",
        made(m.FULL_SHEAR_STRAIN, "gamma_xy = 2*gamma_xy"),
    ),
    formula(
        "greater_principal_strain",
        "epsilon_1 = epsilon_avg + R_epsilon",
        "This is the right-hand end of the circle.",
        made(m.CENTRE_LEFT_OUT, "epsilon_1 = R_epsilon"),
    ),
    formula(
        "lesser_principal_strain",
        "epsilon_2 = epsilon_avg - R_epsilon",
        "This is its left-hand end.",
        made(m.CENTRE_LEFT_OUT, "epsilon_2 = -R_epsilon"),
        routes=("epsilon_xx + epsilon_yy - epsilon_1",),
    ),
    formula(
        "rectangular_rosette",
        "gamma_xy = 2*epsilon_b - epsilon_a - epsilon_c",
        r"At 45°, the strain is $(\varepsilon_x + \varepsilon_y)/2 + \gamma_{xy}/2$. Gauge b reads that.",
        made(m.FULL_SHEAR_STRAIN, "gamma_xy = epsilon_b - (epsilon_a + epsilon_c)/2"),
        made(m.WRONG_ROSETTE, "gamma_xy = epsilon_b", "gamma_xy = 2*(epsilon_b - epsilon_c)/sqrt(3)"),
    ),
    formula(
        "delta_rosette_normal",
        "epsilon_yy = (2*(epsilon_b + epsilon_c) - epsilon_a)/3",
        r"The gauges at 60° and 120° read $\varepsilon_x/4 + 3\varepsilon_y/4 \pm \sqrt{3}\gamma_{xy}/4$. "
        r"Add the two.",
        made(m.WRONG_ROSETTE, "epsilon_yy = epsilon_c"),
    ),
    formula(
        "delta_rosette_shear",
        "gamma_xy = 2*(epsilon_b - epsilon_c)/sqrt(3)",
        "Take the reading at 120° from that at 60°, and only the shear strain is left.",
        made(m.FULL_SHEAR_STRAIN, "gamma_xy = (epsilon_b - epsilon_c)/sqrt(3)"),
        made(m.WRONG_ROSETTE, "gamma_xy = 2*epsilon_b - epsilon_a - epsilon_c"),
    ),
)
