"""The chapter's formulas, with those that it needs from earlier chapters."""

from functools import partial

from pcrit.chapters.torsion import CHAPTER
from pcrit.templates.formula_sheet import formula_group, formula_sheet

_group = partial(formula_group, CHAPTER.theory)
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Torsion: formulas",
    [
        _group("Polar moments", {"Solid, tube": "solid_polar_moment tube_polar_moment"}),
        _group(
            "Shafts",
            {"Stress": "stress_at_radius", "Twist, in rad": "twist", "Thin tube": "thin_tube_stress"},
        ),
    ],
    [
        _group("Power", {"Torque": "power_from_torque angular_speed_from_frequency"}),
        _group(
            "Sizing a solid shaft", {"For stress": "diameter_for_stress", "For twist": "diameter_for_twist"}
        ),
        _group("Material", {"Shear": "shear_strain shear_modulus"}),
    ],
)
