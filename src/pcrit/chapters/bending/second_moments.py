"""The second moments of the simplest sections, which the chapter on combined loading uses too."""

from pcrit.chapters.bending.variables import formula
from pcrit.chapters.common.flexure_mistakes import J_FOR_I, WRONG_SIDE_CUBED
from pcrit.chapters.stress_strain import mistakes as basic
from pcrit.chapters.stress_strain.theory import HAS_WALL
from pcrit.solver.definitions import made

SECOND_MOMENTS = (
    formula(
        "circle_inertia",
        "I = pi*d^4/64",
        "This is about a diameter, and is half of $J$.",
        made(J_FOR_I, "I = pi*d^4/32"),
        made(basic.RADIUS_FOR_DIAMETER, "I = pi*d^4/4"),
    ),
    formula(
        "tube_inertia",
        "I = pi*(D^4 - d^4)/64",
        "This is about a diameter, and is half of $J$.",
        made(J_FOR_I, "I = pi*(D^4 - d^4)/32"),
        made(basic.BORE_LEFT_OUT, "I = pi*D^4/64"),
        needs=(HAS_WALL,),
    ),
    formula(
        "rectangle_inertia",
        "I = b*h^3/12",
        "The side that lies along the direction of bending is cubed.",
        made(WRONG_SIDE_CUBED, "I = h*b^3/12"),
    ),
)
