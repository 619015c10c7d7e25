"""What is kept from one grading to the next: the raw answers, and the scores that they earned."""

import hashlib
import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import datetime
from fractions import Fraction
from pathlib import Path
from typing import Any

from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.sheets.submission import Intake, ReviewItem, Stray, Submission
from pcrit.classroom.storage.json_files import loaded_json, replacing, save_json
from pcrit.classroom.storage.quiz_folder import KEPT
from pcrit.classroom.students.file_names import FileNamer
from pcrit.classroom.students.identity import Student
from pcrit.errors import PcritError

_ANSWERS = "answers.json", "pcrit-answers", 2
_SCORES = "scores.json", "pcrit-scores", 2


@dataclass(frozen=True, slots=True)
class Change:
    """Each side is a score and the points that it was out of. An absentee has no score."""

    student: Student
    before: tuple[Fraction | None, Fraction]
    after: tuple[Fraction | None, Fraction]
    waited: bool = False
    waits: bool = False
    """Whether it is for a scanned answer that there was, or is, no score."""


def keep_answers(folder: Path, intake: Intake, sheets: Sequence[Path] = ()) -> None:
    """The answers replace those kept before. The sheets are copied, and no copy is ever replaced."""
    (folder / KEPT / "sheets").mkdir(parents=True, exist_ok=True)
    for sheet in filter(Path.is_file, sheets):
        digest = hashlib.sha256(sheet.read_bytes()).hexdigest()[:8]
        copy = folder / KEPT / "sheets" / f"{FileNamer().name(sheet.stem)}-{digest}{sheet.suffix[:10]}"
        with replacing(copy) as scratch:
            shutil.copyfile(sheet, scratch)
    submissions = map(_record, intake.submissions)
    name, kind, version = _ANSWERS
    content: dict[str, Any] = {
        "submissions": submissions,
        "review": map(asdict, intake.review),
        "notes": list(intake.notes),
    }
    if intake.strays:
        content["strays"] = [[each.name, each.message, _record(each.row)] for each in intake.strays]
    save_json(folder / KEPT / name, kind, version, content)


def keep_with_a_way_back(stage: Path, folder: Path, intake: Intake, sheets: Sequence[Path]) -> None:
    """As `keep_answers`, with a copy of the answers that these replace, named after these."""
    earlier = None
    with suppress(PcritError):  # A new sheet is also the way to mend damaged answers.
        earlier = kept_answers(folder)
    keep_answers(stage, earlier or Intake())
    before = (stage / KEPT / _ANSWERS[0]).read_bytes()
    keep_answers(stage, intake, sheets)
    if before != (stage / KEPT / _ANSWERS[0]).read_bytes():
        (stage / KEPT / _name_before(stage)).write_bytes(before)


def can_take_back(folder: Path) -> bool:
    return (folder / KEPT / _ANSWERS[0]).exists() and (folder / KEPT / _name_before(folder)).exists()


def answers_before(folder: Path) -> Intake | None:
    """As they were before the sheets that were last dropped in."""
    return kept_answers(folder, _name_before(folder)) if can_take_back(folder) else None


def _name_before(folder: Path) -> str:
    return f"before-{hashlib.sha256((folder / KEPT / _ANSWERS[0]).read_bytes()).hexdigest()[:12]}.json"


def kept_answers(folder: Path, name: str = _ANSWERS[0]) -> Intake | None:
    _, kind, version = _ANSWERS
    if not (folder / KEPT / name).exists():
        return None
    with loaded_json(folder / KEPT / name, kind, version) as content:
        return Intake(
            tuple(map(_submission, content["submissions"])),
            tuple(ReviewItem(**record) for record in content["review"]),
            tuple(content["notes"]),
            tuple(Stray(name, message, _submission(row)) for name, message, row in content.get("strays", ())),
        )


def _record(submission: Submission) -> dict[str, Any]:
    plain = {
        name: getattr(submission, name) for name in ("student", "answers", "submitted", "doubts", "place")
    }
    times, others = [time.isoformat() for time in submission.times], list(map(_record, submission.others))
    return plain | {"times": times, "others": others}


def _submission(record: dict[str, Any]) -> Submission:
    """Version 1 has no times, place or others."""
    record.setdefault("place", f"the row in {KEPT}/{_ANSWERS[0]}")
    record["times"] = tuple(map(datetime.fromisoformat, record.get("times", ())))
    record["others"] = tuple(map(_submission, record.get("others", ())))
    return Submission(**record)


def keep_scores(folder: Path, results: ClassResults) -> None:
    name, kind, version = _SCORES
    scores = ([each.student.id, None if each.grade is None else str(each.score)] for each in results.students)
    (folder / KEPT).mkdir(exist_ok=True)
    waiting = {"waiting": [each.student.id for each in results.waiting]} if results.waiting else {}
    save_json(
        folder / KEPT / name, kind, version, {"points": str(results.quiz.points), "scores": scores, **waiting}
    )


def changes_between(before: ClassResults, after: ClassResults) -> tuple[Change, ...]:
    """Whose score moves, of two markings of one class."""
    return tuple(
        Change(now.student, (was.grade, before.quiz.points), (now.grade, after.quiz.points))
        for was, now in zip(before.students, after.students, strict=True)
        if was.grade != now.grade
    )


def changes_since_kept(folder: Path, results: ClassResults) -> tuple[Change, ...] | None:
    """Whose score, or the points that it is out of, has moved. None for a first grading."""
    name, kind, version = _SCORES
    if not (folder / KEPT / name).exists():
        return None
    with loaded_json(folder / KEPT / name, kind, version) as content:
        points, waited = Fraction(content["points"]), set(content.get("waiting", ()))
        before = {student: None if score is None else Fraction(score) for student, score in content["scores"]}
        if content["version"] == 1:
            before |= dict.fromkeys(_absent_in_version_1(folder, before, results))
    changes = (
        Change(
            each.student,
            (before[each.student.id], points),
            (each.grade, results.quiz.points),
            each.student.id in waited,
            bool(each.waiting),
        )
        for each in results.students
        if each.student.id in before and not (each.grade is None and before[each.student.id] is None)
    )
    return tuple(change for change in changes if change.before != change.after)


def _absent_in_version_1(
    folder: Path, before: Mapping[str, Fraction | None], results: ClassResults
) -> set[str]:
    """It wrote 0 for an absentee. A 0 was earned if the kept sheet has answers, or if it is earned still."""
    earned = {each.student.id for each in results.students if each.grade == 0}
    with suppress(PcritError):
        kept = kept_answers(folder) or Intake()
        earned |= {each.student for each in kept.submissions if any(each.answers.values())}
    return {student for student, score in before.items() if score == 0} - earned
