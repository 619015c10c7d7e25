"""One scan becomes a page of somebody's paper, with its answers cut out, or says why it cannot."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from pcrit.classroom.printings.page_code import PageCode, hashed_digits, quiz_digits
from pcrit.classroom.printings.printing import Printing, Printings
from pcrit.classroom.scanned.scan_records import BoxReading, CutOut
from pcrit.classroom.storage.key import Key
from pcrit.documents.places import Place
from pcrit.errors import PcritError
from pcrit.scans.alignment import align
from pcrit.scans.bubbles import read_bubbles
from pcrit.scans.code_finder import find_codes
from pcrit.scans.greyscale import SCALE, Array, as_jpeg, shrunk
from pcrit.scans.ink import bounds, ink_around, is_bare
from pcrit.scans.page_sources import opened_pdf, rendered
from pcrit.scans.recogniser import Recogniser
from pcrit.scans.scan_report import BLANK
from pcrit.scans.written_boxes import read_box

_NO_CODE = "No code could be read."
_KEPT_PIXELS = 2400  # along a page that may yet be placed by hand
_MARGINS = 70, 24  # points around a cut-out, for its symbol and unit, and an answer that strayed


@dataclass(frozen=True)
class ReadPage:
    picture: bytes
    printing: Printing | None = None
    page: int | None = None
    cut_outs: Sequence[CutOut] = ()
    reason: str = ""
    """Why it has no printing."""


class PageReader:
    """Several threads may use it at once."""

    def __init__(self, folder: Path, key: Key, model: Path | None) -> None:
        self.printings = Printings(folder, key)
        if not self.printings:
            raise PcritError(
                f"the papers in {folder} have no codes to scan. Put `scan = true` in the quiz file, and make "
                "them again as PDF. For papers that are written on already, type the answers into a sheet."
            )
        self._key = key
        self._kinds = {part.label: part.kind for part in key.quiz.parts}
        self._recogniser = Recogniser(model) if model else None

    def read(self, scan: Array) -> list[ReadPage]:
        """More than one where sheets lie side by side."""
        looks_bare = is_bare(scan)  # as does a page of room to work, which has codes
        codes = find_codes(scan, thorough=not looks_bare)
        if looks_bare and not codes:
            return [ReadPage(as_jpeg(shrunk(scan, _KEPT_PIXELS // 2), 50), reason=BLANK)]
        pages, reasons = [], []
        for code, corners in codes.items():
            printing = self.printings.numbered(code.number)
            if printing is None or code.page not in printing.pages:
                reasons.append(self._stranger(code))
                continue
            blank = self._blank(printing, code.page)
            if aligned := align(scan, blank, corners):
                pages.append(self._cut(aligned.picture, blank, printing, code.page))
            else:
                whose = self._key.by_student[printing.student].student.label
                reasons.append(
                    f"Its code says page {code.page} of {whose}, "
                    "but too much of that page is hidden, cut off or blurred."
                )
        return pages or [ReadPage(as_jpeg(shrunk(scan, _KEPT_PIXELS), 75), reason=[*reasons, _NO_CODE][0])]

    def read_as(self, scan: Array, printings: Sequence[Printing], page: int) -> ReadPage | None:
        """With no code to go by, as the printing that it looks most like. None if it looks like none."""
        fits = []
        for printing in printings:
            blank = self._blank(printing, page)
            if aligned := align(scan, blank, {}):
                fits.append((aligned, blank, printing))
        if not fits:
            return None
        aligned, blank, printing = max(fits, key=lambda fit: fit[0].share)
        return self._cut(aligned.picture, blank, printing, page)

    def _stranger(self, code: PageCode) -> str:
        quiz = self._key.quiz
        if code.quiz != quiz_digits(quiz.seed, quiz.settings.title):
            return "It belongs to another quiz, or to this one before it was made again."
        for paper in self._key.papers:
            if hashed_digits(6, quiz.seed, paper.student.id) == code.paper:
                return (
                    f"It is page {code.page} of {paper.student.label}, from a printing that this folder does "
                    "not hold. Its numbers may differ."
                )
        return "It belongs to a student who is not in this quiz's folder."

    def _blank(self, printing: Printing, page: int) -> Array:
        path = self.printings.blank_pdf(printing)
        if not path.is_file():
            raise PcritError(f"{path} is missing. Restore it from a backup.")
        with opened_pdf(path, str(path), "Restore it from a backup.") as pdf, closing(pdf[page - 1]) as sheet:
            return rendered(sheet, SCALE)

    def _cut(self, picture: Array, blank: Array, printing: Printing, page: int) -> ReadPage:
        parts = defaultdict(list)
        for place in printing.answers_on(page):
            parts[place.label].append(place)
        cut_outs = []
        height, width = picture.shape
        for label, places in parts.items():
            others = [place for place in printing.answers_on(page) if place.label != label]
            rows, columns = bounds(places, picture.shape, *_MARGINS)
            area = (columns.start / width, rows.start / height, columns.stop / width, rows.stop / height)
            reading = self._reading(picture, blank, places, others)
            if any(place.label == label and place.page != page for place in printing.places):
                reading = BoxReading(reading.text, note=f"This part is on two pages. {reading.note}".strip())
            cut_outs.append(CutOut(label, as_jpeg(picture[rows, columns], 85), area, reading))
        return ReadPage(as_jpeg(picture, 55), printing, page, cut_outs)

    def _reading(self, picture: Array, blank: Array, places: list[Place], others: list[Place]) -> BoxReading:
        ink, kind = ink_around(picture, blank, places), self._kinds.get(places[0].label)
        if all(place.kind == "bubble" for place in places):
            return read_bubbles(ink, places, several=kind is not None and kind.cardinality == "multiple")
        if len(places) > 1:
            return BoxReading()
        is_number = kind is not None and kind.is_number and places[0].kind == "box"
        return read_box(ink, places[0], others, self._recogniser if is_number else None)
