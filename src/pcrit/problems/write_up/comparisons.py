"""A condition with its values put in: λ = 160 ≥ λ_t = 125.7."""

from collections.abc import Iterator

from pcrit.notation import math
from pcrit.notation.math import Math
from pcrit.problems.write_up.display_precision import WORKING_FIGURES, PrintedNumbers, printed
from pcrit.solver.dimensions import dimension_of
from pcrit.solver.expression import COMPARISONS, Expr, Values, names_in, negated
from pcrit.solver.expression_math import SIGNS, typeset, typeset_number
from pcrit.solver.float_compiler import FAILURES, compile_expression, holds
from pcrit.solver.solution import Solution
from pcrit.units.unit import Dimension, Unit, UnitSystem, answer_unit


def _deciding(condition: Expr, values: Values) -> Iterator[Expr]:
    """The true comparisons that make a true condition true."""
    if condition.op in COMPARISONS:
        yield condition
    elif condition.op == "not":
        yield from _deciding(negated(condition.args[0]), values)
    else:
        for branch in condition.args:
            if holds(branch, values):
                yield from _deciding(branch, values)


def comparison(
    condition: Expr, solution: Solution, values: Values, system: UnitSystem, figures_of: PrintedNumbers
) -> Math | None:
    """The condition, or its opposite where that is what holds. None if it compares words only."""
    pieces: list[Math] = []
    previous = None
    for link in _deciding(condition if holds(condition, values) else negated(condition), values):
        try:
            numbers = [compile_expression(side)(values) for side in link.args]
        except FAILURES:
            continue
        if isinstance(numbers[0], str):
            continue
        named = [side.text for side in link.args if side.op == "name"]
        unit = figures_of.quoted_unit(named[0]) if named else answer_unit(_dimension(link, solution), system)
        figures = next(
            (n for n in range(WORKING_FIGURES, 10) if _told_apart(numbers, unit, n, figures_of.short)),
            WORKING_FIGURES,
        )
        left, right = (
            _side(side, printed(number, unit, figures, figures_of.short).text, unit, solution)
            for side, number in zip(link.args, numbers, strict=True)
        )
        if link.args[0] != previous:
            pieces += [math.operator(","), math.SPACE, left] if pieces else [left]
        pieces += [math.operator(SIGNS[link.op]), right]
        previous = link.args[1]
    return math.row(*pieces) if pieces else None


def _dimension(link: Expr, solution: Solution) -> Dimension:
    return dimension_of(max(link.args, key=lambda side: len(names_in(side))), solution.types)


def _told_apart(numbers: list[float], unit: Unit, figures: int, short: int) -> bool:
    return len({printed(number, unit, figures, short).number for number in numbers}) > 1


def _side(side: Expr, number: str, unit: Unit, solution: Solution) -> Math:
    written = typeset(side, lambda name: solution.variables[name].symbol)
    return written if side.op == "number" else math.joined([written, typeset_number(number, unit)], "=")
