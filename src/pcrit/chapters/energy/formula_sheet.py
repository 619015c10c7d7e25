"""The chapter's formulas. Integrals and derivatives are written out, since no step holds them."""

from functools import partial

from pcrit.chapters.energy import CHAPTER
from pcrit.notation.from_latex import from_latex
from pcrit.templates.formula_sheet import FormulaGroup, formula_group, formula_sheet

_group = partial(formula_group, CHAPTER.theory)
_CASTIGLIANO = {
    "Theorem": r"\delta = \frac{\partial U}{\partial P}",
    "Bending": r"U = \int \frac{M^2}{2 E I} \, dx",
    "Beams": r"\delta = \int \frac{M}{E I} \frac{\partial M}{\partial P} \, dx",
    "Trusses": r"\delta = \sum \frac{N L}{E A} \frac{\partial N}{\partial P}",
}
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Energy methods: formulas",
    [
        _group(
            "Strain energy",
            {
                "Bar, shaft": "axial_energy torsion_energy",
                "Constant moment": "bending_energy",
                "Per volume": "energy_density shear_energy_density",
                "One load": "deflection_from_work",
            },
        ),
        FormulaGroup(
            "Castigliano", tuple((name, (from_latex(text),)) for name, text in _CASTIGLIANO.items())
        ),
    ],
    [
        _group(
            "Impact",
            {
                "Falling weight": "impact_factor",
                "Its effects": "impact_deflection impact_stress",
                "Moving mass": "kinetic_energy stopping_deflection",
            },
        ),
        _group(
            "Helical springs",
            {
                "Stiffness, index": "spring_stiffness spring_index",
                "Stress": "spring_stress",
                "Direct shear": "direct_shear_factor",
                "Wahl": "wahl_factor",
                "Series, parallel": "springs_in_series springs_in_parallel",
            },
        ),
    ],
)
