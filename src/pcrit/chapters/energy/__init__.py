"""Strain energy, impact, Castigliano and springs."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="energy",
    title="Energy methods",
    package=__name__,
    templates=BUILT_IN / "energy",
    order=85,
    skills={
        "castigliano": "Castigliano's theorem",
        "impact": "Sudden loads and impact",
        "springs": "Helical springs",
    },
    samples=(
        "rod-strain-energy",
        "spring-stiffness",
        "weight-falls-on-collar",
        "bracket-by-work",
        "l-frame-deflection",
    ),
    builds_on=("deflection",),
)
