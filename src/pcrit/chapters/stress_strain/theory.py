"""Stress, strain, the elastic constants, and design by an allowable stress."""

from pcrit.chapters.common.materials import MATERIAL
from pcrit.chapters.common.unit_mistakes import force_units, length_units, modulus_units
from pcrit.chapters.stress_strain import mistakes as m
from pcrit.chapters.stress_strain.variables import VARIABLES, formula
from pcrit.solver.definitions import check, made, need
from pcrit.templates.theory import Theory

HAS_WALL = need(
    "d < D", "The bore, {{ d | named }}, must be smaller than the outside diameter, {{ D | named }}."
)
STAYS_ELASTIC = check(
    "abs(sigma) <= sigma_Y",
    "The stress is below the yield strength, so Hooke's law applies.",
    "The stress passes the yield strength, so Hooke's law does not apply.",
)

_AREAS = (
    formula(
        "circle_area",
        "A = pi*d^2/4",
        "The section is a solid circle.",
        made(m.RADIUS_FOR_DIAMETER, "A = pi*d^2", "d = d/2"),
    ),
    formula(
        "tube_area",
        "A = pi*(D^2 - d^2)/4",
        "The section is a circle less its bore.",
        made(m.BORE_LEFT_OUT, "A = pi*D^2/4"),
        made(m.RADIUS_FOR_DIAMETER, "A = pi*(D^2 - d^2)"),
        made(m.DIFFERENCE_FIRST, "A = pi*(D - d)^2/4"),
        needs=(HAS_WALL,),
    ),
    formula(
        "tube_bore",
        "d = D - 2*t",
        "A diameter crosses the wall twice.",
        made(m.WALL_COUNTED_ONCE, "d = D - t"),
    ),
    formula("rectangle_area", "A = b*h", "The section is a rectangle."),
)
_STRESS = (
    formula(
        "normal_stress",
        "sigma = P/A",
        "The load spreads evenly over the section.",
        *force_units("P = P/1000"),
        routes=("E*epsilon",),
    ),
    formula(
        "fastener_shear",
        "V = P/(n*planes)",
        "The load is shared between all the sections that would have to shear.",
        made(m.ONE_SHEAR_PLANE, "V = P/n", when="planes > 1"),
        made(m.TWO_SHEAR_PLANES, "V = P/(2*n)", when="planes < 2"),
        made(m.LOAD_NOT_SHARED, "V = P/planes"),
    ),
    formula(
        "shear_stress",
        "tau = V/A",
        "The average shear stress is the force over the area that it acts along.",
        *force_units("V = V/1000"),
    ),
    formula(
        "bearing_stress",
        "sigma_b = P/(n*d*t)",
        "Each fastener presses on a rectangle: its diameter by the thickness of the plate.",
        made(
            m.BEARING_AREA, "sigma_b = P/(n*pi*d*t)", "sigma_b = P/(n*pi*d*t/2)", "sigma_b = P/(n*pi*d^2/4)"
        ),
        made(m.LOAD_NOT_SHARED, "sigma_b = P/(d*t)"),
        made(m.BEARING_HALVED, "sigma_b = P/(2*n*d*t)", when="planes > 1"),
    ),
    formula(
        "oblique_normal_stress",
        "sigma_n = sigma*cos(theta)^2",
        r"The force across the plane is $P \cos\theta$, and the plane's area is $A/\cos\theta$.",
        made(m.SINE_FOR_COSINE, "sigma_n = sigma*sin(theta)^2"),
        made(m.OBLIQUE_AREA, "sigma_n = sigma*cos(theta)"),
    ),
    formula(
        "oblique_shear_stress",
        "tau_nt = sigma*sin(theta)*cos(theta)",
        r"The force along the plane is $P \sin\theta$, on the same area.",
        made(m.OBLIQUE_AREA, "tau_nt = sigma*sin(theta)"),
        made(m.HALF_LEFT_OUT, "tau_nt = sigma*sin(2*theta)"),
        routes=("sigma_n*tan(theta)",),
    ),
)
_STRAIN = (
    formula(
        "normal_strain",
        "epsilon = delta/L",
        "Strain is the change of length over the original length, both in one unit.",
        *length_units("L"),
    ),
    formula(
        "hooke_strain",
        "epsilon = sigma/E",
        "Hooke's law gives the strain.",
        *modulus_units(),
        checks=(STAYS_ELASTIC,),
    ),
    formula("hooke_stress", "sigma = E*epsilon", "Hooke's law gives the stress.", *modulus_units()),
    formula(
        "measured_modulus",
        "E = sigma/epsilon",
        "The modulus is the slope of the straight part of the stress-strain curve.",
    ),
    formula(
        "elongation_from_strain",
        "delta = epsilon*L",
        "Every part of the length is strained alike.",
        *length_units("L"),
        routes=("P*L/(E*A)", "sigma*L/E"),
    ),
    formula(
        "lateral_strain",
        "epsilon_lat = -nu*epsilon",
        "The strain across the member is a share of that along it, and has the other sign.",
        made(m.POISSON_SIGN, "epsilon_lat = nu*epsilon"),
        made(m.RATIO_INVERTED, "epsilon_lat = -epsilon/nu"),
    ),
    formula(
        "diameter_change",
        "Delta_d = epsilon_lat*d",
        "The lateral strain acts across the whole diameter.",
        made(m.WRONG_DIMENSION_STRAINED, "Delta_d = epsilon_lat*L"),
        made(m.RADIUS_FOR_DIAMETER, "d = d/2"),
    ),
    formula(
        "shear_strain",
        "gamma = tau/G",
        "Hooke's law in shear gives the angle of distortion, in radians.",
        made(m.E_FOR_G, "G = E"),
    ),
    formula(
        "shear_modulus",
        "G = E/(2*(1 + nu))",
        "An isotropic material has only two independent constants.",
        made(m.HALF_LEFT_OUT, "G = E/(1 + nu)"),
        made(m.POISSON_SIGN, "G = E/(2*(1 - nu))"),
        made(m.WRONG_CONSTANT, "G = E/(3*(1 - 2*nu))"),
    ),
    formula(
        "bulk_modulus",
        "K = E/(3*(1 - 2*nu))",
        r"Under a pressure $p$, each of three directions is strained by $-p(1 - 2\nu)/E$.",
        made(m.POISSON_SIGN, "K = E/(3*(1 + 2*nu))"),
        made(m.WRONG_CONSTANT, "K = E/(2*(1 + nu))"),
        routes=("E*G/(3*(3*G - E))",),
    ),
    formula(
        "resilience",
        "u_r = sigma_Y^2/(2*E)",
        "The energy that each unit of volume can give back is the triangle under the elastic line.",
        made(m.HALF_LEFT_OUT, "u_r = sigma_Y^2/E"),
    ),
)
_DESIGN = (
    formula(
        "allowable_stress",
        "sigma_allow = sigma_Y/FS",
        "The factor of safety keeps the working stress well below the strength.",
        made(m.SAFETY_FACTOR_LEFT_OUT, "sigma_allow = sigma_Y"),
        made(m.SAFETY_FACTOR_BACKWARDS, "sigma_allow = sigma_Y*FS"),
    ),
    formula(
        "safety_factor",
        "FS = sigma_Y/sigma",
        "The factor of safety is the strength over the working stress.",
        made(m.SAFETY_FACTOR_BACKWARDS, "FS = sigma/sigma_Y"),
    ),
    formula(
        "required_area",
        "A_req = P/sigma_allow",
        "The least area is that at which the stress just reaches its limit.",
        *force_units("P = P/1000"),
    ),
    formula(
        "diameter_for_area",
        "d_min = sqrt(4*A_req/pi)",
        r"Solve $A = \pi d^2/4$ for the diameter.",
        made(m.RADIUS_FOR_DIAMETER, "d_min = sqrt(A_req/pi)"),
    ),
    formula(
        "stock_size",
        "d = next_size(d_min, stock)",
        "The calculated size is a minimum, so go up to the next size in stock.",
        made(m.SIZE_ROUNDED_DOWN, "d = previous_size(d_min, stock)"),
        made(m.SIZE_NOT_STOCKED, "d = d_min"),
    ),
)
THEORY = Theory(
    VARIABLES,
    {
        "Areas": _AREAS,
        "Normal and shear stress": _STRESS,
        "Elastic strain": _STRAIN,
        "Allowable stress": _DESIGN,
    },
    m.MISTAKES,
    lookups=(MATERIAL,),
)
FORMULAS = THEORY.formulas
