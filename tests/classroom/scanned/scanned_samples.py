"""Scans as the reader would store them, for the pinned quiz: problem 1 is on page 1, and 2 on page 2."""

from datetime import UTC, datetime
from io import BytesIO
from itertools import count

from PIL import Image

from pcrit.classroom.scanned.scan_records import BoxReading, CutOut, Entry, NewPage, PrintedPage
from pcrit.classroom.scanned.scan_store import ScanStore
from pcrit.classroom.scanned.scanned_papers import keep_entry, scanned_papers
from pcrit.classroom.storage.key import load_key
from tests.classroom.samples import answers

NOW = datetime(2027, 3, 1, tzinfo=UTC)
UNREAD, EMPTY = BoxReading(), BoxReading(empty=True)
_numbers = count(1)


def jpeg(width=210, height=297):
    """No two are alike."""
    Image.new("L", (width, height), 230).save(out := BytesIO(), "JPEG", comment=str(next(_numbers)))
    return out.getvalue()


def scan(folder, student, readings=None, pages=(1, 2), right=answers):
    """The stored pages. Each box is surely right, but for `readings`, in which a text is a sure one."""
    key, stored = load_key(folder), []
    labels = {slot.number: tuple(part.label for part in slot.parts) for slot in key.quiz.problems}
    read = {
        label: BoxReading(each, True) if isinstance(each, str) else each
        for label, each in (right() | (readings or {})).items()
    }
    with ScanStore(folder) as store, store.database.transaction():
        store.expect(PrintedPage(who, n, labels[n], (n,)) for who in key.by_student for n in labels)
        for page in pages:
            cuts = [
                CutOut(at, jpeg(90, 30), (0.1, 0.2, 0.5, 0.3), read.get(at, UNREAD)) for at in labels[page]
            ]
            number = next(_numbers)
            stored.append(
                store.add(NewPage("batch.pdf", number, str(number), jpeg(), student, page, cuts))[0]
            )
    return stored


def stray(folder):
    with ScanStore(folder) as store:
        return store.add(
            NewPage("photo.jpg", 1, str(next(_numbers)), jpeg(), reason="No code could be read.")
        )[0]


def enter(folder, student, label, text, **more):
    """As one who is shown the scans that there are now."""
    with ScanStore(folder) as store:
        shown = scanned_papers(store, student)[student].scans_of(label)
        keep_entry(store, student, label, Entry(text, shown, **more), NOW)
