"""Each student's newest score for each link, and whether the LMS has it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from pcrit.database import Database
from pcrit.lms.lti.course_links import Link

State = Literal["waiting", "sent", "refused"]
LONGEST_PAUSE_SECONDS = 300
_APART_SECONDS = 1.1  # Moodle refuses a second score within the same second.
_OF_COURSE = "link IN (SELECT id FROM links WHERE course = ?)"


class Earned(NamedTuple):
    score: float | None
    """None takes back a score that was queued before."""
    maximum: float
    submitted: str = ""


@dataclass(frozen=True)
class QueuedGrade:
    link: int
    user: str
    score: float | None
    maximum: float
    submitted: str
    revision: int
    """So that the answer to an older score does not settle a newer one."""
    state: State
    failures: int
    """Of one kind, in a row."""
    due: float
    tried: float
    reason: str

    def failures_with(self, reason: str) -> int:
        """Another kind starts the count again, so an LMS that is back after an outage has its chances."""
        return 1 + self.failures * (reason.partition(":")[0] == self.reason.partition(":")[0])


class GradeQueue:
    def __init__(self, database: Database) -> None:
        self._database, self._run = database, database.run

    def put(self, link: Link, by_user: Mapping[str, Earned], cursor: str, last_member: int) -> None:
        """The scores and how far they go are committed together, so a crash loses none."""
        with self._database.transaction():
            unchanged = "WHERE id = ? AND activity = ? AND cursor = ? RETURNING 1"
            as_read = link.id, link.activity and link.activity.code, link.cursor
            if not self._run(
                f"UPDATE links SET cursor = ?, last_member = ? {unchanged}", cursor, last_member, *as_read
            ):
                return
            for user, earned in by_user.items():
                if earned.score is None and not self._where("link = ? AND user = ?", link.id, user):
                    continue
                self._run(
                    "INSERT INTO grades (link, user, score, maximum, submitted) VALUES (?, ?, ?, ?, ?) "
                    "ON CONFLICT (link, user) DO UPDATE SET score = excluded.score, "
                    "maximum = excluded.maximum, submitted = excluded.submitted, revision = revision + 1, "
                    "state = 'waiting', failures = 0, due = 0, reason = '' "
                    "WHERE score IS NOT excluded.score OR maximum != excluded.maximum",
                    *(link.id, user, *earned),
                )

    def of_course(self, course: int) -> list[QueuedGrade]:
        return self._where(f"{_OF_COURSE} ORDER BY link, user", course)

    def due(self, now: float) -> list[QueuedGrade]:
        """Those that have failed least come first."""
        clause = "state = 'waiting' AND due <= ? AND abs(? - tried) >= ? ORDER BY failures, tried"
        return self._where(clause, now, now, _APART_SECONDS)

    def is_current(self, grade: QueuedGrade) -> bool:
        return bool(
            self._where("link = ? AND user = ? AND revision = ?", grade.link, grade.user, grade.revision)
        )

    def settle(self, grade: QueuedGrade, state: State, now: float, reason: str = "") -> None:
        """One that is left waiting is tried again after 2 s, then 4 s, and so on."""
        failures = 0 if state == "sent" else grade.failures_with(reason)
        due = now + min(2 ** min(failures, 20), LONGEST_PAUSE_SECONDS)
        with self._database.transaction():
            self._run("UPDATE grades SET tried = ? WHERE link = ? AND user = ?", now, grade.link, grade.user)
            self._run(
                "UPDATE grades SET state = ?, failures = ?, due = ?, reason = ? "
                "WHERE link = ? AND user = ? AND revision = ?",
                *(state, failures, due, reason, grade.link, grade.user, grade.revision),
            )

    def settle_all(self, grades: list[QueuedGrade], now: float, reason: str) -> None:
        """For an LMS that is down: they wait together."""
        with self._database.transaction():
            for grade in grades:
                self.settle(grade, "waiting", now, reason)

    def retry(self, course: int, *, sent_too: bool = False) -> int:
        """How many will be tried at once."""
        return len(
            self._run(
                "UPDATE grades SET state = 'waiting', revision = revision + 1, failures = 0, due = 0, "
                f"reason = '' WHERE {_OF_COURSE} AND (state != 'sent' OR ?) RETURNING 1",
                *(course, sent_too),
            )
        )

    def _where(self, clause: str, *values: object) -> list[QueuedGrade]:
        return [QueuedGrade(**row) for row in self._run(f"SELECT * FROM grades WHERE {clause}", *values)]
