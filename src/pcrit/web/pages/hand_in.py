"""A student's own paper, behind their own link."""

from dataclasses import dataclass
from datetime import datetime
from http import HTTPStatus

from fastapi import APIRouter, Request, Response
from fastapi.responses import JSONResponse

from pcrit.classroom.homework.own_homework import OwnHomework
from pcrit.classroom.papers.student_paper import handout_of
from pcrit.classroom.results.feedback_documents import feedback_sheet
from pcrit.classroom.sheets.working_labels import is_working
from pcrit.classroom.storage.hand_ins import CLOSED, Closed, Work
from pcrit.classroom.storage.key import Paper
from pcrit.documents.handout import RenderOptions
from pcrit.documents.outline import outline
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.practice.readback import Readback, read_back
from pcrit.web.edits import Edits, Saved, edits_in
from pcrit.web.forms import Fields
from pcrit.web.pages import homework
from pcrit.web.problem_view import Readbacks, answer_picture, of_problem, problem_view, readbacks_json
from pcrit.web.quiz_working import working_readback, working_view
from pcrit.web.replies import page, redirect
from pcrit.web.served_quiz import ServedQuiz
from pcrit.web.site import Site, TheSite

router = APIRouter(include_in_schema=False)
router.include_router(homework.router)


@dataclass(frozen=True)
class StudentPaper:
    """A student at their quiz, at the moment of one request."""

    served: ServedQuiz
    paper: Paper
    now: datetime

    @property
    def path(self) -> str:
        return f"/q/{self.paper.token}"

    def work(self) -> Work:
        return self.served.hand_ins.work(self.paper.student.id)

    def is_open(self, work: Work) -> bool:
        return self.served.hand_ins.is_open(self.now, extended=work.has_extension(self.now))

    def saved(self, work: Work) -> dict[str, Saved]:
        return {
            label: Saved(
                work.answers.get(label, ""),
                work.revision(label),
                work.changed.get(label),
                work.uncounted.get(label),
                work.devices.get(label, ""),
            )
            for label in self.served.boxes
        }

    def clock(self, work: Work) -> dict[str, str | float | None]:
        """When the quiz closes to this student. A page counts down the seconds, whatever its clock says."""
        closes = self.served.hand_ins.closes(work)
        if closes is None:
            return {"closes": None, "seconds": None}
        return {"closes": closes.isoformat(), "seconds": (closes - self.now).total_seconds()}

    def save(self, edits: Edits) -> list[str]:
        """The parts in conflict."""
        if self.served.key.quiz.is_homework:
            raise PcritError("Homework is checked problem by problem, and is not handed in. Reload the page.")
        for label in edits.answers.keys() - self.served.boxes:
            raise PcritError(f"This quiz has no part {quoted(label)}. Reload the page.")
        return self.served.hand_ins.save(
            self.paper.student.id,
            edits.answers,
            self.now,
            hand_in=edits.is_final,
            revisions=edits.revisions,
            device=edits.device,
        )


def _student_paper(site: Site, token: str) -> StudentPaper:
    now = site.course.clock()
    for served in site.quizzes:
        if paper := served.paper(token):
            return StudentPaper(served, paper, now)
    raise NotFound("This link opens no quiz here. Check it against your paper, or ask your instructor.")


@router.get("/q/{token}")
def paper(request: Request, site: TheSite, token: str) -> Response:
    mine = _student_paper(site, token)
    work = mine.work()
    if mine.served.hand_ins.stage == "released":
        return _marks_page(request, mine, work)
    if (served := mine.served).key.quiz.is_homework:
        own = OwnHomework(served.folder, served.key, served.hand_ins, mine.paper, mine.now)
        return homework.homework_page(request, own)
    return _paper_page(request, mine, work) if mine.is_open(work) else _receipt_page(request, mine, work)


@router.post("/q/{token}")
def hand_in(request: Request, site: TheSite, token: str, fields: Fields) -> Response:
    mine, edits = _student_paper(site, token), edits_in(fields, final=fields.get("do") != "save")
    try:
        if mine.save(edits):
            return _paper_page(request, mine, mine.work(), edits)
    except Closed:
        if request.headers.get("accept") == "application/json":
            raise
        return _receipt_page(request, mine, mine.work(), HTTPStatus.FORBIDDEN)
    return redirect(request, mine.path + "/receipt" * edits.is_final)


