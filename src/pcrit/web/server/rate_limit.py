"""How often a client may ask."""

from collections import OrderedDict
from collections.abc import Callable
from math import ceil
from time import monotonic

USUAL_RATE = 30_000
"""Requests a minute: one a second from each of 500 students."""
LEAST_FOR_A_LINK = 600
"""Over twice what a page sends while its student types without rest."""
MOST_CLIENTS = 20_000


class RateLimit:
    """Each client has a minute's requests in hand, which come back evenly. Only the event loop calls it."""

    def __init__(self, per_minute: int = USUAL_RATE, clock: Callable[[], float] = monotonic) -> None:
        self._per_minute, self._clock = per_minute, clock
        self.clients = OrderedDict[tuple[str, str], tuple[float, float]]()
        """What each had in hand, and when. One that is forgotten starts afresh."""

    def wait(self, kind: str, client: str) -> int:
        """Counts a request and returns 0, or returns the seconds until it would be let in."""
        if not self._per_minute:
            return 0
        most = max(self._per_minute, LEAST_FOR_A_LINK) if kind == "link" else self._per_minute
        now = self._clock()
        left, then = self.clients.pop((kind, client), (most, now))
        left = min(left + (now - then) * most / 60, most)
        self.clients[kind, client] = left - (left >= 1), now
        if len(self.clients) > MOST_CLIENTS:
            self.clients.popitem(last=False)
        return 0 if left >= 1 else ceil((1 - left) * 60 / most)
