import pytest

from pcrit.errors import PcritError
from pcrit.practice.coach import NotFound
from pcrit.practice.exams import Examiner, TimeUp
from tests.practice.samples import coach_in


@pytest.fixture
def coach(tmp_path):
    return coach_in(tmp_path)


def keys(coach, exercise):
    return {exercise.id: {part.name: part.key_text for part in coach.problem(exercise).parts}}


def test_an_exam_runs_from_easy_to_hard_with_no_problem_twice(coach):
    exercises = Examiner(coach).start(8).exercises
    levels = [exercise.level for exercise in exercises]
    assert levels == sorted(levels)
    assert levels[0] < levels[-1]
    assert len({exercise.template for exercise in exercises}) == 8


def test_nothing_is_marked_or_shown_until_the_end(coach):
    examiner = Examiner(coach)
    sitting = examiner.start(2)
    first = sitting.exercises[0]
    assert examiner.save(sitting.exam.id, keys(coach, first)).exercises[0].marks == {}
    assert coach.progress().done == ()
    for act in (coach.exercise, coach.hint, coach.reveal, lambda number: coach.check(number, {})):
        with pytest.raises(NotFound):
            act(first.id)
    assert examiner.finish(sitting.exam.id).score == first.total
    assert [exercise.id for exercise in coach.progress().done] == [first.id]


def test_when_time_is_up_what_was_saved_counts_and_nothing_more_is_taken(coach):
    examiner, clock = Examiner(coach), coach.course.clock
    sitting = examiner.start(2, minutes=10)
    first, second = sitting.exercises
    clock.advance(minutes=9, seconds=59)
    examiner.save(sitting.exam.id, keys(coach, first))
    clock.advance(seconds=1)
    with pytest.raises(TimeUp):
        examiner.save(sitting.exam.id, keys(coach, second))
    assert examiner.running() is None
    assert examiner.sitting(sitting.exam.id).score == first.total


def test_starting_again_takes_up_the_running_exam(coach):
    assert Examiner(coach).start(2) == Examiner(coach).start(3)


@pytest.mark.parametrize(("count", "minutes"), [(0, 10), (21, 10), (5, 0), (5, 361)])
def test_limits(coach, count, minutes):
    with pytest.raises(PcritError, match="1 to 20 problems"):
        Examiner(coach).start(count, minutes)
