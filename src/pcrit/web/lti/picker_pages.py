"""Deep linking: the instructor picks what a new link opens."""

from fastapi import APIRouter, Request, Response

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.lms.lti.deep_links import PickRequest, picked_token
from pcrit.lms.lti.logins import Refused
from pcrit.web.forms import Fields
from pcrit.web.lti.lti_server import LtiServer, TheLti
from pcrit.web.lti.online_quizzes import make_ready, offers
from pcrit.web.lti.refusals import RefusingRoute
from pcrit.web.replies import page

router = APIRouter(route_class=RefusingRoute)


def picker(request: Request, lti: LtiServer, folder: CourseFolder, ticket: str) -> Response:
    found = offers(lti.site, folder)
    return page(request, "lti/picker.html", course=folder.record, offers=found, ticket=ticket)


@router.post("/lti/pick")
def pick(request: Request, lti: TheLti, fields: Fields) -> Response:
    """With nothing picked, or something that has gone, it lists them again."""
    asked = PickRequest.of_ticket(lti.tool, ticket := fields.get("ticket", ""))
    course = lti.courses.numbered(asked.course)
    if not (platform := lti.platforms.find(course.issuer, course.client_id)):
        raise Refused("This LMS is no longer registered with this pcrit server.")
    folder = lti.folder_of(course)
    offer = next(
        (each for each in offers(lti.site, folder) if each.activity.code == fields.get("pick")), None
    )
    if offer is None:
        return picker(request, lti, folder, ticket)
    make_ready(lti.site, folder, offer.activity)
    title = offer.title if offer.activity.kind == "quiz" else f"Practice: {offer.title}"
    token = picked_token(lti.tool, platform, course.deployment, asked, offer.activity, title, offer.points)
    request.state.posts_to = platform.origins
    return page(request, "lti/picked.html", title=title, address=asked.return_url, token=token)
