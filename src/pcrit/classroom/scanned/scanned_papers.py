"""All that the store holds of each student's paper, and the entries that people make in it."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from pathlib import Path
from sqlite3 import Row

from pcrit.classroom.scanned.scan_records import EXTRA, Entry, ScannedBox, ScannedPage
from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.storage.key import Key
from pcrit.phrases import listing

_LATEST = "SELECT *, max(revision) FROM entries"
_PAGES_IN_USE = """
    SELECT student, group_concat(
        printf('%d %d %s %s %d', id, page, printing, picture, (SELECT max(rowid) FROM boxes WHERE scan = id))
    ) FROM pages WHERE student IS NOT NULL AND NOT set_aside GROUP BY student
"""


@dataclass(frozen=True, slots=True)
class OwnPage:
    scan: ScannedPage
    path: Path
    problems: tuple[int, ...]

    @property
    def title(self) -> str:
        return "Extra sheet" if self.scan.page == EXTRA else f"Page {self.scan.page}"


@dataclass(frozen=True, slots=True)
class ScannedPaper:
    pages: Sequence[OwnPage]
    """Those in use, in the order of the paper, with loose sheets last."""
    boxes: Mapping[str, Sequence[ScannedBox]]
    """By part label. A part whose page is missing has none, and one whose page is repeated has several."""
    entries: Mapping[str, Entry]
    """By part label, the latest."""

    def scans_of(self, label: str) -> frozenset[int]:
        return frozenset(box.page.id for box in self.boxes.get(label, ()))

    def revision(self, label: str) -> int:
        return self.entries[label].revision if label in self.entries else 0

    def current_entry(self, label: str) -> Entry | None:
        """It holds while its maker has seen every scan of the box, and the page has not been taken away."""
        entry, scans = self.entries.get(label), self.scans_of(label)
        return entry if entry and scans <= entry.pages and (scans or not entry.pages) else None


def read_scans(folder: Path, key: Key) -> dict[str, ScannedPaper]:
    """By student. It is safe to call while the server is running."""
    if not has_scans(folder):
        return {}
    with ScanStore(folder) as store:
        return scanned_papers(store, key.papers[0].student.id if len(key.papers) == 1 else None)


def scan_notes(folder: Path) -> list[str]:
    """Of pages that may hold work which nobody has seen."""
    if not has_scans(folder):
        return []
    with ScanStore(folder) as store:
        unplaced, came = store.unplaced(), {page.student for page in store.pages() if page.is_in_use}
        missing = [f"page {each.page} of {each.student}" for each in store.missing() if each.student in came]
        repeated = [f"page {first.page} of {first.student}" for first, *_ in store.repeated()]
    notes = [f"The scans lack {listing(missing)}."] if missing else []
    if repeated:
        notes.append(f"There are several scans of {listing(repeated)}. Feedback shows all until you choose.")
    if unplaced:
        where = listing([f"page {page.index} of {page.file}" for page in unplaced])
        notes.append(f"No student has been found for {where}. Place or set aside each under `pcrit teach`.")
    return notes


def scanned_papers(store: ScanStore, student: str | None = None) -> dict[str, ScannedPaper]:
    """Of every student who has a page in use, or of one."""
    with store.database.transaction():
        scans, printed, cut = store.pages(student), store.printed(student), store.boxes(student)
        rows = store.rows(_LATEST, student, "GROUP BY student, label")
    problems: dict[object, tuple[int, ...]] = {each.place: each.problems for each in printed}
    pages = defaultdict[str, list[OwnPage]](list)
    for scan in sorted(scans, key=lambda each: (each.page == EXTRA, each.printing, each.page or 0)):
        if scan.student is not None and scan.is_in_use:
            pages[scan.student].append(OwnPage(scan, store.picture_path(scan), problems.get(scan.place, ())))
    boxes, entries = (
        defaultdict[str, dict[str, list[ScannedBox]]](dict),
        defaultdict[str, dict[str, Entry]](dict),
    )
    for (who, label), found in cut.items():
        boxes[who][label] = found
    for row in rows:
        entries[row["student"]][row["label"]] = _entry(row)
    return {who: ScannedPaper(own, boxes[who], entries[who]) for who, own in pages.items()}


def editions(store: ScanStore) -> dict[str, object]:
    """For each student who has a page in use, a value that changes whenever their paper does."""
    revisions = {
        row[0]: row[1]
        for row in store.database.run("SELECT student, max(revision) FROM entries GROUP BY student")
    }
    return {student: (pages, revisions.get(student)) for student, pages in store.database.run(_PAGES_IN_USE)}


def keep_entry(store: ScanStore, student: str, label: str, entry: Entry, now: datetime) -> None:
    """Earlier ones stay in the file."""
    store.database.run(
        "INSERT INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        *(student, label, entry.text, json.dumps(sorted(entry.pages))),
        *(None if entry.score is None else str(entry.score), entry.lowers, entry.comment),
        *(entry.beside, entry.grader, now.isoformat(timespec="seconds")),
    )


def _entry(row: Row) -> Entry:
    return Entry(
        row["text"],
        frozenset(json.loads(row["pages"])),
        None if row["score"] is None else Fraction(row["score"]),
        bool(row["lowers"]),
        *(row["comment"], row["beside"], row["grader"], row["revision"]),
    )
