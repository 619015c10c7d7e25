"""The chapter's page of formulas."""

from functools import partial

from pcrit.chapters.columns.end_conditions import SUPPORTS
from pcrit.chapters.columns.theory import FORMULAS, THEORY
from pcrit.chapters.columns.variables import VARIABLES
from pcrit.notation import math
from pcrit.notation.prose import Prose, Words
from pcrit.templates.formula_sheet import FormulaGroup, formula_group, formula_sheet, in_symbols

_SECTIONS = {
    "Circle": "circle_area circle_inertia",
    "Tube": "tube_area tube_inertia",
    "Rectangle": "rectangle_area rectangle_inertia_x rectangle_inertia_y",
    "Box": "box_inertia_x",
    "I-section": "i_inertia_x",
    " ": "i_inertia_y",
    "Any section": "radius_of_gyration",
}
_EULER = {
    "Slenderness": "effective_length slenderness",
    "Load, stress": "euler_load euler_stress",
    "Limit, yield": "euler_limit squash_load",
    "or, strictly": "euler_limit_from_proportional",
    "Two axes": "governing_slenderness",
    "Braces, modes": "braced_length mode_load",
    "Heating": "thermal_buckling",
}
_DESIGN = {"Safety": "allowable_load required_load", "Size, length": "required_inertia critical_length"}
_INTERMEDIATE = {
    "Johnson": "failure_stress:0",
    "up to": "johnson_transition",
    "Rankine": "rankine_load rankine_from_loads",
}
_ECCENTRIC = {
    "With": "eccentricity_ratio secant_angle",
    "Stress": "secant_stress",
    "Bending": "secant_deflection secant_moment",
}
_CODES = {
    "With": "elastic_stress relative_slenderness",
    "Robertson": "robertson_imperfection",
    "EC3, IS 800": "code_imperfection",
    "Reduction": "perry_factor",
    " ": "reduction_factor:0",
    "Resistance": "buckling_resistance",
}
_AISC = {
    "Inelastic": "aisc_stress:0?",
    "Elastic": "aisc_stress:1",
    "Strength": "load_from_stress aisc_design_strength aisc_resistance_factor",
}


def _supports() -> FormulaGroup:
    def factors(theory: str, design: str) -> Prose:
        factor = math.joined([VARIABLES["K"].symbol, math.number(theory)], "=")
        return factor, Words(f", or {design} in design")

    rows = ((name.capitalize(), factors(ends.K, ends.K_design)) for name, ends in SUPPORTS.items())
    return FormulaGroup("Effective-length factors", tuple(rows))


def _curves() -> FormulaGroup:
    formula = FORMULAS["imperfection_factor"]
    curves = ", ".join(case.condition.args[1].text for case in formula.cases if case.condition)
    factors = math.joined([in_symbols(THEORY, case.expression) for case in formula.cases], ",")
    equation = math.joined([formula.result.symbol, factors], "=")
    return FormulaGroup("Buckling curves", ((curves, (equation,)),))


_group = partial(formula_group, THEORY)
FORMULA_SHEET = formula_sheet(
    THEORY,
    "Column buckling: formulas",
    [_group("Sections", _SECTIONS), _group("Euler buckling", _EULER), _supports()],
    [
        _group("Intermediate columns", _INTERMEDIATE),
        _group("Eccentric load: the secant formula, in radians", _ECCENTRIC),
        _group("Imperfect columns", _CODES),
        _curves(),
        _group("AISC 360", _AISC),
        _group("Design", _DESIGN),
    ],
)
