"""One quiz that is being served."""

import hashlib
import json
import sys
import threading
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from time import monotonic

from pcrit.classroom.growing_key import GrowingKey
from pcrit.classroom.homework.own_homework import online_terms, takes_tries
from pcrit.classroom.homework.try_store import TryStore
from pcrit.classroom.marks.answer_sources import collect_answers
from pcrit.classroom.marks.class_marks import mark_folder
from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.marks.remembered_marks import RememberingPool
from pcrit.classroom.sheets.working_labels import working_label
from pcrit.classroom.storage.file_stamps import Stamp, stamp_of
from pcrit.classroom.storage.hand_ins import HandIns
from pcrit.classroom.storage.json_files import replacing
from pcrit.classroom.storage.key import KEY_FILE, Key, Paper, issue_links, load_key
from pcrit.classroom.storage.quiz_folder import HAND_INS_FILE, INSTRUCTOR_LINK_FILE, keep_private
from pcrit.classroom.storage.score_changes import changed_since
from pcrit.classroom.students.identity import Student
from pcrit.errors import PcritError
from pcrit.problems.stored_problem import problem_from_record
from pcrit.web.leak_guard import LeakGuard

_RETRY_SECONDS = 2
_QUICK_SWITCH_SECONDS, _USUAL_SWITCH_SECONDS = 0.0002, sys.getswitchinterval()


@dataclass(frozen=True, slots=True)
class Score:
    """As the gradebook has it."""

    earned: Fraction | None
    """None while there is nothing to mark, or a scanned answer waits for review."""
    points: Fraction
    is_shown: bool
    """Whether the student may know it."""
    at: datetime | None = None
    """When the answers that count came, if that is known."""


class ServedQuiz:
    """Threads may share it."""

    def __init__(self, folder: Path, key: Key, base_url: str) -> None:
        self.folder, self.base_url = folder, base_url
        self.hand_ins = HandIns(folder, key.quiz.settings.deadline)
        self._growing, self._marker = GrowingKey(folder, key), RememberingPool()
        self._papers: dict[bytes, Paper] = {}
        """By the digest of the token, so that the time a look-up takes says nothing about any token."""
        self._listed = 0
        self._guard: LeakGuard | None = None
        self._guarded_papers = self._guarded_entry = 0
        self._list_lock, self._guard_lock = threading.Lock(), threading.Lock()

    @property
    def key(self) -> Key:
        return self._growing.key

    def is_open(self, now: datetime) -> bool:
        """To the class, apart from any extension."""
        return takes_tries(self.hand_ins.stage, online_terms(self.folder, self.key), now)

    def admit(self, student: Student) -> Paper:
        """Their paper, which is made if they have none. Its link works as soon as this returns."""
        return self._growing.admit(student)

    @property
    def guard(self) -> LeakGuard:
        """It works out every paper, so it is left to the processes that ask it."""
        with self._guard_lock:
            key = self.key
            guard = self._guard = self._guard or LeakGuard(replace(key, papers=()))
            guard.add_papers(key.quiz, key.papers[self._guarded_papers :])
            self._guarded_papers = len(key.papers)
            store = TryStore(self.hand_ins)
            for entry, number, record in (
                store.later_records(self._guarded_entry) if key.quiz.is_homework else ()
            ):
                template = key.quiz.problems[number - 1].template
                guard.add(problem_from_record(template, json.loads(key.refitted.get(record, record))))
                self._guarded_entry = entry
            return guard

    @cached_property
    def boxes(self) -> tuple[str, ...]:
        """The labels of all that a student can fill in, in the order of the page."""
        return tuple(
            label
            for problem in self.key.quiz.problems
            for label in (*(part.label for part in problem.parts), working_label(problem.number))
        )

    @property
    def instructor_link(self) -> str:
        return f"{self.base_url}/i/{self.key.secret}"

    def paper(self, token: str) -> Paper | None:
        with self._list_lock:
            papers = self.key.papers
            self._papers |= {digest(paper.token): paper for paper in papers[self._listed :] if paper.token}
            self._listed = len(papers)
        return self._papers.get(digest(token))

    def is_secret(self, text: str) -> bool:
        return digest(text) == digest(self.key.secret)

    def opens(self, text: str) -> bool:
        return bool(text) and (self.is_secret(text) or self.paper(text) is not None)

    def results(self, paper: Paper | None = None) -> ClassResults:
        """Of the class or of one student, just as `pcrit grade` would give them now."""
        return self._results_of((paper,) if paper else self.key.papers)

    @property
    def shows_scores(self) -> bool:
        """A quiz's score would tell a student which answers are right, while they can still change them."""
        return self.key.quiz.is_homework or self.hand_ins.stage == "released"

    def scores(self, students: Iterable[str]) -> dict[str, Score]:
        """By id, for those of them who have a paper."""
        papers = self.key.by_student
        # Asked first, so that a score is never called shown on the strength of a later release.
        is_shown = self.shows_scores
        results = self._results_of(tuple(papers[each] for each in students if each in papers))
        return {
            each.student.id: Score(each.grade, results.quiz.points, is_shown, each.answered)
            for each in results.students
        }

    def changed_since(self, cursor: str) -> tuple[str, set[str]]:
        """The next cursor, and the ids of those whose score may have changed. The first cursor is empty."""
        cursor, students = changed_since(self.folder, self.hand_ins, cursor)
        return cursor, set(self.key.by_student) if students is None else students

    def _results_of(self, papers: tuple[Paper, ...]) -> ClassResults:
        key = self.key
        return mark_folder(
            self.folder, replace(key, papers=papers), collect_answers(self.folder, key), self._marker
        )


