"""All that this chapter adds for its templates."""

from pcrit.chapters.common.materials import MATERIAL
from pcrit.chapters.torsion.formulas import TOPICS
from pcrit.chapters.torsion.mistakes import MISTAKES
from pcrit.chapters.torsion.shaft import shaft_diagrams, shaft_steps
from pcrit.chapters.torsion.variables import VARIABLES
from pcrit.templates.theory import Theory

THEORY = Theory(
    VARIABLES,
    TOPICS,
    MISTAKES,
    lookups=(MATERIAL,),
    members={"shaft": shaft_steps},
    diagrams={"shaft": shaft_diagrams},
)
FORMULAS = THEORY.formulas
