"""One grading of a class, from its answers to its results folder."""

from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.adjustments import load_adjustments
from pcrit.classroom.folder import RESULTS
from pcrit.classroom.kept import Change, changes_since_kept, keep_scores
from pcrit.classroom.key import Key
from pcrit.classroom.marking import ClassResults, mark_class
from pcrit.classroom.printing import Printing
from pcrit.classroom.results.coincidences import Coincidence, find_coincidences
from pcrit.classroom.results.feedback import write_feedback
from pcrit.classroom.results.filling import Download, filled_download
from pcrit.classroom.results.gradebook import write_gradebooks
from pcrit.classroom.results.report import class_report
from pcrit.classroom.results.statistics import ClassStatistics, class_statistics
from pcrit.classroom.sheets.submission import Intake
from pcrit.classroom.staging import files_in, staging_folder
from pcrit.classroom.tables.writing import write_csv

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
    printing: Printing | None = None,
    destination: Path | None = None,
    download: Download | None = None,
) -> Graded:
    """Marks with the folder's adjustments, and writes the results: all of them, or none."""
    printing, destination = (printing or Printing()).like(key.look), destination or folder / RESULTS
    results = mark_class(key, intake, load_adjustments(folder), printing.workers)
    statistics, coincidences = class_statistics(results), find_coincidences(results)
    changes = changes_since_kept(folder, results)
    with staging_folder(destination) as stage:
        if download:
            write_csv(stage / FILLED_FILE, filled_download(download, results, printing.notify))
        write_gradebooks(results, stage, changes or ())
        (stage / REPORT_FILE).write_bytes(class_report(results, statistics, coincidences).encode())
        write_feedback(results, stage / FEEDBACK, printing)
        _remove_stale(results, destination)
        for path in files_in(stage):
            (destination / path).parent.mkdir(parents=True, exist_ok=True)
            (stage / path).replace(destination / path)
    keep_scores(folder, results)
    return Graded(results, statistics, coincidences, changes, destination)


def _remove_stale(results: ClassResults, destination: Path) -> None:
    """What an earlier grading wrote and this one may not, since its marks no longer hold."""
    (destination / FILLED_FILE).unlink(missing_ok=True)
    stems = {result.paper.file for result in results.students}
    for path in (destination / FEEDBACK).glob("*"):
        if path.stem in stems and path.suffix in (".html", ".pdf"):
            path.unlink()
