"""How a login, a launch or a registration is turned down."""

from collections.abc import Callable, Coroutine
from http import HTTPStatus
from typing import Any

from fastapi import Request, Response
from fastapi.routing import APIRoute

from pcrit.lms.lti.logins import Refused
from pcrit.lms.lti.platform_calls import CallFailed
from pcrit.web.replies import page


class RefusingRoute(APIRoute):
    """The usual page of failure leads on to practice, which is not where the visitor was going."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def refusing(request: Request) -> Response:
            try:
                return await handle(request)
            except (Refused, CallFailed) as error:
                status = HTTPStatus.FORBIDDEN if isinstance(error, Refused) else HTTPStatus.BAD_GATEWAY
                return page(request, "lti/refused.html", status, reason=str(error))

        return refusing
