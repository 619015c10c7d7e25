"""The chapter's figures, and the values that each is drawn from."""

from functools import partial

from pcrit.chapters.columns.end_conditions import SUPPORTS
from pcrit.chapters.columns.figures.beam import draw_beam
from pcrit.chapters.columns.figures.buckled_shape import draw_buckled_shape
from pcrit.chapters.columns.figures.buckling_curve import draw_buckling_curve
from pcrit.chapters.columns.figures.built_up import draw_pair
from pcrit.chapters.columns.figures.column import draw_column
from pcrit.chapters.columns.figures.frames import draw_bracket, draw_truss
from pcrit.chapters.columns.figures.free_body import draw_free_body
from pcrit.chapters.columns.figures.rigid_bar import draw_rigid_bar
from pcrit.chapters.columns.figures.side_by_side import draw_end_conditions, draw_two_axes
from pcrit.chapters.columns.figures.strength import METHODS
from pcrit.chapters.common.section_figures import SECTION, SECTIONS
from pcrit.figures.figure import FigureKind, each_suffix
from pcrit.figures.values import VIEWS

_on_ends = partial(FigureKind, words={"ends": tuple(SUPPORTS)})
_VIEW = {"view": VIEWS}
_OF_A_COLUMN = (
    "ends",
    "K",
    "L",
    "L_e",
    "P",
    "P_cr",
    "e",
    "braces",
    "L_brace",
    "mode",
    "Delta_T",
    "deflection",
)
_OF_EACH_AXIS = each_suffix("ends K braces L_e slenderness P_cr", "xy")
_OF_A_CURVE = "sigma_y sigma_pl sigma_cr method sigma_c a_R curve e_ratio sigma_avg chi lambda_c lambda_t"

BUCKLING_CURVE = FigureKind(
    "buckling-curve",
    draw_buckling_curve,
    ("E", "slenderness"),
    tuple(_OF_A_CURVE.split()),
    {"method": METHODS, "curve": ("a0", "a", "b", "c", "d")},
    where="solution",
)
FIGURES = (
    _on_ends("column", draw_column, (), _OF_A_COLUMN),
    _on_ends("end-conditions", draw_end_conditions, (), ("L", *each_suffix("ends K L P_cr", "12345"))),
    _on_ends("two-axes", draw_two_axes, (), ("ends", "K", "L", "P", *_OF_EACH_AXIS)),
    _on_ends("buckled-shape", draw_buckled_shape, ("ends",), ("mode",)),
    _on_ends("free-body", draw_free_body, (), ("ends",), leads=True),
    FigureKind(
        "bracket",
        draw_bracket,
        ("strut",),
        ("a", "h", "theta", "W", "L", "P", "view"),
        {"strut": ("horizontal", "inclined"), **_VIEW},
    ),
    FigureKind("truss", draw_truss, (), ("span", "rise", "theta", "W", "L", "P", "view"), _VIEW),
    FigureKind("rigid-bar", draw_rigid_bar, (), ("L", "k", "a", "k_r", "P", "P_cr", "view"), _VIEW),
    FigureKind(
        "beam", draw_beam, ("support",), ("L", "W", "w", "delta"), {"support": ("simple", "cantilever")}
    ),
    FigureKind("pair", draw_pair, (), ("g", "x_bar", "offset")),
    *(BUCKLING_CURVE, SECTION, SECTIONS),
)
