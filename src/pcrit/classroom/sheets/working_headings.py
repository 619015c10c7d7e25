"""Which headings stand over a student's working, and for which problem or part."""

import re
from typing import NamedTuple

from pcrit.classroom.sheets.headings import Headings, is_about_marks, is_bookkeeping
from pcrit.classroom.sheets.working_labels import working_label

_WORDS = (
    r"(?:(?:please )?(?:show|type|enter|write) )?(?:all )?(?:of )?(?:(?:your|my|the) )?"
    r"(?:(?P<plain>workings?(?: out)?)|work(?: shown)?|method|steps|calculations?"
    r"|rechenweg|lösungsweg|desarrollo|procedimiento|démarche|uitwerking|svolgimento)(?: here| below)?"
)
_GAP = r"[\s.,:/–—-]*"
_ASIDE = r"(?:[.:!]| ?[(\[][^()\[\]]*[)\]]\.?|(?:[.:,;]| [–—-]) .*)?"
_OWNER = r"(?P<owner>[^\d]{0,16}\d{1,3}[^\d]{0,12}?)"
_ALONE = re.compile(rf"{_WORDS}(?:\.\d\d?)?{_ASIDE}", re.IGNORECASE)
_AFTER = re.compile(rf"{_OWNER}{_GAP}[(\[]?{_WORDS}[)\]]?{_ASIDE}", re.IGNORECASE)
_BEFORE = re.compile(rf"{_WORDS}{_GAP}(?:(?:for|of|to) )?[(\[]?{_OWNER}[)\]]?{_ASIDE}", re.IGNORECASE)
_NUMBER_LAST = re.compile(r"\d[\s.,:)–—-]*$")


class WorkingHeading(NamedTuple):
    label: str
    """Such as '1 working'. Empty if the heading names no problem."""
    part: str = ""
    """The part that it answers instead, if no other column does: '1a (show your working)'."""


def working_heading(headings: Headings, heading: str) -> WorkingHeading | None:
    """The word must stand by itself, since '2b working stress' asks for an answer."""
    text = " ".join(heading[:300].replace("_", " ").split())
    if is_bookkeeping(text) or is_about_marks(text):
        return None
    if match := _AFTER.fullmatch(text) or _BEFORE.fullmatch(text):
        named = match["owner"]
        target, number = headings.target(named), headings.problem(named)
        owner = number if _NUMBER_LAST.search(named) else target and target.label
        is_plain = match["plain"] and not re.search("your|show", text[: match.end("plain")], re.IGNORECASE)
        part = target.label if target and not is_plain else ""
        return WorkingHeading(working_label(owner), part) if owner else None
    return WorkingHeading("") if _ALONE.fullmatch(text) else None
