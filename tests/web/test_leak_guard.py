"""No practice or API route solves an open quiz's givens."""

import pytest

from pcrit.practice.coach import Coach
from pcrit.practice.records import Purpose
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from pcrit.web.leak_guard import LeakGuard
from tests.classroom.samples import key_of
from tests.practice.samples import START
from tests.samples import STRUT, pinned, strut
from tests.web.samples import Visitor, instructor_path, quiz_site

DRAWN = '[[problem]]\ntemplate = "euler-load"\n'


@pytest.fixture(scope="module")
def guard(tmp_path_factory):
    return LeakGuard(key_of(tmp_path_factory.mktemp("guard")))


@pytest.mark.parametrize(
    ("make", "held"),
    [
        (strut, True),
        (lambda: strut(d="4 cm", L="2000 mm"), True),
        (lambda: strut(sigma_y="350 MPa"), True),
        (lambda: pinned("find-error:euler-load", **STRUT), True),
        (lambda: pinned("end-change", d="40 mm", L="2 m", E="200 GPa", ends="pinned-pinned"), True),
        (lambda: strut(d="45 mm"), False),
        (lambda: strut(L="2.5 m"), False),
        (lambda: pinned("weak-axis", L="2 m", E="200 GPa"), False),
    ],
)
def test_it_knows_a_papers_column_in_any_guise(guard, make, held):
    assert guard.gives_away(make()) is held


@pytest.mark.parametrize("template", ["critical-load-formula", "stability-against-strength"])
def test_a_question_with_the_same_answer_for_all_is_held_back_whole(tmp_path, template):
    guard = LeakGuard(key_of(tmp_path, f'[[problem]]\ntemplate = "{template}"\n'))
    assert all(guard.gives_away(draw(find_template(template), seed)) for seed in range(10))
    assert not guard.gives_away(strut())


def statuses(site):
    """Of each way to have a student's own problem solved, and then of asking about another."""
    key, visitor = site.reloaders[0].quiz.key, Visitor(site)
    own = key.papers[0].problems(key.quiz)[0].seed
    line = {"template": "euler-load", "answers": {"I": "1"}}
    replies = [
        visitor.post("/api/v1/check", json=line | {"seed": own}),
        visitor.post("/api/v1/check", json={"template": "euler-load", "seed": own, "working": "I = 1"}),
        visitor.post("/api/v1/check", json=line | {"seed": 1, "set": {"d": "41 mm"}}),
        visitor.get(f"/api/v1/problems/euler-load?seed={own}&solution=true"),
        visitor.get(f"/api/v1/problems/euler-load?seed={own}&multiple_choice=true"),
        visitor.get("/api/v1/problems/euler-square?set=a=41mm&solution=true"),
        visitor.post("/api/v1/check", json=line | {"template": "euler-square", "seed": 1}),
        visitor.post("/api/v1/check", json={"expected": "1 kN", "answer": "1"}),
    ]
    return [reply.status_code for reply in replies]


def test_the_api_holds_back_until_marks_are_released(tmp_path):
    site = quiz_site(tmp_path, DRAWN)
    for stage in ("open", "closed"):
        Visitor(site).submit(instructor_path(site), stage=stage)
        assert statuses(site) == [403] * 6 + [200] * 2
    Visitor(site).submit(instructor_path(site), stage="released")
    assert statuses(site) == [200] * 8


def test_the_instructor_can_turn_that_off(tmp_path):
    assert statuses(quiz_site(tmp_path, DRAWN, allow_solving=True)) == [200] * 8


def test_practice_neither_draws_nor_solves_a_papers_problem(tmp_path):
    site = quiz_site(tmp_path, '[[problem]]\ntemplate = "critical-load-formula"\n')
    visitor, learner = Visitor(site), site.course.store.new_learner(START)
    earlier = Coach(site.course, learner).start((draw(find_template("critical-load-formula")), Purpose()))
    visitor.visit(f"/p/{learner.token}")
    replies = [
        visitor.submit("/practice", template="critical-load-formula"),
        visitor.get(f"/practice/{earlier.id}"),
        visitor.submit(f"/practice/{earlier.id}", do="solution"),
    ]
    assert [(reply.status_code, "quiz" in reply.text) for reply in replies] == [(403, True)] * 3
    assert visitor.get("/").status_code == 200
