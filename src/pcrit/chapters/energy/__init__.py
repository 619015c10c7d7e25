"""Strain energy, impact, Castigliano and springs."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="energy",
    title="Energy methods",
    package=__name__,
    templates=BUILT_IN / "energy",
    order=85,
    builds_on=("deflection",),
)
