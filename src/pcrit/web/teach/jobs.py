"""Long work, in a process of its own: pages and hand-ins never wait for it, and it can be stopped."""

import multiprocessing
import secrets
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.process_pool import ProcessPool
from pcrit.errors import PcritError, file_trouble

_AT_ONCE, _REMEMBERED = 2, 200
_SECONDS_BETWEEN_REPORTS, _SECONDS_TO_TIDY = 0.1, 30
_MOST_NOTES = 50

Work = Callable[[PrintSettings], object]
"""It reports through the settings' `notify` and `workers`. It and its result must pickle.

A text says what it did. Any other result is for the page that follows, which gets the job's id.
"""


@dataclass
class Job:
    title: str
    folder: Path
    """What it writes to. A folder has one job at a time."""
    then: str
    """The page that follows it."""
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    task: str = "Starting"
    done: int = 0
    total: int = 0
    notes: list[str] = field(default_factory=list)
    outcome: str = ""
    result: object = None
    error: str = ""
    is_stopping: bool = False
    ended: threading.Event = field(default_factory=threading.Event)


class Jobs:
    def __init__(self) -> None:
        self._jobs: dict[str, Job] = {}
        self._lock, self._places = threading.Lock(), threading.Semaphore(_AT_ONCE)

    def start(self, job: Job, work: Work, after: Callable[[], None] = lambda: None) -> Job:
        """`after` runs in this process, once the work has succeeded."""
        with self._lock:
            self.check_idle(job.folder)
            for old in [each for each in self._jobs.values() if each.ended.is_set()][:-_REMEMBERED]:
                del self._jobs[old.id]
            self._jobs[job.id] = job
        threading.Thread(target=self._run, args=(job, work, after), daemon=True).start()
        return job

    def check_idle(self, folder: Path) -> None:
        if busy := self.running(folder):
            raise PcritError(f"pcrit is still busy with this quiz ({busy[0].title}). Try again when it ends.")

    def find(self, id: str) -> Job | None:
        return self._jobs.get(id)

    def running(self, within: Path) -> list[Job]:
        jobs = list(self._jobs.values())
        return [job for job in jobs if not job.ended.is_set() and job.folder.is_relative_to(within)]

    def close(self) -> None:
        jobs = list(self._jobs.values())
        for job in jobs:
            job.is_stopping = True
        for job in jobs:
            job.ended.wait(2 * _SECONDS_TO_TIDY)

    def _run(self, job: Job, work: Work, after: Callable[[], None]) -> None:
        try:
            job.task = "Waiting for other work to end"
            with self._places:
                job.task = "Starting"
                if not job.is_stopping:
                    _follow(job, work)
            if job.outcome:
                after()
        except (PcritError, OSError) as error:
            job.error = _told(error)
        finally:
            if not job.outcome and not job.error:
                cause = "You stopped it" if job.is_stopping else "It failed, and the terminal may say why"
                job.error = f"{cause}. Nothing was changed."
            job.ended.set()


def _follow(job: Job, work: Work) -> None:
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_work, args=(work, theirs))
    with ours:
        with theirs:
            process.start()
        asked = 0.0
        with suppress(EOFError, OSError):
            while process.is_alive() or ours.poll():
                if job.is_stopping and not asked:
                    asked = time.monotonic()
                    ours.send("stop")
                    # On Windows this would kill it outright, so there it stops at its next report.
                    if sys.platform != "win32":
                        process.terminate()
                if asked and time.monotonic() > asked + _SECONDS_TO_TIDY:  # It is stuck inside a library.
                    process.kill()
                if ours.poll(_SECONDS_BETWEEN_REPORTS):
                    _hear(job, *ours.recv())
    process.join()


def _hear(job: Job, kind: str, told: Any, done: int = 0, total: int = 0) -> None:
    match kind:
        case "progress":
            job.task, job.done, job.total = told, done, total
        case "note" if len(job.notes) < _MOST_NOTES:
            job.notes.append(told)
        case "outcome":
            job.outcome, job.result = (told, None) if told and isinstance(told, str) else ("Done.", told)
        case "error":
            job.error = told


def _work(work: Work, server: Connection) -> None:
    last = 0.0

    def stop(*_: object) -> None:
        """Once only: Ctrl-C reaches this process from the terminal and from the server."""
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    def progress(task: str, done: int, total: int) -> None:
        nonlocal last
        if server.poll():  # It has asked for a stop, or has died.
            stop()
        if done == total or time.monotonic() > last + _SECONDS_BETWEEN_REPORTS:
            last = time.monotonic()
            server.send(("progress", task, done, total))

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, stop)
    with suppress(KeyboardInterrupt, ConnectionError):
        try:
            progress("Starting", 0, 0)
            printing = PrintSettings(
                None, ProcessPool(None, progress), lambda note: server.send(("note", note))
            )
            server.send(("outcome", work(printing)))
        except (PcritError, OSError) as error:
            server.send(("error", _told(error)))
        except Exception:
            traceback.print_exc()


def _told(error: Exception) -> str:
    return file_trouble(error) if isinstance(error, OSError) else str(error)
