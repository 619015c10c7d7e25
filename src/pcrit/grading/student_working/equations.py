"""Judges an equation in several unknowns with hindsight, once the working has shown what each one is."""

from collections.abc import Iterator
from itertools import islice, product

from pcrit.grading.student_working.calculation import Node
from pcrit.grading.student_working.chains import Side
from pcrit.grading.student_working.claim import Claim
from pcrit.grading.student_working.claiming import Statements
from pcrit.grading.student_working.matching import label_fit
from pcrit.grading.student_working.results import CheckedLine
from pcrit.grading.student_working.symbol_values import balances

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


def blame_misstated_law(statements: Statements) -> None:
    """Moves the first fault up to a relation in symbols that gives the wrong value, and not the true one."""
    wrong, symbols = next((claim for claim in statements.claims if claim.fault), None), statements.symbols
    if not (wrong and wrong.fault and wrong.fault.mistake and wrong.target and wrong.label.symbol):
        return
    laws = [(left, right) for left, right, _ in statements.equations]
    laws += [
        (Side(formula.side.line, [Node("symbol", text=chain.label.symbol)]), formula.side)
        for chain, formula in statements.formulas
        if chain.label.symbol
    ]
    laws += [(claim.sides[0], claim.sides[1]) for claim in statements.claims if claim.is_root]
    true, unknown = wrong.target.value, wrong.label.symbol
    for left, right in laws if wrong.correction else ():
        is_near = 0 < wrong.fault.line - left.line <= 2 and unknown in left.symbols + right.symbols
        if (
            is_near
            and all(map(symbols.has_only_constants, (left, right)))
            and symbols.gives(left, right, unknown, true / wrong.correction)
            and not symbols.gives(left, right, unknown, true)
        ):
            wrong.fault = wrong.fault._replace(line=left.line, kind="formula")
            return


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
