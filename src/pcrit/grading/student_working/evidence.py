"""Weighs whether a value that is not true was meant as a step, or is a side result that pcrit does not know."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pcrit.grading.student_working.arithmetic import power_of_a_unit
from pcrit.grading.student_working.claim import Claim
from pcrit.grading.student_working.known_values import Found, Known, KnownValues
from pcrit.grading.student_working.labels import AKIN, EXACT, FAINT
from pcrit.grading.student_working.matching import footprint, gap, label_fit, scales_for, true_value
from pcrit.solver.slips import Slip

ENOUGH = 4.0
"""No one sign reaches it: a label alone, or a likeness of numbers alone, blames nobody."""
_TRIED = 4
_CLOSE = 0.003


class Swap(NamedTuple):
    """One number of a calculation, and the value that would have made the result true."""

    leaf: str
    known: Known


@dataclass
class Suspicion:
    claim: Claim
    target: Known
    scale: float
    weight: float
    slip: Slip | None = None
    swap: Swap | None = None
    is_misconverted: bool = False
    is_misread: bool = False
    """Whether what is written gives the true value, if it is keyed in as it was meant."""
    mends_later: bool = False

    @property
    def is_explained(self) -> bool:
        return bool(self.slip or self.swap or self.is_misconverted or self.is_misread)


class Evidence:
    def __init__(self, values: KnownValues, claims: Sequence[Claim]) -> None:
        self.values, self.claims = values, claims
        self.used = {parent for claim in claims for parent in claim.parents if claim.calculation}
        self.shown = {name for claim in claims for name in self._shows(claim)}

    def _shows(self, claim: Claim) -> Iterator[str]:
        found = claim.found
        if found and (
            claim.calculation or claim.unit or label_fit(claim.label, found.known) or claim.value > 99
        ):
            for known in self.values.by_name.values():
                is_same = known.dimension == found.known.dimension and not known.name == found.known.name
                if known.name == found.known.name or (
                    is_same and math.isclose(known.value, found.known.value)
                ):
                    yield known.name

    def strongest(self, claim: Claim) -> Suspicion | None:
        number = claim.reworked()
        if math.isnan(number):
            return None
        priors = [(self._prior(claim, known), known) for known in self._targets(claim)]
        likeliest = sorted((each for each in priors if each[0] > 0), key=lambda each: -each[0])[:_TRIED]
        weighed = (self._weighed(claim, number, known, prior) for prior, known in likeliest)
        return max(filter(None, weighed), key=lambda suspicion: suspicion.weight, default=None)

    def _targets(self, claim: Claim) -> Iterator[Known]:
        for known in self.values.by_name.values():
            if known.name in self.values.problem.template.symbols or not scales_for(claim, known):
                continue
            if known.role == "step" or label_fit(claim.label, known) > AKIN or self._restates(claim, known):
                yield known

    def _restates(self, claim: Claim, known: Known) -> bool:
        """Whether the student's last value under this symbol was that one, and nothing has been done to it."""
        earlier = [
            each
            for each in self.claims[: self.claims.index(claim)]
            if each.label.symbol == claim.label.symbol
        ]
        last = earlier[-1] if earlier and claim.label.symbol else None
        if (
            last is None
            or last.known is not known
            or claim.chain.is_loose
            or claim.chain.part != last.chain.part
        ):
            return False
        if claim.is_root or last.is_root:
            return claim.line <= last.line + 2
        is_converted = (
            len([s for s in claim.sources.values() if not s.is_constant]) == 1 and last in claim.parents
        )
        return (not claim.calculation and not claim.formula) or (is_converted and bool(claim.unit))

    def _prior(self, claim: Claim, target: Known) -> float:
        """From what it is called, the formula beside it, and the numbers that went into it."""
        likeness = label_fit(claim.label, target)
        weight = likeness + 0.5 * bool(claim.unit)
        if claim.formula and claim.formula.side.trees[0].op != "symbol":
            weight += (
                2.5 if target in claim.formula.knowns else 1.0 if target in claim.formula.possible else 0
            )
        reach, belonging = footprint(self.values, claim, target)
        if target.role == "step":
            weight += 2 * reach**2 * belonging if claim.calculation else 0
        elif claim.calculation and not self._restates(claim, target):
            sources = [s for s in claim.sources.values() if not s.is_constant or target in s.knowns]
            weight += 1 if sources and all(target in source.knowns for source in sources) else -2
        else:
            weight += 0.5
        if (part := self.values.asked.get(target.name)) and self._is_final(claim):
            weight += 1 + (part.letter == claim.chain.part)
        if self._restates(claim, target):
            return max(weight, EXACT) + 1
        if target.name in self.shown:
            weight -= 3 if target.role == "step" else 1
        elif self._is_past(target):
            weight -= 2
        return weight - 1 * (claim.chain.is_loose and not claim.calculation)

    def _is_final(self, claim: Claim) -> bool:
        """Whether it is the student's last word: nothing is worked from it, or its part ends with it."""
        later = [each for each in self.claims[self.claims.index(claim) + 1 :] if each.calculation]
        return claim not in self.used or (later[0].chain.part != claim.chain.part)

    def _is_past(self, target: Known) -> bool:
        """Whether all the answers that rest on it are right."""
        resting = [name for name in self.values.asked if target.name in self.values.rests_on[name]]
        return self.shown.issuperset(resting) and (bool(resting) or self.shown.issuperset(self.values.asked))

    def _weighed(self, claim: Claim, number: float, target: Known, prior: float) -> Suspicion | None:
        scales = sorted(scales_for(claim, target), key=lambda scale: _distance(number * scale, target.value))
        if any(gap(number, Found(target, scale)) <= 0.02 * abs(number) for scale in scales):
            return None
        found = Suspicion(claim, target, scales[0], prior)
        room = _CLOSE + (0 if claim.calculation else claim.rounding / (abs(number) or 1))
        for scale in reversed(scales):
            if slip := self.slip(target, number * scale, room):
                found.slip, found.scale = slip, scale
        true = target.value / found.scale
        found.is_misconverted = bool(true) and power_of_a_unit(number / true, self.values.system == "us")
        found.is_misread = any(
            abs(abs(r.result * claim.factor) - abs(true)) < _CLOSE * abs(true) for r in claim.readings
        )
        found.swap = next(filter(None, (self._swap(claim, target, scale) for scale in scales[:2])), None)
        found.weight += max(
            2.5 * bool(found.slip), 2.5 * found.is_misread, 2 * found.is_misconverted, 1.5 * bool(found.swap)
        )
        for scale in [found.scale, *scales] if claim in self.used and claim.value else ():
            if self.mends_later(claim, abs(target.value / scale / claim.value), target):
                found.mends_later, found.scale = True, scale
                found.weight += 3
                break
        return self._doubted(found)

    def _doubted(self, found: Suspicion) -> Suspicion | None:
        """A value that is true of something else is wrong only if it is called, and used as, the target."""
        claim, target = found.claim, found.target
        if claim.found is None:
            return found
        known, likeness = claim.found.known, label_fit(claim.label, target)
        own = label_fit(claim.label, known)
        is_answer = target.name in self.values.asked and claim not in self.used and found.is_explained
        is_settled = is_answer and (self.claims[-1].line > claim.line or self._is_last_part(target))
        is_misnamed = known.role == "side" and not own and likeness >= EXACT
        if likeness < AKIN or likeness <= own or not (found.mends_later or is_settled or is_misnamed):
            return None
        found.weight -= 1 + (own >= FAINT and not found.mends_later)
        return found

    def _is_last_part(self, target: Known) -> bool:
        return list(self.values.asked)[-1] == target.name

    def slip(self, target: Known, value: float, room: float = _CLOSE) -> Slip | None:
        fits = [
            slip
            for slip, values in self.values.slipped
            if target.name in slip.reaches
            and isinstance(other := values.get(target.name), float)
            and abs(abs(other) - abs(value)) <= room * abs(other)
        ]
        return min(fits, key=lambda slip: target.name not in slip.steps, default=None)

    def _swap(self, claim: Claim, target: Known, scale: float) -> Swap | None:
        if not (calculation := claim.calculation):
            return None
        inputs, corrections = self.values.rests_on[target.name] - {target.name}, claim.corrections()
        wanted = math.copysign(target.value / scale, claim.value) / claim.factor
        present = {known for source in claim.sources.values() for known in source.knowns}
        for leaf, source in sorted(claim.sources.items(), key=lambda item: not item[1].is_foreign):
            need = calculation.leaf_for(leaf, wanted, corrections)
            if math.isnan(need) or _distance(need, calculation.leaves[leaf]) > 3.5:
                continue
            had = {k.dimension for k in (*source.knowns, source.parent and source.parent.known) if k}
            for known, _ in self.values.near(need, _CLOSE * abs(need)):
                is_alike = known.dimension in had or not (had or source.is_constant)
                if known.name in inputs and is_alike and (known not in present or not source.is_constant):
                    return Swap(leaf, known)
        return None

    def mends_later(self, claim: Claim, correction: float, target: Known) -> bool:
        """Whether some later result would be true, had this claim been the target."""
        trial = {claim: correction}
        for later in self.claims[self.claims.index(claim) + 1 :]:
            if trial.keys().isdisjoint(later.parents) or not later.value:
                continue
            number = later.reworked(trial)
            trial[later] = number / later.value
            is_sign = correction < 0 and later.found and later.found.known.role == "step"
            if (
                not later.calculation
                or is_sign
                or (later.found and later.found.known.name in self.values.asked)
            ):
                continue
            found = true_value(self.values, later, number)
            if found and found.known.role == "step" and gap(number, found) < 2 * _CLOSE * abs(number):
                name = found.known.name
                is_further = name != target.name and target.name in self.values.rests_on[name]
                if is_further and name not in self.shown:
                    return True
        return False


def _distance(first: float, second: float) -> float:
    return abs(math.log(abs(first / second))) if first and second else math.inf
