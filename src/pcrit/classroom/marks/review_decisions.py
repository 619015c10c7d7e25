"""Adjustments that settle the review list without giving a score, so that marking goes on as usual."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from pcrit.classroom.sheets.submission import Intake, ReviewItem, Submission
from pcrit.classroom.sheets.timestamps import order_of
from pcrit.errors import quoted


@dataclass(frozen=True)
class MatchedRow:
    row: str
    """A stray's name."""
    student: str
    """Empty to leave the row out."""

    def describe(self) -> str:
        return (
            f"The row of {quoted(self.row)} is {f'that of {self.student}' if self.student else 'left out'}."
        )


@dataclass(frozen=True)
class Retyped:
    """What a person reads in an answer that pcrit could not. It lapses if the answer changes."""

    student: str
    part: str
    answer: str
    text: str

    def describe(self) -> str:
        return f"For {self.part} of {self.student}, {quoted(self.answer)} is read as {quoted(self.text)}."


@dataclass(frozen=True)
class Seen:
    """Takes an item that is about no one answer off the list."""

    student: str
    message: str

    def describe(self) -> str:
        return f"Left as it is: {self.message}"


def with_decisions(intake: Intake, adjustments: Sequence[object]) -> Intake:
    matches = {each.row: each.student for each in adjustments if isinstance(each, MatchedRow)}
    retyped = {(r.student, r.part, r.answer): r.text for r in adjustments if isinstance(r, Retyped)}
    if not matches and not retyped:
        return intake
    settled = {stray.message for stray in intake.strays if stray.name in matches}
    intake = replace(intake, review=tuple(item for item in intake.review if item.message not in settled))
    for stray in intake.strays:
        if student := matches.get(stray.name):
            intake = _with_row(intake, _as_that_of(stray.row, student))
    return replace(intake, submissions=tuple(_retyped(each, retyped) for each in intake.submissions))


def _with_row(intake: Intake, row: Submission) -> Intake:
    """It counts in place of another of theirs, unless their times show that it is the earlier."""
    own = [each.times for each in intake.submissions if each.student == row.student]
    is_earlier = bool(own) and order_of([own[0], row.times]) == [1, 0]
    return Intake((row,)).then(intake) if is_earlier else intake.then(Intake((row,)))


def _as_that_of(row: Submission, student: str) -> Submission:
    return replace(row, student=student, others=tuple(_as_that_of(each, student) for each in row.others))


def _retyped(row: Submission, texts: dict[tuple[str, str, str], str]) -> Submission:
    new = {part: text for part, old in row.answers.items() if (text := texts.get((row.student, part, old)))}
    if not new and not row.others:
        return row
    doubts = {part: doubt for part, doubt in row.doubts.items() if part not in new}
    others = tuple(_retyped(each, texts) for each in row.others)
    return replace(row, answers={**row.answers, **new}, doubts=doubts, others=others)


def retyping_remarks(row: Submission, adjustments: Iterable[Retyped]) -> tuple[str, ...]:
    """A student is told when the answer on their feedback is not in their own words."""
    return tuple(
        f"For {each.part} you wrote {quoted(each.answer)}, which your instructor read as {quoted(each.text)}."
        for each in adjustments
        if each.student == row.student and row.answers.get(each.part) == each.text != each.answer
    )


def not_yet_seen(review: Iterable[ReviewItem], adjustments: Sequence[object]) -> tuple[ReviewItem, ...]:
    seen = {(each.student, each.message) for each in adjustments if isinstance(each, Seen)}
    return tuple(item for item in review if item.part or (item.student, item.message) not in seen)
