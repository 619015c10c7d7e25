"""The LTI side of a running server."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from time import thread_time
from typing import Annotated

from fastapi import Depends

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.course.course_record import COURSE_FILE
from pcrit.errors import PcritError
from pcrit.lms.lti.course_links import Links
from pcrit.lms.lti.grade_queue import GradeQueue
from pcrit.lms.lti.grade_sender import GradeSender
from pcrit.lms.lti.key_sets import KeySets
from pcrit.lms.lti.lms_courses import LmsCourse, LmsCourses
from pcrit.lms.lti.members import Members
from pcrit.lms.lti.platforms import Platforms
from pcrit.lms.lti.tool_folder import ToolFolder
from pcrit.web.lti.score_watcher import ScoreWatcher
from pcrit.web.site import Site, TheSite

_ROUND_SECONDS, _LONGEST_PAUSE_SECONDS, _LAST_CALL_SECONDS = 0.5, 10, 2
_log = logging.getLogger("uvicorn.error")


class LtiServer:
    def __init__(self, tool: ToolFolder, site: Site) -> None:
        """`self.site` is that site, with LTI."""
        self.tool, self.key_sets, database = tool, KeySets(), tool.database
        self.platforms, self.courses, self.members = Platforms(database), LmsCourses(tool), Members(database)
        self.links, self.queue = Links(database), GradeQueue(database)
        self.site = replace(site, lti=self, more_tabs=[*site.more_tabs, ("/lms", "LMS")])
        self.watcher, self.sender = ScoreWatcher(self), GradeSender(tool)
        self._folders, self._opening = dict[Path, CourseFolder](), threading.Lock()
        self.origins: tuple[str, ...] = ()
        """Of every platform. Each reply needs them, in the event loop, which must not wait for the disk."""
        _ = tool.public_jwk  # A key that cannot be read is told now.
        self.refresh_origins()
        for course in self.courses.all():
            try:
                self.folder_of(course)
            except (PcritError, OSError) as error:
                _log.error("%s", error)

    def refresh_origins(self) -> None:
        origins = (origin for platform in self.platforms.all() for origin in platform.origins)
        self.origins = tuple(dict.fromkeys(origins))

    def folder_of(self, course: LmsCourse) -> CourseFolder:
        """Its pages and its online quizzes are served from now on."""
        if folder := self._folders.get(course.folder):
            return folder
        with self._opening:
            if not (course.folder / COURSE_FILE).is_file():
                raise PcritError(f"the folder of course {course.id} has gone. Restore a backup.")
            folder = CourseFolder(course.folder)
            if (other := self.site.taught(folder.secret)) and other.path != folder.path:
                raise PcritError(
                    f"the folder of course {course.id} is a copy of another's. The operator must give its "
                    f"{COURSE_FILE} another secret."
                )
            if not other:
                self.site.teach(folder)
            return self._folders.setdefault(course.folder, other or folder)

    @contextmanager
    def running(self) -> Iterator[None]:
        """Queues scores and sends them. An LMS that hangs holds up only the sending."""
        stop = threading.Event()
        rounds = (self._watch, self.sender.send_due)
        threads = [threading.Thread(target=_repeat, args=(each, stop), daemon=True) for each in rounds]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            stop.set()
            for thread in threads:
                thread.join(_LAST_CALL_SECONDS)

    def _watch(self) -> bool:
        self.refresh_origins()
        self.watcher.queue_changes()
        return False


def _repeat(has_more: Callable[[], bool], stop: threading.Event) -> None:
    while not stop.is_set():
        try:
            start = thread_time()
            if not has_more():
                # However many courses there are, it leaves most of the processor to the students.
                stop.wait(min(max(_ROUND_SECONDS, 5 * (thread_time() - start)), _LONGEST_PAUSE_SECONDS))
        except Exception:  # Grades must go on, once a full disk has room again.
            _log.exception("Grades could not be queued or sent. pcrit will try again.")
            stop.wait(_LONGEST_PAUSE_SECONDS)


async def _lti(site: TheSite) -> LtiServer:
    assert site.lti
    return site.lti


TheLti = Annotated[LtiServer, Depends(_lti)]
