"""The review screen: one part for the whole class, an answer at a time."""

import secrets
from base64 import b64encode
from contextlib import closing
from http import HTTPStatus

from fastapi import APIRouter, Response

from pcrit.classroom.papers.student_paper import handout_of
from pcrit.classroom.quizzes.quiz import QuizPart, QuizProblem
from pcrit.classroom.scanned.answer_in_review import AnswerInReview, place_of
from pcrit.classroom.scanned.review_turns import Overtaken, Turns
from pcrit.classroom.scanned.scan_store import media_type
from pcrit.classroom.scanned.scanned_class import ScannedClass
from pcrit.documents.handout import RenderOptions
from pcrit.documents.outline import outline
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.web.forms import Fields
from pcrit.web.problem_view import problem_view
from pcrit.web.replies import fragment
from pcrit.web.teach.scanned_quiz import ScannedQuiz, TheScans
from pcrit.web.teach.typed_entry import TypedEntry, as_shown, judged, score_text, trail_in

router = APIRouter(prefix="/quizzes/{name}/scans")


class _Screen:
    """One grader's view of one part."""

    def __init__(self, scanned: ScannedQuiz, label: str, fields: dict[str, str]) -> None:
        self.scanned, self.store, self.label = scanned, scanned.store(), label
        # A page that is opened afresh is a new grader, so two tabs share the work as two people do.
        self.grader, self.trail = fields.get("grader", "")[:32] or secrets.token_hex(8), trail_in(fields)
        self.turns = Turns(self.store, label, self.grader, scanned.visit.site.course.clock())

    def close(self) -> None:
        self.turns.close()
        self.store.database.close()

    def enter(self, student: str, fields: dict[str, str]) -> Response | None:
        """The same answer again, if it cannot be saved."""
        typed, answer = TypedEntry.sent(fields), _answer(self.scanned, self.label, student)
        shown = as_shown(fields, self.grader)
        try:
            # First, since a page that is sent back for another reason carries the newest revision.
            self.turns.check_current(student, shown.revision)
            self.turns.enter(student, answer.entry(typed.text, typed.score, typed.comment, shown))
        except Overtaken as error:
            return self.show(student, typed, str(error), HTTPStatus.CONFLICT)
        except PcritError as error:
            return self.show(student, typed, str(error), HTTPStatus.UNPROCESSABLE_ENTITY)
        return None

    def show_next(self, after: str = "", *, with_skipped: bool = False) -> Response:
        scans = self.scanned.whole_class()
        _place(scans, self.label)
        waiting = scans.waiting(self.label, after)
        if with_skipped:
            self.trail = [student for student in self.trail if student not in waiting]
        fresh = {student: revision for student, revision in waiting.items() if student not in self.trail}
        if student := self.turns.take_first(fresh):
            return self.show(student, scans=scans)
        return self._page(scans, answer=None, skipped=len(waiting) - len(fresh))

    def show(
        self,
        student: str,
        typed: TypedEntry | None = None,
        refusal: str = "",
        status: int = HTTPStatus.OK,
        scans: ScannedClass | None = None,
    ) -> Response:
        scans = scans or self.scanned.whole_class()
        answer = _answer(self.scanned, self.label, student, scans)
        typed, slot = typed or TypedEntry.offered(answer), answer.slot
        view = problem_view(answer.problem, slot.write_up(answer.problem), {}, "", slot.rules)
        return self._page(
            scans,
            status,
            answer=answer,
            typed=typed,
            refusal=refusal,
            is_overtaken=status == HTTPStatus.CONFLICT,
            is_mine=self.turns.take(student),
            view=view,
            box=view.boxes[slot.parts.index(answer.column)],
            cut_outs=[self._inline(box.page.id) for box in answer.boxes],
            judgement=judged(answer, typed),
            score_text=score_text,
            comments=self.turns.comments(),
            lacking=[each.page for each in self.store.missing(student)],
        )

    def _inline(self, scan: int) -> str:
        """In the page itself, so that no answer can be entered before its picture has come."""
        cut = self.store.cut_out(scan, self.label)
        return f"data:{media_type(cut)};base64,{b64encode(cut).decode()}" if cut else ""

    def _page(self, scans: ScannedClass, status: int = HTTPStatus.OK, **context: object) -> Response:
        shared = {"label": self.label, "grader": self.grader, "trail": self.trail, "states": scans.states()}
        return self.scanned.page("scan_review.html", status, **shared | context)


def _place(scans: ScannedClass, label: str) -> tuple[QuizProblem, QuizPart]:
    if not (place := place_of(scans.quiz, label)):
        raise NotFound(f"This quiz has no part {quoted(label)}.")
    return place


def _answer(
    scanned: ScannedQuiz, label: str, student: str, scans: ScannedClass | None = None
) -> AnswerInReview:
    if student in (scans := scans or scanned.whole_class()).scans:
        return AnswerInReview(scans, student, *_place(scans, label))
    raise NotFound(f"No page of {quoted(student)} has been scanned for this quiz.")


@router.get("/review")
def first_part(scanned: TheScans) -> Response:
    states = scanned.whole_class().states()
    label = next((label for label in states if states[label]["waiting"]), scanned.key.quiz.labels[0])
    return scanned.visit.go(f"{scanned.path}/review/{label}")


@router.get("/review/{label}")
def review(scanned: TheScans, label: str, student: str = "") -> Response:
    with closing(_Screen(scanned, label, {})) as screen:
        return screen.show(student) if student else screen.show_next()


@router.post("/review/{label}")
def go_on(scanned: TheScans, label: str, fields: Fields) -> Response:
    student, action = fields.get("student", ""), fields.get("do", "save")
    with closing(_Screen(scanned, label, fields)) as screen:
        if action == "back":
            return screen.show(screen.trail.pop() if screen.trail else student)
        if action == "save" and (refused := screen.enter(student, fields)):
            return refused
        if student and screen.trail[-1:] != [student]:
            screen.trail.append(student)
        return screen.show_next(student, with_skipped=action == "again")


@router.post("/review/{label}/judge")
def judge(scanned: TheScans, label: str, fields: Fields) -> dict[str, str]:
    """New markup, by the id of the element that holds it."""
    judgement = judged(_answer(scanned, label, fields.get("student", "")), TypedEntry.sent(fields))
    macros = {"judgement": "judgement", "key-picture": "key_picture"}
    return {name: fragment("teach/scan_pieces.html", macro, judgement) for name, macro in macros.items()}


@router.post("/review/{label}/turn")
def keep_turn(scanned: TheScans, label: str, fields: Fields) -> Response:
    """With no student, the grader has left."""
    with closing(_Screen(scanned, label, fields)) as screen:
        if student := fields.get("student"):
            screen.turns.renew(student)
        else:
            screen.turns.give_up()
    return Response(status_code=HTTPStatus.NO_CONTENT)


@router.get("/review/{label}/all")
def whole_class(scanned: TheScans, label: str) -> Response:
    scans = scanned.whole_class()
    place = _place(scans, label)
    answers = [AnswerInReview(scans, student, *place) for student in scans.scans]
    return scanned.page("scanned_answers.html", label=label, answers=answers, states=scans.states())


@router.get("/solution")
def solution(scanned: TheScans, student: str = "") -> Response:
    if not (paper := scanned.key.by_student.get(student)):
        raise NotFound(f"This quiz has no student {quoted(student)}.")
    quiz = scanned.key.quiz
    document = outline(handout_of(quiz, paper, paper.problems(quiz)), "solution", RenderOptions())
    return scanned.page("scanned_solution.html", student=student, document=document)
