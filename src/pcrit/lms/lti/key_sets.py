"""The platforms' public keys, fetched seldom."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from time import monotonic
from typing import Any

from pcrit.lms.lti.platform_calls import CallFailed, GuardedSession, understood
from pcrit.lms.lti.platforms import Platform

_FRESH_SECONDS, _USABLE_SECONDS, _PAUSE_SECONDS = 3600, 86_400, 5
_ALGORITHMS = ("RS256", "RS384", "RS512")
Jwk = dict[str, Any]


@dataclass
class _Fetched:
    keys: list[Jwk] = field(default_factory=list)
    at: float = float("-inf")
    tried: float = float("-inf")
    failure: str = ""
    lock: threading.Lock = field(default_factory=threading.Lock)


class KeySets:
    def __init__(self, clock: Callable[[], float] = monotonic) -> None:
        self._clock, self._by_address = clock, dict[str, _Fetched]()

    def named(self, platform: Platform, name: object) -> list[Jwk]:
        """The keys with that `kid`. An unknown one is asked for again, since platforms change their keys."""
        fetched = self._by_address.setdefault(platform.keys_url, _Fetched())

        def younger_than(seconds: float) -> list[Jwk]:
            is_young = self._clock() - fetched.at < seconds
            return [key for key in fetched.keys if is_young and key.get("kid") == name]

        # A launch that has a key to go on does not wait for another's call.
        if not younger_than(_FRESH_SECONDS) and fetched.lock.acquire(not younger_than(_USABLE_SECONDS)):
            try:
                if self._clock() - fetched.tried >= _PAUSE_SECONDS:
                    self._fetch(platform, fetched)
            finally:
                fetched.lock.release()
        if not (keys := younger_than(_USABLE_SECONDS)) and fetched.failure:
            raise CallFailed(f"pcrit could not fetch the LMS's keys. {fetched.failure}")
        return keys

    def _fetch(self, platform: Platform, fetched: _Fetched) -> None:
        try:
            with GuardedSession(platform.origins) as session, understood():
                keys = session.get(platform.keys_url).json()["keys"]
                fetched.keys = [k for k in keys if k["kty"] == "RSA" and k.get("alg", "RS256") in _ALGORITHMS]
            fetched.at, fetched.failure = self._clock(), ""
        except CallFailed as failure:
            fetched.failure = str(failure)
        fetched.tried = self._clock()
