"""The sentences that go with a mark. They teach, and never give the key away."""

from collections.abc import Sequence
from math import isclose

from pcrit.answers.symptoms import ANOTHER_DIRECTION, SUMMARIES, direction
from pcrit.grading.causes.derivation import derived_mistake
from pcrit.grading.causes.kinds import kind_of
from pcrit.grading.diagnosis import Diagnosis
from pcrit.notation.markdown import parse_prose
from pcrit.notation.prose import prose_text
from pcrit.parts.diagrams.drawing_mistakes import SUMMARIES as DRAWING_SUMMARIES
from pcrit.parts.response import Response
from pcrit.problems.problem import Part
from pcrit.solver.formula import Mistake
from pcrit.templates.template import Template

_MOST_NAMED = 3


def mistake_summary(template: Template, mistake_id: str) -> str:
    """Completes 'you ...' or '14 of 60 ...': 'used the strong axis'."""
    mistake = template.mistakes.get(mistake_id) or template.chapter.theory.mistakes.get(mistake_id)
    if mistake is None and (kind := kind_of(mistake_id)):
        mistake = derived_mistake(template, mistake_id) or Mistake(mistake_id, kind.summary, "")
    if mistake is not None and mistake.summary:
        return prose_text(parse_prose(mistake.summary))
    return (SUMMARIES | DRAWING_SUMMARIES).get(mistake_id, f"made the mistake '{mistake_id}'")


def followed_through(causes: Sequence[Part]) -> str:
    *others, last = (f"({part.letter})" for part in causes)
    parts = f"answers to {', '.join(others)} and {last}" if others else f"answer to {last}"
    return f"Your method is right. The result is off only because it builds on your {parts}."


def counted_once(cause: Part) -> str:
    return f"The slip in your answer to ({cause.letter}) shows here too. It is counted only once."


def explained(diagnosis: Diagnosis, part: Part, response: Response) -> str:
    """How it showed in the number, the likely slip, and the question that would have caught it."""
    sentences = []
    if isinstance(response.value, float) and isinstance(part.key, float):
        is_direction = part.variable is not None and part.variable.period is not None
        sentences.append(ANOTHER_DIRECTION if is_direction else _size_of_error(response.value, part.key))
    return " ".join(filter(None, (*sentences, causes(diagnosis))))


def causes(diagnosis: Diagnosis) -> str:
    sentences = []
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
    if value * key < 0:
        return "Your answer has the wrong sign."
    if not (value and key):
        return "That is not right."
    return (
        direction(value, key)
        if isclose(value, key, rel_tol=0.9)
        else direction(value, key).replace("too", "far too")
    )
