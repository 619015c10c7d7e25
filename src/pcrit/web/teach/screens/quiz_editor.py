"""Building a quiz: its problems and settings as one form, and its sample paper."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import tzinfo
from typing import Annotated, Literal
from urllib.parse import quote, urlencode
from zoneinfo import ZoneInfo

from fastapi import APIRouter, Query, Response

from pcrit.classroom.course.course_quizzes import CourseQuiz
from pcrit.classroom.course.edited_file import ChangedOnDisk, EditedFile
from pcrit.classroom.course.quiz_check import CheckedEntry, CheckedQuiz, papers_differ
from pcrit.classroom.course.quiz_edits import Edit, content_of, edited, entries_in, open_quiz_file
from pcrit.classroom.course.template_search import catalogue_of
from pcrit.classroom.quizzes.quiz_file import quiz_file_of
from pcrit.errors import PcritError
from pcrit.templates.chapter import chapters
from pcrit.web.forms import Fields
from pcrit.web.replies import zone_of
from pcrit.web.teach.building.form_fields import WAS, Refused, Unsaved, changed_fields
from pcrit.web.teach.building.previews import sample_paper
from pcrit.web.teach.building.problem_fields import place_of, problem_edits, problem_fields
from pcrit.web.teach.building.quiz_files import TheQuizFile, text_page, title_of
from pcrit.web.teach.building.quiz_saving import (
    before_last_change,
    checked,
    refuse_new_faults,
    save_quiz,
    seconds_for,
)
from pcrit.web.teach.building.setting_fields import setting_edits, setting_fields
from pcrit.web.teach.building.text_saving import TextForm
from pcrit.web.teach.side_process import apart
from pcrit.web.teach.visit import TheQuiz, TheVisit, Visit, path_of

router = APIRouter(prefix="/quizzes/{name}/build")
DrawNumber = Annotated[int, Query(ge=0, le=10**6)]
_ONWARD = {"paper": "/build/paper", "text": "/build/text", "make": "/make", "copy": "/copy"}
_CHANGED = (
    "The file was changed elsewhere after this page was opened, so nothing was saved. "
    "The page now shows the file as it is, with your own changes laid over it. Check them, and save again."
)


@router.get("")
def editor(visit: TheVisit, quiz: TheQuiz, file: TheQuizFile) -> Response:
    return _page(visit, quiz, file, Unsaved(), zone_of(visit.request))


def _page(
    visit: Visit, quiz: CourseQuiz, file: EditedFile, unsaved: Unsaved, zone: tzinfo | None, status: int = 200
) -> Response:
    root = visit.course.path
    try:
        quiz_file = quiz_file_of(content := content_of(file), file.path)
    except PcritError as error:
        return text_page(visit, quiz, TextForm.opened(file), str(error), status, unsaved.typed)
    differs = False
    try:
        found = checked(root, file)
        with suppress(PcritError):
            differs = quiz.is_made and apart(
                papers_differ, root, file.path, quiz.folder, seconds=seconds_for(file)
            )
    except PcritError as error:
        fault = f"Its problems could not be tried. {error}"
        found = CheckedQuiz([CheckedEntry() for _ in quiz_file.entries], fault)
    catalogue = catalogue_of(root)
    entries = zip(entries_in(content), quiz_file.entries, found.entries, strict=True)
    return visit.page(
        "quiz_editor.html",
        status,
        quiz=quiz,
        quiz_title=quiz_file.title or quiz.name,
        file=file,
        groups=setting_fields(content, quiz_file, zone),
        problems=[problem_fields(index, *each, catalogue) for index, each in enumerate(entries)],
        identities=[_identity(each) for each in entries_in(content)],
        counts=[entry.pick or 1 for entry in quiz_file.entries],
        in_catalogue={each.id for each in catalogue},
        fault=found.fault,
        differs=differs,
        unsaved=unsaved,
        open_places={place_of(name) for name in (*unsaved.typed, *unsaved.errors)},
        zone=zone or "",
        focus=visit.request.query_params.get("focus", ""),
        can_undo=before_last_change(file) is not None,
    )


def _identity(entry: Mapping[str, object]) -> str:
    return " ".join(str(entry.get("template", "a pick")).split())


@router.post("")
def save(visit: TheVisit, quiz: TheQuiz, file: TheQuizFile, fields: Fields) -> Response:
    """Every button saves what was typed first, so that none loses it."""
    changed, zone = changed_fields(fields), _zone_named(fields.get("zone", ""))
    action, here = fields.get("do", "save"), path_of(quiz)
    try:
        if fields.get("revision") != file.revision and (changed or action not in (*_ONWARD, "browse")):
            raise ChangedOnDisk
        if action == "undo" and (earlier := before_last_change(file)) and not changed:
            earlier.save_over(file)
            return visit.go(f"{here}/build", "The last change was undone.")
        new, notes = _with_changes(visit, file, changed, zone) if changed else (file, [])
        new, said, focus = _rearranged(visit, new, action)
        save_quiz(file, new)
    except ChangedOnDisk:
        now = open_quiz_file(file.path)
        return _page(visit, quiz, now, _laid_over(now, changed, fields), zone, 409)
    except PcritError as error:
        errors = error.errors if isinstance(error, Refused) else {"": str(error)}
        return _page(visit, quiz, file, Unsaved(changed, errors), zone, 422)
    said = said or ("Saved." if new != file else "Nothing was changed." if action == "save" else "")
    if action == "browse":
        units = quiz_file_of(content_of(new), new.path).units or "si"
        return visit.go(f"/problems?{urlencode({'quiz': quiz.name, 'units': units})}", said, notes)
    return visit.go(here + _ONWARD.get(action, "/build" + f"?focus={focus}" * bool(focus)), said, notes)


def _zone_named(name: str) -> tzinfo | None:
    """The one that the page showed its deadline in, whatever the browser has said since."""
    with suppress(LookupError, ValueError, OSError):
        return ZoneInfo(name[:60])
    return None


def _with_changes(
    visit: Visit, file: EditedFile, changed: dict[str, str], zone: tzinfo | None
) -> tuple[EditedFile, list[str]]:
    content = content_of(file)
    edits, notes = setting_edits(changed, content, quiz_file_of(content, file.path), zone)
    new = apart(edited, file, edits + problem_edits(changed, entries_in(content)))
    refuse_new_faults(visit.course.path, file, new, changed)
    return new, notes


def _rearranged(visit: Visit, file: EditedFile, action: str) -> tuple[EditedFile, str, str]:
    """The file, what to say of it, and what should have the keyboard's focus next."""
    found = re.fullmatch(r"(up|down|remove)-([0-9]{1,3})", action)
    if not found and action != "pick":
        return file, "", ""
    count = len(quiz_file_of(content_of(file), file.path).entries)
    if not found:
        new = apart(edited, file, [Edit("add", ({"pick": 1, "chapter": [_usual_chapter(visit, file)]},))])
        return new, "Added a random pick. Say what it picks from.", f"pick-{count}"
    verb, index = found[1], int(found[2])
    to = index + {"up": -1, "down": 1, "remove": 0}[verb]
    if not (index < count and 0 <= to < count):
        return file, "", ""
    if verb == "remove":
        focus = f"problem-{min(index, count - 2)}" if count > 1 else ""
        return apart(edited, file, [Edit("remove", (index,))]), f"Removed problem {index + 1}.", focus
    verb = "down" if to == 0 else "up" if to == count - 1 else verb
    new = apart(edited, file, [Edit("move", (index, to))])
    return new, f"Moved problem {index + 1} to place {to + 1}.", f"{verb}-{to}"


