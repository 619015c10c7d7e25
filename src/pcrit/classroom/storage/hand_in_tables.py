"""hand-ins.sqlite: the tables of a quiz's answers and of a homework's tries."""

from pathlib import Path

from pcrit.classroom.storage.quiz_folder import HAND_INS_FILE
from pcrit.database import Database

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
    """
    ALTER TABLE students ADD COLUMN until TEXT;
    ALTER TABLE answers ADD COLUMN changed TEXT NOT NULL DEFAULT '';
    ALTER TABLE answers ADD COLUMN device TEXT NOT NULL DEFAULT '';
    ALTER TABLE answers ADD COLUMN uncounted INTEGER;
    CREATE TABLE history (
        entry INTEGER PRIMARY KEY,
        student TEXT NOT NULL REFERENCES students,
        part TEXT NOT NULL,
        text TEXT NOT NULL,
        time TEXT NOT NULL,
        outcome TEXT NOT NULL
    );
    CREATE INDEX history_of_part ON history (student, part);
    UPDATE answers SET changed = coalesce((SELECT saved FROM students WHERE id = student), '');
    INSERT INTO history (student, part, text, time, outcome)
        SELECT student, part, text, changed, 'undated' FROM answers WHERE changed != ''
    """,
    """
    CREATE TABLE changes (student TEXT PRIMARY KEY, entry INTEGER NOT NULL);
    CREATE INDEX changes_in_order ON changes (entry);
    CREATE TABLE variants (
        entry INTEGER PRIMARY KEY,
        student TEXT NOT NULL,
        problem INTEGER NOT NULL,
        number INTEGER NOT NULL,
        record TEXT NOT NULL,
        started TEXT NOT NULL,
        revealed TEXT,
        typed TEXT NOT NULL DEFAULT '{}',
        working TEXT NOT NULL DEFAULT '',
        hints TEXT NOT NULL DEFAULT '{}',
        unjudged TEXT NOT NULL DEFAULT '{}',
        UNIQUE (student, problem, number)
    );
    CREATE TABLE checks (
        entry INTEGER PRIMARY KEY,
        variant INTEGER NOT NULL REFERENCES variants,
        time TEXT NOT NULL,
        answers TEXT NOT NULL,
        hints TEXT NOT NULL,
        working TEXT NOT NULL,
        excused INTEGER NOT NULL
    );
    CREATE INDEX checks_of_variant ON checks (variant)
    """,
)


def open_hand_ins(folder: Path) -> Database:
    return Database(folder / HAND_INS_FILE, _APPLICATION_ID, _MIGRATIONS)
