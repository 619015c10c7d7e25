"""Diagrams, drawn in real Chromium at the width of a small phone."""

import re

import pytest
from playwright.sync_api import expect

from pcrit import load_template
from pcrit.practice.coach import Coach, Course
from pcrit.practice.exams import Examiner
from pcrit.practice.records import Purpose
from pcrit.practice.store import Store
from pcrit.web.site import Site
from tests.parts.diagrams.beams import MOMENT, SHEAR, beam, template_text
from tests.practice.samples import START, Clock
from tests.web.browsing import assert_usable, press
from tests.web.samples import instructor_path, quiz_site, site_in, student_path

QUIZ = """
title = "Beams"
[[problem]]
template = "beam.toml"
"""


@pytest.fixture
def site(tmp_path):
    site = site_in(tmp_path)
    Coach(site.course, site.course.store.local_learner(START)).start((beam("overhang"), Purpose()))
    return site


@pytest.fixture
def quiz(tmp_path):
    (tmp_path / "beam.toml").write_text(template_text("overhang"))
    return quiz_site(tmp_path, QUIZ)


def part(page, field):
    return page.locator(f"[data-field='{field}']")


def answer(page, field):
    return page.locator(f"[name='answer:{field}']")


def shows_the_peak(page):
    return re.search(r"\b28\.9\b", re.sub(r' (d|transform|x|y)="[^"]*"', "", page.content()))


def grip(ask, handle):
    """The middle of a handle, and the height on the screen of one unit of the axis."""
    ask.locator(".editor svg").scroll_into_view_if_needed()
    box = ask.locator(f"[data-handle='{handle}'] rect").bounding_box()
    top, zero = (ask.locator(".tick").nth(n) for n in (4, 2))
    unit = (zero.bounding_box()["y"] - top.bounding_box()["y"]) / float(top.text_content())
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, unit


def drag(page, ask, handle, by, sideways=0):
    x, y, unit = grip(ask, handle)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + sideways, y - by * unit, steps=4)
    page.mouse.up()


def test_the_keyboard_draws_and_the_key_shows_only_at_the_end(visit, site):
    page = visit(site)
    assert not shows_the_peak(page)
    page.get_by_label("Find the first reaction").fill("17")
    page.keyboard.press("Tab")  # to its hint
    for keys in ("17", "7", "", "", "-23", "", "12", "", ""):
        page.keyboard.press("Tab")
        page.keyboard.type(keys)
    expect(answer(page, "b")).to_have_value("AB: 17 to 7 kN; BC: 7 to -23 kN; CD: 12 kN")
    moment = part(page, "c")
    for label, value in (("Left of B", "24"), ("Left of C", "-24"), ("Left of D", "0")):
        moment.get_by_label(label).fill(value)
    assert_usable(page)
    press(page, "Check")
    expect(page.locator("#box-c-mark")).to_contain_text("a straight line where the diagram curves")
    expect(page.locator("#box-c")).to_be_focused()
    expect(moment.locator("details")).not_to_have_attribute("open", "")
    assert not shows_the_peak(page)
    assert_usable(page)
    press(page, "Show solution")
    expect(moment.get_by_role("img")).to_have_attribute("aria-label", re.compile("peak 28.9.*Yours"))
    assert_usable(page)


def test_a_mouse_sets_values_shapes_and_a_peak(visit, site):
    page = visit(site)
    moment = part(page, "c")
    drag(page, moment, "AB end", 24)
    drag(page, moment, "BC end", -48)
    drag(page, moment, "CD end", 24)
    drag(page, moment, "AB middle", 6)
    drag(page, moment, "BC middle", 32, sideways=-20)
    expect(page.locator(".saving")).to_have_text("Saved")
    page.reload()
    values = [float(moment.get_by_label(f"Left of {point}").input_value()) for point in "BCD"]
    assert values == pytest.approx([24, -24, 0], abs=1)
    shapes = [moment.get_by_label(f"Shape of {piece}").input_value() for piece in ("AB", "BC", "CD")]
    assert shapes == ["arch", "arch", "straight"]
    assert float(moment.get_by_label("inside BC").input_value()) == pytest.approx(32, abs=2)
    assert 2 < float(moment.get_by_label("to the peak in BC").input_value()) < 5
    moment.get_by_role("button", name="Clear").click()
    expect(answer(page, "c")).to_have_value("")


