"""Reading the names and values that describe a column."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from pcrit.chapters.columns.end_conditions import ENDS, SUPPORTS
from pcrit.chapters.columns.solve.chain import AXES
from pcrit.chapters.columns.theory import THEORY
from pcrit.chapters.columns.variables import VARIABLES
from pcrit.chapters.common.materials import MATERIALS, properties
from pcrit.chapters.common.shapes import SHAPE_SIZES, SIZES, shape_named
from pcrit.chapters.common.solving import system_of_most
from pcrit.errors import PcritError, quoted, suggest
from pcrit.solver.expression import Values
from pcrit.solver.formula import Variable
from pcrit.templates.givens import pinned_value, value_of
from pcrit.templates.variables import word
from pcrit.units.quantity import Quantity, parse_quantity
from pcrit.units.unit import UnitSystem

SUFFIXES = ("", "_x", "_y")


def each_axis(*families: str) -> tuple[str, ...]:
    return tuple(family + suffix for family in families for suffix in SUFFIXES)


_ENDS = word("ends", "End conditions", {ends: support.phrase for ends, support in SUPPORTS.items()})
_WORDS = (
    word("shape", "Section", {shape: shape for shape in SHAPE_SIZES}),
    word("material", "Material", {material: material for material in MATERIALS}),
    replace(VARIABLES["axis"], name="e_axis", label="Axis of bending"),
    _ENDS,
    *(VARIABLES.suffixed(_ENDS, axis) for axis in AXES),
)
_OTHERS = (
    *(*SIZES, "A", *each_axis("I", "r", "L", "L_e", "K", "curve", "EI"), "slenderness"),
    *("E", "sigma_y", "sigma_pl", "FS", "P", "e", "c", "sigma_c", "a_R", "gamma_M"),
)
INPUTS: Mapping[str, Variable] = {
    variable.name: variable for variable in (*_WORDS, *map(VARIABLES.known, _OTHERS)) if variable
}
# What other books and codes call an input. Spelling alone would point to the wrong one, or to none.
_ELSEWHERE = {
    "sigma_y": ("fy", "f_y", "sy", "s_y", "yield", "σ_y", "σy"),
    "sigma_pl": ("sigma_p", "s_p", "spl", "σ_p", "σ_pl", "proportional_limit"),
    "FS": ("n", "sf", "fos"),
    "L": ("length",),
    "L_e": ("kl", "le", "l_cr"),
    "P": ("f", "load", "n_ed"),
    "d": ("diameter", "dia"),
    "slenderness": ("lambda", "λ"),
}


@dataclass(frozen=True)
class Column:
    """What is known of a column. `brought` holds what came with a material or a support."""

    given: Mapping[str, Quantity | str]
    system: UnitSystem
    brought: frozenset[str] = frozenset()
    unknown: str | None = None
    overruled: Mapping[str, str] = field(default_factory=dict)
    """Each K that is no value for the ends given beside it, with those ends."""

    def __contains__(self, name: str) -> bool:
        return name in self.given or name == self.unknown

    @property
    def shape(self) -> str | None:
        return str(self.given["shape"]) if "shape" in self.given else None

    @property
    def values(self) -> Values:
        return {name: value_of(value) for name, value in self.given.items()}

    @property
    def variables(self) -> list[Variable]:
        bore = {"d": replace(INPUTS["d"], label="Inside diameter")} if self.shape == "tube" else {}
        return [bore.get(name) or INPUTS[name] for name in self.given]

    def about(self, axis: str, family: str) -> str | None:
        """The name that holds for this axis: its own, or else the one for both."""
        return next((name for name in (f"{family}_{axis}", family) if name in self), None)

    def written(self, name: str) -> str:
        """'L = 2 m', for a message."""
        value = self.given.get(name)
        if value is None:
            return f"--for {name}"
        return f"{name} = {value if isinstance(value, str) else value.text}"


def read_column(inputs: Mapping[str, object], unknown: str | None, units: UnitSystem | None) -> Column:
    typed = {name: _value(name, str(text)) for name, text in inputs.items()}
    system = system_of_most(typed)
    typed = _supports_by_axis(typed)
    brought = properties(str(typed["material"]), system) if "material" in typed else {}
    if "EI" in typed and any(name in typed for name in ("shape", "I", "r")):
        brought.pop("E", None)
    overruled = {}
    for suffix in SUFFIXES:
        ends, factor = typed.get(f"ends{suffix}"), typed.get(f"K{suffix}")
        if isinstance(ends, str) and isinstance(factor, Quantity) and not _is_usual(factor.value, ends):
            overruled[f"K{suffix}"] = str(typed.pop(f"ends{suffix}"))
        if f"ends{suffix}" in typed:
            brought[f"K{suffix}"] = parse_quantity(SUPPORTS[str(typed[f"ends{suffix}"])].K)
    brought = {name: value for name, value in brought.items() if name in INPUTS and name not in typed}
    return Column({**typed, **brought}, units or system, frozenset(brought), unknown, overruled)


def _is_usual(factor: float, ends: str) -> bool:
    """Whether it is taught or recommended for these ends."""
    support, taught = SUPPORTS[ends], ENDS.also_taught.get(ends, ())
    usual = (float(support.K), float(support.K_design), *(course["K"] for course in taught))
    return any(math.isclose(factor, value, rel_tol=0.002) for value in usual)


def _value(name: str, text: str) -> Quantity | str:
    if name not in INPUTS:
        meant = next((ours for ours, theirs in _ELSEWHERE.items() if name.casefold() in theirs), None)
        fix = f"Did you mean '{meant}'?" if meant else suggest(name, INPUTS)
        raise PcritError(f"{quoted(name)} is not an input. {fix}")
    if name == "shape":
        text = shape_named(text)
    value = pinned_value(INPUTS[name], text, THEORY.lookup_for(name))
    assert not isinstance(value, tuple)
    return value


def _supports_by_axis(typed: dict[str, Quantity | str]) -> dict[str, Quantity | str]:
    """Where one axis has its own support, the plain `ends` and `K` belong to the other alone."""
    plain = [axis for axis in AXES if f"ends_{axis}" not in typed and f"K_{axis}" not in typed]
    if len(plain) != 1:
        return typed
    return {f"{name}_{plain[0]}" if name in ("ends", "K") else name: value for name, value in typed.items()}
