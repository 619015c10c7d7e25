"""All that this chapter adds for its templates."""

from pcrit.chapters.combined.formulas import TOPICS
from pcrit.chapters.combined.mistakes import MISTAKES
from pcrit.chapters.combined.variables import VARIABLES
from pcrit.chapters.common.materials import MATERIAL
from pcrit.templates.theory import Theory

THEORY = Theory(VARIABLES, TOPICS, MISTAKES, lookups=(MATERIAL,))
FORMULAS = THEORY.formulas
