import socket

import pytest

from benchmarks.sample_lms import SampleLms
from pcrit.lms.lti import platform_calls
from pcrit.lms.lti.key_sets import KeySets
from pcrit.lms.lti.platform_calls import CallFailed, GuardedSession, Unreachable
from pcrit.lms.lti.platforms import Platform


def test_keys_are_fetched_seldom_follow_a_change_and_outlast_an_outage():
    now = 0
    key_sets = KeySets(lambda: now)
    with SampleLms() as lms:
        platform = Platform(**lms.settings)
        assert [len(key_sets.named(platform, name)) for name in ("first", "made-up", "first")] == [1, 0, 1]
        assert len(lms.calls) == 1
        now, lms.key_name = 10, "forged"
        assert [len(key_sets.named(platform, name)) for name in ("forged", "first")] == [1, 0]
        now, lms.replies = 5000, {"/keys": (503, None)}
        assert key_sets.named(platform, "forged")
        now = 100_000
        with pytest.raises(CallFailed, match="could not fetch the LMS's keys"):
            key_sets.named(platform, "forged")


def test_a_shared_secret_in_a_key_set_is_no_key():
    with SampleLms() as lms:
        lms.replies = {"/keys": (200, {"keys": [{"kid": "first", "kty": "oct", "alg": "HS256", "k": "YQ"}]})}
        assert KeySets().named(Platform(**lms.settings), "first") == []


def test_a_reply_that_is_too_long_or_never_comes(monkeypatch):
    monkeypatch.setattr(platform_calls, "MOST_BYTES", 100)
    with SampleLms() as lms, pytest.raises(CallFailed, match="over the limit"):
        GuardedSession([lms.address]).get(f"{lms.address}/keys")
    monkeypatch.setattr(platform_calls, "WAIT_SECONDS", 0.05)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"http://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(Unreachable, match="did not answer"):
            GuardedSession([address]).get(address)
