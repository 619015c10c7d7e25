"""What a user should know before trusting a result."""

from collections.abc import Iterator

from pcrit.chapters.columns.end_conditions import SUPPORTS
from pcrit.chapters.columns.solve.inputs import SUFFIXES, Column
from pcrit.chapters.columns.solve.methods import METHODS
from pcrit.chapters.columns.solve.section_steps import bending_axis, works_each_axis
from pcrit.errors import quoted
from pcrit.notation.prose import prose_text
from pcrit.notation.to_text import to_text
from pcrit.problems.write_up.working import Checks, Working
from pcrit.solver.expression import names_in


def warnings_for(method: str, column: Column, working: Working, checks: Checks) -> Iterator[str]:
    for check in working.checks:
        if not check.holds and check.comparison:
            yield f"{prose_text(check.sentence).removesuffix('.')}: {to_text(check.comparison)}."
    for factor, ends in column.overruled.items():
        usual = f"K = {SUPPORTS[ends].K} ({SUPPORTS[ends].K_design} for design)"
        yield f"{column.written(factor)} is used, although {quoted(ends)} has {usual}."
    values = working.values
    if method == "secant":
        if works_each_axis(column) and bending_axis(column) is None:
            taken = f"The load is taken to bend the column about {values['axis']}, the axis that governs."
            yield f"{taken} Give e_axis=x or e_axis=y to choose."
        if "P_allow_yield" in values:
            limit = working.quantity("P_allow_yield").text
            yield f"P_allow is P_cr / FS, and guards against buckling alone. First yield allows {limit}."
        if "e_ratio" not in values:
            yield "The stress needs A and the distance c to the extreme fibre. Give both, or a shape."
    if "P_cr" not in values:
        yield "Without the area only stresses can be found. Give A for the loads."
    for factor in ("FS", "gamma_M"):
        if isinstance(value := column.values.get(factor), float) and value < 1:
            yield f"{column.written(factor)} is below 1, so it allows more than the column can carry."
    for name in _unused(column, working, checks):
        yield f"{column.written(name)} is not used by {method} with these inputs."
    if caveat := METHODS[method].caveat:
        yield caveat


def _unused(column: Column, working: Working, checks: Checks) -> list[str]:
    used = {"shape", *names_in(*(check.condition for _, check in checks))}
    used.update(name for step in working.solution.steps for name in step.inputs)
    used.update(f"ends{suffix}" for suffix in SUFFIXES if f"K{suffix}" in used)
    if used & column.brought & {"E", "sigma_y"}:
        used.add("material")
    if column.shape == "tube":
        used.add("t")
    if "sigma_pl" in used:
        used.add("sigma_y")
    if "e" in used:
        used.add("e_axis")
    return [name for name in column.given if name not in used and name not in column.brought]
