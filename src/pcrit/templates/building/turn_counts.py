"""A speed in rpm is an angular speed, 2π rad a turn, unless the author multiplies it by 2π themselves."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import tau

from pcrit.errors import PcritError
from pcrit.solver.dimensions import constant
from pcrit.solver.expression import Expr, name, substitute, walk
from pcrit.solver.formula import Formula, substituted
from pcrit.templates.givens import Given
from pcrit.units.angles import counts_in_turns
from pcrit.units.quantity import Quantity
from pcrit.units.unit import NUMBER, Unit

_PER_TURN = Quantity(1 / tau, Unit("", "", Fraction(1), NUMBER), "")


def speeds_in_turns(givens: Sequence[Given]) -> set[str]:
    return {
        given.name
        for given in givens
        for picks in given.picks.values()
        if isinstance(picks[0].value, Quantity) and counts_in_turns(picks[0].value.unit)
    }


def times_pi(formula: Formula, speeds: set[str]) -> Iterator[str]:
    """The speeds that it multiplies by π. Raises PcritError where it also converts minutes."""
    for node in (node for case in formula.cases for node in walk(case.expression) if speeds):
        factors = list(_factors(node, 1))
        sides = {power for factor, power in factors if factor.op == "pi"}
        for speed, power in ((f.text, p) for f, p in factors if f.op == "name" and f.text in speeds):
            if any(constant(factor) in (30, 60) and other == -power for factor, other in factors):
                raise PcritError(
                    f"{speed} carries its unit, so pcrit converts its minutes. Leave the 60 out."
                )
            yield from [speed] if power in sides else []


def _factors(expr: Expr, power: int) -> Iterator[tuple[Expr, int]]:
    if expr.op in ("*", "/"):
        yield from _factors(expr.args[0], power)
        yield from _factors(expr.args[1], power if expr.op == "*" else -power)
    else:
        yield expr, power


def in_turns(formula: Formula, speeds: set[str]) -> Formula:
    """Reads each of these speeds as turns a second."""
    turns: Mapping[str, Expr] = {each: Expr("scaled", (name(each),), quantity=_PER_TURN) for each in speeds}
    mistakes = (
        replace(m, forms=tuple((to, e if to in speeds else substitute(e, turns)) for to, e in m.forms))
        for m in formula.mistakes
    )
    return replace(
        formula,
        cases=tuple(substituted(case, turns) for case in formula.cases),
        mistakes=tuple(mistakes),
        routes=tuple(substitute(route, turns) for route in formula.routes),
    )
