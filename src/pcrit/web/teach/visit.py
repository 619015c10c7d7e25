"""One request to the instructor's pages: whose course it is, and the ways to answer it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated
from urllib.parse import quote

from fastapi import Depends, Request, Response
from fastapi.responses import FileResponse

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.course.course_quizzes import CourseQuiz
from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.classroom.storage.quiz_folder import INSTRUCTOR_LINK_FILE
from pcrit.errors import quoted
from pcrit.practice.coach import NotFound
from pcrit.web.replies import page, redirect
from pcrit.web.site import Site, TheSite
from pcrit.web.teach.jobs import Job, Work
from pcrit.web.teach.notices import Notice
from pcrit.web.teach.uploads import MAX_TABLE_BYTES


@dataclass(frozen=True)
class Visit:
    """Paths start from the course's own address, as in '/roster'."""

    request: Request
    site: Site
    course: CourseFolder

    @property
    def home(self) -> str:
        return f"{self.site.root}/t/{self.course.secret}"

    def shown(self, message: object) -> str:
        return self.site.shown(self.course, message)

    def page(self, name: str, status: int = 200, **context: object) -> Response:
        """`name` is in templates/teach, or with a slash before it, in templates."""
        shared = {
            "home": self.home,
            "course": self.course.record,
            "shown": self.shown,
            "notice": self.site.notices.find(self.request.query_params.get("said", "")),
            "running": self.site.jobs.running(self.course.path),
            "table_megabytes": MAX_TABLE_BYTES // 10**6,
            "more_tabs": self.site.more_tabs,
        }
        return page(self.request, name[1:] if name[0] == "/" else f"teach/{name}", status, **shared | context)

    def quiz_page(self, name: str, status: QuizStatus, code: int = 200, /, **context: object) -> Response:
        return self.page(
            name, code, **{"quiz": status.quiz, "quiz_title": status.title, "state": status} | context
        )

    def go(self, path: str, said: str = "", notes: Iterable[str] = (), *, failed: bool = False) -> Response:
        """To another page, which shows what was said at its top."""
        path, hash_sign, anchor = path.partition("#")
        if said:
            notice = Notice(self.shown(said), tuple(map(self.shown, notes)), failed)
            path += f"{'&' if '?' in path else '?'}said={self.site.notices.keep(notice)}"
        return redirect(self.request, f"/t/{self.course.secret}{path}{hash_sign}{anchor}")

    def pass_on(self, path: str) -> Response:
        """With whatever this page would have said."""
        notice = self.site.notices.find(self.request.query_params.get("said", ""))
        return self.go(path, notice.text, notice.notes, failed=notice.failed) if notice else self.go(path)

    def start(
        self, title: str, folder: Path, work: Work, then: str, after: Callable[[], None] = lambda: None
    ) -> Response:
        """To a progress bar, and from there to `then`."""
        return self.go(f"/jobs/{self.site.jobs.start(Job(title, folder, then), work, after).id}")

    def download(self, path: Path, name: str = "") -> Response:
        if not (found := self.course.inside(path)).is_file():
            raise NotFound(f"There is no file {quoted(path.name)}.")
        return FileResponse(found, filename=name or path.name)


def path_of(quiz: CourseQuiz) -> str:
    return f"/quizzes/{quote(quiz.name, safe='')}"


async def _visit(request: Request, site: TheSite, secret: str) -> Visit:
    if not (course := site.taught(secret)):
        raise NotFound(f"This link opens nothing here. The right one is in {INSTRUCTOR_LINK_FILE}.")
    return Visit(request, site, course)


TheVisit = Annotated[Visit, Depends(_visit)]


def _quiz(visit: TheVisit, name: str) -> CourseQuiz:
    if not (quiz := visit.course.quiz(name)):
        raise NotFound(f"This course has no quiz {quoted(name)}.")
    visit.course.inside(quiz.folder)
    return quiz


TheQuiz = Annotated[CourseQuiz, Depends(_quiz)]


def _made_quiz(quiz: TheQuiz) -> CourseQuiz:
    if not quiz.is_made:
        raise NotFound(f"{quoted(quiz.name)} has no papers yet. Make them first.")
    return quiz


MadeQuiz = Annotated[CourseQuiz, Depends(_made_quiz)]


async def _status(visit: TheVisit, quiz: TheQuiz) -> QuizStatus:
    return QuizStatus(visit.course, quiz)


async def _made_status(visit: TheVisit, quiz: MadeQuiz) -> QuizStatus:
    return QuizStatus(visit.course, quiz)


AnyStatus = Annotated[QuizStatus, Depends(_status)]
MadeStatus = Annotated[QuizStatus, Depends(_made_status)]
