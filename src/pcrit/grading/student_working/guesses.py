"""Tells a value that was worked for from one that may be a guess, of which practice must say nothing."""

from pcrit.grading.student_working.claim import Claim, Source
from pcrit.grading.student_working.known_values import Known, KnownValues
from pcrit.grading.student_working.matching import footprint

_IN_THE_HEAD = 3
"""The most givens behind a value that may be used without its calculation, as an area may."""


def is_worked(values: KnownValues, claim: Claim) -> bool:
    """Whether it comes from the givens and from such claims. A long calculation may hold one other number."""
    if not claim.calculation:
        copied = claim.sources[""].parent
        return bool(copied and copied.is_worked)
    sources = claim.sources.values()
    grounded = sum(_is_grounded(values, source) for source in sources)
    others = sum(not (source.is_constant or _is_grounded(values, source)) for source in sources)
    return grounded > 0 and others <= (grounded > 1)


def _is_grounded(values: KnownValues, source: Source) -> bool:
    parent = source.parent
    if parent and (parent.is_worked or (parent.known and _is_plain(values, parent.known))):
        return True
    return any(_is_plain(values, known) for known in source.knowns)


def _is_plain(values: KnownValues, known: Known) -> bool:
    return len(known.drawn_on & values.sized_givens) <= _IN_THE_HEAD and not values.is_answer(known)


def may_confirm(values: KnownValues, claim: Claim, known: Known) -> bool:
    """Whether the claim may count as that value. An answer counts only with the calculation that gives it."""
    if not values.is_answer(known):
        return True
    if not claim.calculation:
        copied = claim.sources[""].parent
        return bool(copied and copied.is_worked and copied.found)
    return claim.is_worked and not claim.is_in_symbols and is_worked_as(values, claim, known)


def is_worked_as(values: KnownValues, claim: Claim, known: Known) -> bool:
    """Whether the calculation draws on that value's inputs. '62 × 1' is a bare number still."""
    is_padded = any(
        known in source.knowns and not source.is_constant and not _is_grounded(values, source)
        for source in claim.sources.values()
    )
    return bool(claim.calculation) and not is_padded and footprint(values, claim, known)[0] >= 0.5
