"""The scanned pages of one quiz. The command and the server may both have it open."""

import hashlib
import json
import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from sqlite3 import Row

from pcrit.classroom.scanned.scan_records import (
    EXTRA,
    BoxReading,
    CutOut,
    NewPage,
    PrintedPage,
    ScannedBox,
    ScannedPage,
)
from pcrit.classroom.storage.json_files import replacing
from pcrit.classroom.storage.quiz_folder import KEPT
from pcrit.database import Database
from pcrit.errors import PcritError
from pcrit.permissions import private_folder

SCANS = Path(KEPT, "scans")
"""Among the raw answers, so it is private with them, and a new quiz sets it aside with them."""
_FILE = "scans.sqlite"
_APPLICATION_ID = 0x50435253  # "PCRS"
_MIGRATIONS = (
    """
    CREATE TABLE printed (
        student TEXT NOT NULL,
        page INTEGER NOT NULL,
        labels TEXT NOT NULL,
        problems TEXT NOT NULL,
        printing TEXT NOT NULL,
        PRIMARY KEY (student, printing, page)
    );
    CREATE TABLE pages (
        id INTEGER PRIMARY KEY,
        file TEXT NOT NULL,
        position INTEGER NOT NULL,
        digest TEXT NOT NULL UNIQUE,
        picture TEXT NOT NULL,
        student TEXT,
        page INTEGER,
        printing TEXT NOT NULL,
        reason TEXT NOT NULL,
        by_hand INTEGER NOT NULL DEFAULT 0,
        set_aside INTEGER NOT NULL DEFAULT 0
    );
    CREATE INDEX pages_of_student ON pages (student, page);
    CREATE TABLE boxes (
        scan INTEGER NOT NULL REFERENCES pages,
        label TEXT NOT NULL,
        area TEXT NOT NULL,
        text TEXT NOT NULL,
        confident INTEGER NOT NULL,
        note TEXT NOT NULL,
        empty INTEGER NOT NULL,
        picture BLOB NOT NULL,
        PRIMARY KEY (scan, label)
    );
    CREATE TABLE entries (
        revision INTEGER PRIMARY KEY,
        student TEXT NOT NULL,
        label TEXT NOT NULL,
        text TEXT NOT NULL,
        pages TEXT NOT NULL,
        score TEXT,
        lowers INTEGER NOT NULL,
        comment TEXT NOT NULL,
        beside TEXT NOT NULL,
        grader TEXT NOT NULL,
        time TEXT NOT NULL
    );
    CREATE INDEX entries_of_part ON entries (student, label)
    """,
)


def has_scans(folder: Path) -> bool:
    return (folder / SCANS / _FILE).exists()


def media_type(picture: bytes) -> str:
    return "image/png" if picture.startswith(b"\x89PNG") else "image/jpeg"


