"""Where a learner stands. All of it is worked out from their history, so none of it can drift from that."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta, tzinfo

from fsrs import Card, Rating, Scheduler

from pcrit.practice.records import Exercise
from pcrit.problems.template import Template
from pcrit.wording import counted

_SCHEDULER = Scheduler(
    learning_steps=(timedelta(minutes=10),),
    relearning_steps=(timedelta(minutes=10),),
    maximum_interval=120,
    enable_fuzzing=False,
)
_MASTERY_WINDOW = 5
_CLEAN_FOR_SKILL_LEVEL = 2
_CLEAN_FOR_LEVEL = 4
_MISSES_TO_DROP = 3
_MISTAKE_WINDOW = 30
_NAMES = {
    "codes": "Design codes",
    "modes": "Buckling modes",
    "thermal": "Thermal buckling",
    "euler": "Euler's formula",
    "johnson": "Johnson's formula",
    "rankine": "Rankine's formula",
    "secant": "Secant formula",
    "section": "Section properties",
    "validity": "When Euler applies",
}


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
    done: tuple[Exercise, ...]
    """In the order that they were worked."""
    level: int
    skills: tuple[Skill, ...]
    """The most basic first."""
    habits: tuple[Habit, ...]
    """Unbeaten ones first, then the commonest."""
    today: date
    days: frozenset[date]
    """Those with some practice."""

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
        return next(n for n in range(len(self.days) + 1) if last - timedelta(days=n) not in self.days)


def skill_name(skill: str) -> str:
    return _NAMES.get(skill) or skill[:1].upper() + skill[1:].replace("-", " ")


def due_text(due: datetime, now: datetime) -> str:
    """'now', or 'in 3 days'."""
    seconds = (due - now).total_seconds()
    if seconds <= 0:
        return "now"
    noun, size = ("day", 86_400) if seconds > 84_600 else ("hour", 3600) if seconds > 3570 else ("minute", 60)
    return f"in {counted(max(round(seconds / size), 1), noun)}"


def progress_of(
    history: Sequence[Exercise], templates: Sequence[Template], now: datetime, zone: tzinfo | None = None
) -> Progress:
    """Days begin at midnight in `zone`, which is this machine's unless one is given."""
    done = sorted((exercise for exercise in history if exercise.counts), key=lambda each: each.worked_at)
    levels = defaultdict[str, list[int]](list)
    for template in templates:
        for skill in template.skills:
            levels[skill].append(template.level)
    order = sorted(levels, key=lambda skill: (min(levels[skill]), -len(levels[skill]), skill))
    times = (at for each in done for at in (each.worked_at, *(made.at for made in each.tries)))
    return Progress(
        now,
        tuple(done),
        _climb(done, sorted({template.level for template in templates}), _CLEAN_FOR_LEVEL),
        tuple(_skill(name, sorted(set(levels[name])), done, now) for name in order),
        _habits(done[-_MISTAKE_WINDOW:]),
        now.astimezone(zone).date(),
        frozenset(at.astimezone(zone).date() for at in times),
    )


def _skill(name: str, levels: Sequence[int], done: Sequence[Exercise], now: datetime) -> Skill:
    own = [exercise for exercise in done if name in exercise.skills]
    card = Card(card_id=0)
    for exercise in own:
        card, _ = _SCHEDULER.review_card(card, _rating(exercise), exercise.worked_at)
    credit = sum(exercise.credit for exercise in own[-_MASTERY_WINDOW:]) / _MASTERY_WINDOW
    mastery = credit * _SCHEDULER.get_card_retrievability(card, now)
    level = _climb(own, levels, _CLEAN_FOR_SKILL_LEVEL)
    return Skill(name, tuple(levels), level, len(own), mastery, card.due if own else None)


def _rating(exercise: Exercise) -> Rating:
    if exercise.clean:
        return Rating.Good
    return Rating.Again if exercise.missed else Rating.Hard


def _climb(done: Sequence[Exercise], levels: Sequence[int], needed: int) -> int:
    """Up after so many clean solutions at the level or above it; down after a run of misses at or below."""
    rung = clean = misses = 0
    for exercise in done:
        if exercise.clean:
            clean, misses = clean + (exercise.level >= levels[rung]), 0
        elif exercise.level <= levels[rung]:
            misses = misses + 1 if exercise.missed else 0
        if clean == needed or misses == _MISSES_TO_DROP:
            rung = min(rung + 1, len(levels) - 1) if clean == needed else max(rung - 1, 0)
            clean = misses = 0
    return levels[rung]


def _habits(recent: Sequence[Exercise]) -> tuple[Habit, ...]:
    habits = []
    for mistake, count in Counter(made for exercise in recent for made in exercise.mistakes).items():
        if count > 1:
            place = max(n for n, exercise in enumerate(recent) if mistake in exercise.mistakes)
            last, since = recent[place], recent[place + 1 :]
            beaten = any(each.purpose.mistake == mistake and each.solved for each in since)
            habits.append(Habit(mistake, last.mistakes[mistake], count, last.template, beaten))
    return tuple(sorted(habits, key=lambda habit: (habit.beaten, -habit.count)))
