"""All that this chapter adds for its templates."""

from pcrit.chapters.bending.formulas import BUILT_UP, FLEXURE, SHEAR
from pcrit.chapters.bending.layers import layer_steps
from pcrit.chapters.bending.mistakes import MISTAKES
from pcrit.chapters.bending.second_moments import SECOND_MOMENTS
from pcrit.chapters.bending.section import section_steps
from pcrit.chapters.bending.shape_table import lightest_steps
from pcrit.chapters.bending.variables import VARIABLES
from pcrit.chapters.common.materials import MATERIAL
from pcrit.templates.theory import Theory

THEORY = Theory(
    VARIABLES,
    {"Sections": (*SECOND_MOMENTS, *BUILT_UP), "Bending stress": FLEXURE, "Shear in beams": SHEAR},
    MISTAKES,
    lookups=(MATERIAL,),
    members={"section": section_steps, "layers": layer_steps, "lightest": lightest_steps},
)
FORMULAS = THEORY.formulas
