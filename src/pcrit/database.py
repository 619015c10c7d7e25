"""A versioned SQLite file. What a transaction has committed survives a crash or a power cut."""

import sqlite3
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

from pcrit.errors import PcritError

T = TypeVar("T")
_Waiting = tuple[Callable[[], Any], Future[Any]]
_WAIT_SECONDS = 15


class DatabaseFailure(PcritError):
    """The file cannot be read or written."""


class Database:
    """One connection, which threads share by turns. Other processes may have the file open too.

    `migrations[n]` takes the file from version n to n + 1. A released one is never edited.
    `application_id` tells this kind of file from any other.
    """

    def __init__(self, path: Path, application_id: int, migrations: Sequence[str]) -> None:
        self.path, self._lock = path, threading.RLock()
        self._waiting = deque[_Waiting]()
        if not path.exists():
            path.touch(mode=0o600)
        with self._guarded():
            self._connection = sqlite3.connect(
                path, timeout=_WAIT_SECONDS, isolation_level=None, check_same_thread=False
            )
        try:
            self._prepare(application_id, migrations)
        except PcritError:
            self.close()
            raise
        self._make_private()

    def run(self, statement: str, *values: object) -> list[sqlite3.Row]:
        """Outside a transaction, the statement is committed by the time this returns."""
        with self._guarded():
            return self._connection.execute(statement, values).fetchall()

    def insert(self, statement: str, *values: object) -> int:
        """The id of the new row."""
        with self._guarded():
            return self._connection.execute(statement, values).lastrowid or 0

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All of the block's changes or none, with no other writer in between. It may be nested."""
        with self._guarded():
            if self._connection.in_transaction:
                yield
                return
            with self._connection:
                self._connection.execute("BEGIN IMMEDIATE")
                yield

    def commit_soon(self, change: Callable[[], T]) -> T:
        """Returns once the change is committed. Changes that are waiting share one commit, and its fate.

        A commit waits for the disk, so one for each would fall behind in a rush.
        """
        own = Future[T]()
        self._waiting.append((change, own))
        with self._lock:
            if not own.done():
                self._commit([self._waiting.popleft() for _ in range(len(self._waiting))])
        return own.result()

    def _commit(self, batch: Sequence[_Waiting]) -> None:
        try:
            with self.transaction():
                outcomes = [change() for change, _ in batch]
        except BaseException as error:
            for _, future in batch:
                future.set_exception(error)
        else:
            for (_, future), outcome in zip(batch, outcomes, strict=True):
                future.set_result(outcome)

    def close(self) -> None:
        with self._lock:
            self._connection.close()

    def _make_private(self) -> None:
        """A copy or a restored backup may be readable by all. SQLite gives a new journal the file's mode."""
        for ending in ("", "-journal", "-wal", "-shm"):
            with suppress(OSError):  # it is missing, or another user's
                file = Path(f"{self.path.resolve()}{ending}")
                file.chmod(file.stat().st_mode & 0o700)

    def _prepare(self, application_id: int, migrations: Sequence[str]) -> None:
        self._connection.row_factory = sqlite3.Row
        self.run("PRAGMA foreign_keys = ON")
        self.run("PRAGMA synchronous = FULL")
        if self._version(application_id, len(migrations)) < len(migrations):
            with self.transaction():
                # Read again: another process may have been first.
                for script in migrations[self._version(application_id, len(migrations)) :]:
                    for statement in script.split(";"):
                        self.run(statement)
                self.run(f"PRAGMA application_id = {application_id}")
                self.run(f"PRAGMA user_version = {len(migrations)}")
        # With a write-ahead log, a copy of the file alone would lack the newest answers.
        # A journal that is kept commits three times as fast as one that is deleted.
        self.run("PRAGMA journal_mode = PERSIST")

    def _version(self, application_id: int, newest: int) -> int:
        kind, version, tables = self.run(
            "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
        )[0]
        if tables and kind != application_id:
            raise PcritError(f"{self.path} is some other database. Move it out of the way.")
        if version > newest:
            raise PcritError(
                f"{self.path} has format version {version}, and this pcrit reads up to {newest}. "
                "Upgrade pcrit."
            )
        return int(version)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            with self._lock:
                yield
        except sqlite3.OperationalError as error:
            raise DatabaseFailure(
                f"{self.path} cannot be used ({error}). Check its permissions, and the room on its disk."
            ) from None
        except sqlite3.DatabaseError as error:
            raise DatabaseFailure(f"{self.path} is damaged ({error}). Restore it from a backup.") from None
