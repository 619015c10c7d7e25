"""A grading in brief, for pages that must not wait for a class to be marked again."""

import hashlib
from collections.abc import Mapping
from contextlib import closing
from dataclasses import asdict, dataclass
from fractions import Fraction
from pathlib import Path

from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.results.statistics import ClassStatistics, CommonMistake
from pcrit.classroom.sheets.submission import ReviewItem
from pcrit.classroom.storage.hand_ins import HandIns
from pcrit.classroom.storage.json_files import loaded_json, save_json
from pcrit.classroom.storage.key import KEY_FILE
from pcrit.classroom.storage.quiz_folder import ADJUSTMENTS_FILE, HAND_INS_FILE, KEPT

SUMMARY_FILE = Path(KEPT, "summary.json")
_FORMAT, _VERSION = "pcrit-summary", 1


@dataclass(frozen=True)
class MarksSummary:
    basis: str
    """From `marks_basis`, as the marking began."""
    points: Fraction
    scores: Mapping[str, Fraction | None]
    """By student. None is no grade."""
    mistakes: tuple[CommonMistake, ...]
    review: tuple[ReviewItem, ...]

    @property
    def grades(self) -> list[Fraction]:
        return [score for score in self.scores.values() if score is not None]

    @property
    def mean(self) -> Fraction | None:
        return sum(grades, Fraction(0)) / len(grades) if (grades := self.grades) else None


def marks_basis(folder: Path) -> str:
    """It changes with whatever can move a mark, other than a new sheet, which is marked as it arrives."""
    basis = hashlib.sha256()
    for name in (KEY_FILE, ADJUSTMENTS_FILE):
        basis.update((folder / name).read_bytes() if (folder / name).exists() else b"")
    for scans in sorted(folder.glob(f"{KEPT}/*/*.sqlite")):
        basis.update(str(scans.stat().st_mtime_ns).encode())
    if (folder / HAND_INS_FILE).exists():
        with closing(HandIns(folder)) as hand_ins:
            basis.update(str(max(hand_ins.changes_after(0).values(), default="")).encode())
    return basis.hexdigest()[:16]


def summary_of(results: ClassResults, statistics: ClassStatistics, basis: str) -> MarksSummary:
    scores = {result.student.id: result.grade for result in results.students}
    return MarksSummary(basis, results.quiz.points, scores, statistics.mistakes, results.review)


def keep_summary(folder: Path, summary: MarksSummary) -> None:
    content = {
        "basis": summary.basis,
        "points": str(summary.points),
        "scores": ([who, None if score is None else str(score)] for who, score in summary.scores.items()),
        "mistakes": map(asdict, summary.mistakes),
        "review": map(asdict, summary.review),
    }
    save_json(folder / SUMMARY_FILE, _FORMAT, _VERSION, content)


def kept_summary(folder: Path) -> MarksSummary | None:
    if not (folder / SUMMARY_FILE).exists():
        return None
    with loaded_json(folder / SUMMARY_FILE, _FORMAT, _VERSION) as content:
        return MarksSummary(
            content["basis"],
            Fraction(content["points"]),
            {who: None if score is None else Fraction(score) for who, score in content["scores"]},
            tuple(CommonMistake(**each | {"labels": tuple(each["labels"])}) for each in content["mistakes"]),
            tuple(ReviewItem(**each) for each in content["review"]),
        )
