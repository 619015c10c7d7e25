import time
from types import SimpleNamespace

import jwt
import pytest

from benchmarks.sample_lms import CLAIM, CLIENT, ROLE, SPEC, SampleLms, key_named
from pcrit.lms.lti import logins
from pcrit.lms.lti.platforms import Platform
from tests.web.lti.campus import campus_in
from tests.web.teach.teaching import words

ELSEWHERE = "http://purl.imsglobal.org/vocab/lis/v2/institution/person"
SETTINGS = f"{SPEC}/lti-dl/claim/deep_linking_settings"


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with campus_in(tmp_path_factory.mktemp("campus")) as campus:
        yield campus


def assert_refused(campus, reply, told):
    assert (reply.status_code, reply.url.path) == (403, "/lti/launch")
    assert told in words(reply)
    assert "refused" not in [course.context for course in campus.lti.courses.all()]


def picking(address):
    targets = {"accept_types": ["ltiResourceLink"], "accept_presentation_document_targets": ["iframe"]}
    return {
        f"{CLAIM}/message_type": "LtiDeepLinkingRequest",
        SETTINGS: targets | {"deep_link_return_url": address},
    }


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"iss": "https://other.example.edu"}, "issuer"),
        ({"iss": None}, "issuer"),
        ({"aud": "other-client"}, "audience"),
        ({"aud": None}, "audience"),
        ({"aud": [CLIENT, "other-client"]}, "audience"),
        ({"azp": "other-client"}, "audience"),
        ({f"{CLAIM}/deployment_id": "8"}, "deployment '8' is not registered"),
        ({f"{CLAIM}/deployment_id": None}, "'deployment_id' claim is missing"),
        ({f"{CLAIM}/roles": [f"{ROLE}#Mentor"]}, "Your role"),
        ({f"{CLAIM}/roles": [f"{ELSEWHERE}#Instructor", f"{ELSEWHERE}#Administrator"]}, "Your role"),
        ({f"{CLAIM}/roles": []}, "Your role"),
        ({f"{CLAIM}/roles": "Instructor"}, "'roles' claim"),
        ({"exp": 1_700_000_000}, "expired"),
        ({"exp": None}, "no 'exp' claim"),
        ({"iat": 4_000_000_000, "exp": 4_000_000_060}, "in the future"),
        ({"nbf": 4_000_000_000}, "in the future"),
        ({"nonce": "made-up"}, "nonce"),
        ({"nonce": None}, "nonce"),
        ({"sub": None}, "not an LTI 1.3 message"),
        ({"sub": {"id": 5}}, "'sub' claim"),
        ({"sub": "\ud800"}, "'sub' claim"),
        ({f"{CLAIM}/version": "1.1"}, "not an LTI 1.3 message"),
        ({f"{CLAIM}/resource_link": "link"}, "not an LTI 1.3 message"),
        ({f"{CLAIM}/message_type": "LtiStartProctoring"}, "not an LTI 1.3 message"),
        ({f"{CLAIM}/context": None}, "names no course"),
    ],
)
def test_a_wrong_claim(shared, changes, told):
    assert_refused(shared, shared.launch(course="refused", changes=changes), told)


@pytest.mark.parametrize(
    "changes",
    [
        {"aud": [CLIENT]},
        {"aud": ["other-client", CLIENT], "azp": CLIENT},
        {"sub": 5},
        {
            "name": ["a", "list"],
            "email": 7,
            f"{CLAIM}/custom": [],
            f"{CLAIM}/lis": {"person_sourcedid": None},
        },
    ],
)
def test_what_is_odd_but_allowed(shared, changes):
    assert "/practice/" in shared.launch(changes=changes).url.path


def test_a_clock_may_be_a_little_fast(shared):
    assert shared.launch(changes={"iat": int(time.time()) + 20}).status_code == 200


@pytest.mark.parametrize(
    "sign",
    [
        lambda claims: jwt.encode(claims, key_named("forged"), "RS256", {"kid": "first"}),
        lambda claims: jwt.encode(claims, key_named("forged"), "RS256", {"kid": "forged"}),
        lambda claims: jwt.encode(claims, key_named("first"), "RS256"),
        lambda claims: jwt.encode(claims, None, "none", {"kid": "first"}),
        lambda claims: jwt.encode(claims, "a shared secret, long enough for it", "HS256", {"kid": "first"}),
    ],
)
def test_a_wrong_signature(shared, sign):
    login = shared.log_in()
    token = sign(shared.lms.claims(login["nonce"], "5", course="refused"))
    assert_refused(shared, shared.post_launch({"state": login["state"], "id_token": token}), "signature")


