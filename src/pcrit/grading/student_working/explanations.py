"""What went wrong on a line, in words that hold no right value."""

import math
from collections.abc import Iterator, Mapping

from pcrit.grading.causes.one_step import causes_in_step
from pcrit.grading.student_working.calculation import Node, literal_in, value_of
from pcrit.grading.student_working.claim import Claim, Fault
from pcrit.grading.student_working.equal_sides import Mismatch, is_a_conversion, unit_of
from pcrit.grading.student_working.known_values import Known, KnownValues
from pcrit.grading.student_working.results import Kind
from pcrit.grading.student_working.suspicions import Suspicion
from pcrit.notation.markdown import parse_prose
from pcrit.notation.prose import prose_text
from pcrit.notation.to_text import to_text
from pcrit.solver.formula import Mistake
from pcrit.units.unit import UnitSystem

KEYED_IN = "Check the brackets, and whether the calculator is in degrees or radians."
_AGAIN = "Key it in again."
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3, "fourth_root": 1 / 4}


def named(known: Known) -> str:
    """'the critical load'."""
    assert known.variable is not None
    first, _, rest = known.variable.label.partition(" ")
    if first in ("", "Its", "What", "Where", "How", "One") or rest.endswith(")"):
        return to_text(known.variable.symbol)
    is_a_name = first in ("Euler", "Johnson", "Rankine") or first.endswith("'s") or not first[1:].islower()
    return f"the {first if is_a_name else first.lower()} {rest}".strip()


def arithmetic_fault(mismatch: Mismatch, system: UnitSystem) -> Fault:
    left, right, line = mismatch
    first, second = unit_of(left.node), unit_of(right.node)
    is_scaled = bool(right.result) and is_a_conversion(left.result / right.result, system)
    if literal_in(left.node) and second and (first or is_scaled) and first != second:
        change = f"from {first.text} to {second.text}" if first else f"to {second.text}"
        return Fault(line, "units", f"These are not the same amount. Check the conversion {change}.")
    if literal_in(left.node):
        return Fault(line, "value", "The number changes from one side of the equals sign to the other.")
    hint = "Check the powers of ten." if is_scaled else _AGAIN
    for node, slip in _miskeyed(left.node):
        if math.isclose(value_of(node, left.leaves, left.in_si), right.result, rel_tol=0.004):
            hint = f"It looks as if {slip}."
            break
    return calculator_fault(line, hint)


def calculator_fault(line: int, hint: str = _AGAIN) -> Fault:
    return Fault(line, "calculator", f"The calculation does not come to what is written after it. {hint}")


def _miskeyed(node: Node) -> Iterator[tuple[Node, str]]:
    """The tree with one slip of the fingers."""
    first, last = (node.args[0], node.args[-1]) if node.args else (node, node)
    power = _ROOTS.get(node.text) if node.op == "call" else value_of(last, {}) if node.op == "^" else None
    if power is not None:
        what = "root" if power < 1 else "power"
        yield first, f"a {what} was left out"
        for other in _ROOTS.values() if power < 1 else (2, 3, 4):
            yield Node("^", (first, Node("fixed", value=other))), f"the wrong {what} was taken"
    elif node.op == "/" and last.op in "*+-":
        yield Node(last.op, (Node("/", (first, last.args[0])), last.args[1])), "a divisor lost its brackets"
    elif node.op in ("+", "-"):
        yield node._replace(op="+-"[node.op == "+"]), "a sign was lost"
    if node.op in ("*", "/"):
        yield from ((kept, "a factor was left out") for kept in (first, last)[: 1 + (node.op == "*")])
    for place, arg in enumerate(node.args):
        for changed, slip in _miskeyed(arg):
            yield node._replace(args=(*node.args[:place], changed, *node.args[place + 1 :])), slip


def mistake_text(mistake: Mistake) -> str:
    said = f"It looks as if you {mistake.summary}. " if mistake.summary else ""
    return prose_text(parse_prose(said + mistake.advice)).strip()


def step_fault(values: KnownValues, suspicion: Suspicion, own: Mapping[str, float]) -> Fault:
    """`own` holds the student's earlier wrong values."""
    claim, target, slip = suspicion.claim, suspicion.target, suspicion.slip
    opening = f"This is not {named(target)}." if target.is_in_chain else "This spoils a later result."
    kind, said = _what_shows(suspicion)
    if slip:
        return Fault(
            claim.line, kind or "formula", f"{opening} {mistake_text(slip.mistake)}", slip.mistake.id
        )
    if kind is None and target.role == "step":
        value = math.copysign(
            claim.reworked(dict.fromkeys(claim.parents, 1.0)) * suspicion.scale, target.value
        )
        for cause in causes_in_step(values.problem, target.name, value, own=own, scale=suspicion.scale):
            return Fault(claim.line, cause.sort, f"{opening} {cause.feedback}", cause.id)
    if kind is None:
        kind, said = _where_to_look(claim, target)
    return Fault(claim.line, kind, f"{opening} {said}")


def _what_shows(suspicion: Suspicion) -> tuple[Kind | None, str]:
    slip, swap = suspicion.slip, suspicion.swap
    if suspicion.is_misconverted or (slip and slip.mistake.system):
        return "units", "Its figures are right, but not its size. Check the units of each value."
    if suspicion.target.role == "given":
        return "value", "Read the question again."
    if suspicion.is_misread:
        return "calculator", KEYED_IN
    if swap and swap.known.is_in_chain:
        return "value", f"The {swap.leaf} stands where {named(swap.known)} belongs. Where did it come from?"
    if swap and (slip or not suspicion.target.is_in_chain):
        return "value", f"Check where the {swap.leaf} came from."
    return None, ""


def _where_to_look(claim: Claim, target: Known) -> tuple[Kind, str]:
    if claim.formula and target in claim.formula.knowns:
        said = "The formula is right. Check the values that you put in, and work it out again."
        return "value" if claim.calculation else "calculator", said
    if not claim.calculation:
        return "calculator" if claim.sources[""].is_foreign else "formula", "Write out its calculation."
    foreign = [leaf for leaf, source in claim.sources.items() if source.is_foreign]
    if foreign:
        return "value", f"Check the formula, and where the {foreign[0]} came from."
    return "formula", "Check the formula."
