"""Notices whose score has changed, however it did, and queues it for the LMS."""

import logging
from typing import TYPE_CHECKING
from weakref import WeakSet

from pcrit.errors import PcritError
from pcrit.lms.lti.course_links import Link
from pcrit.lms.lti.grade_queue import Earned
from pcrit.web.served_quiz import ServedQuiz
from pcrit.web.server.warm_up import warm_up

if TYPE_CHECKING:
    from pcrit.web.lti.lti_server import LtiServer

_PLACES = 6


class ScoreWatcher:
    """It reads what is on disk, so `pcrit grade` counts too, and it catches up after a crash."""

    def __init__(self, lti: "LtiServer") -> None:
        self._lti, self._prepared = lti, WeakSet[ServedQuiz]()
        self.troubles: dict[int, str] = {}
        """By link, why its quiz cannot be marked."""

    def queue_changes(self) -> None:
        lti, by_course = self._lti, dict[int, dict[str, ServedQuiz]]()
        for link in lti.links.to_quizzes():
            try:
                if link.course not in by_course:
                    quizzes = lti.folder_of(lti.courses.numbered(link.course)).quizzes()
                    online = ((quiz.name, lti.site.reloader_of(quiz.folder)) for quiz in quizzes)
                    by_course[link.course] = {name: each.quiz for name, each in online if each}
                if served := by_course[link.course].get(link.quiz):
                    self._queue(link, served)
                    self._prepare(served)
            except (PcritError, OSError) as error:
                if self.troubles.get(link.id) != str(error):
                    logging.getLogger("uvicorn.error").error("No grades can be queued: %s", error)
                self.troubles[link.id] = str(error)
            else:
                self.troubles.pop(link.id, None)

    def _prepare(self, served: ServedQuiz) -> None:
        """A whole class may follow a new link at once."""
        if served not in self._prepared:
            self._prepared.add(served)
            warm_up(served.key.sample_problems())

    def _queue(self, link: Link, served: ServedQuiz) -> None:
        members = self._lti.members
        cursor, changed = served.changed_since(link.cursor)
        last_member, joined = members.joined_after(link.course, link.last_member)
        if (cursor, last_member) == (link.cursor, link.last_member):
            return
        users = {student: user for user, student in members.students(link.course).items()}
        ids = (changed | joined) & users.keys() & served.key.by_student.keys()
        earned = {}
        for student, score in (served.scores(ids) if ids and served.shows_scores else {}).items():
            if score.is_shown and score.points:
                given = None if score.earned is None else round(float(score.earned), _PLACES)
                submitted = score.at.isoformat(timespec="milliseconds") if score.at else ""
                earned[users[student]] = Earned(given, round(float(score.points), _PLACES), submitted)
        self._lti.queue.put(link, earned, cursor, last_member)
