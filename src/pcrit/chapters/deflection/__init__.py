"""Deflection, and the beams that statics alone cannot solve."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="deflection",
    title="Deflection of beams",
    package=__name__,
    templates=BUILT_IN / "deflection",
    order=60,
    skills={
        "macaulay": "Macaulay's method",
        "integration": "Deflection by integration",
        "standard-cases": "Standard cases of deflection",
        "whole-exam": "Whole-exam questions",
    },
    samples=(
        "cantilever-deflection",
        "superposed-loads",
        "macaulay-point-loads",
        "propped-cantilever",
        "exam-beam-and-strut",
    ),
    methods=("beam",),
    builds_on=("bending", "axial", "torsion", "combined", "columns"),
)
