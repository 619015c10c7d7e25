"""Every request that pcrit makes to an LMS.

The library calls any address that it is given, follows redirects and waits for ever. So it is lent a
session that does none of these.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from importlib.metadata import version
from time import monotonic
from typing import Any

import requests
from pylti1p3.exception import LtiException
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector
from urllib3.exceptions import HTTPError

from pcrit.errors import PcritError, quoted
from pcrit.lms.lti.origins import origin_of
from pcrit.lms.lti.platforms import Platform
from pcrit.lms.lti.tool_folder import ToolFolder

WAIT_SECONDS, _WHOLE_SECONDS = 10, 30
MOST_BYTES, _MOST_CALLS = 10_000_000, 500
_TOKEN_MARGIN_SECONDS = 30


class CallFailed(PcritError):
    """`status` is that of the LMS's refusal, if it got as far as one."""

    def __init__(self, reason: str, status: int = 0) -> None:
        super().__init__(reason)
        self.status = status


class Unreachable(CallFailed):
    """No call to this platform would do better for now."""


class Garbled(CallFailed):
    """The reply may be a proxy's, or a page that says that the LMS is down."""


class GuardedSession(requests.Session):
    def __init__(self, origins: Collection[str]) -> None:
        super().__init__()
        self._origins, self.calls = origins, 0
        self.headers["User-Agent"] = f"pcrit/{version('pcrit')}"
        self.auth = lambda request: request  # or a .netrc would take the place of the token

    def get_redirect_target(self, resp: requests.Response) -> None:
        return None

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        origin = origin_of(request.url or "")
        if origin not in self._origins:
            raise CallFailed(
                f"The LMS names {quoted(origin or request.url)}, which is not among its registered "
                "addresses, so pcrit did not call it. The operator can allow it."
            )
        self.calls += 1
        if self.calls > _MOST_CALLS:
            raise CallFailed(f"The LMS's list goes on for over {_MOST_CALLS} pages.")
        try:
            options |= {"allow_redirects": False, "stream": True, "timeout": WAIT_SECONDS}
            with super().send(request, **options) as response:
                response._content = _body_of(response)
        except requests.exceptions.SSLError:
            raise Unreachable(f"The certificate of {origin} could not be verified.") from None
        except (requests.RequestException, HTTPError, OSError):
            raise Unreachable(f"{origin} did not answer.") from None
        if response.status_code >= 300:
            raise CallFailed(_refusal(response), response.status_code)
        return response


def _body_of(response: requests.Response) -> bytes:
    body, end = bytearray(), monotonic() + _WHOLE_SECONDS
    while piece := response.raw.read1(65_536, decode_content=True):
        body += piece
        if len(body) > MOST_BYTES:
            raise CallFailed(f"The LMS's reply is over the limit of {MOST_BYTES} bytes.")
        if monotonic() > end:
            raise TimeoutError
    return bytes(body)


def _refusal(response: requests.Response) -> str:
    if response.status_code < 400:
        return f"The LMS answered with a redirect ({response.status_code}), which pcrit does not follow."
    text = response.content[:2000].decode(errors="replace")
    words = re.search(r'"(?:message|reason|error_description|errorMessage|error)"\s*:\s*"([^"]+)', text)
    said = words[1] if words else "" if text.lstrip().startswith(("<", "[", "{")) else text.strip()
    return f"The LMS answered {response.status_code}" + (f": {quoted(said, 200)}." if said else ".")


@contextmanager
def understood() -> Iterator[None]:
    """The library takes the shape of a reply on trust."""
    try:
        yield
    except (LtiException, ValueError, LookupError, TypeError, AttributeError, AssertionError, RecursionError):
        raise Garbled("The LMS's reply is not what LTI prescribes.") from None


def registration_of(platform: Platform) -> Registration:
    """The platform, as the library wants it."""
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    return registration.set_auth_token_url(platform.token_url).set_auth_audience(platform.audience)


class Connector(ServiceConnector):
    """Calls one platform's services, and keeps its access tokens. One thread uses it at a time."""

    def __init__(self, tool: ToolFolder, platform: Platform) -> None:
        self._session, self._tool = GuardedSession(platform.origins), tool
        self._tokens: dict[str, tuple[str, float]] = {}
        # The library would read the key again for each token. `encode_jwt` has it ready.
        super().__init__(registration_of(platform).set_tool_private_key(""), self._session)

    @contextmanager
    def calling(self) -> Iterator[None]:
        """Whatever goes wrong within is a CallFailed."""
        self._session.calls = 0
        try:
            with understood():
                yield
        except CallFailed as failure:
            if failure.status == 401:
                self._tokens.clear()
            raise

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            with understood():
                return super().get_access_token(scopes)
        except Unreachable:
            raise
        except CallFailed as failure:
            raise Unreachable(
                f"The LMS gave pcrit no access token. {failure} Check that it has pcrit's key, and that the "
                "service is turned on."
            ) from None

    def encode_jwt(self, message: dict[str, str | int], private_key: str, headers: dict[str, str]) -> str:
        return self._tool.signed(message)

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, end = self._tokens.get(scope_key, ("", 0))
        return token if monotonic() < end else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._tokens[scope_key] = access_token, monotonic() + float(expires_in) - _TOKEN_MARGIN_SECONDS
