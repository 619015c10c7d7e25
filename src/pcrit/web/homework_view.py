"""One variant of a homework's problem, as its page shows it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from pcrit.classroom.homework.marked_variant import OUTDATED, MarkedVariant
from pcrit.classroom.homework.own_homework import OwnHomework
from pcrit.classroom.homework.tries import Check
from pcrit.classroom.marks.remembered_marks import Memory
from pcrit.grading.student_working.results import lines_of
from pcrit.grading.student_working.working_reader import check_working
from pcrit.phrases import counted, number_text
from pcrit.practice.hints import HintLadders, PartHints
from pcrit.problems.write_up.writeup import Writeup
from pcrit.web.edits import Saved, saved_texts
from pcrit.web.practice_working import WorkingLine

_MOST_MISSES = 4
_NOT_YET = "It is marked once more of the lines above are right."
_REDO = f"{OUTDATED} Work it again from there."
_WORKINGS = Memory()
_WRITTEN = Memory(1000)
"""Setting a problem out is half the cost of its page, which a student loads after every check."""


class Answered(NamedTuple):
    text: str
    verdict: str
    feedback: str
    read_as: str = ""


@dataclass(frozen=True, slots=True)
class PartView:
    text: str
    mark: Answered | None
    """None if the text has not been checked."""
    is_open: bool
    tries: list[Answered]
    tries_left: int
    reminder: str
    hints: PartHints
    hints_taken: int
    hint_cost: Fraction
    earned: str
    """What its working earned, if that counts."""


class ProblemTab(NamedTuple):
    number: int
    score: Fraction
    points: Fraction
    is_tried: bool
    is_done: bool
    """With full marks, or with nothing more that can be done."""


def problem_tabs(mine: OwnHomework) -> list[ProblemTab]:
    """With the marks that count, after any adjustment."""
    marks, tabs = dict(zip(mine.quiz.labels, mine.result.marks, strict=True)), []
    for slot in mine.quiz.problems:
        score = sum((marks[part.label].score for part in slot.parts), Fraction(0))
        points, variants = sum((part.points for part in slot.parts), Fraction(0)), mine.variants(slot.number)
        is_tried = any(each.variant.checks or each.variant.revealed for each in variants)
        is_spent = is_tried and not variants[-1].open_parts and not mine.variants_left(slot.number)
        tabs.append(ProblemTab(slot.number, score, points, is_tried, is_spent or score == points))
    return tabs


def saved_of(marked: MarkedVariant) -> dict[str, Saved]:
    """By letter, of the parts that can still be changed."""
    parts = (part for part in marked.problem.parts if part.name in marked.open_parts)
    return saved_texts({part.letter: marked.variant.typed.get(part.name, "") for part in parts})


def writeup_of(marked: MarkedVariant) -> Writeup:
    slot = marked.slot
    return _WRITTEN.recall(
        slot.template, (marked.variant.record, slot.parts), lambda: slot.write_up(marked.problem)
    )


def hint_counts(marked: MarkedVariant) -> dict[str, int]:
    """By the part's name, how many are on offer."""
    if not (marked.quiz.homework.hints and marked.open_parts):
        return {}

    def count() -> dict[str, int]:
        ladders = HintLadders(marked.problem, marked.right)
        return {part.name: ladders.count(part) for part in marked.problem.parts}

    return _WRITTEN.recall(
        marked.slot.template, ("hints", marked.variant.record, sorted(marked.right)), count
    )


def part_views(marked: MarkedVariant, *, takes_tries: bool) -> list[PartView]:
    variant, standing, counts = marked.variant, marked.standing, hint_counts(marked) if takes_tries else {}
    ladders = HintLadders(marked.problem, marked.right) if counts and variant.hints else None
    last = variant.checks[-1] if variant.checks else Check(variant.started, {})
    now, views = marked.marked(replace(last, answers=standing)), []
    for slot_part, part in zip(marked.slot.parts, marked.problem.parts, strict=True):
        name, found = part.name, marked.mark(now, part.name)
        is_open, taken = takes_tries and name in marked.open_parts, variant.hints.get(name, 0)
        text = variant.typed.get(name, "") if is_open else standing.get(name, "")
        is_partial = found.verdict == "incorrect" and found.score > 0
        share = f" It earns {number_text(found.score)} of {counted(found.points, 'point')}." * is_partial
        mark = (
            Answered(text, found.verdict, found.feedback + share)
            if text and text == standing.get(name)
            else None
        )
        if is_open and (unjudged := variant.unjudged.get(name)) and unjudged[0] == text:
            mark = Answered(*unjudged)
        tries = [Answered(c.answers[name], m.verdict, m.feedback, m.read_as) for c, m in marked.tried(name)]
        method = now.paper_marks.methods.get(slot_part.label)
        shown = ladders.first(part, taken) if ladders and is_open else ()
        views.append(
            PartView(
                text,
                mark,
                is_open,
                tries,
                marked.tries_left(name),
                _REDO if is_open and mark and mark.feedback == OUTDATED else "",
                PartHints(shown, is_open and taken < counts.get(name, 0)),
                taken,
                marked.hint_cost(name),
                method.describe() if method else "",
            )
        )
    return views


def working_lines(marked: MarkedVariant) -> list[WorkingLine]:
    """As it stood at the last try. While tries are left, it must not serve as a list of free guesses."""
    text = marked.variant.checks[-1].working if marked.variant.checks else ""
    if not text:
        return []
    is_open, decimal = bool(marked.open_parts), marked.slot.rules.decimal
    checked = _WORKINGS.recall(
        marked.slot.template,
        (marked.variant.record, text, is_open, decimal),
        lambda: check_working(marked.problem, text, decimal=decimal, while_writing=is_open),
    )
    lines, misses = [], 0
    for line, mark in zip(lines_of(text), checked.lines, strict=False):
        if is_open and misses >= _MOST_MISSES:
            mark = replace(mark, status="unchecked", kind=None, feedback=_NOT_YET * bool(line.strip()))
        misses += mark.status in ("wrong", "unchecked") and bool(mark.feedback)
        if line.strip() or mark.feedback:
            lines.append(WorkingLine(line, mark))
    return lines
