"""The instructor's page, behind the quiz's own secret."""

from datetime import UTC, datetime, timedelta
from http import HTTPStatus
from typing import Annotated
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import HTMLResponse

from pcrit.classroom.results.report import class_report
from pcrit.classroom.storage.hand_ins import Stage, Work
from pcrit.classroom.storage.key import Paper
from pcrit.classroom.storage.quiz_folder import INSTRUCTOR_LINK_FILE
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.web.forms import Fields
from pcrit.web.replies import page, redirect, zone_of
from pcrit.web.served_quiz import ServedQuiz
from pcrit.web.site import TheSite

router = APIRouter(include_in_schema=False)


def _quiz(site: TheSite, secret: str) -> ServedQuiz:
    for served in site.quizzes:
        if served.is_secret(secret):
            return served
    raise NotFound(f"This link opens nothing here. The right one is in the quiz's {INSTRUCTOR_LINK_FILE}.")


OwnQuiz = Annotated[ServedQuiz, Depends(_quiz)]


@router.get("/i/{secret}")
def overview(request: Request, site: TheSite, served: OwnQuiz) -> Response:
    now, zone, deadline = site.course.clock(), zone_of(request), served.key.quiz.settings.deadline
    return page(
        request,
        "instructor.html",
        served=served,
        rows=_rows(served),
        stage=served.hand_ins.stage,
        open=served.hand_ins.is_open(now),
        solving=site.allow_solving,
        now=now,
        zone=str(zone or ""),
        suggested=(max(now, deadline or now) + timedelta(days=1)).astimezone(zone),
    )


@router.post("/i/{secret}")
def order(request: Request, site: TheSite, served: OwnQuiz, fields: Fields) -> Response:
    student, deadline = fields.get("extend") or fields.get("end"), served.key.quiz.settings.deadline
    now, hand_ins = site.course.clock(), served.hand_ins
    stages: dict[str, Stage] = {"closed": "closed", "released": "released"}
    # Before the deadline, opening again must not do away with it.
    stages["open"] = "reopened" if deadline and now > deadline else "scheduled"
    if fields.get("stage") == "released" and "confirmed" not in fields:
        running = [(paper, work) for paper, work in _rows(served) if work.has_extension(now)]
        if running and hand_ins.stage != "released":
            return page(request, "release.html", HTTPStatus.CONFLICT, served=served, running=running)
    if student and student in served.key.by_student:
        if "extend" in fields:
            earliest = max(now, deadline or now) if hand_ins.stage == "scheduled" else now
            hand_ins.extend(student, True, _end_of_extension(fields, earliest))
        elif hand_ins.work(student).has_extension(now):
            # Cut short, not taken away: a sheet's row from within it is still not late.
            hand_ins.extend(student, True, now - timedelta(seconds=1))
    elif fields.get("stage") in stages:
        hand_ins.set_stage(stages[fields["stage"]])
    else:
        raise PcritError("That is not something this page can do. Reload it.")
    return redirect(request, f"/i/{served.key.secret}")


@router.get("/i/{secret}/history")
def history(request: Request, served: OwnQuiz, student: str = "") -> Response:
    if student not in served.key.by_student:
        raise NotFound(f"This quiz has no student {quoted(student)}.")
    return page(
        request,
        "history.html",
        served=served,
        paper=served.key.by_student[student],
        work=served.hand_ins.work(student),
        values=served.hand_ins.history(student),
        zone=zone_of(request),
    )


@router.get("/i/{secret}/report")
def report(served: OwnQuiz) -> Response:
    return HTMLResponse(class_report(served.results()))


def _rows(served: ServedQuiz) -> list[tuple[Paper, Work]]:
    everyone = served.hand_ins.everyone()
    return [(paper, everyone.get(paper.student.id, Work())) for paper in served.key.papers]


def _end_of_extension(fields: dict[str, str], earliest: datetime) -> datetime | None:
    """In the zone that the form was shown in, or else the server's. A client that names no end gives none."""
    if "until" not in fields:
        return None
    text = fields["until"].strip()
    try:
        zone = ZoneInfo(fields["zone"]) if fields.get("zone") else None
        end = datetime.fromisoformat(text if ":" in text else f"{text}T23:59:59")
        end = (end if end.tzinfo else end.replace(tzinfo=zone)).astimezone(UTC)
        end + timedelta(days=1)  # It must fit the calendar in every zone that it may be shown in.
    except (ValueError, LookupError, OSError, OverflowError):
        raise PcritError(
            f"{quoted(text)} is not a date and time. Give the extension's end as in 2027-03-06 17:00."
        ) from None
    if end <= earliest:
        local = earliest.astimezone(zone)
        raise PcritError(
            f"An extension that ends then gives no more time. Pick a time after {local:%Y-%m-%d %H:%M %Z}."
        )
    return end
