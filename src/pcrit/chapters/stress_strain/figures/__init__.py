"""The chapter's figures, and the values that each is drawn from."""

from functools import partial

from pcrit.chapters.common.section_figures import SECTION, SECTIONS
from pcrit.chapters.stress_strain.figures.connections import (
    draw_bolted_joint,
    draw_clevis,
    draw_pad,
    draw_punch,
)
from pcrit.chapters.stress_strain.figures.curves import draw_bilinear_curve, draw_steel_curve
from pcrit.chapters.stress_strain.figures.frames import draw_boom, draw_roof_truss, draw_two_bars
from pcrit.chapters.stress_strain.figures.members import draw_cut_rod, draw_post, draw_rod
from pcrit.figures.figure import FigureKind
from pcrit.figures.values import VIEWS

_with_views = partial(FigureKind, words={"view": VIEWS})

FIGURES = (
    FigureKind("rod", draw_rod, (), ("P", "L", "d", "A", "theta")),
    FigureKind("cut-rod", draw_cut_rod, ("theta",), ("P", "sigma_n", "tau_nt"), where="solution"),
    FigureKind("post", draw_post, (), ("W", "L", "b_base")),
    FigureKind("bolted-joint", draw_bolted_joint, ("n", "planes"), ("P", "d", "t", "b")),
    FigureKind("clevis", draw_clevis, (), ("P", "d", "t")),
    FigureKind("punch", draw_punch, (), ("P", "d", "t")),
    FigureKind("pad", draw_pad, (), ("V", "h", "b", "delta")),
    _with_views("two-bars", draw_two_bars, ("theta_1", "theta_2"), ("W", "N_1", "N_2", "view")),
    _with_views("boom", draw_boom, (), ("L", "a", "h", "W", "N", "A_x", "A_y", "view")),
    _with_views("roof-truss", draw_roof_truss, (), ("a", "b", "h", "W", "H", "R_A", "R_C", "view")),
    FigureKind(
        "bilinear-curve", draw_bilinear_curve, ("sigma_Y", "epsilon_Y", "sigma", "epsilon"), ("epsilon_p",)
    ),
    FigureKind("steel-curve", draw_steel_curve, (), ("sigma_Y", "sigma_u")),
    *(SECTION, SECTIONS),
)
