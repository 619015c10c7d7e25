"""Bending stress, shear stress, and design for both."""

from pcrit.chapters.bending import mistakes as m
from pcrit.chapters.bending.variables import formula
from pcrit.chapters.common.flexure_mistakes import (
    AVERAGE_SHEAR,
    WHOLE_DEPTH_FOR_C,
    WRONG_SIDE,
    WRONG_SIDE_CUBED,
)
from pcrit.chapters.common.unit_mistakes import force_units, modulus_units, moment_units
from pcrit.chapters.stress_strain import mistakes as basic
from pcrit.solver.definitions import check, made

STAYS_ELASTIC = check(
    "sigma_max <= sigma_Y",
    "The greatest stress is below the yield strength, so the flexure formula applies.",
    "The greatest stress passes the yield strength, so the flexure formula does not apply.",
)
_HALF_WAY = "The section is symmetric, so the neutral axis lies half-way up."

BUILT_UP = (
    formula(
        "two_part_centroid",
        "y_bar = (A_1*y_1 + A_2*y_2)/(A_1 + A_2)",
        "Measure every height from one line, and weight each by its area.",
        made(m.CENTROIDS_AVERAGED, "y_bar = (y_1 + y_2)/2"),
    ),
    formula(
        "parallel_axes",
        "I = I_own + A*shift^2",
        "Move the part's own second moment to the common axis, by the parallel-axis theorem.",
        made(m.PARALLEL_AXIS_LEFT_OUT, "I = I_own"),
    ),
)
FLEXURE = (
    formula("rectangle_fibre", "c = h/2", _HALF_WAY, made(WHOLE_DEPTH_FOR_C, "c = h")),
    formula("circle_fibre", "c = d/2", _HALF_WAY, made(WHOLE_DEPTH_FOR_C, "c = d")),
    formula(
        "flexure",
        "sigma_max = M*c/I",
        "Bending stress grows in proportion to the distance from the neutral axis, so it peaks at the "
        "farthest fibre.",
        *moment_units("M"),
        routes=("M/S",),
        checks=(STAYS_ELASTIC,),
    ),
    formula(
        "stress_at_height",
        "sigma = -M*y/I",
        "A sagging moment, which is positive, squeezes the fibres above the neutral axis and stretches "
        "those below.",
        made(WRONG_SIDE, "sigma = M*y/I"),
        *moment_units("M"),
    ),
    formula(
        "section_modulus",
        "S = I/c",
        "The section modulus gathers all that the greatest stress needs to know of the section.",
    ),
    formula(
        "rectangle_modulus",
        "S = b*h^2/6",
        "This is $I/c$, with $I = b h^3/12$ and $c = h/2$.",
        made(WRONG_SIDE_CUBED, "S = h*b^2/6"),
        made(WHOLE_DEPTH_FOR_C, "S = b*h^2/12"),
    ),
    formula(
        "stress_from_modulus",
        "sigma_max = M/S",
        "This is $M c/I$, with $S = I/c$.",
        *moment_units("M"),
        routes=("S_req*sigma_allow/S",),
        checks=(STAYS_ELASTIC,),
    ),
    formula(
        "curvature_radius",
        "rho = E*I/M",
        "The curvature is the moment over the flexural rigidity, and the radius is its inverse.",
        *modulus_units(),
        *moment_units("M"),
        routes=("E*c/sigma_max",),
    ),
    formula(
        "allowable_moment",
        "M_allow = sigma_allow*S",
        "At this moment the farthest fibre just reaches the allowable stress.",
    ),
    formula(
        "required_modulus",
        "S_req = M/sigma_allow",
        "The least section modulus is that at which the stress just reaches its limit.",
        *moment_units("M"),
    ),
    formula(
        "modular_ratio",
        "n_E = E_2/E_1",
        "Bonded materials share one strain at each height, so their stresses there are as their moduli.",
        made(basic.RATIO_INVERTED, "n_E = E_1/E_2"),
    ),
)
SHEAR = (
    formula(
        "shear_formula",
        "tau = V*Q/(I*t)",
        "The shear flow $V Q/I$ spreads over the width of the cut.",
        *force_units("V = V/1000"),
    ),
    formula(
        "rectangle_peak_shear",
        "tau_max = 3*V/(2*A)",
        "At the neutral axis of a rectangle, $V Q/(I t)$ is 3/2 of the average.",
        made(AVERAGE_SHEAR, "tau_max = V/A"),
        made(m.WRONG_SHEAR_FACTOR, "tau_max = 4*V/(3*A)"),
    ),
    formula(
        "circle_peak_shear",
        "tau_max = 4*V/(3*A)",
        "At the neutral axis of a solid circle, $V Q/(I t)$ is 4/3 of the average.",
        made(AVERAGE_SHEAR, "tau_max = V/A"),
        made(m.WRONG_SHEAR_FACTOR, "tau_max = 3*V/(2*A)"),
    ),
    formula(
        "shear_flow",
        "q = V*Q/I",
        "This is the force that the joint must pass on, in each unit of the beam's length.",
        *force_units("V = V/1000"),
    ),
    formula(
        "fastener_spacing",
        "s = n*F/q",
        "The fasteners of one row hold the shear flow of one spacing.",
        made(m.FASTENERS_MISCOUNTED, "s = F/q", when="n > 1"),
        made(m.FASTENERS_MISCOUNTED, "s = 2*n*F/q"),
    ),
)
