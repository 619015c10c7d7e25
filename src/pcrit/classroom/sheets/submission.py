"""Answers as they were handed in, and what a person should know about them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from pcrit.errors import quoted

Repeats = Literal["last", "first"]
"""Which of a student's submissions counts."""


@dataclass(frozen=True, slots=True)
class Submission:
    student: str
    """The student's id in the quiz."""
    answers: Mapping[str, str]
    """Raw text by part label, such as '1a'."""
    submitted: str = ""
    doubts: Mapping[str, str] = field(default_factory=dict)
    """By part label, why the cell may not hold what the student typed. Such a part goes to review."""


@dataclass(frozen=True, slots=True)
class ReviewItem:
    """Something that earns no marks until a person has looked at it."""

    kind: str
    """'ambiguous', 'unreadable', 'unknown-student', 'unknown-variant' or 'changed-answer'."""
    student: str
    message: str
    part: str | None = None
    answer: str | None = None


@dataclass(frozen=True)
class Intake:
    """At most one submission for each student, with everything that was left out on the way."""

    submissions: tuple[Submission, ...] = ()
    review: tuple[ReviewItem, ...] = ()
    notes: tuple[str, ...] = ()

    def then(self, later: "Intake", repeats: Repeats = "last") -> "Intake":
        """Both together. A student who has answers in both keeps one set, and a note says so."""
        merged = {submission.student: submission for submission in self.submissions}
        notes = [*self.notes, *later.notes]
        for submission in later.submissions:
            earlier = merged.get(submission.student)
            answered = earlier is not None and any(earlier.answers.values())
            if not answered or (repeats == "last" and any(submission.answers.values())):
                merged[submission.student] = submission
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
        return Intake(tuple(merged.values()), tuple(review), tuple(dict.fromkeys(notes)))
