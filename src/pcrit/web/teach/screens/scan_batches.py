"""Dropping scans in, and seeing what has come of them."""

import shutil
from collections import defaultdict
from contextlib import suppress
from functools import partial
from pathlib import Path

from fastapi import APIRouter, Response
from starlette.concurrency import run_in_threadpool

from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.scanned.scan_progress import progress_of
from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.storage.json_files import replacing
from pcrit.errors import PcritError
from pcrit.scans.libraries import require_libraries
from pcrit.scans.scan_limits import MOST_BYTES, SCAN_ENDINGS
from pcrit.web.teach.scanned_quiz import ScannedQuiz, TheScans
from pcrit.web.teach.uploads import Upload

router = APIRouter(prefix="/quizzes/{name}/scans")

_MODEL_ENDING, _CHARACTERS_ENDING = ".onnx", ".yml"
_MOST_FILES = 1000


@router.get("")
def overview(scanned: TheScans) -> Response:
    folder, model = scanned.folder, course_model(scanned)
    pages, repeated, missing = [], [], defaultdict(list)
    if has_scans(folder):
        with ScanStore(folder) as store:
            pages, repeated = store.pages(), store.repeated()
            for each in store.missing():
                missing[each.student].append(each)
    came = {page.student for page in pages if page.is_in_use}
    return scanned.page(
        "scans.html",
        key=scanned.key,
        progress=progress_of(scanned.whole_class()),
        pages=pages,
        repeated=repeated,
        missing={student: own for student, own in missing.items() if student in came},
        came=came,
        model=model and model.name,
        endings=",".join((*SCAN_ENDINGS, _MODEL_ENDING, _CHARACTERS_ENDING)),
        megabytes=MOST_BYTES // 10**6,
    )


@router.post("/upload")
async def take_files(scanned: TheScans) -> Response:
    uploads, upload = scanned.visit.site.uploads, None
    try:
        upload = await uploads.receive(scanned.visit.request, MOST_BYTES, _MOST_FILES)
        return await run_in_threadpool(_start, scanned, upload)
    except PcritError as error:
        if upload:
            uploads.discard(upload)
        return scanned.visit.go(scanned.path, str(error), failed=True)


def course_model(scanned: ScannedQuiz) -> Path | None:
    """The newest recogniser in the course's folder."""
    found = (path for path in scanned.visit.course.path.glob(f"*{_MODEL_ENDING}") if not path.is_symlink())
    return max(found, key=lambda path: path.stat().st_mtime, default=None)


def _start(scanned: ScannedQuiz, upload: Upload) -> Response:
    require_libraries()
    visit = scanned.visit
    models, lists = (
        [file for file in upload.files if file.suffix.lower() == ending]
        for ending in (_MODEL_ENDING, _CHARACTERS_ENDING)
    )
    files = [file for file in upload.files if file not in (*models, *lists)]
    if not files or not len(lists) <= len(models) <= 1:
        raise PcritError("Drop one recogniser together with its .yml file, if it has one, and some scans.")
    # The list of characters is found by the model's name, and an upload gives no two files one stem.
    lists = [file.replace(models[0].with_suffix(_CHARACTERS_ENDING)) for file in lists]

    def keep_model() -> None:
        for file in (*lists, *models):
            with replacing(visit.course.path / f"{file.stem}{file.suffix.lower()}") as scratch:
                shutil.copyfile(file, scratch)
        visit.site.uploads.discard(upload)

    work = partial(_read, scanned.folder, files, models[0] if models else course_model(scanned))
    return visit.start("Reading scans", scanned.folder, work, scanned.path, keep_model)


def _read(folder: Path, files: list[Path], model: Path | None, printing: PrintSettings) -> str:
    from pcrit.scans.scan_batch import scan_files

    progress = partial(printing.workers.progress, "Reading pages")
    try:
        return scan_files(folder, files, model, progress, [file.name for file in files]).summary()
    finally:
        for file in files:  # A refused batch must not stay on the disk until the server stops.
            with suppress(OSError):
                file.unlink()
