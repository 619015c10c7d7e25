"""Reactions of beams, and the shear force and bending moment along them."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="shear-moment",
    title="Shear force and bending moment",
    package=__name__,
    templates=BUILT_IN / "shear-moment",
    order=40,
    builds_on=("stress-strain",),
)
