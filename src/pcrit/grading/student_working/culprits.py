"""Follows a wrong result back to the earlier line that spoiled it, and that alone showed too little."""

import math

from pcrit.grading.student_working.claim import Claim
from pcrit.grading.student_working.known_values import Known
from pcrit.grading.student_working.matching import label_fit, scales_for, true_value
from pcrit.grading.student_working.student_labels import AKIN, FAINT
from pcrit.grading.student_working.suspicions import ENOUGH, Evidence, Suspicion
from pcrit.grading.student_working.swaps import CLOSE, distance, swap_behind
from pcrit.units.unit import NUMBER

_RADII = ("r", "R", "c")
_LOOKED_BACK = 10
_FURTHEST = 3.0


class Culprits:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence, self.values = evidence, evidence.values

    def behind(self, wrong: Suspicion) -> Suspicion | None:
        ancestors = sorted(wrong.claim.ancestors(), key=self.evidence.claims.index)
        doubtful = [each for each in ancestors if self._may_be_blamed(each) and not each.is_credible]
        return (
            self._copied(wrong)
            or self._miskeyed(doubtful)
            or self._misused(wrong, doubtful)
            or self._suspected(wrong, doubtful)
            or self._carried(wrong)
            or self._with_a_wrong_number(wrong, doubtful)
            or self._only_unknown(wrong, doubtful)
        )

    def _copied(self, wrong: Suspicion) -> Suspicion | None:
        """The same value, under the same symbol, where it first appears."""
        claim, claims = wrong.claim, self.evidence.claims
        for each in claims[: claims.index(claim)] if claim.label.symbol else ():
            is_same = each.label.symbol == claim.label.symbol and math.isclose(
                each.value, claim.value, rel_tol=0.01
            )
            if is_same and each.status != "wrong" and not each.is_credible and self._may_be_blamed(each):
                return Suspicion(each, wrong.target, wrong.scale, wrong.weight, slip=wrong.slip)
        return None

    def _carried(self, wrong: Suspicion) -> Suspicion | None:
        """An earlier value which, put into the solution for one of its own, gives the wrong result."""
        claims, target, size = self.evidence.claims, wrong.target, abs(wrong.claim.value * wrong.scale)
        inputs = [known for name in sorted(target.drawn_on) if (known := self.values.by_name.get(name))]
        for claim in claims[: claims.index(wrong.claim)][-_LOOKED_BACK:]:
            if (
                claim.status == "wrong"
                or claim.is_hedged
                or (self.evidence.while_writing and not claim.is_worked)
            ):
                continue
            for known in sorted(inputs, key=lambda each: -label_fit(claim.label, each)):
                for scale in scales_for(claim, known) if self._may_be(claim, known, wrong) else ():
                    value = claim.value * scale
                    value = value if claim.known is known else math.copysign(value, known.value)
                    if distance(value, known.value) > _FURTHEST or math.isclose(
                        value, known.value, rel_tol=0.02
                    ):
                        continue
                    redone = self.values.solution.override(self.values.problem.values, {known.name: value})
                    result = redone.get(target.name)
                    if isinstance(result, float) and math.isclose(abs(result), size, rel_tol=CLOSE):
                        slip = self.evidence.slip(known, value) or wrong.slip
                        return Suspicion(claim, known, scale, ENOUGH, slip=slip)
        return None

    def _may_be(self, claim: Claim, known: Known, wrong: Suspicion) -> bool:
        """Whether nothing says that the claim is another value, or that the student has this one right."""
        likeness = label_fit(claim.label, known)
        if known is wrong.target or claim.known is known:
            is_signed = not claim.chain.has_direction or claim.chain.sense == "tension"
            return known is not wrong.target and likeness >= AKIN - 0.5 and is_signed
        if known.name in self.evidence.shown or (known.role == "given" and likeness <= AKIN):
            return False
        if claim.known is None:
            return likeness >= FAINT or claim in wrong.claim.parents
        if claim.known.is_in_chain:
            return known.name in claim.rivals and (likeness >= AKIN or not claim.has_helped)
        if claim in wrong.claim.parents and not claim.has_helped:
            return likeness > 0
        return likeness >= max(FAINT, label_fit(claim.label, claim.known) - 1.5)

    def _only_unknown(self, wrong: Suspicion, doubtful: list[Claim]) -> Suspicion | None:
        """Nothing is amiss in the wrong line itself, and it takes up just one value that is not known."""
        claim = wrong.claim
        unknown = [(leaf, s.parent) for leaf, s in claim.sources.items() if s.parent in doubtful and s.parent]
        is_sound = not wrong.explanation and not any(source.is_foreign for source in claim.sources.values())
        if not (claim.calculation and is_sound and len(unknown) == 1):
            return None
        leaf, parent = unknown[0]
        wanted = math.copysign(wrong.target.value / wrong.scale, claim.value) / claim.factor
        ratio = claim.calculation.leaf_for(leaf, wanted, claim.corrections()) / (
            claim.calculation.leaves[leaf] or 1
        )
        if parent.found or not parent.calculation or not ratio > 0:
            return None
        meant = true_value(self.values, parent, parent.value * ratio)
        if not meant and claim.formula and not claim.formula.may_be(wrong.target):
            return None
        target, scale = meant or (Known(parent.value * ratio, NUMBER, "piece"), 1.0)
        return Suspicion(parent, target, scale, ENOUGH)

    def _may_be_blamed(self, claim: Claim) -> bool:
        return not (claim.has_helped or claim.is_hedged) and (
            claim.is_worked or not self.evidence.while_writing
        )

    def _miskeyed(self, doubtful: list[Claim]) -> Suspicion | None:
        """What is written would give a true value, if it were keyed in as it was meant."""
        for claim in (each for each in doubtful if not each.found):
            for reading in claim.readings:
                is_other = not math.isclose(reading.result * claim.factor, claim.value, rel_tol=0.02)
                if is_other and (meant := true_value(self.values, claim, reading.result * claim.factor)):
                    return Suspicion(claim, meant.known, meant.scale, ENOUGH, is_misread=True)
        return None

    def _misused(self, wrong: Suspicion, doubtful: list[Claim]) -> Suspicion | None:
        """An earlier result stands where another value belongs, and it was meant to be that value."""
        swap = wrong.swap
        parent = swap and wrong.claim.sources[swap.leaf].parent
        if not (swap and parent and self._was_meant_as(parent, swap.known)):
            return None
        scale = min(
            scales_for(parent, swap.known), key=lambda s: distance(parent.value * s, swap.known.value)
        )
        found = Suspicion(parent, swap.known, scale, ENOUGH, slip=wrong.slip)
        found.slip = self.evidence.slip(swap.known, parent.reworked() * scale) or wrong.slip
        earlier = [each for each in doubtful if each in set(parent.ancestors())]
        return self._suspected(found, earlier) or self._with_a_wrong_number(found, earlier) or found

    def _was_meant_as(self, claim: Claim, known: Known) -> bool:
        is_shown = known.is_in_chain and known.name in self.evidence.shown
        if is_shown or not scales_for(claim, known) or not self._may_be_blamed(claim):
            return False
        if claim.found is None:
            return True
        own = claim.found.known
        likeness, own_likeness = label_fit(claim.label, known), label_fit(claim.label, own)
        if not claim.calculation:
            if claim.label.symbol in _RADII and known.variable and "iameter" in known.variable.label:
                return False
            return likeness > own_likeness or bool(
                claim.label.symbol and not (own_likeness or claim.label.words)
            )
        return likeness >= own_likeness and (
            likeness >= 1.5 or not claim.is_credible or self._is_twin(claim, known)
        )

    def _is_twin(self, claim: Claim, known: Known) -> bool:
        """Whether it is that step for another axis or member, and nothing on its line says so."""
        assert claim.known is not None
        stem, _, ending = claim.known.name.rpartition("_")
        said = [*claim.label.words, *(symbol[-1] for side in claim.sides for symbol in side.symbols)]
        is_unasked = claim.known.name not in self.values.asked
        return (
            is_unasked and ending not in said and stem in (known.name, known.name.rpartition("_")[0] or None)
        )

    def _is_its_own(self, wrong: Suspicion) -> bool:
        return bool(wrong.swap and wrong.swap.known.is_in_chain) or wrong.is_misread

    def _suspected(self, wrong: Suspicion, doubtful: list[Claim]) -> Suspicion | None:
        is_known = wrong.slip and wrong.target.name in wrong.slip.steps
        for claim in doubtful if not (is_known or self._is_its_own(wrong)) else ():
            found = self.evidence.against(claim)
            if not found or found.weight < ENOUGH - 1.5 or found.target is wrong.target:
                continue
            if found.explanation or label_fit(claim.label, found.target) > AKIN:
                return found
        return None

    def _with_a_wrong_number(self, wrong: Suspicion, doubtful: list[Claim]) -> Suspicion | None:
        unplaced = [each for each in doubtful if not each.found or each.found.known.role == "piece"]
        swap = swap_behind(self.values, wrong.claim, wrong.target, wrong.scale, unplaced)
        if swap is None or (
            self._is_its_own(wrong) and wrong.swap and wrong.swap.likelihood >= swap.likelihood
        ):
            return None
        meant = true_value(self.values, swap.claim, swap.result)
        target, scale = meant or (Known(swap.result, NUMBER, "piece"), 1.0)
        return (
            None
            if math.isclose(swap.result, swap.claim.value, rel_tol=0.02)
            else Suspicion(swap.claim, target, scale, ENOUGH, slip=wrong.slip, swap=swap)
        )
