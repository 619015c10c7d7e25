"""The marks of one paper's answers and working, before any adjustment or penalty."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pcrit.answers import Unreadable
from pcrit.classroom.marks.method_marks import MethodMark, ShownWorking, checked_working, with_method_marks
from pcrit.classroom.quizzes.quiz import Quiz, QuizProblem
from pcrit.classroom.sheets.submission import Submission
from pcrit.classroom.sheets.working_labels import is_working, working_for
from pcrit.classroom.storage.key import Paper
from pcrit.grading.grader import grade
from pcrit.grading.marks import NOTHING, Mark
from pcrit.problems.problem import Problem

Numbers = tuple[float | None, ...]
"""A value in coherent SI, or None, for each part of the quiz."""


class PaperMarks(NamedTuple):
    """Of a paper, or of one problem on it. The fields are as in a `StudentResult`."""

    marks: tuple[Mark, ...]
    keys: Numbers
    misses: Numbers
    workings: dict[int, ShownWorking]
    methods: dict[str, MethodMark]


def mark_paper(quiz: Quiz, work: tuple[Paper, Submission]) -> PaperMarks:
    paper, submission = work
    pairs = zip(quiz.problems, paper.problems(quiz), strict=True)
    return joined([mark_problem(slot, problem, submission, quiz.method_credit) for slot, problem in pairs])


def joined(problems: Sequence[PaperMarks]) -> PaperMarks:
    return PaperMarks(
        tuple(mark for each in problems for mark in each.marks),
        tuple(key for each in problems for key in each.keys),
        tuple(miss for each in problems for miss in each.misses),
        {number: working for each in problems for number, working in each.workings.items()},
        {label: method for each in problems for label, method in each.methods.items()},
    )


def mark_problem(slot: QuizProblem, problem: Problem, row: Submission, method_credit: Fraction) -> PaperMarks:
    marks: list[Mark] = []
    misses: list[float | None] = []
    # A doubtful cell is kept out, so that no later part follows through from it.
    texts = {
        part.name: "" if part.label in row.doubts else row.answers.get(part.label, "") for part in slot.parts
    }
    given = grade(problem, texts, slot.rules).parts
    for part, drawn in zip(slot.parts, problem.parts, strict=True):
        mark, miss = _out_of(given[part.name], part.points), None
        if doubt := row.doubts.get(part.label):
            mark = Mark("unreadable", NOTHING, part.points, "", doubt)
        elif drawn.kind.is_number and drawn.unit and mark.verdict in ("incorrect", "follow-through"):
            try:
                miss = drawn.read(texts[part.name], slot.rules.decimal).value
            except Unreadable:
                miss = None
        marks.append(mark)
        misses.append(miss)
    workings, methods = {}, dict[str, MethodMark]()
    if any(map(is_working, row.answers)) and (text := working_for(slot, row.answers)):
        workings[slot.number] = checked_working(slot, problem, text)
        marks, methods = with_method_marks(slot, marks, workings[slot.number], method_credit)
    return PaperMarks(tuple(marks), numeric_keys([problem]), tuple(misses), workings, methods)


def numeric_keys(problems: Sequence[Problem]) -> Numbers:
    parts = (part for problem in problems for part in problem.parts)
    return tuple(p.key if p.kind.is_number and isinstance(p.key, float) else None for p in parts)


def _out_of(mark: Mark, points: Fraction) -> Mark:
    if mark.points == points:
        return mark
    if not mark.points:  # the template gives this part no points, but the quiz does
        return replace(mark, score=points if mark.verdict == "correct" else NOTHING, points=points)
    return replace(mark, score=_scaled(mark.score, mark.points, points), points=points)


@lru_cache(maxsize=1024)
def _scaled(score: Fraction, out_of: Fraction, points: Fraction) -> Fraction:
    return score * points / out_of
