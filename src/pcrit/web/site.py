"""What one server serves."""

import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Annotated
from urllib.parse import urlsplit

from fastapi import Depends, Request

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.storage.json_files import replacing
from pcrit.classroom.storage.quiz_folder import INSTRUCTOR_LINK_FILE
from pcrit.errors import PcritError
from pcrit.practice.coach import Course
from pcrit.problems.problem import Problem
from pcrit.web.served_quiz import QuizReloader, ServedQuiz, digest
from pcrit.web.server.rate_limit import RateLimit
from pcrit.web.server.worker import Workers
from pcrit.web.teach.jobs import Jobs
from pcrit.web.teach.notices import Notices, without_commands
from pcrit.web.teach.uploads import Uploads

if TYPE_CHECKING:
    from pcrit.web.lti.lti_server import LtiServer

_CHANGING = threading.Lock()


@dataclass(frozen=True)
class Site:
    open_course: Course
    """Before anything is held back for a quiz."""
    folders: Sequence[Path] = ()
    reloaders: list[QuizReloader] = field(default_factory=list)
    base_url: str = ""
    """The public address, where a proxy stands in front."""
    loopback: bool = True
    allow_solving: bool = False
    rate_limit: RateLimit = field(default_factory=RateLimit)
    workers: Workers | None = None
    """They answer all but the quizzes' own pages. Without them, this process answers everything."""
    address: str = ""
    """What links start with: `base_url`, or else where the server listens."""
    has_practice: bool = True
    """Without it, there is no page that needs no secret."""
    courses: dict[bytes, CourseFolder] = field(default_factory=dict)
    """By the digest of the secret."""
    more_tabs: list[tuple[str, str]] = field(default_factory=list)
    """Paths and names, for the bar of the instructor's pages."""
    jobs: Jobs = field(default_factory=Jobs)
    uploads: Uploads = field(default_factory=Uploads)
    notices: Notices = field(default_factory=Notices)
    lti: "LtiServer | None" = None

    @cached_property
    def course(self) -> Course:
        return replace(self.open_course, withheld=self.withholds)

    @cached_property
    def root(self) -> str:
        """What every path starts with: '' or '/buckling'."""
        return urlsplit(self.base_url).path.rstrip("/")

    @property
    def serves_a_class(self) -> bool:
        return bool(self.reloaders or self.base_url or self.courses)

    @property
    def quizzes(self) -> list[ServedQuiz]:
        """It never waits for a key to be read: `Dispatch` has, for a request that needs to."""
        return [reloader.loaded for reloader in self.reloaders]

    @property
    def guarded(self) -> list[ServedQuiz]:
        quizzes = [] if self.allow_solving else [reloader.quiz for reloader in self.reloaders]
        return [quiz for quiz in quizzes if quiz.hand_ins.stage != "released"]

    def withholds(self, problem: Problem) -> bool:
        return any(quiz.guard.gives_away(problem) for quiz in self.guarded)

    def teach(self, course: CourseFolder) -> str:
        """Opens its pages, and those of its quizzes that are online. Returns the instructor's link."""
        self.courses[digest(course.secret)] = course
        for place in course.record.online:
            # One that has gone, or is damaged, says so on the course's page.
            with suppress(PcritError):
                self.start_serving(course.inside(place))
        link = f"{self.address}/t/{course.secret}"
        with replacing(course.path / INSTRUCTOR_LINK_FILE) as scratch:
            scratch.write_text(f"{link}\n", encoding="utf-8")
        return link

    def taught(self, secret: str) -> CourseFolder | None:
        return self.courses.get(digest(secret))

    def shown(self, course: CourseFolder, message: object) -> str:
        """As it is said to an instructor who has no terminal."""
        return course.shown(without_commands(self.uploads.shown(message)))

    def reloader_of(self, folder: Path) -> QuizReloader | None:
        return next((each for each in self.reloaders if each.loaded.folder == folder), None)

    def start_serving(self, folder: Path, *, issues_links: bool = True) -> QuizReloader:
        with _CHANGING:
            if not (reloader := self.reloader_of(folder)):
                self.reloaders.append(
                    reloader := QuizReloader(folder, self.address, issues_links=issues_links)
                )
        return reloader

    def stop_serving(self, folder: Path) -> None:
        with _CHANGING:
            if reloader := self.reloader_of(folder):
                self.reloaders.remove(reloader)

    def close(self) -> None:
        self.jobs.close()
        self.uploads.close()


async def _site(request: Request) -> Site:
    site: Site = request.app.state.site
    return site


TheSite = Annotated[Site, Depends(_site)]
