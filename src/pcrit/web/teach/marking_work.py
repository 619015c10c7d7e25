"""The jobs that mark a class."""

from collections.abc import Iterator, Sequence
from contextlib import chdir, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from pcrit.classroom.marks.adjustments import Adjustment, load_adjustments
from pcrit.classroom.marks.answer_sources import collect_answers, has_answers, read_sheets
from pcrit.classroom.marks.class_marks import mark_folder
from pcrit.classroom.marks.grading_run import Graded, grade_class
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.results.gradebook_upload import read_download
from pcrit.classroom.results.maxima import maxima_of
from pcrit.classroom.rework.mended_files import mended_templates
from pcrit.classroom.rework.reworked_key import preview_rework, rework
from pcrit.classroom.sheets.submission import Repeats
from pcrit.classroom.storage.grading_history import (
    Change,
    answers_before,
    changes_between,
    keep_answers,
    keep_with_a_way_back,
    kept_answers,
)
from pcrit.classroom.storage.key import load_key
from pcrit.classroom.students.identity import Layout
from pcrit.errors import PcritError
from pcrit.lms.moodle.graded_folder import check_takes_sheets, graded_folder
from pcrit.lms.moodle.report_intake import take_in_reports
from pcrit.phrases import counted


def mark_again(folder: Path, printing: PrintSettings, formats: tuple[str, ...] | None = None) -> str:
    key = load_key(folder)
    if not has_answers(folder, intake := collect_answers(folder, key)):
        raise PcritError("Nothing has been handed in yet.")
    told = _told(grade_class(folder, key, intake, replace(printing, formats=formats)))
    return "The feedback sheets are PDFs now. Download them below." if formats else told


def mark_sheets(
    folder: Path, sheets: Sequence[tuple[Path, Layout]], repeats: Repeats, adds: bool, printing: PrintSettings
) -> str:
    check_takes_sheets(folder)
    key, from_sheets = load_key(folder), kept_answers(folder) if adds else None
    for path, layout in sheets:
        with _by_name([path]) as named:
            from_sheets = read_sheets(named, key, layout, repeats, from_sheets)
    assert from_sheets is not None
    keep = partial(
        keep_with_a_way_back, folder=folder, intake=from_sheets, sheets=[path for path, _ in sheets]
    )
    return _told(grade_class(folder, key, collect_answers(folder, key, from_sheets), printing, keep=keep))


def take_back_sheets(folder: Path, printing: PrintSettings) -> str:
    if (earlier := answers_before(folder)) is None:
        raise PcritError("There is no sheet to take back.")
    key, keep = load_key(folder), partial(keep_answers, intake=earlier)
    graded = grade_class(folder, key, collect_answers(folder, key, earlier), printing, keep=keep)
    return f"The answers are as they were before. {_told(graded)}"


def mark_reports(bank: Path, reports: Sequence[Path], printing: PrintSettings) -> str:
    with _by_name(reports) as named:
        key, intake = take_in_reports(bank, named, Layout())
    return _told(grade_class(graded_folder(bank), key, intake, printing))


@contextmanager
def _by_name(uploaded: Sequence[Path]) -> Iterator[list[Path]]:
    """So that the notes which are kept name a file, and not the place where it waited."""
    with chdir(uploaded[0].parent):
        yield [Path(path.name) for path in uploaded]


def fill_gradebook(
    folder: Path, download: Path, column: str, out_of: str | None, printing: PrintSettings
) -> str:
    key, maxima = load_key(folder), maxima_of(folder, out_of)
    theirs = read_download(download, column, maxima)
    grade_class(folder, key, collect_answers(folder, key), printing, download=theirs, maxima=maxima)
    return "Your gradebook is filled in. Download it below, and import it."


def _told(graded: Graded) -> str:
    results = graded.results
    moved = "" if graded.changes is None else f" {counted(len(graded.changes), 'score')} moved."
    return f"Marked {len(results.marked):,} of {counted(len(results.students), 'student')}.{moved}"


@dataclass(frozen=True)
class Regrade:
    """One adjustment more or fewer. With neither, the key is worked again from mended templates."""

    added: Adjustment | None = None
    undone: Adjustment | None = None

    def applied_to(self, adjustments: Sequence[Adjustment]) -> list[Adjustment]:
        kept = list(adjustments)
        if self.undone:
            if self.undone not in kept:
                raise PcritError("That adjustment has been taken back already.")
            kept.remove(self.undone)
        return [*kept, *filter(None, [self.added])]


@dataclass(frozen=True)
class RegradePreview:
    regrade: Regrade
    reworked: tuple[int, ...]
    changes: tuple[Change, ...]
    marked: int


def preview_regrade(folder: Path, regrade: Regrade, printing: PrintSettings) -> RegradePreview:
    """It writes nothing."""
    key, present = load_key(folder), load_adjustments(folder)
    if regrade == Regrade():
        if not (mended := mended_templates(folder, key)):
            raise PcritError("No template has changed since the papers were made, so the key is as it was.")
        return RegradePreview(
            regrade, tuple(mended), preview_rework(folder, key, mended, printing), len(key.papers)
        )
    intake = collect_answers(folder, key)
    before, after = (
        mark_folder(folder, key, intake, printing.workers, each)
        for each in (present, regrade.applied_to(present))
    )
    if before.quiz.points != after.quiz.points:
        printing.notify(f"The quiz is then out of {counted(after.quiz.points, 'point')}, for everyone.")
    return RegradePreview(regrade, (), changes_between(before, after), len(key.papers))


def rework_and_mark(folder: Path, printing: PrintSettings) -> str:
    key = load_key(folder)
    if mended := mended_templates(folder, key):
        key = rework(folder, key, mended, printing).key
    if not has_answers(folder, collect_answers(folder, key)):
        return "The key has been worked again."
    return mark_again(folder, printing)
