"""A whole chapter from outside pcrit. docs/architecture.md points here as the example."""

from pathlib import Path

from pcrit.templates.chapter import Chapter

CHAPTER = Chapter(
    name="springs",
    title="Springs",
    package=__name__,
    templates=Path(__file__).with_name("templates"),
    skills={"hooke": "Hooke's law"},
    samples=("spring-stretch",),
)
