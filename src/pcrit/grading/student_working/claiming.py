"""Turns each chain into claims: a value worked out, a formula, or an equation and its root."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from pcrit.grading.student_working import equal_sides
from pcrit.grading.student_working.calculation import Calculation, Node
from pcrit.grading.student_working.chains import Chain, Side
from pcrit.grading.student_working.claim import Claim, Meaning
from pcrit.grading.student_working.known_values import KnownValues
from pcrit.grading.student_working.matching import label_fit
from pcrit.grading.student_working.student_labels import AKIN, Label
from pcrit.grading.student_working.symbol_values import Symbols
from pcrit.grading.student_working.tracing import Tracer
from pcrit.grading.student_working.unit_words import conversions
from pcrit.units.unit import Unit


class Statements:
    """All that a working says."""

    def __init__(self, values: KnownValues, chains: Sequence[Chain], while_writing: bool) -> None:
        self.values, self.while_writing, self.symbols = values, while_writing, Symbols(values)
        self._tracer = Tracer(values, self.symbols, while_writing)
        self._conversions = conversions(values.system, values.with_cm)
        self.claims = self._tracer.claims
        self.formulas: list[tuple[Chain, Meaning]] = []
        """Those that stand with no numbers."""
        self.equations: list[tuple[Side, Side, bool]] = []
        """Those in several unknowns, and whether each is true."""
        for chain in chains:
            for part in self._cut(chain):
                self._read(part)

    def _cut(self, chain: Chain) -> Iterator[Chain]:
        """Some write on from an equals sign, as on a calculator: 20 × 30 = 600 / 2 = 300."""
        start = 0
        for at, (left, right) in enumerate(pairwise(chain.sides), 1):
            is_new = left.is_numeric and right.is_numeric and equal_sides.changes_dimension(left, right)
            if is_new or self._runs_on(left, right):
                yield replace(chain, label=Label(), sides=chain.sides[start:at], is_hedged=True)
                start = at
        yield replace(chain, sides=chain.sides[start:])

    def _runs_on(self, left: Side, right: Side) -> bool:
        if not (left.is_numeric and right.is_numeric) or right.is_literal:
            return False
        lefts, rights = equal_sides.readings_of(left), equal_sides.readings_of(right)
        if not lefts or not rights or equal_sides.agreement(lefts, rights, self._conversions, signed=False):
            return False
        return any(math.isclose(n, abs(lefts[0].result), rel_tol=0.006) for n in rights[0].leaves.values())

    def _read(self, chain: Chain) -> None:
        numeric = [side for side in chain.sides if side.is_numeric and equal_sides.readings_of(side)]
        symbolic = [side for side in chain.sides if side.symbols]
        meanings = [meaning for side in symbolic if (meaning := self.symbols.meaning(side))]
        formula = max(meanings, key=lambda meaning: bool(meaning.knowns), default=None)
        claim = None
        if numeric:
            claim = self._from_numbers(chain, numeric, formula)
        elif symbolic and (chain.label != Label() or len(symbolic) == 1):
            ends = {side.line: side for side in symbolic if self.values.has_position or side is symbolic[-1]}
            for side in ends.values():
                own = replace(chain, sides=[side]) if len(ends) > 1 else chain
                claim = self._from_symbols(own, side, formula)
        is_formula = formula and formula.knowns and self.symbols.has_only_constants(formula.side)
        is_placed = claim and claim.found and claim.found.known.role == "step" and chain.label != Label()
        if is_placed and claim and claim.known and not label_fit(chain.label, claim.known):
            # "Tresca: 1300/t = 100" is an equation for t, however true its right side is.
            is_placed = all(map(self.symbols.has_only_constants, symbolic))
        is_put_in = claim and numeric and not numeric[0].is_literal and self._is_general(chain.sides[0])
        if is_put_in and not is_formula and chain.label.symbol is None:
            self.equations.append((chain.sides[0], numeric[-1], False))
        elif symbolic and not (is_formula or is_placed or is_put_in):
            self._equation(chain, symbolic, claim if numeric else None)
        if claim is None and formula:
            self.formulas.append((chain, formula))
        if claim and (claim.found or not (chain.is_loose or claim.is_hedged)):
            lone = [side.symbols[0] for side in symbolic if side.trees[0].op == "symbol"]
            for symbol in filter(None, [chain.label.symbol, *(s for s in lone if not self.symbols.own(s))]):
                self.symbols.define(symbol, claim)

    def _is_general(self, side: Side) -> bool:
        """'l/k', before its numbers, is a formula and no equation."""
        return (
            len(side.symbols) > 1 and self.symbols.has_only_constants(side) and side.trees[0].op not in "+-"
        )

    def _from_numbers(self, chain: Chain, sides: list[Side], formula: Meaning | None) -> Claim:
        chosen, factors, mismatch = equal_sides.follow(
            sides, self._conversions, signed=not chain.has_direction
        )
        is_read = chain.is_whole and not chain.has_two_roots and all(side.trees for side in chain.sides)
        mismatch = mismatch if is_read else None
        units = [equal_sides.unit_of(reading.node) for reading in chosen]
        if chain.label.symbol is None and all(side.is_literal for side in sides) and not all(units):
            mismatch = None
        with_units = [at for at, unit in enumerate(units) if unit and sides[at].is_literal]
        last = with_units[-1] if with_units and not mismatch and not units[-1] else len(sides) - 1
        claim = Claim(chain, chain.label, chain.sides, chosen[last].result, sides[0].line, formula=formula)
        claim.written, claim.is_hedged = [reading.result for reading in chosen], chain.is_hedged
        claim.rounding = chosen[last].rounding if sides[last].is_literal else 0.0
        claim.unit = units[last] if sides[last].is_literal or self._suits(chain.label, units[last]) else None
        claim.scale, claim.factor = claim.unit.scale if claim.unit else None, math.prod(factors[: last + 1])
        if not sides[0].is_literal:
            claim.calculation, claim.readings = chosen[0], equal_sides.readings_of(sides[0])
        elif chain.sides[0].symbols:
            self._work_symbols(claim, chosen[0])
        has_choice = len(sides) == 1 and sides[0].is_literal == (claim.calculation is None)
        claim = self._tracer.add(claim, equal_sides.readings_of(sides[0]) if has_choice else ())
        if mismatch:
            self._tracer.mismatch(claim, mismatch)
        return claim

    def _suits(self, label: Label, unit: Unit | None) -> bool:
        """Whether the unit after a calculation is its result's, and not just its last number's."""
        named = (known for known in self.values.named if label_fit(label, known) >= AKIN)
        return unit is not None and any(known.dimension == unit.dimension for known in named)

    def _work_symbols(self, claim: Claim, result: Calculation) -> None:
        """'P/A = 49.3' is a calculation, if the symbols' values give that."""
        for side in reversed([side for side in claim.sides if side.symbols]):
            if claim.label.symbol is None and side.trees[0].op != "symbol" and self.symbols.unknowns(side):
                continue
            lefts = self.symbols.calculations(side)
            if agreed := equal_sides.agreement(lefts, [result], self._conversions, signed=False):
                claim.calculation, claim.line = agreed.left, side.line
                claim.factor *= agreed.factor
                return

    def _from_symbols(self, chain: Chain, side: Side, formula: Meaning | None) -> Claim | None:
        """An answer in symbols is a value, since each symbol has a hidden one. So is a line of a program."""
        hidden = self.values.problem.template.symbols
        givens = [self.symbols.given(s) for s in side.symbols if not self.symbols.own(s)]
        is_answer = any(given and given.name in hidden for given in givens)
        if not all(givens) or (givens and not is_answer) or (not is_answer and chain.label.symbol is None):
            return None
        is_in_si = bool(hidden) and not self.values.has_position
        readings = [each for each in self.symbols.calculations(side) if each.in_si or not is_in_si]
        readings = [each for each in readings if self.symbols.is_as_asked(each)]
        if not readings:
            return None
        claim = Claim(chain, chain.label, chain.sides, readings[0].result, side.line, formula=formula)
        claim.calculation, claim.readings, claim.written = readings[0], readings, [claim.value]
        claim.scale, claim.is_hedged = 1.0 if is_in_si else None, chain.is_hedged
        claim.is_in_symbols = is_answer or any(own.is_in_symbols for own in self.symbols.owns(side))
        return self._tracer.add(claim, readings)

    def _equation(self, chain: Chain, symbolic: list[Side], numbers: Claim | None) -> None:
        left = next((side for side in reversed(symbolic) if self.symbols.unknowns(side)), None)
        numeric, label = [side for side in chain.sides if side.is_numeric], chain.label.symbol
        others = numeric[-1:] or [side for side in symbolic if side is not left]
        if not others and label:
            others = [Side(chain.line, [Node("symbol", text=label)])]
        if left is None or not others:
            return
        right = others[0]
        unknown, *more = dict.fromkeys(self.symbols.unknowns(left) + self.symbols.unknowns(right))
        if numbers and not label:
            numbers.is_hedged = True
        if more:
            if not (label and numeric):
                self.equations.append((left, right, self.symbols.is_balanced(left, right)))
            return
        is_formula = label and self.symbols.has_only_constants(left) and len(left.symbols) > 1
        if numeric and (is_formula or left.trees[0].op == "symbol"):
            return
        if not (readings := self.symbols.solutions(left, right, unknown)):
            return
        claim = Claim(chain, Label(unknown), [left, right], readings[0].result, min(left.line, right.line))
        claim.calculation, claim.readings, claim.written = readings[0], readings, [claim.value]
        claim.is_hedged = chain.is_hedged or bool(label and not numeric and label != unknown)
        claim = self._tracer.add(claim, readings)
        if claim.found or not claim.is_hedged:
            self.symbols.define(unknown, claim)
