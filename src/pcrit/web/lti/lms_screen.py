"""The instructor's page for the LMS: its links, its roster, and the grades on their way to it."""

from collections import Counter
from dataclasses import dataclass
from datetime import UTC, datetime

from fastapi import APIRouter, Response

from pcrit.classroom.students.identity import Student
from pcrit.errors import PcritError
from pcrit.lms.lti.course_links import Link
from pcrit.lms.lti.grade_queue import QueuedGrade
from pcrit.lms.lti.lms_courses import LmsCourse
from pcrit.lms.lti.memberships import enrolled_students
from pcrit.lms.lti.platform_calls import CallFailed, Connector
from pcrit.phrases import counted, listing
from pcrit.practice.coach import NotFound
from pcrit.web.forms import Fields, RowNumber
from pcrit.web.lti.lti_server import LtiServer, TheLti
from pcrit.web.lti.online_quizzes import make_ready, offers, online_quiz
from pcrit.web.teach.visit import TheVisit, Visit

router = APIRouter(prefix="/t/{secret}/lms")


@dataclass(frozen=True)
class LinkRow:
    link: Link
    counts: Counter[str]
    """Of its grades, by state."""
    note: str
    is_trouble: bool


@dataclass(frozen=True)
class CourseView:
    course: LmsCourse
    students: dict[str, Student]
    """By user."""
    rows: dict[int, LinkRow]
    unsent: list[QueuedGrade]


@router.get("")
def overview(visit: TheVisit, lti: TheLti) -> Response:
    views = [_view(visit, lti, course) for course in _courses(visit, lti)]
    found = {offer.activity: offer for offer in offers(visit.site, visit.course)}
    return visit.page(
        "lms.html", views=views, offers=found, moment=lambda at: datetime.fromtimestamp(at, UTC)
    )


@router.post("/{number}/roster")
def sync_roster(visit: TheVisit, lti: TheLti, number: RowNumber) -> Response:
    course = _own(visit, lti, number)
    platform = lti.platforms.find(course.issuer, course.client_id)
    if not platform or not course.members_url:
        raise PcritError("This LMS does not offer pcrit its roster.")
    try:
        people = enrolled_students(Connector(lti.tool, platform), course.members_url)
    except CallFailed as failure:
        return visit.go("/lms", f"The roster could not be fetched. {failure}", failed=True)
    before = visit.course.record.by_id
    listed = lti.members.enrol(course, visit.course, people)
    lti.courses.mark_synced(course)
    others = {
        s
        for each in _courses(visit, lti)
        if each.id != number
        for s in lti.members.students(each.id).values()
    }
    absent = [each.label for name, each in before.items() if name not in others | {s.id for s in listed}]
    notes = []
    if absent:
        notes.append(
            f"On the roster here, and not in the LMS's list: {listing(absent, 20)}. Nobody was removed."
        )
    if nameless := sum(not student.name for student in listed):
        notes.append(
            f"The LMS withholds the names of {nameless}. They can work, and get their grades, all the same."
        )
    new = sum(student.id not in before for student in listed)
    return visit.go("/lms", f"The LMS lists {counted(len(listed), 'student')} ({new} new).", notes)


@router.post("/{number}/grades")
def retry(visit: TheVisit, lti: TheLti, number: RowNumber, fields: Fields) -> Response:
    count = lti.queue.retry(_own(visit, lti, number).id, sent_too="all" in fields)
    return visit.go("/lms", f"Sending {counted(count, 'grade')}. Reload this page to see how it went.")


@router.post("/{number}/links/{place}")
def point(visit: TheVisit, lti: TheLti, number: RowNumber, place: RowNumber, fields: Fields) -> Response:
    links = lti.links.of_course(_own(visit, lti, number).id)
    link = next((each for each in links if each.id == place and not each.picked), None)
    offer = next(
        (each for each in offers(visit.site, visit.course) if each.activity.code == fields.get("pick")), None
    )
    if not link or not offer:
        raise PcritError("That is not something this page can do. Reload it.")
    make_ready(visit.site, visit.course, offer.activity)
    lti.links.point(link, offer.activity)
    return visit.go("/lms", f"The link now opens {offer.kind.lower()}: {offer.title}.")


def _courses(visit: Visit, lti: LtiServer) -> list[LmsCourse]:
    return [course for course in lti.courses.all() if course.folder.resolve() == visit.course.path]


def _own(visit: Visit, lti: LtiServer, number: int) -> LmsCourse:
    if found := next((course for course in _courses(visit, lti) if course.id == number), None):
        return found
    raise NotFound("That is not this course.")


def _view(visit: Visit, lti: LtiServer, course: LmsCourse) -> CourseView:
    roster, grades = visit.course.record.by_id, lti.queue.of_course(course.id)
    students = {
        user: roster.get(name) or Student(name) for user, name in lti.members.students(course.id).items()
    }
    rows = {
        link.id: LinkRow(
            link, Counter(g.state for g in grades if g.link == link.id), *_note(visit, lti, link)
        )
        for link in lti.links.of_course(course.id)
    }
    unsent = sorted((grade for grade in grades if grade.state != "sent"), key=lambda grade: grade.state)
    return CourseView(course, students, rows, unsent)


def _note(visit: Visit, lti: LtiServer, link: Link) -> tuple[str, bool]:
    """What becomes of its grades, and whether that needs the instructor."""
    if not link.quiz:
        return "Practice sends no grade." if link.activity else "", False
    if not (served := online_quiz(visit.site, visit.course, link.quiz)):
        return "It is not online, so students cannot open it and no new grade is sent.", True
    if trouble := lti.watcher.troubles.get(link.id):
        return f"It cannot be marked: {visit.shown(trouble)}", True
    if not link.takes_grades:
        return "The LMS takes no grades for this link.", True
    if served.shows_scores:
        return "Sent as they change.", False
    return "Sent once you release the marks.", False
