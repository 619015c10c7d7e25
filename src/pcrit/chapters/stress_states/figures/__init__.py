"""The chapter's figures, and the values that each is drawn from."""

from pcrit.chapters.stress_states.figures.elements import (
    draw_cube,
    draw_element,
    draw_principal_element,
    draw_rosette,
    draw_turned_element,
)
from pcrit.chapters.stress_states.figures.plots import draw_mohr_circle, draw_yield_locus
from pcrit.figures.figure import FigureKind
from pcrit.figures.sketch import Sketch, side_by_side, stacked
from pcrit.figures.values import FigureValues

_STATE = ("sigma_xx", "sigma_yy", "tau_xy")
_PRINCIPAL = ("sigma_1", "sigma_2", "theta_p")
_ON_A_PLANE = ("theta", "sigma_n", "sigma_t", "tau_nt")


def draw_solved_state(values: FigureValues) -> tuple[Sketch, str]:
    draws = [
        draw_element,
        draw_principal_element,
        *[draw_turned_element] * ("theta" in values),
        draw_mohr_circle,
    ]
    panels, texts = zip(*(draw(values) for draw in draws), strict=True)
    return stacked([side_by_side(panels[:2], 14), side_by_side(panels[2:], 14)], 12), " ".join(texts)


SOLVED_STATE = FigureKind("solved-state", draw_solved_state, _STATE, (*_PRINCIPAL, *_ON_A_PLANE, "R"))
FIGURES = (
    FigureKind("element", draw_element, (), (*_STATE, "theta", "beta")),
    FigureKind(
        "turned-element", draw_turned_element, ("theta",), _ON_A_PLANE[1:], where="solution", whole=True
    ),
    FigureKind("principal-element", draw_principal_element, _PRINCIPAL, where="solution", whole=True),
    FigureKind(
        "mohr-circle",
        draw_mohr_circle,
        _PRINCIPAL[:2],
        (*_STATE, "R", "sigma_avg", "theta_p", "tau_abs", "sigma_n", "tau_nt"),
        where="solution",
        whole=True,
    ),
    FigureKind("yield-locus", draw_yield_locus, ("sigma_1", "sigma_2", "sigma_Y"), where="solution"),
    FigureKind("cube", draw_cube, (), ("sigma_xx", "sigma_yy", "sigma_zz")),
    FigureKind("rosette", draw_rosette, ("rosette",), (), {"rosette": ("pair", "rectangular", "delta")}),
)
