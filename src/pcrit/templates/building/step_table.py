"""The `steps` list and the [formula] tables."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from pcrit.answers.signs import Positive
from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.from_latex import from_latex
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import case, define, made, need, screening
from pcrit.solver.dimensions import Word, describe
from pcrit.solver.expression_parser import NAME
from pcrit.solver.formula import Case, Check, Formula, Mistake, Variable
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step
from pcrit.templates.building.template_error import at, check_name
from pcrit.templates.chapter import Chapter
from pcrit.templates.file_format import AskTable, FormulaTable, MistakeTable, StepTable, TemplateFile, Units
from pcrit.templates.sentences import check_names
from pcrit.templates.theory import Theory
from pcrit.units.unit import (
    UNIT_SYSTEMS,
    Dimension,
    Unit,
    UnitSystem,
    answer_unit,
    parse_unit,
    system_of,
)


@dataclass(frozen=True)
class Chain:
    chapter: Chapter
    solution: Solution
    checks: tuple[tuple[str | None, Check], ...]
    always_shown: tuple[str, ...]
    shapes: Mapping[str, str]
    """The sections that the steps imply, as the values of `shape`, `shape_2` and so on."""


@dataclass(frozen=True)
class _Use:
    key: str
    formula_id: str
    suffix: str
    table: StepTable
    variable: Variable
    theory: Theory


def build_chain(
    file: TemplateFile, chapter: Chapter, givens: Sequence[Variable], listed: Sequence[str] | None
) -> Chain:
    """`listed` holds those of the template's own mistakes that screen its draws. None means all."""
    theory = chapter.theory
    results: dict[str, Variable] = {}
    for name, table in file.formula.items():
        with at(f"formula.{name}"):
            check_name(name)
            results[name] = _own_result(name, table, theory)
    shapes: dict[str, str] = {}
    uses = list(_uses(file, results, shapes, theory))
    variables = {variable.name: variable for variable in (*givens, *(use.variable for use in uses))}
    formulas = {
        use.formula_id: _released(chapter, use.formula_id) for use in uses if use.formula_id not in results
    }
    for name, table in file.formula.items():
        # A formula that is only used with suffixes or `with` knows its inputs by their plain names.
        bindings = [_binding(use, variables) for use in uses if use.formula_id == name]
        bound = {
            local: variables[actual] for b in bindings for local, actual in b.items() if actual in variables
        }
        with at(f"formula.{name}"):
            formulas[name] = _own_formula(results[name], table, variables | bound, listed, theory)
    steps = []
    for use in uses:
        with at(use.key):
            steps.append(_step(use, formulas[use.formula_id], variables, listed))
    with at("steps"):
        solution = Solution.chain(givens, steps)
    checks = [
        (step.name, step.check(solution.types))
        for step, use in zip(steps, uses, strict=True)
        if use.table.check
    ]
    shown = tuple(use.variable.name for use in uses if use.table.show)
    return Chain(chapter, solution, tuple((name, check) for name, check in checks if check), shown, shapes)


@cache
def _released(chapter: Chapter, formula_id: str) -> Formula:
    formula, listed = chapter.theory.formulas[formula_id], chapter.released_mistakes("formulas", formula_id)
    return (
        formula
        if listed is None
        else replace(formula, mistakes=tuple(screening(formula.mistakes, formula.result.name, listed)))
    )


def _uses(
    file: TemplateFile, own: Mapping[str, Variable], shapes: dict[str, str], theory: Theory
) -> Iterator[_Use]:
    tables = [StepTable(use=entry) if isinstance(entry, str) else entry for entry in file.steps]
    keyed = [(f"steps[{number}]", table) for number, table in enumerate(tables, 1)]
    listed = {table.use.partition(":")[0] for table in tables}
    keyed += [(f"formula.{name}", StepTable(use=name)) for name in own if name not in listed]
    asked = {
        ask.of or name: (name, ask)
        for name, ask in file.ask.items()
        if isinstance(ask, AskTable) and (ask.unit or ask.positive)
    }
    for key, table in keyed:
        name, _, suffix = table.use.partition(":")
        grouped = name in theory.shapes and name not in own
        if grouped:
            shapes[f"shape_{suffix}" if suffix else "shape"] = name
        for formula_id in theory.shapes[name] if grouped else (name,):
            with at(key):
                if formula_id not in own and formula_id not in theory.formulas:
                    nearest = suggest(name, [*own, *theory.shapes, *theory.formulas])
                    raise PcritError(
                        f"no formula is named {quoted(name)}. {nearest} `pcrit formulas` lists them."
                    )
                if grouped and (table.as_ or table.symbol or table.unit):
                    raise PcritError(
                        f"{name} is several steps ({', '.join(theory.shapes[name])}). Use one of them."
                    )
                variable = _result(
                    own.get(formula_id) or theory.formulas[formula_id].result, suffix, table, theory
                )
            if variable.name in asked:
                part, ask = asked[variable.name]
                with at(f"ask.{part}.unit"):
                    variable = quoted_in(variable, ask.unit)
                with at(f"ask.{part}.positive"):
                    variable = _directed(variable, ask.positive)
            yield _Use(key, formula_id, suffix, table, variable, theory)


