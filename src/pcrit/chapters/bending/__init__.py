"""Sections, and the bending and shear stresses in them."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="bending",
    title="Stresses in beams",
    package=__name__,
    templates=BUILT_IN / "bending",
    order=50,
    skills={
        "centroids": "Centroids and second moments",
        "flexure": "Bending stress",
        "two-materials": "Beams of two materials",
        "beam-shear": "Shear stress in beams",
        "shear-flow": "Shear flow and fasteners",
    },
    samples=(
        "flexure-of-a-rectangle",
        "unequal-flanges",
        "choose-a-rolled-beam",
        "shear-in-an-i-beam",
        "nailed-tee",
    ),
    methods=("section",),
    builds_on=("shear-moment",),
)
