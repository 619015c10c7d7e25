"""Which of a student's checks count: for each problem the best, on whichever variant."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from fractions import Fraction
from typing import NamedTuple

from pcrit.classroom.homework.marked_variant import MarkedCheck, MarkedVariant
from pcrit.classroom.homework.tries import Check, Variant, first_records
from pcrit.classroom.marks.lateness import Terms
from pcrit.classroom.marks.paper_marks import PaperMarks, joined
from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.sheets.submission import Submission
from pcrit.classroom.storage.key import Paper
from pcrit.phrases import counted

_Best = tuple[MarkedVariant, MarkedCheck]


class StudentTries(NamedTuple):
    paper: Paper
    variants: Sequence[Variant]
    terms: Terms
    settled: Sequence[str]
    """The labels whose score the instructor has set."""


@dataclass(frozen=True, slots=True)
class Effort:
    """All that one student did, whether or not it counts. All but `variants` are by part label."""

    tries: Mapping[str, int]
    hints: Mapping[str, int]
    right_at_once: frozenset[str]
    """At the first try of all, with no hint."""
    mistakes: Mapping[str, frozenset[str]]
    variants: Mapping[int, int]
    """By problem, how many were started."""


@dataclass(frozen=True, slots=True)
class Counting:
    """The best checks up to some day, as one hand-in."""

    paper: Paper
    """With the variants that those checks were of."""
    row: Submission
    marks: PaperMarks
    notes: Mapping[str, str]
    """By part label, for the student."""
    has_later: bool
    """Whether there are tries that came later still."""


def mark_tries(quiz: Quiz, work: StudentTries) -> tuple[list[Counting], Effort]:
    """What may count, least late first. As in a quiz, the best of them after its penalty does."""
    variants, terms = [MarkedVariant(quiz, each) for each in work.variants], work.terms
    checks = [(variant, check) for variant in variants for check in variant.checks]
    days = [terms.days_late(_as_row(check.check)) for _, check in checks]
    limits = sorted({0, *days})
    if not terms.rule or terms.rule.kind != "penalty":
        limits = [0 if terms.rule and terms.rule.kind == "refuse" else limits[-1]]
    countings = []
    for limit in limits:
        in_time = [pair for pair, late in zip(checks, days, strict=True) if late <= limit]
        if in_time:
            countings.append(_counting(quiz, work, in_time, len(in_time) < len(checks)))
    return countings, _effort(variants)


def late_remark(terms: Terms, counting: Counting, penalty: Fraction) -> str:
    if terms.rule and penalty:
        days = counted(terms.days_late(counting.row), "day")
        return f"Tries that were up to {days} late count, with {counted(penalty, 'point')} off for lateness."
    if terms.rule and counting.has_later:
        if terms.rule.kind == "refuse":
            return "Tries after the deadline do not count."
        return "Your late tries would score no more after their penalty, so the earlier ones count."
    return ""


def _as_row(*checks: Check) -> Submission:
    """For the late rule: they came when the last of them did."""
    times = [check.time for check in checks if not check.excused]
    if not times:
        return Submission("", {})
    return Submission(
        "", {"": "tried"}, max(times).isoformat(), times=(max(times),), place="the tries online"
    )


def _counting(quiz: Quiz, work: StudentTries, checks: Sequence[_Best], has_later: bool) -> Counting:
    paper = work.paper
    best = [
        _best([pair for pair in checks if pair[0].variant.problem == slot.number], work.settled)
        or _untried(quiz, slot.number, record)
        for slot, record in zip(quiz.problems, first_records(paper), strict=True)
    ]
    answers = {label: text for _, check in best for label, text in check.answers.items()}
    row = _as_row(*(check.check for _, check in best))
    return Counting(
        replace(paper, variants=f"[{','.join(variant.variant.record for variant, _ in best)}]"),
        replace(row, student=paper.student.id, answers=answers),
        joined([check.paper_marks for _, check in best]),
        {label: note for pair in best for label, note in _notes(*pair)},
        has_later,
    )


def _best(checks: Sequence[_Best], settled: Collection[str]) -> _Best | None:
    """Of equals, the first: it is the least late."""
    return max(checks, key=lambda pair: pair[0].rank(pair[1], settled), default=None)


def _untried(quiz: Quiz, problem: int, record: str) -> _Best:
    variant = MarkedVariant(quiz, Variant(problem, 1, record, datetime.min))
    return variant, variant.marked(Check(datetime.min, {}, excused=True))


def _notes(variant: MarkedVariant, check: MarkedCheck) -> Iterator[tuple[str, str]]:
    number = variant.variant.number
    for part in variant.slot.parts:
        said = []
        if part.name in check.check.answers:
            place = variant.variant.tries_at(part.name).index(check.check.answers[part.name]) + 1
            if place > 1 or number > 1:
                said.append(f"Try {place}{f' of variant {number}' if number > 1 else ''}.")
        if cost := check.hint_costs.get(part.label):
            said.append(f"{counted(cost, 'point')} off for {counted(check.check.hints[part.name], 'hint')}.")
        if said:
            yield part.label, " ".join(said)


def _effort(variants: Sequence[MarkedVariant]) -> Effort:
    tries, hints, first = Counter[str](), Counter[str](), dict[str, bool]()
    mistakes: dict[str, frozenset[str]] = {}
    for each in variants:
        for part in each.slot.parts:
            hints[part.label] += each.variant.hints.get(part.name, 0)
            for check, mark in each.tried(part.name):
                tries[part.label] += 1
                is_unaided = each.variant.number == 1 and not check.hints.get(part.name)
                first.setdefault(part.label, is_unaided and mark.verdict == "correct")
                if mark.verdict == "incorrect" and mark.mistake:
                    mistakes[part.label] = mistakes.get(part.label, frozenset()) | {mark.mistake}
    started = {each.variant.problem: each.variant.number for each in variants}
    return Effort(tries, hints, frozenset(filter(first.get, first)), mistakes, started)
