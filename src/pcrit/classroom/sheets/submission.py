"""Answers as they were handed in, and what a person should know about them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Literal

from pcrit.classroom.sheets.timestamps import Times, order_of, read_time
from pcrit.classroom.sheets.working_labels import is_only_working
from pcrit.errors import quoted

Repeats = Literal["last", "first"]
"""Which of a student's submissions counts."""


@dataclass(frozen=True, slots=True)
class Submission:
    student: str
    """The student's id in the quiz."""
    answers: Mapping[str, str]
    """Raw text by part label, such as '1a', and any working, as '1 working'."""
    submitted: str = ""
    doubts: Mapping[str, str] = field(default_factory=dict)
    """By part label, why the cell may not hold what the student typed. Such a part goes to review."""
    times: Times = ()
    """Every moment that `submitted` may mean: none if it cannot be read, and two for a date such as 1/2.

    Each has a zone if the sheet gives one. Left out, they are read from `submitted` alone.
    """
    place: str = ""
    """Such as 'answers.csv, row 3'."""
    others: tuple["Submission", ...] = ()
    """The student's other submissions, in the order in which they would count in place of this one."""

    def __post_init__(self) -> None:
        if self.submitted and not self.times:
            object.__setattr__(self, "times", read_time(self.submitted))

    @property
    def time(self) -> datetime | None:
        """When it was handed in, if that is beyond doubt."""
        return self.times[0] if len(self.times) == 1 else None

    def is_after(self, deadline: datetime) -> bool | None:
        """None if there is no telling. A time with no zone is taken to be in the deadline's."""
        verdicts = {time.replace(tzinfo=time.tzinfo or deadline.tzinfo) > deadline for time in self.times}
        return verdicts.pop() if len(verdicts) == 1 else None

    def ahead_of(self, other: "Submission") -> "Submission":
        """This one, with `other` and its others to fall back on. One that is met again is kept once."""
        behind = {
            (each.submitted, *sorted(each.answers.items())): replace(each, others=())
            for each in (self, *self.others, other, *other.others)
            if each is self or any(each.answers.values())
        }
        return replace(self, others=tuple(behind.values())[1:])

    def joined_by(self, later: "Submission", repeats: Repeats) -> "Submission":
        """One of the two is only working, and so replaces no answer. If it came late, both are late."""
        answers = (
            {**self.answers, **later.answers} if repeats == "last" else {**later.answers, **self.answers}
        )
        working, main = (self, later) if is_only_working(self.answers) else (later, self)
        order, joined = order_of([working.times, main.times]), replace(main, answers=answers)
        if order == [1, 0]:
            return replace(working, answers=answers, doubts=main.doubts, others=()).ahead_of(main)
        return joined.ahead_of(working) if order else joined


@dataclass(frozen=True, slots=True)
class ReviewItem:
    """Something that earns no marks until a person has looked at it."""

    kind: str
    """'ambiguous', 'unreadable', 'unknown-student', 'unknown-variant', 'changed-answer' or 'late'."""
    student: str
    message: str
    part: str | None = None
    answer: str | None = None


@dataclass(frozen=True, slots=True)
class Stray:
    """A row that could not be placed, kept so that a person can say whose it is."""

    name: str
    """All that it says of its student. It is the same in a later copy of the sheet."""
    message: str
    """That of its review item."""
    row: Submission


@dataclass(frozen=True)
class Intake:
    """At most one submission for each student, with everything that was left out on the way."""

    submissions: tuple[Submission, ...] = ()
    review: tuple[ReviewItem, ...] = ()
    notes: tuple[str, ...] = ()
    strays: tuple[Stray, ...] = ()
    missing: tuple[str, ...] = ()
    """Of one sheet: the parts that it has no column for."""

    def then(self, later: "Intake", repeats: Repeats = "last") -> "Intake":
        """Both together. A student who has answers in both keeps one set, and a note says so."""
        merged = {submission.student: submission for submission in self.submissions}
        notes = [*self.notes, *later.notes]
        for submission in later.submissions:
            earlier = merged.get(submission.student)
            answered = earlier is not None and any(earlier.answers.values())
            if not earlier or not answered:
                merged[submission.student] = submission
            elif is_only_working(earlier.answers) or is_only_working(submission.answers):
                merged[submission.student] = earlier.joined_by(submission, repeats)
                continue
            elif repeats == "last" and any(submission.answers.values()):
                merged[submission.student] = submission.ahead_of(earlier)
            else:
                merged[submission.student] = earlier.ahead_of(submission)
            if (
                earlier
                and answered
                and any(submission.answers.values())
                and earlier.answers != submission.answers
            ):
                notes.append(
                    f"{quoted(submission.student)} has answers from two sources. The {repeats} counts."
                )
        review = dict.fromkeys(self.review + later.review)
        strays = {(each.name, each.message): each for each in self.strays + later.strays}
        return Intake(tuple(merged.values()), tuple(review), tuple(dict.fromkeys(notes)), (*strays.values(),))
