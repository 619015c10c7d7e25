"""Tubes and boxes.

Each formula works from the sizes as given: a thin wall is a small difference, which rounding would swamp.
"""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.variables import formula
from pcrit.solver.definitions import made, need

_HAS_WALL = need(
    "d < D", "The bore, {{ d | named }}, must be smaller than the outside diameter, {{ D | named }}."
)
_HAS_BORE = need(
    "2*t < D", "The wall, {{ t | named }}, must be thinner than half the outside diameter, {{ D | named }}."
)
_BOX_IS_HOLLOW = (
    need("2*t < b", "The wall, {{ t | named }}, must be thinner than half the width, {{ b | named }}."),
    need("2*t < h", "The wall, {{ t | named }}, must be thinner than half the depth, {{ h | named }}."),
)

FORMULAS = (
    formula(
        "tube_area",
        "A = pi*(D^2 - d^2)/4",
        "The section is a circle less its bore.",
        made(m.BORE_LEFT_OUT, "A = pi*D^2/4"),
        made(m.RADIUS_FOR_DIAMETER, "A = pi*(D^2 - d^2)", "A = pi*((D/2)^2 - (d/2)^2)/4"),
        made(m.DIFFERENCE_FIRST, "A = pi*(D - d)^2/4"),
        needs=(_HAS_WALL,),
    ),
    formula(
        "tube_inertia",
        "I = pi*(D^4 - d^4)/64",
        "Both circles share a centre, so the bore's second moment is simply taken away.",
        made(m.BORE_LEFT_OUT, "I = pi*D^4/64"),
        made(m.RADIUS_FOR_DIAMETER, "I = pi*(D^4 - d^4)/4", "I = pi*((D/2)^4 - (d/2)^4)/64"),
        made(m.DIFFERENCE_FIRST, "I = pi*(D - d)^4/64"),
        made(m.POLAR_MOMENT, "I = pi*(D^4 - d^4)/32"),
        needs=(_HAS_WALL,),
    ),
    formula(
        "tube_gyration",
        "r = sqrt(D^2 + d^2)/4",
        r"For a tube, $\sqrt{I/A}$ follows from the two diameters.",
        made(m.BORE_LEFT_OUT, "r = D/4"),
        made(m.POLAR_MOMENT, "r = sqrt((D^2 + d^2)/8)"),
        needs=(_HAS_WALL,),
        routes=("sqrt(I/A)",),
    ),
    formula(
        "tube_bore",
        "d = D - 2*t",
        "A diameter crosses the wall twice.",
        made(m.WALL_COUNTED_ONCE, "d = D - t"),
        needs=(_HAS_BORE,),
    ),
    formula(
        "tube_outside",
        "D = d + 2*t",
        "A diameter crosses the wall twice.",
        made(m.WALL_COUNTED_ONCE, "D = d + t"),
    ),
    formula(
        "walled_tube_area",
        "A = pi*t*(D - t)",
        "The area of a tube is its mean circumference times its wall.",
        made(m.BORE_LEFT_OUT, "A = pi*D^2/4"),
        made(m.WALL_COUNTED_ONCE, "A = pi*(D^2 - (D - t)^2)/4"),
        made(m.RADIUS_FOR_DIAMETER, "A = pi*(D^2 - (D - 2*t)^2)"),
        needs=(_HAS_BORE,),
    ),
    formula(
        "walled_tube_inertia",
        "I = pi*(D^4 - (D - 2*t)^4)/64",
        "Take away the bore, whose diameter is $D - 2t$.",
        made(m.BORE_LEFT_OUT, "I = pi*D^4/64"),
        made(m.WALL_COUNTED_ONCE, "I = pi*(D^4 - (D - t)^4)/64"),
        made(m.RADIUS_FOR_DIAMETER, "I = pi*(D^4 - (D - 2*t)^4)/4"),
        made(m.DIFFERENCE_FIRST, "I = pi*(2*t)^4/64"),
        made(m.POLAR_MOMENT, "I = pi*(D^4 - (D - 2*t)^4)/32"),
        needs=(_HAS_BORE,),
    ),
    formula(
        "box_area",
        "A = b*h - (b - 2*t)*(h - 2*t)",
        "The section is a rectangle less its hole.",
        made(m.BORE_LEFT_OUT, "A = b*h"),
        made(m.WALL_COUNTED_ONCE, "A = b*h - (b - t)*(h - t)"),
        needs=_BOX_IS_HOLLOW,
    ),
    formula(
        "box_inertia_x",
        "I_x = (b*h^3 - (b - 2*t)*(h - 2*t)^3)/12",
        "Take the hole from the outer rectangle. About $x$, the depths are cubed.",
        made(m.BORE_LEFT_OUT, "I_x = b*h^3/12"),
        made(m.WALL_COUNTED_ONCE, "I_x = (b*h^3 - (b - t)*(h - t)^3)/12"),
        needs=_BOX_IS_HOLLOW,
    ),
    formula(
        "box_inertia_y",
        "I_y = (h*b^3 - (h - 2*t)*(b - 2*t)^3)/12",
        "Take the hole from the outer rectangle. About $y$, the widths are cubed.",
        made(m.BORE_LEFT_OUT, "I_y = h*b^3/12"),
        made(m.WALL_COUNTED_ONCE, "I_y = (h*b^3 - (h - t)*(b - t)^3)/12"),
        needs=_BOX_IS_HOLLOW,
    ),
)
