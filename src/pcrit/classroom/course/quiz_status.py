"""How far one of a course's quizzes has got."""

from contextlib import closing, suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property, lru_cache
from itertools import islice
from pathlib import Path
from typing import Any

from pcrit.classroom.course.confinement import load_course_quiz
from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.course.course_quizzes import CourseQuiz
from pcrit.classroom.homework.own_homework import online_terms, takes_tries
from pcrit.classroom.marks.adjustments import Adjustment
from pcrit.classroom.marks.answer_sources import collect_answers, has_answers
from pcrit.classroom.marks.class_marks import mark_folder
from pcrit.classroom.marks.lateness import Terms
from pcrit.classroom.quizzes.quiz_file import QuizFile
from pcrit.classroom.results.marks_summary import (
    SUMMARY_FILE,
    MarksSummary,
    kept_summary,
    marks_basis,
    summary_of,
)
from pcrit.classroom.results.statistics import class_statistics
from pcrit.classroom.scanned.scan_store import has_scans
from pcrit.classroom.storage.admitted_file import ADMITTED_FILE
from pcrit.classroom.storage.file_stamps import stamp_of
from pcrit.classroom.storage.hand_ins import HandIns, Stage
from pcrit.classroom.storage.key import KEY_FILE, Key, load_key
from pcrit.classroom.storage.quiz_folder import HAND_INS_FILE, KEPT, PAPERS
from pcrit.errors import PcritError, file_trouble

_SCORES_FILE = Path(KEPT, "scores.json")


@dataclass(frozen=True)
class QuizStatus:
    """At one moment. Nothing is read until it is asked for."""

    course: CourseFolder
    quiz: CourseQuiz

    @cached_property
    def key(self) -> Key:
        return _key(self.quiz.folder, self._stamp(KEY_FILE, ADMITTED_FILE))

    @cached_property
    def draft(self) -> QuizFile:
        if self.quiz.file is None:
            raise PcritError(f"{self.quiz.name} has no quiz file, so nothing new can be made from it.")
        return load_course_quiz(self.course.path, self.quiz.file)

    @cached_property
    def summary(self) -> MarksSummary | None:
        """Of its last grading."""
        if not self.quiz.is_made or not (self.quiz.folder / _SCORES_FILE).exists():
            return None
        return _summary(self.quiz.folder, self._stamp(SUMMARY_FILE, _SCORES_FILE))

    @cached_property
    def fault(self) -> str:
        """Why it cannot be read, if it cannot."""
        try:
            _ = (self.key, self.summary, self.stage, self._terms) if self.quiz.is_made else self.draft
        except PcritError as error:
            return str(error)
        except OSError as error:
            return file_trouble(error)
        return ""

    @property
    def title(self) -> str:
        with suppress(PcritError, OSError):
            return (self.key.quiz.settings if self.quiz.is_made else self.draft).title or self.quiz.name
        return self.quiz.name

    @property
    def deadline(self) -> datetime | None:
        return None if self.fault else (self.key.quiz.settings if self.quiz.is_made else self.draft).deadline

    @property
    def date(self) -> datetime:
        """When a made quiz was set, as nearly as can be told. A late student renews all but the papers."""
        files = [self.quiz.folder / KEY_FILE, *islice((self.quiz.folder / PAPERS).glob("*"), 5)]
        return self.deadline or datetime.fromtimestamp(min(each.stat().st_mtime for each in files), UTC)

    @property
    def place(self) -> str:
        return self.course.place_of(self.quiz)

    @property
    def is_online(self) -> bool:
        return self.quiz.is_made and self.place in self.course.record.online

    @cached_property
    def stage(self) -> Stage:
        if not (self.quiz.folder / HAND_INS_FILE).exists():
            return "scheduled"
        with closing(HandIns(self.quiz.folder)) as hand_ins:
            return hand_ins.stage

    @cached_property
    def has_answers(self) -> bool:
        return has_answers(self.quiz.folder, collect_answers(self.quiz.folder, self.key))

    @property
    def has_scans(self) -> bool:
        return has_scans(self.quiz.folder)

    def is_open(self, now: datetime) -> bool:
        """Whether the class can still hand in online."""
        return self.is_online and takes_tries(self.stage, self._terms, now)

    @cached_property
    def _terms(self) -> Terms:
        return online_terms(self.quiz.folder, self.key)

    @cached_property
    def is_stale(self) -> bool:
        """Whether answers or adjustments have come since it was marked."""
        return self.summary is not None and self.summary.basis != marks_basis(self.quiz.folder)

    def told(self, adjustment: Adjustment) -> str:
        """With its student's name, where a command would print the id."""
        if (paper := self.key.by_student.get(getattr(adjustment, "student", ""))) is None:
            return adjustment.describe()
        named: dict[str, Any] = {"student": paper.student.label}
        return replace(adjustment, **named).describe()

    def _stamp(self, *names: str | Path) -> tuple[object, ...]:
        return tuple(stamp_of(self.quiz.folder / name) for name in names)


@lru_cache(maxsize=40)
def _key(folder: Path, stamp: object) -> Key:
    return load_key(folder)


@lru_cache(maxsize=40)
def _summary(folder: Path, stamp: object) -> MarksSummary:
    if summary := kept_summary(folder):
        return summary
    # An earlier pcrit graded it. With no basis, its files count as out of date.
    key = load_key(folder)
    results = mark_folder(folder, key, collect_answers(folder, key))
    return summary_of(results, class_statistics(results), "")
