"""Stress and strain at a point, and the criteria for yielding."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="stress-states",
    title="Stress states",
    package=__name__,
    templates=BUILT_IN / "stress-states",
    order=70,
    skills={
        "mohr-circle": "Mohr's circle",
        "general-hooke": "Hooke's law in three directions",
        "rosettes": "Strain gauges and rosettes",
    },
    samples=(
        "circle-of-stress",
        "stress-on-a-plane",
        "principal-stresses",
        "biaxial-strains",
        "yield-criteria",
    ),
    methods=("stress",),
    builds_on=("stress-strain",),
)
