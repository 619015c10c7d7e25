"""Gives a scan the place that a person says it has."""

from collections.abc import Iterable
from pathlib import Path

from pcrit.classroom.scanned.scan_records import EXTRA
from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.storage.key import load_key
from pcrit.errors import PcritError, quoted, suggest
from pcrit.scans.expected_pages import expect_pages
from pcrit.scans.libraries import require_libraries


def place_by_hand(
    folder: Path,
    scan: int,
    student: str,
    page: int,
    quarter_turns: int = 0,
    model: Path | None = None,
    printing: str = "",
) -> bool:
    """Whether its boxes were found. If not, a grader is shown the whole page, turned clockwise as asked.

    Page 0 is a loose sheet of working. `printing` counts only if the scan looks like none of them.
    """
    key = load_key(folder)
    if student not in key.by_student:
        raise PcritError(f"no student has the id {quoted(student)}. {suggest(student, key.by_student, 8)}")
    _check_scanned(folder)
    require_libraries()
    import numpy as np

    from pcrit.scans.greyscale import as_jpeg
    from pcrit.scans.page_reader import PageReader
    from pcrit.scans.page_sources import open_source

    reader = PageReader(folder, key, model)
    own = reader.printings.of_student(student)
    last = max((len(each.sizes) for each in own), default=0)
    if not EXTRA <= page <= last:
        raise PcritError(
            f"the paper of {key.by_student[student].student.label} has pages 1 to {last}. "
            f"For a loose sheet of working, give {EXTRA}."
        )
    having = [each for each in own if page in each.pages]
    with ScanStore(folder) as store:
        expect_pages(store, key, reader.printings)
        path = store.picture_path(store.page(scan))
        picture = open_source(path, str(path)).picture(1)
        read = reader.read_as(picture, having, page)
        if read and read.printing:
            store.place(scan, student, page, read.picture, read.cut_outs, printing=read.printing.number)
            return True
        begun = {each.printing for each in store.pages(student) if each.is_in_use}
        numbers = sorted((each.number for each in having), key=lambda n: (n == printing, n in begun))
        turned = as_jpeg(np.rot90(picture, -quarter_turns).copy(), 75) if quarter_turns % 4 else None
        store.place(scan, student, page, turned, printing=numbers[-1] if numbers else "")
        return False


def set_scans_aside(folder: Path, scans: Iterable[int]) -> None:
    """All of them, or none. They are kept, and placing one brings it back."""
    _check_scanned(folder)
    with ScanStore(folder) as store, store.database.transaction():
        for scan in scans:
            store.set_aside(store.page(scan).id)


def _check_scanned(folder: Path) -> None:
    if not has_scans(folder):
        raise PcritError(f"nothing has been scanned into {folder}.")
