"""One student's rows, as the submission that counts and those to fall back on."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

from pcrit.classroom.sheets.submission import Repeats, Submission
from pcrit.classroom.sheets.timestamps import Times, order_of
from pcrit.classroom.sheets.working_labels import is_only_working, is_working
from pcrit.errors import quoted
from pcrit.phrases import listing


@dataclass(slots=True, eq=False)
class AnswerRow:
    source: str
    number: int
    submitted: str
    times: Times
    answers: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    scope: Hashable = None
    """Rows of one scope replace each other. Others, such as those of two problems' worksheets, add up."""

    @property
    def place(self) -> str:
        return f"{self.source}, row {self.number}"


def submission_from(student: str, rows: Sequence[AnswerRow], repeats: Repeats) -> tuple[Submission, str]:
    """The rows come in the sheet's order. The text is a note, if any of them does not count."""
    rows = [row for row in rows if row.answers]
    if not rows:
        return Submission(student, {}), ""
    order = order_of([row.times for row in rows])
    if order:
        rows = [rows[index] for index in order]
    if len({row.scope for row in rows}) == 1:
        choices = [[row] for row in (rows if repeats == "first" else reversed(rows))]
    else:
        choices = _states(rows, repeats)[::-1]
    best, *others = (_joined(student, each, repeats) for each in choices)
    note, counted = "", set(choices[0])
    if passed_over := [row for row in rows if row not in counted]:
        source = choices[0][-1].source
        places = [f"row {row.number}" if row.source == source else row.place for row in passed_over]
        why = (
            " The times do not settle their order."
            if not order and all(row.submitted for row in rows)
            else ""
        )
        note = f"{quoted(student)} has a repeated submission. The {repeats} counts, not {listing(places)}."
        note = f"{source}: {note}{why}"
    return replace(best, others=tuple(others)) if others else best, note


def _states(rows: Sequence[AnswerRow], repeats: Repeats) -> list[list[AnswerRow]]:
    """The rows that stood at each time of handing in."""
    standing: dict[Hashable, AnswerRow] = {}
    states: list[list[AnswerRow]] = []
    for row, following in zip(rows, [*rows[1:], None], strict=True):
        if repeats == "last":
            standing.pop(row.scope, None)
        standing.setdefault(row.scope, row)
        is_due = following is None or following.submitted != row.submitted
        if is_due and states[-1:] != [state := list(standing.values())]:
            states.append(state)
    return states


def _joined(student: str, rows: Sequence[AnswerRow], repeats: Repeats) -> Submission:
    answers: dict[str, str] = {}
    doubts: dict[str, str] = {}
    origins: dict[str, AnswerRow] = {}
    for row in rows:
        doubts |= row.doubts
        for label, text in row.answers.items():
            origin = origins.setdefault(label, row)
            if answers.setdefault(label, text) == text:
                continue
            if is_working(label):
                answers[label] = text if repeats == "last" else answers[label]
            else:
                doubts[label] = (
                    f"{origin.place} has {quoted(answers[label])}, but {row.place} has {quoted(text)}. "
                    "Delete one, or hide its worksheet."
                )
    # Working with no time must not hide when the answers came.
    last = next((row for row in reversed(rows) if row.times or not is_only_working(row.answers)), rows[-1])
    return Submission(student, answers, last.submitted, doubts, last.times, last.place)
