"""The chapter's formulas, with those that it needs from earlier chapters."""

from functools import partial

from pcrit.chapters.axial import CHAPTER
from pcrit.templates.formula_sheet import formula_group, formula_sheet

_group = partial(formula_group, CHAPTER.theory)
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Axial load: formulas",
    [
        _group("Sections", {"Areas": "circle_area tube_area"}),
        _group(
            "Bars",
            {
                "Stress, stretch": "axial_stress elongation",
                "As a spring": "axial_stiffness flexibility",
                "Own weight": "self_weight_elongation",
            },
        ),
    ],
    [
        _group("Heat", {"Free": "thermal_elongation", "Fully held": "thermal_stress"}),
        _group("Holes and shoulders", {"Peak stress": "peak_stress"}),
    ],
)
