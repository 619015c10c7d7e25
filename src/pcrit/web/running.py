"""Opening a port, and serving on it until the process is told to stop."""

import errno
import socket
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

import uvicorn

from pcrit.classroom.key import load_key
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import Course
from pcrit.practice.store import Store
from pcrit.problems.catalogue import list_templates
from pcrit.problems.drawing import draw
from pcrit.problems.presenting import write_up
from pcrit.web.app import create_app
from pcrit.web.desk import Desk
from pcrit.web.protection import is_loopback
from pcrit.web.replies import assets
from pcrit.web.site import Site
from pcrit.web.views import problem_view


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, UnicodeError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise PcritError(f"port {port} is in use. Name another with --port.") from None
        raise PcritError(f"cannot listen on {quoted(host)}, port {port}. Check --host and --port.") from None
    # Without this, the body of every reply waits 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = socket.gethostname() if host in ("0.0.0.0", "::") else host
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def open_site(
    listener: socket.socket,
    data: Path | None,
    folders: Sequence[Path],
    quizzes: Sequence[Path],
    base_url: str,
    allow_solving: bool,
) -> Site:
    """The public address is the one given, or else the one that is printed on the quizzes' papers."""
    quizzes = list({folder.resolve(): folder for folder in quizzes}.values())
    named = {_checked(base_url), *(load_key(folder).quiz.settings.base_url.rstrip("/") for folder in quizzes)}
    if len(named := named - {""}) > 1:
        raise PcritError(
            f"one server cannot be at both {' and '.join(sorted(named))}. A quiz's base_url is printed on "
            "its papers: leave --base-url out, or serve the quizzes apart."
        )
    public = next(iter(named), "")
    desks = [Desk(folder, public or address_of(listener)) for folder in quizzes]
    course = Course(Store(data), list_templates(folders))
    _warm_up(course, desks)
    return Site(course, folders, desks, public, is_loopback(listener.getsockname()[0]), allow_solving)


def serve(site: Site, listener: socket.socket) -> None:
    # An access log would hold the secrets that are part of addresses.
    config = uvicorn.Config(
        create_app(site),
        access_log=False,
        log_level="warning",
        server_header=False,
        lifespan="off",
        ws="none",
        timeout_graceful_shutdown=5,
    )
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])


def _checked(base_url: str) -> str:
    with suppress(ValueError):
        parts = urlsplit(base_url)
        is_plain = base_url.isascii() and base_url.isprintable() and not set(base_url) & set("?# ")
        if not base_url or (parts.scheme in ("http", "https") and parts.hostname and is_plain):
            return base_url.rstrip("/")
    raise PcritError(f"--base-url {quoted(base_url)} is not an address such as https://quiz.example.edu.")


def _warm_up(course: Course, desks: Sequence[Desk]) -> None:
    """Fonts and formulas are prepared on first use, and the first visitor should not wait for that."""
    assets()
    keys = (desk.quiz.key for desk in desks)
    problems = [problem for key in keys for paper in key.papers[:1] for problem in paper.problems(key.quiz)]
    with suppress(PcritError):
        problems.append(draw(course.templates[0]))
    for problem in problems:
        problem_view(problem, write_up(problem), {})
