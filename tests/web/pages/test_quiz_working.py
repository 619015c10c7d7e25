"""Working in online hand-in."""

import re

import pytest
from playwright.sync_api import expect

from pcrit.classroom.storage.hand_ins import MOST_WORKINGS
from tests.classroom.samples import SLIPPED_WORKING, WORKING, run, scores
from tests.web.browsing import assert_usable, press
from tests.web.samples import Visitor, boxes, instructor_path, quiz_site, student_path
from tests.web.test_saving_in_a_browser import click, close_tab, work


@pytest.fixture
def site(tmp_path):
    return quiz_site(tmp_path)


def save(site, text, **more):
    return Visitor(site).submit(f"{student_path(site)}/save", boxes({"1 working": text}), **more)


def test_nothing_tells_right_working_from_wrong_before_release(site):
    def seen(text):
        visitor, path = Visitor(site), student_path(site)
        pages = [save(site, text), visitor.get(path), visitor.get(f"{path}/receipt")]
        assert all(text in page.text for page in pages[1:])
        return [re.sub(r' [0-9a-f]{16}"', "", page.text.replace(text, "?")) for page in pages]

    assert seen(WORKING) == seen(SLIPPED_WORKING)


def test_it_is_graded_from_the_folder_and_counts_as_no_answer(site, tmp_path):
    save(site, WORKING.replace("\n", "\r\n"))
    assert work(site).answers == {"1 working": WORKING}
    assert "0 of 6 answered, with working" in Visitor(site).get(instructor_path(site)).text
    run("adjust", tmp_path / "quiz", "--method-credit", "50%")
    assert scores(tmp_path / "quiz")["007"] == 2


def test_limits_are_told(site):
    assert "first 80 lines" in save(site, "x\n" * 81).json()["1 working"]["message"]
    assert save(site, "x\r\n" * 3000).status_code == 200
    assert "up to 6000 characters" in save(site, "x" * 6001).text
    assert Visitor(site).submit(f"{student_path(site)}/save", boxes({"3 working": "x"})).status_code == 400


def test_working_that_is_too_late_is_kept_and_does_not_count(site):
    save(site, "in time")
    site.reloaders[0].quiz.hand_ins.set_stage("closed")
    assert save(site, "<b>too late").status_code == 403
    assert work(site).answers == {"1 working": "in time"}
    for path in (student_path(site), f"{instructor_path(site)}/history?student=007"):
        assert "&lt;b&gt;too late" in Visitor(site).get(path).text


def test_the_history_keeps_what_was_rubbed_out_and_stays_small(site):
    hand_ins, now = site.reloaders[0].quiz.hand_ins, site.course.clock()
    for text in ("I", "I =", "I = 5", "", "P", "P = 2"):
        hand_ins.save("007", {"1 working": text}, now)
    assert [value.text for value in hand_ins.history("007")] == ["I = 5", "", "P = 2"]
    for number in range(MOST_WORKINGS):
        hand_ins.save("007", {"1 working": f"{number}."}, now)
    assert len(hand_ins.history("007")) == MOST_WORKINGS


def test_it_outlives_a_lost_connection_and_a_conflict_and_is_checked_on_release(site, visit):
    phone = visit(site, student_path(site))
    phone.context.set_offline(True)
    phone.get_by_label("Problem 1, Your working").fill(SLIPPED_WORKING)
    expect(phone.locator(".saving")).to_contain_text("Not saved yet")
    expect(phone.locator("[data-tally]")).to_have_text("0 of 6 answered")
    save(site, WORKING)
    phone = close_tab(phone)
    phone.goto(student_path(site))
    expect(phone.locator(".saving")).to_contain_text("two answers for the working for problem 1")
    assert_usable(phone)
    click(phone, "Keep I")
    expect(phone.locator(".saving")).to_have_text("Saved")
    phone.locator("#working-1").press("Control+End")
    phone.keyboard.type("\nDone")
    press(phone, "Hand in")
    assert phone.locator(".kept-working bdi").inner_text() == f"{SLIPPED_WORKING}\nDone"
    assert_usable(phone)
    site.reloaders[0].quiz.hand_ins.set_stage("released")
    phone.reload()
    expect(phone.locator(".checked-line b")).to_contain_text(["Wrong", "Follows", "Not checked"])
    assert_usable(phone)


def test_without_scripts_a_stale_page_replaces_only_what_is_chosen(site, visit):
    save(site, "a\nb")
    page = visit(site, student_path(site), java_script_enabled=False)
    save(site, "a\nb\nc")
    page.locator("#box-1a").fill("5")
    click(page, "Save")
    expect(page.locator("#working-1")).to_have_value("a\nb\nc")
    save(site, "elsewhere")
    page.locator("#working-1").fill("x\ny")
    click(page, "Hand in")
    click(page, "Keep x")
    expect(page.locator(".choice")).to_have_count(0)
    press(page, "Hand in")
    assert (work(site).answers, bool(work(site).handed_in)) == ({"1a": "5", "1 working": "x\ny"}, True)
