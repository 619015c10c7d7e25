"""From a method and its inputs to a solved column."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType

from pcrit.chapters.columns.figures import BUCKLING_CURVE
from pcrit.chapters.columns.solve.cautions import warnings_for
from pcrit.chapters.columns.solve.chain import AXES, Chain
from pcrit.chapters.columns.solve.conflicts import require_agreement
from pcrit.chapters.columns.solve.euler_range import (
    add_length_at_limit,
    add_shortest_length,
    limit_matters,
    seeks_shortest_length,
    shortest_lengths,
)
from pcrit.chapters.columns.solve.inputs import Column, read_column
from pcrit.chapters.columns.solve.load_steps import add_steps
from pcrit.chapters.columns.solve.methods import METHODS, require_inputs
from pcrit.chapters.columns.solve.section_steps import bending_axis
from pcrit.chapters.columns.solve.unknown_size import BY_TRIAL, add_unknown, require_findable
from pcrit.figures.figure import Figure
from pcrit.figures.values import Shown
from pcrit.notation.symbols import symbol_for
from pcrit.problems.solving import Solved
from pcrit.problems.write_up.unsolvable import explain
from pcrit.problems.write_up.working import Working
from pcrit.problems.write_up.writeup import WorkedStep
from pcrit.solver.solution import Unsolvable
from pcrit.units.unit import UnitSystem

_ANSWERS = (
    *("slenderness", "P_cr", "sigma_cr", "chi", "P_design", "deflection", "sigma_max", "P_yield"),
    *("P_allow", "P_allow_yield", "FS_actual", "FS_yield", "utilisation"),
)


def solve(method: str, inputs: Mapping[str, object], find: str | None, units: UnitSystem | None) -> Solved:
    """`find` names the size or length at which P × FS is just carried; with no P, see euler_range."""
    column = read_column(inputs, find, units)
    at_limit = seeks_shortest_length(method, column)
    if find is not None:
        require_findable(column, find, needs_load=not at_limit)
    require_agreement(column)
    require_inputs(method, column)
    chain = Chain(column.variables)
    if find is not None:
        (add_length_at_limit if at_limit else add_unknown)(chain, method, column, find)
    add_steps(chain, METHODS[method], column)
    add_shortest_length(chain, method, column)
    return _worked(method, column, chain)


def _worked(method: str, column: Column, chain: Chain) -> Solved:
    solution = chain.solution()
    values, checks = solution.evaluate(column.values), chain.checks(solution)
    shortest = [name for name in shortest_lengths(chain, method) if name in values]
    wanted = [*chain.shown, *(shortest if limit_matters(values) else ())]
    try:
        working = Working(solution, column.given, values, column.system, wanted, checks)
    except Unsolvable as error:
        raise explain(error, solution, column.given, column.system) from None
    names = _reported_names(method, column, working)
    answers = [name for name in (column.unknown or "", *_ANSWERS) if name in solution.step]
    answers += shortest
    exact = {name: working.exact(source) for name, source in names.items() if source not in column.given}
    words = {name: word for name, word in values.items() if isinstance(word, str) and name not in column}
    return Solved(
        method=method,
        title=METHODS[method].title,
        units=column.system,
        given=tuple(map(working.shown, column.given)),
        values=MappingProxyType({name: working.quantity(source) for name, source in names.items()}),
        findings=MappingProxyType(words),
        answers=tuple(map(working.shown, answers)),
        exact=MappingProxyType({name: text for name, text in exact.items() if text}),
        steps=tuple(_tidied(step, working) for step in working.steps),
        checks=working.checks,
        warnings=tuple(warnings_for(method, column, working, checks)),
        plot=_plot(method, column, working),
        no_plot="the plot needs E and the slenderness. Give E, and A or a shape.",
    )


def _tidied(step: WorkedStep, working: Working) -> WorkedStep:
    """A value found by trial has no formula to print."""
    by_trial = working.solution.step[step.name].formula.id == BY_TRIAL
    return replace(step, sides=(step.sides[0], step.sides[-1])) if by_trial else step


def _reported_names(method: str, column: Column, working: Working) -> dict[str, str]:
    """Each name to report, and the one that holds its value. I, r and L_e are about the governing axis."""
    names = {name: name for name, value in working.values.items() if isinstance(value, float)}
    governing = working.values.get("axis")
    stand_ins = {name: f"{name}_{governing}" for name in ("I", "r", "L_e")}
    stand_ins["c"] = f"c_{bending_axis(column) or governing}"
    if column.shape:
        stand_ins |= {f"I_{axis}": "I" for axis in AXES}
    if method == "perry":
        stand_ins["P_design"] = "P_cr"
    return names | {
        name: source for name, source in stand_ins.items() if source in names and name not in names
    }


def _plot(method: str, column: Column, working: Working) -> Figure | None:
    kind = BUCKLING_CURVE
    sources = {name: name for name in (*kind.required, *kind.optional)}
    sources["curve"] = column.about(str(working.values.get("axis", "x")), "curve") or "curve"
    if method == "secant" and (axis := bending_axis(column)):
        sources["slenderness"] = f"slenderness_{axis}"
    shown = {name: working.shown(source) for name, source in sources.items() if source in working.values}
    shown["method"] = Shown("method", "Method", symbol_for("method"), method)
    return Figure(kind, shown) if shown.keys() >= set(kind.required) else None
