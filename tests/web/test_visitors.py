"""Whose progress a browser sees."""

import re

import pytest

from tests.practice.samples import coach_in, solve, start_strut
from tests.web.samples import Visitor, boxes, site_in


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
