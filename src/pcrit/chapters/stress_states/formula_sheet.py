"""The chapter's formulas, with those that it needs from earlier chapters."""

from functools import partial

from pcrit.chapters.stress_states import CHAPTER
from pcrit.templates.formula_sheet import formula_group, formula_sheet

_group = partial(formula_group, CHAPTER.theory)
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Stress states: formulas",
    [
        _group(
            "Plane stress",
            {
                "Normal": "plane_normal_stress",
                "Shear": "plane_shear_stress",
                "Centre": "circle_centre",
                "Radius": "circle_radius",
                "Principal": "greater_principal_stress lesser_principal_stress",
                "Direction": "principal_axis:0",
            },
        ),
        _group("Yielding", {"Von Mises": "von_mises_stress", "Tresca": "tresca_stress"}),
    ],
    [
        _group(
            "Hooke's law",
            {"Strain": "strain_x", "Plane stress": "plane_stress_x", "Volume": "volumetric_strain"},
        ),
        _group(
            "Plane strain",
            {
                "Along a line": "strain_along_line",
                "Radius": "strain_radius",
                "45° rosette": "rectangular_rosette",
                "60° rosette": "delta_rosette_normal",
                " ": "delta_rosette_shear",
            },
        ),
    ],
)
