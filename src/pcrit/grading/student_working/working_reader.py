"""The way in: a problem and a student's working become a verdict on each line."""

import re
from collections.abc import Iterator
from dataclasses import replace

from pcrit.answers import DecimalMark
from pcrit.errors import require_type
from pcrit.grading.student_working.chains import Chain, Comparison, chains_of
from pcrit.grading.student_working.claim import Claim, Meaning
from pcrit.grading.student_working.claiming import Statements
from pcrit.grading.student_working.equal_sides import readings_of, unit_of
from pcrit.grading.student_working.equations import blame_misstated_law, equation_lines
from pcrit.grading.student_working.explanations import mistake_text, named
from pcrit.grading.student_working.known_values import known_values
from pcrit.grading.student_working.matching import label_fit
from pcrit.grading.student_working.method_shares import method_shares
from pcrit.grading.student_working.results import (
    MAX_CHARACTERS,
    MAX_LINES,
    CheckedLine,
    CheckedWorking,
    lines_of,
)
from pcrit.grading.student_working.student_labels import EXACT, Label
from pcrit.grading.student_working.verdicts import Verdicts
from pcrit.notation.wording import worded
from pcrit.problems.problem import Problem

_MOST_CHAINS = 160
_OVER_RIGIDITY = re.compile(r" ?/ ?(?:EI\b|\(EI\))|(?<=\d) ?[*·]? ?EI\b")
_TOO_LONG = f"Only the first {MAX_LINES} lines and {MAX_CHARACTERS} characters are read."
_NOT_PLACED = "The arithmetic holds, but this is not a value that pcrit knows."
_NOT_WORKED = "Show the calculation that gives this, from the values in the question, to have it checked."


def check_working(
    problem: Problem, text: str, *, decimal: DecimalMark = "point", while_writing: bool = False
) -> CheckedWorking:
    """With `while_writing`, a number is judged only beside its calculation, so a guess tells nothing."""
    require_type(problem, Problem, "problem", "a Problem, as draw() makes")
    require_type(text, str, "working", "text, with a statement or so a line")
    lines = lines_of(text)
    read = lines_of(text[:MAX_CHARACTERS])[:MAX_LINES]
    read = read if not read or read[-1] == lines[len(read) - 1] else read[:-1]
    values = known_values(problem, bool(re.search(r"cm(?![a-z])", text[:MAX_CHARACTERS])))
    if not problem.template.symbols and values.by_name.keys().isdisjoint(("E", "EI")):
        # With no rigidity given, 6322/EI is the number 6322: the steps are "times EI" too.
        read = [_OVER_RIGIDITY.sub("", line) for line in read]
    chains, comparisons = chains_of(read, values.spellings, problem.units, decimal)
    statements = Statements(values, chains[:_MOST_CHAINS], while_writing)
    verdicts, claims = Verdicts(statements), statements.claims
    notes = [] if _hides(statements) else list(equation_lines(statements))
    if not problem.template.symbols:
        blame_misstated_law(statements)
    # A line with several values goes by the last step among them.
    in_order = sorted(claims, key=lambda claim: bool(claim.known and claim.known.role == "step"))
    notes += [note for claim in in_order for note in _of_claim(claim, while_writing)]
    notes += [
        note for chain, formula in statements.formulas for note in _of_formula(verdicts, chain, formula)
    ]
    notes += filter(None, map(_of_comparison, comparisons))
    notes += [CheckedLine(len(read) + 1, feedback=_TOO_LONG)]
    best = {note.line: note for note in sorted(notes, key=_precedence)}
    checked = (
        best.get(number) or CheckedLine(number) for number in range(1, len(lines[: len(read) + 1]) + 1)
    )
    return CheckedWorking(
        tuple(
            replace(line, feedback=worded(line.feedback, problem.wording)) if line.feedback else line
            for line in checked
        ),
        method_shares(values, claims),
    )


def _hides(statements: Statements) -> bool:
    """Where the answer is a formula, a formula is a guess."""
    return statements.while_writing and bool(statements.values.problem.template.symbols)


def _precedence(note: CheckedLine) -> tuple[int, bool]:
    """A line is right only if all that it works out is."""
    ranks = {"wrong": 4, "follows": 3, "unchecked": 2 if note.feedback else 0, "right": 1}
    return ranks[note.status], note.step is not None


