"""The links to pcrit in an LMS's courses. One becomes known when anybody first follows it."""

from dataclasses import dataclass, replace

from pcrit.database import Database
from pcrit.lms.lti.activities import Activity, activity_of
from pcrit.lms.lti.launches import Launch


@dataclass(frozen=True)
class Link:
    id: int
    course: int
    resource: str
    """The LMS's id for it."""
    title: str
    activity: Activity | None
    picked: bool
    """Whether the LMS says what it opens. If not, the instructor does, on pcrit's own page."""
    column_url: str
    columns_url: str
    cursor: str
    last_member: int
    """With `cursor`, how far its scores have been queued."""

    @property
    def quiz(self) -> str:
        return self.activity.name if self.activity and self.activity.kind == "quiz" else ""

    @property
    def takes_grades(self) -> bool:
        return bool(self.column_url or self.columns_url)


class Links:
    def __init__(self, database: Database) -> None:
        self._database, self._run = database, database.run

    def of_course(self, course: int) -> list[Link]:
        return self._where("course = ?", course)

    def to_quizzes(self) -> list[Link]:
        return self._where("activity LIKE 'quiz:%'")

    def numbered(self, number: int) -> Link:
        return self._where("id = ?", number)[0]

    def of_launch(self, course: int, launch: Launch) -> Link:
        assert launch.link
        with self._database.transaction():
            if not (found := self._where("course = ? AND resource = ?", course, launch.link.id)):
                added = "INSERT INTO links (course, resource) VALUES (?, ?)"
                found = [self.numbered(self._database.insert(added, course, launch.link.id))]
            old = found[0]
            if launch.activity:
                self.point(old, launch.activity)
            if launch.column_url:
                self.set_column(old, launch.column_url)
            news = (
                launch.link.title or old.title,
                bool(launch.activity),
                launch.columns_url or old.columns_url,
            )
            if news != (old.title, old.picked, old.columns_url):
                self._run(
                    "UPDATE links SET title = ?, picked = ?, columns_url = ? WHERE id = ?", *news, old.id
                )
            return self.numbered(old.id)

    def point(self, link: Link, activity: Activity) -> None:
        """The grades of what it opened before are no longer its own."""
        if activity != link.activity:
            with self._database.transaction():
                self._run("UPDATE links SET activity = ?, cursor = '' WHERE id = ?", activity.code, link.id)
                self._run("DELETE FROM grades WHERE link = ?", link.id)

    def set_column(self, link: Link, url: str) -> None:
        """A new column has none of the grades."""
        if url != link.column_url:
            with self._database.transaction():
                self._run("UPDATE links SET column_url = ? WHERE id = ?", url, link.id)
                self._run(
                    "UPDATE grades SET state = 'waiting', failures = 0, due = 0 WHERE link = ?", link.id
                )

    def _where(self, clause: str, *values: object) -> list[Link]:
        rows = self._run(f"SELECT * FROM links WHERE {clause} ORDER BY id", *values)
        return [replace(Link(**row), activity=activity_of(row["activity"])) for row in rows]
