"""A catalogue, and a learner's progress through it, chapter by chapter."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from pcrit.templates.chapter import Chapter, in_order
from pcrit.templates.listing import Listed

_HOME_SHARE = 0.6


@dataclass(frozen=True, slots=True)
class ChapterProgress:
    name: str
    title: str
    tried: int
    solved: int
    templates: int
    covered: int
    """How many of its templates have been solved at least once."""

    @property
    def share(self) -> float:
        return self.covered / self.templates


def chapter_progress(
    templates: Sequence[Listed], worked: Mapping[str, Sequence[int]]
) -> tuple[ChapterProgress, ...]:
    """`worked` says how often each template was tried, and how often solved."""

    def of(chapter: Chapter) -> ChapterProgress:
        tried, solved = zip(
            *(worked.get(t.id, (0, 0)) for t in templates if t.chapter is chapter), strict=True
        )
        covered = sum(map(bool, solved))
        return ChapterProgress(chapter.name, chapter.title, sum(tried), sum(solved), len(tried), covered)

    return tuple(map(of, in_order(template.chapter for template in templates)))


def within(templates: Sequence[Listed], chapters: Collection[str]) -> Sequence[Listed]:
    """All of them, if none is of those chapters: a learner's choice may outlive a chapter's package."""
    return [template for template in templates if template.chapter.name in chapters] or templates


def skills_by_chapter(templates: Sequence[Listed]) -> dict[Chapter | None, set[str]]:
    """Each skill under the chapter that has most of its templates. Those of no one chapter come last."""
    counts: dict[str, Counter[Chapter]] = {}
    for template in templates:
        for skill in template.skills:
            counts.setdefault(skill, Counter())[template.chapter] += 1
    groups: dict[Chapter | None, set[str]] = {each: set() for each in in_order(t.chapter for t in templates)}
    for skill, count in counts.items():
        [(chapter, most)] = count.most_common(1)
        groups.setdefault(chapter if most >= _HOME_SHARE * count.total() else None, set()).add(skill)
    return {chapter: skills for chapter, skills in groups.items() if skills}