@router.post("/q/{token}/save")
def save(site: TheSite, token: str, fields: Fields) -> Response:
    """With revisions and no answers, it only tells what has changed elsewhere, and writes nothing."""
    mine, edits = _student_paper(site, token), edits_in(fields, final="hand-in" in fields)
    closed = JSONResponse({"error": CLOSED, "closed": True}, HTTPStatus.FORBIDDEN)
    try:
        conflicts = mine.save(edits) if edits.answers or edits.is_final else []
    except Closed:
        return closed
    work, quiz = mine.work(), mine.served.key.quiz
    if not edits.answers and not mine.is_open(work):
        return closed
    saved = mine.saved(work)
    texts = edits.to_read_back(saved)
    readbacks: Readbacks = {box: working_readback(text) for box, text in texts.items() if is_working(box)}
    if texts.keys() - readbacks.keys():
        for slot, problem in zip(quiz.problems, mine.paper.problems(quiz), strict=True):
            prefix = str(slot.number)
            readbacks |= readbacks_json(problem, of_problem(texts, prefix), prefix, slot.rules)
    return edits.reply(readbacks, saved, refused=bool(conflicts), **mine.clock(work))


@router.get("/q/{token}/receipt")
def receipt(request: Request, site: TheSite, token: str) -> Response:
    mine = _student_paper(site, token)
    if mine.served.hand_ins.stage == "released" or mine.served.key.quiz.is_homework:
        return redirect(request, mine.path)
    return _receipt_page(request, mine, mine.work())


def _paper_page(request: Request, mine: StudentPaper, work: Work, refused: Edits | None = None) -> Response:
    quiz, saved = mine.served.key.quiz, mine.saved(work)
    problems = mine.paper.problems(quiz)
    sheet = handout_of(quiz, mine.paper, problems)
    views = []
    for slot, problem, writeup in zip(quiz.problems, problems, sheet.problems, strict=True):
        answers = of_problem(work.answers, prefix := str(slot.number))
        views.append(problem_view(problem, writeup, answers, prefix, slot.rules, saved=saved, edits=refused))
    return page(
        request,
        "hand_in.html",
        HTTPStatus.CONFLICT if refused else HTTPStatus.OK,
        mine=mine,
        sheet=sheet,
        views=views,
        workings=[working_view(slot.number, saved, refused) for slot in quiz.problems],
        work=work,
        refused=refused,
        closes=mine.served.hand_ins.closes(work),
    )


def _receipt_page(request: Request, mine: StudentPaper, work: Work, status: int = HTTPStatus.OK) -> Response:
    quiz, is_open = mine.served.key.quiz, mine.is_open(work)
    readbacks: dict[str, Readback] = {}
    pictures = {}
    for slot, problem in zip(quiz.problems, mine.paper.problems(quiz), strict=True):
        for column, part in zip(slot.parts, problem.parts, strict=True):
            readbacks[column.label] = read_back(part, work.answers.get(column.label, ""), slot.rules)
            pictures[column.label] = answer_picture(part, readbacks[column.label])
    closes = mine.served.hand_ins.closes(work) if is_open else None
    return page(
        request,
        "receipt.html",
        status,
        mine=mine,
        work=work,
        readbacks=readbacks,
        pictures=pictures,
        open=is_open,
        closes=closes,
    )


def _marks_page(request: Request, mine: StudentPaper, work: Work) -> Response:
    results = mine.served.results(mine.paper)
    quiz, result = results.quiz, results.students[0]
    if result.absent:
        document = outline(
            handout_of(quiz, mine.paper, mine.paper.problems(quiz)), "solution", RenderOptions()
        )
    else:
        document = outline(feedback_sheet(quiz, result), "feedback", RenderOptions())
    return page(request, "feedback.html", mine=mine, work=work, document=document, result=result, quiz=quiz)
