"""The size or length of a named shape that just carries the load needed, in closed form."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.formulas.euler import stays_elastic
from pcrit.chapters.columns.formulas.exposition import derived, set_out
from pcrit.chapters.columns.variables import formula
from pcrit.chapters.common.unit_mistakes import force_units, length_units, modulus_units
from pcrit.solver.definitions import case, check, made, need
from pcrit.solver.formula import Formula

_JOHNSON_APPLIES = (
    check(
        "slenderness <= lambda_t",
        "The size found is below the transition slenderness, so Johnson's parabola was the right formula.",
        "The size found is past the transition slenderness, so it must be found again by Euler's formula.",
    ),
)
_BY_JOHNSON = "Set Johnson's load equal to the load needed. With {}, that can be solved for the {}."
_ROUND_BY_JOHNSON = (
    r"P_{req} = \frac{\pi d^2}{4} \sigma_y [1 - \frac{\sigma_y}{4 \pi^2 E} (\frac{4 L_e}{d})^2] "
    r"= \frac{\pi \sigma_y}{4} (d^2 - \frac{4 \sigma_y L_e^2}{\pi^2 E})"
)
_BY_RANKINE = "Put {} into Rankine's formula. That gives a quadratic in ${}^2$: take its positive root."


def _rankine_terms(
    shape: str, size: str, area: str, gyration: str, linear: str, absolute: str
) -> tuple[Formula, Formula]:
    """The coefficients of the quadratic. `area` and `gyration` are A and r² in LaTeX."""
    first = formula(
        f"{shape}_rankine_linear",
        f"rankine_linear = {linear}",
        f"Rankine's load must equal the load needed. With $A = {area}$ and $r^2 = {gyration}$, "
        f"clearing the fractions leaves a quadratic in ${size}^2$.",
    )
    lines = (
        r"P_{req} = \frac{\sigma_c A}{1 + a_R L_e^2/r^2}",
        r"A = A_0 (1 + a_R L_e^2/r^2)",
        f"{size}^4 - p {size}^2 - q = 0",
    )
    second = formula(
        f"{shape}_rankine_absolute", f"rankine_absolute = {absolute}", "This is the term that buckling adds."
    )
    return derived(first, *lines), second


def _as_quadratic(sizing: Formula) -> Formula:
    size = sizing.result.name
    return set_out(
        sizing,
        "sqrt((rankine_linear + sqrt(rankine_linear^2 + 4*rankine_absolute))/2)",
        f"Solve the quadratic for ${size}^2$, which must be its positive root, and take the square root.",
        zero=f"{size}^4 - rankine_linear*{size}^2 - rankine_absolute",
    )


FORMULAS = (
    formula(
        "circle_for_inertia",
        "d = (64*I_req/pi)^(1/4)",
        r"Solve $I = \pi d^4/64$ for the diameter.",
        made(m.POLAR_MOMENT, "d = (32*I_req/pi)^(1/4)"),
        made(m.RADIUS_FOR_DIAMETER, "d = (4*I_req/pi)^(1/4)"),
        checks=stays_elastic("P_req"),
    ),
    derived(
        formula(
            "tube_wall_for_inertia",
            "t = (D - (D^4 - 64*I_req/pi)^(1/4))/2",
            r"Solve $I = \pi (D^4 - d^4)/64$ for the bore, keeping every figure. "
            "The wall is half of what that leaves.",
            made(m.WALL_COUNTED_ONCE, "t = D - (D^4 - 64*I_req/pi)^(1/4)"),
            made(m.POLAR_MOMENT, "t = (D - (D^4 - 32*I_req/pi)^(1/4))/2"),
            needs=(
                need(
                    "I_req < pi*D^4/64",
                    "Even a solid bar with {{ D | named }} is too flexible for this load.",
                ),
            ),
            checks=stays_elastic("P_req"),
        ),
        r"d^4 = D^4 - \frac{64 I_{req}}{\pi}, \quad t = \frac{D - d}{2}",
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
    derived(
        formula(
            "circle_by_johnson",
            "d = sqrt(4*P_req/(pi*sigma_y) + 4*sigma_y*L_e^2/(pi^2*E))",
            _BY_JOHNSON.format(r"$A = \pi d^2/4$ and $r = d/4$", "diameter"),
            made(m.EULER_ON_STOCKY, "d = (64*P_req*L_e^2/(pi^3*E))^(1/4)"),
            made(m.SQUASH_LOAD, "d = sqrt(4*P_req/(pi*sigma_y))"),
            *modulus_units(),
            checks=_JOHNSON_APPLIES,
        ),
        _ROUND_BY_JOHNSON,
    ),
    derived(
        formula(
            "square_by_johnson",
            "a = sqrt(P_req/sigma_y + 3*sigma_y*L_e^2/(pi^2*E))",
            _BY_JOHNSON.format("$A = a^2$ and $r^2 = a^2/12$", "side"),
            made(m.EULER_ON_STOCKY, "a = (12*P_req*L_e^2/(pi^2*E))^(1/4)"),
            made(m.SQUASH_LOAD, "a = sqrt(P_req/sigma_y)"),
            *modulus_units(),
            checks=_JOHNSON_APPLIES,
        ),
        r"P_{req} = a^2 \sigma_y (1 - \frac{\sigma_y}{4 \pi^2 E} \frac{12 L_e^2}{a^2}) "
        r"= \sigma_y (a^2 - \frac{3 \sigma_y L_e^2}{\pi^2 E})",
    ),
    formula(
        "crushing_area",
        "A_0 = P_req/sigma_c",
        "A column too short to buckle would need only this area.",
        *force_units("P_req = P_req/1000"),
    ),
    *_rankine_terms("circle", "d", r"\pi d^2/4", "d^2/16", "4*A_0/pi", "16*a_R*L_e^2*rankine_linear"),
    *_rankine_terms("square", "a", "a^2", "a^2/12", "A_0", "12*a_R*L_e^2*rankine_linear"),
    *_rankine_terms(
        "tube",
        "D",
        r"\pi D^2 (1 - k^2)/4",
        "D^2 (1 + k^2)/16",
        "4*A_0/(pi*(1 - bore_ratio^2))",
        "16*a_R*L_e^2*rankine_linear/(1 + bore_ratio^2)",
    ),
    _as_quadratic(
        formula(
            "circle_by_rankine",
            "d = sqrt(2*A_0/pi*(1 + sqrt(1 + 16*pi*a_R*L_e^2/A_0)))",
            _BY_RANKINE.format(r"$A = \pi d^2/4$ and $r = d/4$", "d"),
            made(m.SQUASH_LOAD, "d = sqrt(4*A_0/pi)"),
            *length_units("L_e"),
        ),
    ),
    _as_quadratic(
        formula(
            "square_by_rankine",
            "a = sqrt(A_0/2*(1 + sqrt(1 + 48*a_R*L_e^2/A_0)))",
            _BY_RANKINE.format("$A = a^2$ and $r^2 = a^2/12$", "a"),
            made(m.SQUASH_LOAD, "a = sqrt(A_0)"),
            *length_units("L_e"),
        ),
    ),
    _as_quadratic(
        formula(
            "tube_by_rankine",
            "D = sqrt(2*A_0/(pi*(1 - bore_ratio^2))"
            "*(1 + sqrt(1 + 16*pi*a_R*L_e^2*(1 - bore_ratio^2)/(A_0*(1 + bore_ratio^2)))))",
            _BY_RANKINE.format(r"$A = \pi D^2 (1 - k^2)/4$ and $r^2 = D^2 (1 + k^2)/16$", "D"),
            made(m.BORE_LEFT_OUT, "bore_ratio = 0"),
            made(m.SQUASH_LOAD, "D = sqrt(4*A_0/(pi*(1 - bore_ratio^2)))"),
            *length_units("L_e"),
        ),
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
