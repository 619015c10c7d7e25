"""One quiz that is being served."""

import hashlib
import threading
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from pcrit.classroom.adjustments import load_adjustments
from pcrit.classroom.collecting import collect_answers
from pcrit.classroom.folder import INSTRUCTOR_LINK_FILE
from pcrit.classroom.handins import HandIns
from pcrit.classroom.key import KEY_FILE, Key, Paper, issue_links
from pcrit.classroom.marking import ClassResults, mark_class
from pcrit.classroom.stored import replacing
from pcrit.errors import PcritError
from pcrit.web.guard import Guard


@dataclass(frozen=True)
class ServedQuiz:
    folder: Path
    key: Key
    base_url: str
    hand_ins: HandIns
    guard: Guard
    papers: dict[bytes, Paper]
    """By the digest of the token, so that the time a look-up takes says nothing about any token."""

    @property
    def instructor_link(self) -> str:
        return f"{self.base_url}/i/{self.key.secret}"

    def paper(self, token: str) -> Paper | None:
        return self.papers.get(_digest(token))

    def is_secret(self, text: str) -> bool:
        return _digest(text) == _digest(self.key.secret)

    def results(self, paper: Paper | None = None) -> ClassResults:
        """Of the class or of one student, just as `pcrit grade` would give them now."""
        key = replace(self.key, papers=(paper,)) if paper else self.key
        return mark_class(key, collect_answers(self.folder, self.key), load_adjustments(self.folder))


class Desk:
    """Follows the quiz's folder, so that a student who is added late needs no restart."""

    def __init__(self, folder: Path, base_url: str) -> None:
        self._folder, self._base_url, self._lock = folder, base_url, threading.Lock()
        self._load()

    @property
    def quiz(self) -> ServedQuiz:
        with self._lock:
            # A key that is missing or damaged for a moment must not stop a class from handing in.
            with suppress(OSError, PcritError):
                if self._key_stamp() != self._stamp:
                    self._load()
            return self._quiz

    def _key_stamp(self) -> tuple[int, int, int]:
        status = (self._folder / KEY_FILE).stat()
        return status.st_ino, status.st_mtime_ns, status.st_size

    def _load(self) -> None:
        key = issue_links(self._folder, self._base_url)
        stamp, settings = self._key_stamp(), key.quiz.settings
        quiz = ServedQuiz(
            self._folder,
            key,
            (settings.base_url or self._base_url).rstrip("/"),
            HandIns(self._folder, settings.deadline),
            Guard(key),
            {_digest(paper.token): paper for paper in key.papers},
        )
        with replacing(self._folder / INSTRUCTOR_LINK_FILE) as scratch:
            scratch.touch(mode=0o600)
            scratch.write_text(f"{quiz.instructor_link}\n", encoding="utf-8")
        self._quiz, self._stamp = quiz, stamp


def _digest(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()
