"""Linear equations: their coefficients, and their solution by substitution, as it is done by hand."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from pcrit.errors import PcritError, quoted
from pcrit.solver.expression import Expr, substitute, walk
from pcrit.solver.zeros import plus
from pcrit.units.quantity import parse_quantity

Row = tuple[float, ...]
"""The coefficient of each unknown, and then the constant. The terms add up to zero."""

_ZERO, _ONE = (Expr("number", quantity=parse_quantity(text)) for text in "01")


class Stage(NamedTuple):
    """One unknown is taken out of the other equations."""

    unknown: int
    place: int
    """Of the equation that gives it."""
    row: Row
    others: dict[int, Row]
    """The equations that are left, before it is put into them."""


def equation_in(unknowns: Sequence[str], written: Expr) -> Expr:
    """Raises PcritError unless it is an equation, and linear in the unknowns."""
    if written.op != "==":
        raise PcritError("it must be an equation, such as 'F_1 + F_2 = P'.")
    marks = {name: Expr("unknown", text=name) for name in unknowns}
    equation = Expr("equation", tuple(substitute(side, marks) for side in written.args), " ".join(unknowns))
    coefficients(equation)
    return equation


def coefficients(equation: Expr) -> list[Expr]:
    terms = _terms(Expr("-", equation.args))
    return [terms.get(name, _ZERO) for name in (*equation.text.split(), "")]


def _terms(expr: Expr) -> dict[str, Expr]:
    """What multiplies each unknown. The rest stands under ''."""
    unknown = next((node.text for node in walk(expr) if node.op == "unknown"), None)
    if unknown is None or expr.op == "unknown":
        return {"": expr} if unknown is None else {unknown: _ONE}
    left, right = _terms(expr.args[0]), _terms(expr.args[-1])
    match expr.op:
        case "neg":
            return {name: Expr("neg", (term,)) for name, term in left.items()}
        case "+" | "-":
            return {n: Expr(expr.op, (left.get(n, _ZERO), right.get(n, _ZERO))) for n in left | right}
        case "*" | "/" if right.keys() == {""}:
            return {name: Expr(expr.op, (term, right[""])) for name, term in left.items()}
        case "*" if left.keys() == {""}:
            return {name: Expr("*", (left[""], term)) for name, term in right.items()}
    raise PcritError(
        f"it is not linear in {quoted(unknown)}. Multiply or divide an unknown by known values only."
    )


def stages(rows: Sequence[Row], *, by_hand: bool = False) -> Iterator[Stage]:
    """From the last unknown to the first. Raises ValueError where the equations do not settle one.

    Each unknown comes from the last equation that has it; or, by hand, from the one with the fewest terms.
    """
    left = dict(enumerate(rows))
    for unknown in reversed(range(len(rows))):
        _, place = max([(by_hand * row.count(0), place) for place, row in left.items() if row[unknown]])
        pivot = left.pop(place)
        yield Stage(unknown, place, pivot, dict(left))
        for other, row in left.items():
            share = row[unknown] / pivot[unknown]
            left[other] = tuple([plus(mine, -share * its) for mine, its in zip(row, pivot, strict=True)])


def next_unknown(rows: Sequence[Row], known: Sequence[float]) -> float:
    """The unknown after the `known` ones, worked from them, so that an error in one carries on."""
    row = next(stage.row for stage in stages(rows) if stage.unknown == len(known))
    return (
        -reduce(plus, [each * value for each, value in zip(row, known, strict=False)], row[-1])
        / row[len(known)]
    )


def normalised(row: Row) -> Row:
    """With 1 before its first unknown."""
    first = next((each for each in row[:-1] if each), 1.0)
    return tuple([each / first for each in row])
