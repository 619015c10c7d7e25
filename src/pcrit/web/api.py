"""The API. It keeps no state, and its JSON is that of the commands."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from itertools import chain, islice
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, HTTPException, Path, Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from pcrit.documents.images import picture_of
from pcrit.errors import PcritError
from pcrit.figures.figure import Figure
from pcrit.grading.requests import check_request, parse_request, requested_problem
from pcrit.notation.wording import Wording
from pcrit.problems.json_output import problem_json
from pcrit.problems.problem import Problem
from pcrit.problems.sampling.preferred import MOST_SEEDS, fresh_seeds, preferred
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import find_template, listings
from pcrit.templates.listing import listing_json
from pcrit.web import api_schemas as schemas
from pcrit.web.site import Site, TheSite

router = APIRouter(prefix="/api/v1")
_GUARDED = "a quiz on this server has not been marked yet, so"


class DrawRequest(BaseModel):
    model_config = ConfigDict(extra="forbid")

    seed: int | None = Field(None, description="The same seed gives the same problem. A new one by default.")
    units: Literal["si", "us"] | None = Field(None, description="The template's first system by default.")
    wording: Wording | None = Field(None, description="It changes words, and no number.")
    set: list[str] = Field([], description="Fixes a given, as in d=40mm. It may be repeated.", max_length=50)
    multiple_choice: bool = Field(False, description="Sets numeric parts as multiple choice.")
    solution: bool = Field(False, description="Adds the answers and the worked steps.")
    figures: bool = Field(False, description="Adds the figures, as SVG.")


async def _body(request: Request) -> bytes:
    return await request.body()


@router.get(
    "/templates",
    operation_id="listTemplates",
    summary="List the templates",
    responses=schemas.responses({"type": "array", "items": schemas.named("Template")}),
)
def templates(site: TheSite) -> Response:
    """The same list as `pcrit list --json`."""
    return _json(list(map(listing_json, listings(site.folders))))


@router.get(
    "/problems/{template}",
    operation_id="drawProblem",
    summary="Draw a problem",
    responses=schemas.responses(schemas.named("Problem"), 403, 404, 422),
)
def draw(
    site: TheSite,
    template: Annotated[str, Path(description="An id from the list.", examples=["euler-load"])],
    drawing: Annotated[DrawRequest, Query()],
) -> Response:
    """The question alone. With `solution`, the same JSON as `pcrit show --json`."""
    with _refused_with(404):
        find_template(template, site.folders, allow_paths=False)
    pinned = {name.strip(): text for name, _, text in (item.partition("=") for item in drawing.set)}
    if len(pinned) < len(drawing.set):
        raise HTTPException(422, "'set' names a given twice. Give each one once.")
    asked = drawing.model_dump() | {"template": template, "set": pinned}
    with _refused_with(422):
        problem = _permitted(site, asked, any_seed=drawing.seed is None)
        report = problem_json(problem, solved=drawing.solution)
        return _json(_with_figures(report, problem, drawing.solution) if drawing.figures else report)


@router.post(
    "/check",
    operation_id="check",
    summary="Mark answers",
    responses=schemas.responses(
        {"anyOf": [schemas.named("Result"), schemas.named("Mark")]}, 400, 403, 413, 422
    ),
    openapi_extra={"requestBody": schemas.CHECK_BODY},
)
def check(site: TheSite, body: Annotated[bytes, Depends(_body)]) -> Response:
    """Takes and returns one line of `pcrit check --batch`. A wrong or unreadable answer is still a 200."""
    with _refused_with(400):
        request = parse_request(body)
    with _refused_with(422):
        if isinstance(request, dict) and "template" in request and site.guarded:
            _permitted(site, request)
        return _json(check_request(request, site.folders, allow_paths=False))


def _permitted(site: Site, request: Mapping[str, Any], *, any_seed: bool = False) -> Problem:
    """Even a bare question is held back, since options and shown work can give its answers away."""
    if request.get("set") and site.guarded:
        raise HTTPException(403, f"{_GUARDED} givens cannot be set by hand. Leave 'set' out.")

    def drawn(seed: object) -> Problem:
        return requested_problem({**request, "seed": seed}, site.folders, allow_paths=False)

    if any_seed:
        known = cache(drawn)
        free = (seed for seed in islice(fresh_seeds(), MOST_SEEDS) if not site.withholds(known(seed)))
        for first in free:
            return preferred(known, chain([first], free), is_pinned=bool(request["set"]))
    elif not site.withholds(problem := drawn(request.get("seed"))):
        return problem
    raise HTTPException(403, f"{_GUARDED} this problem is held back. Try another seed or template.")


def _with_figures(report: dict[str, Any], problem: Problem, solved: bool) -> dict[str, Any]:
    def drawn(figure: Figure | None) -> dict[str, str] | None:
        picture = figure and picture_of(figure, solved)
        return {"svg": picture.svg, "description": picture.description} if picture else None

    writeup = write_up(problem)
    for part, question in zip(report["parts"], writeup.questions, strict=True):
        for option, choice in zip(part.get("options", ()), question.choices, strict=True):
            option["figure"] = drawn(choice.figure)
    wanted = (f for f in writeup.figures if f.where in ("both", "solution" if solved else "paper"))
    return report | {"figures": list(filter(None, map(drawn, wanted)))}


@contextmanager
def _refused_with(status: int) -> Iterator[None]:
    try:
        yield
    except PcritError as error:
        # A message about a template opens with its file's path, which is no business of a client's.
        place, ending, reason = str(error).partition(".toml: ")
        name = place.replace("\\", "/").rpartition("/")[2]
        raise HTTPException(status, f"{name}: {reason}" if ending else place) from None


def _json(content: object) -> Response:
    try:
        text = json.dumps(content, ensure_ascii=False, allow_nan=False)
    except (ValueError, RecursionError):
        raise HTTPException(422, "'id' cannot be sent back as JSON. Use text or a whole number.") from None
    # Half of a surrogate pair, sent as an escape, goes back as the same escape.
    return Response(text.encode(errors="backslashreplace"), media_type="application/json")
