"""Where no cause fits a wrong answer: which value to ask for next, and where the replies place the error.

Nothing is kept between calls. Each is given all the replies so far, and gives no value away.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import isclose
from typing import Literal

from pcrit.answers import Unreadable, is_blank
from pcrit.grading import feedback
from pcrit.grading.causes.derivation import setting_of
from pcrit.grading.causes.landings import working_of
from pcrit.grading.diagnosis import Diagnosis, diagnose
from pcrit.grading.follow_through import Answered, follows_from
from pcrit.grading.grader import answered, grade
from pcrit.grading.judge import Judge
from pcrit.grading.marks import Rules
from pcrit.grading.part_labels import by_name
from pcrit.notation.wording import worded
from pcrit.parts.registry import kind_named
from pcrit.phrases import listing
from pcrit.problems.problem import Part, Problem
from pcrit.solver.dimensions import constant
from pcrit.templates.template import PartSpec
from pcrit.units.tolerance import Tolerance
from pcrit.units.unit import Dimension

MOST_QUESTIONS = 5
_VAGUE = (None, "rounded-too-early", "power-of-ten", "wrong-sign")
"""These say how an answer is off, and not where it went so."""
_USUAL = Rules()
_ON_THE_WAY = Tolerance("relative", 0.012, "1.2%")
"""Tighter than a part's, since a later power magnifies what is let through."""
_AS_A_KEY = 0.02
_AGAIN = "Write the formula in symbols, put in each value with its unit, and work it out again."

ReplyVerdict = Literal["right", "wrong", "follows", "skipped"]


@dataclass(frozen=True, slots=True)
class Probe:
    """A value to ask the student for."""

    name: str
    prompt: str
    symbol: str
    unit: str
    """That in which a bare number is read. Empty for a pure number."""
    trouble: str = ""
    """Why the last reply to it could not be read."""


@dataclass(frozen=True, slots=True)
class Reply:
    probe: Probe
    verdict: ReplyVerdict
    read_as: str


@dataclass(frozen=True, slots=True)
class Finding:
    steps: tuple[str, ...]
    """Where the error lies. Several, where no question can tell them apart."""
    feedback: str
    mistakes: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Narrowing:
    """It has either the next `probe` or the `finding`."""

    replies: tuple[Reply, ...]
    probe: Probe | None = None
    finding: Finding | None = None


def narrow(
    problem: Problem,
    part: str,
    answers: Mapping[str, object],
    replies: Mapping[str, str] | None = None,
    rules: Rules = _USUAL,
) -> Narrowing | None:
    """None unless the part's answer is a wrong number with no cause, and there is a value to ask for.

    `answers` is as for `grade`. `replies` holds the text typed for each probe so far, by its name. A blank
    one skips it. A reply to a value that was not asked for is ignored.
    """
    asked = problem.part(part)
    mark = grade(problem, answers, rules).parts[asked.name]
    if asked.kind != "numeric" or mark.verdict != "incorrect" or mark.mistake not in _VAGUE:
        return None
    search, log = _Search(problem, asked, answers, rules), list[Reply]()
    diagnosis = None
    while len(log) < MOST_QUESTIONS and (name := search.most_telling(diagnosis)):
        probe, text = search.probe(name), (replies or {}).get(name)
        if text is None:
            return Narrowing(tuple(log), probe)
        try:
            log.append(Reply(probe, *search.take(name, text)))
        except Unreadable as error:
            return Narrowing(tuple(log), replace(probe, trouble=str(error)))
        diagnosis = search.cause()
    if not log:
        return None
    return Narrowing(tuple(log), finding=search.explained(diagnosis) if diagnosis else search.placed())


