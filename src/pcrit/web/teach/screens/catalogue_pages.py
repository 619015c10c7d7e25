"""Browsing the catalogue, and adding a problem to a quiz from it."""

import os
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import urlencode

from fastapi import APIRouter, Response

from pcrit.classroom.course.edited_file import EditedFile
from pcrit.classroom.course.new_files import new_quiz
from pcrit.classroom.course.quiz_edits import Edit, content_of, edited, templates_in
from pcrit.classroom.course.template_search import Summary, catalogue_of, search
from pcrit.classroom.quizzes.quiz_file import quiz_file_of
from pcrit.errors import PcritError, quoted
from pcrit.phrases import counted
from pcrit.practice.coach import NotFound
from pcrit.practice.progress import skill_name
from pcrit.templates import FIND_ERROR
from pcrit.templates.chapter import chapters
from pcrit.web.forms import Fields
from pcrit.web.teach.building.preview_choices import PreviewChoices
from pcrit.web.teach.building.previews import drawn_problem
from pcrit.web.teach.building.quiz_files import quiz_files, title_of
from pcrit.web.teach.building.quiz_saving import refuse_new_faults, save_quiz
from pcrit.web.teach.side_process import apart
from pcrit.web.teach.visit import TheVisit, Visit

router = APIRouter(prefix="/problems")
OWN = "own"
"""Stands for a chapter in the filter: the course's own templates."""
_FILTERS = ("q", "chapter", "skill", "level")
_KEPT = (*_FILTERS, "quiz", "show", "draw", "units", "error")


@router.get("")
def browse(visit: TheVisit) -> Response:
    asked = _kept(visit.request.query_params)
    every = catalogue_of(visit.course.path)
    chapter, skill, level = (asked.get(name) for name in _FILTERS[1:])
    of_chapter = [each for each in every if chapter in (None, each.chapter.name, OWN * each.is_own)]
    skills = Counter(name for each in of_chapter for name in each.skills)
    if skill not in skills:  # It was chosen under another chapter.
        skill = asked["skill"] = ""
    fitting = [
        each for each in of_chapter if skill in ("", *each.skills) and level in (None, str(each.level))
    ]
    found = search(fitting, asked.get("q", ""), skill_name)
    shown = next((each for each in every if each.id == asked.get("show")), found[0] if found else None)
    choices, drawn, fault = PreviewChoices.of(asked), None, ""
    try:
        drawn = shown and apart(drawn_problem, shown.path, choices.draw, choices.units, "error" in asked)
    except PcritError as error:
        fault = str(error)
    files = quiz_files(visit)
    target = files.get(asked.get("quiz", ""))
    return visit.page(
        "catalogue.html",
        asked=asked,
        link=lambda **changes: f"{visit.home}/problems?{urlencode(_kept(asked | changes))}",
        chapters=chapters(),
        has_own=any(each.is_own for each in every),
        skills=sorted((skill_name(name), name, count) for name, count in skills.items()),
        skill_name=skill_name,
        found=found,
        summary=shown,
        drawn=drawn,
        fault=fault,
        choices=choices,
        quizzes={name: title_of(file) for name, file in files.items()},
        in_quiz=templates_in(target) if target else [],
    )


def _kept(values: Mapping[str, object]) -> dict[str, str]:
    return {name: str(values[name])[:200] for name in _KEPT if values.get(name)}


@router.post("")
def add(visit: TheVisit, fields: Fields) -> Response:
    asked, root = _kept(fields), visit.course.path
    summary = next((each for each in catalogue_of(root) if each.id == asked.get("show")), None)
    if summary is None:
        raise NotFound(f"There is no problem {quoted(asked.get('show', ''))}.")
    units = PreviewChoices.of(asked).units
    try:
        old = _target(visit, asked.get("quiz"), units)
        new = apart(edited, old, _additions(old, summary, "error" in asked, fields.get("only_units")))
        refuse_new_faults(root, old, new, {})
        if "quiz" in asked:
            save_quiz(old, new)
        else:
            new.create()
    except PcritError as error:
        return visit.go(f"/problems?{urlencode(asked)}", "It was not added.", [str(error)], failed=True)
    asked.setdefault("quiz", new.path.stem)
    size = counted(sum(each.pick or 1 for each in quiz_file_of(content_of(new), new.path).entries), "problem")
    return visit.go(f"/problems?{urlencode(asked)}", f"Added “{summary.title}”. {title_of(new)} has {size}.")


def _target(visit: Visit, name: str | None, units: str) -> EditedFile:
    if name is None:
        return new_quiz(visit.course.path, "", {"units": units} if units == "us" else {}, [])
    if not (file := quiz_files(visit).get(name)):
        raise PcritError(f"this course has no quiz file {quoted(name)}.")
    return file


def _additions(file: EditedFile, summary: Summary, finds_error: bool, only_units: str | None) -> list[Edit]:
    """The course's own template goes by its path, which needs no flag and changes no random pick."""
    quiz_file, edits, name = quiz_file_of(content_of(file), file.path), [], summary.id
    if summary.is_own:
        path = Path(os.path.relpath(summary.path, file.path.parent))
        is_listed = any(path.is_relative_to(folder) for folder in quiz_file.template_folders)
        if finds_error and not is_listed:  # Only an id can take the prefix.
            edits.append(
                Edit("set", ("template_folders", [*quiz_file.template_folders, path.parent.as_posix()]))
            )
        elif not finds_error:
            name = path.as_posix()
    entry = {"template": FIND_ERROR * finds_error + name}
    if only_units and quiz_file.units not in (None, only_units):
        entry["units"] = only_units
    return [*edits, Edit("add", (entry,))]
