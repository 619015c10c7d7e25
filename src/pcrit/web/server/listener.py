"""Opening a port, and serving on it until the process is told to stop."""

import errno
import gc
import signal
import socket
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import urlsplit

import uvicorn

from pcrit.classroom.process_pool import fewer_collections
from pcrit.classroom.storage.key import load_key
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import Course
from pcrit.practice.store import Store
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import listings
from pcrit.web.app import create_app
from pcrit.web.replies import assets, load_pages
from pcrit.web.served_quiz import QuizReloader
from pcrit.web.server.middleware import is_loopback
from pcrit.web.server.rate_limit import USUAL_RATE, RateLimit
from pcrit.web.server.warm_up import warm_up
from pcrit.web.server.worker import Setup, Workers
from pcrit.web.site import Site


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
    rate_limit: int = USUAL_RATE,
    workers: Workers | None = None,
) -> Site:
    """The public address is the one given, or else the one that is printed on the quizzes' papers."""
    quizzes = list({folder.resolve(): folder for folder in quizzes}.values())
    named = {
        checked_base_url(base_url),
        *(load_key(folder).quiz.settings.base_url.rstrip("/") for folder in quizzes),
    }
    if len(named := named - {""}) > 1:
        raise PcritError(
            f"one server cannot be at both {' and '.join(sorted(named))}. A quiz's base_url is printed on "
            "its papers: leave --base-url out, or serve the quizzes apart."
        )
    public = next(iter(named), "")
    address, loopback = public or address_of(listener), is_loopback(listener.getsockname()[0])
    reloaders, store = [QuizReloader(folder, address) for folder in quizzes], Store(data)
    if workers:
        data = store.database.path.parent
        workers.set_up(Setup(data, (*folders,), (*quizzes,), address, public, loopback, allow_solving))
    course = Course(store, listings(folders))
    _warm_up(course, reloaders)
    if workers:
        workers.wait()
    limit = RateLimit(rate_limit)
    return Site(course, folders, reloaders, public, loopback, allow_solving, limit, workers, address)


def worker_site(setup: Setup) -> Site:
    """The same site in a worker process. Its requests have passed the rate limit already."""
    reloaders = [QuizReloader(folder, setup.address, issues_links=False) for folder in setup.quizzes]
    course = Course(Store(setup.data), listings(setup.folders))
    site = Site(
        course,
        setup.folders,
        reloaders,
        setup.base_url,
        setup.loopback,
        setup.allow_solving,
        RateLimit(0),
        address=setup.address,
    )
    _warm_up(site.course, ())
    gc.freeze()
    return site


def serve(site: Site, listener: socket.socket, announce: Callable[[], None]) -> None:
    """From the moment that `announce` is called, Ctrl-C is a clean stop."""
    if site.lti or site.reloaders:
        load_pages("homework.html", "hand_in.html")
    gc.freeze()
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
    server = uvicorn.Server(config)
    # Uvicorn takes the signal over only once its loop runs, and raises it again as it ends.
    signal.signal(signal.SIGINT, lambda *_: setattr(server, "should_exit", True))
    announce()
    with closing(site), fewer_collections():
        server.run([listener])


def checked_base_url(base_url: str) -> str:
    with suppress(ValueError):
        parts = urlsplit(base_url)
        is_plain = base_url.isascii() and base_url.isprintable() and not set(base_url) & set("?# ")
        if not base_url or (parts.scheme in ("http", "https") and parts.hostname and is_plain):
            return base_url.rstrip("/")
    raise PcritError(f"--base-url {quoted(base_url)} is not an address such as https://quiz.example.edu.")


def _warm_up(course: Course, reloaders: Sequence[QuizReloader]) -> None:
    assets()
    keys = (reloader.quiz.key for reloader in reloaders)
    problems = [problem for key in keys for paper in key.papers[:1] for problem in paper.problems(key.quiz)]
    with suppress(PcritError):
        problems.append(draw(course.templates[0].template))
        course.withheld(problems[-1])
    warm_up(problems)
