"""Any stepped bar, worked step by step."""

from collections.abc import Iterator, Mapping
from functools import partial
from math import pi

from pcrit.chapters.axial.bar import FAMILIES, bar_steps
from pcrit.chapters.axial.figures import SOLVED_BAR
from pcrit.chapters.axial.variables import VARIABLES
from pcrit.chapters.common.segment_inputs import (
    at_right_end,
    own,
    read_segments,
    require_for_each,
    require_round_section,
)
from pcrit.chapters.common.solving import Inputs, number_in, solved
from pcrit.errors import PcritError
from pcrit.problems.solving import Solved
from pcrit.solver.expression import Values
from pcrit.units.unit import UnitSystem

USAGE = """\
METHOD    bar
Segments  from the fixed left end: L_1; A_1, d_1, or D_1 d_1;
          E_1 and alpha_1, or material_1. With no number, for all
Loads     P_1 at the segment's right end, positive to the right; Delta_T
Supports  ends=fixed-free | fixed-fixed; gap at the right wall
--plot    the bar, its free body and its axial-force diagram"""
_LARGE_STRAIN = 0.01


def solve(method: str, texts: Mapping[str, object], find: str | None, units: UnitSystem | None) -> Solved:
    inputs, count = read_segments(method, texts, VARIABLES, FAMILIES, ["gap"], find, units)
    at_right_end(inputs, VARIABLES, "P", count)
    is_heated = any(name.startswith("Delta_T") for name in inputs.given)
    inputs.add_properties(VARIABLES, "E", "sigma_Y", *["alpha"] * is_heated)
    if "gap" in inputs and not inputs.number("gap") and inputs.words.get("ends") == "fixed-fixed":
        inputs.remove("gap")
    _require_a_bar(inputs, count, is_heated)
    numbers = range(1, count + 1)
    answers = ["R_left", "R_right", *(f"{name}_{n}" for name in ("N", "sigma") for n in numbers)]
    answers += [*(f"u_{n}" for n in numbers), "delta"]
    steps, hidden = bar_steps(inputs.variables, inputs.words), ["sigma_max"]
    cautions = partial(_cautions, count)
    return solved(method, "Bar under axial load", inputs, steps, answers, SOLVED_BAR, cautions, hidden)


def _require_a_bar(inputs: Inputs, count: int, is_heated: bool) -> None:
    needs_stiffness = is_heated or "gap" in inputs or inputs.words.get("ends") == "fixed-fixed"
    for n in range(1, count + 1):
        require_round_section(inputs, n, "A")
        if own(inputs, "Delta_T", n) and not own(inputs, "alpha", n):
            raise PcritError(
                f"segment {n} changes temperature, but has no alpha_{n}. Give it, or a material."
            )
    require_for_each(inputs, count, "L", "length", needed=needs_stiffness)
    require_for_each(inputs, count, "E", "Young's modulus", needed=needs_stiffness)
    if not is_heated and not any(name.startswith("P_") for name in inputs.given):
        raise PcritError("nothing acts on the bar. Give a load such as P_1=10kN, or Delta_T.")


def _cautions(count: int, values: Values) -> Iterator[str]:
    for n in range(1, count + 1):
        stress = number_in(values, f"sigma_{n}") or 0.0
        strength, modulus = number_in(values, f"sigma_Y_{n}", "sigma_Y"), number_in(values, f"E_{n}", "E")
        change, length = number_in(values, f"delta_{n}"), number_in(values, f"L_{n}", "L")
        if change and length and change + (number_in(values, f"delta_T_{n}") or 0.0) <= -length:
            raise PcritError(
                f"segment {n} would shorten by more than its whole length. Check E and the loads."
            )
        area = number_in(values, f"A_{n}", "A")
        is_solid = not number_in(values, f"D_{n}", "D") and number_in(values, f"d_{n}", "d")
        if is_solid and area and modulus and length and -stress > pi * modulus * area / (4 * length**2):
            yield f"Segment {n} is slender enough to buckle unless it is braced. See `pcrit solve euler`."
        if strength and abs(stress) > strength:
            yield f"The stress in segment {n} passes its yield strength, so elastic results do not hold."
        elif modulus and abs(stress) > _LARGE_STRAIN * modulus:
            yield f"Segment {n} is strained by over 1%, which is rarely elastic. Check the units."
