"""Deflection, and the beams that statics alone cannot solve."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="deflection",
    title="Deflection of beams",
    package=__name__,
    templates=BUILT_IN / "deflection",
    order=60,
    methods=("beam",),
    builds_on=("bending", "axial", "torsion", "combined", "columns"),
)