def _usual_chapter(visit: Visit, file: EditedFile) -> str:
    """That of the quiz's last problem."""
    known = {each.id: each.chapter.name for each in catalogue_of(visit.course.path)}
    named = [str(each.get("template")) for each in entries_in(content_of(file))]
    return next((known[name] for name in reversed(named) if name in known), chapters()[0].name)


def _laid_over(file: EditedFile, changed: dict[str, str], fields: Mapping[str, str]) -> Unsaved:
    """A change follows its problem to its new place. One whose problem has gone is quoted."""
    try:
        quiz_file_of(content := content_of(file), file.path)
    except PcritError:
        return Unsaved(changed)
    now = [_identity(each) for each in entries_in(content)]
    renamed, lost = {}, []
    for name, text in changed.items():
        index = place_of(name)
        problem, key = fields.get(f"is:{index}", ""), name.partition(":")[2]
        if index is None or now[index : index + 1] == [problem]:
            renamed[name] = name
        elif now.count(problem) == 1:
            renamed[name] = f"p{now.index(problem)}:{key}"
        else:
            lost.append(f"{problem}, {key.replace(':', ' ')}: {text or 'cleared'}")
    return Unsaved(
        {new: changed[old] for old, new in renamed.items()},
        {"": _CHANGED + f" These no longer have a place: {'; '.join(lost)}." * bool(lost)},
        {new: fields[WAS + old] for old, new in renamed.items()},
    )


@router.get("/paper")
def paper_page(
    visit: TheVisit, quiz: TheQuiz, file: TheQuizFile, draw: DrawNumber = 0, solved: bool = False
) -> Response:
    has_picks, fault = False, ""
    try:
        quiz_file = quiz_file_of(content_of(file), file.path)
        has_picks = quiz_file.seed is None and any(each.template is None for each in quiz_file.entries)
        found = checked(visit.course.path, file)
        faults = (f"Problem {n}: {each.fault}" for n, each in enumerate(found.entries, 1) if each.fault)
        fault = found.fault or next(faults, "" if found.entries else "The quiz has no problems yet.")
    except PcritError as error:
        fault = str(error)
    context = {"draw": draw, "solved": solved, "has_picks": has_picks, "fault": fault}
    return visit.page("sample_paper.html", 200, quiz=quiz, quiz_title=title_of(file), **context)


@router.get("/sample.{extension}")
def sample(
    visit: TheVisit,
    file: TheQuizFile,
    extension: Literal["html", "pdf"],
    draw: DrawNumber = 0,
    solved: bool = False,
) -> Response:
    made = apart(
        sample_paper, visit.course.path, file.path, draw, solved, extension, seconds=2 * seconds_for(file)
    )
    if extension == "html":
        return Response(made, media_type="text/html")
    name = quote(f"{file.path.stem}-sample{'-solution' * solved}.pdf")
    return Response(made, 200, {"Content-Disposition": f"inline; filename*=utf-8''{name}"}, "application/pdf")
