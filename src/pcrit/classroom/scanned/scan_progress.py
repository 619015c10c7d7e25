"""How far a class's scans are from being marked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.marks.adjustments import adjusted_quiz, load_adjustments
from pcrit.classroom.marks.answer_sources import collect_answers
from pcrit.classroom.quizzes.quiz import QuizProblem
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
        self.others = {each.student: each for each in collect_answers(folder, key).submissions}

    def standings(self, student: str, slots: Sequence[QuizProblem] = ()) -> dict[str, Standing]:
        """By part label, for these problems or for all."""
        paper, other = self.key.by_student[student], self.others.get(student)
        return self.acceptance.standings(paper, self.scans[student], other, slots or self.quiz.problems)


@dataclass(frozen=True)
class ScanProgress:
    states: dict[str, Counter[str]]
    """By part label, how many answers are in each state."""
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
    states = {label: Counter[str]() for label in key.quiz.labels}
    if not has_scans(folder):
        return ScanProgress(states)
    scanned, students_waiting = ScannedClass(folder, key), 0
    for student in scanned.scans:
        standings = scanned.standings(student)
        students_waiting += any(each.state == "waiting" for each in standings.values())
        for label, each in standings.items():
            states[label][each.state] += 1
    with ScanStore(folder) as store:
        missing = sum(page.student in scanned.scans for page in store.missing())
        loose, unscanned = (
            (len(store.unplaced()), len(store.repeated())),
            len(key.papers) - len(scanned.scans),
        )
    return ScanProgress(states, students_waiting, *loose, missing, unscanned)
