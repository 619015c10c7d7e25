"""Reactions of beams, and the shear force and bending moment along them."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="shear-moment",
    title="Shear force and bending moment",
    package=__name__,
    templates=BUILT_IN / "shear-moment",
    order=40,
    skills={
        "beam-sections": "V and M at a section",
        "beam-diagrams": "Shear and moment diagrams",
        "beam-functions": "V and M as functions of x",
    },
    samples=(
        "beam-reactions",
        "point-load-diagrams",
        "forces-at-a-cut",
        "shear-and-moment-functions",
        "overhang-diagrams",
    ),
    builds_on=("stress-strain",),
)
