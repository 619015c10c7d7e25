"""The chapter's figures, and the values that each is drawn from."""

from pcrit.chapters.combined.figures.members import (
    MARKS,
    draw_bent_bar,
    draw_eccentric_post,
    draw_load_on_plan,
    draw_loaded_shaft,
)
from pcrit.chapters.combined.figures.vessels import SHAPES, draw_solved_vessel, draw_vessel, draw_wall_element
from pcrit.figures.figure import FigureKind

_OF_A_VESSEL = ("p", "d", "t", "beta", "T", "h")
_OF_A_WALL = ("sigma_axial", "sigma_hoop")

SOLVED_VESSEL = FigureKind(
    "solved-vessel", draw_solved_vessel, ("shape",), (*_OF_A_VESSEL, *_OF_A_WALL), {"shape": SHAPES}
)
FIGURES = (
    FigureKind("vessel", draw_vessel, ("shape",), _OF_A_VESSEL, {"shape": SHAPES}),
    FigureKind("wall-element", draw_wall_element, _OF_A_WALL, ("tau",), where="solution", whole=True),
    FigureKind("eccentric-post", draw_eccentric_post, (), ("W", "e", "h", "H", "L", "sigma_A", "sigma_B")),
    FigureKind("load-on-plan", draw_load_on_plan, (), ("b", "h", "e_x", "e_y")),
    FigureKind("loaded-shaft", draw_loaded_shaft, (), ("d", "D", "N", "M", "T")),
    FigureKind("bent-bar", draw_bent_bar, (), ("L", "a", "d", "W", "marks"), {"marks": MARKS}),
)
