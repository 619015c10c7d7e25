"""The `steps` list, and the chain that it makes with the template's own formulas and equations."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.from_latex import from_latex
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import screening, with_unit
from pcrit.solver.expression import substitute
from pcrit.solver.expression_parser import parse
from pcrit.solver.formula import Check, Formula, Variable, substituted
from pcrit.solver.solution import Solution
from pcrit.solver.step import Step
from pcrit.templates.building.equation_table import equation_steps
from pcrit.templates.building.formula_table import own_formula, own_mistakes, own_result
from pcrit.templates.building.result_keys import directed, periodic, quoted_in
from pcrit.templates.building.template_error import TemplateError, at, check_name
from pcrit.templates.building.turn_counts import in_turns, speeds_in_turns, times_pi
from pcrit.templates.chapter import Chapter
from pcrit.templates.diagram_key import Diagram
from pcrit.templates.file_format import AskTable, StepTable, TemplateFile
from pcrit.templates.givens import Given
from pcrit.templates.sentences import check_names
from pcrit.templates.theory import Theory

_SIGNS = ("positive", "non-negative", "any")


@dataclass(frozen=True)
class Chain:
    chapter: Chapter
    solution: Solution
    checks: tuple[tuple[str | None, Check], ...]
    always_shown: tuple[str, ...]
    shapes: Mapping[str, str]
    """The sections that the steps imply, as the values of `shape`, `shape_2` and so on."""
    diagrams: Mapping[str, Diagram]


@dataclass(frozen=True)
class _Use:
    key: str
    formula_id: str
    suffix: str
    table: StepTable
    variable: Variable
    theory: Theory


def build_chain(
    file: TemplateFile, chapter: Chapter, givens: Sequence[Given], listed: Sequence[str] | None
) -> Chain:
    """`listed` holds those of the template's own mistakes that screen its draws. None means all."""
    theory = chapter.theory
    known = {variable.name: variable for given in givens for variable in (given.variable, *given.brought)}
    results: dict[str, Variable] = {}
    for kind, tables in (("formula", file.formula), ("unknown", file.unknown)):
        for name, table in tables.items():
            with at(f"{kind}.{name}"):
                check_name(name)
                if name in results:
                    raise PcritError("it has a formula too. Keep one of the two.")
                results[name] = own_result(name, table, theory)
    unknowns = {name: _as_asked(results.pop(name), file) for name in file.unknown}
    shapes: dict[str, str] = {}
    entries: list[_Use | Step] = []
    variables = known | unknowns
    for key, step_table in _listed_steps(file, results):
        with at(key):
            if step_table.use in theory.members and step_table.use not in results:
                added: list[_Use] | list[Step] = _member(step_table, variables | results, givens, chapter)
            else:
                added = list(_uses(key, step_table, results, shapes, theory))
        entries += [replace(entry, variable=_as_asked(entry.variable, file)) for entry in added]
        variables |= {entry.variable.name: entry.variable for entry in entries[len(entries) - len(added) :]}
    uses = [entry for entry in entries if isinstance(entry, _Use)]
    formulas = {
        use.formula_id: _released(chapter, use.formula_id) for use in uses if use.formula_id not in results
    }
    speeds, in_turn = speeds_in_turns(givens), set[str]()
    for name, table in file.formula.items():
        # A formula that is only used with suffixes or `with` knows its inputs by their plain names.
        bindings = [_binding(use, variables) for use in uses if use.formula_id == name]
        bound = {
            local: variables[actual] for b in bindings for local, actual in b.items() if actual in variables
        }
        with at(f"formula.{name}"):
            formulas[name] = own_formula(results[name], table, variables | bound, listed, theory)
            in_turn.update(times_pi(formulas[name], speeds))
    formulas |= {name: in_turns(formulas[name], in_turn) for name in file.formula if in_turn}
    known |= {name: replace(known[name], counts_turns=True) for name in in_turn}
    steps = []
    for entry in entries:
        if isinstance(entry, _Use):
            with at(entry.key):
                steps.append(_step(entry, formulas[entry.formula_id], variables, listed))
            if entry.formula_id not in results:
                _require_signs(steps[-1], known, theory)
        else:
            steps.append(entry)
    checked = [
        s for s, entry in zip(steps, entries, strict=True) if isinstance(entry, Step) or entry.table.check
    ]
    solving = list(equation_steps(file, variables, listed, theory))
    with at("steps"):
        solution = Solution.chain(known.values(), [*steps, *solving])
    checks = [(step.name, step.check(solution.types)) for step in checked]
    shown = tuple(use.variable.name for use in uses if use.table.show)
    diagrams: dict[str, Diagram] = {}
    for _, step_table in _listed_steps(file, results):
        if step_table.use in theory.diagrams and step_table.use not in results:
            diagrams |= theory.diagrams[step_table.use](solution.variables, settled_words(givens))
    closing = tuple((name, check) for name, check in checks if check)
    return Chain(chapter, solution, closing, shown, shapes, diagrams)


def settled_words(givens: Sequence[Given]) -> dict[str, str]:
    words = {g.name: {p.value for picks in g.picks.values() for p in picks} for g in givens}
    return {name: word for name, (word, *others) in words.items() if isinstance(word, str) and not others}


