"""Each method: the inputs that it needs, and the formulas that it uses."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from pcrit.chapters.columns.solve.chain import AXES, Chain
from pcrit.chapters.columns.solve.inputs import INPUTS, Column
from pcrit.chapters.columns.solve.section_steps import add_fibre, bending_axis, works_each_axis
from pcrit.errors import PcritError

_NOMINAL = "Nominal strength"
_CODE_CAVEAT = (
    "This is flexural buckling of a section without slender plates. Local buckling of a slender flange, web "
    "or wall, or twisting, can make the real strength lower. pcrit teaches; it is no design tool."
)


@dataclass(frozen=True)
class Method:
    title: str
    needs: tuple[str, ...]
    """Inputs besides the section and length. 'a|b' is met by either."""
    add_steps: Callable[[Chain, Column], None]
    limits: tuple[str, ...] = ("P_cr",)
    """The loads that the column must stay within."""
    caveat: str | None = None


def _euler(chain: Chain, column: Column) -> None:
    if works_each_axis(column):
        for axis in AXES:
            chain.offer_all("euler_load_from_rigidity", "euler_load", axis=axis)
        chain.offer_all("axis_by_load", "governing_load")
    elif "slenderness" not in column:
        chain.offer_all("euler_load_from_rigidity", "euler_load")
    chain.offer_all("critical_stress", "euler_stress", "load_from_stress")


def _from_rigidity(chain: Chain, *formula_ids: str) -> None:
    """With no E there is no slenderness, but Euler's load and the area serve as well."""
    if "E" not in chain:
        chain.offer_all("elastic_load_from_rigidity", "elastic_stress_from_load", *formula_ids)


def _johnson(chain: Chain, column: Column) -> None:
    _from_rigidity(chain, "regime_by_stress", "failure_stress_from_elastic")
    chain.offer_all("johnson_transition", "regime", "failure_stress", "load_from_stress")


def _rankine(chain: Chain, column: Column) -> None:
    if not chain.first("E", "a_R"):
        chain.offer_all("elastic_load_from_rigidity", "crushing_load")
        chain.offer("rankine_from_loads", gives="P_cr")
    chain.offer_all("rankine_constant", "rankine_load", "critical_stress")


def _secant(chain: Chain, column: Column) -> None:
    _euler(chain, column)
    axis = bending_axis(column)
    if axis is None and works_each_axis(column):
        for each in AXES:
            add_fibre(chain, column, each)
            chain.offer("eccentricity_ratio", each, shown=False)
        chain.offer("governing_eccentricity")
    else:
        add_fibre(chain, column, axis or "")
        chain.offer("eccentricity_ratio", axis or "", gives="e_ratio")
    in_plane = {"P_cr": f"P_cr_{axis}"} if axis else {}
    chain.offer("secant_angle", using=in_plane)
    chain.offer_all("secant_deflection", "secant_moment", "secant_stress")
    chain.offer("first_yield_load", using=in_plane)
    chain.offer("mean_stress", using={"P": "P" if "P" in chain else "P_yield"}, shown=False)
    if "P_yield" in chain:
        # Euler's load is then only a term of the formula, and may well lie above yield.
        chain.leave_unchecked("P_cr")


def _perry(chain: Chain, column: Column) -> None:
    chain.offer_all("elastic_stress", "robertson_imperfection", "perry_middle")
    for formula_id in ("relative_slenderness", "perry_factor", "reduction_factor"):
        chain.offer(formula_id, shown=False)
    chain.offer_all("reduced_stress", "load_from_stress", "buckling_resistance")


def _buckling_curves(partial_factor: str, curves: tuple[str, ...], chain: Chain, column: Column) -> None:
    for axis in AXES:
        name = column.about(axis, "curve")
        if name is None:
            raise PcritError(f"the buckling curve about {axis} is missing. Give curve_{axis}.")
        if column.given[name] not in curves:
            raise PcritError(f"{column.written(name)}: this code has only the curves {', '.join(curves)}.")
    _from_rigidity(chain)
    for axis in chain.axes_of("curve"):
        chain.offer_all("elastic_stress", "relative_slenderness", "imperfection_factor", axis=axis)
        chain.offer_all("code_imperfection", "perry_factor", "reduction_factor", axis=axis)
    chain.offer_all("axis_by_reduction", "governing_reduction", "reduced_stress")
    chain.offer("load_from_stress", label=_NOMINAL)
    chain.offer_all(partial_factor, "design_stress", "design_load")


def _aisc(chain: Chain, column: Column) -> None:
    _from_rigidity(chain)
    chain.offer_all("elastic_stress", "aisc_stress")
    chain.offer("load_from_stress", label=_NOMINAL)
    chain.offer("reduction_from_stress", shown=False)
    if "P_cr" in chain:
        chain.offer_all("aisc_resistance_factor", "aisc_design_strength")
        if "FS" not in chain:
            chain.offer_all("aisc_safety_factor", "aisc_allowable_strength")


def _code(title: str, partial_factor: str, *curves: str) -> Method:
    steps = partial(_buckling_curves, partial_factor, curves)
    return Method(title, ("E", "sigma_y", "curve|curve_x|curve_y"), steps, ("P_design",), _CODE_CAVEAT)


METHODS: Mapping[str, Method] = {
    "euler": Method("Euler's formula", ("E",), _euler),
    "johnson": Method(
        "Johnson's parabola, or Euler's formula past the transition", ("E", "sigma_y"), _johnson
    ),
    "rankine": Method("The Rankine-Gordon formula", ("sigma_c", "a_R|E"), _rankine),
    "secant": Method("The secant formula", ("E", "e", "P|sigma_y"), _secant, ("P_yield", "P_cr")),
    "perry": Method(
        "The Perry-Robertson formula", ("E", "sigma_y"), _perry, ("P_cr", "P_design"), _CODE_CAVEAT
    ),
    "aisc360": Method("AISC 360, section E3", ("E", "sigma_y"), _aisc, ("P_design",), _CODE_CAVEAT),
    "ec3": _code("EN 1993-1-1, clause 6.3.1.2", "ec3_partial_factor", "a0", "a", "b", "c", "d"),
    "is800": _code("IS 800, clause 7.1.2.1", "is800_partial_factor", "a", "b", "c", "d"),
}


def require_inputs(name: str, column: Column) -> None:
    known = {*column.given, column.unknown, *(["E"] if column.about("x", "EI") else [])}
    unmet = [need for need in METHODS[name].needs if known.isdisjoint(need.split("|"))]
    lacking = [need.partition("|")[0] for need in unmet]
    if lacking:
        listed = " and ".join(f"{each} ({INPUTS[each].label})" for each in lacking)
        hint = " A material, such as material=steel, brings E and sigma_y." * bool(
            {"E", "sigma_y"} & {*lacking}
        )
        raise PcritError(f"{name} needs {listed}.{hint}")
