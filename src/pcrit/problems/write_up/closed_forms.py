"""Results in closed form: 2π³ kN, or π²EI/(4L²) where givens stay symbols. SymPy loads on first use."""

from collections.abc import Mapping
from functools import lru_cache

from pcrit.errors import PcritError
from pcrit.notation.math import Math
from pcrit.notation.to_text import to_text
from pcrit.solver.expression import Expr
from pcrit.solver.expression_math import typeset
from pcrit.solver.solution import Solution
from pcrit.templates.givens import GivenValue, value_of
from pcrit.units.quantity import with_unit
from pcrit.units.unit import Unit

_LONGEST_USEFUL = 80


class ClosedForms:
    def __init__(self, solution: Solution, given: Mapping[str, GivenValue], symbols: tuple[str, ...]) -> None:
        from pcrit.solver.exact import solve_exactly

        floats = solution.evaluate({name: value_of(value) for name, value in given.items()})
        self._solution = solution
        self._results = solve_exactly(solution, given, floats, symbols)
        self._expressions: dict[str, Expr] = {}

    def holds_symbols(self, name: str) -> bool:
        return bool(getattr(self._results.get(name), "free_symbols", None))

    def math(self, name: str) -> Math:
        """The value in terms of the givens that stay symbols."""
        from pcrit.solver.exact import from_sympy

        if name not in self._expressions:
            self._expressions[name] = from_sympy(self._results[name], self._solution.variables)
        return self._typeset(self._expressions[name])

    def text(self, name: str, unit: Unit) -> str | None:
        """None where the value has no closed form, or one too long to say anything."""
        import sympy

        from pcrit.solver.exact import from_sympy, rational

        if self.holds_symbols(name):
            return to_text(self.math(name))
        scale = sympy.pi / 180 if unit.symbol == "deg" else rational(unit.factor)
        if name not in self._results or (result := self._results[name] / scale).has(sympy.Float):
            return None
        try:
            text = to_text(self._typeset(from_sympy(result)))
        except PcritError:
            return None
        return with_unit(text, unit) if len(text) <= _LONGEST_USEFUL else None

    def _typeset(self, expr: Expr) -> Math:
        return typeset(expr, lambda name: self._solution.variables[name].symbol)


def closed_forms(
    solution: Solution, given: Mapping[str, GivenValue], symbols: tuple[str, ...]
) -> ClosedForms:
    return _cached(solution, tuple(given.items()), symbols)


@lru_cache(maxsize=512)
def _cached(
    solution: Solution, given: tuple[tuple[str, GivenValue], ...], symbols: tuple[str, ...]
) -> ClosedForms:
    return ClosedForms(solution, dict(given), symbols)
