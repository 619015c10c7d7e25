"""One problem at a time, with marks, hints and its solution."""

from dataclasses import dataclass, replace
from http import HTTPStatus

from fastapi import APIRouter, Request, Response
from fastapi.responses import JSONResponse

from pcrit.answers import is_blank
from pcrit.documents.outline import step_block, working
from pcrit.documents.unfolding import unfolding
from pcrit.grading.narrowing import Narrowing
from pcrit.practice.checking import narrowing, reminder
from pcrit.practice.coach import Coach, NotFound
from pcrit.practice.exam_review import next_missed
from pcrit.practice.exams import Examiner
from pcrit.practice.hints import PartHints, hints_of
from pcrit.practice.records import Exercise, Purpose
from pcrit.practice.store import new_exercise
from pcrit.problems.problem import Part, Problem
from pcrit.problems.write_up.builder import write_up
from pcrit.web.edits import Edits, Saved, edits_in, saved_texts
from pcrit.web.first_problem import FirstProblem
from pcrit.web.forms import Fields, RowNumber, whole_number
from pcrit.web.practice_working import sent_working, working_lines
from pcrit.web.problem_view import by_letter, by_name, problem_view, readbacks_json
from pcrit.web.replies import fragment, page, redirect
from pcrit.web.site import TheSite
from pcrit.web.visitors import Sender, Visitor, launched_token, remember

router = APIRouter(include_in_schema=False)


@dataclass(frozen=True, slots=True)
class PartHelp:
    """What stands under a part, beside its mark."""

    hints: PartHints
    reminder: str
    narrowing: Narrowing | None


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


@router.get("/start")
def start_from_lms(request: Request, coach: Visitor, chapter: str = "") -> Response:
    """Keeps to the chapter that the LMS's link names. A problem that was left open in it goes on."""
    if not launched_token(request):
        raise NotFound("There is no such page.")
    known = {template.chapter.name for template in coach.course.templates}
    coach = Coach(coach.course, coach.course.store.set_chapters(coach.learner, list({chapter} & known)))
    exercise = coach.unfinished()
    if not exercise or (chapter in known and coach.problem(exercise).template.chapter.name != chapter):
        exercise = coach.next()
    return redirect(request, f"/practice/{exercise.id}")


@router.post("/practice")
def start(request: Request, coach: Sender, fields: Fields) -> Response:
    if number := whole_number(fields, "again"):
        exercise = coach.again(coach.exercise(number))
    elif number := whole_number(fields, "missed"):
        exercise = next_missed(coach, number)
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
    wants_hint = fields.get("do") == "hint" or "hint" in fields
    edits = edits_in(fields, final=not wants_hint and not fields.keys() & {"probe", "pass"})
    exercise, problem = _save(coach, number, edits)
    number = exercise.id
    if (text := sent_working(fields)) is not None:
        exercise = coach.write(number, text)
    if edits.conflicts(_saved(exercise, problem)):
        return _exercise_page(request, coach, exercise, problem, edits)
    replied = _take_replies(coach, exercise, problem, fields)
    if wants_hint:
        place = _give_hint(coach, exercise, problem, fields.get("hint"))
    elif fields.get("do") == "solution":
        coach.reveal(number)
        place = "#solution"
    elif fields.get("do") == "working":
        place = "#working"
    elif edits.is_final and _is_empty(exercise):
        place = "?empty=1#empty"
    else:
        checked = coach.check(number, {}) if edits.is_final else exercise
        place = _needs_attention(checked, problem)
        if replied and not checked.finished and (replied.name in checked.probed or not edits.is_final):
            place = f"#narrow-{replied.letter}"
    return redirect(request, f"/practice/{number}{place}")


@router.post("/practice/{number}/working")
def write(coach: Sender, number: RowNumber, fields: Fields) -> Response:
    """For the script: keeps the working, and marks it. It costs no try."""
    exercise = coach.exercise(number)
    problem = coach.problem(exercise)
    if (text := sent_working(fields)) is not None:
        exercise = coach.write(exercise.id, text)
    if exercise.finished:
        return JSONResponse({"error": "This problem has ended.", "ended": True}, HTTPStatus.FORBIDDEN)
    return JSONResponse({"marks": fragment("working.html", "marks", working_lines(exercise, problem))})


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


def _take_replies(coach: Coach, exercise: Exercise, problem: Problem, fields: dict[str, str]) -> Part | None:
    """To the questions that narrow an error down. Enter there presses Check, so any button sends them."""
    replied = None
    for part in problem.parts:
        passes = fields.get("pass") == part.letter
        text = "" if passes else fields.get(f"reply:{part.letter}", "").strip()
        if text or passes:
            coach.reply(exercise.id, part.name, fields.get(f"asked:{part.letter}", ""), text)
        if text or passes or fields.get("probe") == part.letter:
            replied = part
    return replied


def _give_hint(coach: Coach, exercise: Exercise, problem: Problem, letter: str | None) -> str:
    hinted = coach.hint(exercise.id, problem.part(f"({letter})").name if letter else None).hinted
    for part in problem.parts:
        if hinted.get(part.name) != exercise.hinted.get(part.name):
            return f"#hint-{part.letter}{hinted[part.name]}"
    return _needs_attention(exercise, problem)


def _is_empty(exercise: Exercise) -> bool:
    """Whether there is nothing for Check to mark."""
    open_parts = (part for part in exercise.points if not exercise.is_right(part))
    return not exercise.finished and all(is_blank(exercise.answers.get(part, "")) for part in open_parts)


def _needs_attention(exercise: Exercise, problem: Problem) -> str:
    """Where the keyboard goes next: a part that was marked down, else the first that is still empty."""
    if exercise.finished:
        return "#result"
    open_parts = (part for part in problem.parts if not exercise.is_right(part.name))
    return "#box-" + min(open_parts, key=lambda part: part.name not in exercise.marks).letter


def _exercise_page(
    request: Request,
    coach: Coach,
    exercise: Exercise,
    drawn: Problem | None = None,
    refused: Edits | None = None,
) -> Response:
    problem = drawn or coach.problem(exercise)
    writeup, finished = write_up(problem), exercise.finished is not None
    hints = hints_of(problem, exercise)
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
        helps=[
            PartHelp(hints[part.name], reminder(exercise, part), narrowing(exercise, problem, part.name))
            for part in problem.parts
        ],
        step_block=step_block,
        variables=problem.template.solution.variables,
        lines=working_lines(exercise, problem),
        is_empty="empty" in request.query_params and _is_empty(exercise),
        solution=working(unfolding(writeup)) if finished else None,
        sitting=Examiner(coach).running(),
    )
