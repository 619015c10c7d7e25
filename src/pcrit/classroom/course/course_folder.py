"""A course: a folder that the instructor's pages work in, and never outside."""

import threading
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from pcrit.classroom.course.confinement import inside, without_root
from pcrit.classroom.course.course_quizzes import CourseQuiz, find_quizzes
from pcrit.classroom.course.course_record import COURSE_FILE, CourseRecord, load_course, save_course
from pcrit.classroom.storage.file_stamps import stamp_of
from pcrit.classroom.storage.key import KEY_FILE, new_token
from pcrit.classroom.students.identity import Student
from pcrit.errors import PcritError

_CHANGING = threading.Lock()


class CourseFolder:
    def __init__(self, path: Path, title: str = "") -> None:
        """A folder that is not yet a course becomes one."""
        if path.exists() and not path.is_dir():
            raise PcritError(f"{path} is a file. Name the folder that holds your quizzes.")
        if (path / KEY_FILE).exists():
            raise PcritError(
                f"{path} is one quiz's folder. Name the folder that holds it, here {path.resolve().parent}."
            )
        path.mkdir(parents=True, exist_ok=True)
        self.path = path.resolve()
        self._read: tuple[object, CourseRecord] | None = None
        with _CHANGING:
            if not (self.path / COURSE_FILE).exists():
                save_course(CourseRecord(title or self.path.name or "Course", new_token()), self.path)
        self.secret = self.record.secret

    @property
    def record(self) -> CourseRecord:
        """As it is on the disk now."""
        stamp = stamp_of(self.path / COURSE_FILE)
        if not (read := self._read) or read[0] != stamp:
            read = self._read = stamp, load_course(self.path)
        return read[1]

    def change(self, change: Callable[[CourseRecord], CourseRecord]) -> CourseRecord:
        with _CHANGING:
            if (changed := change(before := self.record)) != before:
                save_course(changed, self.path)
                self._read = stamp_of(self.path / COURSE_FILE), changed
        return changed

    def enrol(self, students: Iterable[Student]) -> None:
        """Adds those whose ids are new, and brings the others up to date. Nobody leaves."""
        listed = {student.id: student for student in students}
        self.change(lambda record: replace(record, students=tuple((record.by_id | listed).values())))

    def quizzes(self) -> list[CourseQuiz]:
        return find_quizzes(self.path)

    def quiz(self, name: str) -> CourseQuiz | None:
        return next((quiz for quiz in self.quizzes() if quiz.name == name), None)

    def place_of(self, quiz: CourseQuiz) -> str:
        return quiz.folder.relative_to(self.path).as_posix()

    def inside(self, path: Path | str) -> Path:
        """The path, from the course's folder, unless it or a link in it leads out."""
        return inside(self.path, self.path / path).resolve()

    def shown(self, text: object) -> str:
        """A path or a message, without the place of the course's folder."""
        return without_root(self.path, str(text))
