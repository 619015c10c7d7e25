"""From a method and its inputs to a solved column."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType

from pcrit.errors import PcritError, quoted, suggest
from pcrit.notation.symbols import symbol_for
from pcrit.problems.figure_kinds import FIGURE_KINDS
from pcrit.problems.solving.agreement import require_agreement
from pcrit.problems.solving.cautions import warnings_for
from pcrit.problems.solving.chain import AXES, Chain
from pcrit.problems.solving.finding import BY_TRIAL, add_unknown, require_findable
from pcrit.problems.solving.geometry import bending_axis
from pcrit.problems.solving.inputs import Column, read_column
from pcrit.problems.solving.methods import METHODS, require_inputs
from pcrit.problems.solving.planning import add_steps
from pcrit.problems.solving.result import SolvedColumn
from pcrit.problems.working import Working, explain
from pcrit.problems.writeup import Figure, Shown, WorkedStep
from pcrit.quantities.units import UNIT_SYSTEMS, UnitSystem
from pcrit.solver.solution import Unsolvable

_ANSWERS = (
    *("slenderness", "P_cr", "sigma_cr", "chi", "P_design", "deflection", "sigma_max", "P_yield"),
    *("P_allow", "P_allow_yield", "FS_actual", "FS_yield", "utilisation"),
)


def solve(
    method: str,
    inputs: Mapping[str, str | float],
    find: str | None = None,
    *,
    units: UnitSystem | None = None,
) -> SolvedColumn:
    """Work a column: `solve("euler", {"I": "1e6 mm^4", "L": "2.5 m", "K": 1, "E": "200 GPa"})`.

    `find` names the size or length at which P × FS is just carried. Results are quoted in `units`, or else
    in the system of the inputs. Unknown, missing, conflicting or impossible inputs raise PcritError.
    """
    if method not in METHODS:
        raise PcritError(f"{quoted(method)} is not a method. {suggest(method, METHODS)}")
    if units not in (None, *UNIT_SYSTEMS):
        raise PcritError(f"{quoted(units)} is not a system of units. Choose from: si, us.")
    column = read_column(inputs, find, units)
    if find is not None:
        require_findable(column, find)
    require_agreement(column)
    require_inputs(method, column)
    chain = Chain(column.variables)
    if find is not None:
        add_unknown(chain, method, column, find)
    add_steps(chain, METHODS[method], column)
    return _worked(method, column, chain)


def _worked(method: str, column: Column, chain: Chain) -> SolvedColumn:
    solution = chain.solution()
    values, checks = solution.evaluate(column.values), chain.checks(solution)
    try:
        working = Working(solution, column.given, values, column.system, chain.shown, checks)
    except Unsolvable as error:
        raise explain(error, solution, column.given, column.system) from None
    names = _reported_names(method, column, working)
    answers = [name for name in (column.unknown or "", *_ANSWERS) if name in solution.step]
    exact = {name: working.exact(source) for name, source in names.items() if source not in column.given}
    words = {name: word for name, word in values.items() if isinstance(word, str) and name not in column}
    return SolvedColumn(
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
    )


def _tidied(step: WorkedStep, working: Working) -> WorkedStep:
    """A value found by trial has no formula to print."""
    by_trial = working.solution.step[step.name].formula.id == BY_TRIAL
    return replace(step, sides=(step.sides[0], step.sides[-1])) if by_trial else step


def _reported_names(method: str, column: Column, working: Working) -> dict[str, str]:
    """Each name to report, and the one in the chain that holds its value."""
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
    kind = FIGURE_KINDS["buckling-curve"]
    sources = {name: name for name in (*kind.required, *kind.optional)}
    sources["curve"] = column.about(str(working.values.get("axis", "x")), "curve") or "curve"
    if method == "secant" and (axis := bending_axis(column)):
        sources["slenderness"] = f"slenderness_{axis}"
    shown = {name: working.shown(source) for name, source in sources.items() if source in working.values}
    shown["method"] = Shown("method", "Method", symbol_for("method"), method)
    return Figure("buckling-curve", shown) if shown.keys() >= set(kind.required) else None
