"""A template as an exam sets it: its final questions, which carry the points of the rest."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from pcrit.errors import PcritError
from pcrit.phrases import listing
from pcrit.templates.final_parts import (
    as_worded,
    builds_on,
    can_be_guessed,
    final_parts,
    rests_on,
    told_by,
    unstated,
)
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
        raise PcritError(f"the exam asked for {listing(lost)}, which is gone. Put it back.")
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
