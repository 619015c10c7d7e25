"""Whose progress a browser sees."""

import hashlib
import hmac
from typing import Annotated
from urllib.parse import urlsplit

from fastapi import Depends, HTTPException, Request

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
    request.state.cookie = {
        "key": _cookie_name(site),
        "value": learner.token,
        "max_age": _COOKIE_SECONDS,
        "httponly": True,
        "samesite": "lax",
        "secure": is_public_https or request.scope["scheme"] == "https",
    }
    return Coach(site.course, learner)


def _visitor(request: Request, site: TheSite) -> Coach:
    """The first browser on this machine shares the history of `pcrit drill`. Any other starts its own."""
    store, now, learner = site.course.store, site.course.clock(), known_learner(request, site)
    # A script that only asks whether the server is up is no browser, and must not take that history.
    is_new_browser = (
        not store.has_worked(learner) if learner else "text/html" in request.headers.get("accept", "")
    )
    if is_new_browser and _is_at_the_machine(request, site):
        learner = store.claim_local(learner, now) or learner
    return remember(request, site, learner or store.new_learner(now))


def _sender(request: Request, site: TheSite, fields: Fields) -> Coach:
    learner = known_learner(request, site)
    if learner is None:
        raise HTTPException(403, "Practice needs a cookie to know whose it is. Allow cookies, and reload.")
    if not hmac.compare_digest(
        fields.get("csrf", "").encode(errors="replace"), _form_token(learner).encode()
    ):
        raise HTTPException(403, CROSS_SITE)
    return remember(request, site, learner)


Visitor = Annotated[Coach, Depends(_visitor)]
Sender = Annotated[Coach, Depends(_sender)]
"""The visitor who posted a form, once it is known to be one of their own."""


def _is_at_the_machine(request: Request, site: Site) -> bool:
    is_proxied = site.serves_a_class or any(header in request.headers for header in _PROXY_HEADERS)
    client = request.client.host if request.client else ""
    return not is_proxied and is_loopback(client) and is_loopback(host_of(request))


def _cookie_name(site: Site) -> str:
    """Cookies ignore the port, so two servers on one machine would otherwise overwrite each other's."""
    return f"pcrit_{site.course.store.name}"


def _form_token(learner: Learner) -> str:
    return hmac.new(learner.token.encode(), b"form", hashlib.sha256).hexdigest()[:32]
