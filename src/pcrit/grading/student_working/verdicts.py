"""Gives each claim its status. One is wrong only on evidence: what is merely unfamiliar stays unchecked."""

import math
from dataclasses import replace

from pcrit.answers.reading import OPPOSITES
from pcrit.grading.student_working.claim import Claim, Fault, Source
from pcrit.grading.student_working.claiming import Statements
from pcrit.grading.student_working.culprits import Culprits
from pcrit.grading.student_working.explanations import calculator_fault, named, step_fault
from pcrit.grading.student_working.known_values import Found, Known
from pcrit.grading.student_working.matching import NAMED, gap, label_fit, scales_for, true_value
from pcrit.grading.student_working.student_labels import AKIN, FAINT
from pcrit.grading.student_working.suspicions import ENOUGH, Evidence, Suspicion
from pcrit.units.unit import NUMBER


class Verdicts:
    def __init__(self, statements: Statements) -> None:
        self.statements, self.claims, self.values = statements, statements.claims, statements.values
        self.while_writing = statements.while_writing
        self.own: dict[str, float] = {}
        """The student's wrong values, by step, in coherent SI."""
        self.evidence = Evidence(self.values, self.claims, self.while_writing)
        self._culprits = Culprits(self.evidence)
        for claim in reversed(self.claims):
            is_true = (
                claim.is_credible and claim.calculation and claim.found and claim.found.known.role != "side"
            )
            if claim.has_helped or (is_true and not any(each.fault for each in claim.ancestors())):
                for leaf, source in claim.sources.items():
                    if source.parent and not source.is_constant and claim.turns_on(leaf):
                        source.parent.has_helped = True
        for claim in self.claims:
            self._judge(claim)

    def _judge(self, claim: Claim) -> None:
        self._link_to_repeated(claim)
        is_tainted = any(each.status == "wrong" for each in claim.ancestors())
        if claim.fault:
            claim.status = "wrong"
            self._note(claim, claim.scale)
        elif (is_tainted or (self.own and not claim.is_credible)) and self._follows(claim, is_tainted):
            claim.status = "follows"
        elif (suspicion := self.evidence.against(claim)) and suspicion.weight >= ENOUGH + is_tainted:
            self._blame(suspicion, is_tainted)
        elif not (self._is_miscopied(claim) or self._has_wrong_sign(claim) or self._has_wrong_unit(claim)):
            is_told = (
                claim.is_worked or not self.while_writing or (claim.known and claim.known.role == "given")
            )
            is_true = claim.found and (
                claim.is_credible or not claim.rivals or claim.found.known.name in self.evidence.shown
            )
            claim.status = "right" if (is_true or claim.has_helped) and is_told else "unchecked"
            if is_tainted and not claim.found and claim.value and not math.isnan(claim.reworked()):
                claim.correction = claim.reworked() / claim.value

    def _link_to_repeated(self, claim: Claim) -> None:
        """The same wrong value again, a step further on in its arithmetic, is no new mistake."""
        earlier = self.claims[: self.claims.index(claim)]
        last = next(
            (each for each in reversed(earlier[-3:]) if each.label.symbol == claim.label.symbol), claim
        )
        is_same = last.label.symbol == claim.label.symbol and math.isclose(
            last.value, claim.value, rel_tol=0.01
        )
        if last.status in ("wrong", "follows") and is_same and not claim.found and not claim.fault:
            claim.calculation, claim.sources = None, {"": Source(last)}

    def _follows(self, claim: Claim, is_tainted: bool) -> bool:
        """Whether it would be true, but for the wrong values that it takes up."""
        stated = true_value(self.values, claim, claim.value, claim.rounding)
        if claim.is_credible and stated and stated.known is claim.known and stated.known.is_in_chain:
            return False
        if self.while_writing and claim.calculation and (claim.is_in_symbols or not claim.is_worked):
            return False
        copied = claim.sources[""].parent if is_tainted and not claim.calculation else None
        rounding = 0 if claim.calculation else claim.rounding
        found = true_value(self.values, claim, claim.reworked(), rounding) if is_tainted else None
        if (claim.is_worked or not self.while_writing) and not (found and found.known.role == "step"):
            found = self._in_own_chain(claim) or found
        if copied is None and (found is None or (self.while_writing and not claim.calculation)):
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
        for known in sorted(self.values.by_name.values(), key=lambda each: -label_fit(claim.label, each)):
            value = chain.get(known.name)
            if isinstance(value, float) and value != known.value and known.name not in self.own:
                room = NAMED if label_fit(claim.label, known) >= AKIN else 0.005
                for scale in scales_for(claim, known):
                    if abs(abs(value / scale) - abs(claim.value)) <= room * abs(claim.value) + claim.rounding:
                        return Found(known, scale)
        return None

    def _note(self, claim: Claim, scale: float | None) -> None:
        if claim.target and claim.target.is_in_chain and claim.correction:
            size = abs(claim.value * scale) if scale else abs(claim.target.value) / claim.correction
            self.own[claim.target.name] = math.copysign(size, claim.target.value)

    def _blame(self, suspicion: Suspicion, is_tainted: bool) -> None:
        claim = suspicion.claim
        if not is_tainted and (earlier := self._culprits.behind(suspicion)):
            culprit = earlier.claim
            self._mark_wrong(
                culprit, Found(earlier.target, earlier.scale), step_fault(self.values, earlier, self.own)
            )
            for each in self.claims[self.claims.index(culprit) + 1 : self.claims.index(claim) + 1]:
                if culprit in each.ancestors() or each.label == culprit.label:
                    self._judge(each)
            return
        is_doubtful = any(each.status == "unchecked" and each.calculation for each in claim.ancestors())
        if is_tainted and is_doubtful and not suspicion.explanation:
            return
        fault = self._at_its_formula(suspicion, step_fault(self.values, suspicion, self.own))
        self._mark_wrong(claim, Found(suspicion.target, suspicion.scale), fault)

    def _mark_wrong(self, claim: Claim, meant: Found, fault: Fault) -> None:
        claim.found, claim.is_credible, claim.target = None, False, meant.known
        claim.status, claim.fault = "wrong", fault
        claim.correction = abs(meant.known.value / meant.scale / claim.value) if claim.value else 1.0
        self._note(claim, meant.scale)

    def _at_its_formula(self, suspicion: Suspicion, fault: Fault) -> Fault:
        """Where the numbers were rightly put into a wrong formula, the formula's line is the wrong one."""
        formula, size = suspicion.claim.formula, abs(suspicion.claim.reworked() * suspicion.scale)
        if not formula or suspicion.target in formula.knowns or fault.kind == "units":
            return fault
        is_general = self.statements.symbols.has_only_constants(formula.side)
        if suspicion.target in formula.possible and is_general:
            return fault
        is_same = any(abs(abs(value) - size) <= 0.01 * size for value in formula.values)
        is_same = is_same or any(
            math.isclose(each.result, suspicion.claim.value, rel_tol=0.005)
            for each in (() if is_general else self.statements.symbols.calculations(formula.side))
        )
        return fault._replace(line=formula.side.line, kind="formula") if is_same else fault

    def _is_miscopied(self, claim: Claim) -> bool:
        """The calculation gives the true value so closely that rounding cannot excuse what follows it."""
        found, calculation = claim.found, claim.calculation
        if not (found and calculation and found.known.role == "step") or claim.is_hedged:
            return False
        result = calculation.result * claim.factor
        is_exact = gap(result, found) <= 0.001 * abs(result)
        if not is_exact or not claim.rounding + NAMED * abs(result) < gap(claim.value, found) < 0.2 * abs(
            result
        ):
            return False
        if (
            float(f"{result:.2g}") == claim.value
            or float(f"{result:.1g}") == claim.value
            or found.known.rounds_to
        ):
            return False
        self._mark_wrong(claim, found, calculator_fault(claim.sides[-1].line))
        return True

    def _has_wrong_unit(self, claim: Claim) -> bool:
        """An answer with the right figures, and the unit of another kind of quantity."""
        if claim.found or not claim.unit or claim.is_hedged or not claim.is_worked:
            return False
        meant = true_value(self.values, replace(claim, unit=None, scale=None), claim.value, claim.rounding)
        if not meant or meant.known.name not in self.values.asked or meant.known.name in self.evidence.shown:
            return False
        lost = claim.unit.dimension.over(meant.known.dimension)
        if lost == NUMBER or lost.time or lost.temperature or label_fit(claim.label, meant.known) <= FAINT:
            return False
        said = f"The number suits {named(meant.known)}, but {claim.unit.text} is no unit for it."
        self._mark_wrong(claim, meant, Fault(claim.sides[-1].line, "units", said, "wrong-dimension"))
        return True

    def _has_wrong_sign(self, claim: Claim) -> bool:
        """A sign rests on a convention: it is wrong only in an answer, or if it spoils a later result."""
        known = claim.found.known if claim.found else None
        if not known or not known.variable or known.variable.period:
            return False
        positive, sense = known.variable.positive, claim.chain.sense
        if positive and sense and positive in (sense, OPPOSITES[sense]) and not claim.is_hedged:
            is_turned = claim.value > 0 and (sense == positive) != (known.value > 0)
            return is_turned and label_fit(claim.label, known) >= FAINT and self._mark_sign(claim, known)
        if claim.value * known.value >= 0:
            return False
        if claim.chain.has_direction or claim.has_helped or claim.is_hedged:
            return False
        alike = (each for each in self.claims if each.found and each.found.known is known)
        if any(each.value * known.value > 0 or each.chain.has_direction for each in alike):
            return False
        is_answer = known.name in self.values.asked and positive is not None
        if is_answer and claim.value > 0:
            claim.remark = "The size is right. Check the sign, or say which way it acts."
        is_answer = is_answer and claim.value < 0
        is_named = label_fit(claim.label, known) >= AKIN
        is_wrong = is_named and (is_answer or self.evidence.mends_later(claim, -1.0, known))
        return is_wrong and self._mark_sign(claim, known)

    def _mark_sign(self, claim: Claim, known: Known) -> bool:
        said = f"The size is right for {named(known)}, but not the sign."
        claim.fault = Fault(claim.line, "value" if known.role == "given" else "formula", said, "wrong-sign")
        claim.found, claim.target, claim.status, claim.correction = None, known, "wrong", -claim.correction
        return True
