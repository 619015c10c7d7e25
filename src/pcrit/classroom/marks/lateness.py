"""Which of a student's rows are late, which may count, and how to say so."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction
from math import ceil

from pcrit.classroom.marks.adjustments import Adjustment, NewDeadline, NewLateRule
from pcrit.classroom.quizzes.late_rule import LateRule, parse_late_rule
from pcrit.classroom.quizzes.quiz import Settings
from pcrit.classroom.sheets.submission import ReviewItem, Submission
from pcrit.errors import quoted
from pcrit.phrases import counted

_WHICH_COUNTS = re.compile(r"(?:^|: )('.*') has (?:a repeated submission|answers from two sources)")

Extensions = Mapping[str, datetime | None]
"""By student, a deadline of their own. None has no end."""


@dataclass(frozen=True, slots=True)
class Terms:
    """One student's."""

    deadline: datetime | None
    rule: LateRule | None

    def delay(self, row: Submission) -> timedelta:
        """A doubt goes the student's way. What is not from a sheet was accepted online, so it is on time."""
        if not (self.deadline and row.place and any(row.answers.values()) and row.is_after(self.deadline)):
            return timedelta()
        return min(t.replace(tzinfo=t.tzinfo or self.deadline.tzinfo) for t in row.times) - self.deadline

    def days_late(self, row: Submission) -> int:
        """A day that has begun counts."""
        return ceil(self.delay(row) / timedelta(days=1))

    def penalty(self, row: Submission, points: Fraction) -> Fraction:
        return self.rule.penalty(self.days_late(row), points) if self.rule else Fraction(0)

    def candidates(self, submission: Submission, points: Fraction) -> list[Submission]:
        """The rows to mark, least late first. The best of them after its penalty counts."""
        rows = (submission, *submission.others)
        if self.rule is None or not self.delay(submission):
            return [submission]
        if self.rule.kind == "refuse":
            return [next((row for row in rows if not self.delay(row)), Submission(submission.student, {}))]
        cheaper = [submission]
        for row in rows:
            if self.penalty(row, points) < self.penalty(cheaper[0], points):
                cheaper.insert(0, row)
        return cheaper


class ClassTerms:
    """A student's own deadline or rule beats the class's, and a later adjustment beats an earlier."""

    def __init__(self, settings: Settings, adjustments: Sequence[Adjustment], extensions: Extensions) -> None:
        self._deadlines, self._rules, self._extensions = (
            {"": settings.deadline},
            {"": settings.late},
            extensions,
        )
        for each in adjustments:
            if isinstance(each, NewDeadline):
                self._deadlines[each.student] = datetime.fromisoformat(each.deadline)
            elif isinstance(each, NewLateRule):
                self._rules[each.student] = parse_late_rule(each.rule)

    def of(self, student: str) -> Terms:
        deadline = self._deadlines.get(student, self._deadlines[""])
        if deadline and student in self._extensions:
            extended = self._extensions[student]
            deadline = extended and max(deadline, extended)
        return Terms(deadline, self._rules.get(student, self._rules[""]))


@dataclass(frozen=True, slots=True)
class Lateness:
    """What the terms did to one student."""

    item: ReviewItem | None = None
    remark: str = ""
    """For the student."""


def lateness(terms: Terms, handed_in: Submission, counts: Submission, penalty: Fraction) -> Lateness:
    """`counts` is the row that was chosen from `handed_in` and its others."""
    rule, student = terms.rule, handed_in.student
    if not terms.deadline or (rule and rule.kind == "accept"):
        return Lateness()
    late = [row for row in (handed_in, *handed_in.others) if terms.delay(row)]
    cost = f"{counted(penalty, 'point')} off"
    if rule and rule.text != counted(penalty, "point"):
        cost += f" ({rule.text})"
    if not terms.delay(handed_in):
        if counts.place and counts.submitted and counts.is_after(terms.deadline) is None:
            message = (
                f"{counts.place} may be late: there is no telling from {quoted(counts.submitted)}, "
                "so it counts in full. Correct the time, or give the order of dates, "
                "as in --column 'Timestamp=day-first'."
            )
        elif late:
            message = f"{late[0].place} is {_span(terms.delay(late[0]))} late, and {_name(counts)} counts."
        else:
            return Lateness()
        return Lateness(ReviewItem("late", student, message))
    how_late, remark = f"{_span(terms.delay(handed_in))} late", ""
    if rule is None:
        on_time = next((row for row in handed_in.others if not terms.delay(row)), None)
        instead = f", in place of {_name(on_time)}" if on_time else ""
        outcome = f"It counts in full{instead}: there is no late rule. `pcrit adjust --late` sets one."
    elif counts is handed_in:
        outcome, remark = f"It counts, with {cost}.", f"Handed in {how_late}: {cost}."
    elif rule.kind == "refuse":
        stands = any(counts.answers.values())
        outcome = f"It is refused, and {f'{_name(counts)} counts' if stands else 'nothing came on time'}."
        remark = f"What you handed in {how_late} was refused.{' Your earlier answers count.' * stands}"
    else:
        also = f", with {cost}" if terms.delay(counts) else ""
        outcome = f"After its penalty it would score no more than {_name(counts)}, which counts{also}."
        remark = (
            f"What you handed in {how_late} would score no more after its penalty, "
            f"so your earlier answers count{also}."
        )
    return Lateness(ReviewItem("late", student, f"{handed_in.place} is {how_late}. {outcome}"), remark)


def still_true(notes: Sequence[str], passed_over: Collection[str]) -> list[str]:
    """Less those that say which row counts, for the students whose row the late rule has passed over."""
    names = set(map(quoted, passed_over))
    return [note for note in notes if not ((found := _WHICH_COUNTS.search(note)) and found[1] in names)]


def _name(row: Submission) -> str:
    return row.place or "the online hand-in"


def _span(delay: timedelta) -> str:
    for noun, length in (("day", timedelta(days=1)), ("hour", timedelta(hours=1))):
        if delay >= length:
            return counted(ceil(delay / length), noun)
    return counted(ceil(delay / timedelta(minutes=1)), "minute")
