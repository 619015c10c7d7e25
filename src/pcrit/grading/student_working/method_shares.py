"""For each part, the share of its steps that a working shows right, or rightly followed."""

import math
from collections.abc import Sequence
from fractions import Fraction

from pcrit.grading.student_working.claim import Claim
from pcrit.grading.student_working.guesses import is_worked_as
from pcrit.grading.student_working.known_values import Known, KnownValues
from pcrit.grading.student_working.matching import label_fit
from pcrit.grading.student_working.student_labels import AKIN


def method_shares(values: KnownValues, claims: Sequence[Claim]) -> dict[str, Fraction]:
    """Steps of one value count once, and one whose value is a given's does not count: it takes no work."""
    first = {name: _first_of_its_value(values, known) for name, known in values.by_name.items()}
    steps = {name: known.name for name, known in first.items() if known.role == "step" and known.value}
    wrong = {steps.get(claim.target.name) for claim in claims if claim.status == "wrong" and claim.target}
    shown: set[str | None] = set()
    for claim in claims:
        known = claim.known
        if claim.status not in ("right", "follows") or known is None or known.name not in steps:
            continue
        if is_worked_as(values, claim, known):
            shown |= {steps[known.name], *({steps.get(name) for name in values.rests_on[known.name]} - wrong)}
        elif (
            claim.status == "right" and label_fit(claim.label, known) >= AKIN and not values.is_answer(known)
        ):
            shown.add(steps[known.name])
    shares = {}
    for part in values.problem.parts:
        own = {steps[name] for read in part.spec.reads for name in values.rests_on[read] if name in steps}
        shares[part.name] = Fraction(len(own & shown), len(own) or 1)
    return shares


def _first_of_its_value(values: KnownValues, known: Known) -> Known:
    inputs = [values.by_name[name] for name in sorted(values.rests_on[known.name]) if name in values.by_name]
    same = (
        k for k in inputs if k.dimension == known.dimension and math.isclose(abs(k.value), abs(known.value))
    )
    return min(same, key=lambda each: len(values.rests_on[each.name]))
