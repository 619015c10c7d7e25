"""A student's working in practice: what a form sends of it, and its lines with their marks."""

from dataclasses import dataclass

from pcrit.grading.student_working.results import CheckedLine, lines_of
from pcrit.practice.checking import checked_working
from pcrit.practice.readback import kept_working
from pcrit.practice.records import Exercise
from pcrit.problems.problem import Problem


@dataclass(frozen=True, slots=True)
class WorkingLine:
    text: str
    mark: CheckedLine


def working_lines(exercise: Exercise, problem: Problem) -> list[WorkingLine]:
    """Without those that are empty."""
    if not exercise.working:
        return []
    lines = zip(lines_of(exercise.working), checked_working(exercise, problem).lines, strict=False)
    return [WorkingLine(text, mark) for text, mark in lines if text.strip() or mark.feedback]


def sent_working(fields: dict[str, str]) -> str | None:
    """None if it is as the page came with it, so that an old tab cannot undo what was written in another."""
    if "working" not in fields:
        return None
    text, was = kept_working(fields["working"]), fields.get("was:working")
    return None if was is not None and kept_working(was) == text else text
