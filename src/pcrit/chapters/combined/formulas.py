"""Thin vessels, by their inner diameter; and the stresses of several loads, added at one point."""

from pcrit.chapters.bending.second_moments import SECOND_MOMENTS
from pcrit.chapters.combined import mistakes as m
from pcrit.chapters.combined.variables import formula
from pcrit.chapters.common.flexure_mistakes import AVERAGE_SHEAR, WHOLE_DEPTH_FOR_C
from pcrit.chapters.common.unit_mistakes import force_units, modulus_units, moment_units
from pcrit.chapters.stress_states import mistakes as states
from pcrit.chapters.stress_strain import mistakes as basic
from pcrit.solver.definitions import check, made

_THIN = check(
    "d/t >= 20",
    "The radius is at least ten times the wall, so the thin-wall formulas apply.",
    "The radius is under ten times the wall, so the thin-wall formulas understate the stress.",
)
# In a thinner wall than this, the outer radius changes no result by more than the tolerance.
_DIAMETER = (
    made(m.OUTER_RADIUS, "d = d + 2*t", when="d < 52*t"),
    made(basic.RADIUS_FOR_DIAMETER, "d = 2*d", "d = d/2"),
)
_POISSON = (made(states.POISSON_LEFT_OUT, "nu = 0"), made(basic.POISSON_SIGN, "nu = -nu"), *modulus_units())

_VESSELS = (
    formula(
        "hoop_stress",
        "sigma_hoop = p*d/(2*t)",
        r"Split a length $L$ along its axis. The pressure pushes with $p d L$, "
        r"and two walls hold with $2 \sigma t L$.",
        made(m.SPHERE_FOR_CYLINDER, "sigma_hoop = p*d/(4*t)"),
        *_DIAMETER,
        checks=(_THIN,),
    ),
    formula(
        "longitudinal_stress",
        "sigma_axial = p*d/(4*t)",
        r"Cut across it. The pressure pushes with $p \pi d^2/4$, "
        r"and the ring of wall holds with $\sigma \pi d t$.",
        made(m.SPHERE_FOR_CYLINDER, "sigma_axial = p*d/(2*t)"),
        *_DIAMETER,
        routes=("sigma_hoop/2",),
    ),
    formula(
        "sphere_stress",
        "sigma_hoop = p*d/(4*t)",
        r"Cut it in half. The pressure pushes with $p \pi d^2/4$, "
        r"and the ring of wall holds with $\sigma \pi d t$.",
        made(m.SPHERE_FOR_CYLINDER, "sigma_hoop = p*d/(2*t)"),
        *_DIAMETER,
        checks=(_THIN,),
    ),
    formula(
        "hoop_strain",
        "epsilon_hoop = (sigma_hoop - nu*sigma_axial)/E",
        "The wall is in plane stress, so Poisson's effect of the other stress counts.",
        *_POISSON,
    ),
    formula(
        "longitudinal_strain",
        "epsilon_axial = (sigma_axial - nu*sigma_hoop)/E",
        "The hoop stress shortens the wall, by Poisson's effect.",
        *_POISSON,
    ),
)
_BENDING = (
    *SECOND_MOMENTS,
    formula(
        "direct_stress",
        "sigma_N = N/A",
        "The axial force stresses the whole section alike.",
        *force_units("N = N/1000"),
    ),
    formula(
        "bending_stress",
        "sigma_M = M*(h/2)/I",
        "This is its size at the outer fibres: tension on one side, and compression on the other.",
        made(WHOLE_DEPTH_FOR_C, "sigma_M = M*h/I"),
        *moment_units("M"),
    ),
    formula(
        "round_transverse_shear",
        "tau_V = 4*V/(3*A)",
        "At the neutral axis of a solid circle, $VQ/(It)$ is 4/3 of the average.",
        made(AVERAGE_SHEAR, "tau_V = V/A"),
    ),
    formula(
        "rectangle_core", "e_core = h/6", r"There the bending stress $6 P e/(b h^2)$ just cancels $P/(b h)$."
    ),
)
_AT_A_POINT = (
    formula(
        "member_circle_radius",
        "R = sqrt((sigma/2)^2 + tau^2)",
        r"No normal stress acts across the member, so Mohr's circle has its centre at $\sigma/2$.",
        made(basic.HALF_LEFT_OUT, "R = sqrt(sigma^2 + tau^2)"),
        made(m.NORMAL_PLUS_SHEAR, "R = abs(sigma)/2 + abs(tau)"),
    ),
    formula(
        "member_greater_stress",
        "sigma_1 = sigma/2 + R",
        "This is the right-hand end of the circle.",
        made(m.NORMAL_PLUS_SHEAR, "sigma_1 = sigma + abs(tau)"),
        made(basic.HALF_LEFT_OUT, "sigma_1 = sigma + R"),
    ),
    formula(
        "member_lesser_stress",
        "sigma_2 = sigma/2 - R",
        "This is its left-hand end.",
        made(m.NORMAL_PLUS_SHEAR, "sigma_2 = sigma - abs(tau)"),
        made(basic.HALF_LEFT_OUT, "sigma_2 = sigma - R"),
        routes=("sigma - sigma_1",),
    ),
    formula(
        "member_von_mises",
        "sigma_vm = sqrt(sigma^2 + 3*tau^2)",
        "This is von Mises's formula where only one normal stress acts.",
        made(m.NORMAL_PLUS_SHEAR, "sigma_vm = abs(sigma) + abs(tau)"),
        made(basic.ROOT_LEFT_OUT, "sigma_vm = sigma^2 + 3*tau^2"),
        routes=("sqrt(sigma_1^2 - sigma_1*sigma_2 + sigma_2^2)",),
    ),
    formula(
        "equivalent_torque",
        "T_e = sqrt(M^2 + T^2)",
        r"With $\sigma = 32 M/(\pi d^3)$ and $\tau = 16 T/(\pi d^3)$, the radius of Mohr's circle is "
        r"$16 \sqrt{M^2 + T^2}/(\pi d^3)$. So this torque alone would give the same greatest shear stress.",
        made(m.NORMAL_PLUS_SHEAR, "T_e = M + T"),
        made(m.BENDING_LEFT_OUT, "T_e = T"),
    ),
)
TOPICS = {"Thin vessels": _VESSELS, "Axial load and bending": _BENDING, "Stresses at a point": _AT_A_POINT}