@pytest.mark.parametrize("token", ["", "a.b.c", "é.é.é", "e30.W10.", "W10.e30."])
def test_a_token_that_is_none(shared, token):
    reply = shared.post_launch({"state": shared.log_in()["state"], "id_token": token})
    assert_refused(shared, reply, "no token that can be read")


def test_a_reused_nonce_even_after_a_restart(campus):
    form = campus.launch_form()
    assert campus.post_launch(form).status_code == 200
    assert_refused(campus, campus.post_launch(form), "used already")
    campus.restart()
    assert_refused(campus, campus.post_launch(form), "used already")
    assert_refused(campus, campus.post_launch(form | {"state": campus.log_in()["state"]}), "another login")


def test_a_state_that_is_made_up_or_old(shared, monkeypatch):
    form = shared.launch_form(course="refused")
    for state in ("", "é", form["state"].replace("1-", "2-", 1)):
        assert_refused(shared, shared.post_launch(form | {"state": state}), "state is unknown")
    monkeypatch.setattr(logins, "time", SimpleNamespace(time=lambda: time.time() + 601))
    assert_refused(shared, shared.post_launch(form), "login has expired")


def test_a_launch_that_another_site_posts(shared):
    form = shared.launch_form()
    for origin, place in (("https://other.example.edu", "iframe"), ("null", "document")):
        reply = shared.post_launch(form, **{"origin": origin, "sec-fetch-dest": place})
        assert_refused(shared, reply, "another browser")
    assert shared.post_launch(form, **{"origin": "null", "sec-fetch-dest": "iframe"}).status_code == 200


def test_the_cookie_of_its_own_login_vouches_for_a_browser(shared):
    sent = {"iss": shared.lms.address, "login_hint": "5"}
    reply = shared.browser.get("/lti/login", params=sent, follow_redirects=False)
    cookie = reply.headers["set-cookie"].partition(";")[0]
    assert_refused(
        shared, shared.post_launch(shared.launch_form(), origin="null", cookie=cookie), "another browser"
    )
    asked = reply.next_request.url.params
    form = {"state": asked["state"], "id_token": shared.lms.signed(shared.lms.claims(asked["nonce"], "5"))}
    assert shared.post_launch(form, origin="null", cookie=cookie).status_code == 200


def test_only_an_instructor_picks_and_only_for_the_lms(shared):
    assert_refused(
        shared, shared.launch(course="refused", changes=picking(shared.lms.address)), "role of instructor"
    )
    for address in ("https://other.example.edu/", "javascript:alert(1)"):
        reply = shared.launch("2", "Instructor", course="refused", changes=picking(address))
        assert_refused(shared, reply, "not among its registered addresses")


def test_an_unregistered_lms_is_neither_trusted_nor_called(shared):
    with SampleLms() as stranger:
        for sent in ({"iss": stranger.address}, {"iss": shared.lms.address, "client_id": "other-client"}):
            reply = shared.browser.post("/lti/login", data=sent | {"login_hint": "5"})
            assert (reply.status_code, "is not registered" in reply.text) == (403, True)
        login = shared.log_in()
        headers = {"kid": "forged", "jku": f"{stranger.address}/keys"}
        token = jwt.encode(shared.lms.claims(login["nonce"], "5"), key_named("forged"), "RS256", headers)
        assert_refused(shared, shared.post_launch({"state": login["state"], "id_token": token}), "signature")
        assert stranger.calls == []


def test_one_platform_cannot_sign_for_another_and_a_removed_one_for_none(campus):
    with SampleLms() as second:
        second.key_name = "forged"
        campus.lti.platforms.add(Platform(**second.settings, deployments=("7",)))
        login = campus.log_in(iss=second.address)
        token = second.signed(campus.lms.claims(login["nonce"], "2", "Instructor"))
        assert_refused(
            campus,
            campus.post_launch({"state": login["state"], "id_token": token}, origin=second.address),
            "issuer",
        )
    form = campus.launch_form()
    campus.lti.platforms.remove(1)
    assert_refused(campus, campus.post_launch(form), "no longer registered")
