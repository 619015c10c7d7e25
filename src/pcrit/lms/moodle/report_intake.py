"""Takes Moodle's responses reports into the folder in which their bank is graded."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from pcrit.classroom.rework.reworked_key import reworked_as_before
from pcrit.classroom.sheets.submission import Intake
from pcrit.classroom.storage.key import Key
from pcrit.classroom.storage.open_files import check_closed
from pcrit.classroom.storage.quiz_folder import RESULTS
from pcrit.classroom.students.identity import Layout
from pcrit.lms.moodle.bank_record import read_bank
from pcrit.lms.moodle.graded_folder import graded_folder, keep_for_grading
from pcrit.lms.moodle.report_grading import class_from_reports
from pcrit.lms.moodle.responses_report import reported_maximum


def take_in_reports(
    bank: Path, reports: Sequence[Path], layout: Layout, repeats: Literal["last", "first", "best"] = "best"
) -> tuple[Key, Intake]:
    folder = graded_folder(bank)
    key, intake = class_from_reports(read_bank(bank), reports, layout, repeats)
    key = reworked_as_before(folder, key)
    check_closed([folder / RESULTS])
    keep_for_grading(folder, key, intake, reports, reported_maximum(reports, layout))
    return key, intake
