"""Formulas and mistakes from their written form."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from pcrit.errors import PcritError
from pcrit.quantities.units import UnitSystem
from pcrit.solver.expression import Expr, names_in
from pcrit.solver.formula import Case, Check, Formula, Mistake, Need, Variable, inputs_of
from pcrit.solver.parsing import parse, parse_assignment


def _optional(text: str | None) -> Expr | None:
    return None if text is None else parse(text)


def case(when: str | None, expression: str, sentence: str, *, quiet: bool = False) -> Case:
    return Case(parse(expression), sentence, _optional(when), quiet)


def check(condition: str | None, holds: str, fails: str = "") -> Check:
    return Check(_optional(condition), holds, fails)


def need(condition: str, message: str) -> Need:
    return Need(parse(condition), message)


def made(mistake: Mistake, *forms: str, when: str | None = None, system: UnitSystem | None = None) -> Mistake:
    """The mistake in one formula. Each form is 'result = wrong formula' or 'input = wrong value'."""
    return replace(mistake, forms=tuple(map(parse_assignment, forms)), when=_optional(when), system=system)


def define(
    formula_id: str,
    result: Variable,
    cases: Iterable[Case],
    variables: Mapping[str, Variable],
    *,
    mistakes: Iterable[Mistake] = (),
    needs: Iterable[Need] = (),
    routes: Iterable[str] = (),
    checks: Iterable[Check] = (),
) -> Formula:
    """A formula over some of `variables`, with its dimensions checked."""
    cases, mistakes, needs, checks = tuple(cases), tuple(mistakes), tuple(needs), tuple(checks)
    other_ways = tuple(map(parse, routes))
    if any(earlier.condition is None for earlier in cases[:-1]):
        raise PcritError("every case but the last needs a 'when'.")
    mentioned = inputs_of(cases) + names_in(
        *other_ways,
        *(item.condition for items in (needs, checks) for item in items),
        *(expr for mistake in mistakes for expr in (mistake.when, *(wrong for _, wrong in mistake.forms))),
    )
    # An unknown name is reported by the dimension check, which can then suggest from every known one.
    names = mentioned if all(name in variables or name == result.name for name in mentioned) else variables
    types = {name: variables[name].type for name in names if name != result.name}
    return Formula(formula_id, result, cases, types, mistakes, needs, other_ways, checks)
