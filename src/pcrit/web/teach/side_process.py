"""Work on templates, in a process that can be stopped: an instructor's own template may never finish."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from multiprocessing.connection import Connection
from queue import Empty, LifoQueue
from typing import Any, TypeVar

from pcrit.errors import PcritError

T = TypeVar("T")

USUAL_SECONDS = 20
_MOST_PROCESSES, _MOST_WAITING = 3, 12
_SECONDS_TO_START, _GLANCE_SECONDS = 60, 0.25
_MOST_MEMORY = 3 * 2**30
_BUSY = "The server is busy drawing other problems. Try again in a moment."


class Unfinished(PcritError):
    """The work was stopped, or never began. That says nothing for or against what it was given."""


class _SideProcess:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        self._process.start()
        theirs.close()
        self._is_ready = False

    @property
    def is_alive(self) -> bool:
        return self._process.is_alive()

    def run(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float
    ) -> tuple[bool, Any]:
        try:
            if not self._is_ready:
                self._is_ready = self._reply(_SECONDS_TO_START)
            self._pipe.send((function, arguments, seconds))
            outcome: tuple[bool, Any] = self._reply(seconds)
        except (OSError, EOFError) as error:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            if isinstance(error, TimeoutError):
                raise Unfinished(f"That took over {seconds:g} seconds, and was stopped.") from None
            raise Unfinished("That was cut short: pcrit is stopping, or is short of memory.") from None
        return outcome

    def _reply(self, seconds: float) -> Any:
        end = time.monotonic() + seconds
        while not self._pipe.poll(min(seconds, _GLANCE_SECONDS)):
            # A server that is stopping waits for this thread.
            if time.monotonic() >= end or not threading.main_thread().is_alive():
                raise TimeoutError
        return self._pipe.recv()


# The one that was used last comes first, since it has the templates built. None is room for one more.
_spare = LifoQueue[_SideProcess | None]()
for _ in range(_MOST_PROCESSES):
    _spare.put(None)
_callers = threading.Semaphore(_MOST_WAITING)


def apart(function: Callable[..., T], *arguments: object, seconds: float = USUAL_SECONDS) -> T:
    """The result of a module's function, or its PcritError. It blocks, so call it from a thread."""
    with _a_process() as process:
        succeeded, outcome = process.run(function, arguments, seconds)
    if not succeeded:
        raise PcritError(outcome)
    result: T = outcome
    return result


def warm_up() -> None:
    """Starts one now, so that the first preview does not wait for it."""
    process = _spare.get()
    _spare.put(process or _SideProcess())


@contextmanager
def _a_process() -> Iterator[_SideProcess]:
    # Each caller holds one of the server's threads, which students' hand-ins need too.
    if not _callers.acquire(blocking=False):
        raise Unfinished(_BUSY)
    try:
        process = _spare.get(timeout=USUAL_SECONDS)
    except Empty:
        _callers.release()
        raise Unfinished(_BUSY) from None
    try:
        process = process if process and process.is_alive else _SideProcess()
        yield process
    finally:
        _spare.put(process)
        _callers.release()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it quietly, so the server need not wait
    import_module("pcrit.web.teach.building.previews")  # now, so that it counts against no time limit
    gc.freeze()
    _limit_resources()
    with suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            function, arguments, seconds = pipe.recv()
            _end_after(int(seconds) + 5)
            outcome = _outcome(function, arguments)
            _end_after(0)
            pipe.send(outcome)


def _outcome(function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[bool, Any]:
    try:
        return True, function(*arguments)
    except PcritError as error:
        return False, str(error)
    except (MemoryError, RecursionError):
        return False, "That is too large or too deeply nested to work through."
    except Exception as error:
        traceback.print_exc()
        return False, f"pcrit failed on this ({type(error).__name__}). The server's log has the details."


def _limit_resources() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(OSError, ValueError):
            os.nice(3)
            resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))


def _end_after(seconds: int) -> None:
    """In case the server is gone, and cannot stop it."""
    if sys.platform != "win32":
        signal.alarm(seconds)
