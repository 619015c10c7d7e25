"""All that a column template can use."""

from pcrit.chapters.columns.end_conditions import ENDS
from pcrit.chapters.columns.formulas import (
    codes,
    euler,
    flanged_sections,
    heat_and_statics,
    hollow_sections,
    johnson,
    proportioning,
    rankine,
    ratios,
    rigidity,
    secant,
    sizing,
    solid_sections,
    two_axes,
)
from pcrit.chapters.columns.mistakes import MISTAKES
from pcrit.chapters.columns.variables import VARIABLES
from pcrit.chapters.common.materials import COLUMN_MATERIAL
from pcrit.templates.theory import Theory

TOPICS = {
    "Sections": (*solid_sections.FORMULAS, *hollow_sections.FORMULAS, *flanged_sections.FORMULAS),
    "Euler": euler.FORMULAS,
    "Flexural rigidity": rigidity.FORMULAS,
    "Two axes and bracing": two_axes.FORMULAS,
    "Ratios": ratios.FORMULAS,
    "Johnson": johnson.FORMULAS,
    "Rankine": rankine.FORMULAS,
    "Eccentric loads": secant.FORMULAS,
    "Imperfections and codes": codes.FORMULAS,
    "Design": (*sizing.FORMULAS, *proportioning.FORMULAS),
    "Heat, statics and springs": heat_and_statics.FORMULAS,
}
THEORY = Theory(VARIABLES, TOPICS, MISTAKES, solid_sections.SHAPE_STEPS, (ENDS, COLUMN_MATERIAL))
FORMULAS = THEORY.formulas
