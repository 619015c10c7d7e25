"""Whose progress a browser sees."""

import hashlib
import hmac
from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, HTTPException, Request, Response

from pcrit.practice.coach import Coach
from pcrit.practice.records import Learner
from pcrit.web.forms import Fields
from pcrit.web.protection import CROSS_SITE, host_of, is_loopback
from pcrit.web.site import Site, TheSite

_COOKIE_SECONDS = 400 * 86_400  # the longest that browsers allow
_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip")


def known_learner(request: Request, site: Site) -> Learner | None:
    return site.course.store.learner(request.cookies.get(_cookie_name(site), ""))


def remember(request: Request, site: Site, learner: Learner) -> Coach:
    """The reply will carry this learner's cookie, and its forms their token."""
    public = urlsplit(site.base_url)
    is_public_https = public.scheme == "https" and public.hostname == host_of(request)
    request.state.csrf = _form_token(learner)
    carrier = Response()
    carrier.set_cookie(
        _cookie_name(site),
        learner.token,
        _COOKIE_SECONDS,
        secure=is_public_https or request.scope["scheme"] == "https",
        httponly=True,
        samesite="lax",
    )
    request.state.cookie = carrier.headers["set-cookie"]
    return Coach(site.course, learner)


def _visitor(request: Request, site: TheSite) -> Coach:
    learner = known_learner(request, site)
    learner = _local_learner(request, site, learner) or learner
    return remember(request, site, learner or site.course.store.new_learner(site.course.clock()))


def _sender(request: Request, site: TheSite, fields: Fields) -> Coach:
    learner, token = known_learner(request, site), fields.get("csrf", "")
    if learner is None:
        raise HTTPException(403, "Practice needs a cookie to know whose it is. Allow cookies, and reload.")
    if not hmac.compare_digest(token.encode(errors="replace"), _form_token(learner).encode()):
        raise HTTPException(403, CROSS_SITE)
    return remember(request, site, _local_learner(request, site, learner) or learner)


Visitor = Annotated[Coach, Depends(_visitor)]
Sender = Annotated[Coach, Depends(_sender)]
"""The visitor who posted a form, once it is known to be one of their own."""


def _local_learner(request: Request, site: Site, known: Learner | None) -> Learner | None:
    """The first browser on this machine shares the history of `pcrit drill`. Any other has its own."""
    store = site.course.store
    # Neither a script that asks whether the server is up, nor a frame in another site, would keep the cookie.
    is_page = request.headers.get("sec-fetch-dest", "document") == "document"
    is_browser = known is not None or (is_page and "text/html" in request.headers.get("accept", ""))
    has_its_own = known is not None and not known.local and store.has_worked(known)
    if is_browser and not has_its_own and _is_at_the_machine(request, site):
        return store.claim_local(known, site.course.clock())
    return None


def _is_at_the_machine(request: Request, site: Site) -> bool:
    is_proxied = site.serves_a_class or any(header in request.headers for header in _PROXY_HEADERS)
    client = request.client.host if request.client else ""
    return not is_proxied and is_loopback(client) and is_loopback(host_of(request))


def _cookie_name(site: Site) -> str:
    """Cookies ignore the port, so two servers on one machine would otherwise overwrite each other's."""
    return f"pcrit_{site.course.store.name}"


def _form_token(learner: Learner) -> str:
    return hmac.new(learner.token.encode(), b"form", hashlib.sha256).hexdigest()[:32]
