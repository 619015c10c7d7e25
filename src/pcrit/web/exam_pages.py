"""The mock exam."""

from fastapi import APIRouter, Request, Response

from pcrit.practice import exams
from pcrit.practice.coach import Coach
from pcrit.practice.exams import Examiner, Sitting
from pcrit.practice.records import Exercise
from pcrit.problems.presenting import write_up
from pcrit.problems.problem import Problem
from pcrit.web.forms import Fields, RowNumber, changed_answers, whole_number
from pcrit.web.replies import page, redirect
from pcrit.web.views import Readbacks, by_letter, by_name, problem_view, readbacks_json
from pcrit.web.visitors import Sender, Visitor

router = APIRouter(include_in_schema=False)


@router.get("/exam")
def entrance(request: Request, coach: Visitor) -> Response:
    examiner = Examiner(coach)
    if running := examiner.running():
        return redirect(request, f"/exam/{running.exam.id}")
    return page(request, "exams.html", sittings=examiner.sittings(), limits=exams)


@router.post("/exam")
def start(request: Request, coach: Sender, fields: Fields) -> Response:
    count = whole_number(fields, "problems")
    count = exams.USUAL_PROBLEMS if count is None else count
    return redirect(request, f"/exam/{Examiner(coach).start(count, whole_number(fields, 'minutes')).exam.id}")


@router.get("/exam/{number}")
def show(request: Request, coach: Visitor, number: RowNumber) -> Response:
    examiner = Examiner(coach)
    sitting = examiner.sitting(number)
    views = [
        (
            prefix,
            exercise,
            problem_view(problem, write_up(problem), by_letter(problem, exercise.answers), prefix),
        )
        for prefix, exercise, problem in _problems(coach, sitting)
        if not coach.course.withheld(problem)
    ]
    name = "exam_results.html" if sitting.exam.finished else "exam.html"
    return page(request, name, sitting=sitting, views=views, seconds=examiner.seconds_left(sitting.exam))


@router.post("/exam/{number}")
def act(request: Request, coach: Sender, number: RowNumber, fields: Fields) -> Response:
    examiner = Examiner(coach)
    if not examiner.sitting(number).exam.finished:
        save(coach, number, fields)
    if fields.get("do") == "finish":
        examiner.finish(number)
    return redirect(request, f"/exam/{number}")


@router.post("/exam/{number}/save")
def save(coach: Sender, number: RowNumber, fields: Fields) -> Readbacks:
    examiner = Examiner(coach)
    sitting = examiner.sitting(number)
    answers = {}
    readbacks: Readbacks = {}
    for prefix, exercise, problem in _problems(coach, sitting):
        typed = changed_answers(fields, prefix)
        answers[exercise.id] = by_name(problem, typed)
        readbacks |= readbacks_json(problem, typed, prefix)
    examiner.save(number, answers)
    return readbacks


def _problems(coach: Coach, sitting: Sitting) -> list[tuple[str, Exercise, Problem]]:
    """Each after its number on the paper, which starts the names of its boxes."""
    return [(str(n), each, coach.course.store.problem(each)) for n, each in enumerate(sitting.exercises, 1)]
