"""Thin pressure vessels, and members under several loads at once."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="combined",
    title="Vessels and combined loading",
    package=__name__,
    templates=BUILT_IN / "combined",
    order=80,
    skills={
        "vessels": "Pressure vessels",
    },
    samples=(
        "cylinder-stresses",
        "eccentric-post",
        "vessel-wall-size",
        "shaft-bending-torsion",
        "helical-weld",
    ),
    methods=("vessel",),
    builds_on=("stress-states", "torsion", "axial"),
)
