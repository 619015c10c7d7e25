import pytest

from pcrit.errors import PcritError
from pcrit.practice.coach import NotFound
from pcrit.practice.exam_review import following, next_missed, still_missed, weak_skills
from pcrit.practice.exams import Examiner, TimeUp
from tests.practice.samples import coach_in, solve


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


@pytest.mark.parametrize(("level", "levels"), [(None, {1, 2, 3}), (1, {1}), (5, {3, 4, 5})])
def test_an_exam_rises_to_its_level(coach, level, levels):
    sitting = Examiner(coach).start(5, chapters=["axial", "columns"], level=level)
    assert {exercise.level for exercise in sitting.exercises} == levels
    assert Examiner(coach).running().exam.level == max(levels)


@pytest.mark.parametrize("level", [0, 6])
def test_there_are_five_levels(coach, level):
    with pytest.raises(PcritError, match="from 1 to 5"):
        Examiner(coach).start(level=level)


def test_what_was_missed_comes_again_until_it_is_solved(coach):
    examiner = Examiner(coach)
    sitting = examiner.start(3)
    number, (right, first, second) = sitting.exam.id, sitting.exercises
    examiner.save(number, keys(coach, right))
    with pytest.raises(PcritError, match="still running"):
        next_missed(coach, number)
    sitting = examiner.finish(number)
    weak = weak_skills(coach, sitting)
    assert weak[0].score < weak[0].total
    assert {skill.id for skill in weak} <= {*first.skills, *second.skills}
    skipped = next_missed(coach, number)
    again = [solve(coach, following(coach, skipped.purpose)) for _ in range(2)]
    assert [each.template for each in (skipped, *again)] == [first.template, second.template, first.template]
    assert still_missed(coach, sitting) == []
    assert not following(coach, skipped.purpose).purpose.missed_in
