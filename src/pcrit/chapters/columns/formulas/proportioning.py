"""The size or length of a named shape that just carries the load needed, in closed form."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.formulas.euler import stays_elastic
from pcrit.chapters.columns.variables import formula
from pcrit.chapters.common.unit_mistakes import force_units, length_units, modulus_units
from pcrit.solver.definitions import case, check, made, need

_JOHNSON_APPLIES = (
    check(
        "slenderness <= lambda_t",
        "The size found is below the transition slenderness, so Johnson's parabola was the right formula.",
        "The size found is past the transition slenderness, so it must be found again by Euler's formula.",
    ),
)
_BY_JOHNSON = "Set Johnson's load equal to the load needed. With {}, that can be solved for the {}."
_BY_RANKINE = "Put {} into Rankine's formula. That gives a quadratic in ${}^2$: take its positive root."

FORMULAS = (
    formula(
        "circle_for_inertia",
        "d = (64*I_req/pi)^(1/4)",
        r"Solve $I = \pi d^4/64$ for the diameter.",
        made(m.POLAR_MOMENT, "d = (32*I_req/pi)^(1/4)"),
        made(m.RADIUS_FOR_DIAMETER, "d = (4*I_req/pi)^(1/4)"),
        checks=stays_elastic("P_req"),
    ),
    formula(
        "tube_wall_for_inertia",
        "t = (D - (D^4 - 64*I_req/pi)^(1/4))/2",
        r"Solve $I = \pi (D^4 - d^4)/64$ for the bore, keeping every figure. "
        "The wall is half of what that leaves.",
        made(m.WALL_COUNTED_ONCE, "t = D - (D^4 - 64*I_req/pi)^(1/4)"),
        made(m.POLAR_MOMENT, "t = (D - (D^4 - 32*I_req/pi)^(1/4))/2"),
        needs=(
            need("I_req < pi*D^4/64", "Even a solid bar with {{ D | named }} is too flexible for this load."),
        ),
        checks=stays_elastic("P_req"),
    ),
    formula(
        "tube_for_inertia",
        "D = (64*I_req/(pi*(1 - bore_ratio^4)))^(1/4)",
        r"With $d = k D$, solve $I = \pi D^4 (1 - k^4)/64$ for the outside diameter.",
        made(m.BORE_LEFT_OUT, "D = (64*I_req/pi)^(1/4)"),
        made(m.POLAR_MOMENT, "D = (32*I_req/(pi*(1 - bore_ratio^4)))^(1/4)"),
        checks=stays_elastic("P_req"),
    ),
    formula("bore_from_ratio", "d = bore_ratio*D", "The bore is a fixed share of the outside diameter."),
    formula(
        "balanced_aspect",
        "aspect = L_e_x/L_e_y",
        r"Equal strength means equal slenderness. As $r_x = h/\sqrt{12}$ and $r_y = b/\sqrt{12}$, "
        "the sides go as the effective lengths.",
        made(m.RATIO_INVERTED, "aspect = L_e_y/L_e_x"),
        made(m.ROOT_LEFT_OUT, "aspect = (L_e_x/L_e_y)^2"),
    ),
    formula(
        "width_for_inertia",
        "b = (12*I_req/aspect)^(1/4)",
        r"With $h = \beta b$, solve $I_y = h b^3/12$ for the width.",
        made(m.STRONG_AXIS, "b = (12*I_req/aspect^3)^(1/4)"),
        checks=stays_elastic("P_req"),
    ),
    formula("depth_from_aspect", "h = aspect*b", "The depth follows from the ratio of the sides."),
    formula(
        "circle_by_johnson",
        "d = sqrt(4*P_req/(pi*sigma_y) + 4*sigma_y*L_e^2/(pi^2*E))",
        _BY_JOHNSON.format(r"$A = \pi d^2/4$ and $r = d/4$", "diameter"),
        made(m.EULER_ON_STOCKY, "d = (64*P_req*L_e^2/(pi^3*E))^(1/4)"),
        made(m.SQUASH_LOAD, "d = sqrt(4*P_req/(pi*sigma_y))"),
        *modulus_units(),
        checks=_JOHNSON_APPLIES,
    ),
    formula(
        "square_by_johnson",
        "a = sqrt(P_req/sigma_y + 3*sigma_y*L_e^2/(pi^2*E))",
        _BY_JOHNSON.format("$A = a^2$ and $r^2 = a^2/12$", "side"),
        made(m.EULER_ON_STOCKY, "a = (12*P_req*L_e^2/(pi^2*E))^(1/4)"),
        made(m.SQUASH_LOAD, "a = sqrt(P_req/sigma_y)"),
        *modulus_units(),
        checks=_JOHNSON_APPLIES,
    ),
    formula(
        "crushing_area",
        "A_0 = P_req/sigma_c",
        "A column too short to buckle would need only this area.",
        *force_units("P_req = P_req/1000"),
    ),
    formula(
        "circle_by_rankine",
        "d = sqrt(2*A_0/pi*(1 + sqrt(1 + 16*pi*a_R*L_e^2/A_0)))",
        _BY_RANKINE.format(r"$A = \pi d^2/4$ and $r = d/4$", "d"),
        made(m.SQUASH_LOAD, "d = sqrt(4*A_0/pi)"),
        *length_units("L_e"),
    ),
    formula(
        "square_by_rankine",
        "a = sqrt(A_0/2*(1 + sqrt(1 + 48*a_R*L_e^2/A_0)))",
        _BY_RANKINE.format("$A = a^2$ and $r^2 = a^2/12$", "a"),
        made(m.SQUASH_LOAD, "a = sqrt(A_0)"),
        *length_units("L_e"),
    ),
    formula(
        "tube_by_rankine",
        "D = sqrt(2*A_0/(pi*(1 - bore_ratio^2))"
        "*(1 + sqrt(1 + 16*pi*a_R*L_e^2*(1 - bore_ratio^2)/(A_0*(1 + bore_ratio^2)))))",
        _BY_RANKINE.format(r"$A = \pi D^2 (1 - k^2)/4$ and $r^2 = D^2 (1 + k^2)/16$", "D"),
        made(m.BORE_LEFT_OUT, "bore_ratio = 0"),
        made(m.SQUASH_LOAD, "D = sqrt(4*A_0/(pi*(1 - bore_ratio^2)))"),
        *length_units("L_e"),
    ),
    formula("column_mass", "mass = rho*A*L", "The mass is the density times the volume."),
    formula(
        "adequacy",
        "verdict",
        cases=(
            case("P <= P_allow", '"safe"', "The load is within what is allowed."),
            case(None, '"unsafe"', "The load is more than is allowed."),
        ),
    ),
)
