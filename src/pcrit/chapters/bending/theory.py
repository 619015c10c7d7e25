"""All that this chapter adds for its templates."""

from pcrit.chapters.bending.formulas import FLEXURE, SHEAR
from pcrit.chapters.bending.mistakes import MISTAKES
from pcrit.chapters.bending.second_moments import SECOND_MOMENTS
from pcrit.chapters.bending.variables import VARIABLES
from pcrit.chapters.common.materials import MATERIAL
from pcrit.templates.theory import Theory

THEORY = Theory(
    VARIABLES,
    {"Second moments": SECOND_MOMENTS, "Bending stress": FLEXURE, "Shear in beams": SHEAR},
    MISTAKES,
    lookups=(MATERIAL,),
)
FORMULAS = THEORY.formulas
