"""One grading of a class, from its answers to its results folder."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.marks.class_marks import mark_folder
from pcrit.classroom.marks.class_results import ClassResults
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.results.coincidences import Coincidence, find_coincidences
from pcrit.classroom.results.feedback_documents import write_feedback
from pcrit.classroom.results.gradebook import write_gradebooks
from pcrit.classroom.results.gradebook_upload import Download, filled_download
from pcrit.classroom.results.marks_summary import keep_summary, marks_basis, summary_of
from pcrit.classroom.results.maxima import Maxima, maxima_of
from pcrit.classroom.results.report import class_report
from pcrit.classroom.results.statistics import ClassStatistics, class_statistics
from pcrit.classroom.sheets.submission import Intake
from pcrit.classroom.storage.atomic_folder import staging_folder, swap_in
from pcrit.classroom.storage.grading_history import Change, changes_since_kept, keep_scores
from pcrit.classroom.storage.key import Key
from pcrit.classroom.storage.quiz_folder import RESULTS, keep_private
from pcrit.permissions import make_all_private
from pcrit.spreadsheets.table_writer import write_csv

FEEDBACK = "feedback"
FILLED_FILE = "upload.csv"
REPORT_FILE = "report.html"


@dataclass(frozen=True)
class Graded:
    results: ClassResults
    statistics: ClassStatistics
    coincidences: tuple[Coincidence, ...]
    changes: tuple[Change, ...] | None
    """Since the last grading. None for the first."""
    destination: Path


def grade_class(
    folder: Path,
    key: Key,
    intake: Intake,
    printing: PrintSettings | None = None,
    destination: Path | None = None,
    download: Download | None = None,
    keep: Callable[[Path], None] = lambda stage: None,
    maxima: Maxima | None = None,
) -> Graded:
    """Marks with the folder's adjustments, and writes the results: all of them, or none.

    `keep` writes more of the quiz's folder, such as the new answers, to be swapped in with the results.
    """
    printing, destination = (printing or PrintSettings()).like(key.look), destination or folder / RESULTS
    basis = marks_basis(folder)
    results = mark_folder(folder, key, intake, printing.workers)
    statistics, coincidences = class_statistics(results), find_coincidences(results)
    changes, maxima = changes_since_kept(folder, results), maxima or maxima_of(folder)
    with staging_folder(destination) as stage, staging_folder(folder) as kept:
        if download:
            write_csv(stage / FILLED_FILE, filled_download(download, results, printing.notify, maxima))
        write_gradebooks(results, stage, changes or (), maxima, printing.notify)
        (stage / REPORT_FILE).write_bytes(class_report(results, statistics, coincidences).encode())
        write_feedback(results, stage / FEEDBACK, printing)
        keep(kept)
        keep_scores(kept, results)
        keep_summary(kept, summary_of(results, statistics, basis))
        make_all_private(stage)
        make_all_private(kept)
        swap_in((stage, destination), (kept, folder), removing=_stale(results, destination, stage))
    keep_private(folder, key)
    return Graded(results, statistics, coincidences, changes, destination)


def _stale(results: ClassResults, destination: Path, stage: Path) -> list[Path]:
    """What an earlier grading wrote and this one has not, since its marks no longer hold."""
    stems = {result.paper.file for result in results.students}
    sheets = (
        p for p in (destination / FEEDBACK).glob("*") if p.stem in stems and p.suffix in (".html", ".pdf")
    )
    earlier = (*destination.glob(FILLED_FILE), *sheets)
    return [path for path in earlier if not (stage / path.relative_to(destination)).exists()]
