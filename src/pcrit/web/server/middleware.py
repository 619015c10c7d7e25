"""What every request must pass, and what every response carries."""

import re
from contextlib import suppress
from ipaddress import IPv6Address, ip_address
from urllib.parse import unquote, urlsplit

from fastapi import Request
from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from pcrit.grading.requests import MAX_REQUEST_BYTES
from pcrit.web.replies import course_of, failure, is_api, route_of
from pcrit.web.server.content_policy import content_policy
from pcrit.web.site import Site

MAX_FORM_BYTES = 500_000
MAX_INSTRUCTOR_FORM_BYTES = 4_000_000
"""A whole quiz file or template may come in one field."""
CROSS_SITE = "This form came from another site, or is out of date. Go back, reload the page and try again."
_HEADERS = {
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
    "Cache-Control": "no-store",
}
_POSTED_BY_AN_LMS = ("/lti/login", "/lti/launch")
_FROM_AN_LMS = re.compile(r"/l/([A-Za-z0-9_-]{20,80})(/.*)?", re.DOTALL)


class SecurityMiddleware:
    def __init__(self, app: ASGIApp, site: Site) -> None:
        self._app, self._site, self._public = app, site, urlsplit(site.base_url)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_protected(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                state, lti = scope["state"], self._site.lti
                framed_by = (*(lti.origins if lti else ()), *state.get("framed_by", ()))
                # In place of a worker's, which knows no LMS.
                headers["Content-Security-Policy"] = content_policy(
                    framed_by, state.get("posts_to", ()), has_frames=is_taught
                )
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
                if cookie := scope["state"].get("cookie"):
                    headers.append("Set-Cookie", cookie)
            await send(message)

        # Routes are found whether or not the proxy has taken the root off the path. Monitors send HEAD.
        method = "GET" if scope["method"] == "HEAD" else scope["method"]
        scope = {**scope, "method": method, "root_path": unquote(self._site.root), "state": {}}
        request = Request(scope, receive)
        # A stray slash is passed over. A redirect would have to guess the public scheme.
        scope["path"] = scope["root_path"] + route_of(request)
        # A frame may have no cookies, so who it is stands in front of every path. A worker is sent it apart.
        if self._site.lti and (launched := _FROM_AN_LMS.fullmatch(route_of(request))):
            scope["learner"], scope["path"] = launched[1], scope["root_path"] + (launched[2] or "/")
        if scope.get("learner"):
            scope["state"]["root"] = f"{self._site.root}/l/{scope['learner']}"
        # Anyone may say so, since it only makes their own links and cookie stricter.
        said = f"proto={request.headers.get('x-forwarded-proto', '')};{request.headers.get('forwarded', '')}"
        if re.search(r'proto="?https', said, re.IGNORECASE):
            scope["scheme"] = "https"
        is_taught = course_of(request) is not None
        if is_taught and _is_upload(request) and not self._refusal(request):
            # Its page holds it to a limit of its own, and reads it to a file.
            return await self._app(scope, receive, send_protected)
        limit = MAX_INSTRUCTOR_FORM_BYTES if is_taught else MAX_FORM_BYTES
        limit = MAX_REQUEST_BYTES if is_api(request) else limit
        try:
            body = await _body_within(request, limit)
        except ClientDisconnect:
            return None
        refusal = self._refusal(request)
        if body is None:
            refusal = 413, f"The request is over the limit of {limit} bytes."
        if refusal:
            return await failure(request, *refusal)(scope, receive, send_protected)
        waiting: list[Message] = [{"type": "http.request", "body": body}]

        async def replay() -> Message:
            return waiting.pop() if waiting else await receive()

        return await self._app(scope, replay, send_protected)

    def _refusal(self, request: Request) -> tuple[int, str] | None:
        host = host_of(request)
        # A page elsewhere can point its own name at this machine, and would then count as the same site.
        if self._site.loopback and not is_loopback(host) and host != self._public.hostname:
            return 400, "This server does not answer to that name. Start it with --base-url to use a proxy."
        is_for_others = is_api(request) or (self._site.lti and route_of(request) in _POSTED_BY_AN_LMS)
        if request.method == "POST" and not is_for_others and self._is_cross_site(request):
            return 403, CROSS_SITE
        return None

    def _is_cross_site(self, request: Request) -> bool:
        """Where a browser says nothing, the token in the form, or the secret in its address, decides."""
        if fetched_from := request.headers.get("sec-fetch-site"):
            return fetched_from not in ("same-origin", "none")
        origin = request.headers.get("origin", "null")
        return origin != "null" and origin.partition("://")[2] not in (
            request.headers.get("host"),
            self._public.netloc,
        )


def host_of(request: Request) -> str:
    try:
        return urlsplit("//" + request.headers.get("host", "")).hostname or ""
    except ValueError:
        return ""


def client_of(request: Request) -> str:
    """Its address. Only a proxy on this machine is believed, and only in the entry that it added itself."""
    host = request.client.host if request.client else ""
    if is_loopback(host):
        forwarded = ",".join(request.headers.getlist("x-forwarded-for")).rpartition(",")[2].strip()
        host = forwarded or request.headers.get("x-real-ip", host)
    # Some proxies add the port.
    for text in (host, host.rpartition(":")[0]):
        with suppress(ValueError):
            address = ip_address(text.strip("[]"))
            if isinstance(address, IPv6Address):
                # One machine may use any address of its /64.
                return str(address.ipv4_mapped or IPv6Address(int(address) >> 64 << 64))
            return str(address)
    return ""


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False


def _is_upload(request: Request) -> bool:
    """Of a stated length, which the server does not read past."""
    headers = request.headers
    is_sized = headers.get("content-length", "").isdecimal() and "transfer-encoding" not in headers
    is_multipart = headers.get("content-type", "").startswith("multipart/form-data")
    return is_sized and is_multipart and route_of(request).endswith("/upload")


async def _body_within(request: Request, limit: int) -> bytes | None:
    """None as soon as it is too long, whatever length it claims."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            return None
    return bytes(body)