class _Search:
    """`_focus` is the earliest value that is wrong, and does not follow from another that was told."""

    def __init__(self, problem: Problem, part: Part, answers: Mapping[str, object], rules: Rules) -> None:
        self._problem, self._solution, self._rules = problem, problem.template.solution, rules
        self._judge, self._setting = Judge(problem, _USUAL), setting_of(problem.template, problem.units)
        self._order = list(self._solution.variables)
        self._focus, self._skipped = part.spec.reads[0], set[str]()
        self._known: dict[str, Answered] = {}
        texts, _ = by_name(problem, answers)
        for each in (each for each in problem.parts if each.kind == "numeric"):
            try:
                if not is_blank(text := texts.get(each.name, "")):
                    self._known[each.spec.reads[0]] = self._read(each.spec.reads[0], text, each.spec)
            except Unreadable:
                continue

    def _part(self, name: str, spec: PartSpec | None = None) -> Part:
        """A value as a part of its own, lettered so that the chain's order is the parts' order."""
        spec = spec or PartSpec(name, kind_named("numeric"), "", Fraction(0), name, (name,), _ON_THE_WAY)
        return Part(self._problem, spec, f"{self._order.index(name):04}", (), ())

    def _read(self, name: str, text: str, spec: PartSpec | None = None) -> Answered:
        part = self._part(name, spec)
        return answered(self._judge, part, part.kind.read(part, text, self._rules))

    def _before(self, name: str) -> list[str]:
        """The steps that lead to it, itself last, but for those behind a value that the student has told."""
        told = self._known.keys() - {name}
        return [step for step, _ in working_of(self._solution, self._problem.values, name, told)]

    def _is_work(self, name: str) -> bool:
        """Whether the step does more than give another's result a second name, or state a zero."""
        expr = self._solution.step[name].case_for(self._problem.values).expression
        return expr.text not in self._solution.step if expr.op == "name" else constant(expr) != 0

    def _can_ask(self, name: str) -> bool:
        """Never a part's answer under another name, since its verdict would be a free try."""
        variable, value, values = (
            self._solution.variables[name],
            self._problem.values[name],
            self._problem.values,
        )
        if name in self._skipped or not (isinstance(variable.type, Dimension) and isinstance(value, float)):
            return False
        keys = (
            values.get(each)
            for each in self._problem.template.wanted
            if self._solution.types[each] == variable.type
        )
        is_key = any(
            isinstance(key, float) and isclose(abs(key), abs(value), rel_tol=_AS_A_KEY) for key in keys
        )
        return bool(value and variable.label) and self._is_work(name) and not is_key

    def most_telling(self, suspected: Diagnosis | None) -> str | None:
        """The value that would bear a suspicion out, or else comes nearest to halving the steps in doubt."""
        if self._focus not in self._known:
            return None
        doubted = self._before(self._focus)
        if suspected:
            return next((n for n in doubted[:-1] if n in suspected.steps and self._can_ask(n)), None)
        size = sum(map(self._is_work, doubted))
        halves = {
            name: abs(size - 2 * sum(map(self._is_work, self._before(name))))
            for name in doubted[:-1]
            if self._can_ask(name)
        }
        return min(halves, key=halves.__getitem__, default=None)

    def probe(self, name: str) -> Probe:
        part = self._part(name)
        assert part.unit is not None
        prompt = f"What did you get for {self._setting.named(name)}?{part.prompt}"
        return Probe(name, worded(prompt, self._problem.wording), self._setting.symbol(name), part.unit.text)

    def take(self, name: str, text: str) -> tuple[ReplyVerdict, str]:
        """Raises Unreadable."""
        if is_blank(text):
            self._skipped.add(name)
            return "skipped", ""
        reply = self._read(name, text)
        if reply.response.value is None:
            raise Unreadable(reply.part.kind.explain(reply.part, reply.response)[0])
        if not reply.correct and reply.response.other:
            other = answered(self._judge, reply.part, reply.response.other)
            reply = other if other.correct else reply
        verdict: ReplyVerdict = "right" if reply.correct else "follows" if self._follows(reply) else "wrong"
        self._known[name] = reply
        if verdict == "wrong":
            self._focus = name
        return verdict, reply.response.read_as

    def _answers(self) -> list[Answered]:
        return sorted(self._known.values(), key=lambda each: each.part.letter)

    def _follows(self, reply: Answered) -> bool:
        earlier = [each for each in self._answers() if each.part.letter < reply.part.letter]
        return bool(follows_from(self._judge, reply.part, reply.response, earlier))

    def cause(self) -> Diagnosis | None:
        focus = self._known[self._focus]
        found = diagnose(self._judge, focus.part, focus.response, self._answers())
        return None if found is None or found.together else found

    def explained(self, diagnosis: Diagnosis) -> Finding:
        steps = tuple(name for name in diagnosis.steps if name in self._solution.step) or (self._focus,)
        said = f"The error shows in {self._setting.named(self._focus)}. {feedback.causes(diagnosis)}"
        return Finding(steps, worded(said, self._problem.wording), tuple(m.id for m in diagnosis.mistakes))

    def placed(self) -> Finding:
        focus, named = self._known[self._focus], self._setting.named
        steps = [name for name in self._before(self._focus)[:-1] if self._is_work(name)]
        said = f"The error is in the step that finds {named(self._focus)}"
        said += f", or before it in {_either([named(name) for name in steps])}." if steps else "."
        plain, symptom = focus.part.kind.explain(focus.part, focus.response)
        said = worded(f"{said} {plain if symptom else _AGAIN}", self._problem.wording)
        return Finding((*steps, self._focus), said, (symptom,) if symptom else ())


def _either(names: Sequence[str]) -> str:
    return f"{listing(names[:-1], 3)} or {names[-1]}" if len(names) > 1 else names[0]
