"""The steps of any stepped bar, which templates and `pcrit solve bar` share."""

from collections.abc import Mapping

from pcrit.chapters.axial import formulas
from pcrit.chapters.axial.mistakes import TEMPERATURE_LEFT_OUT
from pcrit.chapters.axial.variables import VARIABLES
from pcrit.chapters.common.segments import Segments, is_held_at_right, point, segment_count, stepped, total
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.stress_strain.theory import FORMULAS as BASIC
from pcrit.errors import PcritError
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import made
from pcrit.solver.formula import Mistake, Variable
from pcrit.solver.step import Step
from pcrit.templates.diagram_key import Diagram

FAMILIES = ("L", "A", "d", "D", "E", "alpha", "Delta_T", "P", "sigma_Y")


def bar_steps(known: Mapping[str, Variable], words: Mapping[str, str]) -> list[Step]:
    """R_left, R_right, N_1, sigma_1, sigma_max, delta_1, u_1 and delta of a stepped bar."""
    steps = StepList(VARIABLES, known)
    bar = Segments(steps, segment_count(known, FAMILIES), "P", "force", "0 kN")
    for n in bar.numbers:
        _area(steps, n)
    if is_held_at_right(steps, words):
        _two_reactions(bar)
    else:
        bar.one_reaction()
    for n in bar.numbers:
        bar.internal("N", n)
    for n in bar.numbers:
        steps.use(formulas.AXIAL_STRESS, n)
    if all(f"sigma_{n}" in steps for n in bar.numbers):
        sizes = [f"abs(sigma_{n})" for n in bar.numbers]
        bar.greatest(steps.variable("sigma_max"), sizes, "Compare the sizes of the stresses.")
    _movements(bar)
    return steps.steps


def bar_diagrams(variables: Mapping[str, Variable], words: Mapping[str, str]) -> dict[str, Diagram]:
    convention = "Take tension as positive."
    blank = Diagram("axial force", symbol_for("N"), convention, (), (), ())
    return {"N": stepped(variables, "N", blank)}


def _area(steps: StepList, n: int) -> None:
    has_own = f"d_{n}" in steps or f"D_{n}" in steps
    outside, inside = steps.own("D", n), steps.own("d", n)
    if f"A_{n}" not in steps and (diameter := outside or inside):
        suffix = n if has_own else ""
        if outside and inside:
            steps.use(BASIC["tube_area"], suffix)
        else:
            steps.use(BASIC["circle_area"], suffix, d=diameter)


def _thermal(bar: Segments, last: int) -> list[str]:
    for n in range(1, last + 1):
        bar.steps.use(formulas.THERMAL_ELONGATION, n)
    return [name for n in range(1, last + 1) if (name := f"delta_T_{n}") in bar.steps]


def _cold(result: str, loads: list[str], thermal: list[str]) -> list[Mistake]:
    return [made(TEMPERATURE_LEFT_OUT, f"{result} = {total(loads)}")] if loads and thermal else []


def _two_reactions(bar: Segments) -> None:
    steps, end = bar.steps, point(bar.count)
    for n in bar.numbers:
        steps.use(formulas.FLEXIBILITY, n)
        if f"f_{n}" not in steps:
            raise PcritError(f"a bar between two walls needs L_{n}, E_{n} and the section of segment {n}.")
    loads, thermal = bar.free_movement(), _thermal(bar, bar.count)
    causes = "Each load stretches only the segments between it and A. " * bool(loads)
    steps.write(
        steps.variable("delta_0", f"Free movement of {end}"),
        total([*loads, *thermal], "0 mm"),
        f"Imagine the wall at {end} taken away. {causes}".strip(),
        *bar.over_whole_length("delta_0", thermal),
        *_cold("delta_0", loads, thermal),
    )
    bar.two_reactions("delta_0", "to the right", f"The reaction at {end} must undo the free movement.")


def _movements(bar: Segments) -> None:
    steps = bar.steps
    for n in bar.numbers:
        steps.use(formulas.ELONGATION, n)
    if not all(f"delta_{n}" in steps for n in bar.numbers):
        return
    for last in bar.numbers:
        elastic, thermal = [f"delta_{n + 1}" for n in range(last)], _thermal(bar, last)
        name, letter = "delta" if last == bar.count else f"u_{last}", point(last)
        result = steps.variable(name, f"Movement of {letter}", symbol_for(f"delta_{letter}"))
        sentence = f"Add the changes of length from A to {letter}, with their signs."
        sentence = (
            sentence if len(elastic + thermal) > 1 else "A is fixed, so B moves as AB changes its length."
        )
        bar.summed(result, [*elastic, *thermal], sentence, *_cold(name, elastic, thermal))
