"""Runs one job for each student, on every core when that is worth the cost of starting them."""

import gc
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from pcrit.classroom.quizzes.quiz import Quiz
from pcrit.classroom.quizzes.quiz_record import Record, quiz_from_record, quiz_record
from pcrit.errors import PcritError

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# A copy of this process is ready at once. A new one takes a second or two to load the libraries.
_WORTH_SHARING_SECONDS = {"fork": 0.3, "spawn": 4.0}
_TRIAL_SECONDS = 0.1
_BATCH_SECONDS = 0.2
_FEWEST_SLOW_TO_SHARE = 6
_MOST_PROCESSES_ON_WINDOWS = 61
# At Python's usual 700, a sixth of the time goes on searching the caches for garbage.
_OBJECTS_BETWEEN_COLLECTIONS = 30_000

_quiz: Quiz


@contextmanager
def fewer_collections() -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@dataclass(frozen=True)
class ProcessPool:
    count: int | None = 1
    """None uses every core, if the work turns out long enough."""
    progress: Callable[[str, int, int], None] = lambda task, done, total: None

    def map(
        self,
        task: str,
        job: Callable[[Quiz, Item], Outcome],
        quiz: Quiz,
        items: Sequence[Item],
        slow: bool = False,
    ) -> Generator[Outcome, None, None]:
        """Outcomes in the order of the items. The job, items and outcomes must all pickle.

        A `slow` job is shared without a trial, which would start a PDF engine's threads and so rule out fork.
        """
        count = min(self.count or usable_cores(), _MOST_PROCESSES_ON_WINDOWS)
        if slow and count > 1 and len(items) >= _FEWEST_SLOW_TO_SHARE:
            outcomes = _shared(job, quiz, items, min(count, len(items)), batch=1)
        else:
            outcomes = self._after_a_trial(job, quiz, items, count)
        with fewer_collections():
            for done, outcome in enumerate(outcomes, 1):
                self.progress(task, done, len(items))
                yield outcome

    def _after_a_trial(
        self, job: Callable[[Quiz, Item], Outcome], quiz: Quiz, items: Sequence[Item], count: int
    ) -> Iterator[Outcome]:
        done, started = 0, 0.0
        for item in items:
            yield job(quiz, item)
            done += 1
            if done == 1:  # the first pays for imports and caches, so it is not timed
                started = time.perf_counter()
                continue
            spent = time.perf_counter() - started
            each, left = spent / (done - 1), len(items) - done
            if count == 1 or left < 2 or (spent < _TRIAL_SECONDS and not self.count):
                continue
            if self.count or each * left > _WORTH_SHARING_SECONDS[_start_method()]:
                batch = max(1, min(int(_BATCH_SECONDS / max(each, 1e-4)), left // (8 * count)))
                yield from _shared(job, quiz, items[done:], min(count, left), batch)
                return


def _start_method() -> str:
    """Copying a process is safe only on Linux, and only while no library has started a thread."""
    threads = Path("/proc/self/task")
    return "fork" if threads.is_dir() and len(os.listdir(threads)) == 1 else "spawn"


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _shared(
    job: Callable[[Quiz, Item], Outcome], quiz: Quiz, items: Sequence[Item], count: int, batch: int
) -> Iterator[Outcome]:
    pool = ProcessPoolExecutor(
        count, multiprocessing.get_context(_start_method()), _start, (quiz_record(quiz),)
    )
    try:
        yield from pool.map(partial(_work, job), items, chunksize=batch)
    except BrokenProcessPool:
        raise PcritError("a worker process died, perhaps short of memory. Try --workers 1.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(record: Record) -> None:
    global _quiz
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C and stops the pool
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    os.environ["RAYON_NUM_THREADS"] = "1"  # or Typst starts a thread for every core in every worker
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _quiz = quiz_from_record(record)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(job: Callable[[Quiz, Any], Outcome], item: object) -> Outcome:
    return job(_quiz, item)
