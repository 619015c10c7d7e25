"""Round shafts in torsion."""

from pcrit.templates.chapter import BUILT_IN, Chapter

CHAPTER = Chapter(
    name="torsion",
    title="Torsion",
    package=__name__,
    templates=BUILT_IN / "torsion",
    order=30,
    skills={
        "twist": "Angle of twist",
        "power": "Power and speed",
    },
    samples=("solid-shaft-stress", "angle-of-twist", "drive-shaft-power", "stepped-shaft", "shaft-size"),
    methods=("shaft",),
    builds_on=("stress-strain",),
)
