"""The mock exam."""

from http import HTTPStatus
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import JSONResponse

from pcrit.classroom.sheets.working_labels import is_working, working_label
from pcrit.practice import exams
from pcrit.practice.coach import Coach
from pcrit.practice.exam_review import still_missed, weak_skills
from pcrit.practice.exams import Examiner, Sitting
from pcrit.practice.records import Exercise
from pcrit.problems.problem import Problem
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.chapter import in_order
from pcrit.web.edits import Edits, Saved, edits_in, saved_texts
from pcrit.web.forms import Fields, RowNumber, ticked_chapters, whole_number
from pcrit.web.practice_working import working_lines
from pcrit.web.problem_view import Readbacks, by_letter, by_name, of_problem, problem_view, readbacks_json
from pcrit.web.quiz_working import working_readback, working_view
from pcrit.web.replies import page, redirect
from pcrit.web.visitors import Sender, Visitor

router = APIRouter(include_in_schema=False)
_EXAMS_A_PAGE = 10


@router.get("/exam")
def entrance(request: Request, coach: Visitor, before: Annotated[int, Query(ge=0, lt=2**63)] = 0) -> Response:
    examiner = Examiner(coach)
    if running := examiner.running():
        return redirect(request, f"/exam/{running.exam.id}")
    sittings = examiner.sittings(_EXAMS_A_PAGE + 1, before)
    older = sittings[1].exam.id if len(sittings) > _EXAMS_A_PAGE else None
    chapters = in_order(template.chapter for template in coach.course.templates)
    choice = {"chapters": chapters, "learner": coach.learner, "level": examiner.usual_level()}
    return page(
        request, "exams.html", 200, sittings=sittings[-_EXAMS_A_PAGE:], older=older, limits=exams, **choice
    )


@router.post("/exam")
def start(request: Request, coach: Sender, fields: Fields) -> Response:
    count = whole_number(fields, "problems")
    count = exams.USUAL_PROBLEMS if count is None else count
    minutes, level = whole_number(fields, "minutes"), whole_number(fields, "level")
    sitting = Examiner(coach).start(count, minutes, ticked_chapters(fields), level)
    return redirect(request, f"/exam/{sitting.exam.id}")


@router.get("/exam/{number}")
def show(request: Request, coach: Visitor, number: RowNumber) -> Response:
    return _exam_page(request, coach, Examiner(coach).sitting(number))


@router.post("/exam/{number}")
def act(request: Request, coach: Sender, number: RowNumber, fields: Fields) -> Response:
    examiner, edits = Examiner(coach), edits_in(fields, final=fields.get("do") == "finish")
    with coach.course.store.database.transaction():
        sitting = _save(coach, number, edits)
        saved = _saved(coach, sitting)
        unsaved = {
            box: edits.answers[box]
            for box in saved
            if edits.answers.get(box, saved[box].text) != saved[box].text
        }
        if edits.is_final and not unsaved:
            examiner.finish(number)
    if not sitting.exam.finished and unsaved:
        return _exam_page(request, coach, sitting, refused=edits)
    if late := {box: text for box, text in unsaved.items() if text}:
        return _exam_page(request, coach, sitting, late=late)
    return redirect(request, f"/exam/{number}")


@router.post("/exam/{number}/save")
def save(coach: Sender, number: RowNumber, fields: Fields) -> Response:
    edits = edits_in(fields)
    sitting = _save(coach, number, edits)
    if sitting.exam.finished:
        ended = {"error": "The exam has ended, so this answer does not count.", "ended": True}
        return JSONResponse(ended, HTTPStatus.FORBIDDEN)
    saved = _saved(coach, sitting)
    texts = edits.to_read_back(saved)
    readbacks: Readbacks = {box: working_readback(text) for box, text in texts.items() if is_working(box)}
    for prefix, _, problem in _problems(coach, sitting):
        readbacks |= readbacks_json(problem, of_problem(texts, prefix), prefix)
    return edits.reply(readbacks, saved, seconds=Examiner(coach).seconds_left(sitting.exam))


def _save(coach: Coach, number: int, edits: Edits) -> Sitting:
    """All that is not in conflict, unless the exam has ended."""
    examiner = Examiner(coach)
    with coach.course.store.database.transaction():
        sitting = examiner.sitting(number)
        if sitting.exam.finished or not edits.answers:
            return sitting
        accepted = edits.accepted(_saved(coach, sitting))
        answers = {
            exercise.id: by_name(problem, of_problem(accepted, prefix))
            for prefix, exercise, problem in _problems(coach, sitting)
        }
        boxes = {each.id: working_label(place) for place, each in enumerate(sitting.exercises, 1)}
        return examiner.save(
            number, answers, {each: accepted[box] for each, box in boxes.items() if box in accepted}
        )


def _saved(coach: Coach, sitting: Sitting) -> dict[str, Saved]:
    return saved_texts(
        {
            prefix + part.letter: exercise.answers.get(part.name, "")
            for prefix, exercise, problem in _problems(coach, sitting)
            for part in problem.parts
        }
        | {working_label(place): each.working for place, each in enumerate(sitting.exercises, 1)}
    )


def _exam_page(
    request: Request,
    coach: Coach,
    sitting: Sitting,
    refused: Edits | None = None,
    late: dict[str, str] | None = None,
) -> Response:
    views, is_over, saved = [], sitting.exam.finished is not None, _saved(coach, sitting)
    workings: dict[str, object] = {}
    for prefix, exercise, problem in _problems(coach, sitting):
        if not coach.course.withheld(problem):
            answers = by_letter(problem, exercise.answers)
            view = problem_view(problem, write_up(problem), answers, prefix, solved=is_over, edits=refused)
            views.append((prefix, exercise, view))
            workings[prefix] = (
                working_lines(exercise, problem) if is_over else working_view(int(prefix), saved, refused)
            )
    return page(
        request,
        "exam_results.html" if sitting.exam.finished else "exam.html",
        HTTPStatus.CONFLICT if refused else HTTPStatus.OK,
        sitting=sitting,
        views=views,
        seconds=Examiner(coach).seconds_left(sitting.exam),
        refused=refused,
        late=late,
        workings=workings,
        weak=weak_skills(coach, sitting) if is_over else [],
        missed=still_missed(coach, sitting) if is_over else [],
    )


def _problems(coach: Coach, sitting: Sitting) -> list[tuple[str, Exercise, Problem]]:
    """Each after its number on the paper, which starts the names of its boxes."""
    return [(str(n), each, coach.course.store.problem(each)) for n, each in enumerate(sitting.exercises, 1)]
