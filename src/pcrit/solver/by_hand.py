"""A chain as a careful student works it: each step rounded to three figures, and perhaps π as 3.14."""

from dataclasses import replace
from functools import lru_cache

from pcrit.solver.dimensions import Equation
from pcrit.solver.expression import Expr
from pcrit.solver.expression_parser import parse
from pcrit.solver.float_compiler import Compiled
from pcrit.solver.linear import normalised
from pcrit.solver.solution import Plan, Solution
from pcrit.solver.step import Step
from pcrit.units.unit import Dimension, UnitSystem, working_unit


@lru_cache(maxsize=8192)
def hand_plan(
    solution: Solution, system: UnitSystem, *, rough_pi: bool, swaps: tuple[Step, ...] = ()
) -> Plan:
    plan = []
    for step in solution.swap(*swaps).steps:
        if rough_pi:
            step = replace(step, cases=tuple(replace(c, expression=_rough(c.expression)) for c in step.cases))
        kind = step.variable.type
        rounds = isinstance(kind, Dimension) and not step.picks_from
        scale = working_unit(kind, system).scale if isinstance(kind, Dimension) else 1.0
        function = _rounded_row(step.run) if isinstance(kind, Equation) else step.run
        plan.append((step.name, _rounded(function, scale) if rounds else function))
    return tuple(plan)


def _rough(expr: Expr) -> Expr:
    return parse("3.14") if expr.op == "pi" else expr._replace(args=tuple(map(_rough, expr.args)))


def _rounded(function: Compiled, scale: float) -> Compiled:
    return lambda values: float(f"{function(values) / scale:.3g}") * scale


def _rounded_row(function: Compiled) -> Compiled:
    return lambda values: tuple([float(f"{each:.3g}") for each in normalised(function(values))])
