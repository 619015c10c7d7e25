"""One problem at a time, with marks, hints and its solution."""

from dataclasses import replace
from http import HTTPStatus

from fastapi import APIRouter, Request, Response

from pcrit.documents.outline import step_block, working
from pcrit.practice.coach import Coach, NotFound
from pcrit.practice.exams import Examiner
from pcrit.practice.hints import after_next_hint, hints
from pcrit.practice.records import Exercise, Purpose
from pcrit.practice.store import new_exercise
from pcrit.problems.problem import Problem
from pcrit.problems.write_up.builder import write_up
from pcrit.web.edits import Edits, Saved, edits_in, saved_texts
from pcrit.web.first_problem import FirstProblem
from pcrit.web.forms import Fields, RowNumber, whole_number
from pcrit.web.problem_view import by_letter, by_name, problem_view, readbacks_json
from pcrit.web.replies import page, redirect
from pcrit.web.site import TheSite
from pcrit.web.visitors import Sender, Visitor, remember

router = APIRouter(include_in_schema=False)


@router.get("/")
def first_page(request: Request, site: TheSite, coach: Visitor) -> Response:
    exercise = coach.unfinished()
    if exercise or not coach.read_only:
        return _exercise_page(request, coach, exercise or coach.next())
    problem, purpose = coach.chooser().recommended()
    shown = FirstProblem.of(problem, purpose)
    remember(request, site, coach.learner, shown)
    exercise = replace(new_exercise(problem, purpose, coach.course.clock()), id=shown.alias)
    return _exercise_page(request, coach, exercise, problem)


@router.post("/practice")
def start(request: Request, coach: Sender, fields: Fields) -> Response:
    if number := whole_number(fields, "again"):
        exercise = coach.again(coach.exercise(number))
    elif mistake := fields.get("mistake"):
        exercise = coach.start(coach.chooser(()).for_mistake(mistake))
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
    edits = edits_in(fields, final=fields.get("do") != "hint")
    exercise, problem = _save(coach, number, edits)
    number = exercise.id
    if edits.conflicts(_saved(exercise, problem)):
        return _exercise_page(request, coach, exercise, problem, edits)
    if fields.get("do") == "hint":
        place = f"hint-{coach.hint(number).hints}"
    elif fields.get("do") == "solution":
        coach.reveal(number)
        place = "solution"
    else:
        place = _needs_attention(coach.check(number, {}) if edits.is_final else exercise, problem)
    return redirect(request, f"/practice/{number}#{place}")


@router.post("/practice/{number}/save")
def save(coach: Sender, number: RowNumber, fields: Fields) -> Response:
    edits = edits_in(fields)
    exercise, problem = _save(coach, number, edits)
    saved = _saved(exercise, problem)
    return edits.reply(readbacks_json(problem, edits.to_read_back(saved)), saved)


def _save(coach: Coach, number: int, edits: Edits) -> tuple[Exercise, Problem]:
    """All that is not in conflict."""
    problem = coach.problem(coach.exercise(number))
    with coach.course.store.database.transaction():
        exercise = coach.exercise(number)
        accepted = by_name(problem, edits.accepted(_saved(exercise, problem)))
        return coach.save(exercise.id, accepted) if accepted else exercise, problem


def _saved(exercise: Exercise, problem: Problem) -> dict[str, Saved]:
    """Of the parts that can still be changed."""
    parts = () if exercise.finished else (part for part in problem.parts if not exercise.is_right(part.name))
    return saved_texts({part.letter: exercise.answers.get(part.name, "") for part in parts})


def _needs_attention(exercise: Exercise, problem: Problem) -> str:
    """Where the keyboard goes next: a part that was marked down, else the first that is still empty."""
    if exercise.finished:
        return "result"
    open_parts = (part for part in problem.parts if not exercise.is_right(part.name))
    return "box-" + min(open_parts, key=lambda part: part.name not in exercise.marks).letter


def _exercise_page(
    request: Request,
    coach: Coach,
    exercise: Exercise,
    drawn: Problem | None = None,
    refused: Edits | None = None,
) -> Response:
    problem = drawn or coach.problem(exercise)
    writeup, finished = write_up(problem), exercise.finished is not None
    return page(
        request,
        "exercise.html",
        HTTPStatus.CONFLICT if refused else HTTPStatus.OK,
        refused=refused,
        exercise=exercise,
        view=problem_view(
            problem,
            writeup,
            by_letter(problem, exercise.answers),
            solved=finished,
            saved=_saved(exercise, problem),
            edits=refused,
        ),
        hints=[step_block(step, n) for n, step in enumerate(hints(problem, exercise.hints), 1)],
        has_more_hints=after_next_hint(problem, exercise) > exercise.hints,
        solution=working(writeup) if finished else None,
        sitting=Examiner(coach).running(),
    )
