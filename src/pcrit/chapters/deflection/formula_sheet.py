"""The table of standard cases, with what the whole-exam questions need from other chapters."""

from functools import partial

from pcrit.chapters.deflection import CHAPTER
from pcrit.notation.markdown import parse_prose
from pcrit.templates.formula_sheet import FormulaGroup, formula_group, formula_sheet

_group = partial(formula_group, CHAPTER.theory)
_CURVE = {
    "Curvature": "$E I v'' = M$, with $v$ upwards and sagging positive",
    "Macaulay": r"$\langle x - a \rangle^n$ is zero until $x$ passes $a$",
}
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Deflection of beams: formulas",
    [
        FormulaGroup(
            "The elastic curve", tuple((label, parse_prose(text)) for label, text in _CURVE.items())
        ),
        _group("Sections", {"Rectangle, circle": "rectangle_inertia circle_inertia", "Stress": "flexure"}),
        _group(
            "Cantilevers: at the tip",
            {
                "Load at the tip": "cantilever_tip_load cantilever_tip_load_slope",
                "Uniform load": "cantilever_uniform cantilever_uniform_slope",
                "Couple at the tip": "cantilever_couple cantilever_couple_slope",
                "Load at a from the wall": "cantilever_inner_load",
            },
        ),
    ],
    [
        _group(
            "Simple beams: δ at midspan, θ at an end",
            {
                "Central load": "simple_central_load simple_central_load_slope",
                "Uniform load": "simple_uniform simple_uniform_slope",
                "Couple at that end": "simple_end_couple simple_end_couple_slope",
                "Load at a ≤ L/2": "simple_offset_load",
                "Load at a from the other end": "simple_offset_load_slope",
            },
        )
    ],
)
