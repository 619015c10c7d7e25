"""The lessons' pages, the links to them, and what they must not give away."""

import html
import re
from dataclasses import replace

import pytest

from pcrit.practice.exams import Examiner
from pcrit.practice.lessons import lesson_content
from pcrit.practice.records import Purpose
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from pcrit.templates.chapter import find_chapter
from pcrit.templates.givens import given_text
from pcrit.web.site import Site
from tests.practice.samples import START, course_in
from tests.samples import template_of
from tests.web.browsing import assert_usable, press
from tests.web.samples import Visitor, quiz_site, student_path

TWIST = "/lessons/torsion/twist"


def links(page):
    return [html.unescape(each) for each in re.findall(r'href="([^"]*)"', page.text)]


def worked_example(visitor, path=TWIST):
    return visitor.visit(path).text.partition('id="example"')[2].partition("</section>")[0]


def usual_example():
    return lesson_content(find_chapter("torsion").lessons["twist"]).example


def test_a_problem_links_to_its_own_chapters_lessons_and_sheet(site, coach):
    number = coach.start((draw(find_template("shaft-size"), 1), Purpose())).id
    visitor = Visitor(site)
    found = [each for each in links(visitor.visit("/")) if each.startswith(("/lessons", "/formulas"))]
    assert set(found) == {
        f"/lessons/torsion/power?problem={number}",
        f"/lessons/torsion/design?problem={number}",
        f"/formulas?chapter=torsion&problem={number}",
    }
    assert all(f"/practice/{number}" in links(visitor.visit(path)) for path in found)


def test_the_index_and_the_skills_list_lead_to_lessons(site):
    visitor = Visitor(site)
    assert {TWIST, "/lessons/columns/euler", "/formulas?chapter=torsion"} <= set(
        links(visitor.visit("/lessons"))
    )
    assert {TWIST, "/lessons?skill=concepts", "/lessons"} <= set(links(visitor.visit("/skills")))
    offered = [
        each for each in links(visitor.visit("/lessons?skill=concepts")) if each.startswith("/lessons/")
    ]
    assert {each.rpartition("/")[2] for each in offered} == {"concepts"}
    assert {"/lessons/torsion/concepts", "/lessons/columns/concepts"} <= set(offered)


@pytest.mark.parametrize(
    "path",
    [
        "/lessons/torsion/euler",
        "/lessons/no/twist",
        "/lessons?skill=no",
        "/formulas?chapter=no",
        f"{TWIST}?problem=x",
    ],
)
def test_there_is_no_such_page(site, path):
    assert Visitor(site).get(path).status_code == 404


def test_practising_a_shared_skill_keeps_to_the_lessons_chapter(site, coach):
    visitor = Visitor(site)
    visitor.visit("/lessons/energy/design")
    for _ in range(3):
        number = int(visitor.submit("/lessons/energy/design").url.path.rpartition("/")[2])
        template = coach.problem(coach.exercise(number)).template
        assert (template.chapter.name, "design" in template.skills) == ("energy", True)


def test_a_skill_of_an_instructors_own_has_no_lesson_and_breaks_nothing(tmp_path):
    text = re.sub(r"(?m)^skills = .*", 'skills = ["our-lab"]', find_template("angle-of-twist").source.text)
    visitor = Visitor(Site(replace(course_in(tmp_path), templates=[template_of(text)])))
    for path in ("/", "/skills"):
        page = visitor.visit(path)
        assert page.status_code == 200
        assert not [each for each in links(page) if each.startswith(("/lessons/", "/lessons?"))]
    assert "Practise this" not in visitor.visit(TWIST).text
    assert visitor.submit(TWIST).status_code == 404


def test_the_example_is_not_the_problem_in_front_of_the_student(site, coach):
    visitor = Visitor(site)
    usual = worked_example(visitor)
    number = coach.start((usual_example(), Purpose())).id
    assert usual != worked_example(visitor) != ""
    for _ in range(6):  # it is now in an old window
        coach.start((draw(find_template("normal-stress"), 1), Purpose()))
    assert usual != worked_example(visitor, f"{TWIST}?problem={number}")
    coach.reveal(number)
    assert usual == worked_example(visitor, f"{TWIST}?problem={number}")


def test_a_question_with_one_answer_for_all_is_not_worked_in_other_numbers(site, coach):
    visitor, template = Visitor(site), find_template(find_chapter("axial").lessons["concepts"].example)
    assert html.escape(template.title) in worked_example(visitor, "/lessons/axial/concepts")
    coach.start((draw(template, 77), Purpose()))
    assert html.escape(template.title) not in worked_example(visitor, "/lessons/axial/concepts")


def test_a_mock_exam_links_to_the_formula_sheet_alone_and_no_lesson_solves_it(site, coach):
    visitor = Visitor(site)
    usual, store = worked_example(visitor), site.course.store
    exam = Examiner(coach).start(1, chapters=["axial"]).exam
    store.add_exercise(coach.learner, usual_example(), Purpose(), START, exam.id)
    for _ in range(6):
        coach.start((draw(find_template("normal-stress"), 1), Purpose()))
    sheet = "/formulas?chapter=axial&chapter=torsion"
    assert sheet in links(paper := visitor.visit(f"/exam/{exam.id}"))
    assert not [each for page in (paper, visitor.visit(sheet)) for each in links(page) if "/lessons" in each]
    assert usual != worked_example(visitor) != ""
    Examiner(coach).finish(exam.id)
    assert usual == worked_example(visitor)


def test_a_quiz_has_no_links_and_no_lesson_solves_it(site, tmp_path):
    example = usual_example()
    drawn = (given.name for given in example.template.givens if given.name in example.given)
    values = ", ".join(f'{name} = "{given_text(example.given[name])}"' for name in drawn)
    (folder := tmp_path / "class").mkdir()
    served = quiz_site(folder, f'[[problem]]\ntemplate = "angle-of-twist"\nset = {{ {values} }}\n')
    visitor = Visitor(served)
    assert not [
        each for each in links(visitor.visit(student_path(served))) if re.search("lesson|formula", each)
    ]
    usual = worked_example(Visitor(site))
    assert usual != worked_example(visitor) != ""
    assert usual == worked_example(Visitor(replace(served, allow_solving=True)))


def test_from_a_problem_to_its_lesson_and_back_on_a_phone(visit, site, coach):
    coach.start((draw(find_template("angle-of-twist"), 5), Purpose()))
    page = visit(site)
    page.locator("#box-a").fill("1234")
    page.get_by_role("link", name="Angle of twist").click()
    page.get_by_role("heading", name="The usual traps").wait_for()
    assert_usable(page)
    page.get_by_role("link", name="Back to your problem").first.click()
    assert page.locator("#box-a").input_value() == "1234"
    for path in (
        "/lessons",
        "/formulas?chapter=columns&chapter=shear-moment",
        "/lessons/deflection/macaulay",
    ):
        page.goto(path)
        assert_usable(page)
    press(page, "Practise this")
    assert page.get_by_role("link", name="Macaulay's method").is_visible()
