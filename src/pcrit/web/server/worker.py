"""A process of low priority that answers requests one at a time, so that hand-ins never wait for them.

Threads would not do: they share one interpreter lock. `worker_main` is the other end.
"""

import asyncio
import logging
import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from starlette.types import Message, Scope

from pcrit.errors import PcritError
from pcrit.web.server.fair_queue import Busy, FairQueue

_LONGEST_SECONDS = 120
_BYTES_A_PLACE = 16_000  # a large request takes several places, so that a full queue is small in memory
_SENT_ON = (
    "type",
    "http_version",
    "method",
    "scheme",
    "path",
    "query_string",
    "headers",
    "client",
    "server",
    "learner",
)


@dataclass(frozen=True)
class Setup:
    """What a worker needs to open the same site."""

    data: Path
    folders: tuple[Path, ...]
    quizzes: tuple[Path, ...]
    address: str
    base_url: str
    loopback: bool
    allow_solving: bool


class Worker:
    def __init__(self, niceness: int) -> None:
        """It starts at once, to load its modules while the server loads its own files."""
        self._niceness, self._queue, self._thread = niceness, FairQueue(), ThreadPoolExecutor(1)
        self._setup: Setup | None = None
        self._is_ready = self._is_closed = False
        self.process = self._start()

    def set_up(self, setup: Setup) -> None:
        """`wait` returns once it is done."""
        self._setup = setup
        self._setting_up = self._thread.submit(self._make_ready)

    def wait(self) -> None:
        try:
            self._setting_up.result()
        except (OSError, EOFError, pickle.PickleError):
            raise PcritError("a worker process could not start, perhaps short of memory.") from None

    async def answer(
        self, client: str, scope: Scope, body: bytes, quizzes: Sequence[Path] | None = None
    ) -> list[Message]:
        """The ASGI messages of the response. Raises Busy if there will be none.

        `quizzes` are the folders that are served now, since one may have been opened after the start.
        """
        request = {name: scope.get(name) for name in _SENT_ON}, body, quizzes
        size = len(body) + len(scope["query_string"]) + sum(len(a) + len(b) for a, b in scope["headers"])
        async with self._queue.turn(client, 1 + size // _BYTES_A_PLACE):
            try:
                async with asyncio.timeout(_LONGEST_SECONDS):
                    return await asyncio.wrap_future(self._thread.submit(self._answer, request))
            except (OSError, EOFError, pickle.PickleError, PcritError) as error:  # a timeout is an OSError
                logging.getLogger("uvicorn.error").error("A worker failed, and is replaced: %r", error)
                self._is_ready = False
                self.process.kill()
                self.process.wait()
                raise Busy from None

    def close(self) -> None:
        self._is_closed = True
        self.process.kill()
        self._thread.shutdown(cancel_futures=True)
        self._bury()

    def _answer(self, request: object) -> list[Message]:
        if self.process.poll() is not None and not self._is_closed:
            self._bury()
            self.process, self._is_ready = self._start(), False
        self._make_ready()
        messages: list[Message] = self._exchange(request)
        return messages

    def _make_ready(self) -> None:
        if not self._is_ready and (refusal := self._exchange((self._setup, self._niceness))):
            raise PcritError(refusal)
        self._is_ready = True

    def _exchange(self, message: object) -> Any:
        assert self.process.stdin
        assert self.process.stdout
        pickle.dump(message, self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def _start(self) -> "subprocess.Popen[bytes]":
        # In a process group of its own, since Ctrl-C is for the server, which lets requests finish first.
        apart: dict[str, Any] = {"process_group": 0}
        if sys.platform == "win32":
            apart = {
                "creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.BELOW_NORMAL_PRIORITY_CLASS
            }
        return subprocess.Popen(
            [sys.executable, "-P", "-m", "pcrit.web.server.worker_main"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            **apart,
        )

    def _bury(self) -> None:
        with suppress(OSError), self.process:
            self.process.kill()


class Workers:
    """Two, so that a program's slow draws do not hold up a student's practice."""

    def __init__(self) -> None:
        self.quick, self.slow = Worker(niceness=5), Worker(niceness=10)

    def set_up(self, setup: Setup) -> None:
        self.quick.set_up(setup)
        self.slow.set_up(setup)

    def wait(self) -> None:
        self.quick.wait()
        self.slow.wait()

    def close(self) -> None:
        self.quick.close()
        self.slow.close()
