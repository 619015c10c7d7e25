"""Results that are functions of position with numbers for coefficients: M = (19x − 2x²) kN·m, x in m."""

from collections.abc import Collection
from dataclasses import dataclass

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.to_text import to_text
from pcrit.problems.write_up.display_precision import WORKING_FIGURES, answer_quantity
from pcrit.solver.expression import Values
from pcrit.solver.expression_math import typeset_number
from pcrit.solver.polynomial import polynomial
from pcrit.solver.solution import Solution
from pcrit.units.unit import ONE, Unit, UnitSystem


@dataclass(frozen=True)
class Polynomials:
    """It stands in for `ClosedForms`, where a position is the only given that stays a symbol."""

    solution: Solution
    values: Values
    system: UnitSystem
    position: str

    @classmethod
    def of(
        cls, solution: Solution, values: Values, system: UnitSystem, symbols: Collection[str]
    ) -> "Polynomials | None":
        positions = [name for name in symbols if solution.variables[name].is_position]
        return cls(solution, values, system, positions[0]) if len(symbols) == len(positions) == 1 else None

    def holds_symbols(self, name: str) -> bool:
        return self.position in self.solution.upstream[name]

    def unit(self, name: str) -> Unit:
        return self.solution.variables[name].unit(self.system)

    def bare(self, name: str, factor: float = 1.0) -> Math:
        """In its own unit, with the position in its own."""
        pieces: list[Math] = []
        x = self.solution.variables[self.position].symbol
        for power, each in enumerate(polynomial(self.solution, self.values, name, self.position)):
            size = factor * each * self.unit(self.position).scale ** power / self.unit(name).scale
            if size:
                number = answer_quantity(abs(size), ONE, WORKING_FIGURES).number
                pieces += [math.operator("−" if size < 0 else "+")] * bool(pieces or size < 0)
                pieces += [typeset_number(number, ONE)] * (number != "1" or not power)
                pieces += [math.power(x, math.number(str(power))) if power > 1 else x] * bool(power)
        return math.row(*pieces) if pieces else math.number("0")

    def math(self, name: str) -> Math:
        if name == self.position:
            return self.solution.variables[name].symbol
        return math.row(math.brackets(self.bare(name)), math.SPACE, math.upright(self.unit(name).text))

    def text(self, name: str, unit: Unit) -> str | None:
        return to_text(self.math(name)) if self.holds_symbols(name) else None
