"""Whose progress a browser sees."""

import re

import pytest

from pcrit.practice.exams import Examiner
from pcrit.web.pages import exam as exam_pages
from pcrit.web.pages import practice as practice_pages
from pcrit.web.pages import progress_dashboard as progress_pages
from tests.practice.samples import START, coach_in, solve, start_strut
from tests.web.samples import Visitor, boxes, site_in

PAGES = (practice_pages, progress_pages, exam_pages)


@pytest.fixture
def drilled(tmp_path):
    """The terminal's learner, with one problem done."""
    coach = coach_in(tmp_path / "data")
    solve(coach, start_strut(coach))
    return coach


def link_of(visitor):
    return re.search(r'value="(http\S+)"', visitor.visit("/devices").text)[1]


def test_the_first_browser_at_the_machine_shares_the_terminals_history(tmp_path, drilled):
    site = site_in(tmp_path)
    first, second = Visitor(site), Visitor(site)
    assert (first.tried(), second.tried()) == (1, 0)
    first.try_a_problem()
    second.try_a_problem()
    assert (first.tried(), second.tried(), len(drilled.progress().done)) == (2, 1, 2)


@pytest.mark.parametrize("headers", [{"accept": "*/*"}, {"sec-fetch-dest": "iframe"}])
def test_a_health_check_or_a_frame_does_not_take_that_history(tmp_path, drilled, headers):
    site = site_in(tmp_path)
    Visitor(site, **headers).get("/")
    assert Visitor(site).tried() == 1


def test_a_plain_client_that_keeps_its_cookie_gets_it_too(tmp_path, drilled):
    client = Visitor(site_in(tmp_path), accept="*/*")
    client.try_a_problem()
    assert (client.tried(), len(drilled.progress().done)) == (2, 2)


@pytest.mark.parametrize(
    ("site", "visitor"),
    [
        ({"loopback": False}, {"client": "192.0.2.7"}),
        ({"loopback": False}, {"address": "http://elsewhere.example"}),
        ({}, {"x-forwarded-for": "192.0.2.7"}),
        ({"base_url": "https://quiz.example.edu"}, {}),
    ],
)
def test_nobody_from_elsewhere_gets_it(tmp_path, drilled, site, visitor):
    assert Visitor(site_in(tmp_path, **site), **visitor).tried() == 0


def test_one_browser_cannot_reach_anothers_problem_or_exam(tmp_path):
    site = site_in(tmp_path)
    owner, stranger = Visitor(site), Visitor(site)
    paths = [owner.try_a_problem(), owner.submit("/exam", problems="1").url.path]
    stranger.visit("/")
    for path in paths:
        replies = [
            stranger.get(path),
            stranger.submit(path),
            stranger.submit(f"{path}/save", boxes({"a": "2"})),
        ]
        assert [reply.status_code for reply in replies] == [404] * 3


def test_the_private_link_carries_progress_and_leaves_the_address_bar(tmp_path):
    site = site_in(tmp_path)
    laptop, phone = Visitor(site), Visitor(site)
    laptop.try_a_problem()
    phone.visit("/")
    assert phone.get(link_of(laptop)).url.path == "/progress"
    assert phone.tried() == 1
    assert phone.get(link_of(laptop)[:-1]).status_code == 404


def test_the_link_asks_before_it_leaves_other_progress_behind(tmp_path):
    site = site_in(tmp_path)
    laptop, phone = Visitor(site), Visitor(site)
    laptop.visit("/")
    phone.try_a_problem()
    own, other = link_of(phone), link_of(laptop)
    assert own in phone.visit(other).text
    assert phone.tried() == 1
    phone.submit(other)
    assert (phone.tried(), link_of(phone)) == (0, other)


def test_a_shared_computer_forgets_and_the_link_brings_back(tmp_path):
    visitor = Visitor(site_in(tmp_path))
    visitor.try_a_problem()
    link = link_of(visitor)
    visitor.submit("/devices/forget")
    assert visitor.tried() == 0
    visitor.get(link)
    assert visitor.tried() == 1


def test_two_servers_on_one_machine_keep_their_cookies_apart(tmp_path):
    first, second = Visitor(site_in(tmp_path / "one")), Visitor(site_in(tmp_path / "two"))
    first.try_a_problem()
    second.cookies = first.cookies
    second.visit("/")
    first.cookies = second.cookies
    assert first.tried() == 1


def every_page(site):
    paths = {route.path for module in PAGES for route in module.router.routes if "GET" in route.methods}
    token = site.course.store.local_learner(START).token
    return [path.format(number=1, ending="json", token=token) for path in paths] + ["/docs", "/missing"]


@pytest.mark.parametrize("cookie", ["", "pcrit_zone=UTC", "{name}=made-up-token-of-the-right-size.e30"])
@pytest.mark.parametrize("base_url", ["", "https://quiz.example.edu"])
def test_a_get_without_our_cookie_writes_nothing(tmp_path, drilled, cookie, base_url):
    Examiner(drilled).start(1, minutes=1)
    for _ in range(12):
        solve(drilled, start_strut(drilled))
    drilled.course.store.database.run("DELETE FROM summaries")
    file = drilled.course.store.database.path
    before = file.read_bytes()
    for path in every_page(site_in(tmp_path)):
        site = site_in(tmp_path, base_url=base_url)
        site.course.clock.advance(days=1)
        headers = {"cookie": cookie.format(name=f"pcrit_{site.course.store.name}")}
        assert Visitor(site).get(path, headers=headers, follow_redirects=False).status_code in (200, 303, 404)
        assert file.read_bytes() == before, path


def statement(page):
    return re.search(r"<h1>.*?<form", page.text, re.DOTALL)[0]


@pytest.mark.parametrize("base_url", ["", "https://quiz.example.edu"])
def test_the_first_problem_is_the_one_that_is_then_marked_even_after_a_restart(tmp_path, base_url):
    visitor = Visitor(site_in(tmp_path, base_url=base_url))
    shown = visitor.visit("/")
    path = re.search(r'action="(/practice/\d+)"', shown.text)[1]
    later = Visitor(site := site_in(tmp_path, base_url=base_url))
    later.token = visitor.token
    for _ in range(2):
        later.cookies = visitor.cookies
        assert later.submit(f"{path}/save", boxes({"a": "5"})).status_code == 200
    marked = later.submit(path)
    assert statement(marked) == statement(shown) == statement(later.get("/"))
    assert "Incorrect" in marked.text
    assert len(site.course.store.database.run("SELECT * FROM exercises")) == 1


def test_skipping_the_first_problem_moves_on(tmp_path):
    visitor = Visitor(site_in(tmp_path))
    assert "A good place to start" in visitor.visit("/").text
    assert "New skill" in visitor.submit("/practice", skill="").text


def test_the_link_of_a_visitor_who_is_not_stored_yet_works(tmp_path):
    site = site_in(tmp_path, base_url="http://127.0.0.1:8000")
    laptop, phone = Visitor(site), Visitor(site)
    phone.get(link_of(laptop))
    phone.try_a_problem()
    assert laptop.tried() == 1


@pytest.mark.parametrize("tail", ["x", "e30", "W10", "%ff", "." * 9])
def test_a_damaged_first_problem_in_the_cookie_is_ignored(tmp_path, tail):
    site = site_in(tmp_path)
    cookie = f"pcrit_{site.course.store.name}={site.course.store.visitor().token}.{tail}"
    assert Visitor(site).get("/", headers={"cookie": cookie}).status_code == 200
