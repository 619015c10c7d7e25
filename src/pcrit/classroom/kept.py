"""What is kept from one grading to the next: the raw answers, and the scores that they earned."""

import hashlib
import shutil
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.file_names import FileNamer
from pcrit.classroom.folder import KEPT
from pcrit.classroom.identity import Student
from pcrit.classroom.marking import ClassResults
from pcrit.classroom.sheets.submission import Intake, ReviewItem, Submission
from pcrit.classroom.stored import loaded_json, replacing, save_json

_ANSWERS = "answers.json", "pcrit-answers", 1
_SCORES = "scores.json", "pcrit-scores", 1


@dataclass(frozen=True, slots=True)
class Change:
    """Each side is a score and the points that it was out of."""

    student: Student
    before: tuple[Fraction, Fraction]
    after: tuple[Fraction, Fraction]


def keep_answers(folder: Path, intake: Intake, sheets: Sequence[Path] = ()) -> None:
    """The answers replace those kept before. The sheets are copied, and no copy is ever replaced."""
    (folder / KEPT / "sheets").mkdir(parents=True, exist_ok=True)
    for sheet in filter(Path.is_file, sheets):
        digest = hashlib.sha256(sheet.read_bytes()).hexdigest()[:8]
        copy = folder / KEPT / "sheets" / f"{FileNamer().name(sheet.stem)}-{digest}{sheet.suffix[:10]}"
        with replacing(copy) as scratch:
            shutil.copyfile(sheet, scratch)
    submissions = (
        {"student": each.student, "answers": each.answers, "submitted": each.submitted, "doubts": each.doubts}
        for each in intake.submissions
    )
    name, kind, version = _ANSWERS
    content = {"submissions": submissions, "review": map(asdict, intake.review), "notes": list(intake.notes)}
    save_json(folder / KEPT / name, kind, version, content)


def kept_answers(folder: Path) -> Intake | None:
    name, kind, version = _ANSWERS
    if not (folder / KEPT / name).exists():
        return None
    with loaded_json(folder / KEPT / name, kind, version) as content:
        return Intake(
            tuple(Submission(**record) for record in content["submissions"]),
            tuple(ReviewItem(**record) for record in content["review"]),
            tuple(content["notes"]),
        )


def keep_scores(folder: Path, results: ClassResults) -> None:
    name, kind, version = _SCORES
    scores = ([each.student.id, str(each.score)] for each in results.students)
    (folder / KEPT).mkdir(exist_ok=True)
    save_json(folder / KEPT / name, kind, version, {"points": str(results.quiz.points), "scores": scores})


def changes_since_kept(folder: Path, results: ClassResults) -> tuple[Change, ...] | None:
    """Whose score, or the points that it is out of, has moved. None for a first grading."""
    name, kind, version = _SCORES
    if not (folder / KEPT / name).exists():
        return None
    with loaded_json(folder / KEPT / name, kind, version) as content:
        points = Fraction(content["points"])
        before = {student: (Fraction(score), points) for student, score in content["scores"]}
    changes = (
        Change(each.student, before[each.student.id], (each.score, results.quiz.points))
        for each in results.students
        if each.student.id in before and (before[each.student.id][0] or not each.absent)
    )
    return tuple(change for change in changes if change.before != change.after)
