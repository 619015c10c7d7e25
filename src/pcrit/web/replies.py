"""Pages, redirects and failures."""

import hashlib
import operator
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, tzinfo
from functools import cache
from http import HTTPStatus
from importlib.resources import files
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from fastapi.responses import HTMLResponse, JSONResponse, RedirectResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from pcrit.documents.markup import pages
from pcrit.grading.student_working.results import MAX_CHARACTERS
from pcrit.notation.wording import worded
from pcrit.phrases import counted, number_text
from pcrit.practice.progress import due_text
from pcrit.practice.readback import MAX_ANSWER_LENGTH


def page(request: Request, name: str, status: int = 200, **context: object) -> Response:
    zone = zone_of(request)

    def when(moment: datetime) -> str:
        local = moment.astimezone(zone)
        return f"{local.day} {local:%b, %H:%M %Z}"

    shared = {"root": request.app.state.site.root, "when": when, "csrf": getattr(request.state, "csrf", "")}
    return HTMLResponse(_environment().get_template(name).render(shared | context), status)


def fragment(name: str, macro: str, *values: object) -> str:
    """One macro's markup, for a script to put into a page."""
    return str(getattr(_environment().get_template(name).module, macro)(*values))


def redirect(request: Request, path: str) -> Response:
    return RedirectResponse(request.app.state.site.root + path, HTTPStatus.SEE_OTHER)


def failure(request: Request, status: int, reason: str, headers: Mapping[str, str] | None = None) -> Response:
    if is_api(request) or request.headers.get("accept") == "application/json":
        response: Response = JSONResponse({"error": reason.encode(errors="replace").decode()}, status)
    else:
        response = page(request, "failure.html", status, code=status, reason=reason[:1].upper() + reason[1:])
    response.headers.update(headers or {})
    return response


def route_of(request: Request) -> str:
    """The path without the root, and without doubled or trailing slashes."""
    steps, root = (list(filter(None, request.scope[name].split("/"))) for name in ("path", "root_path"))
    return "/" + "/".join(steps[len(root) :] if steps[: len(root)] == root else steps)


def is_api(request: Request) -> bool:
    return f"{route_of(request)}/".startswith("/api/")


def zone_of(request: Request) -> tzinfo | None:
    """The browser's time zone, which the script leaves in a cookie. None stands for the server's."""
    with suppress(LookupError, ValueError, OSError):
        return ZoneInfo(request.cookies["pcrit_zone"][:60])
    return None


@cache
def assets() -> dict[str, tuple[str, str]]:
    """The media type and the text of each static file."""
    own = {
        file.name: file.read_text(encoding="utf-8")
        for file in files(__package__).joinpath("static").iterdir()
    }
    styles = [pages.browser_css(), *(text for name, text in sorted(own.items()) if name.endswith(".css"))]
    scripts = (text for name, text in sorted(own.items()) if name.endswith(".js"))
    return {
        "pcrit.css": ("text/css", "\n".join(styles)),
        "pcrit.js": ("text/javascript", "\n".join(scripts)),
        "unfold.js": ("text/javascript", pages.asset("unfold.js")),
        "icon.svg": ("image/svg+xml", own["icon.svg"]),
    }


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(
        number=number_text, counted=counted, percent="{:.0%}".format, due=due_text, worded=worded
    )
    environment.tests.update(holding=operator.contains)
    environment.globals.update(
        edition=hashlib.sha256(repr(assets()).encode()).hexdigest()[:10],
        longest_answer=MAX_ANSWER_LENGTH,
        longest_working=MAX_CHARACTERS,
    )
    return pages.install(environment)
