"""Adapting a problem: a copy of a template, edited beside its preview and lint's findings."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Annotated, Any
from urllib.parse import quote, urlencode

from fastapi import APIRouter, Depends, Response
from fastapi.responses import JSONResponse
from starlette.concurrency import run_in_threadpool

from pcrit.authoring.reference import formula_listing
from pcrit.classroom.course.edited_file import ChangedOnDisk, EditedFile
from pcrit.classroom.course.new_files import PICTURE_ENDINGS, add_picture, copy_template, free_template_id
from pcrit.classroom.course.quiz_edits import templates_in
from pcrit.classroom.course.template_search import Summary, catalogue_of, own_templates
from pcrit.errors import PcritError, quoted
from pcrit.practice.coach import NotFound
from pcrit.templates.chapter import Chapter
from pcrit.templates.file_loader import MAX_IMAGE_BYTES, MAX_TEMPLATE_BYTES
from pcrit.web.forms import Fields
from pcrit.web.replies import fragment
from pcrit.web.teach.building.form_fields import Field, Unsaved
from pcrit.web.teach.building.preview_choices import PreviewChoices
from pcrit.web.teach.building.previews import drawn_problem, findings_with_lines
from pcrit.web.teach.building.quiz_files import quiz_files, title_of
from pcrit.web.teach.building.text_saving import TextForm
from pcrit.web.teach.side_process import apart
from pcrit.web.teach.visit import TheVisit, Visit

router = APIRouter(prefix="/templates")
PREVIEW_SECONDS, LINT_SECONDS = 15, 60
_PANES = "teach/template_panes.html"


def _own(visit: TheVisit, template_id: str) -> Summary:
    for summary in (each for each in own_templates(visit.course.path) if each.id == template_id):
        return summary
    raise NotFound(f"This course has no template {quoted(template_id)} of its own.")


TheTemplate = Annotated[Summary, Depends(_own)]


def _path(template_id: str) -> str:
    return f"/templates/{quote(template_id, safe='')}"


def _open(summary: Summary) -> EditedFile:
    return EditedFile.read(summary.path, MAX_TEMPLATE_BYTES)


def _model(visit: Visit, name: str) -> Summary | None:
    found = next((each for each in catalogue_of(visit.course.path) if each.id == name), None)
    if name and not found:
        raise NotFound(f"There is no problem {quoted(name)}.")
    return found


@router.get("")
def own_page(visit: TheVisit, model: str = "") -> Response:
    return _own_page(visit, _model(visit, model), Unsaved())


def _own_page(visit: Visit, model: Summary | None, unsaved: Unsaved, status: int = 200) -> Response:
    root = visit.course.path
    wanted = "my-problem" if not model else model.id if model.is_own else f"my-{model.id}"
    aid = "Names its file. Letters, digits and hyphens."
    field = Field("id", "Id of your version", value=free_template_id(root, wanted), aid=aid)
    context = {"own": own_templates(root), "model": model, "field": field, "unsaved": unsaved}
    return visit.page("own_templates.html", status, **context)


@router.post("")
def copy(visit: TheVisit, fields: Fields) -> Response:
    model = _model(visit, fields.get("model", ""))
    try:
        path = copy_template(visit.course.path, model, fields.get("id", "").strip().removesuffix(".toml"))
    except PcritError as error:
        return _own_page(visit, model, Unsaved(fields, {"id": str(error)}), 422)
    return visit.go(_path(path.stem), "This is your own copy. Change whatever you like.")


@router.get("/{template_id}")
def editor(visit: TheVisit, summary: TheTemplate) -> Response:
    return _page(visit, summary, TextForm.opened(_open(summary)), visit.request.query_params)


def _page(
    visit: Visit,
    summary: Summary,
    form: TextForm,
    fields: Mapping[str, str],
    fault: str = "",
    status: int = 200,
) -> Response:
    """Lint takes a while, so it is left to the script unless a button has asked for it."""
    choices = PreviewChoices.of(fields)
    pictures = (each for each in summary.path.parent.iterdir() if each.suffix.lower() in PICTURE_ENDINGS)
    return visit.page(
        "template_editor.html",
        status,
        summary=summary,
        form=form,
        fault=fault,
        choices=choices,
        preview=_preview(visit, form, choices)["markup"],
        findings=_findings(visit, form) if fields.get("do") == "check" else "",
        users=_users(visit, summary),
        steps=_steps_on_offer(summary.chapter),
        pictures=sorted(each.name for each in pictures),
        picture_megabytes=MAX_IMAGE_BYTES // 10**6,
    )


@cache
def _steps_on_offer(chapter: Chapter) -> list[dict[str, Any]]:
    return [entry for each in chapter.reach for entry in formula_listing(each)]


def _users(visit: Visit, summary: Summary) -> list[str]:
    return [title_of(file) for file in quiz_files(visit).values() if summary.id in templates_in(file)]


def _within_limit(form: TextForm) -> EditedFile:
    if len(form.text) > MAX_TEMPLATE_BYTES or len((new := form.edited).data) > MAX_TEMPLATE_BYTES:
        raise PcritError(f"it is over the limit of {MAX_TEMPLATE_BYTES // 1000} kB. Make it shorter.")
    return new


def _preview(visit: Visit, form: TextForm, choices: PreviewChoices) -> dict[str, object]:
    try:
        file = _within_limit(form)
        arguments = (file.path, choices.draw, choices.units, False, file.data)
        drawn, fault = apart(drawn_problem, *arguments, seconds=PREVIEW_SECONDS), ""
    except PcritError as error:
        drawn, fault = None, visit.shown(str(error).removeprefix(f"{form.on_disk.path}: "))
    return {"markup": fragment(_PANES, "preview", drawn, fault, choices.units), "is_drawn": bool(drawn)}


def _findings(visit: Visit, form: TextForm) -> str:
    try:
        file = _within_limit(form)
        found, fault = apart(findings_with_lines, file.path, file.data, seconds=LINT_SECONDS), ""
    except PcritError as error:
        found, fault = [], visit.shown(error)
    return fragment(_PANES, "findings", found, fault, visit.shown)


@router.post("/{template_id}/preview")
def preview(visit: TheVisit, summary: TheTemplate, fields: Fields) -> dict[str, object]:
    return _preview(visit, TextForm.sent(_open(summary), fields), PreviewChoices.of(fields))


@router.post("/{template_id}/findings")
def findings(visit: TheVisit, summary: TheTemplate, fields: Fields) -> dict[str, object]:
    return {"markup": _findings(visit, TextForm.sent(_open(summary), fields))}


@router.post("/{template_id}")
def save(visit: TheVisit, summary: TheTemplate, fields: Fields) -> Response:
    """A template is saved whatever its faults, since half-done work is worth keeping."""
    form, action = TextForm.sent(_open(summary), fields), fields.get("do", "save")
    if action in ("check", "draw"):
        draw = PreviewChoices.of(fields).draw + (action == "draw")
        return _page(visit, summary, form, fields | {"draw": str(draw)})
    try:
        if form.in_conflict:
            raise ChangedOnDisk
        if (new := _within_limit(form)) != form.on_disk:
            new.save_over(form.on_disk)
    except ChangedOnDisk:
        return _page(visit, summary, replace(form, on_disk=_open(summary)), fields, status=409)
    except PcritError as error:
        return _page(visit, summary, form, fields, str(error), 422)
    if visit.request.headers.get("accept") == "application/json":
        return JSONResponse({"revision": new.revision})
    if action == "use":
        return visit.go(
            f"/problems?{urlencode({'chapter': 'own', 'show': summary.id})}", "Saved. Choose its quiz."
        )
    return visit.go(_path(summary.id), "Saved.")


@router.post("/{template_id}/upload")
async def upload_picture(visit: TheVisit, summary: TheTemplate) -> Response:
    try:
        upload = await visit.site.uploads.receive(visit.request, MAX_IMAGE_BYTES)
        try:
            name = await run_in_threadpool(add_picture, summary.path, upload.files[0])
        finally:
            visit.site.uploads.discard(upload)
    except PcritError as error:
        return visit.go(_path(summary.id), str(error), failed=True)
    return visit.go(
        _path(summary.id), f'To show the picture, write image = "{name}" above the first [heading].'
    )


@router.get("/{template_id}/delete")
def delete_page(visit: TheVisit, summary: TheTemplate) -> Response:
    context = {"summary": summary, "file": _open(summary), "users": _users(visit, summary)}
    return visit.page("delete_template.html", 200, **context)


@router.post("/{template_id}/delete")
def delete(visit: TheVisit, summary: TheTemplate, fields: Fields) -> Response:
    if fields.get("revision") != _open(summary).revision:
        said = "The file was changed after you were asked, so it was not deleted." * ("revision" in fields)
        return visit.go(f"{_path(summary.id)}/delete", said, failed=True)
    summary.path.unlink()
    return visit.go("/templates", f"Deleted {summary.id}.")
