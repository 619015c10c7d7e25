"""Formulas and mistakes from their written form."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from hashlib import blake2b

from pcrit.errors import PcritError
from pcrit.notation.from_latex import from_latex
from pcrit.solver.expression import Expr, names_in
from pcrit.solver.expression import name as named
from pcrit.solver.expression_parser import parse, parse_assignment
from pcrit.solver.formula import Case, Check, Formula, Mistake, Need, Variable, inputs_of
from pcrit.units.quantity import Quantity
from pcrit.units.unit import ONE, Dimension, UnitSystem, coherent_unit


def _optional(text: str | None) -> Expr | None:
    return None if text is None else parse(text)


def case(
    when: str | None, expression: str, sentence: str, *, quiet: bool = False, derivation: Iterable[str] = ()
) -> Case:
    """`derivation` is in LaTeX."""
    return Case(parse(expression), sentence, _optional(when), quiet, tuple(map(from_latex, derivation)))


def check(condition: str | None, holds: str, fails: str = "") -> Check:
    return Check(_optional(condition), holds, fails)


def need(condition: str, message: str) -> Need:
    return Need(parse(condition), message)


def made(mistake: Mistake, *forms: str, when: str | None = None, system: UnitSystem | None = None) -> Mistake:
    """The mistake in one formula. Each form is 'result = wrong formula' or 'input = wrong value'."""
    ending = (f" when {when}" if when else "") + (f" in {system}" if system else "")
    return replace(
        mistake,
        forms=tuple(map(parse_assignment, forms)),
        when=_optional(when),
        system=system,
        written=tuple(f"{mistake.id}: {form}{ending}" for form in forms),
    )


def form_digest(result: str, written: str) -> str:
    """How a release lists one form of a mistake."""
    return blake2b(f"{result} / {written}".encode(), digest_size=3).hexdigest()


def screening(mistakes: Iterable[Mistake], result: str, listed: Collection[str]) -> Iterator[Mistake]:
    """The mistakes, of which only the listed forms screen draws."""
    for mistake in mistakes:
        for screens in (True, False):
            places = [
                n
                for n, text in enumerate(mistake.written)
                if (form_digest(result, text) in listed) == screens
            ]
            if places:
                forms, written = [mistake.forms[n] for n in places], [mistake.written[n] for n in places]
                yield replace(mistake, forms=tuple(forms), written=tuple(written), screens=screens)


def with_unit(expr: Expr, variable: Variable | None) -> Expr:
    """A bare 0 that stands for this variable takes its dimension."""
    if (
        variable
        and isinstance(variable.type, Dimension)
        and expr.quantity
        and expr.quantity.unit == ONE
        and not expr.quantity.value
    ):
        return expr._replace(quantity=Quantity(0.0, coherent_unit(variable.type), "0"))
    return expr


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
    also: Iterable[str] = (),
) -> Formula:
    """A formula over some of `variables`, with its dimensions checked. `also` are an equation's unknowns."""
    cases, mistakes, needs, checks = tuple(cases), tuple(mistakes), tuple(needs), tuple(checks)
    other_ways = tuple(map(parse, routes))
    mistakes = tuple(
        replace(
            m,
            forms=tuple(
                (to, e if to == result.name else with_unit(e, variables.get(to))) for to, e in m.forms
            ),
        )
        for m in mistakes
    )
    if any(earlier.condition is None for earlier in cases[:-1]):
        raise PcritError("every case but the last needs a 'when'.")
    mentioned = inputs_of(cases) + names_in(
        *other_ways,
        *map(named, also),
        *(item.condition for items in (needs, checks) for item in items),
        *(expr for mistake in mistakes for expr in (mistake.when, *(wrong for _, wrong in mistake.forms))),
    )
    # An unknown name is reported by the dimension check, which can then suggest from every known one.
    names = mentioned if all(name in variables or name == result.name for name in mentioned) else variables
    types = {name: variables[name].type for name in names if name != result.name}
    return Formula(formula_id, result, cases, types, mistakes, needs, other_ways, checks)
