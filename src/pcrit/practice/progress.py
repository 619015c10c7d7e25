"""Where a learner stands. All of it is worked out from their history, so none of it can drift from that."""

from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta, tzinfo
from functools import cached_property
from itertools import count

from pcrit.grading.causes.kinds import kind_of
from pcrit.phrases import counted
from pcrit.practice.by_chapter import ChapterProgress, chapter_progress, skills_by_chapter
from pcrit.practice.history_summary import MASTERY_WINDOW, SCHEDULER, Days, SkillSummary, Summary
from pcrit.practice.records import Exercise
from pcrit.templates.chapter import chapters
from pcrit.templates.listing import Listed

MISTAKE_WINDOW = 30
_FRESH = 0.99


@dataclass(frozen=True, slots=True)
class Skill:
    id: str
    levels: tuple[int, ...]
    """Those at which the catalogue has problems."""
    level: int
    done: int
    mastery: float
    """The mean credit of the last five problems, times the chance that it is still remembered."""
    due: datetime | None
    credits: tuple[float, ...] = ()
    """Of those five, or of as many as there are. The oldest is first."""
    recall: float = 1
    """That chance."""

    @property
    def explanation(self) -> str:
        """How the mastery comes about."""
        count = len(self.credits)
        if not count:
            return ""
        mean = f"{sum(self.credits) / count:.0%} credit"
        said = f"{mean} on your last {count} problems."
        if count < MASTERY_WINDOW:
            said = f"{mean} on {counted(count, 'problem')}, of the {MASTERY_WINDOW} that mastery takes."
        return f"{said} Time has taken off {1 - self.recall:.0%}." if self.recall < _FRESH else said

    @property
    def name(self) -> str:
        return skill_name(self.id)


@dataclass(frozen=True, slots=True)
class Habit:
    """A mistake that was made in more than one recent problem.

    Derived mistakes are counted by their kind: to leave a factor out of two formulas is one habit.
    """

    id: str
    summary: str
    count: int
    template: str
    """Where it was last made."""
    beaten: bool
    """Whether a problem that was set to test it has since been solved without it."""


@dataclass(frozen=True)
class Progress:
    now: datetime
    tried: int
    solved: int
    recent: tuple[Exercise, ...]
    """The last thirty that were tried, in the order that they were worked."""
    level: int
    skills: tuple[Skill, ...]
    """The most basic first."""
    habits: tuple[Habit, ...]
    """Unbeaten ones first, then the commonest."""
    today: date
    days: Set[date]
    """Those with some practice."""
    seen: Mapping[str, int]
    """How often each template was set."""
    _read_done: Callable[[], Sequence[Exercise]] = field(compare=False, repr=False)
    chapters: tuple[ChapterProgress, ...] = ()
    """In the order of the course."""

    @cached_property
    def done(self) -> tuple[Exercise, ...]:
        """All that were tried. It reads the whole history, so it is for an export and not for a page."""
        return tuple(self._read_done())

    @property
    def due(self) -> list[Skill]:
        """The weakest first."""
        return sorted((s for s in self.skills if s.due and s.due <= self.now), key=lambda s: s.mastery)

    @property
    def next_due(self) -> datetime | None:
        return min((skill.due for skill in self.skills if skill.due), default=None)

    @property
    def streak(self) -> int:
        """Days in a row. It is not broken until a whole day has been missed."""
        last = self.today if self.today in self.days else self.today - timedelta(days=1)
        return next(n for n in count() if last - timedelta(days=n) not in self.days)


def practised_by_chapter(progress: Progress, templates: Sequence[Listed]) -> dict[str, list[Skill]]:
    """The skills that have been begun, by their chapter's name. Those of no one chapter are under ''."""
    return {
        chapter.name if chapter else "": [s for s in progress.skills if s.done and s.id in names]
        for chapter, names in skills_by_chapter(templates).items()
    }


def skill_name(skill: str) -> str:
    named = (chapter.skills[skill] for chapter in chapters() if skill in chapter.skills)
    return next(named, None) or skill[:1].upper() + skill[1:].replace("-", " ")


def due_text(due: datetime, now: datetime) -> str:
    """'now', or 'in 3 days'."""
    seconds = (due - now).total_seconds()
    if seconds <= 0:
        return "now"
    noun, size = ("day", 86_400) if seconds > 84_600 else ("hour", 3600) if seconds > 3570 else ("minute", 60)
    return f"in {counted(max(round(seconds / size), 1), noun)}"


def progress_after(
    summary: Summary,
    since: Sequence[Exercise],
    read_done: Callable[[], Sequence[Exercise]],
    now: datetime,
    zone: tzinfo | None,
    templates: Sequence[Listed] = (),
) -> Progress:
    """`since` is what was tried after the summary, and is added to it. It must hold the last thirty.

    Days begin at midnight in `zone`, which is this machine's unless one is given.
    """
    summary.add(since)
    recent = tuple(since[-MISTAKE_WINDOW:])
    return Progress(
        now,
        summary.tried,
        summary.solved,
        recent,
        summary.ladder.level,
        tuple(_skill(name, skill, now) for name, skill in summary.skills.items()),
        _habits(recent),
        now.astimezone(zone).date(),
        Days(summary.days, zone),
        summary.seen,
        read_done,
        chapter_progress(templates, summary.worked),
    )


def _skill(name: str, skill: SkillSummary, now: datetime) -> Skill:
    recall = SCHEDULER.get_card_retrievability(skill.card, now)
    mastery, ladder = sum(skill.credits) / MASTERY_WINDOW * recall, skill.ladder
    due = skill.card.due if skill.done else None
    return Skill(
        name, tuple(ladder.levels), ladder.level, skill.done, mastery, due, tuple(skill.credits), recall
    )


def _habits(recent: Sequence[Exercise]) -> tuple[Habit, ...]:
    made: dict[str, list[tuple[int, str, str]]] = {}
    for place, exercise in enumerate(recent):
        for mistake, summary in exercise.mistakes.items():
            habit = mistake.partition(":")[0] if kind_of(mistake) else mistake
            made.setdefault(habit, []).append((place, mistake, summary))
    habits = []
    for habit, times in made.items():
        if (problems := len({place for place, _, _ in times})) > 1:
            place, mistake, summary = times[-1]
            if (kind := kind_of(mistake)) and any(words != summary for _, _, words in times):
                summary = kind.summary
            beaten = any(each.purpose.mistake == habit and each.solved for each in recent[place + 1 :])
            habits.append(Habit(habit, summary, problems, recent[place].template, beaten))
    return tuple(sorted(habits, key=lambda habit: (habit.beaten, -habit.count)))
