"""All that this chapter adds for its templates."""

from pcrit.chapters.axial import formulas
from pcrit.chapters.axial.bar import bar_diagrams, bar_steps
from pcrit.chapters.axial.mistakes import MISTAKES
from pcrit.chapters.axial.variables import VARIABLES
from pcrit.chapters.common.materials import MATERIAL
from pcrit.templates.theory import Theory

THEORY = Theory(
    VARIABLES,
    {"Axial load": formulas.FORMULAS},
    MISTAKES,
    lookups=(MATERIAL,),
    members={"bar": bar_steps},
    diagrams={"bar": bar_diagrams},
)
FORMULAS = THEORY.formulas
