"""Any stepped shaft, worked step by step."""

from collections.abc import Iterator, Mapping
from functools import partial

from pcrit.chapters.common.segment_inputs import (
    at_right_end,
    read_segments,
    require_for_each,
    require_round_section,
)
from pcrit.chapters.common.solving import Inputs, number_in, solved
from pcrit.chapters.torsion.figures import SOLVED_SHAFT
from pcrit.chapters.torsion.shaft import FAMILIES, shaft_steps
from pcrit.chapters.torsion.variables import VARIABLES
from pcrit.errors import PcritError
from pcrit.problems.solving import Solved
from pcrit.solver.expression import Values
from pcrit.units.quantity import Quantity
from pcrit.units.unit import UnitSystem

USAGE = """\
METHOD    shaft
Segments  from the fixed left end: L_1; d_1 (solid) or D_1 d_1;
          G_1 or material_1. With no number, for all
Loads     T_1 at the segment's right end, counter-clockwise from the right;
          or power (or power_1) and speed, in rpm, Hz or rad/s
Supports  ends=fixed-free | fixed-fixed
--plot    the shaft, its free body and its torque diagram"""
_LARGE_STRAIN = 0.01


def solve(method: str, texts: Mapping[str, object], find: str | None, units: UnitSystem | None) -> Solved:
    inputs, count = read_segments(method, texts, VARIABLES, FAMILIES, ["speed"], find, units)
    for name in ("T", "power"):
        at_right_end(inputs, VARIABLES, name, count)
    inputs.add_properties(VARIABLES, "G", "sigma_Y")
    is_held = inputs.words.get("ends") == "fixed-fixed"
    for n in range(1, count + 1):
        require_round_section(inputs, n, "")
    require_for_each(inputs, count, "L", "length", needed=is_held)
    require_for_each(inputs, count, "G", "shear modulus", needed=is_held)
    _require_torques(inputs, is_held)
    if isinstance(speed := inputs.given.get("speed"), Quantity) and speed.unit.symbol.endswith(("Hz", "1/s")):
        inputs.add(VARIABLES["frequency"], inputs.remove("speed"))
    numbers = range(1, count + 1)
    answers = ["R_left", "R_right", *(f"{name}_{n}" for name in ("T_int", "tau") for n in numbers)]
    answers += [*["tau_max"] * (count > 1), *(f"turn_{n}" for n in numbers), "phi"]
    steps = shaft_steps(inputs.variables, inputs.words)
    hidden = ["tau_max"] * (count == 1)
    return solved(
        method, "Shaft in torsion", inputs, steps, answers, SOLVED_SHAFT, partial(_cautions, count), hidden
    )


def _require_torques(inputs: Inputs, is_held: bool) -> None:
    powers = [name for name in inputs.given if name.startswith("power")]
    if not powers and not any(name.startswith("T_") for name in inputs.given):
        raise PcritError("nothing twists the shaft. Give a torque such as T_1=500N*m, or power and speed.")
    if powers and "speed" not in inputs:
        raise PcritError("a power gives a torque only at a known speed. Add one, such as speed=1500rpm.")
    if powers and is_held:
        raise PcritError(
            "a shaft that is fixed at both ends cannot turn, so it carries no power. Give torques."
        )
    for power in powers:
        if (torque := power.replace("power", "T")) in inputs:
            raise PcritError(f"{torque} and the power both give the torque at one point. Leave one out.")


def _cautions(count: int, values: Values) -> Iterator[str]:
    for n in range(1, count + 1):
        stress = number_in(values, f"tau_{n}") or 0.0
        strength, modulus = number_in(values, f"sigma_Y_{n}", "sigma_Y"), number_in(values, f"G_{n}", "G")
        if strength and stress > strength / 2:
            yield f"The shear stress in segment {n} passes half its yield strength, so by Tresca it yields."
        elif modulus and stress > _LARGE_STRAIN * modulus:
            yield f"Segment {n} is sheared by over 1%, which is rarely elastic. Check the units."
