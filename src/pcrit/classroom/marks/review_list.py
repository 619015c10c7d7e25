"""The review list of a grading, and what has been decided of it since."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from fractions import Fraction

from pcrit.classroom.marks.adjustments import Adjustment, NewLateRule, Override
from pcrit.classroom.marks.class_marks import mark_class
from pcrit.classroom.marks.review_decisions import MatchedRow, Retyped, Seen
from pcrit.classroom.sheets.submission import Intake, ReviewItem, Stray
from pcrit.classroom.storage.key import Key
from pcrit.classroom.students.identity import Student, folded

_MOST_TRIED, _MOST_OFFERED = 60, 5


@dataclass(frozen=True)
class ReviewEntry:
    item: ReviewItem
    stray: Stray | None
    decision: Adjustment | None

    @property
    def id(self) -> str:
        """The same in every grading, so that an old tab cannot decide another item."""
        return handle_of(self.item)

    @property
    def state(self) -> str:
        """So that an old tab cannot overwrite a decision that it has not seen."""
        return handle_of(self.decision)


def handle_of(record: object) -> str:
    return hashlib.sha256(repr(record).encode(errors="replace")).hexdigest()[:12]


def review_entries(
    items: Iterable[ReviewItem], strays: Sequence[Stray], adjustments: Sequence[Adjustment]
) -> list[ReviewEntry]:
    """Unknown students first, since matching one may add to the list. Scans have a review of their own."""
    by_message = {stray.message: stray for stray in strays}
    decisions = {about: each for each in adjustments if (about := _about(each))}
    entries = []
    for item in (each for each in items if each.kind != "waiting"):
        stray = by_message.get(item.message)
        subjects: list[tuple[str | None, ...]] = [("seen", item.student, item.message)]
        if stray:
            subjects = [("row", stray.name)]
        elif item.part:
            subjects = [("answer", item.student, item.part, item.answer)]
        elif item.kind == "late":
            subjects.append(("late", item.student))
        entries.append(ReviewEntry(item, stray, next(filter(None, map(decisions.get, subjects)), None)))
    return sorted(entries, key=lambda entry: entry.stray is None)


def _about(adjustment: Adjustment) -> tuple[str | None, ...]:
    match adjustment:
        case MatchedRow():
            return "row", adjustment.row
        case Override() | Retyped():
            return "answer", adjustment.student, adjustment.part, adjustment.answer
        case NewLateRule() if adjustment.student:
            return "late", adjustment.student
        case Seen():
            return "seen", adjustment.student, adjustment.message
    return ()


def likely_owners(stray: Stray, key: Key, absent: Iterable[str]) -> list[tuple[Student, Fraction]]:
    """With what the row would score as theirs. Each has their own numbers, so that tells more than a name."""
    claims = [folded(claim) for claim in stray.name.split(", ")[:5]]

    def likeness(student: Student) -> float:
        handles = [folded(each) for each in (student.id, student.name, student.email) if each]
        return max(SequenceMatcher(None, claim, handle).ratio() for claim in claims for handle in handles)

    papers = [key.by_student[each] for each in absent if each in key.by_student]
    papers = sorted(papers, key=lambda paper: -likeness(paper.student))[:_MOST_TRIED]
    answers = {label: text for label, text in stray.row.answers.items() if label in key.quiz.labels}
    rows = (
        replace(stray.row, student=each.student.id, answers=answers, others=(), place="") for each in papers
    )
    results = mark_class(replace(key, papers=tuple(papers)), Intake(tuple(rows))).students if papers else ()
    points = float(key.quiz.points) or 1
    ranked = sorted(results, key=lambda each: -(2 * float(each.score) / points + likeness(each.student)))
    return [(each.student, each.score) for each in ranked[:_MOST_OFFERED]]
