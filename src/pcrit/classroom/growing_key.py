"""The key of a quiz that is being served, which students may join at any moment."""

import threading
from collections import Counter
from dataclasses import replace
from pathlib import Path

from pcrit.classroom.papers.class_set import assign_papers
from pcrit.classroom.papers.student_paper import draw_problems
from pcrit.classroom.storage.admitted_file import admitted_since, append_admitted
from pcrit.classroom.storage.key import Key, Paper, new_token, pack_variants, paper_record, with_admitted
from pcrit.classroom.students.identity import Student
from pcrit.errors import PcritError


class GrowingKey:
    def __init__(self, folder: Path, key: Key) -> None:
        self._folder, self._key, self._offset, self._lock = folder, key, 0, threading.Lock()

    @property
    def key(self) -> Key:
        """With everyone whom any process has admitted. New papers come last."""
        with self._lock:
            offset, records = admitted_since(self._folder, self._offset)
            if records:
                self._key = with_admitted(self._key, records)
            self._offset = offset
            return self._key

    def admit(self, student: Student) -> Paper:
        """The paper that they have, or else the one that `pcrit add` would draw for them, with no files."""
        if not student.id.strip():
            raise PcritError("a student needs an id.")
        if student.id not in (key := self.key).by_student:
            append_admitted(self._folder, paper_record(_new_paper(key, student)))
        return self.key.by_student[student.id]


def _new_paper(key: Key, student: Student) -> Paper:
    if not key.quiz.settings.versions:
        variants = pack_variants(draw_problems(key.quiz, f"student {student.id}"))
        return Paper(student, "", variants, token=new_token())
    uses = Counter(paper.version for paper in key.papers)
    if len(uses) < key.quiz.settings.versions:
        return assign_papers(key.quiz, [student], key.papers, True)[0]
    least_used = min(key.papers, key=lambda paper: uses[paper.version])
    return replace(least_used, student=student, token=new_token(), large_type=False)
