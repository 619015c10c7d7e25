"""The application: its routes, and how each kind of failure is told."""

import importlib
import logging
import pkgutil
from importlib.metadata import version

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from pcrit.classroom.storage.hand_ins import Closed
from pcrit.database import DatabaseFailure
from pcrit.errors import PcritError, file_trouble, quoted
from pcrit.practice.chooser import Unavailable
from pcrit.practice.coach import NotFound
from pcrit.practice.exams import TimeUp
from pcrit.web import api
from pcrit.web.api_schemas import COMPONENTS
from pcrit.web.pages import exam as exam_pages
from pcrit.web.pages import hand_in as hand_in_pages
from pcrit.web.pages import instructor as instructor_pages
from pcrit.web.pages import lesson_pages
from pcrit.web.pages import practice as practice_pages
from pcrit.web.pages import progress_dashboard as progress_pages
from pcrit.web.replies import assets, course_of, failure, is_api, page
from pcrit.web.server.dispatch import Dispatch
from pcrit.web.server.middleware import SecurityMiddleware
from pcrit.web.site import Site
from pcrit.web.teach import screens

_STATUSES = {NotFound: 404, Unavailable: 403, Closed: 403, TimeUp: 403}
_NO_PAGE = "There is no such page."
router = APIRouter(include_in_schema=False)


def create_app(site: Site) -> FastAPI:
    # FastAPI's own documentation pages load their scripts from the internet.
    app = FastAPI(
        title="pcrit",
        version=version("pcrit"),
        description="Draws mechanics problems, and marks typed answers. It keeps no state.",
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        servers=[{"url": site.root}] if site.root else None,
    )
    app.state.site = site
    app.include_router(router)
    for_students = (practice_pages, progress_pages, exam_pages, lesson_pages, hand_in_pages)
    for module in (api, *for_students, instructor_pages):
        app.include_router(module.router)
    if site.lti:
        from pcrit.web.lti.routes import ROUTERS  # It needs the `lti` extra.

        for more in ROUTERS:
            app.include_router(more, include_in_schema=False)
    # Last, since routes are tried in turn, and students' come in a rush.
    for screen in pkgutil.iter_modules(screens.__path__):
        module = importlib.import_module(f"{screens.__name__}.{screen.name}")
        app.include_router(module.router, prefix="/t/{secret}", include_in_schema=False)
    app.openapi().setdefault("components", {})["schemas"] = COMPONENTS
    app.exception_handler(PcritError)(_unusable)
    app.exception_handler(OSError)(_unwritable)
    app.exception_handler(HTTPException)(_refused)
    app.exception_handler(RequestValidationError)(_invalid)
    app.add_middleware(Dispatch, site=site)
    app.add_middleware(SecurityMiddleware, site=site)
    return app


@router.get("/static/{name}")
async def static(name: str) -> Response:
    if name not in assets():
        raise NotFound(_NO_PAGE)
    media_type, text = assets()[name]
    return Response(text, media_type=media_type, headers={"Cache-Control": "max-age=31536000, immutable"})


@router.get("/docs")
def api_reference(request: Request) -> Response:
    return page(request, "api.html", spec=request.app.openapi())


def _unusable(request: Request, error: PcritError) -> Response:
    if isinstance(error, DatabaseFailure):
        logging.getLogger("uvicorn.error").error("%s", error)
        return failure(request, 503, "The server cannot use its database, so nothing was saved. Try again.")
    return failure(request, _STATUSES.get(type(error), 400), str(error))


def _unwritable(request: Request, error: OSError) -> Response:
    """An instructor is told which file. Nobody else learns anything of the disk."""
    if not course_of(request):
        raise error
    return failure(request, 500, file_trouble(error))


def _refused(request: Request, error: HTTPException) -> Response:
    reason = _NO_PAGE if error.detail == "Not Found" else error.detail
    return failure(request, error.status_code, reason, error.headers)


def _invalid(request: Request, error: RequestValidationError) -> Response:
    if not is_api(request):
        return failure(request, 404, _NO_PAGE)
    first = error.errors()[0]
    told = "it has no place in this request" if first["type"] == "extra_forbidden" else first["msg"]
    return failure(request, 422, f"{quoted(first['loc'][1])}: {told[:1].lower()}{told[1:]}.")
