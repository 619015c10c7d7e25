"""Answers that students enter online, and whether the quiz still takes them."""

import json
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Literal

from pcrit.classroom.folder import HAND_INS_FILE
from pcrit.classroom.sheets.submission import Intake, Submission
from pcrit.database import Database
from pcrit.errors import PcritError

Stage = Literal["scheduled", "reopened", "closed", "released"]
"""What the instructor has ordered. 'scheduled' is open until the deadline; 'reopened' goes on past it."""

_APPLICATION_ID = 0x50435248  # "PCRH"
_MIGRATIONS = (
    """
    CREATE TABLE quiz (stage TEXT NOT NULL);
    INSERT INTO quiz VALUES ('scheduled');
    CREATE TABLE students (
        id TEXT PRIMARY KEY,
        saved TEXT,
        handed_in TEXT,
        extended INTEGER NOT NULL DEFAULT 0
    );
    CREATE TABLE answers (
        student TEXT NOT NULL REFERENCES students,
        part TEXT NOT NULL,
        text TEXT NOT NULL,
        PRIMARY KEY (student, part)
    ) WITHOUT ROWID
    """,
)


class Closed(PcritError):
    """The quiz takes no more answers."""


@dataclass(frozen=True, slots=True)
class Work:
    """One student's. Saved answers count whether or not they were then handed in."""

    answers: Mapping[str, str] = field(default_factory=dict)
    saved: datetime | None = None
    handed_in: datetime | None = None
    extended: bool = False
    """Whether this student may go on after the quiz has closed for the others."""


class HandIns:
    def __init__(self, folder: Path, deadline: datetime | None = None) -> None:
        self._database = Database(folder / HAND_INS_FILE, _APPLICATION_ID, _MIGRATIONS)
        self._run, self._deadline = self._database.run, deadline

    def close(self) -> None:
        self._database.close()

    @property
    def stage(self) -> Stage:
        stage: Stage = self._run("SELECT stage FROM quiz")[0][0]
        return stage

    def set_stage(self, stage: Stage) -> None:
        self._run("UPDATE quiz SET stage = ?", stage)

    def is_open(self, now: datetime, *, extended: bool = False) -> bool:
        stage, in_time = self.stage, self._deadline is None or now <= self._deadline
        return stage != "released" and (extended or stage == "reopened" or (stage == "scheduled" and in_time))

    def extend(self, student: str, extended: bool) -> None:
        with self._database.transaction():
            self._run("INSERT OR IGNORE INTO students (id) VALUES (?)", student)
            self._run("UPDATE students SET extended = ? WHERE id = ?", extended, student)

    def save(self, student: str, answers: Mapping[str, str], now: datetime, *, hand_in: bool = False) -> None:
        """Changes only the parts that are named. They are on disk when this returns."""
        if not self._database.commit_soon(lambda: self._write(student, answers, now, hand_in)):
            raise Closed("The quiz has closed, so this was not saved. What you saved before still counts.")

    def _write(self, student: str, answers: Mapping[str, str], now: datetime, hand_in: bool) -> bool:
        if not self.is_open(now) and not self.is_open(now, extended=self.work(student).extended):
            return False
        stamp = now.isoformat(timespec="seconds")
        self._run(
            "INSERT INTO students (id, saved, handed_in) VALUES (?, ?, ?) ON CONFLICT (id) DO "
            "UPDATE SET saved = excluded.saved, handed_in = coalesce(excluded.handed_in, handed_in)",
            *(student, stamp, stamp if hand_in else None),
        )
        self._run(
            "INSERT OR REPLACE INTO answers SELECT ?, key, value FROM json_each(?)",
            *(student, json.dumps(dict(answers), ensure_ascii=False)),
        )
        return True

    def work(self, student: str) -> Work:
        return self._work("WHERE id = ?", student).get(student, Work())

    def everyone(self) -> dict[str, Work]:
        return self._work("")

    def _work(self, clause: str, *values: str) -> dict[str, Work]:
        rows = self._run(f"SELECT * FROM students LEFT JOIN answers ON student = id {clause}", *values)
        answers: dict[str, dict[str, str]] = {row["id"]: {} for row in rows}
        for row in rows:
            if row["text"]:
                answers[row["id"]][row["part"]] = row["text"]
        return {
            student: Work(
                answers[student], _time(row["saved"]), _time(row["handed_in"]), bool(row["extended"])
            )
            for student, row in {row["id"]: row for row in rows}.items()
        }


def read_hand_ins(folder: Path) -> Intake:
    """It is safe to call while the server is running."""
    if not (folder / HAND_INS_FILE).exists():
        return Intake()
    with closing(HandIns(folder)) as hand_ins:
        everyone = hand_ins.everyone()
    return Intake(
        tuple(
            Submission(student, work.answers, work.saved.isoformat())
            for student, work in everyone.items()
            if work.answers and work.saved
        )
    )


def _time(stamp: str | None) -> datetime | None:
    return datetime.fromisoformat(stamp) if stamp else None
