"""Strain energy, impact, and close-coiled helical springs."""

from pcrit.chapters.common.unit_mistakes import modulus_units
from pcrit.chapters.energy import mistakes as m
from pcrit.chapters.energy.variables import formula
from pcrit.chapters.stress_strain import mistakes as basic
from pcrit.solver.definitions import case, check, made, need
from pcrit.solver.formula import Mistake

_STAYS_ELASTIC = check(
    "sigma_max <= sigma_Y",
    "The greatest stress is below the yield strength, so all of the energy is stored elastically.",
    "The greatest stress passes the yield strength, so the elastic result does not hold.",
)
_IS_A_COIL = need("index > 1", "The coil must be wider than its wire, but {{ index | named }}.")
_WAHL = "(4*index - 1)/(4*index - 4) + 0.615/index"
_DIRECT_SHEAR = "1 + 0.5/index"


def _energy_slips() -> tuple[Mistake, ...]:
    """The half, and N·mm or kip·in written down as joules or in·lbf."""
    return (
        made(m.HALF_LOST, "U = 2*U"),
        made(m.ENERGY_UNITS, "U = U*1000", system="si"),
        made(m.ENERGY_UNITS, "U = U/1000", "U = U/12", system="us"),
    )


_STORED = (
    formula(
        "axial_energy",
        "U = N^2*L/(2*E*A)",
        r"The force grows from zero while the length changes by $N L/(E A)$, so its work is $N \delta/2$.",
        *_energy_slips(),
        routes=("N*delta/2", "u*A*L"),
    ),
    formula(
        "torsion_energy",
        "U = T^2*L/(2*G*J)",
        r"The torque grows from zero while the shaft twists by $T L/(G J)$, so its work is $T \varphi/2$.",
        *_energy_slips(),
        made(basic.E_FOR_G, "G = E"),
    ),
    formula(
        "bending_energy",
        "U = M^2*L/(2*E*I)",
        "The moment is the same all along this length.",
        *_energy_slips(),
    ),
    formula(
        "energy_density",
        "u = sigma^2/(2*E)",
        "Each unit of volume stores the triangle under the stress-strain line.",
        made(m.HALF_LOST, "u = sigma^2/E"),
        routes=("U/(A*L)",),
    ),
    formula(
        "shear_energy_density",
        "u = tau^2/(2*G)",
        "Each unit of volume stores the triangle under the line of shear stress and strain.",
        made(m.HALF_LOST, "u = tau^2/G"),
        made(basic.E_FOR_G, "G = E"),
    ),
    formula(
        "deflection_from_work",
        "delta = 2*U/P",
        r"The only load grows from zero, and all of its work, $P \delta/2$, is stored.",
        made(m.HALF_LOST, "delta = U/P"),
    ),
)
_IMPACT = (
    formula(
        "impact_factor",
        "impact",
        "",
        made(m.SUDDEN_AS_GRADUAL, "impact = 1"),
        made(m.DROP_IGNORED, "impact = 2"),
        made(m.DEFLECTION_WORK_LEFT_OUT, "impact = sqrt(2*h/delta_st)"),
        made(m.STATIC_PART_LEFT_OUT, "impact = sqrt(1 + 2*h/delta_st)"),
        made(m.HALF_LOST, "impact = (1 + sqrt(1 + 4*h/delta_st))/2"),
        cases=[
            case(
                None,
                "1 + sqrt(1 + 2*h/delta_st)",
                "At its lowest point the weight is at rest, so all of its work is stored. "
                r"The member is a spring of stiffness $W/\delta_{st}$. Put $\delta_{max} = n \delta_{st}$, "
                "and take the positive root.",
                derivation=(
                    r"W (h + \delta_{max}) = \frac{W}{2 \delta_{st}} \delta_{max}^2",
                    r"n^2 - 2 n - \frac{2 h}{\delta_{st}} = 0",
                ),
            )
        ],
        routes=("delta_max/delta_st", "sigma_max/sigma_st"),
    ),
    formula(
        "impact_deflection",
        "delta_max = impact*delta_st",
        "The impact factor multiplies the static deflection.",
    ),
    formula(
        "impact_stress",
        "sigma_max = impact*sigma_st",
        "Stress is in proportion to deflection, so the same factor multiplies it.",
        routes=("sigma_st*delta_max/delta_st",),
        checks=(_STAYS_ELASTIC,),
    ),
    formula(
        "kinetic_energy",
        "U_k = W*v^2/(2*g)",
        "The mass is $W/g$.",
        made(m.KINETIC_HALF_LOST, "U_k = W*v^2/g"),
        made(m.WEIGHT_FOR_MASS, "U_k = U_k*9.81", system="si"),
        made(m.WEIGHT_FOR_MASS, "U_k = U_k*32.2", system="us"),
    ),
    formula(
        "stopping_deflection",
        "delta_max = sqrt(2*U_k/k)",
        r"The motion is level, so the weight does no work. At rest, $k \delta_{max}^2/2$ equals the "
        "kinetic energy.",
        made(m.HALF_LOST, "delta_max = sqrt(U_k/k)"),
        made(m.ENERGY_UNITS, "U_k = U_k/1000", system="si"),
        made(m.ENERGY_UNITS, "U_k = U_k/12", system="us"),
    ),
)
_SPRINGS = (
    formula(
        "spring_index",
        "index = D_m/d",
        "The index says how tightly the wire is wound.",
        made(m.COIL_RADIUS, "index = D_m/(2*d)"),
    ),
    formula(
        "spring_stiffness",
        "k",
        "",
        made(m.COIL_RADIUS, "D_m = 2*D_m", "D_m = D_m/2"),
        made(m.COILS_LEFT_OUT, "k = G*d^4/(8*D_m^3)"),
        made(basic.E_FOR_G, "G = E"),
        *modulus_units("G"),
        cases=[
            case(
                None,
                "G*d^4/(8*D_m^3*n_a)",
                r"The wire is a shaft of length $\pi D n$, twisted by $T = P D/2$, with $J = \pi d^4/32$.",
                derivation=(
                    r"U = \frac{T^2 \pi D n}{2 G J} = \frac{4 P^2 D^3 n}{G d^4}",
                    r"\delta = \frac{\partial U}{\partial P} = \frac{8 P D^3 n}{G d^4}",
                ),
            )
        ],
        routes=("P/delta",),
    ),
    formula(
        "spring_deflection",
        "delta = P/k",
        "The deflection is in proportion to the load.",
        routes=("8*P*D_m^3*n_a/(G*d^4)",),
    ),
    formula(
        "spring_energy",
        "U = P*delta/2",
        "The energy is the triangle under the line of load against deflection.",
        *_energy_slips(),
        routes=("k*delta^2/2", "P^2/(2*k)"),
    ),
    formula(
        "direct_shear_factor",
        f"K_s = {_DIRECT_SHEAR}",
        "This adds the average direct shear stress to the stress of torsion.",
        made(m.CORRECTION_LEFT_OUT, "K_s = 1"),
        made(m.WRONG_CORRECTION, f"K_s = {_WAHL}"),
        needs=(_IS_A_COIL,),
    ),
    formula(
        "wahl_factor",
        f"K_s = {_WAHL}",
        "Wahl's first term allows for the curvature of the wire, and his second for direct shear.",
        made(m.CORRECTION_LEFT_OUT, "K_s = 1"),
        made(m.WRONG_CORRECTION, f"K_s = {_DIRECT_SHEAR}"),
        needs=(_IS_A_COIL,),
    ),
    formula(
        "spring_stress",
        "tau_max = K_s*8*P*D_m/(pi*d^3)",
        r"The torque $P D/2$ gives $16 T/(\pi d^3)$. The factor raises that to the peak, "
        "on the inside of the coil.",
        made(m.COIL_RADIUS, "D_m = 2*D_m", "D_m = D_m/2"),
    ),
    formula(
        "springs_in_series",
        "k = k_1*k_2/(k_1 + k_2)",
        "Both carry the same force, and their deflections add. So $1/k = 1/k_1 + 1/k_2$.",
        made(m.SERIES_FOR_PARALLEL, "k = k_1 + k_2"),
    ),
    formula(
        "springs_in_parallel",
        "k = k_1 + k_2",
        "Both deflect alike, and their forces add.",
        made(m.SERIES_FOR_PARALLEL, "k = k_1*k_2/(k_1 + k_2)"),
    ),
)
TOPICS = {"Strain energy": _STORED, "Impact": _IMPACT, "Helical springs": _SPRINGS}
