"""Gathers a class's answers from wherever they are."""

from collections.abc import Sequence
from pathlib import Path

from pcrit.classroom.handins import read_hand_ins
from pcrit.classroom.identity import Layout
from pcrit.classroom.kept import kept_answers
from pcrit.classroom.key import Key
from pcrit.classroom.sheets.reading import read_sheet
from pcrit.classroom.sheets.submission import Intake, Repeats


def read_sheets(
    sheets: Sequence[Path], key: Key, layout: Layout, repeats: Repeats, earlier: Intake | None = None
) -> Intake:
    """A student who is in several keeps the answers of the last, or of the first."""
    intake = earlier or Intake()
    for sheet in sheets:
        intake = intake.then(read_sheet(sheet, key, layout, repeats), repeats)
    return intake


def collect_answers(folder: Path, key: Key, from_sheets: Intake | None = None) -> Intake:
    """All that has been handed in. `from_sheets` takes the place of the sheets that were graded before."""
    return read_hand_ins(folder).then(from_sheets or kept_answers(folder) or Intake())
