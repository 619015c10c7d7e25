"""The sentences that go with a mark. They teach, and never give the key away."""

from collections.abc import Sequence
from itertools import pairwise
from math import isclose

from pcrit.grading.choices import fill_in
from pcrit.grading.diagnosis import Diagnosis
from pcrit.grading.responses import Response
from pcrit.grading.symptoms import SUMMARIES, direction
from pcrit.mechanics.mistakes import MISTAKES
from pcrit.notation.prose import parse_prose, prose_text
from pcrit.problems.problem import LETTERS, Part
from pcrit.problems.sentences import mentions
from pcrit.problems.template import Template

_MOST_NAMED = 3


def mistake_summary(template: Template | None, mistake_id: str) -> str:
    """Completes 'you ...' or '14 of 60 ...': 'used the strong axis'."""
    mistake = (template.mistakes.get(mistake_id) if template else None) or MISTAKES.get(mistake_id)
    if mistake is not None and mistake.summary:
        return prose_text(parse_prose(mistake.summary))
    return SUMMARIES.get(mistake_id, f"made the mistake '{mistake_id}'")


def followed_through(causes: Sequence[Part]) -> str:
    *others, last = (f"({part.letter})" for part in causes)
    parts = f"answers to {', '.join(others)} and {last}" if others else f"answer to {last}"
    return f"Your method is right. The result is off only because it builds on your {parts}."


def explained(diagnosis: Diagnosis, part: Part, response: Response) -> str:
    """How it showed in the number, the likely slip, and the question that would have caught it."""
    sentences = []
    if isinstance(response.value, float) and isinstance(part.key, float):
        sentences.append(_size_of_error(response.value, part.key))
    summaries = [mistake.summary for mistake in diagnosis.mistakes if mistake.summary]
    if len(summaries) > _MOST_NAMED:
        sentences.append(f"Several slips lead to it. Check first whether you {summaries[0]}.")
    elif summaries:
        link = ", and also " if diagnosis.together else ", or else "
        sentences.append(f"It looks as if you {link.join(summaries)}.")
    advised = diagnosis.mistakes[: 1 if len(summaries) > _MOST_NAMED else 2]
    sentences += dict.fromkeys(mistake.advice for mistake in advised if mistake.advice)
    return prose_text(parse_prose(" ".join(sentences)))


def _size_of_error(value: float, key: float) -> str:
    """No factor is told, since dividing by it would give the key."""
    if value * key <= 0:
        return "Your answer has the wrong sign."
    return (
        direction(value, key)
        if isclose(value, key, rel_tol=0.9)
        else direction(value, key).replace("too", "far too")
    )


def about_options(part: Part, response: Response) -> str:
    """Why a picked option is wrong, where that can be said without a result of the solution."""
    wrong = [place for place in response.picks if place not in part.right]
    if part.kind == "order":
        if response.picks[::-1] == part.right:
            return "Your order is the wrong way round. Which end does the question start from?"
        first, second = next(
            p for p in pairwise(response.picks) if part.right.index(p[0]) > part.right.index(p[1])
        )
        return f"That is not the right order. Look again at {LETTERS[first]} and {LETTERS[second]}."
    if not wrong:
        return (
            "Each option that you picked is right, but there are more."
            if response.picks
            else "At least one of the options applies."
        )
    why = part.options[wrong[0]].why
    if part.problem.flaw is not None or not mentions(why).printed <= part.problem.stated:
        why = ""
    opening = (
        "That is not the right option." if part.kind == "choice" else f"{LETTERS[wrong[0]]} does not belong."
    )
    return f"{opening} {fill_in(why, part)}".strip()
