"""The journeys, in real Chromium at the width of a small phone."""

import json
import re

import pytest
from playwright.sync_api import expect

from pcrit.practice.exams import Examiner
from pcrit.practice.records import Purpose
from pcrit.problems.problem import LETTERS
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template
from tests.practice.samples import leave_out_k, start_strut
from tests.web.browsing import assert_usable, press
from tests.web.samples import DUE_IN_FOUR_DAYS, instructor_path, quiz_site, student_path

EVERY_KIND = {
    "match-the-shape": "choice",
    "find-error-scaffold-tube": "numeric",
    "when-euler-fails": "several",
    "rank-the-ends": "order",
    "critical-load-formula": "formula",
}


def give_key(page, part, number=""):
    ask = page.locator(f"[data-field='{number}{part.letter}']")
    if part.kind == "diagram":
        ask.get_by_text("Type it instead").click()
    if not part.options:
        ask.get_by_role("textbox").fill(part.key_text)
    for place in part.right if part.options else ():
        ask.locator(f".pick:has(> b:text-is('{LETTERS[place]}'))").click()


def test_a_problem_is_worked_by_keyboard_alone(visit, site, coach):
    start_strut(coach, ends="fixed-free")
    page = visit(site)

    def enter(text=""):
        page.keyboard.press("Control+A")
        page.keyboard.type(text)
        with page.expect_navigation():
            page.keyboard.press("Enter")

    for key in ("Tab", "Enter", "Tab"):
        page.keyboard.press(key)
    page.keyboard.type("12.57 cm^4")
    expect(page.locator("#box-a-read")).to_contain_text("Read as 12.57 cm⁴")
    enter("12.57 cm^4")
    expect(page.get_by_label("Find the critical load")).to_be_focused()
    enter("62 kN")
    expect(page.locator("#box-b-mark")).to_contain_text("It looks as if you left out")
    for _ in ("the hint for (b)", "the box of (c)"):
        page.keyboard.press("Tab")
    enter("49.3")
    expect(page.locator("#box-c-mark")).to_contain_text("Follow-through")
    assert_usable(page)
    enter("15.5")
    enter("12.3")
    expect(page.locator("#result")).to_contain_text("Solved. 4 of 4 points")
    expect(page.locator("#result")).to_be_focused()
    page.keyboard.press("Tab")
    enter()
    expect(page.get_by_role("button", name="Check")).to_be_visible()


def test_working_is_marked_as_it_is_written_and_an_edit_drops_the_old_mark(visit, site, coach):
    coach.check(start_strut(coach, ends="fixed-free").id, {"I": "125664", "P_cr": "17.77"})
    page = visit(site)
    pad, lines = page.get_by_label("Your working optional"), page.locator("[data-line]")
    pad.fill("I = pi*40^4/64 = 125664 mm^4\nLe = 2*2000 = 3736 mm")
    expect(lines).to_contain_text(["Right", "Calculator slip"])
    expect(page.locator(".own-working [aria-live=polite]")).to_contain_text("Line 2: Calculator slip")
    assert_usable(page)
    page.route("**/working", lambda route: route.abort())
    pad.fill("I = pi*40^4/64 = 125664 mm^4\nLe = 2*2000 = 4000 mm")
    expect(lines.last.locator(".said")).to_be_hidden()
    expect(page.locator(".pad-trouble")).to_contain_text("not saved yet")
    page.reload()
    expect(pad).to_have_value(re.compile("4000 mm$"))
    page.unroute("**/working")
    expect(lines).to_contain_text(["Right", "Right"])
    expect(page.locator(".tries").last).to_be_hidden()
    page.locator("#box-b").fill("15.5")
    expect(page.locator("#box-b-mark")).to_be_empty()
    expect(page.locator(".narrowing")).to_be_hidden()
    expect(page.get_by_role("list", name="Earlier tries at (b)")).to_contain_text("17.77 kN")


@pytest.mark.parametrize("scripts", [True, False])
def test_hints_solution_and_new_numbers(visit, site, scripts):
    page = visit(site, java_script_enabled=scripts)
    statement = page.locator(".statement").inner_text()
    page.locator("#box-b").fill("7")
    for letter in "ba":
        press(page, f"Hint for ({letter})")
        expect(page.locator(f"[data-field={letter}] ~ .hints .step")).to_be_in_viewport()
    expect(page.locator("#box-b")).to_have_value("7")
    press(page, "Show solution")
    expect(page.locator("#solution")).to_be_in_viewport()
    press(page, "Try new numbers")
    assert page.locator(".statement").inner_text() != statement


