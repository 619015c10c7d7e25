"""What a solution shows of a formula, beyond its expression. None of it changes a value or a draw."""

from dataclasses import replace

from pcrit.notation.from_latex import from_latex
from pcrit.solver.definitions import case
from pcrit.solver.expression import Expr
from pcrit.solver.expression_parser import parse
from pcrit.solver.formula import Formula, Textbook


def derived(formula: Formula, *lines: str) -> Formula:
    """With lines of LaTeX that lead up to it."""
    derivation = tuple(map(from_latex, lines))
    return replace(formula, cases=tuple(replace(each, derivation=derivation) for each in formula.cases))


def set_out(formula: Formula, expression: str, sentence: str, *lines: str, zero: str = "") -> Formula:
    """Worked by `expression` wherever the steps in it come first. `zero` is what its result makes vanish."""
    equation = Expr("equation", (parse(zero), parse("0"))) if zero else None
    return replace(formula, textbook=Textbook(case(None, expression, sentence, derivation=lines), equation))
