"""Every formula on offer, and how a template's list of steps becomes a chain."""

from collections.abc import Collection, Mapping

from pcrit.mechanics import (
    axes,
    codes,
    combined,
    euler,
    flanged,
    hollow,
    johnson,
    proportioning,
    rankine,
    ratios,
    secant,
    sections,
    sizing,
)
from pcrit.mechanics.variables import suffixed
from pcrit.solver.formula import Formula, Variable
from pcrit.solver.step import Step

TOPICS: Mapping[str, tuple[Formula, ...]] = {
    "Sections": (*sections.FORMULAS, *hollow.FORMULAS, *flanged.FORMULAS),
    "Euler": euler.FORMULAS,
    "Two axes and bracing": axes.FORMULAS,
    "Ratios": ratios.FORMULAS,
    "Johnson": johnson.FORMULAS,
    "Rankine": rankine.FORMULAS,
    "Eccentric loads": secant.FORMULAS,
    "Imperfections and codes": codes.FORMULAS,
    "Design": (*sizing.FORMULAS, *proportioning.FORMULAS),
    "Heat, statics and springs": combined.FORMULAS,
}
FORMULAS: Mapping[str, Formula] = {formula.id: formula for topic in TOPICS.values() for formula in topic}
GROUPS: Mapping[str, tuple[str, ...]] = sections.SHAPE_STEPS
"""Names that stand for several formulas."""


_OF_YIELD = ("sigma_y", "P_y")
"""Their y is no axis."""


def result_of(formula: Formula, suffix: str) -> Variable:
    return suffixed(formula.result, suffix) if suffix else formula.result


def suffix_binding(suffix: str, names: Collection[str]) -> dict[str, str]:
    """With the suffix x, I stands for I_x where there is one; E stays E where there is no E_x."""
    ending = f"_{suffix}"
    return {
        name.removesuffix(ending): name
        for name in names
        if suffix and name.endswith(ending) and name not in _OF_YIELD
    }


def step_for(formula: Formula, suffix: str, names: Collection[str]) -> Step:
    return Step.of(formula, result_of(formula, suffix), suffix_binding(suffix, names))
