"""The skills to pick from, the dashboard, and taking progress elsewhere."""

from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from fastapi import APIRouter, Request, Response

from pcrit.documents.images import qr_picture
from pcrit.notation.wording import parse_wording
from pcrit.practice.by_chapter import skills_by_chapter
from pcrit.practice.coach import Coach, NotFound
from pcrit.practice.exams import Examiner
from pcrit.practice.progress import practised_by_chapter
from pcrit.practice.progress_export import progress_json, progress_rows
from pcrit.practice.records import Learner
from pcrit.spreadsheets.table_writer import write_csv
from pcrit.web.forms import Fields, ticked_chapters
from pcrit.web.replies import page, redirect, zone_of
from pcrit.web.server.middleware import host_of, is_loopback
from pcrit.web.site import Site, TheSite
from pcrit.web.visitors import Sender, Visitor, known_learner, launched_token, remember

router = APIRouter(include_in_schema=False)
_DAYS_SHOWN = 7


@router.get("/skills")
def skills(request: Request, coach: Visitor) -> Response:
    context = {
        "progress": coach.progress(),
        "templates": coach.templates,
        "groups": skills_by_chapter(coach.templates),
        "learner": coach.learner,
    }
    return page(request, "skills.html", 200, **context)


@router.post("/units")
def set_units(request: Request, coach: Sender, fields: Fields) -> Response:
    coach.course.store.set_units(coach.learner, "us" if fields.get("units") == "us" else "si")
    return redirect(request, "/skills")


@router.post("/wording")
def set_wording(request: Request, coach: Sender, fields: Fields) -> Response:
    coach.course.store.set_wording(coach.learner, parse_wording(fields.get("wording")))
    return redirect(request, "/skills")


@router.post("/chapters")
def set_chapters(request: Request, coach: Sender, fields: Fields) -> Response:
    coach.course.store.set_chapters(coach.learner, [] if "all" in fields else ticked_chapters(fields))
    return redirect(request, "/skills")


@router.get("/progress")
def dashboard(request: Request, coach: Visitor) -> Response:
    Examiner(coach).running()
    progress = coach.progress(zone_of(request))
    week = [progress.today - timedelta(days=back) for back in reversed(range(_DAYS_SHOWN))]
    groups = practised_by_chapter(progress, coach.course.templates)
    return page(request, "progress.html", progress=progress, week=week, learner=coach.learner, groups=groups)


@router.get("/progress.{ending}")
def export(request: Request, coach: Visitor, ending: Literal["json", "csv"]) -> Response:
    progress = coach.progress(zone_of(request))
    headers = {"Content-Disposition": f'attachment; filename="pcrit-progress.{ending}"'}
    if ending == "json":
        return Response(progress_json(progress), headers=headers, media_type="application/json")
    with TemporaryDirectory() as folder:
        write_csv(path := Path(folder, "progress.csv"), progress_rows(progress))
        return Response(path.read_bytes(), headers=headers, media_type="text/csv")


@router.get("/devices")
def devices(request: Request, site: TheSite, coach: Visitor) -> Response:
    link = _private_link(request, site, coach.learner)
    is_reachable = bool(site.base_url) or not is_loopback(host_of(request))
    code = qr_picture(link) if is_reachable else None
    return page(request, "devices.html", link=link, code=code, has_cookie=not launched_token(request))


@router.post("/devices/forget")
def forget(request: Request, site: TheSite, _: Sender) -> Response:
    remember(request, site, site.course.store.visitor())
    return redirect(request, "/progress")


@router.get("/p/{token}")
def follow_link(request: Request, site: TheSite, token: str) -> Response:
    """Asks first if this browser has progress of its own, which would be left behind."""
    linked, own = _linked(site, token), known_learner(request, site)
    if own and own != linked and site.course.store.has_worked(own):
        done = [Coach(site.course, learner).progress().tried for learner in (own, linked)]
        remember(request, site, own)
        return page(request, "switch.html", token=token, done=done, link=_private_link(request, site, own))
    remember(request, site, linked)
    return redirect(request, "/progress")


@router.post("/p/{token}")
def switch(request: Request, site: TheSite, token: str, _: Sender) -> Response:
    remember(request, site, _linked(site, token))
    return redirect(request, "/progress")


def _linked(site: Site, token: str) -> Learner:
    learner = site.course.store.issued(token)
    if learner is None:
        raise NotFound("This private link is not known here. Check that all of it was copied.")
    return learner


def _private_link(request: Request, site: Site, learner: Learner) -> str:
    return f"{(site.base_url or str(request.base_url)).rstrip('/')}/p/{learner.token}"
