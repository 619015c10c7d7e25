"""Typed answers to marks."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pcrit.answers import Unreadable, is_blank
from pcrit.answers.symptoms import MISSING_UNIT
from pcrit.errors import require_type
from pcrit.grading import feedback
from pcrit.grading.causes.kinds import kind_of
from pcrit.grading.diagnosis import diagnose
from pcrit.grading.follow_through import Answered, follows_from, own_work, shares_a_sense, shares_a_slip
from pcrit.grading.judge import Judge, tolerance_of
from pcrit.grading.marks import NOTHING, Mark, Result, Rules, ambiguous, blank, correct, unreadable
from pcrit.grading.part_labels import by_name
from pcrit.notation.wording import Wording, worded
from pcrit.parts.response import Response
from pcrit.problems.problem import Part, Problem
from pcrit.units.unit import NUMBER

_USUAL = Rules()


def grade(
    problem: Problem, answers: Mapping[str, object], rules: Rules = _USUAL, *, working: str | None = None
) -> Result:
    """`answers` is keyed by the parts' names or letters. A part that is left out is blank.

    The student's `working` is checked line by line, and moves no score.
    """
    require_type(problem, Problem, "problem", "a Problem, as draw() makes")
    require_type(answers, Mapping, "answers", 'a dict, such as {"P_cr": "62 kN"}')
    require_type(rules, Rules, "rules", 'Rules, such as Rules(tolerance="1%")')
    judge, (texts, warnings) = Judge(problem, rules), by_name(problem, answers)
    marks: dict[str, Mark] = {}
    readable: list[Answered] = []
    for part in problem.parts:
        text = texts.get(part.name, "")
        try:
            if is_blank(text):
                marks[part.name] = blank(part.points)
            else:
                readable.append(answered(judge, part, part.kind.read(part, text, rules)))
        except Unreadable as error:
            marks[part.name] = unreadable(part.points, str(error))
    for answer in readable:
        marks[answer.part.name] = _mark(judge, answer, readable)
    if problem.wording != "british":
        marks = {name: _reworded(mark, problem.wording) for name, mark in marks.items()}
    result = Result({part.name: marks[part.name] for part in problem.parts}, warnings)
    if working is None:
        return result
    # Marking a class's answers needs none of the reader, and starts faster without it.
    from pcrit.grading.student_working.working_reader import check_working

    return replace(result, working=check_working(problem, working, decimal=rules.decimal))


def _reworded(mark: Mark, wording: Wording) -> Mark:
    return replace(mark, read_as=worded(mark.read_as, wording), feedback=worded(mark.feedback, wording))


def is_right(problem: Problem, part: Part, text: str, rules: Rules = _USUAL) -> bool:
    """Whether the text is correct by itself. Cheaper than grading."""
    try:
        return (
            not is_blank(text)
            and answered(Judge(problem, rules), part, part.kind.read(part, text, rules)).correct
        )
    except Unreadable:
        return False


def answered(judge: Judge, part: Part, response: Response) -> Answered:
    """A formula gets the benefit of the doubt: EI/4L² is read in the way that makes it right."""
    meaning: Response | None = response
    while meaning is not None:
        if judge.is_correct(part, meaning):
            return Answered(part, meaning, True, part.kind.error(part, meaning, judge.truth))
        meaning = meaning.other if part.kind.takes_best_meaning else None
    return Answered(part, response, False, part.kind.error(part, response, judge.truth))


def _mark(judge: Judge, answer: Answered, answers: Sequence[Answered]) -> Mark:
    part, response, rules = answer.part, answer.response, judge.rules
    earlier = [other for other in answers if other.part.letter < part.letter]
    if answer.correct:
        return _with_unit(correct(part.points, response.read_as), response, rules)
    if part.kind.has_pieces:
        return _by_pieces(judge, part, response, earlier)
    if (reason := _excuse(judge, part, response, earlier)) is not None:
        return _excused(judge, answer, answers, reason)
    other = response.other
    if (
        other
        and not part.kind.takes_best_meaning
        and (judge.is_correct(part, other) or follows_from(judge, part, other, earlier))
    ):
        return ambiguous(part.points, response.read_as, other.read_as, part.kind.clarification)
    mark = _wrong(judge, answer, answers)
    if mark.mistake and kind_of(mark.mistake):
        for first in (each for each in earlier if each.strays and not each.part.kind.has_pieces):
            if mark.mistake in _wrong(judge, first, answers).mistakes:
                return _excused(judge, answer, answers, feedback.counted_once(first.part))
    return mark


def _excused(judge: Judge, answer: Answered, answers: Sequence[Answered], reason: str) -> Mark:
    part, response, rules = answer.part, answer.response, judge.rules
    score = part.points * rules.follow_through_credit
    mark = _with_unit(Mark("follow-through", score, part.points, response.read_as, reason), response, rules)
    if mark.score < part.points * rules.mistake_credit:
        # A right method never earns less than it would as a recognised mistake.
        return replace(mark, score=max(mark.score, _wrong(judge, answer, answers).score))
    return mark


def _by_pieces(judge: Judge, part: Part, response: Response, earlier: Sequence[Answered]) -> Mark:
    rules, points, work = judge.rules, part.points, own_work(judge, part, earlier)
    found = part.kind.mark_pieces(part, response, tolerance_of(part, rules), work)
    score = points * (found.right + found.followed * rules.follow_through_credit)
    if found.right + found.followed == 1:
        said = feedback.followed_through(found.causes)
        return Mark("follow-through", score, points, response.read_as, said, pieces=found.verdicts)
    if response.other and judge.is_correct(part, response.other):
        return ambiguous(points, response.read_as, response.other.read_as)
    if found.is_one_slip:
        score = max(score, points * rules.mistake_credit)
    # One who picks an option has not drawn the pieces of it that are right.
    score = NOTHING if response.picks else score
    return Mark("incorrect", score, points, response.read_as, found.feedback, found.mistakes, found.verdicts)


def _excuse(judge: Judge, part: Part, response: Response, earlier: Sequence[Answered]) -> str | None:
    """Why an answer that is not the key earns its marks all the same."""
    if causes := follows_from(judge, part, response, earlier):
        return feedback.followed_through(causes)
    cause = shares_a_slip(judge, part, response, earlier) or shares_a_sense(judge, part, response, earlier)
    return None if cause is None else feedback.counted_once(cause)


def _wrong(judge: Judge, answer: Answered, answers: Sequence[Answered]) -> Mark:
    part, response, rules = answer.part, answer.response, judge.rules
    earned = part.points * part.kind.partial_credit(judge, part, response)
    if rules.tolerance or rules.part_tolerances:
        # Which mistake was made does not depend on the quiz's tolerance, and so neither does its credit.
        judge = Judge(judge.problem, _USUAL)
        answers = [answered(judge, other.part, other.response) for other in answers]
    diagnosis = diagnose(judge, part, response, answers)
    if diagnosis is None:
        said, symptom = part.kind.explain(part, response)
        return Mark("incorrect", earned, part.points, response.read_as, said, (symptom,) if symptom else ())
    ids = tuple(mistake.id for mistake in (*diagnosis.mistakes, *diagnosis.unlikely))
    # A lucky option is too little evidence of method for credit.
    credit = part.points * rules.mistake_credit if diagnosis.earns_credit and not part.options else NOTHING
    explanation = feedback.explained(diagnosis, part, response)
    if response.formula and (plain := part.kind.explain(part, response))[1]:
        # What is sure comes before what is likely, but a listed mistake keeps its place at the head.
        explanation = f"{plain[0]} {explanation}"
        ids = (*ids, plain[1]) if diagnosis.earns_credit else (plain[1], *ids)
    return Mark("incorrect", max(credit, earned), part.points, response.read_as, explanation, ids)


def _with_unit(mark: Mark, response: Response, rules: Rules) -> Mark:
    reading = response.reading
    if not rules.require_units or reading is None or reading.has_unit or reading.unit.dimension == NUMBER:
        return mark
    score = mark.score * rules.mistake_credit
    return replace(
        mark, verdict="incorrect", score=score, feedback=MISSING_UNIT.feedback, mistakes=("missing-unit",)
    )
