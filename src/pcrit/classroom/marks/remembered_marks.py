"""Marks that a server keeps, so that a page which is loaded again marks only what has changed."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Generator, Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.quizzes.quiz import Quiz

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
_MOST = 20_000


class Memory:
    """It forgets what was used longest ago. Threads may share it."""

    def __init__(self, most: int = _MOST) -> None:
        self._most = most
        self._known, self._lock = OrderedDict[Hashable, Any](), threading.Lock()

    def recall(self, owner: Hashable, facts: object, work_out: Callable[[], Outcome]) -> Outcome:
        """The outcome must follow from `owner` and the `repr` of `facts` alone."""
        key = owner, hashlib.sha256(repr(facts).encode()).digest()
        with self._lock:
            if key in self._known:
                self._known.move_to_end(key)
                known: Outcome = self._known[key]
                return known
        outcome = work_out()
        with self._lock:
            self._known[key] = outcome
            if len(self._known) > self._most:
                self._known.popitem(last=False)
        return outcome


@dataclass(frozen=True)
class RememberingPool(ProcessPool):
    """For one key. It works in this process, and never twice on the same item under the same rules."""

    memory: Memory = field(default_factory=Memory)

    def map(
        self,
        task: str,
        job: Callable[[Quiz, Item], Outcome],
        quiz: Quiz,
        items: Sequence[Item],
        slow: bool = False,
    ) -> Generator[Outcome, None, None]:
        owner = job, hashlib.sha256(repr(quiz).encode()).digest()
        for item in items:
            yield self.memory.recall(owner, item, partial(job, quiz, item))
