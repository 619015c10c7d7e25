"""Where a learner stands. All of it is worked out from their history, so none of it can drift from that."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta, tzinfo
from functools import cached_property
from itertools import count

from pcrit.phrases import counted
from pcrit.practice.by_chapter import ChapterProgress, chapter_progress
from pcrit.practice.history_summary import MASTERY_WINDOW, SCHEDULER, Days, SkillSummary, Summary
from pcrit.practice.records import Exercise
from pcrit.templates.chapter import chapters
from pcrit.templates.listing import Listed

MISTAKE_WINDOW = 30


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

    @property
    def name(self) -> str:
        return skill_name(self.id)


@dataclass(frozen=True, slots=True)
class Habit:
    """A mistake that was made in more than one recent problem."""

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
    mastery = sum(skill.credits) / MASTERY_WINDOW * SCHEDULER.get_card_retrievability(skill.card, now)
    due = skill.card.due if skill.done else None
    return Skill(name, tuple(skill.ladder.levels), skill.ladder.level, skill.done, mastery, due)


def _habits(recent: Sequence[Exercise]) -> tuple[Habit, ...]:
    habits = []
    for mistake, times in Counter(made for exercise in recent for made in exercise.mistakes).items():
        if times > 1:
            place = max(n for n, exercise in enumerate(recent) if mistake in exercise.mistakes)
            last, since = recent[place], recent[place + 1 :]
            beaten = any(each.purpose.mistake == mistake and each.solved for each in since)
            habits.append(Habit(mistake, last.mistakes[mistake], times, last.template, beaten))
    return tuple(sorted(habits, key=lambda habit: (habit.beaten, -habit.count)))
