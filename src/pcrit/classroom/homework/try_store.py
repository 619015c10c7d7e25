"""A homework's variants and checks, in its hand-ins.sqlite."""

import json
from collections import defaultdict
from contextlib import closing
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from sqlite3 import Row

from pcrit.classroom.homework.tries import Check, Variant, record_in_force
from pcrit.classroom.storage.hand_ins import HandIns
from pcrit.classroom.storage.json_files import compact_json
from pcrit.classroom.storage.key import Key
from pcrit.classroom.storage.quiz_folder import HAND_INS_FILE


class TryStore:
    def __init__(self, hand_ins: HandIns) -> None:
        self._hand_ins, self._run = hand_ins, hand_ins.database.run

    def variants(self, key: Key) -> dict[str, list[Variant]]:
        """Of the key's students, in order, with the records that are in force."""
        alone = [paper.student.id for paper in key.papers] if len(key.papers) == 1 else []
        rows = self._run(
            "SELECT variants.*, time, answers, checks.hints AS taken, checks.working AS shown, excused "
            "FROM variants LEFT JOIN checks ON variant = variants.entry "
            f"{'WHERE student = ?' * len(alone)} ORDER BY student, problem, number, checks.entry",
            *alone,
        )
        grouped = defaultdict[int, list[Row]](list)
        for row in rows:
            grouped[row["entry"]].append(row)
        found: dict[str, list[Variant]] = {}
        for own in grouped.values():
            if paper := key.by_student.get(own[0]["student"]):
                variant = _variant(own)
                variant = replace(variant, record=record_in_force(key, paper, variant))
                found.setdefault(paper.student.id, []).append(variant)
        return found

    def later_records(self, after: int = 0) -> list[tuple[int, int, str]]:
        """The entry, problem and stored record of each variant that is on no paper."""
        rows = self._run(
            "SELECT entry, problem, record FROM variants WHERE entry > ? AND number > 1 ORDER BY entry", after
        )
        return [(row[0], row[1], row[2]) for row in rows]

    def write(self, student: str, variant: Variant, new_checks: tuple[Check, ...]) -> None:
        """Within a transaction. A variant's record and its checks never change once they are written."""
        place, revealed = (student, variant.problem, variant.number), variant.revealed
        self._run(
            "INSERT OR IGNORE INTO variants (student, problem, number, record, started) "
            "VALUES (?, ?, ?, ?, ?)",
            *(*place, variant.record, variant.started.isoformat()),
        )
        entry = self._run("SELECT entry FROM variants WHERE (student, problem, number) = (?, ?, ?)", *place)[
            0
        ][0]
        self._run(
            "UPDATE variants SET revealed = ?, working = ?, typed = ?, hints = ?, unjudged = ? "
            "WHERE entry = ?",
            revealed and revealed.isoformat(),
            variant.working,
            *map(compact_json, (variant.typed, variant.hints, variant.unjudged)),
            entry,
        )
        for check in new_checks:
            self._run(
                "INSERT INTO checks VALUES (NULL, ?, ?, ?, ?, ?, ?)",
                *(entry, check.time.isoformat(), compact_json(check.answers), compact_json(check.hints)),
                *(check.working, check.excused),
            )
            self._hand_ins.note_change(student)


def _variant(rows: list[Row]) -> Variant:
    first = rows[0]
    return Variant(
        first["problem"],
        first["number"],
        first["record"],
        datetime.fromisoformat(first["started"]),
        first["revealed"] and datetime.fromisoformat(first["revealed"]),
        json.loads(first["typed"]),
        first["working"],
        json.loads(first["hints"]),
        json.loads(first["unjudged"]),
        tuple(_check(row) for row in rows if row["time"]),
    )


def _check(row: Row) -> Check:
    time, answers = datetime.fromisoformat(row["time"]), json.loads(row["answers"])
    return Check(time, answers, json.loads(row["taken"]), row["shown"], bool(row["excused"]))


def read_variants(folder: Path, key: Key) -> dict[str, list[Variant]]:
    """It is safe to call while the server is running."""
    if not key.quiz.is_homework or not (folder / HAND_INS_FILE).exists():
        return {}
    with closing(HandIns(folder)) as hand_ins:
        return TryStore(hand_ins).variants(key)


def read_later_records(folder: Path) -> list[tuple[int, int, str]]:
    if not (folder / HAND_INS_FILE).exists():
        return []
    with closing(HandIns(folder)) as hand_ins:
        return TryStore(hand_ins).later_records()


def has_tries(folder: Path) -> bool:
    if not (folder / HAND_INS_FILE).exists():
        return False
    with closing(HandIns(folder)) as hand_ins:
        return bool(hand_ins.database.run("SELECT 1 FROM checks LIMIT 1"))