@pytest.mark.parametrize(("template", "kind"), EVERY_KIND.items())
def test_every_kind_of_part_is_saved_and_marked(visit, site, coach, template, kind):
    problem = draw(find_template(template), 1)
    assert kind in [part.kind for part in problem.parts]
    coach.start((problem, Purpose()))
    page = visit(site)
    for part in problem.parts:
        give_key(page, part)
    expect(page.locator(".saving")).to_have_text("Saved")
    page.reload()
    assert_usable(page)
    press(page, "Check")
    expect(page.locator("#result")).to_contain_text("Right the first time")
    assert_usable(page)


def test_the_dashboard_leads_to_skills_mistakes_and_the_export(visit, site, coach):
    leave_out_k(coach, 2)
    leave_out_k(coach, 3)
    site.course.clock.advance(days=1)
    page = visit(site, "/progress")
    expect(page.locator("main")).to_contain_text(
        re.compile(r"1 day in a row.*Euler's formula.*You left out", re.DOTALL)
    )
    assert_usable(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Export JSON").click()
    assert len(json.loads(download.value.path().read_bytes())["problems"]) == 2
    press(page, "Practise this")
    expect(page.locator(".eyebrow")).to_contain_text("Take care: in 2 problems you left out")
    for path in ("/devices", "/docs", "/missing", "/skills"):
        page.goto(path)
        assert_usable(page)
    press(page, "US units")
    press(page, "Weak axis")
    latest = site.course.store.latest_practice(coach.learner)
    assert (coach.problem(latest).units, latest.purpose.skill) == ("us", "weak-axis")


def test_a_mock_exam_holds_its_marks_until_the_clock_runs_out(visit, site, coach):
    page = visit(site, "/exam")
    assert_usable(page)
    page.clock.install()
    page.get_by_label("Problems").fill("2")
    page.get_by_label("Minutes").fill("10")
    press(page, "Start the exam")
    first = Examiner(coach).running().exercises[0]
    for part in coach.problem(first).parts:
        give_key(page, part, 1)
    expect(page.locator(".saving")).to_have_text("Saved")
    expect(page.get_by_role("timer")).to_have_text(re.compile(r"(9:\d\d|10:00) left"))
    expect(page.locator(".verdict")).to_have_count(0)
    expect(page.locator(".blanks a:visible").first).to_have_text("2a")
    assert_usable(page)
    site.course.clock.advance(minutes=10)
    page.clock.fast_forward("10:00")
    expect(page.locator(".total")).to_contain_text(
        re.compile(rf"^\s*{first.total:g} of .*Time ran out", re.DOTALL)
    )
    assert_usable(page)


def test_a_quiz_from_the_first_answer_to_the_marks(visit, tmp_path):
    site = quiz_site(tmp_path, DUE_IN_FOUR_DAYS + '[[problem]]\ntemplate = "when-euler-fails"\n')
    served, paper, reloader = site.reloaders[0].quiz, student_path(site), instructor_path(site)
    page = visit(site, paper)
    page.locator("#box-1a").fill("lots")
    expect(page.locator("#box-1a-read")).to_contain_text("no number in 'lots'")
    page.keyboard.press("Enter")
    expect(page.locator("#box-1b")).to_be_focused()
    tick = page.get_by_role("checkbox").first
    for ticked in (True, False):
        tick.set_checked(ticked)
        expect(page.locator(".saving")).to_have_text("Saved")
        assert served.hand_ins.work("007").answers.get("3a") == ("A" if ticked else None)
    assert_usable(page)
    page.locator("#box-1b").fill("62")
    press(page, "Hand in")
    assert served.hand_ins.work("007").answers == {"1a": "lots", "1b": "62"}
    assert_usable(page)
    page.goto(reloader)
    press(page, "Close now")
    assert_usable(page)
    press(page, "Release marks")
    page.goto(paper)
    expect(page.locator(".total")).to_contain_text("2 of ")
    page.get_by_role("button", name="Show all").first.click()
    assert_usable(page)


def test_an_answer_is_never_called_saved_until_it_is(visit, tmp_path):
    site = quiz_site(tmp_path)
    page, hand_ins = visit(site, student_path(site)), site.reloaders[0].quiz.hand_ins
    page.context.set_offline(True)
    page.locator("#box-1a").fill("5")
    expect(page.locator(".saving")).to_contain_text("Not saved yet")
    page.context.set_offline(False)
    expect(page.locator(".saving")).to_have_text("Saved")
    site.course.clock.advance(days=5)
    page.locator("#box-1a").fill("6")
    expect(page.locator(".saving")).to_contain_text("Not saved. The quiz has closed")
    assert hand_ins.work("007").answers == {"1a": "5"}
