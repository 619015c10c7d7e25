"""Question banks: making them, and marking what comes back from Moodle."""

from functools import partial
from pathlib import Path

from fastapi import APIRouter, Response

from pcrit.classroom.course.course_quizzes import BANKS
from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.errors import PcritError
from pcrit.lms.bank_export import suffix_for
from pcrit.lms.moodle.graded_folder import bank_of, graded_folder
from pcrit.practice.coach import NotFound
from pcrit.web.forms import Fields, whole_number
from pcrit.web.teach.marking_work import mark_reports
from pcrit.web.teach.paper_work import make_bank
from pcrit.web.teach.uploads import MAX_TABLE_BYTES, MAX_TABLES
from pcrit.web.teach.visit import AnyStatus, TheVisit, path_of

router = APIRouter()
TARGETS = {"moodle": "Moodle", "canvas": "Canvas", "qti21": "QTI 2.1"}


def _bank_path(status: QuizStatus, target: str) -> Path:
    return status.course.inside(Path(BANKS, f"{status.quiz.name}-{target}{suffix_for(target)}"))


def banks_of(status: QuizStatus) -> dict[str, Path]:
    """By target. One that `pcrit export` wrote beside the quiz file counts too."""
    banks = {target: path for target in TARGETS if (path := _bank_path(status, target)).is_file()}
    beside = bank_of(status.quiz.folder) or status.quiz.folder.with_name(f"{status.quiz.folder.name}.xml")
    return ({"moodle": status.course.inside(beside)} if beside.is_file() else {}) | banks


@router.post("/quizzes/{name}/bank")
def export(visit: TheVisit, status: AnyStatus, fields: Fields) -> Response:
    here, target = f"{path_of(status.quiz)}/make", fields.get("target", "")
    try:
        if target not in TARGETS or not (variants := whole_number(fields, "variants")):
            raise PcritError("Choose a system, and say how many variants to draw.")
        file = status.draft.path
    except PcritError as error:
        return visit.go(here, str(error), failed=True)
    assert file
    path = _bank_path(status, target)
    if path.exists() and "confirmed" not in fields:
        return visit.quiz_page("bank_again.html", status, target=target, variants=variants, file=path.name)
    return visit.start(
        "Making a bank", path, partial(make_bank, visit.course.path, file, target, variants, path), here
    )


@router.get("/quizzes/{name}/bank/{target}")
def download_bank(visit: TheVisit, status: AnyStatus, target: str) -> Response:
    if not (path := banks_of(status).get(target)):
        raise NotFound("This quiz has no such bank. Make it first.")
    return visit.download(path)


@router.post("/quizzes/{name}/bank/upload")
async def drop_reports(visit: TheVisit, status: AnyStatus) -> Response:
    if not (bank := banks_of(status).get("moodle")):
        raise NotFound("This quiz has no Moodle bank, so there is no key to mark a report with.")
    upload = await visit.site.uploads.receive(visit.request, MAX_TABLE_BYTES, MAX_TABLES)
    folder, work = visit.course.inside(graded_folder(bank)), partial(mark_reports, bank, upload.files)
    return visit.start("Marking", folder, work, f"{path_of(status.quiz)}/bank-marks")


@router.get("/quizzes/{name}/bank-marks")
def bank_marks(visit: TheVisit, status: AnyStatus, said: str = "") -> Response:
    """A bank is marked in a folder of its own, which the course lists as one more quiz."""
    bank, notice = banks_of(status).get("moodle"), visit.site.notices.find(said)
    found = [each for each in visit.course.quizzes() if bank and each.folder == graded_folder(bank)]
    is_marked = found and not (notice and notice.failed)
    there = f"{path_of(found[0])}/results" if is_marked else f"{path_of(status.quiz)}/make"
    return visit.pass_on(there)
