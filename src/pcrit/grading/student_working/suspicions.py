"""Weighs whether a value was meant as a step that it is not, or is a side result that pcrit does not know."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pcrit.grading.student_working.claim import Claim, Source
from pcrit.grading.student_working.equal_sides import is_a_conversion
from pcrit.grading.student_working.known_values import Found, Known, KnownValues
from pcrit.grading.student_working.matching import (
    NAMED,
    footprint,
    gap,
    label_fit,
    own_fit,
    scales_for,
    true_value,
)
from pcrit.grading.student_working.student_labels import AKIN, EXACT, Label
from pcrit.grading.student_working.swaps import CLOSE, Swap, distance, swap_in
from pcrit.solver.expression import Values
from pcrit.solver.slips import Slip

ENOUGH = 4.0
"""The weight at which a claim is wrong. No one sign reaches it.

A label weighs up to 3; a later result that it would mend, 3; a formula or a known mistake that fits, 2.5;
numbers like the step's, up to 2. A step that the working has right elsewhere weighs 3 against.
"""
_TRIED = 4
_FOLLOWED = 8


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
    def explanation(self) -> float:
        """The weight of the best account of how it went wrong."""
        swapped = 1.5 if self.swap and self.swap.known.is_in_chain else 0
        return max(2.5 * (bool(self.slip) or self.is_misread), 2 * self.is_misconverted, swapped)


class Evidence:
    def __init__(self, values: KnownValues, claims: Sequence[Claim], while_writing: bool) -> None:
        self.values, self.claims, self.while_writing = values, claims, while_writing
        self.used = {parent for claim in claims for parent in claim.parents if claim.calculation}
        self.shown = {name for claim in claims for name in self._shows(claim)}
        """The values that the working has right somewhere."""
        for claim in claims:
            # One who has used σ for the stress that it names may use it again for another.
            claim.is_credible |= bool(claim.rivals) and self.shown >= claim.rivals and bool(claim.known)
        self.shown |= {name for claim in claims for name in self._shows(claim)}

    def _shows(self, claim: Claim) -> Iterator[str]:
        if not claim.found or not (
            claim.is_credible or label_fit(claim.label, claim.found.known) >= AKIN - 0.3
        ):
            return
        own = claim.found.known
        if claim.calculation or claim.unit or label_fit(claim.label, own) or abs(claim.value) > 99:
            yield own.name
            alike = (known for known in self.values.by_name.values() if known.dimension == own.dimension)
            yield from (known.name for known in alike if math.isclose(abs(known.value), abs(own.value)))

    def against(self, claim: Claim) -> Suspicion | None:
        is_placed = claim.found and label_fit(claim.label, claim.found.known) >= EXACT
        is_misnamed = any(label_fit(claim.label, self.values.by_name[name]) > 1.5 for name in claim.rivals)
        is_borne_out = claim.has_helped and not (is_misnamed and claim.known and claim.known.is_in_chain)
        # In a sentence, 16 x 90 with no result is a size, and no product.
        is_a_size = claim.chain.is_loose and claim.calculation and len(claim.sides) == 1
        if claim.is_hedged or is_placed or is_a_size or (self.while_writing and claim.is_in_symbols):
            return None
        suspicion = self.strongest(claim) if not is_borne_out or not claim.is_credible else None
        if is_borne_out and not (suspicion and self._is_beyond_doubt(suspicion)):
            return None
        if suspicion and self._says_what_it_is(suspicion):
            return None
        return suspicion if suspicion and (not self.while_writing or self._may_be_said(suspicion)) else None

    def _says_what_it_is(self, found: Suspicion) -> bool:
        """'N/A = 454.5' claims only to be N/A, if the student goes on to the target afterwards."""
        claim = found.claim
        is_unnamed = claim.label == Label() and len(claim.sides[0].symbols) > 1
        is_meant = claim.formula and claim.formula.may_be(found.target)
        return is_unnamed and not (is_meant or found.mends_later) and self._may_go_on(claim, found.target)

    def _is_beyond_doubt(self, found: Suspicion) -> bool:
        """A later result can be true by chance, or because the error cancels."""
        is_named = label_fit(found.claim.label, found.target) >= EXACT
        is_known = is_named and found.slip and found.target.name in found.slip.steps
        is_plain = found.slip and found.claim.unit and found.weight >= ENOUGH + 2
        is_open = found.target.role == "step" and found.target.name not in self.shown
        return is_open and bool(is_known or is_plain or (found.mends_later and found.explanation))

    def _may_be_said(self, found: Suspicion) -> bool:
        """While the student writes, a guess is never wrong, and no later line clears a side result."""
        claim, target = found.claim, found.target
        if target is self._restated(claim) and target.name in self.shown:
            return True
        if target.role == "given":
            answers = (self.values.by_name[name] for name in self.values.asked)
            return found.mends_later or all(label_fit(claim.label, each) < AKIN for each in answers)
        if claim.formula and target in claim.formula.knowns and len(claim.formula.side.symbols) > 2:
            return True
        likeness = label_fit(claim.label, target)
        is_named = likeness >= max(AKIN, label_fit(Label(claim.label.symbol), target))
        is_clear = (found.explanation or found.weight >= ENOUGH + 2) and not claim.found
        is_miscopied = found.swap and claim.sources[found.swap.leaf].is_foreign and found.weight > ENOUGH + 1
        is_last_part = list(self.values.asked)[-1:] == [target.name] and (claim.unit or likeness)
        is_past = (
            found.mends_later
            or (claim in self.used and found.explanation)
            or (is_last_part and not claim.found)
        )
        return claim.is_worked and bool(is_past or (is_clear and (is_named or is_miscopied)))

    def strongest(self, claim: Claim) -> Suspicion | None:
        number = claim.reworked()
        if math.isnan(number):
            return None
        restated = self._restated(claim)
        priors = [(self._prior(claim, known, known is restated), known) for known in self._targets(claim)]
        likeliest = sorted((each for each in priors if each[0] > 0.1), key=lambda each: -each[0])[:_TRIED]
        weighed = (self._weighed(claim, number, known, prior) for prior, known in likeliest)
        return max(filter(None, weighed), key=lambda suspicion: suspicion.weight, default=None)

    def _targets(self, claim: Claim) -> Iterator[Known]:
        hidden = self.values.problem.template.symbols
        for known in self.values.by_name.values():
            if claim.calculation and known.variable in self.values.rounded.values():
                continue
            is_in_symbols = self.values.is_in_symbols(known)
            if known.name not in hidden and is_in_symbols == claim.is_in_symbols and scales_for(claim, known):
                yield known

    def _restated(self, claim: Claim) -> Known | None:
        """What the student last had under this symbol, where this line only carries that on."""
        earlier = self.claims[: self.claims.index(claim)]
        last = next((each for each in reversed(earlier) if each.label.symbol == claim.label.symbol), None)
        if earlier and claim.unit and not claim.label.symbol and not claim.calculation:
            before = earlier[-1]
            is_alike = before.unit and before.unit.dimension == claim.unit.dimension
            return (
                before.known
                if is_alike and is_a_conversion(claim.value / (before.value or 1), "si")
                else None
            )
        if not (last and claim.label.symbol) or claim.chain.is_loose or claim.chain.part != last.chain.part:
            return None
        if last.is_root or not last.sides[-1].is_literal:
            return last.known if claim.line <= last.sides[-1].line + 1 else None
        is_alone = sum(not source.is_constant for source in claim.sources.values()) == 1
        is_converted = is_alone and last in claim.parents and claim.unit and claim.unit != last.unit
        is_bare = not (claim.calculation or claim.formula) and last is earlier[-1]
        is_rescaled = not claim.calculation and is_a_conversion(claim.value / (last.value or 1), "us")
        return last.known if is_bare or is_converted or is_rescaled or claim.label.words else None

    def _prior(self, claim: Claim, target: Known, is_restated: bool) -> float:
        """From what it is called, the formula beside it, and the numbers that went into it."""
        likeness = label_fit(claim.label, target)
        weight = likeness + 0.5 * bool(claim.unit) + 0.1 * (target.name in self.values.asked)
        if claim.formula and claim.formula.side.trees[0].op != "symbol":
            weight += (
                2.5 if target in claim.formula.knowns else 1.0 if target in claim.formula.possible else 0
            )
        if target.role == "step" and claim.calculation:
            weight += self._likeness(claim, target)
        elif target.role == "given":
            sources = [s for s in claim.sources.values() if not s.is_constant or target in s.knowns]
            is_converted = bool(sources) and all(target in source.knowns for source in sources)
            weight += -9 if likeness <= AKIN else 0.5 if not claim.calculation else 1 if is_converted else -2
        if (part := self.values.asked.get(target.name)) and self._is_final(claim):
            weight += 1 + (part.letter == claim.chain.part)
        if is_restated and not (claim.label.words and claim.calculation):
            return max(weight, EXACT) + 1 - bool(claim.label.words)
        if target.name in self.shown:
            is_from_it = any(parent.known is target for parent in claim.parents) and claim.calculation
            weight -= 9 if claim.is_in_symbols or is_from_it else 3 if target.role == "step" else 1
        elif self._is_past(target):
            weight -= 2
        is_anonymous = claim.label == Label() and not (claim.unit or claim.chain.part or claim.formula)
        return weight - (not claim.calculation) * (claim.chain.is_loose + 2 * is_anonymous)

    def _is_final(self, claim: Claim) -> bool:
        """Whether it is the student's last word: nothing is worked from it, or its part ends with it."""
        later = [each for each in self.claims[self.claims.index(claim) + 1 :] if each.calculation]
        if claim not in self.used and claim.unit and claim.chain.part:
            # One of several shares, which the student goes on to add up unseen.
            alike = (
                each for each in later if each.unit == claim.unit and each.chain.part == claim.chain.part
            )
            return not any(alike)
        return claim not in self.used or later[0].chain.part != claim.chain.part

    def _is_past(self, target: Known) -> bool:
        """Whether all the answers that rest on it are right."""
        resting = [name for name in self.values.asked if target.name in self.values.rests_on[name]]
        return self.shown.issuperset(resting or self.values.asked)

    def _weighed(self, claim: Claim, number: float, target: Known, prior: float) -> Suspicion | None:
        scales = sorted(scales_for(claim, target), key=lambda scale: distance(number * scale, target.value))
        if any(gap(number, Found(target, scale)) <= NAMED * abs(number) for scale in scales):
            return None
        found = Suspicion(claim, target, scales[0], prior)
        room = CLOSE + (0 if claim.calculation else claim.rounding / (abs(number) or 1))
        for scale in reversed(scales):
            if slip := self.slip(target, number * scale, room):
                found.slip, found.scale = slip, scale
        true, turns = target.value / found.scale, self.values.has_turns(target)
        found.is_misconverted = bool(true) and is_a_conversion(number / true, self.values.system, turns=turns)
        results = (abs(reading.result * claim.factor) for reading in claim.readings)
        found.is_misread = any(math.isclose(result, abs(true), rel_tol=CLOSE) for result in results)
        found.swap = next(
            filter(None, (swap_in(self.values, claim, target, scale) for scale in scales[:2])), None
        )
        if found.slip and found.swap and found.swap.known.is_in_chain:
            found.slip = found.slip if target.name in found.slip.steps else None
        found.weight += found.explanation + self._miscopied(found)
        for scale in dict.fromkeys([found.scale, *scales]) if claim in self.used and claim.value else ():
            if self.mends_later(claim, abs(target.value / scale / claim.value), target):
                found.mends_later, found.scale, found.weight = True, scale, found.weight + 3
                break
        if not found.mends_later and self._is_on_the_way(claim, target):
            return None
        return self._doubted(found) if claim.found else found

    def _is_on_the_way(self, claim: Claim, target: Known) -> bool:
        """Whether the student works on from it, to a value that has as good a claim to be the target."""
        least = max(label_fit(claim.label, target), 1.5)
        return any(
            later.calculation
            and claim in later.parents
            and label_fit(later.label, target) >= least
            and scales_for(later, target)
            and not is_a_conversion(later.value / (claim.value or 1), self.values.system)
            and not math.isclose(later.value, claim.value, rel_tol=0.01)
            for later in self.claims
        )

    def _miscopied(self, found: Suspicion) -> float:
        """A number from nowhere hides how like the target's formula the calculation is."""
        claim, swap = found.claim, found.swap
        if not (swap and swap.known.is_in_chain and claim.sources[swap.leaf].is_foreign):
            return 0.0
        mended = self._likeness(claim, found.target, {swap.leaf: Source(None, (swap.known,))})
        return mended - self._likeness(claim, found.target) + 0.5 * (len(claim.sources) > 1)

    def _likeness(self, claim: Claim, target: Known, mended: dict[str, Source] | None = None) -> float:
        reach, belonging = footprint(self.values, claim, target, mended)
        return 2 * reach**2 * belonging

    def _doubted(self, found: Suspicion) -> Suspicion | None:
        """A value that is true of something else is wrong only if it is called, and used as, the target."""
        claim, target = found.claim, found.target
        assert claim.found is not None
        known = claim.found.known
        likeness, own = label_fit(claim.label, target), own_fit(self.values, claim.label, known)
        is_answer = target.name in self.values.asked and target.name not in self.shown
        is_settled = (
            is_answer and (found.explanation or likeness >= EXACT) and not self._may_go_on(claim, target)
        )
        is_worked_on = target.role == "given" and known.role == "step" and claim.calculation
        if known.rounds_to is target.variable or is_worked_on:
            return None
        if known.is_in_chain:
            is_used = found.mends_later and likeness > own and target.name not in self.shown
            is_plain = self._is_final(claim) or likeness > own + 1
            is_called = likeness >= max(own, 1.5) and (is_used or (is_settled and is_plain))
        else:
            is_odd = known.role == "side" or found.slip
            is_misnamed = is_odd and not own and likeness >= EXACT
            is_meant = claim.formula is not None and target in claim.formula.knowns
            is_unfinished = (
                likeness >= EXACT - 0.5
                and claim.unit is not None
                and target.name not in self.shown
                and not (own or self.while_writing or self._may_go_on(claim, target))
            )
            is_meant = is_meant or is_unfinished
            is_called = likeness >= own and (found.mends_later or is_settled or is_misnamed or is_meant)
        found.weight -= 1
        return found if is_called else None

    def _may_go_on(self, claim: Claim, target: Known) -> bool:
        """Whether the student has another try at the target further down."""
        likeness, later = label_fit(claim.label, target), self.claims[self.claims.index(claim) + 1 :]
        tries = (each for each in later if each.known is not claim.known and scales_for(each, target))
        return any(label_fit(each.label, target) >= max(likeness - 0.3, 1.5) for each in tries)

    def slip(self, target: Known, value: float, room: float = CLOSE) -> Slip | None:
        """A known mistake that gives this value, in a step that the working does not have right."""
        fits = [
            slip
            for slip, values in self.values.slipped
            if target.name in slip.reaches
            and isinstance(other := values.get(target.name), float)
            and abs(abs(other) - abs(value)) <= room * abs(other)
            and (target.name in slip.steps or not self._rules_out(slip, values))
        ]
        return min(fits, key=lambda slip: target.name not in slip.steps, default=None)

    def _rules_out(self, slip: Slip, values: Values) -> bool:
        """A size that is right says nothing of a slip of sign."""
        sizes = ((self.values.by_name[name].value, values.get(name)) for name in self.shown & slip.steps)
        return any(wrong != -true for true, wrong in sizes)

    def mends_later(self, claim: Claim, correction: float, target: Known) -> bool:
        """Whether some later result would be true, had this claim been the target."""
        trial = {claim: correction}
        for later in self.claims[self.claims.index(claim) + 1 :]:
            if trial.keys().isdisjoint(later.parents) or not later.value or len(trial) > _FOLLOWED:
                continue
            number = later.reworked(trial)
            trial[later] = number / later.value
            found = true_value(self.values, later, number) if later.calculation else None
            if found and found.known.role == "step" and gap(number, found) < 2 * CLOSE * abs(number):
                known = found.known
                if known is not target and target.name in known.drawn_on and known.name not in self.shown:
                    return True
        return False
