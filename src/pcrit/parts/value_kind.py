"""What the kinds that ask for one value of the chain share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import TYPE_CHECKING

from pcrit.errors import PcritError, quoted
from pcrit.notation import math
from pcrit.notation.prose import Prose
from pcrit.parts.kind import PartKind
from pcrit.parts.response import Response
from pcrit.problems.problem import Part
from pcrit.problems.write_up.working import Working
from pcrit.problems.write_up.writeup import Choice
from pcrit.solver.dimensions import describe
from pcrit.solver.expression_math import typeset_quantity
from pcrit.solver.formula import Variable
from pcrit.solver.solution import Solution
from pcrit.templates.building.ask_table import Ask
from pcrit.templates.building.template_error import at
from pcrit.templates.file_format import AskTable
from pcrit.templates.template import PartSpec
from pcrit.units.tolerance import EXACT, Tolerance, parse_tolerance
from pcrit.units.unit import ONE, Dimension

if TYPE_CHECKING:
    from pcrit.grading.judge import Judge, Worlds


class ValueKind(PartKind):
    def build(self, ask: Ask) -> PartSpec:
        variable, table = ask.variable, ask.table
        if variable is None or not isinstance(variable.type, Dimension) or table.options:
            raise PcritError(f"a {self} part asks for a number that a step works out, and takes no options.")
        with at("tolerance"):
            tolerance = _tolerance(table, variable, ask.chain.solution, ask.tolerance)
        name = variable.name
        return replace(
            ask.spec, target=name, reads=(name,), tolerance=tolerance, multiple_choice=table.multiple_choice
        )

    def answer(self, part: Part, choices: Sequence[Choice], working: Working) -> Prose:
        assert part.variable is not None
        quantity = part.key_quantity
        value = typeset_quantity(quantity) if quantity else working.result(part.variable.name)
        return (math.joined([part.variable.symbol, value], "="),)

    def fits(
        self, judge: Judge, part: Part, response: Response, worlds: Worlds, tolerance: Tolerance
    ) -> bool:
        assert part.variable is not None
        for world in worlds:
            key, value = world.get(part.variable.name), response.value_in(world)
            if not (isinstance(key, float) and isinstance(value, float) and part.variable.allows(key)):
                return False
            if not tolerance.accepts(part.variable.nearest(value, key), key, part.unit or ONE):
                return False
        return True

    def error(self, part: Part, response: Response, worlds: Worlds) -> float:
        pairs = ((response.value_in(world), world.get(part.spec.reads[0])) for world in worlds)
        return max((_apart(part, value, key) for value, key in pairs), default=inf)


def _apart(part: Part, value: object, key: object) -> float:
    if value == key:
        return 0.0
    if not (part.variable and isinstance(value, float) and isinstance(key, float) and key):
        return inf
    return abs(part.variable.nearest(value, key) / key - 1)


def _tolerance(
    table: AskTable, variable: Variable, solution: Solution, usual: Tolerance | None
) -> Tolerance | None:
    unit = variable.unit("si")
    if table.tolerance is not None:
        tolerance = parse_tolerance(table.tolerance)
        if not tolerance.suits_in_full(unit):
            raise PcritError(
                f"{quoted(tolerance.text)} does not suit {describe(variable.type)}. Check its unit."
            )
        return tolerance
    if variable.name in solution.step and solution.step[variable.name].picks_from:
        return EXACT
    return usual if usual and usual.suits(unit) else None
