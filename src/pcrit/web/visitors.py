"""Whose progress a browser sees. Nothing is stored for one until it has sent its cookie back."""

import hashlib
import hmac
from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, HTTPException, Request, Response

from pcrit.practice.coach import Coach, NotFound
from pcrit.practice.records import Learner
from pcrit.web.first_problem import FirstProblem
from pcrit.web.forms import Fields
from pcrit.web.server.middleware import CROSS_SITE, host_of, is_loopback
from pcrit.web.site import Site, TheSite

_COOKIE_SECONDS = 400 * 86_400  # the longest that browsers allow
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip")


def known_learner(request: Request, site: Site) -> Learner | None:
    if token := launched_token(request):
        if learner := site.course.store.issued(token):
            return learner
        raise NotFound("This address is not known here. Open the link in your course again.")
    return site.course.store.issued(_cookie(request, site)[0])


def launched_token(request: Request) -> str:
    """Of the learner in the address, where an LMS has said who they are. No cookie is then read or set."""
    return request.scope.get("learner") or ""


def remember(request: Request, site: Site, learner: Learner, shown: FirstProblem | None = None) -> None:
    """The reply will carry this learner's cookie, and its forms their token."""
    public = urlsplit(site.base_url)
    is_public_https = public.scheme == "https" and public.hostname == host_of(request)
    request.state.csrf = _form_token(learner)
    if launched_token(request):
        return
    carrier = Response()
    carrier.set_cookie(
        _cookie_name(site),
        f"{learner.token}.{shown.to_text()}" if shown else learner.token,
        _COOKIE_SECONDS,
        secure=is_public_https or request.scope["scheme"] == "https",
        httponly=True,
        samesite="lax",
    )
    request.state.cookie = carrier.headers["set-cookie"]


def _visitor(request: Request, site: TheSite) -> Coach:
    if known := known_learner(request, site):
        return _returning(request, site, known)
    # Neither a script that asks whether the server is up, nor a frame in another site, would keep the cookie.
    is_page = request.headers.get("sec-fetch-dest", "document") == "document"
    is_browser = is_page and "text/html" in request.headers.get("accept", "")
    store = site.course.store
    learner = (is_browser and _is_at_the_machine(request, site) and store.lend_local()) or store.visitor()
    remember(request, site, learner)
    return Coach(site.course, learner, read_only=True)


def _sender(request: Request, site: TheSite, fields: Fields) -> Coach:
    learner, token = known_learner(request, site), fields.get("csrf", "")
    if learner is None:
        raise HTTPException(403, "Practice needs a cookie to know whose it is. Allow cookies, and reload.")
    if not hmac.compare_digest(token.encode(errors="replace"), _form_token(learner).encode()):
        raise HTTPException(403, CROSS_SITE)
    return _returning(request, site, learner)


Visitor = Annotated[Coach, Depends(_visitor)]
Sender = Annotated[Coach, Depends(_sender)]
"""The visitor who posted a form, once it is known to be one of their own."""


def _returning(request: Request, site: Site, known: Learner) -> Coach:
    """The first browser on this machine shares the history of `pcrit drill`. Any other has its own."""
    store, now = site.course.store, site.course.clock()
    may_share = _is_at_the_machine(request, site) and (known.local or not store.has_worked(known))
    learner = (may_share and store.claim_local(known, now)) or store.stored(known, now)
    coach = Coach(site.course, learner)
    if shown := FirstProblem.from_text(_cookie(request, site)[1]):
        shown.store(coach)
    remember(request, site, learner)
    return coach


def _cookie(request: Request, site: Site) -> tuple[str, str]:
    """The token, and the first problem if that is not stored yet."""
    if launched := launched_token(request):
        return launched, ""
    token, _, shown = request.cookies.get(_cookie_name(site), "").partition(".")
    return token, shown


def _is_at_the_machine(request: Request, site: Site) -> bool:
    is_proxied = (
        site.serves_a_class
        or launched_token(request)
        or any(header in request.headers for header in _PROXY_HEADERS)
    )
    client = request.client.host if request.client else ""
    return not is_proxied and is_loopback(client) and is_loopback(host_of(request))


def _cookie_name(site: Site) -> str:
    """Cookies ignore the port, so two servers on one machine would otherwise overwrite each other's."""
    return f"pcrit_{site.course.store.name}"


def _form_token(learner: Learner) -> str:
    return hmac.new(learner.token.encode(), b"form", hashlib.sha256).hexdigest()[:32]
