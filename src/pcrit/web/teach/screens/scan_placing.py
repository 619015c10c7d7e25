"""One scanned page: its picture, placing it by hand, setting it aside, and choosing among repeats."""

from collections.abc import Sequence
from typing import Literal

from fastapi import APIRouter, Response

from pcrit.classroom.scanned.page_pictures import as_jpeg
from pcrit.classroom.scanned.scan_records import EXTRA, PrintedPage, ScannedPage
from pcrit.classroom.scanned.scan_store import ScanStore, media_type
from pcrit.errors import PcritError, quoted
from pcrit.phrases import counted
from pcrit.practice.coach import NotFound
from pcrit.web.forms import Fields, RowNumber, whole_number
from pcrit.web.teach.scanned_quiz import ScannedQuiz, TheScans, where_from
from pcrit.web.teach.screens.scan_batches import course_model

router = APIRouter(prefix="/quizzes/{name}/scans")

_SMALL = 520
_MOST_LIKELY = 8


@router.get("/pages/{scan}/picture")
def picture(scanned: TheScans, scan: RowNumber, small: bool = False) -> Response:
    with scanned.store() as store:
        path = store.picture_path(_found(store, scan))
    return Response(as_jpeg(path, _SMALL if small else None), media_type="image/jpeg")


@router.get("/pages/{scan}/boxes/{label}")
def box_picture(scanned: TheScans, scan: RowNumber, label: str) -> Response:
    with scanned.store() as store:
        if not (cut := store.cut_out(scan, label)):
            raise NotFound(f"That page has no box {quoted(label)}.")
    return Response(cut, media_type=media_type(cut))


@router.get("/pages/{scan}")
def page(scanned: TheScans, scan: RowNumber) -> Response:
    with scanned.store() as store:
        found, pages, missing = _found(store, scan), store.pages(), store.missing()
        most = max((each.page for each in store.printed()), default=1)
    return scanned.page(
        "scanned_page.html",
        scan=found,
        papers=scanned.key.papers,
        likely=_likely_places(found, pages, missing),
        most=most,
        left=sum(each.is_unplaced for each in pages),
    )


@router.post("/pages/{scan}")
def decide(scanned: TheScans, scan: RowNumber, fields: Fields) -> Response:
    visit, action = scanned.visit, fields.get("do", "place")
    with scanned.store() as store:
        found = _found(store, scan)
        try:
            said = _place(scanned, found, fields) if action == "place" else _change(store, found, action)
        except PcritError as error:
            return visit.go(f"{scanned.path}/pages/{scan}", str(error), failed=True)
        following = store.unplaced() if found.is_unplaced and "onward" in fields else []
    return visit.go(f"{scanned.path}/pages/{following[0].id}" if following else scanned.path, said)


@router.post("/repeats/{which}")
def choose_all(scanned: TheScans, which: Literal["first", "last"]) -> Response:
    with scanned.store() as store, store.database.transaction():
        repeated = store.repeated()
        for scans in repeated:
            store.choose(scans[0 if which == "first" else -1].id)
    return scanned.visit.go(scanned.path, f"The {which} scan counts, for {counted(len(repeated), 'page')}.")


@router.get("/paper")
def paper(scanned: TheScans, student: str = "") -> Response:
    if student not in scanned.key.by_student:
        raise NotFound(f"This quiz has no student {quoted(student)}.")
    with scanned.store() as store:
        pages = sorted(store.pages(student), key=lambda each: (each.page == EXTRA, each.page))
        return scanned.page(
            "scanned_paper.html", student=student, pages=pages, missing=store.missing(student)
        )


def _found(store: ScanStore, scan: int) -> ScannedPage:
    try:
        return store.page(scan)
    except PcritError as error:
        raise NotFound(str(error)) from None


def _change(store: ScanStore, scan: ScannedPage, action: str) -> str:
    where = f"The scan from {where_from(scan)}"
    match action:
        case "choose" if scan.student:
            store.choose(scan.id)
            return f"{where} counts."
        case "set-aside":
            store.set_aside(scan.id)
            return f"{where} is set aside."
        case "bring-back":
            store.set_aside(scan.id, False)
            return f"{where} is back."
        case "unplace":
            store.unplace(scan.id)
            return f"{where} is unplaced."
    raise PcritError("That is not something this page can do. Reload it.")


def _place(scanned: ScannedQuiz, scan: ScannedPage, fields: dict[str, str]) -> str:
    from pcrit.scans.hand_placing import place_by_hand

    if "likely" in fields:
        fields = fields | dict(zip(("page", "student"), fields["likely"].split(" ", 1), strict=False))
    student, number = fields.get("student"), whole_number(fields, "page")
    if not student or number is None:
        raise PcritError("Choose the student and the page.")
    scanned.visit.site.jobs.check_idle(scanned.folder)
    turns = (whole_number(fields, "turns") or 0) % 4
    is_cut = place_by_hand(scanned.folder, scan.id, student, number, turns, model=course_model(scanned))
    what = "an extra sheet" if number == EXTRA else f"page {number}"
    doubt = " It does not line up with that page as printed, so check that it is the right one."
    said = f"The scan from {where_from(scan)} is {what} of {scanned.name_of(student)}."
    return said if is_cut or number == EXTRA else f"{said}{doubt} Graders will be shown the whole page."


def _likely_places(
    scan: ScannedPage, pages: Sequence[ScannedPage], missing: Sequence[PrintedPage]
) -> list[PrintedPage]:
    """The gaps in papers that have come in part. A copier keeps a pile's order, so neighbours' come first."""
    apart: dict[str | None, int] = {}
    for each in (page for page in pages if page.is_in_use):
        distance = abs(each.index - scan.index) if each.file == scan.file else len(pages)
        apart[each.student] = min(distance, apart.get(each.student, distance))
    gaps = [each for each in missing if each.student in apart] or list(missing)
    return sorted(gaps, key=lambda each: apart.get(each.student, 0))[:_MOST_LIKELY]
