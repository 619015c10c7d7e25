"""Shares answers out among graders, so that no two do the same one and neither overwrites the other."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from fractions import Fraction

from pcrit.classroom.scanned.scan_records import Entry
from pcrit.classroom.scanned.scan_store import ScanStore
from pcrit.classroom.scanned.scanned_papers import keep_entry
from pcrit.database import Database
from pcrit.errors import PcritError

TURN = timedelta(minutes=2)
"""How long an answer stays with a grader whose page has gone quiet."""
# A file of their own, so that merely looking at an answer does not make the marks seem out of date.
_FILE, _APPLICATION_ID = "turns.db", 0x50435254  # "PCRT"
_MIGRATIONS = (
    """
    CREATE TABLE turns (
        student TEXT NOT NULL,
        label TEXT NOT NULL,
        grader TEXT NOT NULL,
        until REAL NOT NULL,
        PRIMARY KEY (student, label)
    ) WITHOUT ROWID
    """,
)


class Overtaken(PcritError):
    """Somebody else has entered the answer since it was shown."""


@dataclass(frozen=True, slots=True)
class EarlierComment:
    text: str
    score: Fraction | None
    uses: int


class Turns:
    """One grader's, at one part."""

    def __init__(self, store: ScanStore, label: str, grader: str, now: datetime) -> None:
        self._store, self._label, self._grader, self._now = store, label, grader, now
        self._database = Database(store.home / _FILE, _APPLICATION_ID, _MIGRATIONS)
        self._run = self._database.run

    def close(self) -> None:
        self._database.close()

    def take_first(self, revisions: Mapping[str, int]) -> str | None:
        """The first of these students whom nobody else has, and whose answer still has that revision."""
        with self._database.transaction():
            self.give_up()
            return next(
                (who for who, seen in revisions.items() if self._revision(who) == seen and self.take(who)),
                None,
            )

    def take(self, student: str) -> bool:
        """Also renews a turn. False if another grader has it."""
        with self._database.transaction():
            self._run("DELETE FROM turns WHERE until < ?", self._now.timestamp())
            self.give_up()
            until = (self._now + TURN).timestamp()
            row = student, self._label, self._grader, until
            self._run("INSERT OR IGNORE INTO turns VALUES (?, ?, ?, ?)", *row)
            return bool(self._run("SELECT 1 FROM turns WHERE grader = ?", self._grader))

    def renew(self, student: str) -> None:
        """It takes nothing, so one that arrives late does no harm."""
        until = (self._now + TURN).timestamp()
        self._run("UPDATE turns SET until = ? WHERE student = ? AND grader = ?", until, student, self._grader)

    def give_up(self) -> None:
        self._run("DELETE FROM turns WHERE grader = ?", self._grader)

    def check_current(self, student: str, revision: int) -> None:
        if self._revision(student) != revision:
            raise Overtaken("This answer was entered on another screen while you had it.")

    def enter(self, student: str, entry: Entry) -> None:
        """`entry.revision` is that of the entry which it replaces, or 0."""
        with self._store.database.transaction():
            self.check_current(student, entry.revision)
            keep_entry(self._store, student, self._label, entry, self._now)
        self.give_up()

    def comments(self) -> list[EarlierComment]:
        """Those in use for this part, each with its latest score. The oldest come first, and so stay put."""
        latest = self._store.database.run(
            "SELECT comment, score, max(revision) AS last FROM entries WHERE label = ? "
            "GROUP BY student ORDER BY last",
            self._label,
        )
        ever = self._store.database.run(
            "SELECT comment FROM entries WHERE label = ? AND comment != '' "
            "GROUP BY comment ORDER BY min(revision)",
            self._label,
        )
        scores: dict[str, list[str | None]] = {row["comment"]: [] for row in ever}
        for row in latest:
            scores.get(row["comment"], []).append(row["score"])
        return [
            EarlierComment(text, Fraction(given[-1]) if given[-1] else None, len(given))
            for text, given in scores.items()
            if given
        ]

    def _revision(self, student: str) -> int:
        statement = "SELECT max(revision) FROM entries WHERE student = ? AND label = ?"
        return int(self._store.database.run(statement, student, self._label)[0][0] or 0)
