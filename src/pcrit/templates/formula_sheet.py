"""A chapter's page of formulas. Each is printed from its own definition, so it agrees with every key."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words
from pcrit.solver.expression import Expr, names_in
from pcrit.solver.expression_math import typeset
from pcrit.solver.formula import Formula
from pcrit.templates.theory import Theory

_WIDE_SPACE = Words("\u00a0" * 5 + " ")


@dataclass(frozen=True, slots=True)
class FormulaGroup:
    title: str
    formulas: tuple[tuple[str, Prose], ...]
    printed_from: tuple[Formula, ...] = ()


@dataclass(frozen=True, slots=True)
class FormulaSheet:
    title: str
    columns: tuple[tuple[FormulaGroup, ...], ...]
    legend: Prose


def formula_group(theory: Theory, title: str, lines: Mapping[str, str]) -> FormulaGroup:
    """Each line is a label and ids of formulas. "id:n" is the nth case alone, and "?" adds its condition."""
    rows, used = [], []
    for label, references in lines.items():
        spans: list[Words | Math] = []
        for reference in references.split():
            formula_id, _, index = reference.rstrip("?").partition(":")
            used.append(formula := theory.formulas[formula_id])
            case = formula.cases[int(index or 0)]
            equation = math.joined([formula.result.symbol, in_symbols(theory, case.expression)], "=")
            if reference.endswith("?") and case.condition:
                equation = math.row(equation, math.upright("  if  "), in_symbols(theory, case.condition))
            spans += [_WIDE_SPACE, equation]
        rows.append((label.strip(), tuple(spans[1:])))
    return FormulaGroup(title, tuple(rows), tuple(used))


def in_symbols(theory: Theory, expression: Expr) -> Math:
    return typeset(expression, lambda name: theory.variables[name].symbol)


def formula_sheet(theory: Theory, title: str, *columns: Iterable[FormulaGroup]) -> FormulaSheet:
    """Its legend names the symbols that no line defines."""
    groups = tuple(map(tuple, columns))
    formulas = [formula for column in groups for group in column for formula in group.printed_from]
    defined = {formula.result.name for formula in formulas}
    legend: list[Words | Math] = []
    for name in names_in(*(case.expression for formula in formulas for case in formula.cases)):
        if name not in defined:
            variable = theory.variables[name]
            first = variable.label.partition(" ")[0]
            is_person = first.endswith("'s") or first in theory.topics
            label = variable.label if is_person else variable.label[0].lower() + variable.label[1:]
            legend += [Words("; "), variable.symbol, Words(f"\u00a0{label}")]
    return FormulaSheet(title, groups, tuple(legend[1:]))
