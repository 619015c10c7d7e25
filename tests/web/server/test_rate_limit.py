import pytest

from pcrit.web.server.rate_limit import MOST_CLIENTS, RateLimit
from tests.web.samples import Visitor, boxes, instructor_path, quiz_site, site_in, student_path

TEMPLATES = "/api/v1/templates"


class Seconds:
    now = 0.0

    def __call__(self):
        return self.now


def test_a_client_is_let_in_again_when_it_was_told_and_refusals_cost_nothing():
    limit = RateLimit(6, clock := Seconds())
    assert [limit.wait("api", "a") for _ in range(8)] == [0] * 6 + [10] * 2
    clock.now = 9
    assert limit.wait("api", "a") == 1
    clock.now = 10.001
    assert [limit.wait("api", "a"), limit.wait("api", "a")] == [0, 10]
    clock.now = 10_000
    assert [bool(limit.wait("api", "a")) for _ in range(7)] == [False] * 6 + [True]


def test_the_default_lets_in_a_class_of_500_at_one_address_and_stops_a_flood():
    limit = RateLimit(clock=(clock := Seconds()))
    for clock.now in range(120):
        assert not any(limit.wait("practice", "campus") for _ in range(500))
        assert not any(limit.wait("link", "one student") for _ in range(4))
    assert any(limit.wait("practice", "campus") for _ in range(30_000))


def test_zero_is_no_limit():
    limit = RateLimit(0)
    assert not any(limit.wait("link", "a") for _ in range(40_000))


def test_memory_is_bounded_and_a_flooder_is_not_forgotten():
    limit = RateLimit(1, Seconds())
    limit.wait("api", "flooder")
    for number in range(2 * MOST_CLIENTS):
        limit.wait("api", str(number))
        assert limit.wait("api", "flooder")
    assert len(limit.clients) == MOST_CLIENTS


def test_no_flood_from_the_same_address_costs_a_hand_in(tmp_path):
    site = quiz_site(tmp_path, rate_limit=RateLimit(2, Seconds()))
    visitor, paper = Visitor(site), student_path(site)
    for path in (TEMPLATES, "/skills", "/q/guess"):
        refusal = [visitor.get(path) for _ in range(3)][-1]
        assert (refusal.status_code, refusal.headers["retry-after"]) == (429, "30")
        assert "Try again in 30 seconds" in refusal.text
    other = student_path(site, "012")
    while not site.rate_limit.wait("link", other.removeprefix("/q/")):
        pass
    assert visitor.get(other).status_code == 429
    for path in (paper, "/static/pcrit.js", instructor_path(site)):
        assert visitor.get(path).status_code == 200
    assert {visitor.submit(paper, boxes({"1a": str(n)})).status_code for n in range(5)} == {200}
    assert site.reloaders[0].quiz.hand_ins.work("007").answers == {"1a": "4"}


@pytest.mark.parametrize(
    ("peer", "header", "first", "second", "same"),
    [
        ("127.0.0.1", "x-forwarded-for", "192.0.2.1", "192.0.2.2", False),
        ("::1", "x-real-ip", "192.0.2.1", "192.0.2.2", False),
        ("127.0.0.1", "x-forwarded-for", "198.51.100.1, 192.0.2.1", "198.51.100.2, 192.0.2.1", True),
        ("127.0.0.1", "x-forwarded-for", "192.0.2.1:5000", "::ffff:192.0.2.1", True),
        ("127.0.0.1", "x-forwarded-for", "2001:db8::1", "[2001:db8::2]:443", True),
        ("127.0.0.1", "x-forwarded-for", "2001:db8::1", "2001:db8:0:1::1", False),
        ("127.0.0.1", "x-forwarded-for", "nonsense", "other nonsense", True),
        ("192.0.2.9", "x-forwarded-for", "192.0.2.1", "192.0.2.2", True),
    ],
)
def test_who_counts_as_one_client(tmp_path, peer, header, first, second, same):
    visitor = Visitor(site_in(tmp_path, rate_limit=RateLimit(1, Seconds())), client=peer)
    statuses = [visitor.get(TEMPLATES, headers={header: sender}).status_code for sender in (first, second)]
    assert statuses == [200, 429 if same else 200]


def test_every_operation_describes_it(tmp_path):
    for operations in Visitor(site_in(tmp_path)).get("/openapi.json").json()["paths"].values():
        assert all("Retry-After" in each["responses"]["429"]["headers"] for each in operations.values())
