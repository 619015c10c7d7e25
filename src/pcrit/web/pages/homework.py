"""A student's homework, a problem to a page. Their link is all that it needs, so it works in a frame."""

from collections.abc import Callable
from datetime import datetime
from http import HTTPStatus
from typing import Annotated

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import JSONResponse

from pcrit.answers import is_blank
from pcrit.classroom.homework.marked_variant import MarkedVariant
from pcrit.classroom.homework.moves import with_hint, with_typing
from pcrit.classroom.homework.own_homework import NoNewNumbers, OldNumbers, OwnHomework
from pcrit.classroom.homework.tries import Variant
from pcrit.classroom.storage.hand_ins import Closed
from pcrit.documents.outline import step_block, working
from pcrit.documents.unfolding import unfolding
from pcrit.errors import PcritError
from pcrit.notation.markdown import parse_passage
from pcrit.practice.coach import NotFound
from pcrit.web.edits import Edits, edits_in
from pcrit.web.forms import Fields, RowNumber
from pcrit.web.homework_view import hint_counts, part_views, problem_tabs, saved_of, working_lines, writeup_of
from pcrit.web.practice_working import sent_working
from pcrit.web.problem_view import by_name, problem_view, readbacks_json
from pcrit.web.replies import fragment, page, redirect
from pcrit.web.site import TheSite

router = APIRouter(prefix="/q/{token}/problem/{problem}", include_in_schema=False)
_UNKNOWN_ORDER = "That is not something this page can do. Reload it."


def _own_homework(site: TheSite, token: str, problem: RowNumber) -> OwnHomework:
    for served in site.quizzes:
        quiz = served.key.quiz
        if quiz.is_homework and problem <= len(quiz.problems) and (paper := served.paper(token)):
            return OwnHomework(served.folder, served.key, served.hand_ins, paper, site.course.clock())
    raise NotFound("This link opens no homework problem here. Check it, or ask your instructor.")


Mine = Annotated[OwnHomework, Depends(_own_homework)]


@router.get("")
def present(request: Request, mine: Mine, problem: RowNumber) -> Response:
    return homework_page(request, mine, problem)


@router.get("/{number}")
def show(request: Request, mine: Mine, problem: RowNumber, number: RowNumber) -> Response:
    if number > len(mine.variants(problem)):
        raise NotFound("You have not started that variant.")
    return homework_page(request, mine, problem, number)


@router.post("/{number}")
def act(request: Request, mine: Mine, problem: RowNumber, number: RowNumber, fields: Fields) -> Response:
    order = "hint" if "hint" in fields else fields.get("do", "check")
    edits = edits_in(fields, final=order in ("check", "solution"))
    try:
        if order == "again":
            mine.start_again(problem, number)
            return redirect(request, _path(mine, problem))
        if order not in ("check", "solution", "hint", "working"):
            raise PcritError(_UNKNOWN_ORDER)
        before = mine.variants(problem)[-1].variant
        marked = mine.change(problem, number, _move(mine, order, edits, fields))
    except (Closed, OldNumbers, NoNewNumbers) as refusal:
        status = HTTPStatus.FORBIDDEN if isinstance(refusal, Closed) else HTTPStatus.CONFLICT
        return homework_page(request, mine, problem, status=status, notice=str(refusal))
    if edits.conflicts(saved_of(marked)):
        return homework_page(request, mine, problem, status=HTTPStatus.CONFLICT, refused=edits)
    return redirect(request, _path(mine, problem) + _place(order, before, marked, fields))


@router.post("/{number}/save")
def save(mine: Mine, problem: RowNumber, number: RowNumber, fields: Fields) -> Response:
    """For the script: keeps what is typed, and says how it is read. It judges nothing."""
    edits = edits_in(fields)
    try:
        marked = mine.change(problem, number, _move(mine, "working", edits, fields))
    except (Closed, OldNumbers) as refusal:
        return JSONResponse({"error": str(refusal), "closed": True}, HTTPStatus.FORBIDDEN)
    if "working" in fields:
        return JSONResponse({"marks": fragment("working.html", "marks", working_lines(marked))})
    saved = saved_of(marked)
    return edits.reply(
        readbacks_json(marked.problem, edits.to_read_back(saved), "", marked.slot.rules), saved
    )