def _result(variable: Variable, suffix: str, table: StepTable, theory: Theory) -> Variable:
    if suffix:
        check_name(f"{variable.name}_{suffix}")
        variable = theory.variables.suffixed(variable, suffix)
    if table.as_:
        check_name(table.as_)
        known = theory.variables.known(table.as_)
        fits = known is not None and known.type == variable.type
        variable = replace(
            variable, name=table.as_, symbol=known.symbol if known and fits else symbol_for(table.as_)
        )
    symbol = from_latex(table.symbol) if table.symbol else variable.symbol
    variable = replace(variable, label=table.label or variable.label, symbol=symbol)
    return _directed(quoted_in(variable, table.unit), table.positive)


def _directed(variable: Variable, positive: Positive | None) -> Variable:
    if positive is None:
        return variable
    if not isinstance(variable.type, Dimension):
        raise PcritError(f"{variable.name} is a word, which has no sign. Leave 'positive' out.")
    if variable.positive not in (None, positive):
        raise PcritError(f"its formula takes {variable.positive} as positive. Say it in one place only.")
    return replace(variable, positive=positive)


def _units(written: str | Units) -> dict[UnitSystem, Unit]:
    """One unit serves its own system, and both where it belongs to neither, as degrees do."""
    if isinstance(written, Units):
        return {"si": parse_unit(written.si), "us": parse_unit(written.us)}
    unit = parse_unit(written)
    neutral = answer_unit(unit.dimension, "si") == answer_unit(unit.dimension, "us")
    return {system: unit for system in UNIT_SYSTEMS if neutral or system == system_of(unit)}


def quoted_in(variable: Variable, written: str | Units | None) -> Variable:
    units = {} if written is None else _units(written)
    for unit in units.values():
        if unit.dimension != variable.type:
            found = f"{quoted(unit.symbol)} measures {unit.dimension.describe()}"
            raise PcritError(f"dimensions clash: {variable.name} is {describe(variable.type)}, but {found}.")
    return replace(variable, units={**variable.units, **units})


def _cases(table: FormulaTable) -> list[Case]:
    if (table.expr is None) == (not table.cases):
        raise PcritError("a formula needs either 'expr' or 'cases'.")
    if table.expr is not None:
        return [case(None, table.expr, table.sentence)]
    return [case(row.when, row.expr, row.sentence or table.sentence, quiet=row.quiet) for row in table.cases]


def _own_result(name: str, table: FormulaTable, theory: Theory) -> Variable:
    outcomes = [branch.expression for branch in _cases(table)]
    variable = Variable(name, "", Word(), symbol_for(name), sign=table.sign)
    if all(outcome.op == "word" for outcome in outcomes):
        words = {outcome.text: table.words.get(outcome.text, outcome.text) for outcome in outcomes}
        variable = replace(variable, type=Word(frozenset(words)), words=words)
    else:
        dimension = next(iter(_units(table.unit).values())).dimension
        variable = quoted_in(replace(variable, type=dimension), table.unit)
    if isinstance(variable.type, Dimension) and (
        known := theory.variables.known_in(name, variable.units.values())
    ):
        variable = replace(
            variable, label=known.label, symbol=known.symbol, units={**known.units, **variable.units}
        )
    symbol = from_latex(table.symbol) if table.symbol else variable.symbol
    return _directed(replace(variable, label=table.label or variable.label, symbol=symbol), table.positive)


def _own_formula(
    result: Variable,
    table: FormulaTable,
    variables: Mapping[str, Variable],
    listed: Sequence[str] | None,
    theory: Theory,
) -> Formula:
    needs = [need(row.condition, row.message) for row in table.needs]
    for sentence in (*(branch.sentence for branch in _cases(table)), *(item.message for item in needs)):
        check_names(sentence, [*variables, result.name])
    mistakes = _mistakes(table.mistake, result.name, listed, theory)
    return define(
        result.name, result, _cases(table), variables, mistakes=mistakes, needs=needs, routes=table.routes
    )


def _mistakes(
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


def _binding(use: _Use, variables: Mapping[str, Variable]) -> dict[str, str]:
    return use.theory.variables.suffix_binding(use.suffix, variables) | use.table.with_


def _step(
    use: _Use, formula: Formula, variables: Mapping[str, Variable], listed: Sequence[str] | None
) -> Step:
    table, binding = use.table, _binding(use, variables)
    for actual in table.with_.values():
        if actual not in variables:
            raise PcritError(f"nothing is named {quoted(actual)}. {suggest(actual, variables)}")
    ids = [mistake.id for mistake in formula.mistakes]
    for unwanted in table.without if table.use.partition(":")[0] == use.formula_id else ():
        if unwanted not in ids:
            raise PcritError(f"{formula.id} has no mistake {quoted(unwanted)}. {suggest(unwanted, ids)}")
    if table.mistake or table.without or table.sentence is not None:
        local = {**variables, **{name: variables[actual] for name, actual in binding.items()}}
        check_names(table.sentence or "", [*local, formula.result.name])
        kept = [mistake for mistake in formula.mistakes if mistake.id not in table.without]
        formula = replace(
            formula,
            cases=tuple(
                replace(c, sentence=c.sentence if table.sentence is None else table.sentence)
                for c in formula.cases
            ),
            mistakes=(*kept, *_mistakes(table.mistake, formula.result.name, listed, use.theory)),
            types={**{name: variable.type for name, variable in local.items()}, **formula.types},
        )
    return Step.of(formula, use.variable, binding)
