"""The steps that every method starts with: section properties, effective length and slenderness."""

import math

from pcrit.chapters.columns.formulas.solid_sections import SHAPE_STEPS
from pcrit.chapters.columns.solve.chain import AXES, Chain
from pcrit.chapters.columns.solve.inputs import Column


def works_each_axis(column: Column) -> bool:
    """Whether taking the weak axis is not enough."""
    differs = any(
        f"{family}_{axis}" in column for family in ("L", "L_e", "K", "curve", "EI") for axis in AXES
    )
    return "slenderness" not in column and (differs or ("e" in column and _has_two_axes(column)))


def _has_two_axes(column: Column) -> bool:
    return "weak_axis" in SHAPE_STEPS.get(column.shape or "", ()) or "I_x" in column or "r_x" in column


def add_section(chain: Chain, column: Column) -> None:
    if column.shape == "tube":
        chain.offer("tube_bore", label="Inside diameter")
        chain.offer("tube_outside")
    chain.offer_all(*(step for step in SHAPE_STEPS.get(column.shape or "", ()) if step != "weak_axis"))
    for axis in chain.axes_of("I", "r"):
        chain.offer("inertia_from_gyration", axis, shown=False)
    for axis in chain.axes_of("EI"):
        chain.offer("inertia_from_rigidity", axis)
    if not works_each_axis(column):
        chain.offer("least_gyration")
        chain.offer("weak_axis", shown=False)
        chain.offer("axis_by_inertia", shown=False)
    chain.offer("modulus_from_rigidity")


def add_gyration(chain: Chain, column: Column) -> None:
    for axis in chain.axes_of("I", "r") if works_each_axis(column) else ("",):
        chain.offer("radius_of_gyration", axis)


def add_slenderness(chain: Chain, column: Column) -> None:
    both = works_each_axis(column)
    add_gyration(chain, column)
    for axis in chain.axes_of("L", "L_e", "K"):
        chain.offer("effective_length", axis)
    for axis in AXES if both else ("",):
        chain.offer("slenderness", axis)
    chain.offer("governing_slenderness")


def bending_axis(column: Column) -> str | None:
    """The axis that an eccentric load bends the column about, where it is given or follows from c."""
    if not works_each_axis(column):
        return None
    if "e_axis" in column:
        return str(column.given["e_axis"])
    sizes = {name: value for name, value in column.values.items() if isinstance(value, float)}
    fits = [
        axis
        for axis, across in (("x", "h"), ("y", "b"))
        if math.isclose(2 * sizes.get("c", math.nan), sizes.get(across, math.nan))
    ]
    return fits[0] if len(fits) == 1 else None


def add_fibre(chain: Chain, column: Column, axis: str) -> None:
    """The distance from the bending axis to the extreme fibre, unless it is given."""
    if "c" in chain or column.shape is None:
        return
    if column.shape in ("circle", "tube"):
        chain.offer("circle_fibre", using={"d": "D" if column.shape == "tube" else "d"}, shown=False)
    elif column.shape == "square":
        chain.offer("rectangle_fibre", using={"h": "a"}, shown=False)
    elif column.shape == "tee" and axis == "x":
        chain.offer("tee_fibre", axis, shown=False)
    else:
        chain.offer("rectangle_fibre", axis, using={"h": "h" if axis == "x" else "b"}, shown=False)
