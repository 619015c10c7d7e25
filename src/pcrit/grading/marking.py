"""Typed answers to marks."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pcrit.errors import PcritError, quoted
from pcrit.grading import feedback
from pcrit.grading.diagnosis import diagnose
from pcrit.grading.follow_through import Answered, follows_from, shares_a_slip
from pcrit.grading.judging import Judge
from pcrit.grading.marks import NOTHING, Mark, Result, Rules, ambiguous, blank, correct, unreadable
from pcrit.grading.responses import Response, read_response
from pcrit.grading.symptoms import MISSING_UNIT, direction, symptom
from pcrit.problems.problem import Part, Problem
from pcrit.quantities.reading import Unreadable, is_blank
from pcrit.quantities.units import NUMBER

_USUAL = Rules()


def grade(problem: Problem, answers: Mapping[str, str], rules: Rules = _USUAL) -> Result:
    """`answers` is keyed by the parts' names or letters. A part that is left out is blank."""
    judge, texts = Judge(problem, rules), _by_name(problem, answers)
    marks: dict[str, Mark] = {}
    answered: list[Answered] = []
    for part in problem.parts:
        text = texts.get(part.name, "")
        try:
            if is_blank(text):
                marks[part.name] = blank(part.points)
            else:
                answered.append(_answered(judge, part, read_response(part, text, rules)))
        except Unreadable as error:
            marks[part.name] = unreadable(part.points, str(error))
    clear = answered.copy()
    for answer in answered:
        marks[answer.part.name] = mark = _mark(judge, answer, clear)
        if mark.verdict == "ambiguous":
            clear.remove(answer)
    return Result({part.name: marks[part.name] for part in problem.parts})


def is_right(problem: Problem, part: Part, text: str, rules: Rules = _USUAL) -> bool:
    """Whether the text is correct by itself. Cheaper than grading."""
    try:
        return (
            not is_blank(text)
            and _answered(Judge(problem, rules), part, read_response(part, text, rules)).correct
        )
    except Unreadable:
        return False


def _by_name(problem: Problem, answers: Mapping[str, str]) -> dict[str, str]:
    texts: dict[str, str] = {}
    names = {part.name for part in problem.parts}
    letters = {part.letter: part.name for part in problem.parts}
    # A side named a can be part (b). Beside other letters, a is a letter too.
    by_letter = letters.keys() >= answers.keys() and not names >= answers.keys()
    for label, text in answers.items():
        name = letters[label] if by_letter else label if label in names else problem.part(label).name
        if name in texts:
            raise PcritError(f"the part {quoted(name)} is answered twice. Give one answer for it.")
        if not isinstance(text, str):
            raise PcritError(f'the answer to {quoted(name)} must be text, such as "62.0", or "" for a blank.')
        texts[name] = text
    return texts


def _answered(judge: Judge, part: Part, response: Response) -> Answered:
    """A formula gets the benefit of the doubt: EI/4L² is read in the way that makes it right."""
    meaning: Response | None = response
    while meaning is not None:
        if judge.is_correct(part, meaning):
            return Answered(part, meaning, True)
        meaning = meaning.other if part.kind == "formula" else None
    return Answered(part, response, False)


def _mark(judge: Judge, answer: Answered, answers: Sequence[Answered]) -> Mark:
    part, response, rules = answer.part, answer.response, judge.rules
    if answer.correct:
        return _with_unit(correct(part.points, response.read_as), response, rules)
    earlier = [other for other in answers if other.part.letter < part.letter]
    if causes := follows_from(judge, part, response, earlier):
        return _followed(part, response, causes, rules)
    other = response.other
    if (
        other
        and part.kind != "formula"
        and (judge.is_correct(part, other) or follows_from(judge, part, other, earlier))
    ):
        return ambiguous(part.points, response.read_as, other.read_as, in_order=part.kind == "order")
    if diagnosis := diagnose(judge, part, response, answers):
        ids = tuple(mistake.id for mistake in (*diagnosis.mistakes, *diagnosis.unlikely))
        if causes := shares_a_slip(judge, part, response, earlier, ids):
            return _followed(part, response, causes, rules)
        # Two mistakes at once, or a lucky option, is too little evidence of method for credit.
        credit = NOTHING if diagnosis.together or part.options else part.points * rules.mistake_credit
        return Mark(
            "incorrect",
            credit,
            part.points,
            response.read_as,
            feedback.explained(diagnosis, part, response),
            ids,
        )
    return Mark("incorrect", NOTHING, part.points, response.read_as, *_undiagnosed(part, response))


def _followed(part: Part, response: Response, causes: Sequence[Part], rules: Rules) -> Mark:
    score = part.points * rules.follow_through_credit
    mark = Mark("follow-through", score, part.points, response.read_as, feedback.followed_through(causes))
    return _with_unit(mark, response, rules)


def _undiagnosed(part: Part, response: Response) -> tuple[str, tuple[str, ...]]:
    if isinstance(part.key, float) and part.unit is not None:
        if response.reading is not None:
            found = symptom(response.reading, part.key, part.unit)
            return found.feedback, (found.id,) if found.id else ()
        if isinstance(response.value, float):
            return direction(response.value, part.key), ()
    if part.options:
        return feedback.about_options(part, response), ()
    return "That formula is not equal to the right one. Check its factors and powers.", ()


def _with_unit(mark: Mark, response: Response, rules: Rules) -> Mark:
    reading = response.reading
    if not rules.require_units or reading is None or reading.has_unit or reading.unit.dimension == NUMBER:
        return mark
    score = mark.score * rules.mistake_credit
    return replace(
        mark, verdict="incorrect", score=score, feedback=MISSING_UNIT.feedback, mistakes=("missing-unit",)
    )
