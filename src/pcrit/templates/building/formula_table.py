"""The [formula] tables, and the mistakes that any step may be given."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pcrit.errors import PcritError
from pcrit.notation.from_latex import from_latex
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import case, define, made, need, screening
from pcrit.solver.dimensions import Word
from pcrit.solver.expression_parser import NAME
from pcrit.solver.formula import Case, Formula, Mistake, Variable
from pcrit.templates.building.result_keys import directed, periodic, quoted_in, units_in
from pcrit.templates.building.template_error import at
from pcrit.templates.file_format import (
    EquationTable,
    FormulaTable,
    MistakeTable,
    UnknownTable,
)
from pcrit.templates.sentences import check_names
from pcrit.templates.theory import Theory
from pcrit.units.unit import (
    Dimension,
)


def cases_in(table: FormulaTable | EquationTable) -> list[Case]:
    if (table.expr is None) == (not table.cases):
        raise PcritError("a formula needs either 'expr' or 'cases'.")
    if table.expr is not None:
        return [case(None, table.expr, table.sentence, derivation=table.derivation)]
    return [
        case(
            row.when,
            row.expr,
            row.sentence or table.sentence,
            quiet=row.quiet,
            derivation=row.derivation or table.derivation,
        )
        for row in table.cases
    ]


def own_result(name: str, table: UnknownTable, theory: Theory) -> Variable:
    outcomes = [branch.expression for branch in cases_in(table)] if isinstance(table, FormulaTable) else []
    variable = Variable(name, "", Word(), symbol_for(name), sign=table.sign)
    if isinstance(table, FormulaTable) and all(outcome.op == "word" for outcome in outcomes):
        words = {outcome.text: table.words.get(outcome.text, outcome.text) for outcome in outcomes}
        variable = replace(variable, type=Word(frozenset(words)), words=words)
    else:
        dimension = next(iter(units_in(table.unit).values())).dimension
        variable = quoted_in(replace(variable, type=dimension), table.unit)
    if isinstance(variable.type, Dimension) and (
        known := theory.variables.known_in(name, variable.units.values())
    ):
        variable = replace(
            variable, label=known.label, symbol=known.symbol, units={**known.units, **variable.units}
        )
    symbol = from_latex(table.symbol) if table.symbol else variable.symbol
    variable = replace(variable, label=table.label or variable.label, symbol=symbol)
    return periodic(directed(variable, table.positive), table.modulo)


def own_formula(
    result: Variable,
    table: FormulaTable,
    variables: Mapping[str, Variable],
    listed: Sequence[str] | None,
    theory: Theory,
) -> Formula:
    needs = [need(row.condition, row.message) for row in table.needs]
    for sentence in (*(branch.sentence for branch in cases_in(table)), *(item.message for item in needs)):
        check_names(sentence, [*variables, result.name])
    mistakes = own_mistakes(table.mistake, result.name, listed, theory)
    return define(
        result.name, result, cases_in(table), variables, mistakes=mistakes, needs=needs, routes=table.routes
    )


def own_mistakes(
    tables: Sequence[MistakeTable], result: str, listed: Sequence[str] | None, theory: Theory
) -> list[Mistake]:
    mistakes = []
    for number, table in enumerate(tables, 1):
        with at(f"mistake[{number}]"):
            worded = theory.mistakes.get(table.id) or Mistake(table.id, "", "")
            summary, advice = table.summary or worded.summary, table.feedback or worded.advice
            if not summary and not advice:
                raise PcritError("give it a 'summary' and 'feedback', or the id of a built-in mistake.")
            written = table.gives if isinstance(table.gives, list) else [table.gives]
            forms = [form if _is_assignment(form) else f"{result} = {form}" for form in written]
            mistake = Mistake(table.id, summary, advice, common=table.common or worded.common)
            mistakes.append(made(mistake, *forms, when=table.when, system=table.units))
    return mistakes if listed is None else list(screening(mistakes, result, listed))


def _is_assignment(form: str) -> bool:
    target, sign, rest = form.partition("=")
    return bool(sign and NAME.fullmatch(target.strip())) and not rest.startswith("=")
