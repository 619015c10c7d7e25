"""The [equation] and [unknown] tables."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from pcrit.errors import PcritError
from pcrit.solver.expression import names_in
from pcrit.solver.expression_parser import NAME
from pcrit.solver.formula import Variable
from pcrit.solver.simultaneous import Stated, equation_step, unknown_steps
from pcrit.solver.step import Step
from pcrit.templates.building.formula_table import cases_in, own_mistakes
from pcrit.templates.building.template_error import TemplateError, at, check_name
from pcrit.templates.file_format import EquationTable, MistakeTable, TemplateFile
from pcrit.templates.sentences import check_names
from pcrit.templates.theory import Theory

_LONE_EQUALS = re.compile(r"(?<![<>=!])=(?!=)")


def equation_steps(
    file: TemplateFile, variables: Mapping[str, Variable], listed: Sequence[str] | None, theory: Theory
) -> Iterator[Step]:
    """Equations that share an unknown are solved together."""
    stated: dict[str, Stated] = {}
    systems = {name: {name} for name in file.unknown}
    for name, entry in file.equation.items():
        with at(f"equation.{name}"):
            check_name(name)
            table = EquationTable(expr=entry) if isinstance(entry, str) else entry
            stated[name] = _stated(name, table, file, variables, listed, theory)
            held = [
                each for each in names_in(*(c.expression for c in stated[name].cases)) if each in file.unknown
            ]
            if not held:
                raise PcritError("it holds no unknown. List what it is to be solved for under [unknown].")
        joined = {name}.union(*(systems[each] for each in held))
        systems |= dict.fromkeys(joined, joined)
    for members in {id(each): each for each in systems.values()}.values():
        rows = [names_in(*(c.expression for c in stated[name].cases)) for name in stated if name in members]
        order = _solving_order([name for name in file.unknown if name in members], rows)
        unknowns, equations = [variables[name] for name in order], []
        for name in (name for name in stated if name in members):
            with at(f"equation.{name}"):
                equations.append(equation_step(stated[name], unknowns, variables))
        try:
            solving = list(unknown_steps(equations, unknowns))
        except PcritError as error:
            raise TemplateError(f"unknown.{unknowns[0].name}", str(error)) from None
        yield from equations
        for step in solving:
            with at(f"unknown.{step.name}"):
                check_names(sentence := file.unknown[step.name].sentence, variables)
            yield replace(step, cases=(replace(step.cases[0], sentence=sentence),))


def _solving_order(unknowns: list[str], equations: Sequence[Sequence[str]]) -> Iterator[str]:
    """As listed, but one that an equation gives by itself comes first."""
    left = list(unknowns)
    while left:
        held = [set(left).intersection(names) for names in equations]
        yield (name := next((name for name in left if {name} in held), left[0]))
        left.remove(name)


def _stated(
    name: str,
    table: EquationTable,
    file: TemplateFile,
    variables: Mapping[str, Variable],
    listed: Sequence[str] | None,
    theory: Theory,
) -> Stated:
    def written(mistake: MistakeTable) -> MistakeTable:
        """A form with an unknown in it is the wrong equation. Any other is a wrong input."""
        forms = mistake.gives if isinstance(mistake.gives, list) else [mistake.gives]
        is_whole = [not file.unknown.keys().isdisjoint(NAME.findall(form)) for form in forms]
        forms = [f"{name} = {_doubled(f)}" if whole else f for f, whole in zip(forms, is_whole, strict=True)]
        return mistake.model_copy(update={"gives": forms})

    rows = [row.model_copy(update={"expr": _doubled(row.expr)}) for row in table.cases]
    cases = cases_in(table.model_copy(update={"expr": table.expr and _doubled(table.expr), "cases": rows}))
    for case in cases:
        check_names(case.sentence, variables)
    mistakes = own_mistakes(list(map(written, table.mistake)), name, listed, theory)
    return Stated(name, table.label or name.replace("_", " ").capitalize(), tuple(cases), tuple(mistakes))


def _doubled(equation: str) -> str:
    return _LONE_EQUALS.sub("==", equation)
