"""The practice database, which the browser and the terminal share."""

import hashlib
import hmac
import json
import secrets
import sqlite3
from collections.abc import Sequence
from dataclasses import asdict, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from pcrit.database import Database
from pcrit.notation.wording import Wording
from pcrit.practice.records import ALL_PARTS, Exam, Exercise, Learner, Purpose, Try
from pcrit.problems.problem import Problem
from pcrit.problems.stored_problem import (
    problem_from_record,
    problem_record,
    template_from_record,
    template_record,
)
from pcrit.units.unit import UnitSystem

PRACTICE_FILE = "practice.sqlite"
_APPLICATION_ID = 0x50435250  # "PCRP"
_KEEP_IDLE_VISITORS = timedelta(days=30)
_TOKEN_BYTES, _SEAL_LENGTH = 16, 10
_LAST_ID = 2**63 - 1
# `Exercise.worked_at`, or null if it does not count. An index is on these very words: never edit them.
_WORKED = """(CASE
    WHEN json_array_length(work, '$.tries')
    THEN json_extract(work, '$.tries[' || (json_array_length(work, '$.tries') - 1) || '].at')
    WHEN json_extract(work, '$.revealed')
    THEN coalesce(json_extract(work, '$.finished'), json_extract(work, '$.started'))
END)"""
_MIGRATIONS = (
    """
    CREATE TABLE store (name TEXT NOT NULL);
    INSERT INTO store VALUES (lower(hex(randomblob(4))));
    CREATE TABLE learners (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        token TEXT NOT NULL UNIQUE,
        units TEXT NOT NULL DEFAULT 'si',
        created TEXT NOT NULL,
        local INTEGER NOT NULL DEFAULT 0,
        claimed INTEGER NOT NULL DEFAULT 0,
        active INTEGER NOT NULL DEFAULT 0
    );
    CREATE INDEX local_learner ON learners (local) WHERE local;
    CREATE INDEX idle_learners ON learners (created) WHERE NOT active AND NOT local;
    CREATE TABLE templates (digest TEXT PRIMARY KEY, record TEXT NOT NULL);
    CREATE TABLE exams (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        learner INTEGER NOT NULL REFERENCES learners ON DELETE CASCADE,
        started TEXT NOT NULL,
        ends TEXT NOT NULL,
        finished TEXT
    );
    CREATE INDEX exams_by_learner ON exams (learner);
    CREATE TABLE exercises (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        learner INTEGER NOT NULL REFERENCES learners ON DELETE CASCADE,
        exam INTEGER REFERENCES exams,
        template TEXT NOT NULL REFERENCES templates,
        problem TEXT NOT NULL,
        work TEXT NOT NULL
    );
    CREATE INDEX exercises_by_learner ON exercises (learner)
    """,
    f"""
    ALTER TABLE store ADD COLUMN secret BLOB;
    UPDATE store SET secret = randomblob(32);
    ALTER TABLE exercises ADD COLUMN alias INTEGER;
    CREATE UNIQUE INDEX exercises_by_alias ON exercises (learner, alias) WHERE alias IS NOT NULL;
    CREATE INDEX exercises_by_exam ON exercises (learner, exam);
    CREATE INDEX exercises_as_worked ON exercises (learner, {_WORKED});
    CREATE INDEX unfinished_exams ON exams (learner, finished) WHERE finished IS NULL;
    CREATE TABLE summaries (
        learner INTEGER NOT NULL REFERENCES learners ON DELETE CASCADE,
        basis TEXT NOT NULL,
        worked TEXT NOT NULL,
        exercise INTEGER NOT NULL,
        summary TEXT NOT NULL,
        PRIMARY KEY (learner, basis)
    )
    """,
    """
    ALTER TABLE learners ADD COLUMN wording TEXT NOT NULL DEFAULT 'british';
    ALTER TABLE learners ADD COLUMN chapters TEXT NOT NULL DEFAULT '[]'
    """,
    # An exercise's `work` gains fields too. `_exercise` reads it with or without them.
    "ALTER TABLE exams ADD COLUMN level INTEGER",
)


def data_folder(named: Path | None) -> Path:
    return named or user_data_path("pcrit", appauthor=False)


