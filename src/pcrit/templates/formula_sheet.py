"""A chapter's page of formulas. Each is printed from its own definition, so it agrees with every key."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words
from pcrit.solver.expression import Expr, names_in
from pcrit.solver.expression_math import typeset
from pcrit.solver.formula import Formula, Variable
from pcrit.templates.chapter import COURSE_TITLE
from pcrit.templates.theory import Theory

_LINES_A_PAGE = 46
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
    return typeset(expression, lambda name: theory.variable(name).symbol)


def formula_sheet(theory: Theory, title: str, *columns: Iterable[FormulaGroup]) -> FormulaSheet:
    """Its legend names the symbols that no line defines."""
    groups = tuple(map(tuple, columns))
    formulas = [formula for column in groups for group in column for formula in group.printed_from]
    defined = {formula.result.name for formula in formulas}
    names = names_in(*(case.expression for formula in formulas for case in formula.cases))
    return FormulaSheet(
        title, groups, legend_of(theory, (theory.variable(n) for n in names if n not in defined))
    )


def legend_of(theory: Theory, variables: Iterable[Variable]) -> Prose:
    sentences = " ".join(case.sentence for formula in theory.formulas.values() for case in formula.cases)
    legend: list[Words | Math] = []
    for variable in variables:
        first = variable.label.partition(" ")[0]
        is_person = first.endswith("'s") or f"{first}'s" in sentences
        label = variable.label if is_person else variable.label[0].lower() + variable.label[1:]
        legend += [Words("; "), variable.symbol, Words(f"\u00a0{label}")]
    return tuple(legend[1:])


def on_pages(sheets: Sequence[FormulaSheet]) -> tuple[FormulaSheet, ...]:
    """Several chapters' sheets on as few pages as will hold them, with no line twice."""
    pages: list[list[FormulaSheet]] = []
    for sheet in sheets:
        if pages and _lines(_groups([*pages[-1], sheet])) <= _LINES_A_PAGE:
            pages[-1].append(sheet)
        else:
            pages.append([sheet])
    return tuple(page[0] if len(page) == 1 else _joined(page) for page in pages)


def _groups(sheets: Sequence[FormulaSheet]) -> list[FormulaGroup]:
    seen: set[Prose] = set()
    groups = []
    for group in (group for sheet in sheets for column in sheet.columns for group in column):
        if rows := tuple(row for row in group.formulas if row[1] not in seen):
            groups.append(replace(group, formulas=rows))
        seen.update(formula for _, formula in rows)
    return groups


def _lines(groups: Sequence[FormulaGroup]) -> int:
    return sum(1 + len(group.formulas) for group in groups)


def _joined(sheets: Sequence[FormulaSheet]) -> FormulaSheet:
    groups = _groups(sheets)
    half = min(range(len(groups) + 1), key=lambda place: abs(_lines(groups[:place]) - _lines(groups[place:])))
    terms = dict.fromkeys(each for s in sheets for each in zip(s.legend[::3], s.legend[1::3], strict=True))
    legend = [span for term in terms for span in (Words("; "), *term)][1:]
    return FormulaSheet(
        f"{COURSE_TITLE}: formulas", (tuple(groups[:half]), tuple(groups[half:])), tuple(legend)
    )
