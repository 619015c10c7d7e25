"""A quiz that is answered on paper, as its pages for scans find it."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated

from fastapi import Depends, Response

from pcrit.classroom.course.course_quizzes import CourseQuiz
from pcrit.classroom.scanned.scan_progress import ScanProgress, progress_of
from pcrit.classroom.scanned.scan_records import ScannedPage
from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.scanned.scanned_class import ScannedClass
from pcrit.classroom.storage.file_stamps import stamp_of
from pcrit.classroom.storage.key import KEY_FILE, Key, load_key
from pcrit.errors import quoted
from pcrit.practice.coach import NotFound
from pcrit.web.teach.visit import MadeQuiz, TheVisit, Visit, path_of


@dataclass
class _Remembered:
    """From one request to the next, since a grader must not wait for the class to be judged again."""

    key: Key
    scanned: ScannedClass | None = None


@dataclass(frozen=True)
class ScannedQuiz:
    visit: Visit
    quiz: CourseQuiz
    remembered: _Remembered

    @property
    def key(self) -> Key:
        return self.remembered.key

    def whole_class(self) -> ScannedClass:
        """As it is now."""
        now = self.remembered.scanned = ScannedClass(self.folder, self.key, self.remembered.scanned)
        return now

    def progress(self) -> ScanProgress | None:
        """None if nothing has been scanned."""
        return progress_of(self.whole_class()) if has_scans(self.folder) else None

    @property
    def folder(self) -> Path:
        return self.quiz.folder

    @property
    def path(self) -> str:
        return f"{path_of(self.quiz)}/scans"

    def store(self) -> ScanStore:
        if not has_scans(self.folder):
            raise NotFound(f"Nothing has been scanned for {quoted(self.quiz.name)} yet.")
        return ScanStore(self.folder)

    def name_of(self, student: str | None) -> str:
        paper = self.key.by_student.get(student or "")
        return paper.student.label if paper else str(student)

    def page(self, name: str, status: int = 200, **context: object) -> Response:
        shared = {
            "quiz": self.quiz,
            "quiz_title": self.key.quiz.settings.title,
            "scans": self.visit.home + self.path,
            "name_of": self.name_of,
        }
        return self.visit.page(name, status, **shared | context)


def where_from(scan: ScannedPage) -> str:
    return f"{scan.file}, page {scan.index}"


@lru_cache(maxsize=4)
def _remembered(folder: Path, stamp: object) -> _Remembered:
    return _Remembered(load_key(folder))


def _scanned_quiz(visit: TheVisit, quiz: MadeQuiz) -> ScannedQuiz:
    return ScannedQuiz(visit, quiz, _remembered(quiz.folder, stamp_of(quiz.folder / KEY_FILE)))


TheScans = Annotated[ScannedQuiz, Depends(_scanned_quiz)]
