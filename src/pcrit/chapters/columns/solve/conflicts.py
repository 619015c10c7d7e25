"""Whether the inputs describe one column, wholly and without contradiction."""

import math
from typing import NoReturn

from pcrit.chapters.columns.end_conditions import SUPPORTS
from pcrit.chapters.columns.formulas.solid_sections import SHAPE_STEPS
from pcrit.chapters.columns.solve.chain import AXES
from pcrit.chapters.columns.solve.inputs import INPUTS, SUFFIXES, Column, each_axis
from pcrit.chapters.columns.solve.section_steps import works_each_axis
from pcrit.chapters.common.shapes import SHAPE_SIZES, SIZES
from pcrit.errors import PcritError
from pcrit.units.quantity import Quantity

# Section tables round each property to three figures on its own.
_TABLE_ROUNDING = 0.02
_SHAPES = "; ".join(f"{shape} with {' '.join(sizes)}" for shape, sizes in SHAPE_SIZES.items())


def require_agreement(column: Column) -> None:
    if column.shape:
        _check_shape(column, column.shape)
    else:
        _check_properties(column)
    _check_rigidity(column)
    if "slenderness" in column:
        _exclude(column, "slenderness", each_axis("ends", "K", "L", "L_e", "r"), "it already holds")
    else:
        _check_lengths(column)
    for strength in ("sigma_y", "sigma_c", "sigma_pl"):
        if _number(column, strength) >= _number(column, "E"):
            both = f"{column.written(strength)} is not below {column.written('E')}"
            raise PcritError(f"{both}, which holds for no material. Check their units.")
    if _number(column, "sigma_pl") > _number(column, "sigma_y"):
        _conflict(column, "sigma_pl", "sigma_y", "the proportional limit cannot lie above the yield strength")


def _number(column: Column, name: str) -> float:
    """NaN where there is no value, so that every comparison with it is false."""
    value = column.given.get(name)
    return value.value if isinstance(value, Quantity) else math.nan


def _conflict(column: Column, first: str, second: str, reason: str) -> NoReturn:
    raise PcritError(f"{column.written(first)} conflicts with {column.written(second)}: {reason}.")


def _exclude(column: Column, name: str, others: tuple[str, ...], verb: str) -> None:
    for other in others:
        if name in column and other in column:
            _conflict(column, name, other, f"{verb} {other}. Leave one out")


def _check_shape(column: Column, shape: str) -> None:
    _exclude(column, "shape", ("A", *each_axis("I", "r")), "its sizes already fix")
    sizes, count, wording = SHAPE_SIZES[shape], len(SHAPE_SIZES[shape]), ", ".join(SHAPE_SIZES[shape])
    if shape == "tube":
        sizes, wording = (*sizes, "t"), "two of D (outside), d (inside) and t (wall)"
    present = [size for size in SIZES if size in column]
    for size in present:
        if size not in sizes:
            _conflict(column, size, "shape", f"that shape takes {wording}")
    if len(present) < count:
        absent = (" or " if shape == "tube" else ", ").join(size for size in sizes if size not in present)
        raise PcritError(f"shape = {shape} takes {wording}. Give {absent}.")
    if len(present) > count and not math.isclose(
        _number(column, "D"), _number(column, "d") + 2 * _number(column, "t")
    ):
        raise PcritError(f"{', '.join(map(column.written, present))}: a tube takes {wording}. Leave one out.")


def _check_properties(column: Column) -> None:
    for size in SIZES:
        if size in column:
            raise PcritError(f"{column.written(size)} needs a shape. Give shape as one of: {_SHAPES}.")
    for family in ("I", "r"):
        _exclude(column, family, ("I_x", "I_y", "r_x", "r_y"), "it holds for both axes, so it already fixes")
    described = [axis for axis in AXES if any(column.about(axis, each) for each in ("I", "r", "EI"))]
    if len(described) == 1:
        raise PcritError(
            f"the section is described about {described[0]} only. Give I_x and I_y, or r_x and r_y, "
            "or EI_x and EI_y; for one axis, write I or r."
        )
    if not described and "slenderness" not in column:
        raise PcritError(f"the section is missing. Give A with I or r, or EI, or shape as one of: {_SHAPES}.")
    for suffix in SUFFIXES:
        inertia, radius = f"I{suffix}", f"r{suffix}"
        if column.unknown == inertia:
            _exclude(column, radius, (inertia,), "with the area it already fixes")
        implied = math.sqrt(_number(column, inertia) / _number(column, "A"))
        if abs(_number(column, radius) / implied - 1) > _TABLE_ROUNDING:
            found = Quantity.rounded(implied, INPUTS[radius].unit(column.system)).text
            _conflict(column, radius, inertia, f"with {column.written('A')}, √(I/A) is {found}")


def _check_rigidity(column: Column) -> None:
    """EI with one of its factors gives the other. With both, the three must agree."""
    _exclude(column, "EI", ("EI_x", "EI_y"), "it holds for both axes, so it already fixes")
    for name in ("EI_x", "EI_y"):
        _exclude(column, name, ("shape", *each_axis("I", "r")), "it already holds")
    _exclude(column, "EI", ("I_x", "I_y", "r_x", "r_y"), "it holds for both axes, unlike")
    if "EI" not in column:
        return
    if column.unknown in (*SIZES, "I"):
        _conflict(column, "EI", column.unknown, "it already holds the section. Give E in its place")
    if column.shape:
        _exclude(column, "EI", ("E",), "with the shape it already fixes")
    if "weak_axis" in SHAPE_STEPS.get(column.shape or "", ()) and works_each_axis(column):
        _conflict(column, "EI", "shape", "its two axes differ in rigidity, and both matter here. Give E")
    if column.unknown == "EI" and "E" in column:
        _exclude(column, "EI", ("I", "r"), "with E it already fixes")
    inertia = _number(column, "I") if "I" in column else _number(column, "A") * _number(column, "r") ** 2
    product = _number(column, "E") * inertia
    if abs(_number(column, "EI") / product - 1) > _TABLE_ROUNDING:
        found = Quantity.rounded(product, INPUTS["EI"].unit(column.system)).text
        _conflict(column, "EI", "E", f"E times I is {found}. Leave one out")


def _check_lengths(column: Column) -> None:
    for suffix in SUFFIXES:
        _exclude(column, f"L_e{suffix}", (f"L{suffix}", f"ends{suffix}", f"K{suffix}"), "it already holds")
    if any(f"{family}_{axis}" in column for family in ("L", "K") for axis in AXES):
        _exclude(column, "L_e", each_axis("L", "K"), "it holds for both axes, so it already holds")
    open_axes = [axis for axis in AXES if not column.about(axis, "L_e")]
    for family, what, fix in (
        ("L", "length", "Give L{0}, such as L{0}=2m."),
        ("K", "end condition", f"Give K{{0}}, or ends{{0}} as one of: {', '.join(SUPPORTS)}."),
    ):
        lacking = [axis for axis in open_axes if not column.about(axis, family)]
        if len(lacking) == 1:
            raise PcritError(f"the {what} about {lacking[0]} is missing. {fix.format('_' + lacking[0])}")
        if lacking:
            raise PcritError(f"the {what} is missing. {fix.format('')}")
