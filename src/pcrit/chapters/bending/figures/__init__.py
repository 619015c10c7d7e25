"""The chapter's figures, and the values that each is drawn from."""

from pcrit.chapters.bending.figures.built_up import (
    JOINTS,
    draw_channel,
    draw_concrete_section,
    draw_flitched_section,
    draw_holed_section,
    draw_layers,
    draw_plank_box,
)
from pcrit.chapters.bending.figures.profiles import draw_profiles, draw_solved_section
from pcrit.chapters.common.section_figures import SECTION
from pcrit.figures.figure import FigureKind, each_suffix

_LAYERS = each_suffix("b h", "1234")
_STRESSES = ("sigma_top", "sigma_bot", "sigma_max", "tau_max", "tau_web")

SOLVED_SECTION = FigureKind(
    "solved-section", draw_solved_section, ("shape",), (*SECTION.optional, *_STRESSES), SECTION.words
)
FIGURES = (
    FigureKind("layers", draw_layers, _LAYERS[:4], (*_LAYERS[4:], "joint", "y_bar"), {"joint": JOINTS}),
    FigureKind("channel", draw_channel, (), ("b", "h", "t", "y_bar")),
    FigureKind("holed-section", draw_holed_section, (), ("b", "h", "d", "a", "y_bar")),
    FigureKind("flitched-section", draw_flitched_section, (), ("b", "h", "t")),
    FigureKind("plank-box", draw_plank_box, (), ("b", "h", "t")),
    FigureKind("concrete-section", draw_concrete_section, (), ("b", "d", "bars", "x")),
    FigureKind(
        "section-stresses",
        draw_profiles,
        (),
        ("shape", *SECTION.optional, *_LAYERS, *_STRESSES),
        SECTION.words,
        where="solution",
        whole=True,
    ),
)
