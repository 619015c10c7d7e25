"""The steps of any stepped shaft, which templates and `pcrit solve shaft` share."""

from collections.abc import Mapping
from dataclasses import replace

from pcrit.chapters.common.segments import Segments, is_held_at_right, point, segment_count, stepped, total
from pcrit.chapters.common.step_list import StepList
from pcrit.chapters.common.unit_mistakes import moment_units
from pcrit.chapters.torsion import formulas
from pcrit.chapters.torsion.mistakes import DEGREES_FOR_RADIANS, WRONG_RADIUS
from pcrit.chapters.torsion.variables import VARIABLES
from pcrit.errors import PcritError
from pcrit.notation.symbols import symbol_for
from pcrit.solver.definitions import made
from pcrit.solver.formula import Variable
from pcrit.solver.step import Step
from pcrit.templates.diagram_key import Diagram
from pcrit.units.unit import UNIT_SYSTEMS, parse_unit

FAMILIES = ("L", "d", "D", "G", "T", "power")


def shaft_steps(known: Mapping[str, Variable], words: Mapping[str, str]) -> list[Step]:
    """R_left, R_right, T_int_1, tau_1, tau_max, phi_1, turn_1 and phi of a stepped shaft."""
    steps = StepList(VARIABLES, known)
    shaft = Segments(steps, segment_count(known, FAMILIES), "T", "torque", "0 [N*m]")
    steps.use(formulas.ANGULAR_SPEED)
    steps.use(formulas.FROM_FREQUENCY)
    for n in (n for n in shaft.numbers if f"power_{n}" in steps):
        steps.use(formulas.TORQUE_FROM_POWER, n)
    for n in shaft.numbers:
        _polar_moment(steps, n)
    if is_held_at_right(steps, words):
        _two_reactions(shaft)
    else:
        shaft.one_reaction()
    for n in shaft.numbers:
        shaft.internal("T_int", n, symbol_for(f"T_{point(n - 1)}{point(n)}"))
    if all(steps.own("J", n) for n in shaft.numbers):
        _stresses(shaft)
        _twists(shaft)
    return steps.steps


def shaft_diagrams(variables: Mapping[str, Variable], words: Mapping[str, str]) -> dict[str, Diagram]:
    convention = (
        "Take a torque as positive if it acts counter-clockwise on the cut face, as you look at that face."
    )
    blank = Diagram("torque", symbol_for("T"), convention, (), (), (), "distributed torque")
    return {"T": stepped(variables, "T_int", blank)}


def _polar_moment(steps: StepList, n: int) -> None:
    outside, inside = steps.own("D", n), steps.own("d", n)
    suffix = n if f"d_{n}" in steps or f"D_{n}" in steps else ""
    if outside and inside:
        steps.use(formulas.TUBE_POLAR, suffix)
    elif diameter := outside or inside:
        steps.use(formulas.SOLID_POLAR, suffix, d=diameter)


def _in_radians(variable: Variable) -> Variable:
    return replace(variable, units=dict.fromkeys(UNIT_SYSTEMS, parse_unit("rad")))


def _two_reactions(shaft: Segments) -> None:
    steps, end = shaft.steps, point(shaft.count)
    for n in shaft.numbers:
        steps.use(formulas.FLEXIBILITY, n)
        if f"f_{n}" not in steps:
            raise PcritError(f"a shaft between two walls needs L_{n}, G_{n} and the diameter of segment {n}.")
    steps.write(
        _in_radians(steps.variable("phi_0", f"Free rotation of {end}")),
        total(shaft.free_movement(), "0 rad"),
        f"Imagine the wall at {end} taken away. Each torque twists only the segments between it and A.",
        *shaft.over_whole_length("phi_0"),
    )
    sense = "when counter-clockwise, seen from the right"
    shaft.two_reactions("phi_0", sense, f"The reaction at {end} must undo the free rotation.")


def _stresses(shaft: Segments) -> None:
    steps = shaft.steps
    for n in shaft.numbers:
        size, torque, polar = steps.own("D", n) or steps.own("d", n), f"T_int_{n}", steps.own("J", n)
        steps.write(
            steps.variable(f"tau_{n}", f"Greatest shear stress in {point(n - 1)}{point(n)}"),
            f"abs({torque})*({size}/2)/{polar}",
            "It is at the surface.",
            made(WRONG_RADIUS, f"tau_{n} = abs({torque})*{size}/{polar}"),
            *moment_units(torque),
        )
    shaft.greatest(steps.variable("tau_max"), [f"tau_{n}" for n in shaft.numbers], "Compare the segments.")


def _twists(shaft: Segments) -> None:
    steps = shaft.steps
    if not all(steps.own("L", n) and steps.own("G", n) for n in shaft.numbers):
        return
    for n in shaft.numbers:
        length, modulus = steps.own("L", n), steps.own("G", n)
        steps.write(
            _in_radians(steps.variable(f"phi_{n}", f"Twist of {point(n - 1)}{point(n)}")),
            f"T_int_{n}*{length}/({modulus}*{steps.own('J', n)})",
            "It has the sign of the internal torque.",
            *formulas.twist_slips(length or "", modulus or ""),
        )
    for last in shaft.numbers:
        name, letter = "phi" if last == shaft.count else f"turn_{last}", point(last)
        result = replace(
            steps.variable("phi", f"Rotation of {letter}", symbol_for(f"phi_{letter}")), name=name
        )
        shaft.summed(
            result,
            [f"phi_{n + 1}" for n in range(last)],
            f"Add the twists from A to {letter}, with their signs."
            if last > 1
            else "A is fixed, so B turns by the twist of AB.",
            made(DEGREES_FOR_RADIANS, f"{name} = {name}*pi/180"),
        )
