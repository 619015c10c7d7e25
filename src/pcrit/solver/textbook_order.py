"""A result in symbols, in the order that a textbook gives it: wx(L − x)/2, and not −wx(−L + x)/2."""

from collections.abc import Mapping, Sequence
from functools import reduce
from math import gcd, lcm
from typing import Any

import sympy

from pcrit.solver.expression import Expr, name
from pcrit.solver.expression_parser import parse
from pcrit.solver.formula import Variable
from pcrit.units.unit import Dimension

_MOST_TERMS = 6


def in_textbook_order(value: Any, variables: Mapping[str, Variable]) -> Expr | None:
    """None unless it is a short sum of terms, each a fraction times whole powers of the symbols."""
    above, below = sympy.fraction(sympy.factor(value))
    if below.is_Add or any(factor.is_Add for factor in below.atoms(sympy.Add)):
        return None
    symbols = sorted(value.free_symbols, key=lambda symbol: _rank(variables[symbol.name]))
    terms = [term.as_coeff_Mul() for term in sympy.Add.make_args(sympy.expand(above / below))]
    rows = [(size, [rest.as_coeff_exponent(symbol)[1] for symbol in symbols], rest) for size, rest in terms]
    is_plain = all(
        size.is_Rational
        and all(p.is_Integer for p in powers)
        and rest == sympy.Mul(*map(pow, symbols, powers))
        for size, powers, rest in rows
    )
    if not is_plain or len(rows) > _MOST_TERMS or max(max(abs(row[0].p), row[0].q) for row in rows) > 999:
        return None
    rows.sort(key=lambda row: (row[1][-1], [-power for power in row[1]]))
    shared = [min(powers) for powers in zip(*(row[1] for row in rows), strict=True)]
    names = [symbol.name for symbol in symbols]
    if len(rows) == 1 or max(shared) <= 0:
        return _sum([(size, powers) for size, powers, _ in rows], names)
    size = sympy.Rational(gcd(*(row[0].p for row in rows)), lcm(*(row[0].q for row in rows)))
    size *= sympy.sign(rows[0][0])
    inside = [(own / size, [a - b for a, b in zip(powers, shared, strict=True)]) for own, powers, _ in rows]
    whole = _term(abs(size), shared, names, _sum(inside, names))
    return Expr("neg", (whole,)) if size < 0 else whole


def _rank(variable: Variable) -> tuple[bool, bool, str]:
    """Loads and moduli, then sizes, and a position last."""
    has_force = isinstance(variable.type, Dimension) and variable.type.force > 0
    return variable.is_position, not has_force, variable.name


def _sum(terms: Sequence[tuple[Any, Sequence[int]]], names: Sequence[str]) -> Expr:
    (size, powers), *others = terms
    total = _term(abs(size), powers, names)
    total = Expr("neg", (total,)) if size < 0 else total
    for size, powers in others:
        total = Expr("-" if size < 0 else "+", (total, _term(abs(size), powers, names)))
    return total


def _term(size: Any, powers: Sequence[int], names: Sequence[str], *last: Expr) -> Expr:
    def product(number: int, side: int, more: Sequence[Expr]) -> Expr:
        factors = [parse(str(number))] * (number != 1) + [
            name(each) if power == side else Expr("^", (name(each), parse(str(abs(power)))))
            for each, power in zip(names, powers, strict=True)
            if power * side > 0
        ]
        return reduce(lambda left, right: Expr("*", (left, right)), [*factors, *more] or [parse("1")])

    above, below = product(size.p, 1, last), product(size.q, -1, ())
    return above if below == parse("1") else Expr("/", (above, below))
