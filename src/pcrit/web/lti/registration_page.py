"""The link that an LMS's administrator pastes, for dynamic registration."""

from fastapi import APIRouter, Request, Response

from pcrit.lms.lti.dynamic_registration import canvas_configuration, register
from pcrit.web.lti.lti_server import TheLti
from pcrit.web.lti.refusals import RefusingRoute
from pcrit.web.replies import page

router = APIRouter(route_class=RefusingRoute)


@router.get("/lti/register/{invitation}")
def registration(
    request: Request,
    lti: TheLti,
    invitation: str,
    openid_configuration: str = "",
    registration_token: str | None = None,
) -> Response:
    request.state.framed_by = lti.platforms.invited(invitation)
    platform = register(lti.tool, invitation, openid_configuration, registration_token or None)
    lti.refresh_origins()
    return page(request, "lti/registered.html", platform=platform)


@router.get("/lti/canvas.json")
def for_canvas(lti: TheLti) -> dict[str, object]:
    return canvas_configuration(lti.tool)
