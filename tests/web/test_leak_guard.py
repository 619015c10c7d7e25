"""No practice or API route solves an open quiz's givens."""

from dataclasses import replace

import pytest

from pcrit.classroom.homework.try_store import read_variants
from pcrit.classroom.students.identity import Student
from pcrit.practice.coach import Coach
from pcrit.practice.records import Purpose
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from pcrit.web.leak_guard import LeakGuard
from pcrit.web.served_quiz import QuizReloader
from tests.classroom.samples import key_of, write
from tests.practice.samples import START, course_in
from tests.samples import STRUT, pinned, strut
from tests.web.homework_samples import StudentAtWork, homework_site
from tests.web.samples import LOCAL, Visitor, instructor_path, quiz_site, site_in

ROD = """
title = "Rod"
statement = "A rod of area {{ A }} carries {{ P }}."
[given]
A = "100 mm^2"
P = "10 to 30 kN by 10"
[formula.stress]
expr = "P/A"
unit = "MPa"
[ask]
stress = "Find the stress."
"""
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


def test_papers_and_variants_that_come_later_are_guarded_too(tmp_path):
    ann = StudentAtWork(homework_site(tmp_path, problems=DRAWN))
    assert ann.get("/api/v1/problems/euler-load").status_code == 200
    paper, quiz = ann.served.admit(Student("late")), ann.served.key.quiz
    ann.start_again()
    later = read_variants(ann.served.folder, ann.served.key)["007"][1].drawn(quiz.problems[0])
    for problem in (later, *paper.problems(quiz)):
        assert ann.get(f"/api/v1/problems/euler-load?seed={problem.seed}&solution=true").status_code == 403


@pytest.mark.parametrize(("top", "seed"), [('mode = "homework"', 1), ("", None)])
def test_a_large_class_leaves_most_of_a_small_template_free(tmp_path, top, seed):
    """It has about 40 variants."""
    students = [Student(str(number)) for number in range(150)]
    key = key_of(tmp_path, f'{top}\nproblems = ["square-against-round"]', students, seed=seed)
    site = site_in(tmp_path, reloaders=[QuizReloader(tmp_path / "quiz", LOCAL)])
    asked = {repr(paper.problems(key.quiz)[0].given) for paper in key.papers}
    draws = [draw(find_template("square-against-round"), seed) for seed in range(100)]
    free = [each for each in draws if not site.withholds(each)]
    assert (len(free) > 50, len(asked) >= 8) == (True, True)
    assert asked.isdisjoint(repr(each.given) for each in free)
    assert Visitor(site).get("/api/v1/problems/square-against-round").status_code == 200


def test_practice_has_other_numbers_when_a_quiz_has_used_them_all(tmp_path):
    template = write(tmp_path / "rod.toml", ROD)
    key = key_of(tmp_path, 'problems = ["rod.toml"]', [Student(str(number)) for number in range(40)])
    guard, rod = LeakGuard(key), find_template(str(template))
    assert all(guard.gives_away(draw(rod, seed)) for seed in range(20))
    course = replace(course_in(tmp_path / "data"), templates=[rod], withheld=guard.gives_away)
    problem, _ = Coach(course, course.store.local_learner(START)).chooser().recommended()
    assert (problem.given["P"].source, problem.parts[0].key_text) in {
        ("15 kN", "150 MPa"),
        ("25 kN", "250 MPa"),
    }


def test_a_question_with_one_number_does_not_hold_back_its_chapter():
    asked = [draw(find_template("k-for-supports"), seed, pinned={"L": "2 m"}) for seed in range(30)]
    guard = LeakGuard(problems=asked)
    assert all(map(guard.gives_away, asked))
    assert not guard.gives_away(strut(ends="fixed-free"))
    assert not guard.gives_away(strut())
