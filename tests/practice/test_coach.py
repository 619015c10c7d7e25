import pytest

from pcrit.errors import PcritError
from pcrit.notation.prose import prose_text
from pcrit.notation.to_text import to_text
from pcrit.practice.chooser import Unavailable
from pcrit.practice.coach import Coach, NotFound
from pcrit.practice.hints import hints
from pcrit.practice.records import Purpose
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from tests.practice.samples import RIGHT, START, coach_in, leave_out_k, solve, start_strut, templates
from tests.samples import strut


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


def test_the_newest_hint_gives_the_formula_and_not_its_result():
    def sides(count):
        return [list(map(to_text, step.sides)) for step in hints(strut(), count)]

    assert sides(1) == [["I", "πd⁴/64"]]
    assert "125 664" in " ".join(sides(2)[0][-1].split())


def test_hints_pass_over_a_part_that_is_right_and_halve_later_credit(coach):
    number = coach.check(start_strut(coach).id, {"I": RIGHT["I"]}).id
    assert hints(strut(), coach.hint(number).hints)[-1].name == "L_e"
    assert coach.check(number, RIGHT).credit == (1 + 3 / 2) / 4


def test_hints_run_out(coach):
    number = start_strut(coach).id
    assert [coach.hint(number).hints for _ in range(7)] == [1, 2, 3, 4, 5, 5, 5]


def test_a_hint_on_a_decision_does_not_make_it():
    problem = draw(find_template("slenderness-class"), 1)
    last = hints(problem, 99)[-1]
    assert last.name == problem.parts[-1].spec.target
    assert problem.parts[-1].key not in prose_text(last.sentence)


def test_a_fact_to_recall_has_no_empty_hint_that_would_cost_credit(coach):
    exercise = coach.start((draw(find_template("k-for-supports")), Purpose()))
    assert coach.hint(exercise.id).hints == 0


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
        shown = coach.hint(exercise.id).hints
        assert len(hints(coach.problem(exercise), shown)) == shown, template.id
        assert solve(coach, exercise).solved, template.id
