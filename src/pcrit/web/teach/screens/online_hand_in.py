"""Opening online hand-in, and the quiz's own instructor's page within the course's frame."""

from http import HTTPStatus
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Response

from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.practice.coach import NotFound
from pcrit.web.forms import Fields
from pcrit.web.pages import instructor
from pcrit.web.served_quiz import ServedQuiz
from pcrit.web.teach.going_online import put_online, take_offline
from pcrit.web.teach.visit import MadeStatus, TheVisit, Visit, path_of

router = APIRouter(prefix="/quizzes/{name}")


def _served(visit: TheVisit, status: MadeStatus) -> ServedQuiz:
    if not (reloader := visit.site.reloader_of(status.quiz.folder)):
        raise NotFound("This quiz is not online. Open online hand-in on its “Hand out” page.")
    return reloader.quiz


Served = Annotated[ServedQuiz, Depends(_served)]


@router.post("/serve")
def serve(visit: TheVisit, status: MadeStatus, fields: Fields) -> Response:
    here = f"{path_of(status.quiz)}/make"
    visit.site.jobs.check_idle(status.quiz.folder)
    if fields.get("do") == "stop":
        take_offline(visit.site, visit.course, status.quiz)
        return visit.go(here, "Students' links open nothing now. What they saved is kept.")
    put_online(visit.site, visit.course, status.quiz)
    return visit.go(here, "The quiz is online. Download the students' links, and send each their own.")


@router.get("/online")
def overview(visit: TheVisit, status: MadeStatus, served: Served) -> Response:
    return _framed(
        visit, status, "instructor.html", instructor.overview_context(visit.request, visit.site, served)
    )


@router.post("/online")
def order(visit: TheVisit, status: MadeStatus, served: Served, fields: Fields) -> Response:
    if question := instructor.carry_out(visit.site, served, fields):
        return _framed(visit, status, "release.html", question, HTTPStatus.CONFLICT)
    return visit.go(f"{path_of(status.quiz)}/online")


@router.get("/online/history")
def history(visit: TheVisit, status: MadeStatus, served: Served, student: str = "") -> Response:
    context = instructor.history_context(visit.request, visit.site, served, student)
    return _framed(visit, status, "history.html", context)


@router.get("/online/report")
def report(served: Served) -> Response:
    return instructor.report(served)


def _framed(
    visit: Visit, status: QuizStatus, name: str, context: dict[str, Any], code: int = 200
) -> Response:
    address = f"{visit.home}{path_of(status.quiz)}/online"
    frame = {"frame": "teach/quiz_frame.html", "step": "Answers", "address": address}
    return visit.quiz_page(f"/{name}", status, code, **frame | context)
