"""The course's page: every quiz, each student's total, and the class's mistakes over time."""

from dataclasses import replace

from fastapi import APIRouter, Response

from pcrit.classroom.course.course_marks import CourseMarks
from pcrit.classroom.course.quiz_status import QuizStatus
from pcrit.classroom.students.identity import one_line
from pcrit.web.forms import Fields
from pcrit.web.teach.downloads import table_download
from pcrit.web.teach.visit import AnyStatus, TheVisit, Visit, path_of

router = APIRouter()
_MOST_ROWS, _LONGEST_TITLE = 1000, 200


@router.get("")
def overview(visit: TheVisit, section: str = "") -> Response:
    statuses = _statuses(visit)
    marks = CourseMarks(visit.course.record.students, statuses, visit.site.course.clock())
    totals = (
        [each for each in marks.totals() if section in ("", each.student.section)] if marks.quizzes else []
    )
    return visit.page(
        "course.html",
        statuses=statuses,
        served={each.folder: each for each in visit.site.quizzes},
        now=visit.site.course.clock(),
        marks=marks,
        totals=totals[:_MOST_ROWS],
        left_off=max(0, len(totals) - _MOST_ROWS),
        section=section,
    )


@router.post("")
def rename(visit: TheVisit, fields: Fields) -> Response:
    if not 0 < len(title := one_line(fields.get("title", ""))) <= _LONGEST_TITLE:
        return visit.go("", f"Give the course a name of up to {_LONGEST_TITLE} characters.", failed=True)
    visit.course.change(lambda record: replace(record, title=title))
    return visit.go("")


@router.get("/totals.csv")
def totals_table(visit: TheVisit) -> Response:
    marks = CourseMarks(visit.course.record.students, _statuses(visit), visit.site.course.clock())
    return table_download("totals.csv", marks.table())


@router.get("/quizzes/{name}")
def next_step(visit: TheVisit, status: AnyStatus) -> Response:
    if not status.quiz.is_made:
        step = "build"
    elif status.fault or not status.summary:
        step = "make"
    else:
        step = "results"
    return visit.go(f"{path_of(status.quiz)}/{step}")


def _statuses(visit: Visit) -> list[QuizStatus]:
    return [QuizStatus(visit.course, quiz) for quiz in visit.course.quizzes()]
