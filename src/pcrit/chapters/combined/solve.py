"""Any thin cylinder or sphere under pressure, worked step by step."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from pcrit.chapters.combined.figures import SOLVED_VESSEL
from pcrit.chapters.combined.theory import FORMULAS
from pcrit.chapters.combined.variables import VARIABLES
from pcrit.chapters.common.solving import (
    MATERIAL_INPUT,
    Inputs,
    number_in,
    read_inputs,
    solved,
    unused_constants,
)
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.stress_states.solve import write_safety_factor
from pcrit.chapters.stress_states.theory import FORMULAS as STATES
from pcrit.errors import PcritError
from pcrit.problems.solving import Solved
from pcrit.solver.expression import Values
from pcrit.units.unit import UnitSystem

USAGE = """\
METHOD    vessel
Vessel    shape=cylinder | sphere; p (gauge); d (inner); t
Material  sigma_Y for safety; E and nu for growth; or material=steel
--plot    the vessel and an element of its wall"""
_INPUTS = {name: VARIABLES[name] for name in ("shape", "p", "t", "sigma_Y", "E", "nu")} | {
    "d": replace(VARIABLES["d"], label="Inner diameter"),
    "material": MATERIAL_INPUT,
}
_NEEDED = {"shape": "shape=cylinder or shape=sphere", "p": "p=2MPa", "d": "d=1.2m, inside", "t": "t=10mm"}
_ELSEWHERE = {
    "P": "p",
    "pressure": "p",
    "D": "d",
    "r": "Give the inner diameter: d is twice r.",
    "sigma_y": "sigma_Y",
}
_ANSWERS = ("sigma_hoop", "sigma_axial", "tau_abs", "sigma_vm", "FS", "Delta_d")
_THIN = 20


def solve(method: str, texts: Mapping[str, object], find: str | None, units: UnitSystem | None) -> Solved:
    inputs = read_inputs(method, texts, _INPUTS, find, units, _ELSEWHERE)
    _require_a_vessel(inputs)
    inputs.add_properties(VARIABLES, "sigma_Y", "E", "nu")
    steps, shape = StepList(VARIABLES, inputs.variables), inputs.words["shape"]
    if shape == "sphere":
        steps.use(FORMULAS["sphere_stress"])
        other = replace(VARIABLES["sigma_axial"], label="Stress at right angles to it")
        steps.write(other, "sigma_hoop", "A sphere is stressed alike in every direction.")
    else:
        steps.use(FORMULAS["hoop_stress"])
        steps.use(FORMULAS["longitudinal_stress"])
    third = "At the outer surface the third principal stress is zero, so the largest circle runs from zero."
    steps.write(VARIABLES["tau_abs"], "abs(sigma_hoop)/2", third)
    steps.use(STATES["von_mises_stress"], sigma_1="sigma_hoop", sigma_2="sigma_axial")
    if "sigma_Y" in inputs and inputs.number("p"):
        write_safety_factor(steps)
    steps.use(FORMULAS["hoop_strain"])
    if "epsilon_hoop" in steps:
        steps.write(VARIABLES["Delta_d"], "epsilon_hoop*d", "The diameter grows as the circumference does.")
    return solved(
        method, f"Thin {shape} under pressure", inputs, steps.steps, _ANSWERS, SOLVED_VESSEL, _cautions
    )


def _require_a_vessel(inputs: Inputs) -> None:
    for name, example in _NEEDED.items():
        if name not in inputs:
            raise PcritError(f"a vessel needs {name}. Add it, as in {example}.")
    if 2 * inputs.number("t") >= inputs.number("d"):
        raise PcritError(
            f"the wall, {inputs.written('t')}, is at least the inner radius of {inputs.written('d')}. "
            "That is no thin vessel, and these formulas do not hold for it. Check the units."
        )


def _cautions(values: Values) -> Iterator[str]:
    pressure, diameter, wall = (number_in(values, name) or 0.0 for name in "pdt")
    yield from unused_constants(values)
    if diameter < _THIN * wall * (1 - 1e-9):
        yield "The radius is under ten times the wall, so the thin-wall formulas understate the stress."
    if pressure < 0:
        yield "Under outside pressure, a thin wall may buckle long before it reaches these stresses."
    if (number_in(values, "FS") or 1) < 1:
        yield "The von Mises stress passes the yield strength, so the wall yields."
