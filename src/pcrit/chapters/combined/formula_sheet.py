"""The chapter's formulas, with those that it needs from earlier chapters."""

from functools import partial

from pcrit.chapters.combined import CHAPTER
from pcrit.templates.formula_sheet import formula_group, formula_sheet

_group = partial(formula_group, CHAPTER.theory)
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Vessels and combined loading: formulas",
    [
        _group(
            "Thin vessels, by the inner diameter",
            {
                "Cylinder": "hoop_stress longitudinal_stress",
                "Sphere": "sphere_stress",
                "Strain": "hoop_strain",
            },
        ),
        _group(
            "Axial load, bending and torsion",
            {
                "Normal": "direct_stress bending_stress",
                "Shear": "stress_at_radius round_transverse_shear",
                "Core": "rectangle_core",
                "Together": "equivalent_torque",
                " ": "member_von_mises",
            },
        ),
        _group("Polar moments", {"Solid, tube": "solid_polar_moment tube_polar_moment"}),
    ],
    [
        _group("Second moments", {"Round": "circle_inertia tube_inertia", "Rectangle": "rectangle_inertia"}),
        _group(
            "Plane stress",
            {
                "Normal": "plane_normal_stress",
                "Shear": "plane_shear_stress",
                "Centre": "circle_centre",
                "Radius": "circle_radius",
                "Principal": "greater_principal_stress lesser_principal_stress",
            },
        ),
        _group("Yielding", {"Von Mises": "von_mises_stress", "Tresca": "tresca_stress"}),
    ],
)
