"""Areas, second moments and radii of gyration. The x axis is parallel to the width b."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.variables import formula
from pcrit.solver.definitions import case, made

SHAPE_STEPS = {
    "circle": ("circle_area", "circle_inertia"),
    "square": ("square_area", "square_inertia"),
    "rectangle": ("rectangle_area", "rectangle_inertia_x", "rectangle_inertia_y", "weak_axis"),
    "tube": ("tube_area", "tube_inertia"),
    "box": ("box_area", "box_inertia_x", "box_inertia_y", "weak_axis"),
    "i": ("i_area", "i_inertia_x", "i_inertia_y", "weak_axis"),
    "tee": (
        *(
            "tee_flange_area",
            "tee_web_area",
            "tee_area",
            "tee_flange_middle",
            "tee_web_middle",
            "tee_centroid",
            "tee_flange_inertia",
            "tee_web_inertia",
        ),
        *("tee_inertia_x", "tee_inertia_y", "weak_axis"),
    ),
}

_ROUND = 'shape == "circle"'

FORMULAS = (
    formula(
        "circle_area",
        "A = pi*d^2/4",
        "The section is a solid circle.",
        made(m.RADIUS_FOR_DIAMETER, "A = pi*d^2", "d = d/2"),
    ),
    formula(
        "circle_inertia",
        "I = pi*d^4/64",
        "A circle bends equally easily about every diameter.",
        made(m.RADIUS_FOR_DIAMETER, "I = pi*d^4/4", "d = d/2"),
        made(m.POLAR_MOMENT, "I = pi*d^4/32"),
    ),
    formula("square_area", "A = a^2", "The section is a solid square."),
    formula(
        "square_inertia",
        "I = a^4/12",
        "A square bends equally easily about every axis through its centre.",
        made(m.POLAR_MOMENT, "I = a^4/6"),
        made(m.AXIS_AT_EDGE, "I = a^4/3"),
    ),
    formula("rectangle_area", "A = b*h", "The section is a solid rectangle."),
    formula("rectangle_inertia_x", "I_x = b*h^3/12", "For bending about $x$, the depth is cubed."),
    formula("rectangle_inertia_y", "I_y = h*b^3/12", "For bending about $y$, the width is cubed."),
    formula(
        "weak_axis",
        "I = min(I_x, I_y)",
        "Held alike in both planes, the column buckles about its weak axis.",
        made(m.STRONG_AXIS, "I = max(I_x, I_y)"),
        made(m.POLAR_MOMENT, "I = I_x + I_y"),
    ),
    formula(
        "radius_of_gyration",
        "r = sqrt(I/A)",
        "The radius of gyration says how far the area lies from the bending axis.",
        made(m.ROOT_LEFT_OUT, "r = I/A"),
    ),
    formula(
        "inertia_from_gyration",
        "I = A*r^2",
        "The second moment of area follows from the area and the radius of gyration.",
    ),
    formula(
        "least_gyration",
        "r = min(r_x, r_y)",
        "Held alike in both planes, the column buckles about the axis with the smaller radius of gyration.",
        made(m.STRONG_AXIS, "r = max(r_x, r_y)"),
    ),
    formula(
        "circle_gyration",
        "r = d/4",
        r"For a solid circle, $\sqrt{I/A}$ is a quarter of the diameter.",
        made(m.RADIUS_FOR_DIAMETER, "r = d/2", "d = d/2"),
        made(m.POLAR_MOMENT, "r = d/sqrt(8)"),
        routes=("sqrt(I/A)",),
    ),
    formula(
        "circle_fibre",
        "c = d/2",
        "The most stressed fibre is at the surface.",
        made(m.WHOLE_DEPTH, "c = d"),
    ),
    formula(
        "rectangle_fibre",
        "c = h/2",
        "The most stressed fibre is at a face, half the section away from the bending axis.",
        made(m.WHOLE_DEPTH, "c = h"),
    ),
    formula(
        "solid_area",
        "A",
        "",
        made(m.RADIUS_FOR_DIAMETER, "A = pi*d^2", "d = d/2", when=_ROUND),
        cases=(
            case(_ROUND, "pi*d^2/4", "The section is a solid circle."),
            case(None, "d^2", "The section is a solid square."),
        ),
    ),
    formula(
        "solid_gyration",
        "r",
        "",
        made(m.RADIUS_FOR_DIAMETER, "r = d/2", "d = d/2", when=_ROUND),
        cases=(
            case(_ROUND, "d/4", r"For a solid circle, $\sqrt{I/A}$ is a quarter of the diameter."),
            case(None, "d/sqrt(12)", r"For a solid square, $\sqrt{I/A}$ follows from the side alone."),
        ),
    ),
)
