"""Practice and mock exams in a browser with no script."""

import re
from html import unescape

import pytest

from pcrit.practice.coach import Coach
from pcrit.practice.exams import Examiner
from pcrit.practice.records import Purpose
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from tests.practice.samples import RIGHT, START, start_strut
from tests.web.samples import Visitor, boxes, quiz_site

POLAR = "I = pi*40^4/32 = 251327 mm^4"


@pytest.fixture
def visitor(site, coach):
    visitor = Visitor(site)
    visitor.visit("/skills")
    return visitor


def words(page):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page.text)).split())


def test_check_with_nothing_typed_says_so_and_still_marks_the_working(coach, visitor):
    path = f"/practice/{start_strut(coach).id}"
    assert "no answer to check" not in words(visitor.visit(path))
    said = words(visitor.submit(path, boxes({"a": " "}), do="check", working=f"{POLAR}\r\n<b>so</b>"))
    assert "no answer to check yet" in said
    assert re.search("Line 1 I = .* Wrong formula. .*polar.* Line 2 <b>so</b> Not checked", said)
    assert visitor.tried() == 0


def test_a_tab_that_was_left_open_does_not_undo_the_working(coach, visitor):
    number = coach.write(start_strut(coach).id, "newer").id
    visitor.submit(f"/practice/{number}", {"working": "old\r\ntext", "was:working": "old\ntext"}, do="hint")
    assert coach.exercise(number).working == "newer"


def test_a_bare_number_gets_the_same_reply_right_or_wrong(coach, visitor):
    path = f"/practice/{start_strut(coach).id}/working"
    right, wrong = (visitor.submit(path, working=f"Pcr = {n} kN").json()["marks"] for n in ("62.0", "47.3"))
    assert right.replace("62.0", "47.3") == wrong


def test_working_is_not_marked_for_a_quiz_problem_or_a_running_exam(tmp_path):
    site = quiz_site(tmp_path)
    visitor, quiz = Visitor(site), site.reloaders[0].quiz.key
    visitor.visit("/skills")
    coach = Coach(
        site.course, site.course.store.stored(site.course.store.issued(*visitor.cookies.values()), START)
    )
    guarded = coach.start((quiz.papers[0].problems(quiz.quiz)[0], Purpose()))
    [examined] = Examiner(coach).start(1).exercises
    sent = (visitor.submit(f"/practice/{each.id}/working", working=POLAR) for each in (guarded, examined))
    assert [reply.status_code for reply in sent] == [403, 404]


def test_narrowing_down_by_its_buttons(coach, visitor):
    path = f"/practice/{start_strut(coach, ends='fixed-free').id}"
    assert "What did you get for the effective" in words(
        visitor.submit(path, boxes({"a": RIGHT["I"], "b": "17.77"}))
    )
    said = words(visitor.submit(path, {"asked:b": "L_e", "reply:b": "4 m"}, probe="b"))
    assert re.search("= 4 m Right The error is in the step that finds the critical load", said)
    visitor.submit(path, boxes({"b": "18.93"}))
    assert "Passed over" in words(visitor.submit(path, {"asked:b": "L_e", "pass": "b"}))


@pytest.mark.parametrize("fields", [{"hint": "z"}, {"working": "x" * 6001}])
def test_what_is_not_on_offer_is_refused(coach, visitor, fields):
    assert visitor.submit(f"/practice/{start_strut(coach).id}", fields).status_code == 400


def test_the_figure_above_a_solution_is_the_questions_own(coach, visitor):
    path = f"/practice/{coach.start((draw(find_template('two-bars'), 1), Purpose())).id}"
    before, after = visitor.visit(path).text, visitor.submit(path, do="solution").text
    drawn = re.compile("<svg.*?</svg>", re.DOTALL)
    assert drawn.findall(before) == drawn.findall(after.partition('id="solution"')[0]) != []


def test_an_exam_keeps_working_unmarked_and_its_results_teach(coach, visitor):
    visitor.submit("/exam", problems="1", level="1", chapter="columns")
    sitting = Examiner(coach).running()
    path, problem = f"/exam/{sitting.exam.id}", coach.problem(sitting.exercises[0])
    during = words(visitor.submit(path, boxes({"1 working": "20*30 = 500"}), do="save"))
    assert ("20*30 = 500" in during, "Still blank: 1a" in during, "Calculator" in during) == (
        True,
        True,
        False,
    )
    results = visitor.submit(path, do="finish")
    assert "20*30 = 500 Calculator slip" in words(results)
    assert words(results).count("Right answer") == len(problem.parts)
    assert 'class="statement' in results.text
    assert visitor.get(re.search(r'href="(/lessons/[^"]*)"', results.text)[1]).status_code == 200
    again = visitor.submit("/practice", missed=str(sitting.exam.id))
    assert problem.title in words(again)
    assert f'name="missed" value="{sitting.exam.id}"' in again.text


def test_a_solved_problem_says_what_it_did_for_mastery(coach, visitor):
    number = coach.check(start_strut(coach).id, {"P_cr": "1", "sigma_cr": "1"}).id
    coach.check(number, RIGHT)
    assert "After second tries, that is 25% credit" in words(visitor.visit(f"/practice/{number}"))
    said = words(visitor.visit("/progress"))
    assert re.search(
        "Column buckling 1 solved of 1 tried.* 5% mastered 25% credit on 1 problem, of the 5", said
    )
    assert "Solved, 4 of 4 points: 25% credit, after second tries" in said
