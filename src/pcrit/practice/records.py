"""What is kept of a learner's practice. Every time is in UTC."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from pcrit.grading.marks import Verdict
from pcrit.notation.wording import Wording
from pcrit.units.unit import UnitSystem

JUDGED = ("correct", "follow-through", "incorrect")
ALL_PARTS = ""
"""In `Exercise.hinted`: up to format 3, hints were counted through the whole solution."""
_SHARE_AFTER_HINT = 0.5
_PASS = 0.5


@dataclass(frozen=True, slots=True)
class Learner:
    id: int
    """0 for a visitor who is not stored yet."""
    token: str
    """The secret of their cookie and their private link."""
    units: UnitSystem
    local: bool
    """Whether this is the person at the machine, whose history `pcrit drill` uses."""
    wording: Wording = "british"
    chapters: tuple[str, ...] = ()
    """The names of those that they keep to. With none, they have the whole course."""


@dataclass(frozen=True, slots=True)
class Try:
    """One answer to one part, with its mark."""

    part: str
    text: str
    verdict: Verdict
    score: float
    read_as: str
    feedback: str
    mistake: str | None
    summary: str
    """The mistake in words that complete 'you ...'."""
    hints: int
    """How many had been taken by then."""
    at: datetime


@dataclass(frozen=True, slots=True)
class Purpose:
    """Why a problem was set."""

    reason: str = ""
    skill: str = ""
    """The skill that the learner chose, which the next problem keeps to."""
    mistake: str = ""
    """The recurring mistake that it gives a chance to avoid."""
    missed_in: int = 0
    """The mock exam whose missed problems are being set again, which the next problem keeps to."""


@dataclass(frozen=True)
class Exercise:
    """One drawn problem, and the work done on it."""

    id: int
    template: str
    title: str
    level: int
    skills: tuple[str, ...]
    points: Mapping[str, float]
    purpose: Purpose
    exam: int | None
    started: datetime
    finished: datetime | None = None
    hints: int = 0
    """How many were taken in all. Narrowing an error down counts as one."""
    revealed: bool = False
    """Whether the solution was asked for before every part was right."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """What stands in each box now, checked or not."""
    marks: Mapping[str, Try] = field(default_factory=dict)
    """From the latest check."""
    tries: tuple[Try, ...] = ()
    """Every new answer that could be judged, in order."""
    hinted: Mapping[str, int] = field(default_factory=dict)
    """How many hints are on show under each part."""
    working: str = ""
    probed: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """For a part's present wrong answer: what the student got for each value on the way to it."""
    outdated: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For a part that has not been worked again: the earlier parts that it builds on and that changed."""

    def mark(self, part: str) -> Try | None:
        """None if the answer has changed since it was checked."""
        mark = self.marks.get(part)
        return mark if mark and mark.text == self.answers.get(part) else None

    def tries_at(self, part: str) -> list[Try]:
        return [each for each in self.tries if each.part == part]

    def is_right(self, part: str) -> bool:
        return part in self.marks and self.marks[part].verdict == "correct"

    @property
    def solved(self) -> bool:
        return all(map(self.is_right, self.points))

    @property
    def counts(self) -> bool:
        """A problem that was only looked at says nothing about the learner."""
        return bool(self.tries) or self.revealed

    @property
    def worked_at(self) -> datetime:
        return self.tries[-1].at if self.tries else self.finished or self.started

    @property
    def score(self) -> float:
        return sum(mark.score for mark in self.marks.values())

    @property
    def total(self) -> float:
        return sum(self.points.values())

    @property
    def credit(self) -> float:
        """The share of the points earned at the first try. An answer after a hint earns half."""
        first = {each.part: each for each in reversed(self.tries)}.values()
        earned = sum(each.score * (_SHARE_AFTER_HINT if each.hints else 1) for each in first)
        return earned / self.total if self.total else float(self.solved)

    @property
    def shortfall(self) -> str:
        """Why the credit is less than the score: 'second tries and hints'. Empty where it is not."""
        first = {each.part: each for each in reversed(self.tries)}
        is_retried = any(mark.score > first.get(part, mark).score for part, mark in self.marks.items())
        is_hinted = any(each.hints and each.score for each in first.values())
        return " and ".join(["second tries"] * is_retried + ["hints"] * is_hinted)

    @property
    def clean(self) -> bool:
        """Right the first time, with no help."""
        return self.solved and all(each.verdict == "correct" and not each.hints for each in self.tries)

    @property
    def missed(self) -> bool:
        return self.revealed or (self.counts and self.credit < _PASS)

    @property
    def mistakes(self) -> dict[str, str]:
        """The summary of each recognised mistake, by its id."""
        return {each.mistake: each.summary for each in self.tries if each.mistake}


@dataclass(frozen=True, slots=True)
class Exam:
    id: int
    started: datetime
    ends: datetime
    finished: datetime | None = None
    level: int | None = None
    """That of its hardest problems. None for an exam from before format 4."""
