"""Changing how a quiz is marked, after seeing whose marks would move."""

from collections.abc import Callable
from functools import partial

from fastapi import APIRouter, Response

from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.classroom.marks.adjustments import editing_adjustments, load_adjustments
from pcrit.classroom.marks.new_adjustment import asked_for, in_context, parse_score
from pcrit.classroom.marks.review_list import handle_of
from pcrit.classroom.quizzes.quiz_file import parse_deadline, parse_share
from pcrit.classroom.results.statistics import what_it_asks
from pcrit.errors import PcritError
from pcrit.practice.readback import kept_text
from pcrit.web.forms import Fields
from pcrit.web.replies import zone_of
from pcrit.web.teach.jobs import Job
from pcrit.web.teach.marking_work import Regrade, RegradePreview, mark_again, preview_regrade, rework_and_mark
from pcrit.web.teach.screens.job_progress import TheJob
from pcrit.web.teach.visit import MadeStatus, TheVisit, Visit, path_of

router = APIRouter()
_PARSERS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("tolerance", "drop", "credit", "late", "deadline"), str),
    **dict.fromkeys(("bonus", "score"), parse_score),
    "method_credit": parse_share,
}
_MOST_ROWS = 500


@router.get("/quizzes/{name}/regrade")
def regrade_page(visit: TheVisit, status: MadeStatus) -> Response:
    return _page(visit, status, dict(visit.request.query_params))


def _page(visit: Visit, status: QuizStatus, typed: dict[str, str], fault: str = "") -> Response:
    adjustments = load_adjustments(status.quiz.folder)
    drawn = (part for problem in status.key.sample_problems() for part in problem.parts)
    asks = dict(zip(status.key.quiz.labels, map(what_it_asks, drawn), strict=True))
    return visit.quiz_page(
        "regrade.html",
        status,
        400 if fault else 200,
        adjustments=adjustments,
        typed=typed,
        asks=asks,
        fault=fault,
        handle=handle_of,
    )


@router.post("/quizzes/{name}/regrade")
def ask_for_preview(visit: TheVisit, status: MadeStatus, fields: Fields) -> Response:
    folder = status.quiz.folder
    try:
        work = partial(preview_regrade, folder, _regrade(visit, status, fields))
    except PcritError as error:
        return _page(visit, status, fields, str(error))
    return visit.start("Trying the change", folder, work, f"{path_of(status.quiz)}/regrade")


def _regrade(visit: Visit, status: QuizStatus, fields: dict[str, str]) -> Regrade:
    kind, present = fields.get("kind", ""), load_adjustments(status.quiz.folder)
    if "undo" in fields:
        # By what it says and not by its number, which another tab may have changed.
        if not (found := [each for each in present if handle_of(each) == fields["undo"]]):
            raise PcritError("That adjustment has been taken back already.")
        return Regrade(undone=found[-1])
    if kind == "rework":
        return Regrade()
    if kind not in _PARSERS or not (text := kept_text(fields.get("value", ""))):
        raise PcritError("Fill in the change that you want.")
    try:
        value = _PARSERS[kind](text)
        if kind == "deadline":
            zone, moment = zone_of(visit.request), parse_deadline(text)
            value = (moment.replace(tzinfo=zone) if zone else moment).isoformat()
    except ValueError as error:
        raise PcritError(f"{error}.") from None
    asked = asked_for(
        kind, value, *(kept_text(fields.get(name, "")) for name in ("student", "part", "reason"))
    )
    return Regrade(in_context(asked, status.quiz.folder, status.key, present, lambda note: None))


def _preview(job: Job, status: QuizStatus) -> RegradePreview:
    if not isinstance(job.result, RegradePreview) or job.folder != status.quiz.folder:
        raise PcritError("That change has been made already, or its preview is gone.")
    return job.result


@router.get("/quizzes/{name}/regrade/{job_id}")
def preview_page(visit: TheVisit, status: MadeStatus, job: TheJob) -> Response:
    preview = _preview(job, status)
    return visit.quiz_page(
        "regrade_preview.html", status, preview=preview, notes=job.notes, most_rows=_MOST_ROWS
    )


@router.post("/quizzes/{name}/regrade/{job_id}")
def apply(visit: TheVisit, status: MadeStatus, job: TheJob) -> Response:
    folder, results = status.quiz.folder, f"{path_of(status.quiz)}/results"
    visit.site.jobs.check_idle(folder)
    with editing_adjustments(folder) as adjustments:
        # Under the lock, so that a double click gives no second bonus.
        regrade, job.result = _preview(job, status).regrade, None
        adjustments[:] = regrade.applied_to(adjustments)
    if regrade == Regrade():
        return visit.start("Working the key again", folder, partial(rework_and_mark, folder), results)
    if not status.has_answers:
        return visit.go(
            f"{path_of(status.quiz)}/regrade", "It is saved, and applies when the quiz is marked."
        )
    return visit.start("Marking", folder, partial(mark_again, folder), results)
