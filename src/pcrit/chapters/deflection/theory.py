"""All that this chapter adds for its templates."""

from pcrit.chapters.common.materials import MATERIAL
from pcrit.chapters.deflection.elastic_beam import elastic_beam_steps
from pcrit.chapters.deflection.formulas import TOPICS
from pcrit.chapters.deflection.mistakes import MISTAKES
from pcrit.chapters.deflection.variables import VARIABLES
from pcrit.chapters.shear_moment.beam import beam_diagrams
from pcrit.templates.theory import Theory

THEORY = Theory(
    VARIABLES,
    TOPICS,
    MISTAKES,
    lookups=(MATERIAL,),
    members={"elastic_beam": elastic_beam_steps},
    diagrams={"elastic_beam": beam_diagrams},
)
