"""A quiz's report and gradebooks, each student's feedback, and releasing the marks."""

from contextlib import suppress
from functools import partial

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from pcrit.classroom.marks.adjustments import adjusted_quiz, load_adjustments
from pcrit.classroom.marks.grading_run import REPORT_FILE
from pcrit.classroom.marks.new_adjustment import marked_alone
from pcrit.classroom.results.feedback_documents import feedback_sheet
from pcrit.classroom.results.gradebook_upload import read_download
from pcrit.classroom.results.maxima import maxima_of
from pcrit.classroom.storage.quiz_folder import RESULTS
from pcrit.classroom.students.identity import role_of
from pcrit.documents.handout import RenderOptions
from pcrit.documents.outline import outline
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.spreadsheets.table_reader import read_table
from pcrit.web.forms import Fields
from pcrit.web.teach.going_online import put_online
from pcrit.web.teach.marking_work import fill_gradebook
from pcrit.web.teach.scanned_quiz import TheScans
from pcrit.web.teach.screens.doubt_review import entries_of
from pcrit.web.teach.screens.handing_out import files_in
from pcrit.web.teach.uploads import MAX_TABLE_BYTES
from pcrit.web.teach.visit import MadeStatus, TheVisit, path_of

router = APIRouter()
_MOST_ROWS = 1000


@router.get("/quizzes/{name}/results")
def results_page(visit: TheVisit, status: MadeStatus) -> Response:
    undecided = [entry for entry in entries_of(status) if not entry.decision]
    return visit.quiz_page(
        "results.html", status, undecided=undecided, files=files_in(status), most_rows=_MOST_ROWS
    )


@router.get("/quizzes/{name}/report")
def report(visit: TheVisit, status: MadeStatus) -> Response:
    if not (path := visit.course.inside(status.quiz.folder / RESULTS / REPORT_FILE)).is_file():
        raise NotFound("This quiz has no report in its folder. Mark it again.")
    return HTMLResponse(path.read_bytes())


@router.get("/quizzes/{name}/feedback")
def feedback(visit: TheVisit, status: MadeStatus, student: str = "") -> Response:
    folder, key = status.quiz.folder, status.key
    if student not in key.by_student:
        raise NotFound(f"This quiz has no student {quoted(student)}.")
    adjustments = load_adjustments(folder)
    quiz, result = adjusted_quiz(key, adjustments), marked_alone(folder, key, student, adjustments)
    document = outline(feedback_sheet(quiz, result), "feedback", RenderOptions())
    return visit.quiz_page("student_marks.html", status, marked_quiz=quiz, result=result, document=document)


@router.post("/quizzes/{name}/gradebook/upload")
async def drop_gradebook(visit: TheVisit, status: MadeStatus) -> Response:
    upload = await visit.site.uploads.receive(visit.request, MAX_TABLE_BYTES)
    return visit.go(f"{path_of(status.quiz)}/gradebook/{upload.id}")


@router.get("/quizzes/{name}/gradebook/{upload_id}")
def gradebook_page(visit: TheVisit, status: MadeStatus, upload_id: str) -> Response:
    path, likely = visit.site.uploads.find(upload_id).files[0], ""
    try:
        headings = read_table(path, lambda cell: role_of(cell) is not None).header.cells
    except PcritError as error:
        return visit.go(f"{path_of(status.quiz)}/results", str(error), failed=True)
    with suppress(PcritError):
        likely = read_download(path, status.title, maxima_of(status.quiz.folder)).heading
    columns = [heading for heading in headings if heading and not role_of(heading)]
    return visit.quiz_page("gradebook.html", status, file=path.name, columns=columns, likely=likely)


@router.post("/quizzes/{name}/gradebook/{upload_id}")
def fill(visit: TheVisit, status: MadeStatus, upload_id: str, fields: Fields) -> Response:
    folder, path = status.quiz.folder, visit.site.uploads.find(upload_id).files[0]
    out_of = fields.get("out_of", "").strip() or None
    try:
        maxima_of(folder, out_of)
    except PcritError:
        here = f"{path_of(status.quiz)}/gradebook/{upload_id}"
        return visit.go(
            here, "Give the column's maximum, such as 10 or 12.5, or leave it empty.", failed=True
        )
    work = partial(fill_gradebook, folder, path, fields.get("column", ""), out_of)
    return visit.start("Filling the gradebook", folder, work, f"{path_of(status.quiz)}/results")


@router.get("/quizzes/{name}/release")
def release_page(visit: TheVisit, status: MadeStatus, scanned: TheScans) -> Response:
    reloader, now = visit.site.reloader_of(status.quiz.folder), visit.site.course.clock()
    works = reloader.quiz.hand_ins.everyone() if reloader else {}
    return visit.quiz_page(
        "release_marks.html",
        status,
        undecided=[entry for entry in entries_of(status) if not entry.decision],
        is_open=bool(reloader and reloader.quiz.is_open(now)),
        extended=[
            paper
            for paper in status.key.papers
            if (work := works.get(paper.student.id)) and work.has_extension(now)
        ],
        site=visit.site,
        scans=scanned.progress(),
    )


@router.post("/quizzes/{name}/release")
def release(visit: TheVisit, status: MadeStatus, fields: Fields) -> Response:
    here = path_of(status.quiz)
    if fields.get("do") == "hide":
        put_online(visit.site, visit.course, status.quiz).hand_ins.set_stage("closed")
        return visit.go(f"{here}/results", "The marks are hidden again.")
    if "confirmed" not in fields:
        return visit.go(f"{here}/release")
    put_online(visit.site, visit.course, status.quiz).hand_ins.set_stage("released")
    return visit.go(f"{here}/results", "Each student's link now shows their marks and worked solutions.")
