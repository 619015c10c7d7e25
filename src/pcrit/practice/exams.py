"""Timed mock exams, which hold their feedback to the end."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from pcrit.errors import PcritError
from pcrit.practice.checking import marked
from pcrit.practice.coach import Coach, NotFound, with_answers
from pcrit.practice.readback import kept_working
from pcrit.practice.records import Exam, Exercise, Purpose

USUAL_PROBLEMS, MOST_PROBLEMS = 5, 20
MINUTES_A_PROBLEM, MOST_MINUTES = 8, 360
USUAL_LEVEL, HIGHEST_LEVEL = 3, 5


class TimeUp(PcritError):
    """The exam takes no more answers."""


@dataclass(frozen=True)
class Sitting:
    exam: Exam
    exercises: tuple[Exercise, ...]

    @property
    def score(self) -> float:
        return sum(exercise.score for exercise in self.exercises)

    @property
    def total(self) -> float:
        return sum(exercise.total for exercise in self.exercises)

    @property
    def missed(self) -> list[Exercise]:
        return [exercise for exercise in self.exercises if not exercise.solved]


class Examiner:
    def __init__(self, coach: Coach) -> None:
        self._coach, self._learner = coach, coach.learner
        self._store, self._clock = coach.course.store, coach.course.clock

    def start(
        self,
        count: int = USUAL_PROBLEMS,
        minutes: int | None = None,
        chapters: Collection[str] | None = None,
        level: int | None = None,
    ) -> Sitting:
        """On these chapters, or else the learner's. One that is still running is taken up instead."""
        minutes = count * MINUTES_A_PROBLEM if minutes is None else minutes
        if not (1 <= count <= MOST_PROBLEMS and 1 <= minutes <= MOST_MINUTES):
            raise PcritError(
                f"A mock exam has 1 to {MOST_PROBLEMS} problems, and 1 to {MOST_MINUTES} minutes."
            )
        level = self.usual_level() if level is None else level
        if not 1 <= level <= HIGHEST_LEVEL:
            raise PcritError(f"A mock exam's level is from 1 to {HIGHEST_LEVEL}.")
        problems = self._coach.chooser(chapters).exam(count, level)
        with self._store.database.transaction():
            if running := self.running():
                return running
            now = self._clock()
            exam = self._store.add_exam(self._learner, now, now + timedelta(minutes=minutes), level)
            for problem in problems:
                self._store.add_exercise(self._learner, problem, Purpose("From a mock exam"), now, exam.id)
            return self.sitting(exam.id)

    def usual_level(self) -> int:
        """That of an ordinary exam, or the learner's own once that is higher."""
        return max(self._coach.progress().level, USUAL_LEVEL)

    def running(self) -> Sitting | None:
        """Also marks an exam whose time ran out while nobody was looking."""
        sittings = (self.sitting(exam.id) for exam in self._store.unfinished_exams(self._learner))
        return next(
            (each for each in sittings if not each.exam.finished and self.seconds_left(each.exam)), None
        )

    def sittings(self, most: int | None = None, before: int | None = None) -> list[Sitting]:
        """All, or the latest few that came before the exam with that id. The oldest is first."""
        return [self.sitting(exam.id) for exam in self._store.exams(self._learner, most, before)]

    def sitting(self, number: int) -> Sitting:
        with self._store.database.transaction():
            exam = self._store.exam(self._learner, number)
            if exam is None:
                raise NotFound("That mock exam is not in this history.")
            sitting = Sitting(exam, tuple(self._store.exam_exercises(self._learner, exam)))
            overdue = not exam.finished and self._clock() >= exam.ends
            return self._marked(sitting, exam.ends) if overdue and not self._coach.read_only else sitting

    def seconds_left(self, exam: Exam) -> float:
        return max((exam.ends - self._clock()).total_seconds(), 0)

    def save(
        self, number: int, answers: Mapping[int, Mapping[str, str]], workings: Mapping[int, str] | None = None
    ) -> Sitting:
        """`answers` is by exercise, then by part. `workings`, by exercise, are not read until the end."""
        with self._store.database.transaction():
            sitting = self.sitting(number)
            if not sitting.exam.finished:
                for exercise in sitting.exercises:
                    working = kept_working((workings or {}).get(exercise.id, exercise.working))
                    changed = replace(with_answers(exercise, answers.get(exercise.id, {})), working=working)
                    if changed != exercise:
                        self._store.save(self._learner, changed)
                return self.sitting(number)
        raise TimeUp("The exam has ended, so this answer does not count.")

    def finish(self, number: int) -> Sitting:
        with self._store.database.transaction():
            sitting = self.sitting(number)
            return sitting if sitting.exam.finished else self._marked(sitting, self._clock())

    def _marked(self, sitting: Sitting, at: datetime) -> Sitting:
        exercises = tuple(
            self._store.save(self._learner, replace(marked(each, self._store.problem(each), at), finished=at))
            for each in sitting.exercises
        )
        return Sitting(self._store.finish_exam(sitting.exam, at), exercises)
