"""The chapter's rules and formulas."""

from pcrit.chapters.shear_moment import CHAPTER
from pcrit.notation.markdown import parse_prose
from pcrit.templates.formula_sheet import FormulaGroup, formula_group, formula_sheet

_RULES = {
    "Slopes": r"$dV/dx = -w$ and $dM/dx = V$, with $w$ downwards",
    "Areas": "$V$ falls by the area of the load; $M$ grows by the area under $V$",
    "Jumps": "$V$ follows a point force; a clockwise couple raises $M$",
    "Signs": "$V$ is the net upward force to the left of a cut; $M$ sags",
    "Triangle": "resultant $w L/2$, at $L/3$ from its heavy end",
}
FORMULA_SHEET = formula_sheet(
    CHAPTER.theory,
    "Shear force and bending moment: formulas",
    [
        FormulaGroup(
            "Load, shear and moment", tuple((label, parse_prose(text)) for label, text in _RULES.items())
        )
    ],
    [
        formula_group(
            CHAPTER.theory,
            "Greatest moments",
            {
                "Simple, uniform load": "simple_uniform_moment",
                "Simple, central load": "simple_central_moment",
                "Simple, load at a": "simple_offset_moment",
                "Cantilever": "cantilever_tip_moment cantilever_uniform_moment",
            },
        )
    ],
)
