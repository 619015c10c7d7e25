"""A course with a clock that the test moves, and a student who works by the textbook."""

from datetime import UTC, datetime, timedelta
from functools import cache
from math import pi
from random import Random

from pcrit.practice.coach import Coach, Course
from pcrit.practice.hints import HintLadders
from pcrit.practice.records import Purpose
from pcrit.practice.store import Store
from pcrit.templates.catalogue import list_templates
from tests.samples import strut

START = datetime(2027, 3, 1, 12, tzinfo=UTC)
# A pinned strut, 40 mm by 2 m.
RIGHT = {"I": "125664 mm^4", "P_cr": "62.0 kN", "sigma_cr": "49.3 MPa"}
templates = cache(list_templates)


class Clock:
    def __init__(self):
        self.now = START

    def __call__(self):
        return self.now

    def advance(self, **span):
        self.now += timedelta(**span)


def course_in(folder, **options):
    return Course(Store(folder), templates(), **{"clock": Clock(), "random": Random(1)} | options)


def coach_in(folder, **options):
    course = course_in(folder, **options)
    return Coach(course, course.store.local_learner(START))


def start_strut(coach, **changes):
    return coach.start((strut(**changes), Purpose()))


def solve(coach, exercise):
    coach.course.clock.advance(minutes=1)
    return coach.check(exercise.id, {part.name: part.key_text for part in coach.problem(exercise).parts})


def leave_out_k(coach, length=2):
    """Works a fixed-free strut as if it were pinned."""
    coach.course.clock.advance(minutes=1)
    exercise = start_strut(coach, ends="fixed-free", L=f"{length} m")
    return coach.check(exercise.id, {"I": "125664", "P_cr": f"{pi**2 * 200e9 * 125664e-12 / length**2} N"})


def hinted_steps(problem):
    """Of every hint, part after part, to a student who gets each part right in turn."""
    names = [part.name for part in problem.parts]
    hints = (HintLadders(problem, names[:place]).first(part, 99) for place, part in enumerate(problem.parts))
    return [hint.step for own in hints for hint in own if hint.step]