class Store:
    def __init__(self, folder: Path | None = None) -> None:
        """With no folder, it lies in the user's own data folder."""
        folder = data_folder(folder)
        folder.mkdir(0o700, parents=True, exist_ok=True)
        self.database = Database(folder / PRACTICE_FILE, _APPLICATION_ID, _MIGRATIONS)
        self._run = self.database.run
        self.name: str = self._run("SELECT name FROM store")[0][0]
        """Random, to tell this store from another on the same machine."""
        self._secret: bytes = self._run("SELECT secret FROM store")[0][0]
        self._lent_to = ""

    def visitor(self, name: str = "") -> Learner:
        """A learner who takes no row. Their token is sealed, so that it is known again when they return.

        A secret `name` always gives the same one.
        """
        return Learner(0, self._sealed(name or secrets.token_urlsafe(_TOKEN_BYTES)), "si", False)

    def issued(self, token: str) -> Learner | None:
        """The learner with this token, stored or not."""
        is_ours = token.isascii() and hmac.compare_digest(token, self._sealed(token[:-_SEAL_LENGTH]))
        return self.learner(token) or (Learner(0, token, "si", False) if is_ours else None)

    def _sealed(self, text: str) -> str:
        return text + hmac.new(self._secret, text.encode(), "sha256").hexdigest()[:_SEAL_LENGTH]

    def stored(self, learner: Learner, now: datetime) -> Learner:
        if learner.id:
            return learner
        with self.database.transaction():
            return self.learner(learner.token) or self.new_learner(now, token=learner.token)

    def new_learner(self, now: datetime, *, local: bool = False, token: str = "") -> Learner:
        """Also forgets old visitors who never typed anything, so that crawlers do not fill the disk."""
        token, long_ago = (
            token or secrets.token_urlsafe(_TOKEN_BYTES),
            (now - _KEEP_IDLE_VISITORS).isoformat(),
        )
        with self.database.transaction():
            self._run("DELETE FROM learners WHERE NOT active AND NOT local AND created < ?", long_ago)
            number = self.database.insert(
                "INSERT INTO learners (token, created, local) VALUES (?, ?, ?)", token, now.isoformat(), local
            )
        return Learner(number, token, "si", local)

    def learner(self, token: str) -> Learner | None:
        return next(map(_learner, self._run("SELECT * FROM learners WHERE token = ?", token)), None)

    def local_learner(self, now: datetime) -> Learner:
        with self.database.transaction():
            rows = self._run("SELECT * FROM learners WHERE local")
            return _learner(rows[0]) if rows else self.new_learner(now, local=True)

    def lend_local(self) -> Learner | None:
        """The local learner, for the first browser to ask. It writes nothing: they claim it on returning."""
        with self.database.transaction():
            if self._lent_to or self._is_claimed():
                return None
            local = next(map(_learner, self._run("SELECT * FROM learners WHERE local")), None)
            local = local or replace(self.visitor(), local=True)
            self._lent_to = local.token
            return local

    def claim_local(self, visitor: Learner | None, now: datetime) -> Learner | None:
        """The local learner, unless it is another's. A visitor keeps their token and open problem."""
        if self._lent_to not in ("", visitor and visitor.token) or self._is_claimed():
            return None
        with self.database.transaction():
            if self._is_claimed():  # by another request, a moment ago
                return None
            local = self.local_learner(now)
            if visitor and not visitor.local:
                for table in ("exercises", "exams"):
                    self._run(f"UPDATE {table} SET learner = ? WHERE learner = ?", local.id, visitor.id)
                self._run("DELETE FROM learners WHERE id = ?", visitor.id)
                self._run("DELETE FROM summaries WHERE learner = ?", local.id)
                local = replace(local, token=visitor.token)
            self._run("UPDATE learners SET claimed = 1, token = ? WHERE id = ?", local.token, local.id)
        return local

    def _is_claimed(self) -> bool:
        return bool(self._run("SELECT 1 FROM learners WHERE local AND claimed"))

    def has_worked(self, learner: Learner) -> bool:
        return bool(self._run("SELECT 1 FROM learners WHERE id = ? AND active", learner.id))

    def set_units(self, learner: Learner, units: UnitSystem) -> Learner:
        self._run("UPDATE learners SET units = ? WHERE id = ?", units, learner.id)
        return replace(learner, units=units)

    def set_wording(self, learner: Learner, wording: Wording) -> Learner:
        self._run("UPDATE learners SET wording = ? WHERE id = ?", wording, learner.id)
        return replace(learner, wording=wording)

    def set_chapters(self, learner: Learner, names: Sequence[str]) -> Learner:
        self._run("UPDATE learners SET chapters = ? WHERE id = ?", json.dumps(list(names)), learner.id)
        return replace(learner, chapters=tuple(names))

    def add_exercise(
        self, learner: Learner, problem: Problem, purpose: Purpose, now: datetime, exam: int | None = None
    ) -> Exercise:
        """The template is stored too, so that editing or deleting its file changes nothing here."""
        source = json.dumps(template_record(problem.template))
        digest = hashlib.sha256(source.encode()).hexdigest()
        exercise = new_exercise(problem, purpose, now, exam)
        with self.database.transaction():
            self._run("INSERT OR IGNORE INTO templates VALUES (?, ?)", digest, source)
            number = self.database.insert(
                "INSERT INTO exercises (learner, exam, template, problem, work) VALUES (?, ?, ?, ?, ?)",
                *(learner.id, exam, digest, json.dumps(problem_record(problem)), _work(exercise)),
            )
        return replace(exercise, id=number)

    def set_alias(self, exercise: Exercise, alias: int) -> None:
        """A second number for it: the one that it was shown under before it was stored."""
        self._run("UPDATE exercises SET alias = ? WHERE id = ?", alias, exercise.id)

    def save(self, learner: Learner, exercise: Exercise) -> Exercise:
        # A summary is wrong if it held this exercise as it was, or should hold it as it is now.
        drop_summaries = (
            "DELETE FROM summaries WHERE learner = ? "
            f"AND (worked, exercise) >= (SELECT {_WORKED}, id FROM exercises WHERE id = ?)"
        )
        with self.database.transaction():
            self._run(drop_summaries, learner.id, exercise.id)
            self._run("UPDATE exercises SET work = ? WHERE id = ?", _work(exercise), exercise.id)
            self._run(drop_summaries, learner.id, exercise.id)
            self._run("UPDATE learners SET active = 1 WHERE id = ? AND NOT active", learner.id)
        return exercise

    def exercise(self, learner: Learner, number: int) -> Exercise | None:
        found = self._exercises(learner, "AND id = ?", number)
        return next(iter(found or self._exercises(learner, "AND alias = ?", number)), None)

    def latest_practice(self, learner: Learner) -> Exercise | None:
        return next(iter(self._exercises(learner, "AND exam IS NULL ORDER BY id DESC LIMIT 1")), None)

    def history(self, learner: Learner) -> list[Exercise]:
        return self._exercises(learner, "ORDER BY id")

    def latest(self, learner: Learner, count: int) -> list[Exercise]:
        """The end of the history."""
        return self._exercises(learner, "ORDER BY id DESC LIMIT ?", count)[::-1]

    def done(self, learner: Learner, after: tuple[str, int] = ("", 0)) -> list[Exercise]:
        """Those that count, in the order that they were worked. `after` is a time and an id."""
        tied = self._exercises(learner, f"AND {_WORKED} = ? AND id > ? ORDER BY id", *after)
        return tied + self._exercises(learner, f"AND {_WORKED} > ? ORDER BY {_WORKED}, id", after[0])

    def set_after(self, learner: Learner, number: int) -> list[tuple[int, str]]:
        """The id and the template's id of each later exercise."""
        rows = self._run(
            "SELECT id, json_extract(work, '$.template') FROM exercises "
            "WHERE learner = ? AND id > ? ORDER BY id",
            *(learner.id, number),
        )
        return [(row[0], row[1]) for row in rows]

    def summary(self, learner: Learner, basis: str) -> str | None:
        rows = self._run("SELECT summary FROM summaries WHERE learner = ? AND basis = ?", learner.id, basis)
        return rows[0][0] if rows else None

    def save_summary(self, learner: Learner, basis: str, until: tuple[str, int], summary: str) -> None:
        self._run(
            "INSERT OR REPLACE INTO summaries VALUES (?, ?, ?, ?, ?)", learner.id, basis, *until, summary
        )

    def exam_exercises(self, learner: Learner, exam: Exam) -> list[Exercise]:
        return self._exercises(learner, "AND exam = ? ORDER BY id", exam.id)

    def set_again(self, learner: Learner, exam: Exam) -> list[Exercise]:
        """Those that were set for what was missed in this exam."""
        return self._exercises(learner, "AND json_extract(work, '$.purpose.missed_in') = ?", exam.id)

    def problem(self, exercise: Exercise) -> Problem:
        template, problem = self._run(
            "SELECT record, problem FROM exercises JOIN templates ON digest = template WHERE id = ?",
            exercise.id,
        )[0]
        return problem_from_record(template_from_record(json.loads(template)), json.loads(problem))

    def add_exam(self, learner: Learner, started: datetime, ends: datetime, level: int | None = None) -> Exam:
        number = self.database.insert(
            "INSERT INTO exams (learner, started, ends, level) VALUES (?, ?, ?, ?)",
            *(learner.id, started.isoformat(), ends.isoformat(), level),
        )
        return Exam(number, started, ends, level=level)

    def finish_exam(self, exam: Exam, at: datetime) -> Exam:
        self._run("UPDATE exams SET finished = ? WHERE id = ?", at.isoformat(), exam.id)
        return replace(exam, finished=at)

    def exam(self, learner: Learner, number: int) -> Exam | None:
        return next(iter(self._exams(learner, "AND id = ?", number)), None)

    def unfinished_exams(self, learner: Learner) -> list[Exam]:
        return self._exams(learner, "AND finished IS NULL ORDER BY id")

    def exams(self, learner: Learner, most: int | None = None, before: int | None = None) -> list[Exam]:
        clause = "AND id < ? ORDER BY id DESC LIMIT ?"
        return self._exams(learner, clause, before or _LAST_ID, most or _LAST_ID)[::-1]

    def _exams(self, learner: Learner, clause: str, *values: object) -> list[Exam]:
        rows = self._run(f"SELECT * FROM exams WHERE learner = ? {clause}", learner.id, *values)
        return list(map(_exam, rows))

    def _exercises(self, learner: Learner, clause: str, *values: object) -> list[Exercise]:
        rows = self._run(
            f"SELECT id, exam, work FROM exercises WHERE learner = ? {clause}", learner.id, *values
        )
        return list(map(_exercise, rows))


