"""Turns each chain into claims: checks its arithmetic, traces its numbers, and looks its result up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from pcrit.grading.student_working import arithmetic
from pcrit.grading.student_working.calculation import Calculation, Node, literal_in
from pcrit.grading.student_working.chains import Chain, Side
from pcrit.grading.student_working.claim import Claim, Meaning, Source
from pcrit.grading.student_working.explanations import arithmetic_fault
from pcrit.grading.student_working.known_values import Found, Known, KnownValues
from pcrit.grading.student_working.labels import AKIN, Label
from pcrit.grading.student_working.matching import footprint, label_fit, source_of, true_value
from pcrit.grading.student_working.symbols import Symbols
from pcrit.grading.student_working.unit_words import conversions


class Claims(list[Claim]):
    def __init__(self, values: KnownValues, chains: Sequence[Chain], while_writing: bool) -> None:
        super().__init__()
        self.values, self.while_writing, self.symbols = values, while_writing, Symbols(values)
        self.conversions = conversions(values.system, values.with_cm)
        self.formulas: list[tuple[Chain, Meaning]] = []
        """Those that stand with no numbers."""
        self.equations: list[tuple[Side, Side, bool]] = []
        """Those in several unknowns, and whether each is true."""
        for chain in chains:
            for part in self._cut(chain):
                self._read(part)

    def _agreement(self, chain: Chain, lefts: list[Calculation], right: Side) -> arithmetic.Agreement | None:
        rights = arithmetic.readings_of(right)
        return arithmetic.agreement(lefts, rights, self.conversions, signed=not chain.has_direction)

    def _cut(self, chain: Chain) -> Iterator[Chain]:
        """Some write on from an equals sign, as on a calculator: 20 × 30 = 600 / 2 = 300."""
        start = 0
        for at, (left, right) in enumerate(pairwise(chain.sides), 1):
            if not (left.is_numeric and right.trees) or (right.is_literal and not _changes(left, right)):
                continue
            lefts = arithmetic.readings_of(left)
            if not lefts or (right.is_numeric and self._agreement(chain, lefts, right)):
                continue
            numbers = Calculation(right.trees[0]).numbers.values()
            runs_on = any(abs(n.value - abs(lefts[0].result)) <= 0.006 * n.value for n in numbers)
            if right.is_numeric and (_changes(left, right) or (runs_on and at > start + 1)):
                yield replace(chain, label=Label(), sides=chain.sides[start:at], is_hedged=True)
                start = at
        yield replace(chain, sides=chain.sides[start:])

    def _read(self, chain: Chain) -> None:
        numeric = [side for side in chain.sides if side.is_numeric and arithmetic.readings_of(side)]
        symbolic = [side for side in chain.sides if side.symbols]
        meanings = [m for side in symbolic if (m := self.symbols.meaning(side))]
        formula = next((meaning for meaning in meanings if meaning.knowns), meanings[0] if meanings else None)
        claim = None
        if numeric:
            claim = self._from_numbers(chain, numeric, symbolic, formula)
        elif symbolic and (chain.label != Label() or len(symbolic) == 1):
            claim = self._from_symbols(chain, symbolic[-1], formula)
        is_named = formula and formula.knowns and self.symbols.has_only_constants(formula.side)
        is_step = (
            claim and claim.found and claim.found.known.role == "step" and not claim.sides[-1].is_literal
        )
        if symbolic and not (is_named or is_step):
            self._equation(chain, symbolic, claim if numeric else None)
        if claim is None and formula:
            self.formulas.append((chain, formula))
        if (claim and not claim.chain.is_loose | claim.is_hedged) or (claim and claim.found):
            lone = [side.symbols[0] for side in symbolic if side.trees[0].op == "symbol"]
            for symbol in filter(None, [chain.label.symbol, *(s for s in lone if not self.symbols.own(s))]):
                self.symbols.define(symbol, claim)

    def _from_numbers(
        self, chain: Chain, numeric: list[Side], symbolic: list[Side], formula: Meaning | None
    ) -> Claim:
        chosen, factors, slip = [arithmetic.readings_of(numeric[0])[0]], [1.0], None
        for left, right in pairwise(numeric):
            agreed = self._agreement(
                chain, chosen[-1:] * (len(chosen) > 1) + arithmetic.readings_of(left), right
            )
            chosen[-1] = agreed.left if agreed else chosen[-1]
            chosen.append(agreed.right if agreed else arithmetic.readings_of(right)[0])
            factors.append(agreed.factor if agreed else 1.0)
            is_adjacent = all(side.trees for side in chain.sides) and chain.is_whole
            if not agreed and not slip and is_adjacent and not arithmetic.is_rounded_off(*chosen[-2:]):
                slip = (chosen[-2], chosen[-1], right.line)
        units = [arithmetic.unit_of(reading.node) for reading in chosen]
        last = (
            len(chosen) - 1
            if slip or units[-1]
            else max(
                (at for at, unit in enumerate(units) if unit and numeric[at].is_literal),
                default=len(chosen) - 1,
            )
        )
        result, unit = chosen[last], units[last]
        claim = Claim(
            chain, chain.label, chain.sides, result.result, formula=formula, is_hedged=chain.is_hedged
        )
        claim.line, claim.written = numeric[0].line, [reading.result for reading in chosen]
        if literal_in(result.node):
            claim.rounding, claim.unit = result.rounding, unit
        elif unit and unit.dimension == next((k.dimension for k in self._named(claim)), None):
            claim.unit = unit
        claim.scale = claim.unit.scale if claim.unit else None
        if not numeric[0].is_literal:
            claim.calculation, claim.readings = chosen[0], arithmetic.readings_of(numeric[0])
            for factor in factors[: last + 1]:
                claim.factor *= factor
        elif symbolic and chain.sides[0].symbols:
            self._work_symbols(
                claim, [s for s in symbolic if s.trees[0].op != "symbol"], chosen[0], factors[: last + 1]
            )
        others = arithmetic.readings_of(numeric[0]) if len(numeric) == 1 else []
        self._add(claim, others)
        if slip:
            self._slipped(claim, *slip)
        return claim

    def _named(self, claim: Claim) -> Iterator[Known]:
        return (known for known in self.values.named if label_fit(claim.label, known) >= AKIN)

    def _work_symbols(
        self, claim: Claim, sides: list[Side], result: Calculation, factors: list[float]
    ) -> None:
        """'P/A = 49.3' is a calculation, if the symbols' values give that."""
        for side in reversed(sides):
            lefts = self.symbols.calculations(side)
            if agreed := arithmetic.agreement(lefts, [result], self.conversions, signed=False):
                claim.calculation, claim.factor, claim.line = agreed.left, agreed.factor, side.line
                for factor in factors:
                    claim.factor *= factor
                return

    def _from_symbols(self, chain: Chain, side: Side, formula: Meaning | None) -> Claim | None:
        """An answer in symbols is a value, since each symbol has a hidden one. So is a line of a program."""
        is_answer = bool(self.values.problem.template.symbols)
        owns = [self.symbols.own(symbol) for symbol in side.symbols]
        if not all(
            own or (is_answer and self.symbols.given(s)) for s, own in zip(side.symbols, owns, strict=True)
        ):
            return None
        readings = [each for each in self.symbols.calculations(side) if each.in_si or not is_answer]
        if not readings or (not is_answer and chain.label.symbol is None):
            return None
        claim = Claim(chain, chain.label, chain.sides, readings[0].result, formula=formula, line=side.line)
        claim.calculation, claim.readings, claim.written = readings[0], readings, [claim.value]
        claim.scale, claim.is_hedged = 1.0 if is_answer else None, chain.is_hedged
        self._add(claim, readings)
        return claim

    def _equation(self, chain: Chain, symbolic: list[Side], numbers: Claim | None) -> None:
        left = next((side for side in reversed(symbolic) if self.symbols.unknowns(side)), None)
        numeric = [side for side in chain.sides if side.is_numeric]
        others = numeric[-1:] or [side for side in symbolic if side is not left]
        is_labelled = chain.label.symbol is not None
        if not others and chain.label.symbol and not numbers:
            others = [Side(chain.line, [Node("symbol", text=chain.label.symbol)])]
        if left is None or not others:
            return
        right = others[0]
        unknowns = list(dict.fromkeys(self.symbols.unknowns(left) + self.symbols.unknowns(right)))
        if len(unknowns) > 1:
            if not is_labelled or not numeric:
                self.equations.append((left, right, self.symbols.is_balanced(left, right)))
            return
        is_formula = is_labelled and self.symbols.has_only_constants(left) and len(left.symbols) > 1
        if (left.trees[0].op == "symbol" and numeric) or (is_formula and numeric):
            return
        if not (readings := self.symbols.solutions(left, right, unknowns[0])):
            return
        claim = Claim(
            chain, Label(unknowns[0]), [left, right], readings[0].result, line=min(left.line, right.line)
        )
        claim.calculation, claim.readings, claim.written = readings[0], readings, [claim.value]
        claim.is_hedged = chain.is_hedged or (is_labelled and not numeric)
        if numbers and not is_labelled:
            numbers.is_hedged = True
        self._add(claim, readings)
        if not claim.is_hedged or claim.found:
            self.symbols.define(unknowns[0], claim)

    def _add(self, claim: Claim, others: Sequence[Calculation]) -> None:
        """`others` are readings that no result has chosen between: the one that is true wins."""
        self._look_up(claim)
        for other in others[1:] if not _is_named(claim.found) else ():
            trial = replace(claim, value=other.result, written=[other.result])
            trial.calculation = claim.calculation and (
                other if other.node != claim.sides[-1].trees[0] or not literal_in(other.node) else None
            )
            trial.rounding = other.rounding if literal_in(other.node) else 0.0
            self._look_up(trial)
            if _is_named(trial.found):
                vars(claim).update(vars(trial))
                break
        self.append(claim)

    def _look_up(self, claim: Claim) -> None:
        claim.sources = self._sources(claim)
        claim.is_worked = self._is_worked(claim)
        found = true_value(self.values, claim, claim.reworked()) if claim.calculation else None
        if not _is_named(found):
            found = true_value(self.values, claim, claim.value, claim.rounding) or found
        if found and self.while_writing and not self._may_be_told(claim, found):
            found = None
        claim.found = found
        if found and claim.value and not (found.known.variable and found.known.variable.period):
            claim.correction = abs(found.known.value / found.scale / claim.value)

    def _sources(self, claim: Claim) -> dict[str, Source]:
        if not (calculation := claim.calculation):
            source = source_of(self.values, self, claim.written[0], claim.rounding)
            symbols = [symbol for side in claim.sides for symbol in side.symbols]
            return {symbol: self._symbol_source(symbol) for symbol in symbols} | {"": source}
        sources = {
            t: source_of(self.values, self, n.value, n.rounding) for t, n in calculation.numbers.items()
        }
        return sources | {s: self._symbol_source(s) for s in calculation.symbols if s != calculation.unknown}

    def _symbol_source(self, symbol: str) -> Source:
        own = self.symbols.own(symbol)
        return Source(own, () if own else tuple(self.symbols.senses(symbol)[:1]))

    def _is_worked(self, claim: Claim) -> bool:
        def is_grounded(source: Source) -> bool:
            is_free = any(not self.values.is_answer(known) for known in source.knowns)
            return source.is_constant or is_free or bool(source.parent and source.parent.is_worked)

        if not claim.calculation:
            copied = claim.sources[""].parent
            return bool(copied and copied.is_worked)
        sources = claim.sources.values()
        return all(map(is_grounded, sources)) and any(source.parent or source.knowns for source in sources)

    def _may_be_told(self, claim: Claim, found: Found) -> bool:
        """While the student writes, a number is confirmed only if it was worked for."""
        known = found.known
        if known.role == "given" or (claim.is_worked and not claim.calculation):
            return True
        if not claim.is_worked or (self.values.problem.template.symbols and self.values.is_answer(known)):
            return False
        return not self.values.is_answer(known) or footprint(self.values, claim, known)[0] >= 0.5

    def _slipped(self, claim: Claim, left: Calculation, right: Calculation, line: int) -> None:
        """A true result excuses the line, which may be only loosely written."""
        stated = true_value(self.values, claim, claim.value, claim.rounding)
        before = replace(claim, unit=arithmetic.unit_of(left.node) if literal_in(left.node) else None)
        before.scale = before.unit.scale if before.unit else None
        is_last = right.result == claim.value
        is_copied = claim.calculation is None or left is not claim.calculation
        meant = true_value(self.values, before, left.result if is_copied else claim.reworked() / claim.factor)
        if stated and _is_named(stated) and not self.while_writing and (is_last or not _is_named(meant)):
            if label_fit(claim.label, stated.known) >= AKIN or not _is_named(meant):
                claim.found = stated
                return
        claim.fault = arithmetic_fault(left, right, line, self.values.system)
        is_told = meant and (not self.while_writing or self._may_be_told(claim, meant))
        claim.target = meant.known if meant and is_told and meant.known.variable else None
        claim.found, scale = None, claim.scale or (meant.scale if meant else 1)
        true = (
            meant.known.value / scale
            if meant and claim.target
            else claim.value * left.result / (right.result or 1)
        )
        claim.correction = abs(true / claim.value) if claim.value else 1.0
        claim.written = claim.written[claim.written.index(right.result) :]


def _changes(left: Side, right: Side) -> bool:
    return arithmetic.changes_dimension(left, right)


def _is_named(found: Found | None) -> bool:
    return found is not None and found.known.role in ("step", "given")
