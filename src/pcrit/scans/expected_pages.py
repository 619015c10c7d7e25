"""Tells the store which pages were printed, so that it can say which are missing."""

from pcrit.classroom.printings.printing import Printings
from pcrit.classroom.scanned.scan_records import PrintedPage
from pcrit.classroom.scanned.scan_store import ScanStore
from pcrit.classroom.storage.key import Key


def expect_pages(store: ScanStore, key: Key, printings: Printings) -> None:
    """Every time, since late papers and reprints may have been made since the last."""
    store.expect(
        PrintedPage(
            student,
            page,
            tuple(dict.fromkeys(place.label for place in printing.answers_on(page))),
            tuple(printing.problems_on(page)),
            printing.number,
        )
        for student in key.by_student
        for printing in printings.of_student(student)
        for page in printing.pages
    )
