"""Making a quiz's papers, and downloading them."""

from functools import partial
from pathlib import Path

from fastapi import APIRouter, Response

from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.classroom.papers.second_copy import reprint
from pcrit.classroom.sheets.class_register import Register
from pcrit.classroom.storage.atomic_folder import staging_folder
from pcrit.classroom.storage.key import KEY_FILE, LINKS_FILE, Key
from pcrit.classroom.storage.quiz_folder import KEY_SHEET, NAMED_SHEET, PAPERS, PRINT_FILE, RESULTS, SOLUTIONS
from pcrit.classroom.students.identity import Student
from pcrit.classroom.students.roster import numbered_roster
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.web.forms import Fields, whole_number
from pcrit.web.teach.downloads import zip_download
from pcrit.web.teach.going_online import put_online, take_offline
from pcrit.web.teach.paper_work import PaperOrder, add_papers, make_papers
from pcrit.web.teach.screens.bank_pages import TARGETS, banks_of
from pcrit.web.teach.visit import AnyStatus, MadeStatus, TheVisit, Visit, path_of

router = APIRouter()
_FILES = {name: Path(name) for name in (PRINT_FILE, NAMED_SHEET, KEY_SHEET, LINKS_FILE)} | {
    name: Path(RESULTS, name)
    for name in (
        "gradebook.xlsx",
        "gradebook.csv",
        "moodle.csv",
        "canvas.csv",
        "blackboard.csv",
        "upload.csv",
    )
}
_FOLDERS = {
    "papers.zip": Path(PAPERS),
    "solutions.zip": Path(SOLUTIONS),
    "feedback.zip": Path(RESULTS, "feedback"),
}


@router.get("/quizzes/{name}/make")
def hand_out_page(visit: TheVisit, status: AnyStatus) -> Response:
    quiz, is_usable = status.quiz, status.quiz.is_made and not status.fault
    reloader = visit.site.reloader_of(quiz.folder)
    return visit.quiz_page(
        "hand_out.html",
        status,
        files=files_in(status) if is_usable else (),
        late=_without_papers(visit, status.key) if is_usable else [],
        is_edited=bool(
            is_usable and quiz.file and quiz.file.stat().st_mtime > (quiz.folder / KEY_FILE).stat().st_mtime
        ),
        served=reloader.quiz if reloader and is_usable else None,
        site=visit.site,
        now=visit.site.course.clock(),
        banks=banks_of(status),
        targets=TARGETS,
    )


@router.get("/quizzes/{name}/make/again")
def make_again_page(visit: TheVisit, status: MadeStatus) -> Response:
    return visit.quiz_page("make_again.html", status, draft=status.draft, site=visit.site)


@router.post("/quizzes/{name}/make")
def make(visit: TheVisit, status: AnyStatus, fields: Fields) -> Response:
    quiz, site, here = status.quiz, visit.site, f"{path_of(status.quiz)}/make"
    if quiz.is_made and "confirmed" not in fields:
        return visit.go(f"{here}/again")
    try:
        draft, students = status.draft, _students(visit, fields)
        site.jobs.check_idle(quiz.folder)
    except PcritError as error:
        return visit.go(here, str(error), failed=True)
    assert quiz.file
    is_online = fields.get("how") in ("online", "both") or draft.mode == "homework" or not students
    to_print = fields.get("how") != "online" and draft.mode != "homework"
    base_url = site.address if is_online and (site.base_url or not site.loopback) else ""
    record = visit.course.record
    order = PaperOrder(
        visit.course.path, quiz.file, quiz.folder, students, record, to_print, base_url, quiz.is_made
    )

    def serve() -> None:
        # The old quiz takes hand-ins until the new one is there, so a run that is stopped changes nothing.
        take_offline(site, visit.course, status.quiz)
        if is_online:
            put_online(site, visit.course, status.quiz)

    return visit.start("Making papers", quiz.folder, partial(make_papers, order), here, serve)


def _students(visit: Visit, fields: dict[str, str]) -> tuple[Student, ...]:
    record = visit.course.record
    if fields.get("who") == "copies":
        if not (copies := whole_number(fields, "copies")):
            raise PcritError("Say how many copies to make.")
        return numbered_roster(copies).students
    if fields.get("who") == "later":
        return ()
    sections = {name.removeprefix("section:") for name in fields if name.startswith("section:")}
    students = [each for each in record.students if "by_section" not in fields or each.section in sections]
    if not students:
        raise PcritError(
            "Tick a section." if record.students else "The course has no roster yet. Drop one in."
        )
    return tuple(students)


def _without_papers(visit: Visit, key: Key) -> list[Student]:
    register = Register(paper.student for paper in key.papers)
    return [
        each
        for each in visit.course.record.students
        if each.id not in key.by_student and not register.holds(each)
    ]


@router.post("/quizzes/{name}/add")
def add(visit: TheVisit, status: MadeStatus, fields: Fields) -> Response:
    here, folder = f"{path_of(status.quiz)}/make", status.quiz.folder
    late = [each for each in _without_papers(visit, status.key) if f"student:{each.id}" in fields]
    if not late:
        return visit.go(here, "Tick somebody who has no paper.", failed=True)
    return visit.start("Making papers", folder, partial(add_papers, folder, late, visit.course.record), here)


def files_in(status: QuizStatus) -> set[str]:
    """Those that can be downloaded."""
    return {name for name, path in (_FILES | _FOLDERS).items() if (status.quiz.folder / path).exists()}


@router.get("/quizzes/{name}/files/{file}")
def download(visit: TheVisit, status: MadeStatus, file: str) -> Response:
    quiz, name = status.quiz, f"{status.quiz.name}-{file}"
    if file not in files_in(status):
        raise NotFound(f"This quiz has no file {quoted(file)}.")
    path = (_FILES | _FOLDERS)[file]
    if path.parts[0] == RESULTS and status.is_stale:
        return visit.go(
            f"{path_of(quiz)}/results", "That file is out of date. Mark again first.", failed=True
        )
    if file in _FILES:
        return visit.download(quiz.folder / path, name)
    found = sorted(visit.course.inside(each) for each in (quiz.folder / path).iterdir() if each.is_file())
    return zip_download(name, [each for each in found if each.suffix == ".pdf"] or found)


@router.get("/quizzes/{name}/reprint")
def one_paper(visit: TheVisit, status: MadeStatus, student: str = "", large: str = "") -> Response:
    if not (paper := status.key.by_student.get(student)):
        raise NotFound(f"This quiz has no student {quoted(student)}.")
    return visit.download(reprint(status.quiz.folder, paper.student.id, large=True if large else None))


@router.get("/quizzes/{name}/discard")
def discard_page(visit: TheVisit, status: MadeStatus) -> Response:
    return visit.quiz_page(
        "discard.html", status, held=sorted(each.name for each in status.quiz.folder.iterdir())
    )


@router.post("/quizzes/{name}/discard")
def discard(visit: TheVisit, status: MadeStatus, fields: Fields) -> Response:
    quiz, title = status.quiz, status.title
    if "confirmed" not in fields:
        return visit.go(f"{path_of(quiz)}/discard")
    visit.site.jobs.check_idle(quiz.folder)
    take_offline(visit.site, visit.course, status.quiz)
    # It goes in one step, so that a stop leaves no half of it.
    with staging_folder(quiz.folder.parent) as stage:
        quiz.folder.rename(stage / quiz.folder.name)
    return visit.go("", f"The papers, answers and marks of {title} are deleted.")
