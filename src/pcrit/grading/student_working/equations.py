"""Judges an equation in several unknowns with hindsight, once the working has shown what each one is."""

from collections.abc import Iterator
from itertools import islice, product

from pcrit.grading.student_working.chains import Side
from pcrit.grading.student_working.claim import Claim
from pcrit.grading.student_working.claiming import Statements
from pcrit.grading.student_working.matching import label_fit
from pcrit.grading.student_working.results import CheckedLine
from pcrit.grading.student_working.symbols import balances

_MOST_SIGNS = 16
_FALSE = "The true values do not satisfy this equation. Check each term and its sign."


def equation_lines(statements: Statements) -> Iterator[CheckedLine]:
    """Where one is false, the first wrong value that was solved from it only follows."""
    faulty = [claim for claim in statements.claims if claim.fault]
    first = faulty[0] if faulty else None
    for left, right, is_true in statements.equations:
        owns = _solved(statements, left, right)
        if is_true or (owns and _holds(left, right, owns)):
            yield CheckedLine(left.line, "right")
        elif (
            first
            and first.fault
            and first.fault.line > left.line
            and _is_solved_from(first, left, right, owns)
        ):
            yield CheckedLine(left.line, "wrong", None, "formula", first.fault.mistake, _FALSE)
            first.status, first.fault, first = "follows", None, None


def _solved(statements: Statements, left: Side, right: Side) -> dict[str, Claim]:
    """The student's value for each symbol, if it is clear what every one of them was meant to be."""
    owns = {}
    for symbol in left.symbols + right.symbols:
        own = statements.symbols.own(symbol)
        if not own or not own.known or own.status == "unchecked" or not label_fit(own.label, own.known):
            return {}
        owns[symbol] = own
    return owns


def _holds(left: Side, right: Side, owns: dict[str, Claim]) -> bool:
    """Whichever sense the student took as positive for a value that came out wrong."""
    choices = [(1,) if own.status == "right" else (1, -1) for own in owns.values()]
    trials = (zip(owns.items(), signs, strict=True) for signs in islice(product(*choices), _MOST_SIGNS))
    return any(
        balances(left, right, {s: o.value * o.correction * sign for (s, o), sign in t}) for t in trials
    )


def _is_solved_from(wrong: Claim, left: Side, right: Side, owns: dict[str, Claim]) -> bool:
    is_among = any(own is wrong or wrong in own.ancestors() for own in owns.values())
    return is_among and balances(left, right, {symbol: own.value for symbol, own in owns.items()})
