import pytest

from pcrit.errors import PcritError
from pcrit.practice.chooser import Unavailable
from pcrit.practice.coach import Coach, NotFound
from pcrit.practice.records import Purpose
from pcrit.problems.sampling.sampler import draw
from tests.practice.samples import RIGHT, START, coach_in, leave_out_k, solve, start_strut, templates


@pytest.fixture
def coach(tmp_path):
    return coach_in(tmp_path)


def test_right_answers_finish_the_problem_with_full_credit(coach):
    exercise = coach.check(start_strut(coach).id, RIGHT)
    assert (exercise.clean, exercise.credit, exercise.finished) == (True, 1, START)
    assert coach.unfinished() is None


def test_a_mistake_is_named_and_what_follows_from_it_earns_its_marks(coach):
    exercise = coach.check(leave_out_k(coach).id, {"sigma_cr": "49.3"})
    assert [mark.verdict for mark in exercise.marks.values()] == ["correct", "incorrect", "follow-through"]
    assert list(exercise.mistakes) == ["k-left-out"]
    assert coach.unfinished() == exercise


@pytest.mark.parametrize(("text", "verdict"), [("banana", "unreadable"), ("62,010 kN", "ambiguous")])
def test_text_that_cannot_be_judged_costs_no_try(coach, text, verdict):
    exercise = coach.check(start_strut(coach).id, {"P_cr": text})
    assert (exercise.mark("P_cr").verdict, exercise.counts) == (verdict, False)
    assert coach.check(exercise.id, RIGHT).clean


def test_credit_is_for_the_first_try_and_a_repeat_is_no_new_try(coach):
    number = start_strut(coach).id
    coach.check(number, {"P_cr": "1 kN"})
    assert len(coach.check(number, {"P_cr": "1 kN"}).tries) == 1
    exercise = coach.check(number, RIGHT)
    assert (exercise.solved, exercise.clean, exercise.score, exercise.credit) == (True, False, 4, 0.5)


def test_a_right_part_and_a_finished_problem_cannot_be_changed(coach):
    number = start_strut(coach).id
    coach.check(number, {"I": RIGHT["I"]})
    assert coach.check(number, {"I": "1"}).is_right("I")
    coach.reveal(number)
    assert coach.check(number, RIGHT).score == 1


def test_a_draft_is_kept_unjudged_and_hides_the_mark_of_the_old_text(coach):
    number = coach.check(start_strut(coach).id, {"P_cr": "1"}).id
    coach.save(number, {"P_cr": "62"})
    exercise = coach.exercise(number)
    assert (exercise.answers, exercise.mark("P_cr"), len(exercise.tries)) == ({"P_cr": "62"}, None, 1)


def test_an_over_long_answer_is_refused_whole(coach):
    number = start_strut(coach).id
    with pytest.raises(PcritError, match="1000 characters"):
        coach.check(number, {"I": "5", "P_cr": "1" * 1001})
    assert coach.exercise(number).answers == {}


def test_new_numbers_are_new(coach):
    first = coach.next()
    second = coach.again(first)
    assert second.template == first.template == "normal-stress"
    assert coach.problem(second).given != coach.problem(first).given


def test_changing_units_replaces_a_problem_that_was_not_begun(coach):
    coach.next()
    coach = Coach(coach.course, coach.course.store.set_units(coach.learner, "us"))
    assert coach.unfinished() is None
    assert coach.problem(coach.next()).units == "us"


def test_another_learner_cannot_reach_it(coach):
    number, stranger = start_strut(coach).id, Coach(coach.course, coach.course.store.new_learner(START))
    for act in (stranger.exercise, stranger.hint, stranger.reveal, lambda n: stranger.check(n, RIGHT)):
        with pytest.raises(NotFound):
            act(number)


def test_a_problem_drawn_before_it_was_withheld_is_not_solved(tmp_path):
    number = start_strut(coach_in(tmp_path)).id
    coach = coach_in(tmp_path, withheld=lambda problem: True)
    assert coach.unfinished() is None
    for act in (coach.hint, coach.reveal, lambda n: coach.check(n, RIGHT), lambda _: coach.next()):
        with pytest.raises(Unavailable):
            act(number)


def test_every_template_can_be_stored_hinted_and_solved(coach):
    for template in templates():
        exercise = coach.start((draw(template, 1), Purpose()))
        assert coach.hint(exercise.id).hints == 1, template.id
        assert solve(coach, exercise).solved, template.id
