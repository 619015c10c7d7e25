"""The form in which a grader enters a scanned answer, and what is said of it while they type."""

import json
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from pcrit.classroom.scanned.acceptance import Standing
from pcrit.classroom.scanned.answer_in_review import AnswerInReview
from pcrit.classroom.scanned.scan_records import Entry
from pcrit.documents.blocks import Picture
from pcrit.documents.images import as_picture
from pcrit.errors import PcritError
from pcrit.grading.marks import Mark
from pcrit.phrases import counted, number_text
from pcrit.practice.readback import kept_text
from pcrit.web.forms import whole_number

T = TypeVar("T")
_STEPS_BACK = 100


@dataclass(frozen=True, slots=True)
class TypedEntry:
    text: str
    score: str = ""
    comment: str = ""

    @classmethod
    def sent(cls, fields: dict[str, str]) -> "TypedEntry":
        return cls(*(kept_text(fields.get(name, "")) for name in ("text", "score", "comment")))

    @classmethod
    def offered(cls, answer: AnswerInReview) -> "TypedEntry":
        if not (last := answer.earlier):
            return cls(answer.standing.text)
        return cls(answer.standing.text, score_text(last.score), last.comment)


def score_text(score: Fraction | None) -> str:
    """A third must come back as a third, and not as 0.33."""
    return "" if score is None else str(score) if 100 % score.denominator else number_text(score)


@dataclass(frozen=True, slots=True)
class Judgement:
    mark: Mark
    """As it would be if it were saved."""
    is_untouched: bool
    """Whether nothing is typed, for a box that does not look empty."""
    is_by_hand: bool
    trouble: str
    picture: Picture | None
    """Of the key, under what is typed."""


def judged(answer: AnswerInReview, typed: TypedEntry) -> Judgement:
    mark, score, trouble = answer.mark(typed.text), None, ""
    try:
        score = answer.score_from(typed.score)
    except PcritError as error:
        trouble = str(error)
    if score is not None and score < mark.score:
        trouble = f"That is less than the {counted(mark.score, 'point')} that this answer earns by itself."
    drawing = None
    if answer.part.kind.has_pieces:
        question = answer.slot.write_up(answer.problem).questions[answer.slot.parts.index(answer.column)]
        drawing = answer.part.kind.solved_picture(question, mark.read_as)
    final = Standing("entered", entry=Entry(typed.text, frozenset(), score, True)).applied_to(mark)
    is_untouched = not typed.text and score is None and not answer.is_known_empty
    return Judgement(
        final, is_untouched, score is not None, trouble, as_picture(drawing) if drawing else None
    )


def as_shown(fields: dict[str, str], grader: str) -> Entry:
    """What the grader had before their eyes, which the store may since have moved on from."""
    scans = (whole_number({"scans": each}, "scans") for each in fields.get("scans", "").split())
    return Entry(
        "",
        frozenset(filter(None, scans)),
        beside=_from_json(fields.get("beside", ""), ""),
        grader=grader,
        revision=whole_number(fields, "revision") or 0,
    )


def trail_in(fields: dict[str, str]) -> list[str]:
    """The students whom this grader has been shown."""
    return list(map(str, _from_json(fields.get("trail", ""), list[object]())))[-_STEPS_BACK:]


def _from_json(text: str, default: T) -> T:
    """A form would change a text's line ends, but leaves JSON alone."""
    with suppress(ValueError, RecursionError):
        if isinstance(value := json.loads(text), type(default)):
            return value
    return default
