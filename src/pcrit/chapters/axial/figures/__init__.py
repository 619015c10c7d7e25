"""The chapter's figures, and the values that each is drawn from."""

from pcrit.chapters.axial.figures.assemblies import (
    draw_bolt_and_sleeve,
    draw_core_and_sleeve,
    draw_moved_beam,
    draw_rigid_beam,
)
from pcrit.chapters.axial.figures.bars import (
    draw_bar,
    draw_bar_forces,
    draw_hanging_rod,
    draw_notched_bar,
    draw_solved_bar,
    draw_taper,
)
from pcrit.chapters.common.segment_figures import WORDS, roles
from pcrit.figures.figure import FigureKind, each_suffix
from pcrit.figures.values import VIEWS

_OF_A_BAR = roles("L d D A E P", "ends gap Delta_T")
_WITH_FORCES = (*_OF_A_BAR, *roles("N", "R_left R_right"))
_VIEWS = {"view": VIEWS}

SOLVED_BAR = FigureKind("solved-bar", draw_solved_bar, (), _WITH_FORCES, WORDS)
FIGURES = (
    FigureKind("bar", draw_bar, (), _OF_A_BAR, WORDS),
    FigureKind(
        "bar-forces", draw_bar_forces, ("N_1",), _WITH_FORCES, WORDS, where="solution", whole=True, leads=True
    ),
    FigureKind(
        "core-and-sleeve", draw_core_and_sleeve, (), ("W", "L", "Delta_T", "N_1", "N_2", "view"), _VIEWS
    ),
    FigureKind("bolt-and-sleeve", draw_bolt_and_sleeve, (), ("L",)),
    FigureKind(
        "rigid-beam",
        draw_rigid_beam,
        ("support",),
        ("W", "a", "R_A", "view", *each_suffix("x L N", "123")),
        _VIEWS | {"support": ("pin", "rods")},
    ),
    FigureKind(
        "moved-beam", draw_moved_beam, (), ("a", *each_suffix("x drop", "123")), where="solution", leads=True
    ),
    FigureKind("hanging-rod", draw_hanging_rod, (), ("L", "d", "P")),
    FigureKind("taper", draw_taper, (), ("L", "d_1", "d_2", "P")),
    FigureKind(
        "notched-bar",
        draw_notched_bar,
        ("notch",),
        ("b", "b_2", "d", "r", "P"),
        {"notch": ("hole", "shoulder")},
    ),
)
