"""Gathers a class's answers from wherever they are."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from pcrit.classroom.homework.try_store import has_tries
from pcrit.classroom.scanned.scan_store import has_scans
from pcrit.classroom.sheets.sheet_reader import BLANK_FOR_ALL, read_sheet
from pcrit.classroom.sheets.submission import Intake, Repeats, Submission
from pcrit.classroom.sheets.working_labels import working_label
from pcrit.classroom.storage.grading_history import kept_answers
from pcrit.classroom.storage.hand_ins import read_hand_ins
from pcrit.classroom.storage.key import Key
from pcrit.classroom.storage.quiz_folder import KEPT
from pcrit.classroom.students.identity import Layout
from pcrit.errors import PcritError
from pcrit.phrases import counted, listing


def read_sheets(
    sheets: Sequence[Path], key: Key, layout: Layout, repeats: Repeats, earlier: Intake | None = None
) -> Intake:
    """A student who is in several keeps the answers of the first, or of the last as far as it goes."""
    intake = earlier or Intake()
    for sheet in sheets:
        later = read_sheet(sheet, key, layout, repeats)
        intake = intake.then(filled_from(intake, later) if repeats == "last" else later, repeats)
    return intake


def filled_from(earlier: Intake, sheet: Intake) -> Intake:
    """A sheet says nothing of a part that it has no column for, so an earlier answer to it stands."""
    if not sheet.missing or not earlier.submissions:
        return sheet
    before = {each.student: each for each in earlier.submissions}
    labels = {*sheet.missing, *map(working_label, sheet.missing)}

    def filled(row: Submission) -> Submission:
        if not (old := before.get(row.student)) or not any(row.answers.values()):
            return row
        answers = {label: text for label, text in old.answers.items() if label in labels}
        doubts = {label: text for label, text in old.doubts.items() if label in labels}
        return replace(row, answers={**answers, **row.answers}, doubts={**doubts, **row.doubts})

    notes = (note.replace(BLANK_FOR_ALL, "so earlier answers stand there.") for note in sheet.notes)
    return replace(sheet, submissions=tuple(map(filled, sheet.submissions)), notes=tuple(notes))


def left_out(folder: Path, from_sheets: Intake) -> list[str]:
    """A warning, if new sheets would take away answers that were graded before."""
    earlier = None
    with suppress(PcritError):  # A new sheet is also the way to mend damaged answers.
        earlier = kept_answers(folder)
    lost = sorted(_answering(earlier or Intake()) - _answering(from_sheets))
    if not lost:
        return []
    return [
        f"this replaces the last sheet, which had answers from {counted(len(lost), 'more student')}: "
        f"{listing(lost)}. To count both, grade again and name both. "
        f"Every sheet has a copy in {folder / KEPT / 'sheets'}."
    ]


def _answering(intake: Intake) -> set[str]:
    return {each.student for each in intake.submissions if any(each.answers.values())}


def collect_answers(folder: Path, key: Key, from_sheets: Intake | None = None) -> Intake:
    """All that has been handed in. `from_sheets` takes the place of the sheets that were graded before."""
    return read_hand_ins(folder).then(from_sheets or kept_answers(folder) or Intake())


def has_answers(folder: Path, intake: Intake) -> bool:
    """Scans and a homework's tries are not in the intake."""
    return bool(intake.submissions or intake.strays) or has_scans(folder) or has_tries(folder)
