"""How far a class's scans are from being marked."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.scanned.scanned_class import ScannedClass
from pcrit.classroom.storage.key import Key
from pcrit.phrases import counted


@dataclass(frozen=True)
class ScanProgress:
    states: dict[str, Counter[str]]
    students_waiting: int = 0
    unplaced: int = 0
    repeated: int = 0
    missing: int = 0
    """Pages of the papers that have come back in part."""
    unscanned: int = 0
    """Students with no page at all."""

    @property
    def accepted(self) -> int:
        return self._count("accepted")

    @property
    def entered(self) -> int:
        return self._count("entered") + self._count("typed")

    @property
    def waiting(self) -> int:
        return self._count("waiting")

    @property
    def is_done(self) -> bool:
        return not self.waiting and not self.unplaced

    def describe(self) -> str:
        done = f"{counted(self.accepted, 'answer')} accepted as read, {self.entered:,} entered"
        if not self.waiting:
            return f"{done}, and none waiting for review."
        return (
            f"{done}, and {self.waiting:,} waiting for review, on {counted(self.students_waiting, 'paper')}."
        )

    def _count(self, state: str) -> int:
        return sum(each[state] for each in self.states.values())


def scan_progress(folder: Path, key: Key) -> ScanProgress:
    return progress_of(ScannedClass(folder, key))


def progress_of(scanned: ScannedClass) -> ScanProgress:
    if not has_scans(scanned.folder):
        return ScanProgress(scanned.states())
    papers = (scanned.standings(student).values() for student in scanned.scans)
    students_waiting = sum(any(each.state == "waiting" for each in paper) for paper in papers)
    with ScanStore(scanned.folder) as store:
        missing = sum(page.student in scanned.scans for page in store.missing())
        unplaced, repeated = len(store.unplaced()), len(store.repeated())
    unscanned = len(scanned.key.papers) - len(scanned.scans)
    return ScanProgress(scanned.states(), students_waiting, unplaced, repeated, missing, unscanned)