def _of_claim(claim: Claim, while_writing: bool) -> Iterator[CheckedLine]:
    known, fault = claim.known, claim.fault
    step = known.name if known and known.is_in_chain else None
    is_formula_right = claim.formula is not None and known in claim.formula.knowns
    if claim.is_hedged and not (fault or claim.calculation or claim.label.symbol) and claim.sides[0].symbols:
        return  # One side of an equation is a true number, which says nothing of the equation.
    if fault:
        yield CheckedLine(fault.line, "wrong", step, fault.kind, fault.mistake, fault.feedback)
    for side in claim.sides:
        if fault and side.line > fault.line:
            yield CheckedLine(side.line, "follows", step, feedback=f"This follows from line {fault.line}.")
        elif side.line < claim.line and claim.status != "right":
            yield CheckedLine(side.line, "right" if is_formula_right else "unchecked", step)
        elif fault:
            yield CheckedLine(
                side.line, "right" if fault.kind == "calculator" and step else "unchecked", step
            )
        elif claim.status == "follows":
            lines = [each.fault.line for each in claim.ancestors() if each.fault]
            first = f"line {min(lines)}" if lines else "an earlier wrong value"
            yield CheckedLine(
                side.line, "follows", step, feedback=f"The method is right, but it builds on {first}."
            )
        elif claim.status == "right" and claim.remark:
            yield CheckedLine(side.line, "unchecked", step, feedback=claim.remark)
        elif claim.status == "right":
            yield CheckedLine(side.line, "right", step)
        elif claim.is_hedged or claim.chain.is_loose:
            continue
        elif while_writing and not claim.is_worked and (claim.label != Label() or claim.unit):
            yield CheckedLine(side.line, feedback=_NOT_WORKED)
        elif claim.calculation and len(claim.written) > 1:
            yield CheckedLine(side.line, feedback=_NOT_PLACED)


def _of_formula(verdicts: Verdicts, chain: Chain, formula: Meaning) -> Iterator[CheckedLine]:
    """A formula with no numbers is wrong only if it is a known mistake, under the step's own symbol."""
    values, line = verdicts.values, formula.side.line
    if _hides(verdicts.statements) or formula.side.trees[0].op == "symbol":
        return
    for known in sorted(formula.knowns, key=lambda known: -label_fit(chain.label, known)):
        if label_fit(chain.label, known) or (chain.label.symbol is None and known.role == "step"):
            yield CheckedLine(line, "right", known.name if known.role != "side" else None)
            return
    is_plain = not (chain.is_hedged or chain.label.words) and verdicts.statements.symbols.has_only_constants(
        formula.side
    )
    for target in values.by_name.values() if is_plain else ():
        is_open = target.name not in verdicts.evidence.shown and target not in formula.possible
        # One formula may serve for several members, as J does for J_1 and J_2.
        is_member = target.name[-1].isdigit() and target.name.rpartition("_")[0] == chain.label.symbol
        if is_open and (is_member or label_fit(chain.label, target) >= EXACT):
            slips = [verdicts.evidence.slip(target, value) for value in formula.values]
            if slips and slips[0] and target.name in slips[0].steps and all(slips):
                said = f"This is not the formula for {named(target)}. {mistake_text(slips[0].mistake)}"
                yield CheckedLine(line, "wrong", target.name, "formula", slips[0].mistake.id, said)


def _of_comparison(comparison: Comparison) -> CheckedLine | None:
    sides = comparison.lesser, comparison.greater
    if not all(side.is_literal for side in sides):
        return None
    first, second = (unit_of(side.trees[0]) for side in sides)
    if first and second and first.dimension != second.dimension:
        return None
    scale = first.scale / second.scale if first and second else 1.0
    ratios = [
        a.result * scale / b.result
        for a in readings_of(sides[0])
        for b in readings_of(sides[1])
        if b.result > 0
    ]
    if not ratios or min(ratios) <= 1.01:
        return None
    if comparison.is_asserted and ((first and second) or max(ratios) < 5):
        return CheckedLine(
            comparison.line, "wrong", None, "value", None, "This comparison is the wrong way round."
        )
    return CheckedLine(comparison.line, feedback="This comparison does not hold.")
