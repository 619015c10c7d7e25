from pcrit.templates.formula_sheet import formula_group, formula_sheet

from .theory import THEORY

FORMULA_SHEET = formula_sheet(
    THEORY, "Springs: formulas", [formula_group(THEORY, "Hooke", {"Stretch": "stretch"})]
)
