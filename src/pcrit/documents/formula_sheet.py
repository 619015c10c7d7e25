"""The page of formulas. Each is printed from the library's own definition, so it agrees with every key."""

from collections.abc import Iterator
from functools import cache

from pcrit.documents.blocks import FormulaGroup, FormulaSheet
from pcrit.mechanics.library import FORMULAS
from pcrit.mechanics.supports import SUPPORTS
from pcrit.mechanics.variables import VARIABLES
from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words
from pcrit.solver.expression import Expr, names_in
from pcrit.solver.typesetting import typeset

TITLE = "Column buckling: formulas"
_WIDE_SPACE = Words("\u00a0" * 5 + " ")

# Each line is a label and the ids of its formulas. "id:n" is the nth case alone, and "?" adds its condition.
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


@cache
def formula_sheet() -> FormulaSheet:
    left = {"Sections": _SECTIONS, "Euler buckling": _EULER}
    right = {
        "Intermediate columns": _INTERMEDIATE,
        "Eccentric load: the secant formula, in radians": _ECCENTRIC,
        "Imperfect columns": _CODES,
        "AISC 360": _AISC,
        "Design": _DESIGN,
    }
    first, second = ([_group(title, lines) for title, lines in side.items()] for side in (left, right))
    first.append(_supports())
    second.insert(3, _curves())
    used = " ".join(ids for lines in (*left.values(), *right.values()) for ids in lines.values())
    return FormulaSheet(TITLE, (tuple(first), tuple(second)), _legend(used.split()))


def _group(title: str, lines: dict[str, str]) -> FormulaGroup:
    rows = ((label.strip(), _spaced(list(map(_equation, ids.split())))) for label, ids in lines.items())
    return FormulaGroup(title, tuple(rows))


def _equation(reference: str) -> Math:
    formula_id, _, index = reference.rstrip("?").partition(":")
    formula = FORMULAS[formula_id]
    case = formula.cases[int(index or 0)]
    equation = math.joined([formula.result.symbol, _in_symbols(case.expression)], "=")
    if reference.endswith("?") and case.condition:
        return math.row(equation, math.upright("  if  "), _in_symbols(case.condition))
    return equation


def _in_symbols(expression: Expr) -> Math:
    return typeset(expression, lambda name: VARIABLES[name].symbol)


def _spaced(equations: list[Math]) -> Prose:
    return tuple(span for equation in equations for span in (_WIDE_SPACE, equation))[1:]


def _supports() -> FormulaGroup:
    def factors(theory: str, design: str) -> Prose:
        factor = math.joined([VARIABLES["K"].symbol, math.number(theory)], "=")
        return factor, Words(f", or {design} in design")

    rows = ((name.capitalize(), factors(ends.K, ends.K_design)) for name, ends in SUPPORTS.items())
    return FormulaGroup("Effective-length factors", tuple(rows))


def _curves() -> FormulaGroup:
    formula = FORMULAS["imperfection_factor"]
    curves = ", ".join(case.condition.args[1].text for case in formula.cases if case.condition)
    factors = math.joined([_in_symbols(case.expression) for case in formula.cases], ",")
    equation = math.joined([formula.result.symbol, factors], "=")
    return FormulaGroup("Buckling curves", ((curves, (equation,)),))


def _legend(references: list[str]) -> Prose:
    """The symbols that stand in the formulas, and that no line defines."""
    formulas = [FORMULAS[reference.partition(":")[0]] for reference in references]
    defined = {formula.result.name for formula in formulas}
    used = names_in(*(case.expression for formula in formulas for case in formula.cases))

    def spans() -> Iterator[Words | Math]:
        for name in used:
            if name not in defined:
                label = VARIABLES[name].label
                label = (
                    label if label.startswith(("Young", "Euler", "Rankine")) else label[0].lower() + label[1:]
                )
                yield from (Words("; "), VARIABLES[name].symbol, Words(f"\u00a0{label}"))

    return tuple(spans())[1:]
