"""The LMSs' courses that have launched pcrit, and the folder that each one works in."""

import re
import time
from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.errors import PcritError
from pcrit.lms.lti.launches import Launch
from pcrit.lms.lti.tool_folder import COURSES, ToolFolder
from pcrit.permissions import private_folder
from pcrit.phrases import counted


@dataclass(frozen=True)
class LmsCourse:
    id: int
    issuer: str
    client_id: str
    """Two installations of Canvas may have one issuer."""
    deployment: str
    context: str
    title: str
    folder: Path
    members_url: str
    synced: float | None
    """When its roster was last fetched."""


class LmsCourses:
    def __init__(self, tool: ToolFolder) -> None:
        self._database, self._run, self._home = tool.database, tool.database.run, tool.path.resolve()

    def all(self) -> list[LmsCourse]:
        return self._where("1")

    def numbered(self, number: int) -> LmsCourse:
        if found := self._where("id = ?", number):
            return found[0]
        raise PcritError(f"there is no course {number}. `pcrit lti list` shows their numbers.")

    def of_launch(self, launch: Launch) -> LmsCourse:
        """Its first launch makes it, and its folder."""
        key = launch.platform.issuer, launch.platform.client_id, launch.deployment, launch.context.id
        title = launch.context.title or launch.context.label
        with self._database.transaction():
            found = self._where("(issuer, client_id, deployment, context) = (?, ?, ?, ?)", *key)
            course = found[0] if found else self._make(key, title)
            news = title or course.title, launch.members_url or course.members_url
            if news == (course.title, course.members_url):
                return course
            self._run("UPDATE courses SET title = ?, members_url = ? WHERE id = ?", *news, course.id)
            return self.numbered(course.id)

    def mark_synced(self, course: LmsCourse) -> None:
        self._run("UPDATE courses SET synced = ? WHERE id = ?", time.time(), course.id)

    def tie(self, number: int, folder: Path) -> None:
        """Its students are matched afresh, to that folder's roster."""
        folder = folder.resolve()
        if self._home.is_relative_to(folder):
            raise PcritError(f"{folder} holds the LTI folder, with its private key. Move that out of it.")
        with self._database.transaction():
            if self.numbered(number).folder == folder:
                return
            grades = "FROM grades WHERE link IN (SELECT id FROM links WHERE course = ?)"
            if waiting := self._run(f"SELECT count(*) {grades} AND state = 'waiting'", number)[0][0]:
                raise PcritError(
                    f"course {number} has {counted(waiting, 'grade')} still to send. "
                    "Tie it once `pcrit lti queue` shows none waiting."
                )
            self._run(f"DELETE {grades}", number)
            self._run("DELETE FROM members WHERE course = ?", number)
            self._run("UPDATE links SET cursor = '' WHERE course = ?", number)
            stored = folder.relative_to(self._home) if folder.is_relative_to(self._home) else folder
            self._run("UPDATE courses SET folder = ?, synced = NULL WHERE id = ?", stored.as_posix(), number)

    def _make(self, key: tuple[str, ...], title: str) -> LmsCourse:
        columns = "issuer, client_id, deployment, context, title, folder"
        number = self._database.insert(f"INSERT INTO courses ({columns}) VALUES (?, ?, ?, ?, '', '')", *key)
        name = "-".join([str(number), *re.findall("[a-z0-9]+", title.lower())])[:40].rstrip("-")
        # One that a lost database left behind is another course's.
        while (self._home / COURSES / name).exists():
            name += "+"
        title = title or f"Course {number}"
        CourseFolder(private_folder(self._home / COURSES / name), title)
        self._run("UPDATE courses SET title = ?, folder = ? WHERE id = ?", title, f"{COURSES}/{name}", number)
        return self.numbered(number)

    def _where(self, clause: str, *values: object) -> list[LmsCourse]:
        rows = self._run(f"SELECT * FROM courses WHERE {clause} ORDER BY id", *values)
        return [LmsCourse(**dict(row) | {"folder": self._home / row["folder"]}) for row in rows]
