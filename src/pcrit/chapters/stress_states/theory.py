"""All that this chapter adds for its templates."""

from pcrit.chapters.common.materials import MATERIAL
from pcrit.chapters.stress_states.mistakes import MISTAKES
from pcrit.chapters.stress_states.strain_formulas import HOOKE, STRAIN_CIRCLE
from pcrit.chapters.stress_states.stress_formulas import CIRCLE, TRANSFORMATION, YIELDING
from pcrit.chapters.stress_states.variables import VARIABLES
from pcrit.templates.theory import Theory

THEORY = Theory(
    VARIABLES,
    {
        "Stress on a plane": TRANSFORMATION,
        "Mohr's circle": CIRCLE,
        "Yielding": YIELDING,
        "Hooke's law": HOOKE,
        "Plane strain": STRAIN_CIRCLE,
    },
    MISTAKES,
    lookups=(MATERIAL,),
)
FORMULAS = THEORY.formulas