class QuizReloader:
    """Follows the quiz's folder, so that a student who is added late needs no restart."""

    def __init__(self, folder: Path, base_url: str, *, issues_links: bool = True) -> None:
        """Of the processes that follow one folder, only one issues links and writes them out."""
        self._folder, self._base_url, self._issues_links = folder, base_url, issues_links
        self._lock, self._thread = threading.Lock(), ThreadPoolExecutor(1)
        self._reloading: tuple[Stamp, Future[None]] | None = None
        self._retry_at = 0.0
        self._stamp: Stamp | None = None
        self.loaded: ServedQuiz
        """As it was last read. Unlike `quiz`, it never waits."""
        self._load()

    @property
    def quiz(self) -> ServedQuiz:
        if reloading := self.reloading():
            reloading.result()
        return self.loaded

    @property
    def is_replaced(self) -> bool:
        """Whether the hand-ins have been set aside for another quiz's."""
        now = stamp_of(self._folder / HAND_INS_FILE)
        return now is None or self._hand_ins_stamp is None or now[0] != self._hand_ins_stamp[0]

    def reloading(self) -> Future[None] | None:
        """If the key has changed, it is read again in a thread."""
        stamp = stamp_of(self._folder / KEY_FILE)
        with self._lock:
            if stamp is None or stamp == self._stamp:
                return None
            last = self._reloading
            if last and last[0] == stamp and last[1].done() and monotonic() < self._retry_at:
                return None
            if not last or last[0] != stamp or last[1].done():
                # A hand-in passes from thread to thread, and at each would wait 5 ms behind the reading.
                # It is not left so, since in a rush the threads would spend their time changing places.
                sys.setswitchinterval(_QUICK_SWITCH_SECONDS)
                last = self._reloading = stamp, self._thread.submit(self._reload)
            return last[1]

    def _reload(self) -> None:
        try:
            self._load()
        except (OSError, PcritError):
            # A key that is missing or damaged for a moment must not stop a class from handing in.
            self._retry_at = monotonic() + _RETRY_SECONDS
        finally:
            sys.setswitchinterval(_USUAL_SWITCH_SECONDS)

    def _load(self) -> None:
        folder, key = self._folder, None
        # Until it stays as it is: issuing links writes it, and so may a command while it is being read.
        stamp = self._stamp
        while (now := stamp_of(folder / KEY_FILE)) != stamp or stamp is None:
            stamp, key = now, issue_links(folder, self._base_url) if self._issues_links else load_key(folder)
        if key is None:
            return
        quiz = ServedQuiz(folder, key, (key.quiz.settings.base_url or self._base_url).rstrip("/"))
        if self._issues_links:
            with replacing(folder / INSTRUCTOR_LINK_FILE) as scratch:
                scratch.write_text(f"{quiz.instructor_link}\n", encoding="utf-8")
            keep_private(folder, key)
        self.loaded, self._hand_ins_stamp, self._stamp = quiz, stamp_of(folder / HAND_INS_FILE), stamp


def digest(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()
