"""All that this chapter adds for its templates."""

from pcrit.chapters.common.materials import MATERIAL
from pcrit.chapters.energy.formulas import TOPICS
from pcrit.chapters.energy.mistakes import MISTAKES
from pcrit.chapters.energy.variables import VARIABLES
from pcrit.templates.theory import Theory

THEORY = Theory(VARIABLES, TOPICS, MISTAKES, lookups=(MATERIAL,))
