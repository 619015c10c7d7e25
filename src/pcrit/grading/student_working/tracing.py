"""Traces a claim's numbers to the givens and to earlier lines, and looks its result up."""

from collections.abc import Sequence
from dataclasses import replace

from pcrit.grading.student_working.calculation import Calculation, literal_in
from pcrit.grading.student_working.claim import Claim, Source
from pcrit.grading.student_working.equal_sides import Mismatch, unit_of
from pcrit.grading.student_working.explanations import arithmetic_fault
from pcrit.grading.student_working.guesses import is_worked, may_confirm
from pcrit.grading.student_working.known_values import Found, KnownValues
from pcrit.grading.student_working.matching import label_fit, rivals, source_of, true_value
from pcrit.grading.student_working.student_labels import AKIN
from pcrit.grading.student_working.symbol_values import Symbols


class Tracer:
    def __init__(self, values: KnownValues, symbols: Symbols, while_writing: bool) -> None:
        self.values, self.symbols, self.while_writing = values, symbols, while_writing
        self.claims: list[Claim] = []

    def add(self, claim: Claim, readings: Sequence[Calculation] = ()) -> Claim:
        """Of `readings` that no written result has chosen between, one that is true wins."""
        self._look_up(claim)
        for other in readings[1:] if not claim.is_credible else ():
            trial = replace(claim, value=other.result, written=[other.result])
            trial.calculation = claim.calculation and other
            trial.rounding = 0.0 if claim.calculation else other.rounding
            self._look_up(trial)
            if trial.is_credible:
                claim = trial
                break
        self.claims.append(claim)
        return claim

    def _look_up(self, claim: Claim) -> None:
        claim.sources = self._sources(claim)
        claim.is_worked = is_worked(self.values, claim)
        found = true_value(self.values, claim, claim.reworked()) if claim.calculation else None
        if not _is_in_chain(found):
            stated = true_value(self.values, claim, claim.value, claim.rounding)
            found = stated if _is_in_chain(stated) else found or stated
        self._settle(claim, found if found and self._may_be_told(claim, found) else None)

    def _settle(self, claim: Claim, found: Found | None) -> None:
        claim.found, claim.correction = found, 1.0
        claim.rivals = rivals(self.values, claim.label, found.known) if found else set()
        claim.is_credible = bool(found and found.known.variable and not claim.rivals)
        if found and claim.value and found.known not in self.values.periodic:
            claim.correction = abs(found.known.value / found.scale / claim.value)

    def _sources(self, claim: Claim) -> dict[str, Source]:
        if not (calculation := claim.calculation):
            copied = source_of(self.values, self.claims, claim.written[0], claim.rounding)
            symbols = [symbol for side in claim.sides for symbol in side.symbols]
            return {symbol: self._of_symbol(symbol) for symbol in symbols} | {"": copied}
        numbers = calculation.numbers.items()
        sources = {text: source_of(self.values, self.claims, n.value, n.rounding) for text, n in numbers}
        return sources | {s: self._of_symbol(s) for s in calculation.symbols if s != calculation.unknown}

    def _of_symbol(self, symbol: str) -> Source:
        own = self.symbols.own(symbol)
        return Source(own, () if own else tuple(self.symbols.senses(symbol)[:1]))

    def _may_be_told(self, claim: Claim, found: Found) -> bool:
        return not self.while_writing or may_confirm(self.values, claim, found.known)

    def mismatch(self, claim: Claim, mismatch: Mismatch) -> None:
        """Two sides differ. A true result excuses that, since the line may be only loosely written."""
        left, right = mismatch.left, mismatch.right
        before = replace(claim, unit=unit_of(left.node) if literal_in(left.node) else None)
        before.scale = before.unit.scale if before.unit else None
        is_first = left is claim.calculation
        meant = true_value(self.values, before, left.result_with(claim.corrections() if is_first else {}))
        stated = true_value(self.values, claim, claim.value, claim.rounding)
        is_converted = (
            stated and meant and stated.known is meant.known and is_first and stated.scale != meant.scale
        )
        if stated and is_converted and self._may_be_told(claim, stated):
            self._settle(claim, stated)
            return
        if stated and _is_in_chain(stated) and not self.while_writing:
            likeness = label_fit(claim.label, stated.known)
            is_other = meant and _is_in_chain(meant) and meant.known is not stated.known
            is_better = meant and likeness >= AKIN and likeness >= label_fit(claim.label, meant.known)
            is_restated = literal_in(left.node) and is_other and stated.known.role == "step"
            if not _is_in_chain(meant) or (is_other and is_better) or is_restated:
                self._settle(claim, stated)
                return
        claim.fault = arithmetic_fault(mismatch, self.values.system)
        self._settle(claim, None)
        true = claim.value * left.result / (right.result or 1)
        if meant and meant.known.variable and self._may_be_told(claim, meant):
            claim.target, true = meant.known, meant.known.value / (claim.scale or meant.scale)
        claim.correction = abs(true / claim.value) if claim.value else 1.0
        claim.written = claim.written[claim.written.index(right.result) :]


def _is_in_chain(found: Found | None) -> bool:
    return found is not None and found.known.is_in_chain