class ScanStore:
    """Opening it makes it. Ask `has_scans` first where that is not wanted."""

    def __init__(self, folder: Path) -> None:
        private_folder(folder / KEPT)
        self.home = private_folder(folder / SCANS)
        self.database = Database(self.home / _FILE, _APPLICATION_ID, _MIGRATIONS)
        self._run = self.database.run

    def __enter__(self) -> "ScanStore":
        return self

    def __exit__(self, *_: object) -> None:
        self.database.close()

    def expect(self, printed: Iterable[PrintedPage]) -> None:
        """Each student who is named has these pages and no others. Their newest printing comes last."""
        pages = list(printed)
        with self.database.transaction():
            for student in {each.student for each in pages}:
                self._run("DELETE FROM printed WHERE student = ?", student)
            for each in pages:
                lists = json.dumps(each.labels), json.dumps(each.problems)
                self._run(
                    "INSERT INTO printed VALUES (?, ?, ?, ?, ?)",
                    each.student,
                    each.page,
                    *lists,
                    each.printing,
                )

    def add(self, new: NewPage) -> tuple[ScannedPage, bool]:
        """The page, and whether it is new. One that is here already takes any fresh readings.

        What a person has decided about it stands.
        """
        with self.database.transaction():
            known = self.with_digest(new.digest)
            if known is None:
                scan = self.database.insert(
                    "INSERT INTO pages (file, position, digest, picture, student, printing, page, reason) "
                    "VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                    *(new.file, new.index, new.digest, self._keep(new.picture)),
                    *(new.student, new.printing, new.page, new.reason),
                )
                self._keep_boxes(scan, new.cut_outs)
                return self.page(scan), True
            if not self.picture_path(known).exists():
                self._run("UPDATE pages SET picture = ? WHERE id = ?", self._keep(new.picture), known.id)
            if new.student and known.place == (new.student, new.printing, new.page):
                # Without the model there is no reading, which is no reason to forget one.
                read = {row[0] for row in self._run("SELECT label FROM boxes WHERE scan = ?", known.id)}
                fresh = [each for each in new.cut_outs if each.reading.text or each.label not in read]
                self._keep_boxes(known.id, fresh)
            elif new.student and new.page is not None and known.is_unplaced and not known.by_hand:
                self.place(
                    known.id,
                    new.student,
                    new.page,
                    new.picture,
                    new.cut_outs,
                    printing=new.printing,
                    by_hand=False,
                )
            return self.page(known.id), False

    def place(
        self,
        scan: int,
        student: str,
        page: int,
        picture: bytes | None = None,
        cut_outs: Sequence[CutOut] = (),
        *,
        printing: str = "",
        by_hand: bool = True,
    ) -> None:
        """`picture` is the page made upright. With no cut-outs, a grader is shown the whole page."""
        with self.database.transaction():
            name = self._keep(picture) if picture else self.page(scan).picture
            self._run("DELETE FROM boxes WHERE scan = ?", scan)
            self._run(
                "UPDATE pages SET student = ?, printing = ?, page = ?, picture = ?, reason = '', "
                "by_hand = ?, set_aside = 0 WHERE id = ?",
                *(student, printing, page, name, by_hand, scan),
            )
            self._keep_boxes(scan, cut_outs)

    def unplace(self, scan: int) -> None:
        with self.database.transaction():
            self._run("DELETE FROM boxes WHERE scan = ?", scan)
            self._run(
                "UPDATE pages SET student = NULL, page = NULL, reason = ?, by_hand = 1, set_aside = 0 "
                "WHERE id = ?",
                *("It was taken out of its place by hand.", scan),
            )

    def set_aside(self, scan: int, aside: bool = True) -> None:
        self._run("UPDATE pages SET set_aside = ? WHERE id = ?", aside, scan)

    def choose(self, scan: int) -> None:
        """Of the scans of one page, this one counts."""
        with self.database.transaction():
            chosen = self.page(scan)
            self._run(
                "UPDATE pages SET set_aside = id != ? "
                "WHERE student = ? AND printing = ? AND page = ? AND page != ?",
                *(scan, *chosen.place, EXTRA),
            )

    def page(self, scan: int) -> ScannedPage:
        for row in self._run("SELECT * FROM pages WHERE id = ?", scan if 0 < scan < 2**63 else 0):
            return _page(row)
        raise PcritError(f"there is no scanned page {scan}.")

    def with_digest(self, digest: str) -> ScannedPage | None:
        return next(map(_page, self._run("SELECT * FROM pages WHERE digest = ?", digest)), None)

    def pages(self, student: str | None = None) -> list[ScannedPage]:
        """In the order in which they came."""
        return list(map(_page, self.rows("SELECT * FROM pages", student, "ORDER BY id")))

    def printed(self, student: str | None = None) -> list[PrintedPage]:
        return [
            PrintedPage(who, page, tuple(json.loads(labels)), tuple(json.loads(problems)), printing)
            for who, page, labels, problems, printing in self.rows(
                "SELECT * FROM printed", student, "ORDER BY rowid"
            )
        ]

    def missing(self, student: str | None = None) -> list[PrintedPage]:
        """Of each printing that has come back in part, or of the newest for a student who has no page."""
        here = {page.place for page in self.pages(student) if page.is_in_use and page.page != EXTRA}
        begun, printed = {place[:2] for place in here}, self.printed(student)
        newest, came = {each.student: each.printing for each in printed}, {who for who, _ in begun}
        begun |= {pair for pair in newest.items() if pair[0] not in came}
        return [each for each in printed if each.place[:2] in begun and each.place not in here]

    def repeated(self) -> list[list[ScannedPage]]:
        """The scans of each page that has several, until a person chooses one."""
        scans = defaultdict(list)
        for page in self.pages():
            if page.is_in_use and page.page != EXTRA:
                scans[page.place].append(page)
        return [each for each in scans.values() if len(each) > 1]

    def unplaced(self) -> list[ScannedPage]:
        return list(map(_page, self._run("SELECT * FROM pages WHERE student IS NULL AND NOT set_aside")))

    def boxes(self, student: str | None = None) -> dict[tuple[str, str], list[ScannedBox]]:
        """By student and part: one for each scan in use, oldest first."""
        with self.database.transaction():
            pages = [page for page in self.pages(student) if page.is_in_use]
            printed: dict[object, tuple[str, ...]] = {
                each.place: each.labels for each in self.printed(student)
            }
            rows = self.rows(
                "SELECT scan, label, area, text, confident, note, empty FROM boxes JOIN pages ON id = scan",
                student,
            )
        cut = defaultdict[int, dict[str, Row]](dict)
        for row in rows:
            cut[row["scan"]][row["label"]] = row
        found = defaultdict(list)
        for page in pages:
            assert page.student is not None
            for label in cut[page.id] or printed.get(page.place, ()):
                found[page.student, label].append(_box(page, cut[page.id].get(label)))
        return dict(found)

    def picture_path(self, page: ScannedPage) -> Path:
        return self.home / Path(page.picture).name

    def cut_out(self, scan: int, label: str) -> bytes | None:
        rows = self._run("SELECT picture FROM boxes WHERE scan = ? AND label = ?", scan, label)
        return bytes(rows[0][0]) if rows else None

    def rows(self, select: str, student: str | None, order: str = "") -> list[Row]:
        """Of one student, or of all."""
        if student is None:
            return self._run(f"{select} {order}")
        return self._run(f"{select} WHERE student = ? {order}", student)

    def _keep(self, picture: bytes) -> str:
        """It is on disk before the row that names it."""
        ending = "png" if media_type(picture) == "image/png" else "jpg"
        name = f"{hashlib.sha256(picture).hexdigest()[:24]}.{ending}"
        with replacing(self.home / name) as scratch, scratch.open("wb") as file:
            file.write(picture)
            file.flush()
            os.fsync(file.fileno())
        return name

    def _keep_boxes(self, scan: int, cut_outs: Iterable[CutOut]) -> None:
        for each in cut_outs:
            read = each.reading
            self._run(
                "INSERT OR REPLACE INTO boxes VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                *(scan, each.label, json.dumps([round(float(side), 4) for side in each.area])),
                *(read.text, bool(read.confident), read.note, bool(read.empty), each.picture),
            )


def _page(row: Row) -> ScannedPage:
    return ScannedPage(
        *(row["id"], row["file"], row["position"], row["picture"], row["student"], row["page"]),
        *(row["printing"], row["reason"], bool(row["by_hand"]), bool(row["set_aside"])),
    )


def _box(page: ScannedPage, row: Row | None) -> ScannedBox:
    if row is None:
        return ScannedBox(page)
    reading = BoxReading(row["text"], bool(row["confident"]), row["note"], bool(row["empty"]))
    return ScannedBox(page, tuple(json.loads(row["area"])), reading)
