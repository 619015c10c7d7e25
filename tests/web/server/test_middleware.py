import re

import pytest

from tests.web.samples import Visitor, boxes, instructor_path, quiz_site, site_in, student_path


@pytest.fixture
def visitor(tmp_path):
    return Visitor(quiz_site(tmp_path))


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"sec-fetch-site": "cross-site"}, 403),
        ({"sec-fetch-site": "same-site", "origin": "null"}, 403),
        ({"origin": "http://elsewhere.example"}, 403),
        ({"origin": "http://127.0.0.1:9"}, 403),
        ({"origin": "http://127.0.0.1:8000"}, 200),
        ({"sec-fetch-site": "same-origin", "origin": "null"}, 200),
    ],
)
def test_posts_from_other_sites_are_refused(visitor, headers, status):
    site = visitor.site
    forms = {student_path(site): boxes({"1a": "5"}), instructor_path(site): {"stage": "closed"}}
    replies = [visitor.post(path, data=fields, headers=headers) for path, fields in forms.items()]
    assert [reply.status_code for reply in replies] == [status] * 2
    assert bool(site.reloaders[0].quiz.hand_ins.everyone()) is (status == 200)


def test_every_form_that_rests_on_the_cookie_needs_its_own_token(visitor):
    stranger = Visitor(visitor.site)
    stranger.visit("/")
    problem, exam = visitor.try_a_problem(), visitor.submit("/exam", problems="1").url.path
    paths = ["/practice", problem, f"{problem}/save", "/exam", exam, f"{exam}/save"]
    for path in [*paths, "/units", "/devices/forget", "/p/anything"]:
        for token in ("", "é", stranger.token):
            assert visitor.submit(path, csrf=token).status_code == 403, path


def test_the_cookie_is_hidden_from_scripts_and_other_sites(tmp_path):
    site = site_in(tmp_path, base_url="https://quiz.example.edu")
    cookie = Visitor(site, "http://quiz.example.edu").get("/").headers["set-cookie"]
    assert {"HttpOnly", "SameSite=lax", "Secure"} <= set(cookie.split("; "))


def test_pages_leak_no_referrer_are_not_cached_and_name_no_other_host(visitor):
    site = visitor.site
    paths = ["/", "/skills", "/progress", "/exam", "/docs", "/missing", student_path(site)]
    for path in [*paths, instructor_path(site), f"{instructor_path(site)}/report"]:
        page = visitor.get(path)
        assert (page.headers["referrer-policy"], page.headers["cache-control"]) == ("no-referrer", "no-store")
        assert "default-src 'none'" in page.headers["content-security-policy"]
        assert not re.search(r"(src|href|action)=\"(https?:)?//", page.text), path


def test_a_name_that_only_points_at_this_machine_is_refused(tmp_path):
    refusal = Visitor(site_in(tmp_path), "http://elsewhere.example").get("/")
    assert (refusal.status_code, "--base-url" in refusal.text) == (400, True)


@pytest.mark.parametrize("prefix", ["", "/buckling"], ids=["stripped by the proxy", "passed on"])
def test_it_can_live_under_a_path(tmp_path, prefix):
    visitor = Visitor(site_in(tmp_path, base_url="https://example.edu/buckling"), "https://example.edu")
    page = visitor.visit(f"{prefix}/")
    assert all(
        path.startswith("/buckling/") for path in re.findall(r'(?:src|href|action)="(/.*?)"', page.text)
    )
    assert visitor.submit(f"{prefix}/practice").url.path.startswith("/buckling/practice/")
    assert "error" in visitor.post(f"{prefix}/api/v1/check").json()


@pytest.mark.parametrize(("root", "prefix"), [("", ""), ("/buckling", ""), ("/buckling", "/buckling")])
def test_no_slash_and_no_redirect_loses_https_or_the_root(tmp_path, root, prefix):
    base = f"https://example.edu{root}"
    site = quiz_site(tmp_path, base=base, base_url=base)
    visitor, paper = Visitor(site, "http://example.edu"), student_path(site)
    visitor.follow_redirects = False
    paths = [paper, f"{paper}/receipt", instructor_path(site), "/skills", "/api/v1/templates", "/docs", ""]
    for path in paths:
        for ending in ("", "/", "//", "/?from=mail"):
            assert visitor.get(f"http://example.edu{prefix}{path}{ending}").status_code == 200, path + ending
    handed_in = visitor.post(f"{prefix}{paper}/", data=boxes({"1a": "5"}))
    assert handed_in.headers["location"] == f"{root}{paper}/receipt"
    link = re.search(r'value="(http\S+)"', visitor.get(f"{prefix}/devices/").text)[1]
    assert link.startswith(f"{base}/p/")
    followed = visitor.get(f"{prefix}{link.removeprefix(base)}/")
    assert followed.headers["location"] == f"{root}/progress"


@pytest.mark.parametrize("said", [{"x-forwarded-proto": "https"}, {"forwarded": "for=192.0.2.1;proto=https"}])
def test_a_proxy_on_another_machine_keeps_the_private_link_on_https(tmp_path, said):
    page = Visitor(site_in(tmp_path, loopback=False), "http://example.edu", "192.0.2.9", **said).get(
        "/devices"
    )
    assert 'value="https://example.edu/p/' in page.text
    assert "Secure" in page.headers["set-cookie"]


def test_a_long_body_is_refused_whether_or_not_it_says_so(visitor):
    path = student_path(visitor.site)
    assert visitor.post(path, content=b"x" * 500_001).status_code == 413
    assert visitor.post(path, content=(b"x" * 1000 for _ in range(501))).status_code == 413


def test_typed_text_stays_text(visitor):
    typed = '"><script>alert(1)</script>'
    path, problem = student_path(visitor.site), visitor.try_a_problem()
    pages = [
        visitor.submit(path, boxes({"1a": typed})),
        visitor.get(path),
        visitor.submit(problem, boxes({"a": typed})),
    ]
    for page in pages:
        assert "&lt;script&gt;" in page.text
        assert "<script>alert" not in page.text
    visitor.submit(problem, boxes({"a": "=1+1"}))
    assert ",'=1+1," in visitor.get("/progress.csv").text


@pytest.mark.parametrize(
    ("path", "fields", "status"),
    [
        ("/practice/99999999999999999999", {}, 404),
        ("/practice/x", {}, 404),
        ("/practice", {"again": "9" * 30}, 400),
        ("/practice", {"again": "²"}, 400),
        ("/practice", {"skill": "knitting"}, 400),
        ("/practice", {"template": "../pyproject.toml"}, 404),
        ("/exam", {"problems": "0"}, 400),
        ("/exam", {"minutes": "-1"}, 400),
    ],
)
def test_a_bad_form_gets_a_page_with_the_reason(visitor, path, fields, status):
    visitor.visit("/")
    reply = visitor.submit(path, fields)
    assert (reply.status_code, "Go to practice" in reply.text) == (status, True)


@pytest.mark.parametrize("zone", ["../../etc/passwd", "Europe", "", "Nowhere/Land"])
def test_a_time_zone_that_does_not_exist_is_ignored(visitor, zone):
    assert visitor.get("/progress", headers={"cookie": f"pcrit_zone={zone}"}).status_code == 200
