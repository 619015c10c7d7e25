"""Sends what is due in the queue of grades."""

import time
from collections import defaultdict
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any, cast

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem

from pcrit.lms.lti.course_links import Link, Links
from pcrit.lms.lti.grade_queue import GradeQueue, QueuedGrade, State
from pcrit.lms.lti.launches import COLUMNS_SCOPE, SCORE_SCOPE
from pcrit.lms.lti.lms_courses import LmsCourses
from pcrit.lms.lti.platform_calls import CallFailed, Connector, Garbled, Unreachable
from pcrit.lms.lti.platforms import Platform, Platforms
from pcrit.lms.lti.tool_folder import ToolFolder

_BUSY = (429, 502, 503, 504)
# Such as a token that ran out, or a clash of timestamps. They pass soon, or they never will.
_DOUBTFUL, _MOST_DOUBTS = (401, 403, 404, 408, 409), 6
_MOST_IN_A_TURN = 50
_NO_COLUMN = "The LMS takes no grades for this link. Let it accept grades there, then follow it once."
_REMOVED = "This LMS is no longer registered with pcrit."


class GradeSender:
    """One thread uses it."""

    def __init__(self, tool: ToolFolder, clock: Callable[[], float] = time.time) -> None:
        self._tool, self._clock = tool, clock
        self._queue, self._links = GradeQueue(tool.database), Links(tool.database)
        self._connectors: dict[Platform, Connector] = {}

    def send_due(self) -> bool:
        """The platforms take turns. Returns whether any grade was due."""
        by_link, by_platform = (
            defaultdict[int, list[QueuedGrade]](list),
            defaultdict[Any, list[QueuedGrade]](list),
        )
        for grade in self._queue.due(self._clock()):
            by_link[grade.link].append(grade)
        for number, grades in by_link.items():
            course = LmsCourses(self._tool).numbered(self._links.numbered(number).course)
            by_platform[course.issuer, course.client_id] += grades
        for key, grades in by_platform.items():
            if platform := Platforms(self._tool.database).find(*key):
                self._send_all(platform, grades)
            else:
                self._queue.settle_all(grades, self._clock(), _REMOVED)
        return bool(by_link)

    def _send_all(self, platform: Platform, grades: list[QueuedGrade]) -> None:
        if platform not in self._connectors:
            self._connectors[platform] = Connector(self._tool, platform)
        for index, grade in enumerate(grades[:_MOST_IN_A_TURN]):
            if not self._queue.is_current(grade):
                continue
            try:
                with self._connectors[platform].calling():
                    self._send(self._connectors[platform], grade)
            except CallFailed as failure:
                if isinstance(failure, Unreachable) or failure.status in _BUSY:
                    return self._queue.settle_all(grades[index:], self._clock(), str(failure))
                is_doubtful = isinstance(failure, Garbled) or failure.status in _DOUBTFUL
                has_chances = is_doubtful and grade.failures_with(str(failure)) < _MOST_DOUBTS
                state: State = "waiting" if has_chances or failure.status >= 500 else "refused"
                hint = " Is this user still a student in the course?" * (failure.status in (400, 422))
                self._queue.settle(grade, state, self._clock(), f"{failure}{hint}")
            else:
                self._queue.settle(grade, "sent", self._clock())
        return None

    def _send(self, connector: Connector, queued: QueuedGrade) -> None:
        link = self._links.numbered(queued.link)
        column = link.column_url or self._make_column(connector, link, queued.maximum)
        grade = Grade().set_user_id(queued.user).set_timestamp(_stamp(self._clock()))
        if queued.score is None:
            grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
        else:
            # Moodle erases the grade for any progress but this.
            grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
            grade.set_score_given(queued.score).set_score_maximum(queued.maximum)
            if queued.submitted:
                # Or Canvas would take a grade that is released after the due date for late work.
                grade.set_extra_claims({"submission": {"submittedAt": queued.submitted}})
        service = AssignmentsGradesService(connector, cast(Any, {"scope": [SCORE_SCOPE], "lineitem": column}))
        service.put_grade(grade)

    def _make_column(self, connector: Connector, link: Link, maximum: float) -> str:
        if not link.columns_url:
            raise CallFailed(_NO_COLUMN)
        service = AssignmentsGradesService(
            connector, cast(Any, {"scope": [COLUMNS_SCOPE], "lineitems": link.columns_url})
        )
        wanted = LineItem().set_label(link.title or link.quiz).set_score_maximum(maximum)
        found = service.find_or_create_lineitem(
            wanted.set_resource_link_id(link.resource), "resource_link_id"
        )
        if not isinstance(url := found.get_id(), str) or not url:
            raise CallFailed(_NO_COLUMN)
        self._links.set_column(link, url)
        return url


def _stamp(moment: float) -> str:
    return datetime.fromtimestamp(moment, UTC).isoformat(timespec="milliseconds")
