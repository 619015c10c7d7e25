"""A bounded queue in which clients take turns, so that one with many requests delays another by one."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass, field


class Busy(Exception):
    """There is no room in the queue, or the wait was too long."""


@dataclass
class _Line:
    """One client's requests."""

    front: asyncio.Lock = field(default_factory=asyncio.Lock)
    places: int = 0


class FairQueue:
    def __init__(self, places: int = 2000, seconds: float = 30) -> None:
        """One client may take half of the places."""
        self._places, self._seconds, self._taken = places, seconds, 0
        self._front, self._lines = asyncio.Lock(), dict[str, _Line]()

    @asynccontextmanager
    async def turn(self, client: str, places: int = 1) -> AsyncIterator[None]:
        line = self._lines.get(client) or _Line()
        if self._taken + places > self._places or line.places + places > self._places // 2:
            raise Busy
        self._lines[client] = line
        line.places, self._taken = line.places + places, self._taken + places
        try:
            async with AsyncExitStack() as held:
                try:
                    async with asyncio.timeout(self._seconds):
                        await held.enter_async_context(line.front)
                        await held.enter_async_context(self._front)
                except TimeoutError:
                    raise Busy from None
                yield
        finally:
            line.places, self._taken = line.places - places, self._taken - places
            if not line.places:
                del self._lines[client]
