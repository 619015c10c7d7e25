"""A quiz's scans with all that bears on them, at one moment."""

from collections import Counter
from pathlib import Path

from pcrit.classroom.marks.adjustments import adjusted_quiz, load_adjustments
from pcrit.classroom.marks.answer_sources import collect_answers
from pcrit.classroom.marks.review_decisions import with_decisions
from pcrit.classroom.scanned.acceptance import Acceptance, Standing
from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.scanned.scanned_papers import ScannedPaper, editions, scanned_papers
from pcrit.classroom.storage.key import Key

_MOST_READ_SINGLY = 20


class ScannedClass:
    def __init__(self, folder: Path, key: Key, earlier: "ScannedClass | None" = None) -> None:
        """What has not changed since `earlier`, which had the same key, is not read or judged again."""
        self.folder, self.key, self.adjustments = folder, key, load_adjustments(folder)
        self.acceptance = Acceptance(adjusted_quiz(key, self.adjustments), self.adjustments)
        self.quiz, intake = (
            self.acceptance.quiz,
            with_decisions(collect_answers(folder, key), self.adjustments),
        )
        self.others = {each.student: each for each in intake.submissions}
        self.scans: dict[str, ScannedPaper] = {}
        """By student, in the class's order."""
        self._editions: dict[str, object] = {}
        self._standings: dict[str, dict[str, Standing]] = {}
        if has_scans(folder):
            with ScanStore(folder) as store, store.database.transaction():
                self._read(store, earlier)

    def _read(self, store: ScanStore, earlier: "ScannedClass | None") -> None:
        now = editions(store)
        self._editions = {student: now[student] for student in self.key.by_student if student in now}
        same = {
            who
            for who, edition in self._editions.items()
            if earlier and earlier._editions.get(who) == edition
        }
        found = scanned_papers(store) if len(self._editions) - len(same) > _MOST_READ_SINGLY else {}
        for student in self._editions:
            if not earlier or student not in same:
                self.scans[student] = (found or scanned_papers(store, student))[student]
                continue
            self.scans[student], judged = earlier.scans[student], earlier._standings.get(student)
            if judged and (earlier.adjustments, earlier.others.get(student)) == (
                self.adjustments,
                self.others.get(student),
            ):
                self._standings[student] = judged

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
