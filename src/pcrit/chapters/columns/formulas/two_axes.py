"""Columns that are held or braced differently about their two axes."""

from pcrit.chapters.columns import mistakes as m
from pcrit.chapters.columns.formulas.euler import stays_elastic
from pcrit.chapters.columns.variables import formula
from pcrit.solver.definitions import case, made
from pcrit.solver.formula import Formula, Mistake


def _one_axis(name: str) -> Mistake:
    return made(m.ONE_AXIS, f"{name} = {name}_x", f"{name} = {name}_y")


def _axis_where(formula_id: str, x_governs: str, reason: str) -> Formula:
    return formula(
        formula_id,
        "axis",
        cases=(
            case(x_governs, '"x"', f"{reason} about $x$, so the column buckles about that axis."),
            case(None, '"y"', f"{reason} about $y$, so the column buckles about that axis."),
        ),
    )


FORMULAS = (
    formula(
        "braced_length",
        "L_e = L/(braces + 1)",
        "Evenly spaced braces split a pinned column into equal bays, and each buckles as a pinned column.",
        made(m.BRACE_IGNORED, "L_e = L"),
        made(m.BRACES_FOR_BAYS, "L_e = L/braces", when="braces > 1"),
    ),
    formula(
        "governing_slenderness",
        "slenderness = max(slenderness_x, slenderness_y)",
        "The axis with the larger slenderness governs.",
        _one_axis("slenderness"),
        made(m.AXES_CROSSED, "slenderness = max(L_e_y/r_x, L_e_x/r_y)"),
    ),
    formula(
        "governing_load",
        "P_cr = min(P_cr_x, P_cr_y)",
        "The column buckles at the lower of the two loads.",
        _one_axis("P_cr"),
        made(m.AXES_CROSSED, "P_cr = min(pi^2*E*I_x/L_e_y^2, pi^2*E*I_y/L_e_x^2)"),
        checks=stays_elastic("P_cr"),
    ),
    formula(
        "governing_reduction",
        "chi = min(chi_x, chi_y)",
        "The axis with the smaller reduction factor governs.",
        _one_axis("chi"),
    ),
    _axis_where("axis_by_slenderness", "slenderness_x > slenderness_y", "The slenderness is greatest"),
    _axis_where("axis_by_load", "P_cr_x < P_cr_y", "The critical load is lowest"),
    _axis_where("axis_by_inertia", "I_x < I_y", "The second moment of area is least"),
    _axis_where("axis_by_reduction", "chi_x < chi_y", "The reduction factor is least"),
)
