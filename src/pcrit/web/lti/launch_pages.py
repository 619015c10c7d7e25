"""Login and launch: from a click in the LMS to the student's own work, or the instructor's course."""

from http import HTTPStatus
from urllib.parse import urlencode, urlsplit

from fastapi import APIRouter, Request, Response
from fastapi.responses import JSONResponse, RedirectResponse

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.lms.lti.course_links import Link
from pcrit.lms.lti.deep_links import PickRequest
from pcrit.lms.lti.launches import Launch, verified_launch
from pcrit.lms.lti.lms_courses import LmsCourse
from pcrit.lms.lti.logins import AGAIN, LOGIN_SECONDS, Login, Refused, begin_login, login_of
from pcrit.lms.lti.origins import origin_of
from pcrit.phrases import counted
from pcrit.web.forms import Fields
from pcrit.web.lti.lti_server import LtiServer, TheLti
from pcrit.web.lti.online_quizzes import online_quiz
from pcrit.web.lti.picker_pages import picker
from pcrit.web.lti.refusals import RefusingRoute
from pcrit.web.replies import page, redirect
from pcrit.web.teach.visit import Visit, path_of

router = APIRouter(route_class=RefusingRoute)


@router.get("/lti/keys")
async def keys(lti: TheLti) -> Response:
    return JSONResponse({"keys": [lti.tool.public_jwk]})


@router.api_route("/lti/login", methods=["GET", "POST"])
def log_in(request: Request, lti: TheLti, fields: Fields) -> Response:
    login, address = begin_login(lti.tool, {**request.query_params, **fields})
    if not set(login.platform.origins) <= set(lti.origins):
        lti.refresh_origins()
    request.state.cookie = _cookie(lti, login, LOGIN_SECONDS)
    return RedirectResponse(address, HTTPStatus.FOUND)


@router.post("/lti/launch")
def launch(request: Request, lti: TheLti, fields: Fields) -> Response:
    login = login_of(lti.tool, fields.get("state", ""))
    if "error" in fields:
        raise Refused(f"The LMS did not confirm who you are. Sign in to it again. {AGAIN}")
    _check_browser(request, login)
    launch = verified_launch(lti.tool, lti.key_sets, login, fields.get("id_token", ""))
    request.state.cookie = _cookie(lti, login, 0)
    course = lti.courses.of_launch(launch)
    folder = lti.folder_of(course)
    if launch.picking:
        asked = PickRequest(course.id, launch.picking.deep_link_return_url, launch.picking.data)
        return picker(request, lti, folder, asked.ticket(lti.tool))
    link = lti.links.of_launch(course.id, launch)
    if launch.role == "student":
        return _for_student(request, lti, launch, course, link)
    return _for_instructor(request, lti, folder, link)


@router.get("/lti/launch")
def reloaded() -> Response:
    raise Refused(f"This address is for an LMS to post a launch to. {AGAIN}")


def _cookie(lti: LtiServer, login: Login, seconds: int) -> str:
    path = urlsplit(lti.tool.launch_url).path
    kept = f"Max-Age={seconds}; Path={path}; HttpOnly; Secure; SameSite=None; Partitioned"
    return f"{_cookie_name(login)}={login.state}; {kept}"


def _cookie_name(login: Login) -> str:
    """Each has its own, since a page may launch several frames at once."""
    return f"__Secure-pcrit-login-{login.nonce[:8]}"


def _check_browser(request: Request, login: Login) -> None:
    """Another site must not be able to post its owner's launch from somebody else's browser.

    Without the login's cookie, the browser's word for where the post came from decides. Where the LMS has it
    withhold that, a frame will do: a launch leaves nothing in the browser, and only an LMS can frame it.
    """
    origin = request.headers.get("origin")
    is_framed = origin == "null" and request.headers.get("sec-fetch-dest") == "iframe"
    has_cookie = request.cookies.get(_cookie_name(login)) == login.state
    if not (has_cookie or origin is None or origin in login.platform.origins or is_framed):
        raise Refused(
            f"This launch came from another browser than its login did, or from a site that is not among the "
            f"LMS's registered addresses. {AGAIN}"
        )


def _for_student(request: Request, lti: LtiServer, launch: Launch, course: LmsCourse, link: Link) -> Response:
    site, folder, platform = lti.site, lti.folder_of(course), launch.platform
    [student] = lti.members.enrol(course, folder, [launch.person])
    # An issuer is only a name. Whose keys vouch for it tells one installation from another.
    name = lti.tool.seal("learner", platform.issuer, origin_of(platform.keys_url), launch.person.user)
    own = f"/l/{site.course.store.visitor(name).token}" if site.has_practice else ""
    if served := online_quiz(site, folder, link.quiz) if link.quiz else None:
        return redirect(request, f"{own}/q/{served.admit(student).token}")
    if link.quiz or not site.has_practice:
        return page(request, "lti/not_open.html", HTTPStatus.NOT_FOUND, title=link.title, own=own)
    chapter = link.activity.name if link.activity else ""
    return redirect(request, f"{own}/start?{urlencode({'chapter': chapter})}")


def _for_instructor(request: Request, lti: LtiServer, folder: CourseFolder, link: Link) -> Response:
    visit, quiz = Visit(request, lti.site, folder), folder.quiz(link.quiz) if link.quiz else None
    if quiz and online_quiz(lti.site, folder, link.quiz):
        refused = sum(grade.state == "refused" for grade in lti.queue.of_course(link.course))
        told = f"The LMS has refused {counted(refused, 'grade')}. The LMS tab says why." if refused else ""
        return visit.go(f"{path_of(quiz)}/online", told, failed=True)
    if link.quiz:
        trouble = "is not online" if quiz else "is not in this course"
        return visit.go(
            "/lms", f"This link opens '{link.quiz}', which {trouble}. Students cannot open it.", failed=True
        )
    if link.activity:
        return visit.go("", "Students who follow this link get practice. It sends no grade.")
    return visit.go("", "Nothing is picked for this link yet. Choose what it opens for students under LMS.")
