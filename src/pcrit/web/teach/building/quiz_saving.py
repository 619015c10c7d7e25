"""Saves a changed quiz file, unless the change brings a new fault."""

import threading
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from pcrit.classroom.course.edited_file import EditedFile
from pcrit.classroom.course.quiz_check import CheckedQuiz, check_quiz
from pcrit.classroom.course.quiz_edits import content_of
from pcrit.classroom.quizzes.quiz_file import MAX_QUIZ_FILE_BYTES, Place, QuizFileFaults, quiz_file_of
from pcrit.errors import PcritError
from pcrit.web.teach.building.form_fields import Refused
from pcrit.web.teach.building.problem_fields import place_of
from pcrit.web.teach.side_process import USUAL_SECONDS, apart

_REMEMBERED = 100
_earlier: dict[tuple[Path, str], EditedFile] = {}
_lock = threading.Lock()


def seconds_for(file: EditedFile) -> int:
    """A long quiz has many templates to build."""
    quiz_file = quiz_file_of(content_of(file), file.path)
    return USUAL_SECONDS + min(sum(entry.pick or 1 for entry in quiz_file.entries), 200) // 2


def checked(root: Path, file: EditedFile) -> CheckedQuiz:
    return apart(_check, root, file, seconds=seconds_for(file))


def _check(root: Path, file: EditedFile) -> CheckedQuiz:
    return check_quiz(root, quiz_file_of(content_of(file), file.path))


def refuse_new_faults(root: Path, old: EditedFile, new: EditedFile, changed: Mapping[str, str]) -> None:
    """Each goes to the changed field that caused it. A fault that was there before stops no other change."""
    if len(new.data) > MAX_QUIZ_FILE_BYTES:
        raise PcritError(f"a quiz file may hold {MAX_QUIZ_FILE_BYTES // 10**6} MB, and this is longer.")
    try:
        faults = _faults(checked(root, new))
    except QuizFileFaults as error:
        if not changed:
            raise
        ids = len(content_of(new).get("problems", []))
        raise Refused({_field_at(at, ids, why, changed): why for at, why in error.faults}) from None
    known: list[str] = []
    with suppress(PcritError):
        known += _faults(checked(root, old)).values() if faults else ()
    errors: dict[str, str] = {}
    for index, fault in faults.items():
        if fault in known:
            known.remove(fault)
            continue
        own = {name: text for name, text in changed.items() if index is not None and place_of(name) == index}
        settings = {name: text for name, text in changed.items() if place_of(name) is None}
        name = _blamed(own, fault) if own else _blamed(settings, fault, must_be_named=True)
        told = fault if own or index is None else f"Problem {index + 1}: {fault}"
        errors[name] = f"{errors[name]}\n{told}" if name in errors else told
    if errors:
        raise Refused(errors)


def _faults(quiz: CheckedQuiz) -> dict[int | None, str]:
    faults = {None: quiz.fault} | {index: each.fault for index, each in enumerate(quiz.entries)}
    return {index: fault for index, fault in faults.items() if fault}


def _field_at(place: Place, ids: int, reason: str, changed: Mapping[str, str]) -> str:
    if place[:1] == ("problem",) and len(place) > 1 and isinstance(place[1], int):
        start = ":".join(map(str, (f"p{ids + place[1]}", *place[2:3])))
    else:
        start = ".".join(step for step in place if isinstance(step, str))
    fitting = {name: text for name, text in changed.items() if start and f"{name}:".startswith(f"{start}:")}
    return _blamed(fitting, reason)


def _blamed(changed: Mapping[str, str], fault: str, must_be_named: bool = False) -> str:
    """The field whose value the message quotes, or else whose key it names. '' is the form as a whole."""

    def evidence(name: str) -> tuple[bool, bool]:
        key = name.replace(".", ":").rpartition(":")[2]
        return f"'{changed[name]}'" in fault, f" {key} " in f" {fault.replace(chr(39), ' ')} "

    best = max(changed, key=evidence, default="")
    return "" if best and must_be_named and len(changed) > 1 and not any(evidence(best)) else best


def save_quiz(old: EditedFile, new: EditedFile) -> None:
    if new.data != old.data:
        new.save_over(old)
        with _lock:
            _earlier[new.path, new.revision] = old
            if len(_earlier) > _REMEMBERED:
                del _earlier[next(iter(_earlier))]


def before_last_change(file: EditedFile) -> EditedFile | None:
    """If that change was made on these pages, since the server started."""
    return _earlier.get((file.path, file.revision))
