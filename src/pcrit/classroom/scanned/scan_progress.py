"""How far a class's scans are from being marked."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.marks.adjustments import adjusted_quiz, load_adjustments
from pcrit.classroom.marks.answer_sources import collect_answers
from pcrit.classroom.marks.review_decisions import with_decisions
from pcrit.classroom.scanned.acceptance import Acceptance, Standing
from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.scanned.scanned_papers import ScannedPaper, read_scans
from pcrit.classroom.storage.key import Key
from pcrit.phrases import counted


class ScannedClass:
    """A quiz's scans with all that bears on them, at one moment."""

    def __init__(self, folder: Path, key: Key) -> None:
        self.key, self.adjustments = key, load_adjustments(folder)
        self.acceptance = Acceptance(adjusted_quiz(key, self.adjustments), self.adjustments)
        self.quiz, scans = self.acceptance.quiz, read_scans(folder, key)
        self.scans: dict[str, ScannedPaper] = {who: scans[who] for who in key.by_student if who in scans}
        intake = with_decisions(collect_answers(folder, key), self.adjustments)
        self.others = {each.student: each for each in intake.submissions}
        self._standings: dict[str, dict[str, Standing]] = {}

    def standings(self, student: str) -> dict[str, Standing]:
        """By part label."""
        if student not in self._standings:
            paper, other = self.key.by_student[student], self.others.get(student)
            self._standings[student] = self.acceptance.standings(paper, self.scans[student], other)
        return self._standings[student]

    def waiting(self, label: str, after: str = "") -> dict[str, int]:
        """By student, the revision of each answer that waits. In the class's order, missing pages last."""
        students = list(self.scans)
        start = students.index(after) + 1 if after in self.scans else 0
        return {
            student: self.scans[student].revision(label)
            for student in sorted(
                students[start:] + students[:start], key=lambda who: label not in self.scans[who].boxes
            )
            if self.standings(student)[label].state == "waiting"
        }

    def states(self) -> dict[str, Counter[str]]:
        """By part label, how many answers are in each state."""
        return {
            label: Counter(self.standings(student)[label].state for student in self.scans)
            for label in self.quiz.labels
        }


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
    if not has_scans(folder):
        return ScanProgress({label: Counter() for label in key.quiz.labels})
    scanned = ScannedClass(folder, key)
    students_waiting = sum(
        any(each.state == "waiting" for each in scanned.standings(student).values())
        for student in scanned.scans
    )
    with ScanStore(folder) as store:
        missing = sum(page.student in scanned.scans for page in store.missing())
        loose, unscanned = (
            (len(store.unplaced()), len(store.repeated())),
            len(key.papers) - len(scanned.scans),
        )
    return ScanProgress(scanned.states(), students_waiting, *loose, missing, unscanned)
