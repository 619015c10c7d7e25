"""Stress, strain and the elastic constants. The other chapters build on its names."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="stress-strain",
    title="Stress and strain",
    package=__name__,
    templates=BUILT_IN / "stress-strain",
    order=10,
    skills={
        "hooke": "Hooke's law",
        "poisson": "Poisson's ratio",
        "connections": "Pins and joints",
        "two-force-members": "Two-force members",
    },
    samples=("normal-stress", "hooke-elongation", "bolted-joint", "glued-splice", "boom-and-tie"),
)
