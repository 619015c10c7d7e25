"""Reads a batch of scans into a quiz's folder. The libraries load only when it is called."""

import os
import pickle
import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from pcrit.classroom.printings.printing import Printings
from pcrit.classroom.process_pool import usable_cores
from pcrit.classroom.scanned.scan_records import NewPage, ScannedPage
from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.storage.key import load_key
from pcrit.errors import PcritError
from pcrit.scans.expected_pages import expect_pages
from pcrit.scans.libraries import require_libraries
from pcrit.scans.scan_limits import SCAN_ENDINGS
from pcrit.scans.scan_report import BLANK, ScanReport

if TYPE_CHECKING:
    from pcrit.scans.page_reader import PageReader
    from pcrit.scans.page_sources import PageSource

_MOST_THREADS = 6  # more would only wait for PDFium
_MOST_REFUSALS = 10


def scan_files(
    folder: Path,
    paths: Sequence[Path],
    model: Path | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
    names: Sequence[str] | None = None,
) -> ScanReport:
    """Adds their pages to those scanned before. If any file is refused, nothing is stored.

    A path may be a folder of scans. `names` are what to call the files, where their paths mean nothing.
    """
    key = load_key(folder)
    require_libraries()
    from pcrit.scans.page_reader import PageReader

    reader = PageReader(folder, key, model)
    sources = _opened(list(zip(paths, names, strict=True)) if names else list(_listed(paths)))
    every = [(source, index) for source in sources for index in range(1, source.count + 1)]
    known = _known_scans(folder, [_digest(*at) for at in every])
    # A page is read again for the model's sake, or in case its printing has turned up since.
    wanted = [at for at in every if not (old := known.get(_digest(*at))) or model or old.is_unplaced]
    # Pages wait on disk until the last has been read, so that memory does not grow with the batch.
    with tempfile.TemporaryFile(dir=folder) as waiting:
        count = 0
        progress(0, len(wanted))
        for done, pages in enumerate(_read(reader, wanted), 1):
            count += len(pages)
            for page in pages:
                pickle.dump(page, waiting)
            progress(done, len(wanted))
        waiting.seek(0)
        with ScanStore(folder) as store, store.database.transaction():
            expect_pages(store, key, reader.printings)
            added = [scan for _ in range(count) if (scan := _store(store, pickle.load(waiting)))]
            return ScanReport.of(store, key, added, len(known))


def scan_report(folder: Path) -> ScanReport:
    """Of the batches so far."""
    key = load_key(folder)
    if not has_scans(folder):
        raise PcritError(f"nothing has been scanned into {folder}. Name the files of scans after the folder.")
    with ScanStore(folder) as store:
        expect_pages(store, key, Printings(folder, key))
        return ScanReport.of(store, key)


def _listed(paths: Iterable[Path]) -> Iterator[tuple[Path, str]]:
    for path in paths:
        files = [path]
        if path.is_dir():
            files = sorted(f for f in path.iterdir() if f.suffix.lower() in SCAN_ENDINGS and f.name[0] != ".")
        if not files:
            raise PcritError(f"{path} is a folder with no PDF or picture in it.")
        yield from ((file, os.fsencode(file).decode(errors="replace")) for file in files)


def _opened(files: Iterable[tuple[Path, str]]) -> "list[PageSource]":
    """A file that is given twice counts once."""
    from pcrit.scans.page_sources import PageSource, open_source

    sources: dict[str, PageSource] = {}
    refusals = []
    for path, name in files:
        try:
            source = open_source(path, name)
            sources.setdefault(source.digest, source)
        except PcritError as error:
            refusals.append(str(error))
    if refusals:
        more = [f"{len(refusals) - _MOST_REFUSALS} more files were refused."] * (
            len(refusals) > _MOST_REFUSALS
        )
        raise PcritError("\n".join([*refusals[:_MOST_REFUSALS], *more, "Nothing was stored."]))
    return list(sources.values())


def _digest(source: "PageSource", index: int) -> str:
    return f"{source.digest}:{index}"


def _known_scans(folder: Path, digests: Iterable[str]) -> dict[str, ScannedPage]:
    if not has_scans(folder):
        return {}
    with ScanStore(folder) as store:
        return {digest: scan for digest in digests if (scan := store.with_digest(digest))}


def _read(reader: "PageReader", wanted: "Sequence[tuple[PageSource, int]]") -> Iterator[list[NewPage]]:
    """In order, with only a few pages in hand. Threads will do, since the libraries let go of the GIL."""
    threads = min(usable_cores(), _MOST_THREADS)
    pool = ThreadPoolExecutor(threads)
    running: deque[Future[list[NewPage]]] = deque()
    try:
        for at in wanted:
            running.append(pool.submit(_new_pages, reader, *at))
            if len(running) > 2 * threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    except PcritError as error:
        raise PcritError(f"{error}\nNothing was stored.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _new_pages(reader: "PageReader", source: "PageSource", index: int) -> list[NewPage]:
    pages = []
    for sheet, read in enumerate(reader.read(source.picture(index))):
        new = NewPage(
            source.name, index, _digest(source, index) + "+" * sheet, read.picture, reason=read.reason
        )
        if printing := read.printing:
            new = replace(
                new,
                student=printing.student,
                printing=printing.number,
                page=read.page,
                cut_outs=read.cut_outs,
            )
        pages.append(new)
    return pages


def _store(store: ScanStore, new: NewPage) -> ScannedPage | None:
    """None if it was there already."""
    scan, is_new = store.add(new)
    if is_new and new.reason == BLANK:
        store.set_aside(scan.id)
    return store.page(scan.id) if is_new else None
