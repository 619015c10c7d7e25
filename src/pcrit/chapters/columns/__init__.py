"""Column buckling."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="columns",
    title="Column buckling",
    package=__name__,
    templates=BUILT_IN / "columns",
    order=90,
    skills={
        "codes": "Design codes",
        "modes": "Buckling modes",
        "thermal": "Thermal buckling",
        "euler": "Euler's formula",
        "johnson": "Johnson's formula",
        "rankine": "Rankine's formula",
        "secant": "Secant formula",
        "section": "Section properties",
        "validity": "When Euler applies",
    },
    samples=("euler-load", "end-change", "weak-axis", "failure-stress", "size-stock"),
    methods=("euler", "johnson", "rankine", "secant", "perry", "aisc360", "ec3", "is800"),
)
