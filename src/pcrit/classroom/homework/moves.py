"""What a student can do to a variant. To make the same move again changes nothing, and so costs nothing."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime

from pcrit.answers import is_blank
from pcrit.classroom.homework.marked_variant import MarkedVariant
from pcrit.classroom.homework.tries import Check, Variant

_FREE_CHECKS = 30
"""Those that only go back to earlier answers cost no try, and a loop of them must not fill the disk."""


def with_typing(marked: MarkedVariant, answers: Mapping[str, str], working: str | None) -> Variant:
    """Nothing is judged. A part that is right or out of tries stays as it is."""
    variant = marked.variant
    typed = {**variant.typed, **{part: answers[part] for part in marked.open_parts if part in answers}}
    is_kept = working is None or not marked.open_parts
    return replace(variant, typed=typed, working=variant.working if is_kept else working or "")


def with_check(marked: MarkedVariant, now: datetime, *, excused: bool, is_last: bool = False) -> Variant:
    """Each new answer that can be judged takes a try. Working is marked only with a try, or at the end."""
    variant, standing = marked.variant, marked.standing
    if not marked.open_parts:
        return variant
    new = {part: variant.typed.get(part, "") for part in marked.open_parts}
    new = {part: text for part, text in new.items() if not is_blank(text) and text != standing.get(part)}
    unjudged: dict[str, list[str]] = {}
    while True:
        check = Check(now, standing | new, variant.hints, variant.working, excused)
        marks = {part: marked.mark(marked.marked(check), part) for part in new}
        unclear = {part: mark for part, mark in marks.items() if mark.needs_review}
        if not unclear:
            break
        # The rest are marked again without them, since a later part may have followed through from one.
        unjudged |= {part: [new.pop(part), mark.verdict, mark.feedback] for part, mark in unclear.items()}
    last = variant.checks[-1] if variant.checks else Check(now, {})
    is_a_try = any(text not in variant.tries_at(part) for part, text in new.items())
    if not is_a_try and not is_last:
        check = replace(check, working=last.working)
    tries = sum(len(variant.tries_at(part.name)) for part in marked.slot.parts)
    has_room = is_a_try or len(variant.checks) < tries + _FREE_CHECKS
    is_new = (check.answers, check.working) != (last.answers, last.working)
    return replace(variant, unjudged=unjudged, checks=(*variant.checks, *[check] * (is_new and has_room)))


def with_hint(marked: MarkedVariant, part: str, number: int) -> Variant:
    """`number` says which hint is wanted, so that a double click pays for one."""
    variant = marked.variant
    is_next = part in marked.open_parts and number == variant.hints.get(part, 0) + 1
    if not (marked.quiz.homework.hints and is_next):
        return variant
    return replace(variant, hints={**variant.hints, part: number})
