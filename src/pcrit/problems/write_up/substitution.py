"""Simultaneous equations as solved by hand: one unknown in terms of the others, put into the rest."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import isclose

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.notation.prose import Prose, Words
from pcrit.phrases import with_and
from pcrit.problems.write_up.display_precision import Printed, PrintedNumbers, printed
from pcrit.problems.write_up.working_units import UnitSet, in_set
from pcrit.solver.expression import Expr, name
from pcrit.solver.expression_math import typeset, typeset_number
from pcrit.solver.float_compiler import compile_expression
from pcrit.solver.formula import Variable
from pcrit.solver.linear import Row, Stage, normalised, stages
from pcrit.units.quantity import Quantity
from pcrit.units.unit import Unit, coherent_unit

_FIGURES = range(4, 10)
_Term = tuple[float, Expr | None, Unit]
"""A coefficient, what it multiplies, and its unit."""


@dataclass(frozen=True)
class System:
    unknowns: Sequence[Variable]
    units: Sequence[Unit]
    """Those that the unknowns are worked in."""
    base: UnitSet
    rows: Sequence[Row]
    labels: Sequence[str]
    numbers: PrintedNumbers

    def reduced(self, place: int) -> Math:
        """'F_1 + 1.364 F_2 = 100 kN'."""
        return self._equation(normalised(self.rows[place]), self._figures())

    def solving(self, unknown: int, result: Callable[[str], Printed]) -> tuple[Prose, list[Math], list[Math]]:
        """A sentence, the lines that lead up to the unknown, and the sides that give it."""
        figures, (*earlier, own) = self._figures(), self._stages()[: len(self.rows) - unknown]
        if unknown and any(own.row[:unknown]):
            known = {each.name: result(each.name) for each in self.unknowns[: unknown + 1]}
            forms = (self._isolated(own, more) for more in range(figures, _FIGURES[-1] + 1))
            redoable = (form for form in forms if self._gives(form, known, self.unknowns[unknown].name))
            expr = next(redoable, None) or self._isolated(own, figures)
            numbers = {name: typeset_number(each.text, each.unit) for name, each in known.items()}
            sentence = Words(f"Put what is known back into {self._named([own])}.")
            put_in = [typeset(expr, numbers.__getitem__)] * any(each.value for each in known.values())
            return (sentence,), [], [self._typeset(expr), *put_in]
        used = [stage for stage in earlier if stage.others[own.place][stage.unknown]]
        if not used:
            return (Words(f"Solve {self._named([own])}, in which it is the only unknown."),), [], []
        # What was put into those equations is needed too.
        used = [
            s
            for s in earlier
            if s in used or any(s.others[u.place][s.unknown] for u in used if u.place in s.others)
        ]
        first, lines = next(place for place, each in enumerate(self.rows[own.place]) if each), []
        for stage in used:
            isolated = self._typeset(self._isolated(stage, figures))
            lines.append(math.joined([self.unknowns[stage.unknown].symbol, isolated], "="))
            if (row := stage.others[own.place])[stage.unknown]:
                lines.append(self._equation(row, figures, first, stage))
        above = self._number(-own.row[-1], self.units[first], figures)
        below = self._number(own.row[unknown], self._unit(first, unknown), figures)
        which = "the result" if len(used) == 1 else "each result in turn"
        sentence = Words(f"Rearrange {self._named(used)}, and put {which} into {self._named([own])}.")
        return (
            (sentence,),
            lines,
            [self._typeset(above if own.row[unknown] == 1 else Expr("/", (above, below)))],
        )

    def _stages(self) -> list[Stage]:
        return list(stages([normalised(row) for row in self.rows], by_hand=True))

    def _figures(self) -> int:
        """Enough for the printed coefficients to give each unknown as it is printed."""
        values: list[float] = []
        worst = 1.0
        for stage in reversed(self._stages()):
            terms = [stage.row[-1], *(each * value for each, value in zip(stage.row, values, strict=False))]
            values.append(-sum(terms) / stage.row[stage.unknown])
            worst = max(worst, sum(map(abs, terms)) / abs(sum(terms)) if sum(terms) else 1.0)
        return next(
            (figures for figures in _FIGURES if 10.0 ** (figures - 4) >= self.numbers.margin * worst),
            _FIGURES[-1],
        )

    def _named(self, some: Sequence[Stage]) -> str:
        return with_and([f"“{self.labels[stage.place]}”" for stage in some])

    def _unit(self, above: int, below: int) -> Unit:
        dimension = self.units[above].dimension.over(self.units[below].dimension)
        return in_set(coherent_unit(dimension), self.base)

    def _isolated(self, stage: Stage, figures: int) -> Expr:
        own, row = stage.unknown, stage.row
        terms: list[_Term] = [(-row[-1] / row[own], None, self.units[own])]
        terms += [(-row[n] / row[own], name(self.unknowns[n].name), self._unit(own, n)) for n in range(own)]
        return self._sum(terms, figures)

    def _equation(
        self, row: Row, figures: int, first: int | None = None, put_in: Stage | None = None
    ) -> Math:
        lead = next((n for n, each in enumerate(row[:-1]) if each), 0) if first is None else first
        factors = [name(unknown.name) for unknown in self.unknowns]
        if put_in:
            factors[put_in.unknown] = self._isolated(put_in, figures)
        left = self._sum([(row[n], each, self._unit(lead, n)) for n, each in enumerate(factors)], figures)
        return self._typeset(
            Expr("equation", (left, self._sum([(-row[-1], None, self.units[lead])], figures)))
        )

    def _typeset(self, expr: Expr) -> Math:
        return typeset(expr, {unknown.name: unknown.symbol for unknown in self.unknowns}.__getitem__)

    def _gives(self, expr: Expr, known: Mapping[str, Printed], result: str) -> bool:
        """Whether the numbers on the page give the printed result."""
        redone = compile_expression(expr)({name: each.value for name, each in known.items()})
        return self.numbers.agrees(redone, known[result])

    def _number(self, value: float, unit: Unit, figures: int) -> Expr:
        shown = printed(value, unit, figures, self.numbers.short)
        return Expr("number", quantity=Quantity(shown.value, unit, shown.text))

    def _sum(self, terms: Sequence[_Term], figures: int) -> Expr:
        total = None
        for value, factor, unit in (term for term in terms if term[0]):
            term = self._number(abs(value), unit, figures)
            if factor:
                term = factor if isclose(abs(value), 1) and not unit.text else Expr("*", (term, factor))
            if total:
                total = Expr("-" if value < 0 else "+", (total, term))
            else:
                total = Expr("neg", (term,)) if value < 0 else term
        return total or self._number(0.0, coherent_unit(terms[0][2].dimension.power(0)), figures)
