"""Practice for one learner: setting problems, checking answers, giving hints."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, tzinfo
from random import Random

from pcrit.errors import PcritError
from pcrit.practice.by_chapter import within
from pcrit.practice.checking import marked, with_reply
from pcrit.practice.chooser import RECENT, Choice, Chooser, Unavailable, Withheld
from pcrit.practice.hints import hints_of
from pcrit.practice.history_summary import Summary
from pcrit.practice.progress import MISTAKE_WINDOW, Progress, progress_after
from pcrit.practice.readback import kept_text, kept_working
from pcrit.practice.records import Exercise, Learner, Purpose
from pcrit.practice.store import Store
from pcrit.problems.problem import Problem
from pcrit.templates.listing import Listed

_SUMMED_UP_AFTER = 10
"""A stored summary may fall behind by so many problems."""


class NotFound(PcritError):
    """There is no such thing, or it is someone else's."""


@dataclass(frozen=True)
class Course:
    """What all learners share."""

    store: Store
    templates: Sequence[Listed]
    withheld: Withheld = lambda problem: False
    clock: Callable[[], datetime] = lambda: datetime.now(UTC)
    random: Random = field(default_factory=Random)


class Coach:
    """Every change is on disk by the time that a method returns."""

    def __init__(self, course: Course, learner: Learner, *, read_only: bool = False) -> None:
        """With `read_only`, looking stores nothing: no summary, and no marks of an exam that ran out."""
        self.course, self.learner, self._store, self.read_only = course, learner, course.store, read_only

    def progress(self, zone: tzinfo | None = None) -> Progress:
        store, learner, empty = self._store, self.learner, Summary.empty(self.course.templates)
        with store.database.transaction():
            stored = store.summary(learner, empty.basis)
            summary = Summary.from_json(stored) if stored else empty
            since, set_since = (
                store.done(learner, summary.until),
                store.set_after(learner, summary.seen_until),
            )
            for number, template in set_since:
                summary.seen[template], summary.seen_until = summary.seen.get(template, 0) + 1, number
            older, since = since[:-MISTAKE_WINDOW], since[-MISTAKE_WINDOW:]
            summary.add(older)
            if max(len(older), len(set_since)) >= _SUMMED_UP_AFTER and not self.read_only:
                store.save_summary(learner, summary.basis, summary.until, summary.to_json())
        return progress_after(
            summary, since, lambda: store.done(learner), self.course.clock(), zone, self.course.templates
        )

    @property
    def templates(self) -> Sequence[Listed]:
        """Those of the learner's chapters."""
        return within(self.course.templates, self.learner.chapters)

    def chooser(self, chapters: Collection[str] | None = None) -> Chooser:
        """It keeps to these chapters, or else to the learner's own."""
        course, learner, latest = self.course, self.learner, self._store.latest(self.learner, RECENT)
        templates = self.templates if chapters is None else within(course.templates, chapters)
        return Chooser(
            templates, latest, self.progress(), learner.units, course.withheld, course.random, learner.wording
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
        is_elsewhere = self.learner.chapters and problem.template.chapter.name not in self.learner.chapters
        is_unwanted = is_in_other_units or is_elsewhere or problem.wording != self.learner.wording
        return None if is_unwanted and not (latest.answers or latest.working) else latest

    def next(self, skill: str = "") -> Exercise:
        """A skill that the learner's chapters lack is taken from the whole course."""
        chooser = self.chooser(None if not skill or any(skill in t.skills for t in self.templates) else ())
        return self.start(chooser.for_skill(skill) if skill else chooser.recommended())

    def again(self, exercise: Exercise, purpose: Purpose | None = None) -> Exercise:
        """The same problem with new numbers."""
        old = self._store.problem(exercise)
        template = next((t for t in self.course.templates if t.id == exercise.template), old.template)
        purpose = purpose or replace(exercise.purpose, reason="New numbers")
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

    def write(self, number: int, working: str) -> Exercise:
        with self._working_on(number) as exercise:
            if exercise.finished:
                return exercise
            return self._store.save(self.learner, replace(exercise, working=kept_working(working)))

    def reply(self, number: int, part: str, value: str, text: str) -> Exercise:
        """Says what the student got for a value on the way to that part. Blank text passes over it."""
        with self._working_on(number) as exercise:
            replied = with_reply(exercise, self.problem(exercise), part, value, kept_text(text))
            return self._store.save(self.learner, replied)

    def hint(self, number: int, part: str | None = None) -> Exercise:
        """For that part, or else for the first open one that has any left."""
        with self._working_on(number) as exercise:
            if exercise.finished:
                return exercise
            for name, hints in hints_of(self.problem(exercise), exercise).items():
                if hints.has_more and part in (None, name):
                    hinted = {**exercise.hinted, name: len(hints.shown) + 1}
                    return self._store.save(
                        self.learner, replace(exercise, hints=exercise.hints + 1, hinted=hinted)
                    )
            return exercise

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
