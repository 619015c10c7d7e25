"""All that this chapter adds for its templates."""

from pcrit.chapters.common.materials import MATERIAL
from pcrit.chapters.shear_moment.beam import beam_diagrams, beam_steps
from pcrit.chapters.shear_moment.description import describe_beam
from pcrit.chapters.shear_moment.formulas import FORMULAS
from pcrit.chapters.shear_moment.mistakes import MISTAKES
from pcrit.chapters.shear_moment.variables import VARIABLES
from pcrit.templates.theory import Theory

THEORY = Theory(
    VARIABLES,
    {"Greatest moments": FORMULAS},
    MISTAKES,
    lookups=(MATERIAL,),
    members={"beam": beam_steps},
    diagrams={"beam": beam_diagrams},
    descriptions={"beam": describe_beam},
)
