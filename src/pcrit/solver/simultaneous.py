"""Simultaneous equations as steps: one for each equation, and then one for each unknown."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from pcrit.errors import PcritError
from pcrit.notation.symbols import symbol_for
from pcrit.phrases import counted, listing
from pcrit.solver.definitions import define
from pcrit.solver.dimensions import Equation, dimension_of
from pcrit.solver.expression import Expr, name
from pcrit.solver.formula import Case, Formula, Mistake, Variable
from pcrit.solver.linear import equation_in
from pcrit.solver.step import Step
from pcrit.units.unit import Dimension


class Stated(NamedTuple):
    """An equation as it is written. A form of a mistake may put another in its place, under its name."""

    name: str
    label: str
    cases: tuple[Case, ...]
    mistakes: tuple[Mistake, ...] = ()


def equation_step(stated: Stated, unknowns: Sequence[Variable], variables: Mapping[str, Variable]) -> Step:
    names = [unknown.name for unknown in unknowns]
    types = {unknown.name: unknown.type for unknown in unknowns}
    kind = Equation(tuple((each, dimension_of(name(each), types)) for each in names))
    result = Variable(stated.name, stated.label, kind, symbol_for(stated.name))
    cases = [replace(case, expression=equation_in(names, case.expression)) for case in stated.cases]
    mistakes = [
        replace(m, forms=tuple((to, equation_in(names, e) if to == stated.name else e) for to, e in m.forms))
        for m in stated.mistakes
    ]
    known = {**variables, **{unknown.name: unknown for unknown in unknowns}}
    return Step.of(define(stated.name, result, cases, known, mistakes=mistakes, also=names))


def unknown_steps(equations: Sequence[Step], unknowns: Sequence[Variable]) -> Iterator[Step]:
    """The first comes from all the equations together, and each later one by putting values back."""
    if len(equations) != len(unknowns):
        names = listing([unknown.name for unknown in unknowns])
        raise PcritError(
            f"{counted(len(equations), 'equation')} cannot settle {names}. Write one for each unknown."
        )
    rows = [name(step.name) for step in equations]
    types = {each.name: each.type for each in (*(step.variable for step in equations), *unknowns)}
    for place, unknown in enumerate(unknowns):
        assert isinstance(unknown.type, Dimension)
        earlier = [name(each.name) for each in unknowns[:place]]
        # In another order, another equation gives it, which follow-through must accept too.
        ways = [Expr("solved", (*rows[n:], *rows[:n], *earlier), str(len(rows))) for n in range(len(rows))]
        routes = tuple(ways[1:]) if place else ()
        yield Step.of(Formula(unknown.name, unknown, (Case(ways[0], ""),), types, routes=routes))
