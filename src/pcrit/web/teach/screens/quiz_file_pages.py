"""A quiz's file as a whole: a new one, its text, a copy, and deleting it."""

import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from fastapi import APIRouter, Response

from pcrit.classroom.course.balanced_quiz import LEVELS, balanced
from pcrit.classroom.course.course_quizzes import CourseQuiz
from pcrit.classroom.course.edited_file import ChangedOnDisk, EditedFile
from pcrit.classroom.course.new_files import free_quiz_path, new_quiz
from pcrit.classroom.course.quiz_edits import Edit, content_of, edited, open_quiz_file, templates_in
from pcrit.classroom.quizzes.quiz_file import MAX_PROBLEMS, QuizFileFaults, quiz_file_of
from pcrit.errors import PcritError
from pcrit.practice.exams import MINUTES_A_PROBLEM, USUAL_PROBLEMS
from pcrit.templates.catalogue import listings
from pcrit.templates.chapter import chapters
from pcrit.web.forms import Fields
from pcrit.web.teach.building.form_fields import Field, Refused, Unsaved
from pcrit.web.teach.building.quiz_files import TheQuizFile, quiz_files, text_page, title_of
from pcrit.web.teach.building.quiz_saving import refuse_new_faults, save_quiz
from pcrit.web.teach.building.setting_fields import MODES, UNITS
from pcrit.web.teach.building.text_saving import TextForm
from pcrit.web.teach.visit import TheQuiz, TheVisit, Visit, path_of

router = APIRouter()
_NEEDS_A_TITLE = {"title": "Give it a title, such as Week 5: Torsion."}


@router.get("/new")
def new_page(visit: TheVisit) -> Response:
    return _new_page(visit, Unsaved())


def _new_page(visit: Visit, unsaved: Unsaved, status: int = 200) -> Response:
    measures = (("problems", "problems"), ("minutes", f"minutes, at {MINUTES_A_PROBLEM} a problem"))
    levels = tuple(
        (name, f"{name.capitalize()}: levels {low} to {high}") for name, (low, high) in LEVELS.items()
    )
    fields = (
        Field("title", "Title"),
        Field("mode", "Kind", "select", "quiz", choices=MODES),
        Field("units", "Units", "select", "si", choices=UNITS),
        Field("chapter", "Chapters", "ticks", choices=tuple((each.name, each.title) for each in chapters())),
        Field("length", "Length", value=str(USUAL_PROBLEMS)),
        Field("measure", "Counted in", "select", "problems", choices=measures),
        Field("levels", "Difficulty", "select", "mixed", choices=levels),
    )
    return visit.page("new_quiz.html", status, fields={each.name: each for each in fields}, unsaved=unsaved)


@router.post("/new")
def create(visit: TheVisit, fields: Fields) -> Response:
    title, action = fields.get("title", "").strip(), fields.get("do")
    is_balanced = action == "balanced" or (action == "either" and bool(fields.get("chapter")))
    settings = {key: fields[key] for key in ("mode", "units") if fields.get(key) not in (None, "quiz", "si")}
    try:
        if not title:
            raise Refused(_NEEDS_A_TITLE)
        file = new_quiz(
            visit.course.path, title, settings, _balanced_ids(visit, fields) if is_balanced else []
        )
        file.create()
    except PcritError as error:
        return _new_page(visit, Unsaved(fields, _by_field(error)), 422)
    said = "Here is a balanced quiz. Change whatever you like." if is_balanced else "Now add its problems."
    return visit.go(_build_path(file), said)


def _by_field(error: PcritError) -> Mapping[str, str]:
    if isinstance(error, QuizFileFaults):
        return {"".join(map(str, place[:1])): reason for place, reason in error.faults}
    return error.errors if isinstance(error, Refused) else {"": str(error)}


def _build_path(file: EditedFile) -> str:
    return f"{path_of(CourseQuiz(file.path.stem, file.path, file.path.with_suffix('')))}/build"


