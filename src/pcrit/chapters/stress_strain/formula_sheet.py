"""The chapter's formulas, with those that it needs from earlier chapters."""

from functools import partial

from pcrit.chapters.stress_strain import CHAPTER
from pcrit.templates.formula_sheet import formula_group, formula_sheet

_group = partial(formula_group, CHAPTER.theory)
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Stress and strain: formulas",
    [
        _group("Sections", {"Areas": "circle_area tube_area"}),
        _group(
            "Stress",
            {
                "Normal, shear": "normal_stress shear_stress",
                "Fasteners": "fastener_shear bearing_stress",
                "Sloping plane": "oblique_normal_stress",
                " ": "oblique_shear_stress",
            },
        ),
        _group("Design", {"Safety": "allowable_stress required_area"}),
    ],
    [
        _group(
            "Strain",
            {
                "Along, across": "normal_strain lateral_strain",
                "Hooke's law": "hooke_stress shear_strain",
                "Constants": "shear_modulus bulk_modulus",
                "Resilience": "resilience",
            },
        )
    ],
)
