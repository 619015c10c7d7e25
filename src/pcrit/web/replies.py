"""Pages, redirects and failures."""

import hashlib
import operator
from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, tzinfo
from functools import cache
from http import HTTPStatus
from importlib.resources import files
from urllib.parse import quote
from zoneinfo import ZoneInfo

from fastapi import Request, Response
from fastapi.responses import HTMLResponse, JSONResponse, RedirectResponse
from jinja2 import Environment, PackageLoader, StrictUndefined, meta

from pcrit.classroom.course.course_folder import CourseFolder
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

    site, csrf = request.app.state.site, getattr(request.state, "csrf", "")
    shared = {
        "root": _root(request),
        "site_root": site.root,
        "has_practice": site.has_practice,
        "when": when,
        "csrf": csrf,
    }
    return HTMLResponse(_environment().get_template(name).render(shared | context), status)


def load_pages(*names: str) -> None:
    """With all that they use, so that a class's first requests do not each compile them."""
    environment, waiting, loaded = _environment(), list(names), set[str]()
    assert environment.loader
    while waiting:
        if (name := waiting.pop()) not in loaded:
            loaded.add(name)
            environment.get_template(name)
            source = environment.parse(environment.loader.get_source(environment, name)[0])
            waiting += filter(None, meta.find_referenced_templates(source))


def fragment(name: str, macro: str, *values: object) -> str:
    """One macro's markup, for a script to put into a page."""
    return str(getattr(_environment().get_template(name).module, macro)(*values))


def redirect(request: Request, path: str) -> Response:
    return RedirectResponse(_root(request) + path, HTTPStatus.SEE_OTHER)


def _root(request: Request) -> str:
    """A launch from an LMS keeps who it is in the path, since a frame may have no cookies."""
    root: str = getattr(request.state, "root", request.app.state.site.root)
    return root


def failure(request: Request, status: int, reason: str, headers: Mapping[str, str] | None = None) -> Response:
    site, course = request.app.state.site, course_of(request)
    if course:
        reason = site.shown(course, reason)
    if is_api(request) or request.headers.get("accept") == "application/json":
        response: Response = JSONResponse({"error": reason.encode(errors="replace").decode()}, status)
    else:
        home = f"{site.root}/t/{course.secret}" if course else ""
        response = page(request, "failure.html", status, code=status, reason=sentence(reason), home=home)
    response.headers.update(headers or {})
    return response


def route_of(request: Request) -> str:
    """The path without the root, and without doubled or trailing slashes."""
    steps, root = (list(filter(None, request.scope[name].split("/"))) for name in ("path", "root_path"))
    return "/" + "/".join(steps[len(root) :] if steps[: len(root)] == root else steps)


def sentence(message: str) -> str:
    """With a capital, unless it starts with the name of a file or of pcrit."""
    first = message.partition(" ")[0].rstrip(".,:")
    return message if first == "pcrit" or set(first) & set("./\\") else message[:1].upper() + message[1:]


def course_of(request: Request) -> CourseFolder | None:
    """The one whose secret is in the address."""
    first, secret, *_ = [*route_of(request).split("/")[1:], ""]
    course: CourseFolder | None = request.app.state.site.taught(secret) if first == "t" else None
    return course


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
    return {
        "pcrit.css": ("text/css", f"{pages.browser_css()}\n{_joined('static', '.css')}"),
        "pcrit.js": ("text/javascript", _joined("static", ".js")),
        "teach.css": ("text/css", _joined("teach/static", ".css")),
        "teach.js": ("text/javascript", _joined("teach/static", ".js")),
        "unfold.js": ("text/javascript", pages.asset("unfold.js")),
        "icon.svg": ("image/svg+xml", _joined("static", "icon.svg")),
    }


def _joined(folder: str, ending: str) -> str:
    found = sorted(files(__package__).joinpath(folder).iterdir(), key=lambda file: file.name)
    return "\n".join(file.read_text(encoding="utf-8") for file in found if file.name.endswith(ending))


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
        number=number_text,
        counted=counted,
        percent="{:.0%}".format,
        due=due_text,
        worded=worded,
        sentence=sentence,
        path_step=lambda text: quote(text, safe=""),
    )
    environment.tests.update(holding=operator.contains)
    environment.globals.update(
        edition=hashlib.sha256(repr(assets()).encode()).hexdigest()[:10],
        longest_answer=MAX_ANSWER_LENGTH,
        longest_working=MAX_CHARACTERS,
    )
    return pages.install(environment)
