"""Plane stress: other planes, Mohr's circle, and yielding. Shear is positive upwards on the +x face."""

from pcrit.chapters.common.segments import SIGN_REVERSED
from pcrit.chapters.stress_states import mistakes as m
from pcrit.chapters.stress_states.variables import formula
from pcrit.chapters.stress_strain.mistakes import HALF_LEFT_OUT, ROOT_LEFT_OUT
from pcrit.solver.definitions import case, check, made

_ANGLE_SLIPS = (
    made(m.THETA_FOR_2THETA, "theta = theta/2"),
    made(m.ANGLE_SENSE, "theta = -theta"),
    made(m.SHEAR_SIGN, "tau_xy = -tau_xy"),
)
_NEARER = r"The direction $\theta_0$ belongs to the principal stress that is nearer to $\sigma_x$. "
_TURN = _NEARER + r"Here $\sigma_x$ is the lesser normal stress, so $\sigma_1$ acts 90° away."
_BY_SHEAR = "Positive shear stretches the diagonal at 45°, and negative shear the other one."
_THIRD = "The third principal stress, normal to the free surface, is zero. "

TRANSFORMATION = (
    formula(
        "plane_normal_stress",
        "sigma_n = (sigma_xx + sigma_yy)/2 + (sigma_xx - sigma_yy)/2*cos(2*theta) + tau_xy*sin(2*theta)",
        r"The plane's normal lies at $\theta$, counter-clockwise from $x$.",
        *_ANGLE_SLIPS,
        made(m.SHEAR_LEFT_OUT, "tau_xy = 0 MPa"),
    ),
    formula(
        "plane_shear_stress",
        "tau_nt = -(sigma_xx - sigma_yy)/2*sin(2*theta) + tau_xy*cos(2*theta)",
        "A positive result points 90° counter-clockwise from the plane's outward normal.",
        *_ANGLE_SLIPS,
        made(SIGN_REVERSED, "tau_nt = (sigma_xx - sigma_yy)/2*sin(2*theta) + tau_xy*cos(2*theta)"),
    ),
    formula(
        "other_normal_stress",
        "sigma_t = sigma_xx + sigma_yy - sigma_n",
        "The normal stresses on any two faces at right angles have the same sum.",
    ),
)
CIRCLE = (
    formula(
        "circle_centre",
        "sigma_avg = (sigma_xx + sigma_yy)/2",
        "The centre lies midway between the two normal stresses.",
        made(m.SUM_FOR_DIFFERENCE, "sigma_avg = (sigma_xx - sigma_yy)/2"),
        made(HALF_LEFT_OUT, "sigma_avg = sigma_xx + sigma_yy"),
    ),
    formula(
        "circle_radius",
        "R = sqrt(((sigma_xx - sigma_yy)/2)^2 + tau_xy^2)",
        r"The radius runs from the centre to the point $(\sigma_x, \tau_{xy})$.",
        made(HALF_LEFT_OUT, "R = sqrt((sigma_xx - sigma_yy)^2 + tau_xy^2)"),
        made(m.SUM_FOR_DIFFERENCE, "R = sqrt(((sigma_xx + sigma_yy)/2)^2 + tau_xy^2)"),
        made(m.SHEAR_LEFT_OUT, "R = abs(sigma_xx - sigma_yy)/2"),
        routes=("sqrt((sigma_xx - sigma_avg)^2 + tau_xy^2)",),
    ),
    formula(
        "greater_principal_stress",
        "sigma_1 = sigma_avg + R",
        "This is the right-hand end of the circle.",
        made(m.CENTRE_LEFT_OUT, "sigma_1 = R"),
    ),
    formula(
        "lesser_principal_stress",
        "sigma_2 = sigma_avg - R",
        "This is its left-hand end.",
        made(m.CENTRE_LEFT_OUT, "sigma_2 = -R"),
        routes=("sigma_xx + sigma_yy - sigma_1",),
    ),
    formula(
        "in_plane_shear",
        "tau_max = R",
        "The greatest shear stress in the plane is the top of the circle.",
        routes=("(sigma_1 - sigma_2)/2",),
    ),
    formula(
        "principal_axis",
        "theta_0",
        "",
        made(m.THETA_FOR_2THETA, "theta_0 = atan(2*tau_xy/(sigma_xx - sigma_yy))"),
        made(m.SHEAR_SIGN, "tau_xy = -tau_xy"),
        made(HALF_LEFT_OUT, "theta_0 = atan(tau_xy/(sigma_xx - sigma_yy))/2"),
        cases=(
            case(
                "sigma_xx != sigma_yy",
                "atan(2*tau_xy/(sigma_xx - sigma_yy))/2",
                r"The shear stress vanishes where $\tan 2\theta = 2\tau_{xy}/(\sigma_x - \sigma_y)$.",
                quiet=True,
            ),
            case(
                "tau_xy != 0", "45 deg", "With equal normal stresses, the shear vanishes at 45°.", quiet=True
            ),
            case(None, "0 deg", "The circle is a point, so every direction is principal.", quiet=True),
        ),
    ),
    formula(
        "principal_direction",
        "theta_p",
        "",
        made(m.WRONG_PRINCIPAL_DIRECTION, "theta_p = theta_0", when="sigma_xx < sigma_yy"),
        made(m.WRONG_PRINCIPAL_DIRECTION, "theta_p = theta_0 + 90 deg", when="sigma_xx > sigma_yy"),
        cases=(
            case("sigma_xx == sigma_yy and tau_xy >= 0", "theta_0", _BY_SHEAR, quiet=True),
            case("sigma_xx == sigma_yy", "theta_0 - 90 deg", _BY_SHEAR, quiet=True),
            case(
                "sigma_xx > sigma_yy",
                "theta_0",
                _NEARER + r"Here $\sigma_x$ is the greater normal stress, so that is $\sigma_1$.",
                quiet=True,
            ),
            case("tau_xy >= 0", "theta_0 + 90 deg", _TURN, quiet=True),
            case(None, "theta_0 - 90 deg", _TURN, quiet=True),
        ),
    ),
    formula(
        "shear_direction",
        "theta_s = theta_0 + 45 deg",
        "The top of the circle is 90° from its ends, which is 45° on the element.",
        made(m.PRINCIPAL_FOR_SHEAR, "theta_s = theta_0"),
    ),
    formula(
        "absolute_shear",
        "tau_abs",
        "",
        made(m.IN_PLANE_FOR_ABSOLUTE, "tau_abs = (sigma_1 - sigma_2)/2"),
        made(HALF_LEFT_OUT, "tau_abs = sigma_1", when="sigma_2 > 0"),
        made(HALF_LEFT_OUT, "tau_abs = -sigma_2", when="sigma_1 < 0"),
        made(HALF_LEFT_OUT, "tau_abs = sigma_1 - sigma_2", when="sigma_1 >= 0 and sigma_2 <= 0"),
        made(
            m.SMALLER_CIRCLE,
            "tau_abs = sigma_1/2",
            "tau_abs = -sigma_2/2",
            when="sigma_1 > 0 and sigma_2 < 0",
        ),
        cases=(
            case("sigma_2 > 0", "sigma_1/2", _THIRD + r"The largest circle runs from it to $\sigma_1$."),
            case("sigma_1 < 0", "-sigma_2/2", _THIRD + r"The largest circle runs from it to $\sigma_2$."),
            case(None, "(sigma_1 - sigma_2)/2", _THIRD + "It lies between the other two.", quiet=True),
        ),
    ),
)
YIELDING = (
    formula(
        "von_mises_stress",
        "sigma_vm = sqrt(sigma_1^2 - sigma_1*sigma_2 + sigma_2^2)",
        "This simple tension would store the same energy of distortion.",
        made(m.CROSS_TERM_SIGN, "sigma_vm = sqrt(sigma_1^2 + sigma_1*sigma_2 + sigma_2^2)"),
        made(
            m.WRONG_CRITERION,
            "sigma_vm = max(sigma_1 - sigma_2, abs(sigma_1), abs(sigma_2))",
            when="sigma_1*sigma_2 < -sigma_1^2/5 and sigma_1*sigma_2 < -sigma_2^2/5",
        ),
        made(ROOT_LEFT_OUT, "sigma_vm = sigma_1^2 - sigma_1*sigma_2 + sigma_2^2"),
        routes=("sqrt(sigma_xx^2 - sigma_xx*sigma_yy + sigma_yy^2 + 3*tau_xy^2)",),
        checks=(
            check(
                "sigma_vm <= sigma_Y",
                "By von Mises's criterion, the material stays elastic.",
                "By von Mises's criterion, the material yields.",
            ),
        ),
    ),
    formula(
        "tresca_stress",
        "sigma_Tr = 2*tau_abs",
        "This simple tension would have the same absolute greatest shear stress.",
        made(HALF_LEFT_OUT, "sigma_Tr = tau_abs"),
    ),
)
