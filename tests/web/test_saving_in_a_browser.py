"""Two devices, a lost connection and the deadline, in real Chromium."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.web.browsing import assert_usable, press
from tests.web.samples import instructor_path, quiz_site, site_in, student_path

DEADLINE = datetime(2027, 3, 5, 17, tzinfo=UTC)
DRAFTS = "Object.keys(localStorage).length"


@pytest.fixture
def site(tmp_path):
    return quiz_site(tmp_path)


@pytest.fixture
def device(visit, site):
    return lambda **options: visit(site, student_path(site), **options)


def work(site):
    return site.reloaders[0].quiz.hand_ins.work("007")


def save(page, text, box="1a"):
    page.locator(f"#box-{box}").fill(text)
    expect(page.locator(".saving")).to_have_text("Saved")


def type_offline(page, text):
    page.context.set_offline(True)
    page.locator("#box-1a").fill(text)
    expect(page.locator(".saving")).to_contain_text("Not saved yet")


def close_tab(page):
    """Gives a new tab on the same device, which is online again."""
    # Offline mode is lifted as a tab closes, which would let its last request through.
    page.evaluate("() => { window.fetch = () => Promise.reject(new TypeError()); }")
    page.close()
    page.context.set_offline(False)
    return page.context.new_page()


def click(page, name):
    page.get_by_role("button", name=name).click()


@pytest.mark.parametrize(("choice", "counts"), [("Keep 111", "111"), ("Use 222", "222")])
def test_a_phone_that_was_offline_asks_before_it_replaces_a_newer_answer(site, device, choice, counts):
    phone, laptop = device(), device()
    type_offline(phone, "111")
    save(laptop, "222")
    press(laptop, "Hand in")
    phone.context.set_offline(False)
    expect(phone.locator(".saving")).to_have_text("Not saved: choose between two answers for 1a.")
    assert work(site).answers == {"1a": "222"}
    assert_usable(phone)
    click(phone, choice)
    expect(phone.locator(".saving")).to_have_text("Saved")
    expect(phone.locator("#box-1a")).to_have_value(counts)
    assert (work(site).answers, work(site).uncounted) == ({"1a": counts}, {})
    assert {value.text for value in site.reloaders[0].quiz.hand_ins.history("007")} == {"111", "222"}


@pytest.mark.parametrize("scripts", [True, False])
def test_a_device_hands_in_only_what_it_shows(site, device, scripts):
    phone = device()
    save(phone, "111")
    laptop = device(java_script_enabled=scripts)
    save(phone, "222")
    save(phone, "7", "1b")
    click(laptop, "Hand in")
    expect(laptop.locator(".choice")).to_contain_text(re.compile("Keep 111.*Use 222", re.DOTALL))
    expect(laptop.locator("#box-1b")).to_have_value("7")
    assert work(site).handed_in is None
    click(laptop, "Keep 111")
    expect(laptop.locator(".choice")).to_have_count(0)
    press(laptop, "Hand in")
    expect(laptop.locator(".outcome")).to_contain_text("Handed in on")
    assert work(site).answers == {"1a": "111", "1b": "7"}


def test_hand_in_stays_on_the_page_until_the_server_has_it(site, device):
    page = device()
    type_offline(page, "111")
    click(page, "Hand in")
    expect(page.locator(".saving")).to_contain_text("Not saved yet, nor handed in")
    expect(page.locator("#box-1a")).to_have_value("111")
    assert (work(site).answers, work(site).handed_in) == ({}, None)
    page.context.set_offline(False)
    expect(page.locator(".outcome")).to_contain_text("Handed in on")
    assert (work(site).answers, page.evaluate(DRAFTS)) == ({"1a": "111"}, 0)


def test_a_draft_outlives_its_tab_and_is_shown_to_no_other_student(site, device):
    page = device()
    type_offline(page, "111")
    page = close_tab(page)
    page.goto(student_path(site, "012"))
    expect(page.locator("#box-1a")).to_have_value("")
    assert work(site).answers == {}
    page.goto(student_path(site))
    expect(page.locator("#box-1a")).to_have_value("111")
    expect(page.locator(".saving")).to_have_text("Saved")
    assert (work(site).answers, page.evaluate(DRAFTS)) == ({"1a": "111"}, 0)


def test_an_old_draft_does_not_replace_a_newer_answer(site, device):
    phone = device()
    type_offline(phone, "111")
    phone = close_tab(phone)
    save(device(), "222")
    phone.goto(student_path(site))
    expect(phone.locator(".choice")).to_contain_text(re.compile("Keep 111.*Use 222"))
    assert work(site).answers == {"1a": "222"}


def test_a_draft_that_missed_the_deadline_is_on_the_receipt_and_does_not_count(site, device):
    page = device()
    save(page, "5")
    type_offline(page, "111")
    page = close_tab(page)
    site.course.clock.advance(days=5)
    page.goto(student_path(site))
    expect(page.locator(".uncounted")).to_contain_text("Not counted: 111 arrived too late")
    assert (work(site).answers, page.evaluate(DRAFTS)) == ({"1a": "5"}, 0)
    assert_usable(page)


@pytest.mark.parametrize(
    "reply",
    [
        {"status": 429, "headers": {"Retry-After": "1"}, "json": {"error": "Too many requests."}},
        {"status": 502, "body": "Bad Gateway"},
        {"status": 200, "body": "<h1>Sign in to this network</h1>"},
    ],
    ids=["rate limit", "proxy", "captive portal"],
)
def test_a_save_that_was_turned_away_is_tried_again(site, device, reply):
    page = device()
    page.route("**/save", lambda route: route.fulfill(**reply))
    page.locator("#box-1a").fill("111")
    expect(page.locator(".saving")).to_contain_text("Not saved yet")
    assert work(site).answers == {}
    page.unroute("**/save")
    expect(page.locator(".saving")).to_have_text("Saved")
    assert work(site).answers == {"1a": "111"}


def test_a_save_whose_reply_was_lost_is_no_conflict(site, device):
    page = device()
    page.route("**/save", lambda route: (route.fetch(), route.abort()))
    page.locator("#box-1a").fill("11")
    expect(page.locator(".saving")).to_contain_text("Not saved yet")
    assert work(site).answers == {"1a": "11"}
    page.locator("#box-1a").fill("111")
    page.unroute("**/save")
    expect(page.locator(".saving")).to_have_text("Saved")
    assert (work(site).answers, work(site).uncounted) == ({"1a": "111"}, {})


def test_a_browser_that_refuses_storage_still_saves_and_promises_no_draft(site, device):
    page = device()
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw new Error(); }})")
    page.reload()
    type_offline(page, "111")
    expect(page.locator(".saving")).to_contain_text("Keep this page open")
    page.context.set_offline(False)
    expect(page.locator(".saving")).to_have_text("Saved")
    assert work(site).answers == {"1a": "111"}


def test_the_deadline_is_counted_down_by_the_servers_clock_and_leads_to_the_receipt(site, device):
    site.course.clock.now = DEADLINE - timedelta(minutes=5)
    page = device()
    page.clock.install(time=DEADLINE + timedelta(days=9))
    page.reload()
    save(page, "111")
    expect(page.get_by_role("timer")).to_contain_text(re.compile(r"Closes in (5:00|4:\d\d)"))
    expect(page.get_by_role("alert")).to_have_text("Under ten minutes are left.")
    assert_usable(page)
    site.course.clock.advance(minutes=5, seconds=1)
    page.clock.fast_forward("05:01")
    expect(page.locator(".outcome")).to_contain_text("This quiz has closed. Your saved answers count.")
    expect(page.locator("td.typed").first).to_contain_text("111")


def test_an_extension_is_given_in_advance_in_the_instructors_zone_and_release_asks_first(site, visit):
    page = visit(site, instructor_path(site), timezone_id="America/New_York")
    page.reload()
    page.locator("[name=extend]").select_option("007")
    page.get_by_label("Until (America/New_York)").fill("2027-03-06T12:00")
    press(page, "Give more time")
    assert work(site).until == DEADLINE + timedelta(days=1)
    assert_usable(page)
    press(page, "Close now")
    press(page, "Release marks")
    expect(page.locator("table")).to_contain_text(re.compile("Ann Lee.*6 Mar, 12:00 EST"))
    assert site.reloaders[0].quiz.hand_ins.stage == "closed"
    assert_usable(page)
    press(page, "Release anyway")
    assert site.reloaders[0].quiz.hand_ins.stage == "released"


def test_practice_waits_to_check_and_checks_what_it_shows(visit, tmp_path):
    page = visit(site_in(tmp_path))
    box = page.locator(".ask input[type=text]").first
    box.fill("111")
    expect(page.locator(".saving")).to_have_text("Saved")
    other = page.context.new_page()
    other.goto("/")
    other.locator(".ask input[type=text]").first.fill("222")
    expect(other.locator(".saving")).to_have_text("Saved")
    click(page, "Check")
    expect(page.locator(".choice")).to_contain_text(re.compile("Keep 111.*Use 222"))
    click(page, "Keep 111")
    page.context.set_offline(True)
    click(page, "Check")
    expect(page.locator(".saving")).to_contain_text("Trying again")
    page.context.set_offline(False)
    expect(page.locator(".verdict")).to_contain_text("Incorrect")
    expect(box).to_have_value("111")
