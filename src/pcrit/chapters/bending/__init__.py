"""Sections, and the bending and shear stresses in them."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="bending",
    title="Stresses in beams",
    package=__name__,
    templates=BUILT_IN / "bending",
    order=50,
    builds_on=("shear-moment",),
)
