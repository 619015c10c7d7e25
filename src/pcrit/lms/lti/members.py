"""Which student on a course's roster each of the LMS's users is."""

import re
import threading
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.students.identity import Student
from pcrit.database import Database
from pcrit.lms.lti.lms_courses import LmsCourse
from pcrit.lms.lti.people import Person


class Members:
    def __init__(self, database: Database) -> None:
        self._database, self._run, self._lock = database, database.run, threading.Lock()

    def students(self, course: int) -> dict[str, str]:
        """Their ids, by user."""
        return dict(map(tuple, self._run("SELECT user, student FROM members WHERE course = ?", course)))

    def joined_after(self, course: int, last: int) -> tuple[int, set[str]]:
        """The number of the newest member, and the ids of the students who came after that one."""
        rows = self._run("SELECT id, student FROM members WHERE id > ? AND course = ?", last, course)
        return max((row[0] for row in rows), default=last), {row[1] for row in rows}

    def enrol(self, course: LmsCourse, folder: CourseFolder, people: Sequence[Person]) -> list[Student]:
        """A newcomer is matched to the roster by number or e-mail address, never by name, or is added."""
        with self._lock:
            roster, ids = folder.record.by_id, self.students(course.id)
            if newcomers := [person for person in people if person.user not in ids]:
                ids |= self._match(course, roster, newcomers)
            students = [_completed(roster.get(ids[p.user]) or Student(ids[p.user]), p) for p in people]
            if changed := [student for student in students if student != roster.get(student.id)]:
                folder.enrol(changed)
        return students

    def _match(self, course: LmsCourse, roster: dict[str, Student], people: list[Person]) -> dict[str, str]:
        # Several of an LMS's courses, such as sections, may share a folder and a student.
        rows = self._run(
            "SELECT user, student, issuer, client_id FROM members JOIN courses ON courses.id = course "
            "WHERE folder = (SELECT folder FROM courses WHERE id = ?)",
            course.id,
        )
        known = {row[0]: row[1] for row in rows if (row[2], row[3]) == (course.issuer, course.client_id)}
        claimed = {row[1] for row in rows}
        taken = {name.casefold() for name in (*claimed, *roster)}
        by_mark = defaultdict[str, list[str]](list)
        for student in roster.values():
            for mark in {student.id.casefold(), student.email.casefold()} - {""}:
                by_mark[mark].append(student.id)
        matched = {}
        for person in people:
            fits = (by_mark[mark.casefold()] for mark in (person.number, person.email))
            free = next((ids[0] for ids in fits if len(ids) == 1 and ids[0] not in claimed), "")
            matched[person.user] = chosen = known.get(person.user) or free or _new_id(person, taken)
            claimed.add(chosen)
            taken.add(chosen.casefold())
        with self._database.transaction():
            for pair in matched.items():
                self._run("INSERT INTO members VALUES (NULL, ?, ?, ?)", course.id, *pair)
        return matched


def _new_id(person: Person, taken: set[str]) -> str:
    for given in (person.number, person.email):
        if 0 < len(given) <= 80 and given.casefold() not in taken:
            return given
    stem = "lms-" + re.sub("[^A-Za-z0-9]", "", person.user)[:8]
    numbered = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    return next(name for name in numbered if name.casefold() not in taken)


def _completed(student: Student, person: Person) -> Student:
    """What the instructor's own roster says is kept."""
    return replace(student, name=student.name or person.name, email=student.email or person.email)
