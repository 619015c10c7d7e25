"""The instructor's page, behind the quiz's own secret."""

from datetime import UTC, datetime, timedelta
from http import HTTPStatus
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import HTMLResponse

from pcrit.classroom.homework.own_homework import OwnHomework, online_terms, takes_tries
from pcrit.classroom.results.report import class_report
from pcrit.classroom.scanned.scan_progress import scan_progress
from pcrit.classroom.storage.hand_ins import Stage, Work
from pcrit.classroom.storage.key import Paper
from pcrit.classroom.storage.quiz_folder import INSTRUCTOR_LINK_FILE
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.templates.givens import given_text
from pcrit.web.forms import Fields
from pcrit.web.replies import page, redirect, zone_of
from pcrit.web.served_quiz import ServedQuiz
from pcrit.web.site import Site, TheSite

router = APIRouter(include_in_schema=False)


def _quiz(site: TheSite, secret: str) -> ServedQuiz:
    for served in site.quizzes:
        if served.is_secret(secret):
            return served
    raise NotFound(f"This link opens nothing here. The right one is in the quiz's {INSTRUCTOR_LINK_FILE}.")


OwnQuiz = Annotated[ServedQuiz, Depends(_quiz)]


@router.get("/i/{secret}")
def overview(request: Request, site: TheSite, served: OwnQuiz) -> Response:
    return page(
        request, "instructor.html", address=_address(site, served), **overview_context(request, site, served)
    )


@router.post("/i/{secret}")
def order(request: Request, site: TheSite, served: OwnQuiz, fields: Fields) -> Response:
    if question := carry_out(site, served, fields):
        return page(request, "release.html", HTTPStatus.CONFLICT, address=_address(site, served), **question)
    return redirect(request, f"/i/{served.key.secret}")


@router.get("/i/{secret}/history")
def history(request: Request, site: TheSite, served: OwnQuiz, student: str = "") -> Response:
    context = history_context(request, site, served, student)
    return page(request, "history.html", address=_address(site, served), **context)


def overview_context(request: Request, site: Site, served: ServedQuiz) -> dict[str, Any]:
    now, zone, quiz = site.course.clock(), zone_of(request), served.key.quiz
    stage, terms = served.hand_ins.stage, online_terms(served.folder, served.key)
    results = served.results() if quiz.is_homework else None
    return {
        "served": served,
        "rows": _rows(served),
        "results": results,
        "by_student": {each.student.id: each for each in results.students} if results else {},
        "terms": terms,
        "stage": stage,
        "open": takes_tries(stage, terms, now),
        "solving": site.allow_solving,
        "now": now,
        "zone": str(zone or ""),
        "suggested": (max(now, terms.deadline or now) + timedelta(days=1)).astimezone(zone),
    }


def carry_out(site: Site, served: ServedQuiz, fields: dict[str, str]) -> dict[str, Any] | None:
    """If the instructor must be asked first, nothing is done, and this is the context of release.html."""
    student, terms = fields.get("extend") or fields.get("end"), online_terms(served.folder, served.key)
    now, hand_ins, deadline = site.course.clock(), served.hand_ins, terms.deadline
    stages: dict[str, Stage] = {"closed": "closed", "released": "released"}
    # Before the deadline, opening again must not do away with it, nor with a homework's late penalty.
    stages["open"] = "scheduled" if takes_tries("scheduled", terms, now) else "reopened"
    if fields.get("stage") == "released" and "confirmed" not in fields and hand_ins.stage != "released":
        running = [(paper, work) for paper, work in _rows(served) if work.has_extension(now)]
        scans = scan_progress(served.folder, served.key)
        if running or not scans.is_done:
            return {"served": served, "running": running, "scans": scans}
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
    return None


def history_context(request: Request, site: Site, served: ServedQuiz, student: str) -> dict[str, Any]:
    key, hand_ins = served.key, served.hand_ins
    if student not in key.by_student:
        raise NotFound(f"This quiz has no student {quoted(student)}.")
    paper, now = key.by_student[student], site.course.clock()
    return {
        "served": served,
        "paper": paper,
        "work": hand_ins.work(student),
        "values": hand_ins.history(student),
        "mine": OwnHomework(served.folder, key, hand_ins, paper, now) if key.quiz.is_homework else None,
        "given_text": given_text,
        "zone": zone_of(request),
    }


def _address(site: Site, served: ServedQuiz) -> str:
    return f"{site.root}/i/{served.key.secret}"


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
