"""Bars under axial load."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="axial",
    title="Axial load",
    package=__name__,
    templates=BUILT_IN / "axial",
    order=20,
    skills={
        "indeterminate-bars": "Indeterminate bars",
        "self-weight": "Self-weight",
    },
    samples=("bar-elongation", "stepped-bar", "thermal-stress", "composite-column", "bar-with-gap"),
    methods=("bar",),
    builds_on=("stress-strain",),
)