def test_a_finger_drags_a_handle_and_does_not_scroll_the_page(visit, site):
    page = visit(site, has_touch=True, is_mobile=True)
    shear = part(page, "b")
    x, y, unit = grip(shear, "AB start")
    scrolled, screen = page.evaluate("scrollY"), page.context.new_cdp_session(page)
    for kind, rise in (("touchStart", 0), ("touchMove", 8), ("touchMove", 17), ("touchEnd", None)):
        points = [] if rise is None else [{"x": x, "y": y - rise * unit}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(answer(page, "b")).to_have_value("AB: 17 kN; BC: 17 kN; CD: 17 kN")
    assert page.evaluate("scrollY") == scrolled


def test_loosely_typed_text_is_drawn_once_the_server_has_read_it(visit, site):
    page = visit(site)
    moment = part(page, "c")
    moment.get_by_text("Type it instead").click()
    answer(page, "c").fill("a: 0; b: 24; c: -24; d: 0; bc: parabola, max 28,9 @ 3,4")
    expect(moment.get_by_label("to the peak in BC")).to_have_value("3.4")
    expect(moment.get_by_label("Shape of BC")).to_have_value("arch")
    assert_usable(page)


def test_with_no_script_it_is_typed(visit, site):
    page = visit(site, java_script_enabled=False)
    expect(part(page, "b")).to_contain_text("Give each piece (AB, BC, CD) in kN")
    page.get_by_label("Draw the shear").fill(SHEAR["overhang"])
    press(page, "Check")
    expect(page.locator("#box-b-mark")).to_contain_text("Correct")


def test_a_mock_exam_restores_a_draft_and_overlays_its_results(visit, tmp_path):
    course = Course(Store(tmp_path), [load_template("draw-torque")], clock=Clock())
    Examiner(Coach(course, course.store.local_learner(START))).start(1)
    page = visit(Site(course), "/exam")
    page.route("**/save", lambda route: route.abort())
    part(page, "1a").get_by_label("Right of A").fill("-250")
    expect(page.locator(".saving")).to_contain_text("Not saved yet")
    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(part(page, "1a")).to_contain_text("Restored from this device's draft")
    expect(part(page, "1a").get_by_label("Right of A")).to_have_value("-250")
    page.unroute("**/save")
    expect(page.locator(".drawn")).to_have_count(0)
    press(page, "Finish")
    expect(page.locator("svg[aria-label*='Yours, dashed']")).to_have_count(1)
    assert_usable(page)


def test_a_hand_in_settles_a_conflict_and_is_overlaid_once_released(visit, quiz):
    page = visit(quiz, student_path(quiz))
    other = page.context.new_page()
    other.goto(student_path(quiz))
    part(page, "1b").get_by_label("Right of A").fill("5")
    expect(page.locator(".saving")).to_have_text("Saved")
    part(other, "1b").get_by_label("Right of A").fill("9")
    part(other, "1b").get_by_role("button", name="Use AB: 5 kN").click()
    expect(part(other, "1b").get_by_label("Right of A")).to_have_value("5")
    expect(part(other, "1b").get_by_label("Right of A")).to_be_focused()
    other.close()
    part(page, "1c").get_by_text("Type it instead").click()
    answer(page, "1c").fill(MOMENT["overhang"].replace("28.9", "31"))
    press(page, "Hand in")
    expect(page.locator(".drawn")).to_have_count(2)
    assert not shows_the_peak(page)
    assert_usable(page)
    page.goto(instructor_path(quiz))
    for button in ("Close now", "Release marks"):
        press(page, button)
    page.goto(student_path(quiz))
    expect(page.locator("svg[aria-label*='Yours, dashed']")).to_have_count(2)
    assert_usable(page)
