"""One problem at a time, with marks, hints and its solution."""

from fastapi import APIRouter, Request, Response

from pcrit.documents.outline import step_block, working
from pcrit.practice.coach import Coach, NotFound
from pcrit.practice.exams import Examiner
from pcrit.practice.hints import after_next_hint, hints
from pcrit.practice.records import Exercise, Purpose
from pcrit.problems.presenting import write_up
from pcrit.problems.problem import Problem
from pcrit.web.forms import Fields, RowNumber, changed_answers, whole_number
from pcrit.web.replies import page, redirect
from pcrit.web.views import Readbacks, by_letter, by_name, problem_view, readbacks_json
from pcrit.web.visitors import Sender, Visitor

router = APIRouter(include_in_schema=False)


@router.get("/")
def first_page(request: Request, coach: Visitor) -> Response:
    return _exercise_page(request, coach, coach.unfinished() or coach.next())


@router.post("/practice")
def start(request: Request, coach: Sender, fields: Fields) -> Response:
    if number := whole_number(fields, "again"):
        exercise = coach.again(coach.exercise(number))
    elif mistake := fields.get("mistake"):
        exercise = coach.start(coach.chooser().for_mistake(mistake))
    elif name := fields.get("template"):
        template = next((template for template in coach.course.templates if template.id == name), None)
        if template is None:
            raise NotFound("There is no such problem.")
        exercise = coach.start(coach.chooser().of_template(template, Purpose("Your choice")))
    else:
        exercise = coach.next(fields.get("skill", ""))
    return redirect(request, f"/practice/{exercise.id}")


@router.get("/practice/{number}")
def show(request: Request, coach: Visitor, number: RowNumber) -> Response:
    return _exercise_page(request, coach, coach.exercise(number))


@router.post("/practice/{number}")
def act(request: Request, coach: Sender, number: RowNumber, fields: Fields) -> Response:
    problem = coach.problem(coach.exercise(number))
    answers = by_name(problem, changed_answers(fields))
    if fields.get("do") == "hint":
        coach.save(number, answers)
        place = f"hint-{coach.hint(number).hints}"
    elif fields.get("do") == "solution":
        coach.save(number, answers)
        coach.reveal(number)
        place = "solution"
    else:
        place = _needs_attention(coach.check(number, answers), problem)
    return redirect(request, f"/practice/{number}#{place}")


@router.post("/practice/{number}/save")
def save(coach: Sender, number: RowNumber, fields: Fields) -> Readbacks:
    problem, answers = coach.problem(coach.exercise(number)), changed_answers(fields)
    coach.save(number, by_name(problem, answers))
    return readbacks_json(problem, answers)


def _needs_attention(exercise: Exercise, problem: Problem) -> str:
    """Where the keyboard goes next: a part that was marked down, else the first that is still empty."""
    if exercise.finished:
        return "result"
    open_parts = (part for part in problem.parts if not exercise.is_right(part.name))
    return "box-" + min(open_parts, key=lambda part: part.name not in exercise.marks).letter


def _exercise_page(request: Request, coach: Coach, exercise: Exercise) -> Response:
    problem = coach.problem(exercise)
    writeup, finished = write_up(problem), exercise.finished is not None
    return page(
        request,
        "exercise.html",
        exercise=exercise,
        view=problem_view(problem, writeup, by_letter(problem, exercise.answers), solved=finished),
        hints=[step_block(step, n) for n, step in enumerate(hints(problem, exercise.hints), 1)],
        has_more_hints=after_next_hint(problem, exercise) > exercise.hints,
        solution=working(writeup) if finished else None,
        sitting=Examiner(coach).running(),
    )
