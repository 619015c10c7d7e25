"""Answers that students enter online, and whether the quiz still takes them."""

import hashlib
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field
from datetime import datetime
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from sqlite3 import Row
from typing import Literal

from pcrit.classroom.sheets.submission import Intake, Submission
from pcrit.classroom.sheets.working_labels import is_working
from pcrit.classroom.storage.hand_in_tables import open_hand_ins
from pcrit.classroom.storage.quiz_folder import HAND_INS_FILE
from pcrit.errors import PcritError

Stage = Literal["scheduled", "reopened", "closed", "released"]
"""What the instructor has ordered. 'scheduled' is open until the deadline; 'reopened' goes on past it."""
Outcome = Literal["saved", "conflict", "late", "undated"]
"""What became of a value. 'undated' is from format version 1, which knew only the student's last save."""

MOST_VALUES = 2000
"""Kept for one student's part. Typing comes nowhere near it, and a loop cannot fill the disk."""
MOST_WORKINGS = 200
"""The same for one problem's working, which is far longer."""
CLOSED = "The quiz has closed, so this was not saved. What you saved before still counts."


class Closed(PcritError):
    """The quiz takes no more answers."""


@dataclass(frozen=True, slots=True)
class Value:
    """One text that reached the server."""

    part: str
    text: str
    time: datetime
    outcome: Outcome


@dataclass(frozen=True, slots=True)
class Work:
    """One student's. Saved answers count whether or not they were then handed in."""

    answers: Mapping[str, str] = field(default_factory=dict)
    """With any working, under labels such as '1 working'."""
    saved: datetime | None = None
    handed_in: datetime | None = None
    extended: bool = False
    """Whether this student has an extension with no end."""
    until: datetime | None = None
    """When their extension ends, or ended."""
    changed: Mapping[str, datetime] = field(default_factory=dict)
    """When each part was last saved."""
    uncounted: Mapping[str, Value] = field(default_factory=dict)
    """By part, a value that came late or in conflict, with nothing saved or chosen since."""
    devices: Mapping[str, str] = field(default_factory=dict)
    """What the page that saved each part called itself, so that it knows its own save without a reply."""

    def has_extension(self, now: datetime) -> bool:
        return self.extended or (self.until is not None and now <= self.until)

    def revision(self, part: str) -> str:
        """Names the part's present value. A device sends it back, to say which value it means to replace."""
        time, text = self.changed.get(part), self.answers.get(part, "")
        if is_working(part):  # it is long, and a form would change its line ends
            text = hashlib.sha256(text.encode()).hexdigest()[:16]
        return f"{time.isoformat()} {text}" if time else ""

    def own_deadline(self, deadline: datetime | None) -> datetime | None:
        return None if self.extended or deadline is None else max(deadline, self.until or deadline)