def _move(
    mine: OwnHomework, order: str, edits: Edits, fields: dict[str, str]
) -> Callable[[MarkedVariant], Variant]:
    """What was typed is kept. The order is carried out only if no other tab has typed something else."""
    written = sent_working(fields)

    def move(marked: MarkedVariant) -> Variant:
        saved = saved_of(marked)
        typed = with_typing(marked, by_name(marked.problem, edits.accepted(saved)), written)
        marked = MarkedVariant(marked.quiz, typed)
        if edits.conflicts(saved):
            return typed
        if order == "hint":
            return _hinted(marked, fields["hint"])
        if not edits.is_final:
            return typed
        return mine.reveal(marked) if order == "solution" else mine.check(marked)

    return move


def _hinted(marked: MarkedVariant, wanted: str) -> Variant:
    """`wanted` is such as 'b2'."""
    part = next((part for part in marked.problem.parts if part.letter == wanted[:1]), None)
    if part is None or not wanted[1:].isdecimal() or len(wanted) > 4:
        raise PcritError(_UNKNOWN_ORDER)
    if (number := int(wanted[1:])) > hint_counts(marked).get(part.name, 0):
        return marked.variant
    return with_hint(marked, part.name, number)


def _path(mine: OwnHomework, problem: int) -> str:
    return f"/q/{mine.paper.token}/problem/{problem}"


def _place(order: str, before: Variant, marked: MarkedVariant, fields: dict[str, str]) -> str:
    """Where the keyboard goes next."""
    variant = marked.variant
    if variant.revealed or not marked.open_parts:
        return "#solution" if variant.revealed else "#result"
    if order != "check":
        return f"#hint-{fields['hint']}" if order == "hint" else "#working"
    # The second of a double click finds nothing new, and must show what the first one does.
    is_repeat = any(
        not is_blank(text) and text.strip() != fields.get(f"was:{name}", "").strip()
        for name, text in fields.items()
        if name.startswith("answer:")
    )
    if variant.checks == before.checks and not variant.unjudged and not is_repeat:
        return "?empty=1#empty"
    parts = (part for part in marked.problem.parts if part.name in marked.open_parts)
    return "#box-" + min(parts, key=lambda part: not variant.typed.get(part.name)).letter


def homework_page(
    request: Request,
    mine: OwnHomework,
    problem: int | None = None,
    number: int | None = None,
    status: int = HTTPStatus.OK,
    notice: str = "",
    refused: Edits | None = None,
) -> Response:
    """With no problem named, the first that is not done."""
    if mine.stage == "released":
        return redirect(request, f"/q/{mine.paper.token}")
    tabs = problem_tabs(mine)
    problem = problem or min(tabs, key=lambda tab: tab.is_done).number
    variants = mine.variants(problem)
    marked, is_present = variants[(number or 0) - 1], number in (None, len(variants))
    parts, is_revealed = (
        part_views(marked, takes_tries=mine.is_open and is_present),
        bool(marked.variant.revealed),
    )
    writeup = writeup_of(marked)
    texts = {part.letter: view.text for part, view in zip(marked.problem.parts, parts, strict=True)}
    view = problem_view(
        marked.problem,
        writeup,
        texts,
        "",
        marked.slot.rules,
        solved=is_revealed,
        saved=saved_of(marked),
        edits=refused,
    )
    deadline = mine.quiz.settings.deadline or mine.terms.deadline

    def due(moment: datetime) -> str:
        """In the instructor's zone, since a frame may have no cookie to give the student's."""
        local = moment.astimezone(deadline.tzinfo if deadline else None)
        return f"{local:%a} {local.day} {local:%b, %H:%M (%Z)}"

    return page(
        request,
        "homework.html",
        status,
        mine=mine,
        due=due,
        instructions=parse_passage(mine.quiz.settings.instructions),
        tabs=tabs,
        tab_shown=tabs[problem - 1],
        variants=variants,
        marked=marked,
        is_present=is_present,
        view=view,
        parts=parts,
        lines=working_lines(marked),
        solution=working(unfolding(writeup)) if is_revealed else None,
        step_block=step_block,
        notice=notice,
        refused=refused,
        is_empty="empty" in request.query_params,
    )