def _member(
    table: StepTable, variables: Mapping[str, Variable], givens: Sequence[Given], chapter: Chapter
) -> list[Step]:
    if table.model_fields_set - {"use", "without"}:
        raise PcritError(f"{table.use} is a whole member's steps, so it takes only 'without'.")
    # Its steps differ from one template to the next, so a release lists its mistakes by id.
    released, steps = chapter.released_mistakes("formulas", table.use), []
    for step in chapter.theory.members[table.use](variables, settled_words(givens)):
        formula = step.formula
        if formula is chapter.theory.formulas.get(formula.id):
            mistakes = _released(chapter, formula.id).mistakes
        else:
            mistakes = tuple(
                replace(m, screens=released is None or m.id in released) for m in formula.mistakes
            )
        kept = tuple(mistake for mistake in mistakes if mistake.id not in table.without)
        steps.append(replace(step, formula=replace(formula, mistakes=kept)))
    return steps


def _require_signs(step: Step, givens: Mapping[str, Variable], theory: Theory) -> None:
    """A built-in formula holds only for the signs that its names can have."""
    for name in (name for name in step.inputs if name in givens):
        given, meant = givens[name], theory.variables.known(name)
        if meant and given.type == meant.type and _SIGNS.index(given.sign) > _SIGNS.index(meant.sign):
            reason = f"{name} ({meant.label.lower()}) must be above zero. Start its values higher."
            raise TemplateError(f"given.{name}", reason)


@cache
def _released(chapter: Chapter, formula_id: str) -> Formula:
    formula, listed = chapter.theory.formulas[formula_id], chapter.released_mistakes("formulas", formula_id)
    return (
        formula
        if listed is None
        else replace(formula, mistakes=tuple(screening(formula.mistakes, formula.result.name, listed)))
    )


def _listed_steps(file: TemplateFile, own: Mapping[str, Variable]) -> list[tuple[str, StepTable]]:
    """Each with its key. The template's own formulas join by themselves."""
    tables = [StepTable(use=entry) if isinstance(entry, str) else entry for entry in file.steps]
    keyed = [(f"steps[{number}]", table) for number, table in enumerate(tables, 1)]
    listed = {table.use.partition(":")[0] for table in tables}
    return keyed + [(f"formula.{name}", StepTable(use=name)) for name in own if name not in listed]


def _uses(
    key: str, table: StepTable, own: Mapping[str, Variable], shapes: dict[str, str], theory: Theory
) -> Iterator[_Use]:
    name, _, suffix = table.use.partition(":")
    grouped = name in theory.shapes and name not in own
    if grouped:
        shapes[f"shape_{suffix}" if suffix else "shape"] = name
    for formula_id in theory.shapes[name] if grouped else (name,):
        if formula_id not in own and formula_id not in theory.formulas:
            nearest = suggest(name, [*own, *theory.shapes, *theory.members, *theory.formulas])
            raise PcritError(f"no formula is named {quoted(name)}. {nearest} `pcrit formulas` lists them.")
        if grouped and (table.as_ or table.symbol or table.unit):
            raise PcritError(f"{name} is several steps ({', '.join(theory.shapes[name])}). Use one of them.")
        variable = _result(own.get(formula_id) or theory.formulas[formula_id].result, suffix, table, theory)
        yield _Use(key, formula_id, suffix, table, variable, theory)


def _as_asked(variable: Variable, file: TemplateFile) -> Variable:
    for part, ask in file.ask.items():
        if isinstance(ask, AskTable) and (ask.of or part) == variable.name:
            with at(f"ask.{part}.unit"):
                variable = quoted_in(variable, ask.unit)
            with at(f"ask.{part}.positive"):
                variable = directed(variable, ask.positive)
            with at(f"ask.{part}.modulo"):
                variable = periodic(variable, ask.modulo)
    return variable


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
    return periodic(directed(quoted_in(variable, table.unit), table.positive), table.modulo)


def _binding(use: _Use, variables: Mapping[str, Variable]) -> dict[str, str]:
    return use.theory.variables.suffix_binding(use.suffix, variables) | use.table.with_


def _with_constant(formula: Formula, name: str, text: str) -> Formula:
    """With a fixed value in place of one input, and none of the mistakes that would replace that input."""
    if name not in formula.inputs:
        raise PcritError(f"{formula.id} has no input {quoted(name)}. {suggest(name, formula.inputs)}")
    fixed = {name: with_unit(parse(text), replace(formula.result, type=formula.types[name]))}
    mistakes = (
        replace(
            m,
            when=m.when and substitute(m.when, fixed),
            forms=tuple((to, substitute(e, fixed)) for to, e in m.forms),
        )
        for m in formula.mistakes
        if all(to != name for to, _ in m.forms)
    )
    return replace(
        formula,
        cases=tuple(substituted(case, fixed) for case in formula.cases),
        mistakes=tuple(mistakes),
        needs=tuple(replace(need, condition=substitute(need.condition, fixed)) for need in formula.needs),
        routes=tuple(substitute(route, fixed) for route in formula.routes),
    )


def _step(
    use: _Use, formula: Formula, variables: Mapping[str, Variable], listed: Sequence[str] | None
) -> Step:
    table, binding = use.table, _binding(use, variables)
    for own, actual in table.with_.items():
        if re.match(r"\s*[-−+.0-9]", actual):
            formula = _with_constant(formula, own, actual)
            del binding[own]
        elif actual not in variables:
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
            mistakes=(*kept, *own_mistakes(table.mistake, formula.result.name, listed, use.theory)),
            types={**{name: variable.type for name, variable in local.items()}, **formula.types},
        )
    if lines := tuple(map(from_latex, table.derivation)):
        formula = replace(formula, cases=tuple(replace(c, derivation=lines) for c in formula.cases))
    return Step.of(formula, use.variable, binding)
