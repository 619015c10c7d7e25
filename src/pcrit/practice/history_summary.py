"""A history boiled down to what progress needs, so that a long one is not read again for each page."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta, tzinfo
from typing import Any

from fsrs import Card, Rating, Scheduler

from pcrit.practice.records import Exercise
from pcrit.templates.listing import Listed

SCHEDULER = Scheduler(
    learning_steps=(timedelta(minutes=10),),
    relearning_steps=(timedelta(minutes=10),),
    maximum_interval=120,
    enable_fuzzing=False,
)
MASTERY_WINDOW = 5
_CLEAN_FOR_SKILL_LEVEL = 2
_CLEAN_FOR_LEVEL = 4
_MISSES_TO_DROP = 3
_EDITION = 2
"""Raise it with any change to how a summary is made or stored, and the stored ones are made again."""


@dataclass
class Ladder:
    """Up after so many clean solutions at the level or above it; down after a run of misses at or below."""

    levels: list[int]
    needed: int
    rung: int = 0
    clean: int = 0
    misses: int = 0

    @property
    def level(self) -> int:
        return self.levels[self.rung]

    def add(self, exercise: Exercise) -> None:
        if exercise.clean:
            self.clean, self.misses = self.clean + (exercise.level >= self.level), 0
        elif exercise.level <= self.level:
            self.misses = self.misses + 1 if exercise.missed else 0
        if self.clean == self.needed or self.misses == _MISSES_TO_DROP:
            step = 1 if self.clean == self.needed else -1
            self.rung = max(min(self.rung + step, len(self.levels) - 1), 0)
            self.clean = self.misses = 0


@dataclass
class SkillSummary:
    ladder: Ladder
    card: Card = field(default_factory=lambda: Card(card_id=0))
    done: int = 0
    credits: list[float] = field(default_factory=list)
    """Of the latest few."""

    def add(self, exercise: Exercise) -> None:
        rating = Rating.Good if exercise.clean else Rating.Again if exercise.missed else Rating.Hard
        self.card, _ = SCHEDULER.review_card(self.card, rating, exercise.worked_at)
        self.credits = [*self.credits, exercise.credit][-MASTERY_WINDOW:]
        self.done += 1
        self.ladder.add(exercise)


@dataclass
class Summary:
    ladder: Ladder
    skills: dict[str, SkillSummary]
    """The most basic first."""
    tried: int = 0
    solved: int = 0
    days: dict[str, list[float]] = field(default_factory=dict)
    """The first and last timestamp of each day in UTC, by its ordinal. They give the days of any zone."""
    until: tuple[str, int] = ("", 0)
    """When the last exercise that was added was worked, and its id."""
    seen: dict[str, int] = field(default_factory=dict)
    """How often each template was set, worked or not, up to the exercise `seen_until`."""
    seen_until: int = 0
    worked: dict[str, list[int]] = field(default_factory=dict)
    """How often each template was tried, and how often solved."""

    @classmethod
    def empty(cls, templates: Sequence[Listed]) -> "Summary":
        levels = defaultdict[str, list[int]](list)
        for template in templates:
            for skill in template.skills:
                levels[skill].append(template.level)
        order = sorted(levels, key=lambda skill: (min(levels[skill]), -len(levels[skill]), skill))
        return cls(
            Ladder(sorted({template.level for template in templates}), _CLEAN_FOR_LEVEL),
            {name: SkillSummary(Ladder(sorted({*levels[name]}), _CLEAN_FOR_SKILL_LEVEL)) for name in order},
        )

    @property
    def basis(self) -> str:
        """Tells apart the summaries of one history under other catalogues or another scheduler."""
        levels = [self.ladder.levels, [(name, skill.ladder.levels) for name, skill in self.skills.items()]]
        return hashlib.sha256(repr((_EDITION, SCHEDULER.parameters, levels)).encode()).hexdigest()[:16]

    def add(self, done: Iterable[Exercise]) -> None:
        """In the order that they were worked."""
        for exercise in done:
            self.tried, self.solved = self.tried + 1, self.solved + exercise.solved
            self.until = exercise.worked_at.isoformat(), exercise.id
            tried, solved = self.worked.get(exercise.template, (0, 0))
            self.worked[exercise.template] = [tried + 1, solved + exercise.solved]
            self.ladder.add(exercise)
            for name in self.skills.keys() & exercise.skills:
                self.skills[name].add(exercise)
            for at in {exercise.worked_at, *(made.at for made in exercise.tries)}:
                day = str(at.astimezone(UTC).toordinal())
                stamps = [*self.days.get(day, ()), at.timestamp()]
                self.days[day] = [min(stamps), max(stamps)]

    def to_json(self) -> str:
        return json.dumps(self, default=lambda part: part.to_dict() if isinstance(part, Card) else vars(part))

    @classmethod
    def from_json(cls, text: str) -> "Summary":
        def skill(fields: dict[str, Any]) -> SkillSummary:
            fields.update(ladder=Ladder(**fields["ladder"]), card=Card.from_dict(fields["card"]))
            return SkillSummary(**fields)

        fields = json.loads(text)
        fields.update(
            ladder=Ladder(**fields["ladder"]),
            skills={name: skill(each) for name, each in fields["skills"].items()},
            until=tuple(fields["until"]),
        )
        return cls(**fields)


class Days(Set[date]):
    """Those with some practice, in one time zone. A look-up does not go through them all."""

    def __init__(self, days: Mapping[str, Sequence[float]], zone: tzinfo | None) -> None:
        self._days, self._zone = days, zone

    def __contains__(self, day: object) -> bool:
        return isinstance(day, date) and day in self._local(str(day.toordinal() + n) for n in (0, -1, 1))

    def __iter__(self) -> Iterator[date]:
        return iter(set(self._local(self._days)))

    def __len__(self) -> int:
        return len(set(self._local(self._days)))

    def _local(self, days: Iterable[str]) -> Iterator[date]:
        stamps = (stamp for day in days for stamp in self._days.get(day, ()))
        return (datetime.fromtimestamp(stamp, self._zone).date() for stamp in stamps)
