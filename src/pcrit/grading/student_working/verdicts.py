"""Gives each claim its status. One is wrong only on evidence: what is merely unfamiliar stays unchecked."""

import math

from pcrit.grading.student_working.claim import Claim, Fault
from pcrit.grading.student_working.claiming import Claims
from pcrit.grading.student_working.evidence import ENOUGH, Evidence, Suspicion
from pcrit.grading.student_working.explanations import named, step_fault
from pcrit.grading.student_working.known_values import Found, Known
from pcrit.grading.student_working.labels import AKIN
from pcrit.grading.student_working.matching import NAMED, label_fit, scales_for, true_value
from pcrit.grading.student_working.symbols import balances


class Verdicts:
    def __init__(self, claims: Claims) -> None:
        self.claims, self.values = claims, claims.values
        self.own: dict[str, float] = {}
        """The student's wrong values, by step, in coherent SI."""
        self.false_equations: list[Fault] = []
        for claim in reversed(claims):
            is_true = claim.found and claim.found.known.role != "piece" and claim.calculation
            if claim.has_helped or (is_true and not any(each.fault for each in claim.ancestors())):
                for source in claim.sources.values():
                    if source.parent and not source.is_constant:
                        source.parent.has_helped = True
        self.evidence = Evidence(self.values, claims)
        for claim in claims:
            self._judge(claim)

    def _judge(self, claim: Claim) -> None:
        is_tainted = any(
            parent.status in ("wrong", "follows") or _rests_on_wrong(parent) for parent in claim.parents
        )
        if claim.fault:
            claim.status = "wrong"
            self._note(claim, claim.scale)
        elif is_tainted and self._follows(claim):
            claim.status = "follows"
        elif (suspicion := self._suspicion(claim)) and suspicion.weight >= ENOUGH + is_tainted:
            self._blame(suspicion, is_tainted)
        elif not self._has_wrong_sign(claim):
            is_shown = claim.is_worked or not self.claims.while_writing
            claim.status = "right" if claim.found or (claim.has_helped and is_shown) else "unchecked"
            if (
                is_tainted
                and not claim.found
                and claim.value
                and not math.isnan(reworked := claim.reworked())
            ):
                claim.correction = reworked / claim.value

    def _suspicion(self, claim: Claim) -> Suspicion | None:
        is_placed = claim.found and (
            claim.has_helped or label_fit(claim.label, claim.found.known) > AKIN + 0.9
        )
        if claim.is_hedged or claim.has_helped or is_placed:
            return None
        suspicion = self.evidence.strongest(claim)
        if (
            suspicion
            and self.claims.while_writing
            and not claim.is_worked
            and suspicion.target.role != "given"
        ):
            swap = suspicion.swap
            is_miscopied = swap and claim.sources[swap.leaf].is_foreign and len(claim.sources) > 1
            return suspicion if is_miscopied else None
        is_hidden = self.claims.while_writing and self.values.problem.template.symbols
        return None if is_hidden else suspicion

    def _follows(self, claim: Claim) -> bool:
        """Whether it would be true, but for the wrong values that it takes up."""
        stated = true_value(self.values, claim, claim.value, claim.rounding)
        if claim.found and stated and stated.known is claim.found.known:
            return False
        if self.claims.while_writing and not claim.is_worked and claim.calculation:
            return False
        copied = None if claim.calculation else claim.sources[""].parent
        found = true_value(self.values, claim, claim.reworked(), 0 if claim.calculation else claim.rounding)
        found = found or self._in_own_chain(claim)
        if found is None and copied is None:
            return False
        claim.found, claim.target = None, found.known if found and found.known.variable else None
        if claim.value:
            true = found.known.value / found.scale if found else claim.reworked()
            claim.correction = abs(true / claim.value)
        self._note(claim, found.scale if found else None)
        return True

    def _in_own_chain(self, claim: Claim) -> Found | None:
        """The step that it is, when the solution is worked again from the student's own values."""
        chain = self.values.solution.override(self.values.problem.values, self.own)
        for known in self.values.by_name.values():
            value = chain.get(known.name)
            if isinstance(value, float) and value != known.value and known.name not in self.own:
                room = NAMED if label_fit(claim.label, known) >= AKIN else 0.005
                for scale in scales_for(claim, known):
                    if abs(abs(value / scale) - abs(claim.value)) <= room * abs(claim.value) + claim.rounding:
                        return Found(known, scale)
        return None

    def _note(self, claim: Claim, scale: float | None) -> None:
        if claim.target and claim.target.role != "side" and claim.correction:
            size = abs(claim.value * scale) if scale else abs(claim.target.value) / claim.correction
            self.own[claim.target.name] = math.copysign(size, claim.target.value)

    def _blame(self, suspicion: Suspicion, is_tainted: bool) -> None:
        claim, target = suspicion.claim, suspicion.target
        earlier = self._earlier_culprit(suspicion) if not is_tainted else None
        if earlier:
            self._blame(earlier, is_tainted=True)
            for each in self.claims[self.claims.index(earlier.claim) + 1 : self.claims.index(claim)]:
                if earlier.claim in each.ancestors():
                    self._judge(each)
            if self._follows(claim):
                return
        doubtful = [each for each in claim.ancestors() if each.status == "unchecked" and each.calculation]
        if is_tainted and doubtful and not suspicion.is_explained:
            return
        claim.found, claim.target, claim.status = None, target, "wrong"
        claim.fault = self._at_its_formula(
            claim, target, suspicion.scale, step_fault(self.values, suspicion, self.own)
        )
        if not suspicion.is_explained:
            claim.fault = self._false_equation(claim) or claim.fault
        if claim.value:
            claim.correction = abs(target.value / suspicion.scale / claim.value)
        self._note(claim, suspicion.scale)

    def _earlier_culprit(self, suspicion: Suspicion) -> Suspicion | None:
        """An unplaced value that this wrong one rests on, and that has some evidence against it."""
        claim, swap = suspicion.claim, suspicion.swap
        unplaced = [
            each for each in claim.ancestors() if not (each.found or each.has_helped or each.is_hedged)
        ]
        if swap and (parent := claim.sources[swap.leaf].parent) in unplaced and parent:
            if scales := scales_for(parent, swap.known):
                scale = min(
                    scales, key=lambda each: abs(math.log(abs(parent.value * each / swap.known.value)))
                )
                return Suspicion(parent, swap.known, scale, ENOUGH)
        is_own = suspicion.slip and suspicion.target.name in suspicion.slip.steps
        for each in sorted(unplaced, key=self.claims.index) if not (swap or is_own) else ():
            found = self._suspicion(each)
            if found and found.weight >= ENOUGH - 1.5 and found.target is not suspicion.target:
                return found
        return None

    def _at_its_formula(self, claim: Claim, target: Known, scale: float, fault: Fault) -> Fault:
        """Where the numbers were rightly put into a wrong formula, the formula's line is the wrong one."""
        formula, size = claim.formula, abs(claim.reworked() * scale)
        if not formula or target in (*formula.knowns, *formula.possible) or fault.kind == "units":
            return fault
        is_same = any(abs(abs(value) - size) <= 0.01 * size for value in formula.values)
        return fault._replace(line=formula.side.line, kind="formula") if is_same else fault

    def _false_equation(self, claim: Claim) -> Fault | None:
        """An equation that the true values break, and that the student's own satisfy."""
        for left, right, is_true in self.claims.equations:
            symbols = dict.fromkeys(left.symbols + right.symbols)
            owns = {symbol: own for symbol in symbols if (own := self.claims.symbols.own(symbol))}
            is_its_root = any(own is claim or claim in own.ancestors() for own in owns.values())
            has_senses = all(self.claims.symbols.senses(symbol) for symbol in symbols)
            if (
                not is_true
                and has_senses
                and is_its_root
                and len(owns) == len(symbols)
                and left.line < claim.line
            ):
                if balances(left, right, {symbol: own.value for symbol, own in owns.items()}):
                    return Fault(
                        left.line, "formula", "This equation does not hold. Check each term and its sign."
                    )
        return None

    def _has_wrong_sign(self, claim: Claim) -> bool:
        """A sign rests on a convention, so it is wrong only where it spoils a later result, or is an answer."""
        known = claim.found.known if claim.found else None
        if not known or not known.variable or known.role == "piece" or claim.value * known.value >= 0:
            return False
        if claim.chain.has_direction or claim.has_helped or claim.is_hedged or known.variable.period:
            return False
        is_only = not any(
            each.found
            and each.found.known is known
            and (each.value * known.value > 0 or each.chain.has_direction)
            for each in self.claims
        )
        is_answer = known.name in self.values.asked and known.variable.positive and claim.value < 0
        is_named = label_fit(claim.label, known) >= AKIN
        if not (is_only and is_named and (is_answer or self.evidence.mends_later(claim, -1.0, known))):
            return False
        claim.fault = Fault(
            claim.line,
            "value" if known.role == "given" else "formula",
            f"The size is right for {named(known)}, but not the sign.",
            "wrong-sign",
        )
        claim.found, claim.target, claim.status, claim.correction = None, known, "wrong", -claim.correction
        return True


def _rests_on_wrong(claim: Claim) -> bool:
    return claim.status == "unchecked" and any(each.status == "wrong" for each in claim.ancestors())
