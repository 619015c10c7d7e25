"""The instructor's page, behind the quiz's own secret."""

from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import HTMLResponse

from pcrit.classroom.folder import INSTRUCTOR_LINK_FILE
from pcrit.classroom.handins import Stage, Work
from pcrit.classroom.results.report import class_report
from pcrit.errors import PcritError
from pcrit.practice.coach import NotFound
from pcrit.web.desk import ServedQuiz
from pcrit.web.forms import Fields
from pcrit.web.replies import page, redirect
from pcrit.web.site import TheSite

router = APIRouter(include_in_schema=False)


def _quiz(site: TheSite, secret: str) -> ServedQuiz:
    for served in (desk.quiz for desk in site.desks):
        if served.is_secret(secret):
            return served
    raise NotFound(f"This link opens nothing here. The right one is in the quiz's {INSTRUCTOR_LINK_FILE}.")


OwnQuiz = Annotated[ServedQuiz, Depends(_quiz)]


@router.get("/i/{secret}")
def overview(request: Request, site: TheSite, served: OwnQuiz) -> Response:
    everyone = served.hand_ins.everyone()
    return page(
        request,
        "instructor.html",
        served=served,
        rows=[(paper, everyone.get(paper.student.id, Work())) for paper in served.key.papers],
        stage=served.hand_ins.stage,
        open=served.hand_ins.is_open(site.course.clock()),
        solving=site.allow_solving,
    )


@router.post("/i/{secret}")
def order(request: Request, site: TheSite, served: OwnQuiz, fields: Fields) -> Response:
    student, deadline = fields.get("extend") or fields.get("end"), served.key.quiz.settings.deadline
    stages: dict[str, Stage] = {"closed": "closed", "released": "released"}
    # Before the deadline, opening again must not do away with it.
    stages["open"] = "reopened" if deadline and site.course.clock() > deadline else "scheduled"
    if student and student in served.key.by_student:
        served.hand_ins.extend(student, "extend" in fields)
    elif fields.get("stage") in stages:
        served.hand_ins.set_stage(stages[fields["stage"]])
    else:
        raise PcritError("That is not something this page can do. Reload it.")
    return redirect(request, f"/i/{served.key.secret}")


@router.get("/i/{secret}/report")
def report(served: OwnQuiz) -> Response:
    return HTMLResponse(class_report(served.results()))
