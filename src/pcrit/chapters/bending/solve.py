"""Any section under a bending moment and a shear force, worked step by step."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import isclose

from pcrit.chapters.bending.figures import SOLVED_SECTION
from pcrit.chapters.bending.section import section_steps
from pcrit.chapters.bending.stresses import by_size
from pcrit.chapters.bending.variables import VARIABLES
from pcrit.chapters.common.shapes import SHAPE_SIZES, SIZES, shape_named
from pcrit.chapters.common.solving import MATERIAL_INPUT, Inputs, number_in, read_inputs, solved
from pcrit.chapters.common.step_list import StepList
from pcrit.errors import PcritError
from pcrit.problems.solving import Solved
from pcrit.solver.expression import Values
from pcrit.templates.variables import number
from pcrit.units.unit import UnitSystem

USAGE = """\
METHOD    section
Section   shape=circle d | tube, with two of D d t | square a | rectangle b h
          | box b h t | i or tee, with b h t_f t_w. A tee's flange is on top
Loads     M, about the level axis, sagging positive; V
Material  sigma_Y for safety; E for curvature; or material=steel
--plot    the section beside its bending and shear stresses"""
_INPUTS = {name: VARIABLES[name] for name in ("shape", *SIZES, "M", "V", "sigma_Y", "E")} | {
    "a": number("a", "Side", "mm", "in"),
    "material": MATERIAL_INPUT,
}
_BY_SHAPE = "It follows from the shape: give shape and its sizes."
_ELSEWHERE = {
    **dict.fromkeys(("A", "I", "I_x", "S", "Z", "c", "Q"), _BY_SHAPE),
    **dict.fromkeys(("sigma_y", "fy", "f_y"), "sigma_Y"),
    **dict.fromkeys(("M_max", "M_x", "moment"), "M"),
    **dict.fromkeys(("V_max", "shear"), "V"),
    **dict.fromkeys(("L", "P", "w"), "Find M and V with `pcrit solve beam` first, and give those."),
    "r": "Give the diameter: d is twice r.",
    "b_f": "b",
}
_TITLES = {
    "circle": "Solid round section",
    "tube": "Round tube",
    "square": "Square section",
    "rectangle": "Rectangular section",
    "box": "Box section",
    "i": "I-section",
    "tee": "Tee section",
}
# So many times the first size must be less than the second; what is wrong if it is not.
_FITS = {
    "tube": ((1, "d", "D", "the tube has no wall"), (2, "t", "D", "the tube has no bore")),
    "box": ((2, "t", "b", "the box has no hole"), (2, "t", "h", "the box has no hole")),
    "i": ((2, "t_f", "h", "the flanges leave no web"),),
    "tee": ((1, "t_f", "h", "the flange leaves no web"),),
}
_ANSWERS = ("A", "y_bar", "I_x", "S", "sigma_top", "sigma_bot", "sigma_max", "tau_max", "rho", "M_Y", "FS")


def solve(method: str, texts: Mapping[str, object], find: str | None, units: UnitSystem | None) -> Solved:
    if "shape" in texts:
        texts = {**texts, "shape": shape_named(str(texts["shape"]))}
    inputs = read_inputs(method, texts, _INPUTS, find, units, _ELSEWHERE)
    if "shape" not in inputs:
        raise PcritError(f"a section needs a shape. Give shape as one of: {', '.join(SHAPE_SIZES)}.")
    shape = inputs.words["shape"]
    _require_sizes(inputs, shape)
    _require_fit(inputs, shape)
    inputs.add_properties(VARIABLES, "sigma_Y", "E")
    if shape == "tube" and "d" in inputs:
        inputs.variables["d"] = replace(inputs.variables["d"], label="Inside diameter")
    section = section_steps(inputs.variables, inputs.words)
    steps = StepList(VARIABLES, inputs.variables | {step.name: step.variable for step in section})
    _write_results(steps, is_bent="M" in inputs and inputs.number("M") != 0)
    hidden = [] if shape == "tee" else ["y_bar"]
    answers, every_step = [name for name in _ANSWERS if name not in hidden], [*section, *steps.steps]
    return solved(method, _TITLES[shape], inputs, every_step, answers, SOLVED_SECTION, _cautions, hidden)


def _write_results(steps: StepList, *, is_bent: bool) -> None:
    steps.write(steps.variable("y_bar"), "c", "By symmetry, the centroid lies half-way up.")
    if "E" in steps and is_bent:
        sentence = "The curvature is the moment over the flexural rigidity, and the radius is its inverse."
        steps.write_cases(VARIABLES["rho"], by_size(steps, "M", "E*I_x/{}", sentence))
    if "sigma_Y" in steps:
        first_yield = replace(steps.variable("M_Y", "Moment at first yield"), sign="positive")
        steps.write(first_yield, "sigma_Y*S", "At this moment the farthest fibre starts to yield.")
        if is_bent:
            steps.write(VARIABLES["FS"], "sigma_Y/sigma_max", "This is against first yield in bending.")


def _require_sizes(inputs: Inputs, shape: str) -> None:
    sizes, wording = SHAPE_SIZES[shape], ", ".join(SHAPE_SIZES[shape])
    if shape == "tube":
        sizes, wording = (*sizes, "t"), "two of D (outside), d (inside) and t (wall)"
    if stray := [size for size in SIZES if size in inputs and size not in sizes]:
        raise PcritError(f"shape = {shape} takes {wording}, and no {stray[0]}. Leave it out.")
    absent = [size for size in sizes if size not in inputs]
    if len(sizes) - len(absent) < len(SHAPE_SIZES[shape]):
        joined = (" or " if shape == "tube" else ", ").join(absent)
        raise PcritError(f"shape = {shape} takes {wording}. Give {joined}.")
    if shape == "tube" and not absent:
        outside, inside, wall = map(inputs.number, sizes)
        if not isclose(outside, inside + 2 * wall):
            raise PcritError(f"{', '.join(map(inputs.written, sizes))} do not agree. Leave one out.")


def _require_fit(inputs: Inputs, shape: str) -> None:
    for times, small, large, trouble in _FITS.get(shape, ()):
        if (
            small in inputs
            and large in inputs
            and times * inputs.number(small) >= inputs.number(large) * (1 - 1e-12)
        ):
            share = "half of " * (times - 1)
            raise PcritError(
                f"{trouble}: {inputs.written(small)} must be less than {share}{inputs.written(large)}."
            )
    if "t_w" in inputs and inputs.number("t_w") > inputs.number("b") * (1 + 1e-12):
        raise PcritError(
            f"the web, {inputs.written('t_w')}, is wider than the flange, {inputs.written('b')}. Check both."
        )


def _cautions(values: Values) -> Iterator[str]:
    strength = number_in(values, "sigma_Y")
    bending, shear = (number_in(values, name) or 0.0 for name in ("sigma_max", "tau_max"))
    if strength and bending > strength:
        yield "The bending stress passes the yield strength, so the section yields and Mc/I does not hold."
    if strength and shear > strength / 2:
        yield "The shear stress passes half the yield strength, so the section yields by Tresca's criterion."
