"""One quiz that is being served."""

import hashlib
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from time import monotonic

from pcrit.classroom.marks.answer_sources import collect_answers
from pcrit.classroom.marks.class_marks import ClassResults, mark_folder
from pcrit.classroom.sheets.working_labels import working_label
from pcrit.classroom.storage.hand_ins import HandIns
from pcrit.classroom.storage.json_files import replacing
from pcrit.classroom.storage.key import KEY_FILE, Key, Paper, issue_links, load_key
from pcrit.classroom.storage.quiz_folder import HAND_INS_FILE, INSTRUCTOR_LINK_FILE, keep_private
from pcrit.errors import PcritError
from pcrit.web.leak_guard import LeakGuard

_RETRY_SECONDS = 2
_Stamp = tuple[int, int, int]


@dataclass(frozen=True)
class ServedQuiz:
    folder: Path
    key: Key
    base_url: str
    hand_ins: HandIns
    papers: dict[bytes, Paper]
    """By the digest of the token, so that the time a look-up takes says nothing about any token."""

    @cached_property
    def guard(self) -> LeakGuard:
        """It works out every paper, so it is left to the processes that ask it."""
        return LeakGuard(self.key)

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
        return self.papers.get(digest(token))

    def is_secret(self, text: str) -> bool:
        return digest(text) == digest(self.key.secret)

    def opens(self, text: str) -> bool:
        return bool(text) and (self.is_secret(text) or self.paper(text) is not None)

    def results(self, paper: Paper | None = None) -> ClassResults:
        """Of the class or of one student, just as `pcrit grade` would give them now."""
        key = replace(self.key, papers=(paper,)) if paper else self.key
        return mark_folder(self.folder, key, collect_answers(self.folder, self.key))


class QuizReloader:
    """Follows the quiz's folder, so that a student who is added late needs no restart."""

    def __init__(self, folder: Path, base_url: str, *, issues_links: bool = True) -> None:
        """Of the processes that follow one folder, only one issues links and writes them out."""
        self._folder, self._base_url, self._issues_links = folder, base_url, issues_links
        self._lock, self._thread = threading.Lock(), ThreadPoolExecutor(1)
        self._reloading: tuple[_Stamp, Future[None]] | None = None
        self._retry_at = 0.0
        self._stamp: _Stamp | None = None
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
        now = _stamp_of(self._folder / HAND_INS_FILE)
        return now is None or self._hand_ins_stamp is None or now[0] != self._hand_ins_stamp[0]

    def reloading(self) -> Future[None] | None:
        """If the key has changed, it is read again in a thread."""
        stamp = _stamp_of(self._folder / KEY_FILE)
        with self._lock:
            if stamp is None or stamp == self._stamp:
                return None
            last = self._reloading
            if last and last[0] == stamp and last[1].done() and monotonic() < self._retry_at:
                return None
            if not last or last[0] != stamp or last[1].done():
                last = self._reloading = stamp, self._thread.submit(self._reload)
            return last[1]

    def _reload(self) -> None:
        try:
            self._load()
        except (OSError, PcritError):
            # A key that is missing or damaged for a moment must not stop a class from handing in.
            self._retry_at = monotonic() + _RETRY_SECONDS

    def _load(self) -> None:
        folder, key = self._folder, None
        # Until it stays as it is: issuing links writes it, and so may a command while it is being read.
        stamp = self._stamp
        while (now := _stamp_of(folder / KEY_FILE)) != stamp or stamp is None:
            stamp, key = now, issue_links(folder, self._base_url) if self._issues_links else load_key(folder)
        if key is None:
            return
        settings = key.quiz.settings
        quiz = ServedQuiz(
            folder,
            key,
            (settings.base_url or self._base_url).rstrip("/"),
            HandIns(folder, settings.deadline),
            {digest(paper.token): paper for paper in key.papers if paper.token},
        )
        if self._issues_links:
            with replacing(folder / INSTRUCTOR_LINK_FILE) as scratch:
                scratch.write_text(f"{quiz.instructor_link}\n", encoding="utf-8")
            keep_private(folder, key)
        self.loaded, self._hand_ins_stamp, self._stamp = quiz, _stamp_of(folder / HAND_INS_FILE), stamp


def _stamp_of(path: Path) -> _Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size


def digest(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()
