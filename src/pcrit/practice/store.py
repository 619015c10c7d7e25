"""The practice database, which the browser and the terminal share."""

import hashlib
import json
import secrets
import sqlite3
from dataclasses import asdict, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from pcrit.database import Database
from pcrit.practice.records import Exam, Exercise, Learner, Purpose, Try
from pcrit.problems.problem import Problem
from pcrit.problems.record import problem_from_record, problem_record, template_from_record, template_record
from pcrit.quantities.units import UnitSystem

PRACTICE_FILE = "practice.sqlite"
_APPLICATION_ID = 0x50435250  # "PCRP"
_KEEP_IDLE_VISITORS = timedelta(days=30)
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
)


class Store:
    def __init__(self, folder: Path | None = None) -> None:
        """With no folder, it lies in the user's own data folder."""
        folder = folder or user_data_path("pcrit", appauthor=False)
        folder.mkdir(parents=True, exist_ok=True)
        self.database = Database(folder / PRACTICE_FILE, _APPLICATION_ID, _MIGRATIONS)
        self._run = self.database.run
        self.name: str = self._run("SELECT name FROM store")[0][0]
        """Random, to tell this store from another on the same machine."""

    def new_learner(self, now: datetime, *, local: bool = False) -> Learner:
        """Also forgets old visitors who never typed anything, so that crawlers do not fill the disk."""
        token, long_ago = secrets.token_urlsafe(16), (now - _KEEP_IDLE_VISITORS).isoformat()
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

    def claim_local(self, visitor: Learner | None, now: datetime) -> Learner | None:
        """The local learner, for the first browser to ask. A visitor keeps their token and open problem."""
        if self._is_claimed():
            return None
        with self.database.transaction():
            if self._is_claimed():  # by another request, a moment ago
                return None
            local = self.local_learner(now)
            if visitor and not visitor.local:
                for table in ("exercises", "exams"):
                    self._run(f"UPDATE {table} SET learner = ? WHERE learner = ?", local.id, visitor.id)
                self._run("DELETE FROM learners WHERE id = ?", visitor.id)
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

    def add_exercise(
        self, learner: Learner, problem: Problem, purpose: Purpose, now: datetime, exam: int | None = None
    ) -> Exercise:
        """The template is stored too, so that editing or deleting its file changes nothing here."""
        template = problem.template
        source = json.dumps(template_record(template))
        digest = hashlib.sha256(source.encode()).hexdigest()
        points = {part.name: float(part.points) for part in problem.parts}
        exercise = Exercise(
            0, template.id, template.title, template.level, template.skills, points, purpose, exam, now
        )
        with self.database.transaction():
            self._run("INSERT OR IGNORE INTO templates VALUES (?, ?)", digest, source)
            number = self.database.insert(
                "INSERT INTO exercises (learner, exam, template, problem, work) VALUES (?, ?, ?, ?, ?)",
                *(learner.id, exam, digest, json.dumps(problem_record(problem)), _work(exercise)),
            )
        return replace(exercise, id=number)

    def save(self, learner: Learner, exercise: Exercise) -> Exercise:
        with self.database.transaction():
            self._run("UPDATE exercises SET work = ? WHERE id = ?", _work(exercise), exercise.id)
            self._run("UPDATE learners SET active = 1 WHERE id = ? AND NOT active", learner.id)
        return exercise

    def exercise(self, learner: Learner, number: int) -> Exercise | None:
        return next(iter(self._exercises(learner, "AND id = ?", number)), None)

    def latest_practice(self, learner: Learner) -> Exercise | None:
        return next(iter(self._exercises(learner, "AND exam IS NULL ORDER BY id DESC LIMIT 1")), None)

    def history(self, learner: Learner) -> list[Exercise]:
        return self._exercises(learner, "ORDER BY id")

    def exam_exercises(self, learner: Learner, exam: Exam) -> list[Exercise]:
        return self._exercises(learner, "AND exam = ? ORDER BY id", exam.id)

    def problem(self, exercise: Exercise) -> Problem:
        template, problem = self._run(
            "SELECT record, problem FROM exercises JOIN templates ON digest = template WHERE id = ?",
            exercise.id,
        )[0]
        return problem_from_record(template_from_record(json.loads(template)), json.loads(problem))

    def add_exam(self, learner: Learner, started: datetime, ends: datetime) -> Exam:
        number = self.database.insert(
            "INSERT INTO exams (learner, started, ends) VALUES (?, ?, ?)",
            *(learner.id, started.isoformat(), ends.isoformat()),
        )
        return Exam(number, started, ends)

    def finish_exam(self, exam: Exam, at: datetime) -> Exam:
        self._run("UPDATE exams SET finished = ? WHERE id = ?", at.isoformat(), exam.id)
        return replace(exam, finished=at)

    def exams(self, learner: Learner) -> list[Exam]:
        rows = self._run("SELECT * FROM exams WHERE learner = ? ORDER BY id", learner.id)
        return [Exam(r["id"], _time(r["started"]), _time(r["ends"]), _time(r["finished"])) for r in rows]

    def _exercises(self, learner: Learner, clause: str, *values: object) -> list[Exercise]:
        rows = self._run(
            f"SELECT id, exam, work FROM exercises WHERE learner = ? {clause}", learner.id, *values
        )
        return list(map(_exercise, rows))


def _learner(row: sqlite3.Row) -> Learner:
    return Learner(row["id"], row["token"], row["units"], bool(row["local"]))


def _time(text: str | None) -> Any:
    return text and datetime.fromisoformat(text)


def _work(exercise: Exercise) -> str:
    fields = {name: value for name, value in asdict(exercise).items() if name not in ("id", "exam")}
    return json.dumps(fields, default=datetime.isoformat)


def _exercise(row: sqlite3.Row) -> Exercise:
    work = json.loads(row["work"])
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
