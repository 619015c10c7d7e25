"""The chapter's formulas, with those that it needs from earlier chapters."""

from functools import partial

from pcrit.chapters.bending import CHAPTER
from pcrit.templates.formula_sheet import formula_group, formula_sheet

_group = partial(formula_group, CHAPTER.theory)
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Stresses in beams: formulas",
    [
        _group(
            "Sections",
            {
                "Rectangle": "rectangle_inertia rectangle_modulus",
                "Round": "circle_inertia tube_inertia",
                "Two parts": "two_part_centroid",
                "Parallel axes": "parallel_axes",
            },
        ),
        _group(
            "Bending",
            {
                "At a height": "stress_at_height",
                "Greatest": "flexure section_modulus",
                "Curvature": "curvature_radius",
                "Design": "required_modulus",
                "Two materials": "modular_ratio",
            },
        ),
    ],
    [
        _group(
            "Shear",
            {
                "At a cut": "shear_formula",
                "Rectangle": "rectangle_peak_shear",
                "Circle": "circle_peak_shear",
                "Joints": "shear_flow fastener_spacing",
            },
        ),
    ],
)