def new_exercise(problem: Problem, purpose: Purpose, now: datetime, exam: int | None = None) -> Exercise:
    """It has no id until it is stored."""
    template, points = problem.template, {part.name: float(part.points) for part in problem.parts}
    return Exercise(
        0, template.id, problem.title, template.level, template.skills, points, purpose, exam, now
    )


def _learner(row: sqlite3.Row) -> Learner:
    chapters = tuple(json.loads(row["chapters"]))
    return Learner(row["id"], row["token"], row["units"], bool(row["local"]), row["wording"], chapters)


def _time(text: str | None) -> Any:
    return text and datetime.fromisoformat(text)


def _work(exercise: Exercise) -> str:
    fields = {name: value for name, value in asdict(exercise).items() if name not in ("id", "exam")}
    return json.dumps(fields, default=datetime.isoformat)


def _exam(row: sqlite3.Row) -> Exam:
    return Exam(row["id"], _time(row["started"]), _time(row["ends"]), _time(row["finished"]), row["level"])


def _exercise(row: sqlite3.Row) -> Exercise:
    work = json.loads(row["work"])
    work.setdefault("hinted", {ALL_PARTS: work["hints"]} if work["hints"] else {})
    work.update(
        skills=tuple(work["skills"]),
        purpose=Purpose(**work["purpose"]),
        started=_time(work["started"]),
        finished=_time(work["finished"]),
        marks={part: _try(mark) for part, mark in work["marks"].items()},
        tries=tuple(map(_try, work["tries"])),
    )
    return Exercise(id=row["id"], exam=row["exam"], **work)


def _try(fields: dict[str, Any]) -> Try:
    return Try(**fields | {"at": _time(fields["at"])})
