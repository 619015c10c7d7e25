"""Practice for one learner: setting problems, checking answers, giving hints."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, tzinfo
from random import Random

from pcrit.errors import PcritError
from pcrit.grading.feedback import mistake_summary
from pcrit.grading.marking import grade
from pcrit.practice.choosing import Choice, Chooser, Unavailable, Withheld
from pcrit.practice.hints import after_next_hint
from pcrit.practice.progress import Progress, progress_of
from pcrit.practice.readback import kept_text
from pcrit.practice.records import JUDGED, Exercise, Learner, Purpose, Try
from pcrit.practice.store import Store
from pcrit.problems.problem import Problem
from pcrit.problems.template import Template

MAX_TRIES_KEPT = 100


class NotFound(PcritError):
    """There is no such thing, or it is someone else's."""


@dataclass(frozen=True)
class Course:
    """What all learners share."""

    store: Store
    templates: Sequence[Template]
    withheld: Withheld = lambda problem: False
    clock: Callable[[], datetime] = lambda: datetime.now(UTC)
    random: Random = field(default_factory=Random)


class Coach:
    """Every change is on disk by the time that a method returns."""

    def __init__(self, course: Course, learner: Learner) -> None:
        self.course, self.learner, self._store = course, learner, course.store

    def progress(self, zone: tzinfo | None = None) -> Progress:
        history = self._store.history(self.learner)
        return progress_of(history, self.course.templates, self.course.clock(), zone)

    def chooser(self) -> Chooser:
        course, history = self.course, self._store.history(self.learner)
        progress = progress_of(history, course.templates, course.clock())
        return Chooser(
            course.templates, history, progress, self.learner.units, course.withheld, course.random
        )

    def start(self, choice: Choice) -> Exercise:
        return self._store.add_exercise(self.learner, *choice, self.course.clock())

    def unfinished(self) -> Exercise | None:
        """The problem that was left open, in whichever window."""
        latest = self._store.latest_practice(self.learner)
        if latest is None or latest.finished:
            return None
        try:
            problem = self.problem(latest)
        except PcritError:
            return None
        units = self.learner.units
        is_in_other_units = problem.units != units and units in problem.template.unit_systems
        return None if is_in_other_units and not latest.answers else latest

    def next(self, skill: str = "") -> Exercise:
        chooser = self.chooser()
        return self.start(chooser.for_skill(skill) if skill else chooser.recommended())

    def again(self, exercise: Exercise) -> Exercise:
        """The same problem with new numbers."""
        old = self._store.problem(exercise)
        template = next((t for t in self.course.templates if t.id == exercise.template), old.template)
        purpose = Purpose("New numbers", exercise.purpose.skill, exercise.purpose.mistake)
        return self.start(self.chooser().of_template(template, purpose, old))

    def exercise(self, number: int) -> Exercise:
        """One in a mock exam stays out of reach until that has ended."""
        exercise = self._store.exercise(self.learner, number)
        if exercise is None or (exercise.exam and not exercise.finished):
            raise NotFound("That problem is not in this history.")
        return exercise

    def problem(self, exercise: Exercise) -> Problem:
        problem = self._store.problem(exercise)
        if self.course.withheld(problem):
            raise Unavailable("This problem is held back until the marks of a quiz are released.")
        return problem

    def save(self, number: int, answers: Mapping[str, str]) -> Exercise:
        """Keeps what has been typed, and judges nothing."""
        with self._working_on(number, answers) as exercise:
            return self._store.save(self.learner, exercise)

    def check(self, number: int, answers: Mapping[str, str]) -> Exercise:
        with self._working_on(number, answers) as exercise:
            if exercise.finished:
                return exercise
            now = self.course.clock()
            exercise = marked(exercise, self.problem(exercise), now)
            return self._store.save(
                self.learner, replace(exercise, finished=now if exercise.solved else None)
            )

    def hint(self, number: int) -> Exercise:
        with self._working_on(number) as exercise:
            if exercise.finished:
                return exercise
            shown = after_next_hint(self.problem(exercise), exercise)
            return self._store.save(self.learner, replace(exercise, hints=shown))

    def reveal(self, number: int) -> Exercise:
        """Ends the problem. Answers that were typed and not yet checked are marked first."""
        with self._store.database.transaction():
            exercise = self.check(number, {})
            if exercise.finished:
                return exercise
            ended = replace(exercise, revealed=True, finished=self.course.clock())
            return self._store.save(self.learner, ended)

    @contextmanager
    def _working_on(self, number: int, answers: Mapping[str, str] | None = None) -> Iterator[Exercise]:
        with self._store.database.transaction():
            yield with_answers(self.exercise(number), answers or {})


def with_answers(exercise: Exercise, answers: Mapping[str, str]) -> Exercise:
    """A part that is right stays as it is, and so does a finished problem."""
    open_parts = [] if exercise.finished else [p for p in exercise.points if not exercise.is_right(p)]
    changes = {part: kept_text(answers[part]) for part in open_parts if part in answers}
    return replace(exercise, answers={**exercise.answers, **changes})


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
            mistake_summary(problem.template, mark.mistake) if mark.mistake else "",
            exercise.hints,
            now,
        )
        for part, mark in grade(problem, exercise.answers).parts.items()
        if mark.verdict != "blank"
    }
    tried = {(each.part, each.text) for each in exercise.tries}
    new = [m for m in marks.values() if m.verdict in JUDGED and (m.part, m.text) not in tried]
    return replace(exercise, marks=marks, tries=(*exercise.tries, *new)[:MAX_TRIES_KEPT])
