"""Whose allowance a request counts against, and which process answers it."""

import asyncio
from collections.abc import Sequence

from fastapi import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from pcrit.phrases import counted
from pcrit.web.replies import course_of, failure, route_of
from pcrit.web.served_quiz import QuizReloader
from pcrit.web.server.fair_queue import Busy
from pcrit.web.server.middleware import client_of
from pcrit.web.site import Site

_KINDS = {"api": "api", "q": "unknown link", "i": "unknown link", "t": "unknown link", "static": "static"}
_PAUSE_SECONDS = 0.05  # before a refusal, or a client that ignores it would keep the event loop busy
_BUSY_SECONDS = 5
_NEEDS_A_LINK = (
    "Every page here needs its own link. Students have theirs from the instructor, "
    "and the instructor's is in instructor-link.txt, in the course's folder."
)


class Dispatch:
    def __init__(self, app: ASGIApp, site: Site) -> None:
        self._app, self._site = app, site

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        request, site = Request(scope, receive), self._site
        route = route_of(request)
        first, secret, *_ = [*route.split("/")[1:], ""]
        is_link = first in ("q", "i")
        for reloader in site.reloaders:
            reloader.reloading()
        # A link has an allowance of its own, which nothing else from the same address can use up.
        if is_link and await _is_known(site.reloaders, secret, request):
            kind, client = "link", secret
        elif course_of(request):
            kind, client = "course", secret
        elif first == "lti" and site.lti:
            kind, client = "lti", client_of(request)
        else:
            kind, client = _KINDS.get(first, "practice"), client_of(request)
        if seconds := site.rate_limit.wait(kind, client):
            return await _refuse(request, 429, "Too many requests.", seconds, send)
        if not site.has_practice and kind in ("api", "practice"):
            return await failure(request, 404, _NEEDS_A_LINK)(scope, receive, send)
        if (
            not site.workers
            or kind in ("static", "unknown link", "course", "lti")
            or (is_link and not route.endswith("/report"))
        ):
            return await self._app(scope, receive, send)
        body = await request.body()
        worker = site.workers.slow if self._is_slow(route, body) else site.workers.quick
        try:
            quizzes = [served.folder for served in site.quizzes]
            messages = await worker.answer(f"{kind} {client}", scope, body, quizzes)
        except Busy:
            return await _refuse(request, 503, "The server is too busy for this.", _BUSY_SECONDS, send)
        for message in messages:
            await send(message)
        return None

    def _is_slow(self, route: str, body: bytes) -> bool:
        if route == "/api/v1/check":
            # JSON can spell any letter of the key as an escape.
            return b"template" in body or b"\\u00" in body
        if route.startswith("/progress."):
            # Otherwise the worker that lends out the terminal's history must see every visitor.
            return self._site.serves_a_class
        return route.startswith(("/api/v1/problems/", "/i/"))


async def _is_known(reloaders: Sequence[QuizReloader], secret: str, request: Request) -> bool:
    """Waits for a key that has changed, except to take a student's answers and show their receipt."""
    own = [reloader for reloader in reloaders if reloader.loaded.opens(secret)]
    is_handing_in = request.method == "POST" or route_of(request).endswith("/receipt")
    for reloader in own or reloaders:
        reloading = reloader.reloading()
        if reloading and not (is_handing_in and reloader.loaded.paper(secret) and not reloader.is_replaced):
            # Others wait for it too, so it must not be cancelled with this request.
            await asyncio.shield(asyncio.wrap_future(reloading))
    return any(reloader.loaded.opens(secret) for reloader in reloaders)


async def _refuse(request: Request, status: int, reason: str, seconds: int, send: Send) -> None:
    await asyncio.sleep(_PAUSE_SECONDS)
    told = f"{reason} Try again in {counted(seconds, 'second')}."
    await failure(request, status, told, {"Retry-After": str(seconds)})(request.scope, request.receive, send)
