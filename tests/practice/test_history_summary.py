"""A stored summary gives what the whole history gives, at a cost that does not grow with it."""

from collections import Counter
from dataclasses import replace
from datetime import UTC, timedelta
from random import Random
from zoneinfo import ZoneInfo

import pytest

from pcrit.practice.coach import Coach
from pcrit.practice.exams import Examiner
from pcrit.practice.history_summary import Summary
from pcrit.practice.progress import progress_after
from pcrit.practice.records import Purpose, Try
from pcrit.problems.sampling.sampler import draw
from tests.practice.samples import START, coach_in, solve, start_strut, templates

ZONES = [UTC, ZoneInfo("Pacific/Kiritimati"), ZoneInfo("America/St_Johns")]


def progress_of(history, templates, now, zone):
    done = sorted((exercise for exercise in history if exercise.counts), key=lambda each: each.worked_at)
    summary = Summary.empty(templates)
    summary.seen = Counter(exercise.template for exercise in history)
    return progress_after(summary, done, lambda: done, now, zone, templates)


def tried(exercise, at, right):
    verdict, mistake = ("correct", None) if right else ("incorrect", "k-left-out")
    marks = {
        part: Try(part, "1", verdict, points * right, "", "", mistake, "", 0, at)
        for part, points in exercise.points.items()
    }
    return replace(exercise, marks=marks, tries=(*exercise.tries, *marks.values()))


def assert_as_from_the_whole_history(coach, zone=UTC):
    history, progress = coach.course.store.history(coach.learner), coach.progress(zone)
    whole = progress_of(history, coach.course.templates, coach.course.clock(), zone)
    assert (progress, progress.done) == (whole, whole.done)
    times = [at for each in whole.done for at in (each.worked_at, *(made.at for made in each.tries))]
    days = {at.astimezone(zone).date() for at in times}
    span = [progress.today - timedelta(days=back) for back in range(-2, 200)]
    assert set(progress.days) == days == {day for day in span if day in progress.days}


@pytest.mark.parametrize("seed", range(3))
def test_it_agrees_whatever_is_skipped_or_taken_up_again(tmp_path, seed):
    coach, rng = coach_in(tmp_path), Random(seed)
    store, clock = coach.course.store, coach.course.clock
    problems, started = [draw(template) for template in rng.sample(templates(), 8)], []
    with store.database.transaction():
        for step in range(160):
            clock.advance(seconds=rng.choice([0, 0, 0.25, 60, 3600, 30_000, 100_000]))
            started.append(coach.start((rng.choice(problems), Purpose())).id)
            exercise = coach.exercise(rng.choice(started) if rng.random() < 0.1 else started[-1])
            if (fate := rng.random()) < 0.1:
                store.save(coach.learner, replace(exercise, revealed=True, finished=clock()))
            elif fate < 0.9:
                # An exam is marked as of the time that it ran out, which may be long ago.
                at = max(clock() - timedelta(days=30 * (rng.random() < 0.03)), START)
                store.save(coach.learner, tried(exercise, at, rng.random() < 0.7))
            if step % 8 == 0:
                assert_as_from_the_whole_history(coach, rng.choice(ZONES))
    assert store.database.run("SELECT * FROM summaries")
    assert_as_from_the_whole_history(Coach(replace(coach.course, templates=templates()[:9]), coach.learner))


def test_the_database_does_no_more_work_for_a_history_ten_times_as_long(tmp_path):
    def steps(count):
        coach, counted = coach_in(tmp_path / str(count)), []
        store, clock = coach.course.store, coach.course.clock
        problem = coach.problem(solve(coach, start_strut(coach)))
        with store.database.transaction():
            for number in range(count):
                clock.advance(hours=1)
                exam = store.finish_exam(store.add_exam(coach.learner, clock(), clock()), clock())
                exercise = store.add_exercise(coach.learner, problem, Purpose(), clock(), exam.id)
                store.save(coach.learner, tried(exercise, clock(), number % 2))
        coach.progress()
        store.database._connection.set_progress_handler(lambda: counted.append(1), 1)
        coach.unfinished()
        solve(coach, coach.next())
        assert (Examiner(coach).running(), len(Examiner(coach).sittings(10))) == (None, 10)
        assert coach.progress().tried == count + 2
        return len(counted)

    assert steps(600) < 1.1 * steps(60)
