"""A template as an exam sets it: its final questions, which carry the points of the rest."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from pcrit.errors import PcritError, quoted, suggest
from pcrit.phrases import listing
from pcrit.templates.building.template_error import TemplateError, at
from pcrit.templates.final_parts import (
    as_worded,
    builds_on,
    can_be_guessed,
    final_parts,
    rests_on,
    told_by,
    unstated,
    untold,
)
from pcrit.templates.sentences import check_names, mentions
from pcrit.templates.template import PartSpec, Template


@lru_cache(maxsize=512)
def as_exam(template: Template) -> Template:
    """It keeps its id, and a seed draws the same numbers from it."""
    return template if template.guided else exam_variant(template, final_parts(template))


def exam_variant(template: Template, names: Collection[str]) -> Template:
    guided = replace(template, source=replace(template.source, asked=()), built_structures={})
    if template.finds_error:
        template = replace(template, exam={})
    asked = [part for part in template.parts if part.name in names]
    if lost := [name for name in names if name not in {part.name for part in asked}]:
        raise TemplateError("ask", f"the exam asked for {listing(lost)}, which is gone. Put it back.")
    hidden = unstated(template, asked)
    dropped = [part for part in template.parts if part.name not in names]
    shown = (name for part in dropped if hidden.isdisjoint(rests_on(template, [part])) for name in part.reads)
    points = _points(template, asked, dropped)
    parts = tuple(replace(as_worded(template, part), points=points[part.name]) for part in asked)
    return replace(
        template,
        source=replace(template.source, asked=tuple(names)),
        parts=parts,
        always_shown=tuple(dict.fromkeys((*template.always_shown, *shown))),
        stated=template.stated.difference(hidden).union(told_by(parts) & template.solution.given.keys()),
        examples=(),
        built_structures={},
        guided=guided,
    )


def _points(template: Template, asked: list[PartSpec], dropped: list[PartSpec]) -> dict[str, Fraction]:
    """Each dropped part's points go whole to a question that does its work, so they stay round numbers."""
    points = {part.name: part.points for part in asked}
    worked = [part for part in asked if not can_be_guessed(part)] or asked
    heirs = {p.name: [each for each in worked if _shares_work(template, each, p)] or worked for p in dropped}
    for part in sorted(dropped, key=lambda part: (len(heirs[part.name]), -part.points)):
        points[min(heirs[part.name], key=lambda heir: points[heir.name]).name] += part.points
    return points


def _shares_work(template: Template, asked: PartSpec, dropped: PartSpec) -> bool:
    before = rests_on(template, [dropped]).difference(dropped.reads) & template.solution.step.keys()
    return builds_on(template, asked, dropped) or bool(before and before <= rests_on(template, [asked]))


def check_exam_table(template: Template) -> None:
    if not template.exam:
        return
    names = [part.name for part in template.parts]
    for name, prompt in template.exam.items():
        with at(f"exam.{name}"):
            if name not in names:
                raise PcritError(f"[ask] has no part {quoted(name)}. {suggest(name, names)}")
            if isinstance(prompt, str):
                _check_prompt(prompt, template)
    final = final_parts(template)
    if not final:
        raise TemplateError("exam", "it leaves no part to ask. Set one to true.")
    if lost := sorted(untold(template, [part for part in template.parts if part.name in final])):
        raise TemplateError(
            "exam",
            f"an exam would not state {listing(lost)}, which it needs. Print it in a prompt that stays.",
        )


def _check_prompt(prompt: str, template: Template) -> None:
    if prompt.strip().lower() in ("yes", "no") or not any(map(str.isalpha, prompt)):
        raise PcritError("write true, false, or the whole prompt.")
    check_names(prompt, template.solution.types)
    for name in sorted(mentions(prompt).printed & template.solution.step.keys()):
        raise PcritError(f"{name} is worked out by a step, so a question cannot print it. Make it a given.")