class HandIns:
    def __init__(self, folder: Path, deadline: datetime | None = None) -> None:
        self.database = open_hand_ins(folder)
        self._run, self._deadline = self.database.run, deadline

    def close(self) -> None:
        self.database.close()

    @property
    def stage(self) -> Stage:
        stage: Stage = self._run("SELECT stage FROM quiz")[0][0]
        return stage

    def set_stage(self, stage: Stage) -> None:
        self._run("UPDATE quiz SET stage = ?", stage)

    def is_open(self, now: datetime, *, extended: bool = False) -> bool:
        stage, in_time = self.stage, self._deadline is None or now <= self._deadline
        return stage != "released" and (extended or stage == "reopened" or (stage == "scheduled" and in_time))

    def closes(self, work: Work) -> datetime | None:
        """For a student to whom the quiz is open. None if only the instructor will close it."""
        if (stage := self.stage) == "scheduled":
            return work.own_deadline(self._deadline)
        return None if work.extended or stage == "reopened" else work.until

    def extend(self, student: str, extended: bool, until: datetime | None = None) -> None:
        """Gives an extension, which has no end without `until`, or takes one away."""
        with self.database.transaction():
            self._run(
                "INSERT INTO students (id, extended, until) VALUES (?, ?, ?) "
                "ON CONFLICT (id) DO UPDATE SET extended = excluded.extended, until = excluded.until",
                *(student, extended and not until, until.isoformat() if extended and until else None),
            )
            self.note_change(student)

    def note_change(self, student: str) -> None:
        """That their score may have moved. It belongs in the transaction that moves it."""
        self._run(
            "INSERT OR REPLACE INTO changes SELECT ?, coalesce(max(entry), 0) + 1 FROM changes", student
        )

    def changes_after(self, entry: int) -> dict[str, int]:
        """By student, the number of their latest change."""
        return {row[0]: row[1] for row in self._run("SELECT * FROM changes WHERE entry > ?", entry)}

    def save(
        self,
        student: str,
        answers: Mapping[str, str],
        now: datetime,
        *,
        hand_in: bool = False,
        revisions: Mapping[str, str] | None = None,
        device: str = "",
    ) -> list[str]:
        """Changes only the parts that are named. They are on disk when this returns.

        Returns the parts in conflict: those that have had another value since the revision given for them.
        These keep that value, and nothing is handed in. A part with no revision is never in conflict.
        """
        conflicts = self.database.commit_soon(
            lambda: self._write(student, answers, now, hand_in, revisions or {}, device)
        )
        if conflicts is None:
            raise Closed(CLOSED)
        return conflicts

    def _write(
        self,
        student: str,
        answers: Mapping[str, str],
        now: datetime,
        hand_in: bool,
        revisions: Mapping[str, str],
        device: str,
    ) -> list[str] | None:
        work = self.work(student)
        is_open, conflicts, has_changed = self.is_open(now, extended=work.has_extension(now)), [], False
        self._run("INSERT OR IGNORE INTO students (id) VALUES (?)", student)
        for part, text in answers.items():
            differs, is_current = (
                text != work.answers.get(part, ""),
                revisions.get(part) == work.revision(part),
            )
            if is_open and differs and (is_current or part not in revisions):
                self._keep(student, Value(part, text, now, "saved"), device)
                has_changed = True
            elif differs:
                conflicts.append(part)
                if text and (part not in work.uncounted or work.uncounted[part].text != text):
                    self._keep(student, Value(part, text, now, "conflict" if is_open else "late"))
            elif is_open and is_current and part in work.uncounted:
                self._run("UPDATE answers SET uncounted = NULL WHERE student = ? AND part = ?", student, part)
            elif is_open and is_current and not hand_in:
                # Typed again. The new revision shuts out an older request that is still on its way.
                self._keep(student, Value(part, text, now, "saved"), device)
        if not is_open:
            return None
        if has_changed or (hand_in and not conflicts):
            stamp = now.isoformat(timespec="seconds")
            self._run(
                "UPDATE students SET saved = ?, handed_in = coalesce(?, handed_in) WHERE id = ?",
                *(stamp, stamp if hand_in and not conflicts else None, student),
            )
            self.note_change(student)
        return conflicts

    def _keep(self, student: str, value: Value, device: str = "") -> None:
        row = student, value.part, value.text, value.time.isoformat()
        entry = self.database.insert("INSERT INTO history VALUES (NULL, ?, ?, ?, ?, ?)", *row, value.outcome)
        if value.outcome == "saved":
            self._run("INSERT OR REPLACE INTO answers VALUES (?, ?, ?, ?, ?, NULL)", *row, device)
        else:
            self._run(
                "INSERT INTO answers VALUES (?, ?, '', '', '', ?) "
                "ON CONFLICT (student, part) DO UPDATE SET uncounted = excluded.uncounted",
                *(student, value.part, entry),
            )
        if value.outcome == "saved" and is_working(value.part):
            # Every pause in typing is saved. A text that was only added to is whole in the new one.
            self._run(
                "DELETE FROM history WHERE student = ? AND part = ? AND entry < ? AND outcome = 'saved' "
                "AND text != '' AND instr(?, text) = 1",
                *(student, value.part, entry, value.text),
            )
        self._run(
            "DELETE FROM history WHERE entry IN (SELECT entry FROM history "
            "WHERE student = ? AND part = ? ORDER BY entry DESC LIMIT -1 OFFSET ?)",
            *(student, value.part, MOST_WORKINGS if is_working(value.part) else MOST_VALUES),
        )

    def history(self, student: str) -> list[Value]:
        """In the order in which they arrived."""
        rows = self._run("SELECT * FROM history WHERE student = ? ORDER BY entry", student)
        return [_value(row, row["text"]) for row in rows]

    def work(self, student: str) -> Work:
        return self._work("WHERE id = ?", student).get(student, Work())

    def everyone(self) -> dict[str, Work]:
        return self._work("")

    def _work(self, clause: str, *values: str) -> dict[str, Work]:
        rows = self._run(
            "SELECT students.*, answers.*, history.text AS other, time, outcome FROM students "
            "LEFT JOIN answers ON answers.student = id LEFT JOIN history ON entry = uncounted "
            f"{clause} ORDER BY id",
            *values,
        )
        return {student: _work_of(list(own)) for student, own in groupby(rows, itemgetter("id"))}


def _work_of(rows: list[Row]) -> Work:
    first = rows[0]
    return Work(
        {row["part"]: row["text"] for row in rows if row["text"]},
        _time(first["saved"]),
        _time(first["handed_in"]),
        bool(first["extended"]),
        _time(first["until"]),
        {row["part"]: datetime.fromisoformat(row["changed"]) for row in rows if row["changed"]},
        {row["part"]: _value(row, row["other"]) for row in rows if row["other"]},
        {row["part"]: row["device"] for row in rows if row["device"]},
    )


def _value(row: Row, text: str) -> Value:
    return Value(row["part"], text, datetime.fromisoformat(row["time"]), row["outcome"])


def read_hand_ins(folder: Path) -> Intake:
    """It is safe to call while the server is running."""
    return Intake(
        tuple(
            Submission(student, work.answers, work.saved.isoformat())
            for student, work in _everyone_in(folder).items()
            if work.answers and work.saved
        )
    )


def extensions_in(everyone: Mapping[str, Work]) -> dict[str, datetime | None]:
    """By id, when each extension ends. None is one with no end."""
    return {student: work.until for student, work in everyone.items() if work.extended or work.until}


def read_extensions(folder: Path) -> dict[str, datetime | None]:
    return extensions_in(_everyone_in(folder))


def own_deadlines(folder: Path, deadline: datetime | None) -> dict[str, datetime | None]:
    """By id, the students whose deadline is not the quiz's. None is an extension with no end."""
    own = {student: work.own_deadline(deadline) for student, work in _everyone_in(folder).items()}
    return {student: time for student, time in own.items() if time != deadline}


def _everyone_in(folder: Path) -> dict[str, Work]:
    if not (folder / HAND_INS_FILE).exists():
        return {}
    with closing(HandIns(folder)) as hand_ins:
        return hand_ins.everyone()


def _time(stamp: str | None) -> datetime | None:
    return datetime.fromisoformat(stamp) if stamp else None
