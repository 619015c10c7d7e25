import pytest

from benchmarks.sample_lms import SPEC, SampleLms
from pcrit.lms.lti import platforms
from tests.classroom.samples import run
from tests.web.lti.campus import campus_in
from tests.web.teach.teaching import words

TOOL = f"{SPEC}/lti-tool-configuration"


@pytest.fixture
def campus(tmp_path):
    with campus_in(tmp_path, is_registered=False) as made:
        yield made


def invitation(campus):
    return run("lti", "invite", campus.tool.path, campus.lms.address).stdout.strip()


def follow(campus, link, lms=None):
    sent = {
        "openid_configuration": f"{(lms or campus.lms).address}/configuration",
        "registration_token": "sample-token",
    }
    return campus.browser.get(link, params=sent)


def test_an_invitation_registers_the_lms_once(campus):
    link = invitation(campus)
    assert "Paste it" in campus.browser.get(link).text
    reply = follow(campus, link)
    assert "org.imsglobal.lti.close" in reply.text
    assert reply.headers["content-security-policy"].endswith(f"frame-ancestors {campus.lms.address}")
    [sent] = campus.lms.registrations
    assert sent["redirect_uris"] == [campus.log_in()["redirect_uri"]] == ["http://localhost/lti/launch"]
    assert campus.launch().status_code == 200
    assert (follow(campus, link).status_code, len(campus.lms.registrations)) == (403, 1)


def test_nothing_is_called_without_an_invitation_that_names_it(campus, monkeypatch):
    link = invitation(campus)
    monkeypatch.setattr(platforms, "INVITATION_DAYS", -1)
    for wrong in (link + "x", invitation(campus)):
        assert "used, or is out of date" in follow(campus, wrong).text
    assert campus.lms.calls == []
    with SampleLms() as stranger:
        assert "was not made for" in follow(campus, link, stranger).text
        for name in (
            "issuer",
            "jwks_uri",
            "token_endpoint",
            "registration_endpoint",
            "authorization_endpoint",
        ):
            campus.lms.configuration = {name: f"{stranger.address}/register"}
            assert "was not made for" in follow(campus, link).text
        campus.lms.configuration = {}
        for path in ("/configuration", "/register"):
            for reply in ((307, None, {"Location": stranger.address + path}), (200, []), (500, b"<html>")):
                campus.lms.replies = {path: reply}
                assert follow(campus, link).status_code == 502
        assert (stranger.calls, campus.lti.platforms.all()) == ([], [])
    campus.lms.replies = {}
    assert follow(campus, link).status_code == 200


def test_canvas_is_told_its_placements_and_its_deployment_comes_later(campus):
    campus.lms.configuration = {f"{SPEC}/lti-platform-configuration": {"product_family_code": "canvas"}}
    follow(campus, invitation(campus))
    [message] = campus.lms.registrations[0][TOOL]["messages"]
    by_hand = campus.browser.get("/lti/canvas.json").json()["extensions"][0]["settings"]["placements"]
    assert (
        message["placements"]
        == [each["placement"] for each in by_hand]
        == ["assignment_selection", "link_selection"]
    )
    campus.lti.platforms.remove(1)
    campus.lms.replies = {"/register": (200, {"client_id": "sample-client", TOOL: {}})}
    assert "pcrit lti allow FOLDER 2 --deployment" in words(follow(campus, invitation(campus)))
    assert "deployment '7' is not registered" in words(campus.launch())
    run("lti", "allow", campus.tool.path, 2, "--deployment", "7")
    assert campus.launch().status_code == 200
