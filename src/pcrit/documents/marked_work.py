"""A student's own answers and working, with what was said of them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from pcrit.documents import blocks as b
from pcrit.documents.handout import PartFeedback, WorkingLine
from pcrit.documents.placement.side_by_side import facts
from pcrit.notation.prose import plain
from pcrit.phrases import number_text

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_VERDICTS: dict[str, tuple[b.Tone, str]] = {
    "correct": ("good", "Correct"),
    "follow-through": ("good", "Right method, from an earlier wrong answer"),
    "incorrect": ("bad", "Incorrect"),
    "ambiguous": ("doubtful", "Can be read in two ways"),
    "unreadable": ("doubtful", "Could not be read"),
    "waiting": ("doubtful", "Waiting to be marked"),
    "blank": ("plain", "Not answered"),
}
_STATUSES: dict[str, tuple[b.Tone, str]] = {
    "right": ("good", "Right"),
    "follows": ("doubtful", "Follows"),
    "wrong": ("bad", "Wrong"),
}


def marked_answer(mark: PartFeedback | None) -> b.Marked:
    if mark is None:
        return b.Marked("plain", "Not counted", "", facts([]))
    tone, verdict = _VERDICTS.get(mark.verdict, ("plain", mark.verdict.capitalize()))
    # pcrit's own verdict stays only where it agrees with the instructor's mark.
    agrees = (tone, mark.score == mark.points) in (("good", True), ("bad", False))
    if mark.override and not agrees:
        tone, verdict = "good" if mark.score == mark.points else "plain", "Marked by your instructor"
        mark = replace(mark, comment=mark.comment if mark.verdict == "incorrect" else "")
    said = {
        "You wrote": cut(mark.typed.strip(), 300),
        "Read as": mark.read_as,
        "Feedback": "" if mark.comment.rstrip(".") == verdict else mark.comment,
        "Method": mark.method,
        "Tries": mark.tries,
        "Comment": cut(mark.remark, 2000),
        "Mark changed": cut(mark.override, 2000),
    }
    rows = [(label, plain(printable(text))) for label, text in said.items() if text]
    score = "–" if mark.verdict == "waiting" else number_text(mark.score)
    return b.Marked(tone, verdict, f"{score} / {number_text(mark.points)}", facts(rows))


def checked_working(lines: Sequence[WorkingLine]) -> list[b.Block]:
    rows = (
        b.CheckedLine(
            line.number,
            plain(printable(line.text).strip()),
            *_STATUSES.get(line.status, ("plain", "Not checked")),
            plain(printable(line.comment)),
        )
        for line in lines
    )
    return [b.Heading("Your working"), *rows] if lines else []


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def cut(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"
