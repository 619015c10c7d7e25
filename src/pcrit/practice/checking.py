"""What checking an exercise finds: its marks, those of its working, and where an unexplained error lies."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime

from pcrit.grading.feedback import mistake_summary
from pcrit.grading.grader import grade
from pcrit.grading.narrowing import Narrowing, narrow
from pcrit.grading.student_working.results import CheckedWorking
from pcrit.grading.student_working.working_reader import check_working
from pcrit.notation.wording import worded
from pcrit.phrases import with_and
from pcrit.practice.records import JUDGED, Exercise, Try
from pcrit.problems.problem import Part, Problem

MAX_TRIES_KEPT = 100


def marked(exercise: Exercise, problem: Problem, now: datetime) -> Exercise:
    """Text that cannot be judged costs no try, and nor does an answer that is sent again unchanged."""
    marks = {
        part: Try(
            part,
            exercise.answers[part],
            mark.verdict,
            float(mark.score),
            mark.read_as,
            mark.feedback,
            mark.mistake,
            _summary(problem, mark.mistake),
            exercise.hints,
            now,
        )
        for part, mark in grade(problem, exercise.answers).parts.items()
        if mark.verdict != "blank"
    }
    tried = {(each.part, each.text) for each in exercise.tries}
    new = [m for m in marks.values() if m.verdict in JUDGED and (m.part, m.text) not in tried]
    unchanged = {part for part in marks if exercise.mark(part)}
    return replace(
        exercise,
        marks=marks,
        tries=(*exercise.tries, *new)[:MAX_TRIES_KEPT],
        probed={part: replies for part, replies in exercise.probed.items() if part in unchanged},
        outdated=dict(_outdated(exercise, problem, marks)),
    )


def _summary(problem: Problem, mistake: str | None) -> str:
    return worded(mistake_summary(problem.template, mistake), problem.wording) if mistake else ""


def _outdated(
    before: Exercise, problem: Problem, marks: Mapping[str, Try]
) -> Iterator[tuple[str, list[str]]]:
    changed = [
        part
        for part in problem.parts
        if part.name in marks
        and marks[part.name].verdict in JUDGED
        and before.tries_at(part.name)
        and not before.mark(part.name)
    ]
    for part in problem.parts:
        if (old := before.mark(part.name)) and marks[part.name].verdict == "incorrect":
            # Follow-through may have come by another route than the solution's.
            followed = old.verdict == "follow-through"
            causes = [e.name for e in changed if e.letter < part.letter and (followed or _builds_on(part, e))]
            if causes := list(dict.fromkeys([*before.outdated.get(part.name, ()), *causes])):
                yield part.name, causes


def _builds_on(part: Part, earlier: Part) -> bool:
    upstream = part.problem.template.solution.upstream
    behind = {name for read in (*part.spec.reads, *part.kind.also_reads(part)) for name in upstream[read]}
    return not behind.isdisjoint(earlier.spec.reads)


def reminder(exercise: Exercise, part: Part) -> str:
    """To work a part again, where it still holds the answer from before an earlier one was changed."""
    changed = exercise.outdated.get(part.name) if exercise.mark(part.name) and not exercise.finished else None
    if not changed:
        return ""
    letters = with_and([f"({part.problem.part(name).letter})" for name in changed])
    return f"This part builds on {letters}, which you have changed since. Work it again from there."


def checked_working(exercise: Exercise, problem: Problem) -> CheckedWorking:
    """Until the problem ends, a bare number is not judged: that would be a free try."""
    return check_working(problem, exercise.working, while_writing=not exercise.finished)


def narrowing(exercise: Exercise, problem: Problem, part: str) -> Narrowing | None:
    """None unless the part's present answer is wrong, and no cause fits it."""
    mark = exercise.mark(part)
    if exercise.finished or not mark or mark.verdict != "incorrect" or part in exercise.outdated:
        return None
    answers = {name: each.text for name, each in exercise.marks.items()}
    return narrow(problem, part, answers, exercise.probed.get(part))


def with_reply(exercise: Exercise, problem: Problem, part: str, value: str, text: str) -> Exercise:
    """Takes a reply only to the value that is being asked for. A cause that it reveals goes on the try."""
    state = narrowing(exercise, problem, part)
    if not (state and state.probe and state.probe.name == value):
        return exercise
    exercise = replace(
        exercise, probed={**exercise.probed, part: {**exercise.probed.get(part, {}), value: text}}
    )
    after = narrowing(exercise, problem, part) or state
    if _told(after) and not _told(state):
        exercise = replace(exercise, hints=exercise.hints + 1)
    if after.finding and after.finding.mistakes:
        mistake, answer = after.finding.mistakes[0], exercise.answers[part]
        tries = (
            replace(each, mistake=mistake, summary=_summary(problem, mistake))
            if (each.part, each.text) == (part, answer)
            else each
            for each in exercise.tries
        )
        exercise = replace(exercise, tries=tuple(tries))
    return exercise


def _told(state: Narrowing) -> bool:
    return any(reply.verdict != "skipped" for reply in state.replies)
