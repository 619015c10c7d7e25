"""A student's own paper, behind their own link."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import JSONResponse

from pcrit.classroom.handins import Work
from pcrit.classroom.key import Paper
from pcrit.classroom.papers import sheet_of
from pcrit.classroom.results.feedback import feedback_sheet
from pcrit.documents.content import Look
from pcrit.documents.outline import outline
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.practice.readback import Readback, kept_text, read_back
from pcrit.web.desk import ServedQuiz
from pcrit.web.forms import Fields, changed_answers
from pcrit.web.replies import page, redirect
from pcrit.web.site import Site, TheSite
from pcrit.web.views import Readbacks, problem_view, readbacks_json

router = APIRouter(include_in_schema=False)


@dataclass(frozen=True)
class Seat:
    """A student at their quiz."""

    site: Site
    served: ServedQuiz
    paper: Paper

    @property
    def path(self) -> str:
        return f"/q/{self.paper.token}"

    def work(self) -> Work:
        return self.served.hand_ins.work(self.paper.student.id)

    def is_open(self, work: Work) -> bool:
        return self.served.hand_ins.is_open(self.site.course.clock(), extended=work.extended)

    def save(self, fields: dict[str, str], *, hand_in: bool = False) -> dict[str, str]:
        answers = {label: kept_text(text) for label, text in changed_answers(fields).items()}
        for label in answers.keys() - self.served.key.quiz.labels:
            raise PcritError(f"This quiz has no part {quoted(label)}. Reload the page.")
        self.served.hand_ins.save(self.paper.student.id, answers, self.site.course.clock(), hand_in=hand_in)
        return answers


async def _seat(site: TheSite, token: str) -> Seat:
    for served in (desk.quiz for desk in site.desks):
        if paper := served.paper(token):
            return Seat(site, served, paper)
    raise NotFound("This link opens no quiz here. Check it against your paper, or ask your instructor.")


TheSeat = Annotated[Seat, Depends(_seat)]


@router.get("/q/{token}")
def paper(request: Request, seat: TheSeat) -> Response:
    if seat.served.hand_ins.stage == "released":
        results = seat.served.results(seat.paper)
        document = outline(feedback_sheet(results.quiz, results.students[0]), "feedback", Look())
        return page(
            request, "feedback.html", document=document, result=results.students[0], quiz=results.quiz
        )
    work, quiz = seat.work(), seat.served.key.quiz
    if not seat.is_open(work):
        return receipt(request, seat)
    problems = seat.paper.problems(quiz)
    sheet = sheet_of(quiz, seat.paper, problems)
    views = [
        problem_view(problem, writeup, _of_problem(work.answers, slot.number), str(slot.number), slot.rules)
        for slot, problem, writeup in zip(quiz.problems, problems, sheet.problems, strict=True)
    ]
    is_extended = work.extended or seat.served.hand_ins.stage == "reopened"
    return page(request, "hand_in.html", seat=seat, sheet=sheet, views=views, work=work, extended=is_extended)


@router.post("/q/{token}")
def hand_in(request: Request, seat: TheSeat, fields: Fields) -> Response:
    is_final = fields.get("do") != "save"
    seat.save(fields, hand_in=is_final)
    return redirect(request, seat.path + "/receipt" * is_final)


@router.post("/q/{token}/save")
def save(seat: TheSeat, fields: Fields) -> Response:
    answers, quiz = seat.save(fields), seat.served.key.quiz
    readbacks: Readbacks = {}
    for slot, problem in zip(quiz.problems, seat.paper.problems(quiz), strict=True):
        readbacks |= readbacks_json(problem, _of_problem(answers, slot.number), str(slot.number), slot.rules)
    return JSONResponse(readbacks)


@router.get("/q/{token}/receipt")
def receipt(request: Request, seat: TheSeat) -> Response:
    if seat.served.hand_ins.stage == "released":
        return redirect(request, seat.path)
    work, quiz = seat.work(), seat.served.key.quiz
    readbacks: dict[str, Readback] = {
        column.label: read_back(part, work.answers.get(column.label, ""), slot.rules)
        for slot, problem in zip(quiz.problems, seat.paper.problems(quiz), strict=True)
        for column, part in zip(slot.parts, problem.parts, strict=True)
    }
    return page(request, "receipt.html", seat=seat, work=work, readbacks=readbacks, open=seat.is_open(work))


def _of_problem(answers: Mapping[str, str], number: int) -> dict[str, str]:
    """From labels, such as '1a', to letters."""
    return {label[-1]: text for label, text in answers.items() if label[:-1] == str(number)}
