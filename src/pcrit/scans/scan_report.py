"""Which pages are here, and which are missing, repeated or unplaced, over all batches. It needs no extra."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pcrit.classroom.scanned.scan_records import PrintedPage, ScannedPage
from pcrit.classroom.scanned.scan_store import ScanStore
from pcrit.classroom.storage.key import Key
from pcrit.phrases import counted, listing

BLANK = "It looks blank."
_MOST_LINES = 40


@dataclass(frozen=True)
class ScanReport:
    key: Key
    scans: Sequence[ScannedPage]
    missing: Sequence[PrintedPage]
    repeated: Sequence[Sequence[ScannedPage]]
    added: Sequence[ScannedPage] = ()
    """By this batch."""
    known: int = 0
    """How many pages of this batch had been read before."""

    @classmethod
    def of(
        cls, store: ScanStore, key: Key, added: Sequence[ScannedPage] = (), known: int = 0
    ) -> "ScanReport":
        order = {paper.student.id: n for n, paper in enumerate(key.papers)}
        missing = sorted(store.missing(), key=lambda each: (order.get(each.student, 0), each.page))
        return cls(key, store.pages(), missing, store.repeated(), added, known)

    @property
    def placed(self) -> list[ScannedPage]:
        return [scan for scan in self.scans if scan.is_in_use]

    @property
    def unplaced(self) -> list[ScannedPage]:
        return [scan for scan in self.scans if scan.is_unplaced]

    def as_json(self) -> dict[str, Any]:
        return {
            "pages": [_placed(scan) for scan in self.placed],
            "missing": [
                {"student": m.student, "page": m.page, "parts": list(m.labels)} for m in self.missing
            ],
            "repeated": [
                _placed(scan) | {"first": _source(first)} for first, *later in self.repeated for scan in later
            ],
            "unplaced": [_source(scan) | {"reason": scan.reason} for scan in self.unplaced],
            "set_aside": [
                _source(scan) | {"blank": scan.reason == BLANK} for scan in self.scans if scan.set_aside
            ],
        }

    def summary(self) -> str:
        """What this batch did."""
        kinds = Counter(
            "placed" if scan.is_in_use else "blank" if scan.set_aside else "unplaced" for scan in self.added
        )
        counts = [f"{kinds[kind]:,} {kind}" for kind in ("placed", "blank", "unplaced") if kinds[kind]]
        said = [f"Read {counted(len(self.added), 'page')}: {', '.join(counts)}."] if self.added else []
        if self.known:
            said.append(f"{counted(self.known, 'page')} had been read before.")
        return " ".join(said)

    def lines(self) -> list[str]:
        lacking = {each.student for each in self.missing}
        whole = len({scan.student for scan in self.placed} - lacking)
        lines = [self.summary(), f"Whole papers: {whole:,} of {len(self.key.papers):,}."]
        for title, items in (
            ("Missing", list(self._missing_lines())),
            ("Repeated", [self._repeat_line(scans) for scans in self.repeated]),
            ("Unplaced", [self._unplaced_line(scan) for scan in self.unplaced]),
        ):
            if items:
                lines += [f"{title}:", *(f"  {item}" for item in items[:_MOST_LINES])]
            if len(items) > _MOST_LINES:
                lines.append(f"  and {len(items) - _MOST_LINES:,} more, which --json lists.")
        return list(filter(None, lines))

    def _label(self, student: str | None) -> str:
        paper = self.key.by_student.get(student or "")
        return paper.student.label if paper else str(student)

    def _missing_lines(self) -> Iterator[str]:
        seen = {scan.student for scan in self.placed}
        lacking = defaultdict(list)
        for each in self.missing:
            lacking[each.student].append(each)
        if absent := [self._label(student) for student in lacking if student not in seen]:
            yield f"Every page of {listing(absent)}."
        for student, pages in lacking.items():
            if student in seen:
                labels = [label for each in pages for label in each.labels]
                numbers = ", ".join(str(each.page) for each in pages)
                holding = f"with {listing(labels)}" if labels else "with no answer box"
                yield f"{self._label(student)}: page{'s' * (len(pages) > 1)} {numbers}, {holding}."

    def _repeat_line(self, scans: Sequence[ScannedPage]) -> str:
        places = listing([_where(scan) for scan in scans], 4)
        return f"{self._label(scans[0].student)}, page {scans[0].page}: {places}."

    def _unplaced_line(self, scan: ScannedPage) -> str:
        """A copier keeps the order of the pile, so the page before is the best clue."""
        before = self.scans[at - 1] if (at := self.scans.index(scan)) else scan
        follows = before.is_in_use and (before.file, before.index + 1) == (scan.file, scan.index)
        clue = f" It follows page {before.page} of {self._label(before.student)}." if follows else ""
        return f"{_where(scan)}: {scan.reason}{clue}"


def _where(scan: ScannedPage) -> str:
    return f"scan {scan.id} ({scan.file}, page {scan.index})"


def _source(scan: ScannedPage) -> dict[str, Any]:
    return {"file": scan.file, "index": scan.index, "scan": scan.id}


def _placed(scan: ScannedPage) -> dict[str, Any]:
    return _source(scan) | {"student": scan.student, "page": scan.page}