def _balanced_ids(visit: Visit, fields: Mapping[str, str]) -> list[str]:
    ticked = [each for each in chapters() if each.name in fields.get("chapter", "").split(", ")]
    if not ticked:
        raise Refused({"chapter": "Tick the chapters that it should cover."})
    length, each = (
        fields.get("length", "").strip(),
        MINUTES_A_PROBLEM if fields.get("measure") == "minutes" else 1,
    )
    if not (
        length.isascii() and length.isdigit() and len(length) < 6 and 0 < int(length) <= MAX_PROBLEMS * each
    ):
        raise Refused({"length": f"Give a whole number from 1 to {MAX_PROBLEMS * each}."})
    used = {name for file in quiz_files(visit).values() for name in templates_in(file)}
    units = "us" if fields.get("units") == "us" else "si"
    pool = [listed for listed in listings((), ticked) if units in listed.unit_systems]
    levels = fields["levels"] if fields.get("levels") in LEVELS else "mixed"
    try:
        chosen = balanced(pool, max(int(length) // each, 1), secrets.randbits(64), levels, used)
    except PcritError as error:
        raise Refused({"length": str(error)}) from None
    return [listed.id for listed in chosen]


@router.get("/quizzes/{name}/build/text")
def text(visit: TheVisit, quiz: TheQuiz, file: TheQuizFile) -> Response:
    fault = ""
    try:
        quiz_file_of(content_of(file), file.path)
    except PcritError as error:
        fault = str(error)
    return text_page(visit, quiz, TextForm.opened(file), fault)


@router.post("/quizzes/{name}/build/text")
def save_text(visit: TheVisit, quiz: TheQuiz, file: TheQuizFile, fields: Fields) -> Response:
    form = TextForm.sent(file, fields)
    try:
        if form.in_conflict:
            raise ChangedOnDisk
        refuse_new_faults(visit.course.path, file, new := form.edited, {})
        save_quiz(file, new)
    except ChangedOnDisk:
        return text_page(visit, quiz, replace(form, on_disk=open_quiz_file(file.path)), status=409)
    except PcritError as error:
        return text_page(visit, quiz, form, str(error), 422)
    return visit.go(f"{path_of(quiz)}/build", "Saved.")


@router.get("/quizzes/{name}/copy")
def copy_page(visit: TheVisit, quiz: TheQuiz, file: TheQuizFile) -> Response:
    return _copy_page(visit, quiz, file, Unsaved())


def _copy_page(
    visit: Visit, quiz: CourseQuiz, file: EditedFile, unsaved: Unsaved, status: int = 200
) -> Response:
    title = title_of(file)
    field = Field("title", "Title of the copy", value=f"{title[:190]} (copy)")
    return visit.page("copy_quiz.html", status, quiz=quiz, quiz_title=title, field=field, unsaved=unsaved)


@router.post("/quizzes/{name}/copy")
def copy(visit: TheVisit, quiz: TheQuiz, file: TheQuizFile, fields: Fields) -> Response:
    title = fields.get("title", f"{title_of(file)[:190]} (copy)").strip()
    try:
        if not title:
            raise Refused(_NEEDS_A_TITLE)
        quiz_file_of({"title": title}, file.path)
    except PcritError as error:
        return _copy_page(visit, quiz, file, Unsaved(fields, _by_field(error)), 422)
    # Beside the original, so that the paths in it still hold.
    new, notes = replace(file, path=free_quiz_path(visit.course.path, title, file.path.parent)), []
    with suppress(PcritError):  # A broken file is copied as it is.
        quiz_file = quiz_file_of(content_of(new), new.path)
        new = edited(new, [Edit("set", ("title", title))])
        notes += ["It has the original's deadline."] * bool(quiz_file.deadline)
        if quiz_file.seed is not None:
            notes.append("It has the original's seed, so students get the same numbers. Clear it under More.")
    new.create()
    return visit.go(_build_path(new), f"This is a copy of {title_of(file)}.", notes)


@router.get("/quizzes/{name}/delete")
def delete_page(visit: TheVisit, quiz: TheQuiz, file: TheQuizFile) -> Response:
    return visit.page("delete_quiz.html", quiz=quiz, quiz_title=title_of(file), file=file)


@router.post("/quizzes/{name}/delete")
def delete(visit: TheVisit, quiz: TheQuiz, file: TheQuizFile, fields: Fields) -> Response:
    if fields.get("revision") != file.revision:
        said = "The file was changed after you were asked, so it was not deleted." * ("revision" in fields)
        return visit.go(f"{path_of(quiz)}/delete", said, failed=True)
    visit.site.jobs.check_idle(quiz.folder)
    file.path.unlink()
    kept = ["Its papers, answers and marks are still here."] * quiz.is_made
    return visit.go("", f"Deleted {file.path.name}.", kept)
