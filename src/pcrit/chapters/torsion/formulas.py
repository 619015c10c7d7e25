"""Round shafts: stress, twist, power, gears and sizing."""

from pcrit.chapters.common.unit_mistakes import length_units, modulus_units, moment_units
from pcrit.chapters.stress_strain import mistakes as basic
from pcrit.chapters.stress_strain.theory import HAS_WALL
from pcrit.chapters.torsion import mistakes as m
from pcrit.chapters.torsion.variables import formula
from pcrit.solver.definitions import made
from pcrit.solver.formula import Mistake

SOLID_POLAR = formula(
    "solid_polar_moment",
    "J = pi*d^4/32",
    "The section is a solid circle.",
    made(m.I_FOR_J, "J = pi*d^4/64"),
    made(basic.RADIUS_FOR_DIAMETER, "J = pi*d^4/2", "d = d/2"),
    made(m.CONSTANT_LEFT_OUT, "J = d^4"),
)
TUBE_POLAR = formula(
    "tube_polar_moment",
    "J = pi*(D^4 - d^4)/32",
    "Both circles share a centre, so the bore's polar moment is simply taken away.",
    made(m.I_FOR_J, "J = pi*(D^4 - d^4)/64"),
    made(basic.BORE_LEFT_OUT, "J = pi*D^4/32"),
    made(basic.RADIUS_FOR_DIAMETER, "J = pi*(D^4 - d^4)/2"),
    made(basic.DIFFERENCE_FIRST, "J = pi*(D - d)^4/32"),
    made(m.CONSTANT_LEFT_OUT, "J = D^4 - d^4"),
    needs=(HAS_WALL,),
)
ANGULAR_SPEED = formula(
    "angular_speed",
    "omega = speed",
    "Power needs the speed in radians a second.",
    made(m.RPM_AS_RAD, "speed = speed*60/(2*pi)"),
    made(m.TWO_PI_LEFT_OUT, "speed = speed/(2*pi)"),
)
FROM_FREQUENCY = formula(
    "angular_speed_from_frequency",
    "omega = 2*pi*frequency",
    "Each turn is 2π radians.",
    made(m.TWO_PI_LEFT_OUT, "omega = frequency"),
)
TORQUE_FROM_POWER = formula(
    "torque_from_power",
    "T = power/omega",
    "Power is torque times angular speed.",
    made(m.HORSEPOWER_AS_KW, "power = power/1000", system="si"),
    made(m.HORSEPOWER_AS_KW, "power = power/550", "power = power/12", system="us"),
)
FLEXIBILITY = formula("twist_flexibility", "f = L/(G*J)", "This is how far a unit torque twists it.")


def twist_slips(length: str, modulus: str) -> tuple[Mistake, ...]:
    return *length_units(length), *modulus_units(modulus)


_SHAFTS = (
    SOLID_POLAR,
    TUBE_POLAR,
    formula(
        "shaft_stress",
        "tau_max = T*(d/2)/J",
        "Shear stress grows with the radius, so it is greatest at the surface.",
        made(m.WRONG_RADIUS, "tau_max = T*d/J"),
        *moment_units("T"),
        routes=("16*T/(pi*d^3)",),
    ),
    formula(
        "tube_stress",
        "tau_max = T*(D/2)/J",
        "Shear stress grows with the radius, so it is greatest at the outer surface.",
        made(m.WRONG_RADIUS, "tau_max = T*D/J", "tau_max = T*(d/2)/J"),
        *moment_units("T"),
    ),
    formula(
        "stress_at_radius",
        "tau = T*r/J",
        "Shear stress is in proportion to the distance from the axis.",
        made(m.WRONG_RADIUS, "r = 2*r"),
        *moment_units("T"),
    ),
    formula(
        "twist",
        "phi = T*L/(G*J)",
        "The torque and the section are the same all along this length. The formula gives radians.",
        made(m.DEGREES_FOR_RADIANS, "phi = phi*pi/180"),
        made(basic.E_FOR_G, "G = E"),
        *twist_slips("L", "G"),
        routes=("tau_max*L/(G*d/2)", "tau_max*L/(G*D/2)"),
    ),
    FLEXIBILITY,
    formula(
        "thin_tube_stress",
        "tau = T/(2*A_m*t)",
        r"The shear flow $\tau t$ is the same all round the wall, and its moment is $2 A_m \tau t$.",
        made(basic.HALF_LEFT_OUT, "tau = T/(A_m*t)"),
        *moment_units("T"),
    ),
)
_DRIVES = (
    ANGULAR_SPEED,
    FROM_FREQUENCY,
    TORQUE_FROM_POWER,
    formula("power_from_torque", "power = T*omega", "Power is torque times angular speed."),
)
_SIZING = (
    formula(
        "diameter_for_stress",
        "d_min = cbrt(16*T/(pi*tau_allow))",
        r"With $J = \pi d^4/32$, the stress is $16 T/(\pi d^3)$. Set it equal to its limit.",
        made(m.I_FOR_J, "d_min = cbrt(32*T/(pi*tau_allow))"),
        made(basic.RADIUS_FOR_DIAMETER, "d_min = cbrt(2*T/(pi*tau_allow))"),
        *moment_units("T"),
    ),
    formula(
        "diameter_for_twist",
        "d_min = (32*T*L/(pi*G*phi_allow))^(1/4)",
        r"Set $T L/(G J)$ equal to the limit, in radians, and put in $J = \pi d^4/32$.",
        made(m.DEGREES_FOR_RADIANS, "phi_allow = phi_allow*180/pi"),
        made(m.I_FOR_J, "d_min = (64*T*L/(pi*G*phi_allow))^(1/4)"),
        *length_units("L"),
    ),
)
TOPICS = {"Shafts": _SHAFTS, "Power": _DRIVES, "Sizing shafts": _SIZING}
