"""Each part's hints: the author's own, and then its steps one at a time. None gives an open answer away."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from pcrit.notation.prose import Prose, plain, prose_text
from pcrit.notation.to_text import to_text
from pcrit.phrases import with_and
from pcrit.practice.records import ALL_PARTS, Exercise
from pcrit.problems.problem import Part, Problem
from pcrit.problems.write_up.builder import working_of
from pcrit.problems.write_up.conversions import without_conversions
from pcrit.problems.write_up.rewording import reworded
from pcrit.problems.write_up.writeup import WorkedStep
from pcrit.solver.expression import is_call, names_in

_AS_A_KEY = 0.02
_MOST_COMPARED = 4
_SHORT = 3
"""A text no longer than this, such as 2, turns up in any formula."""
_YOUR_TURN = plain("Find this next, from what you have so far.")
_BY_OPTIONS = {
    "single": "Decide what you expect before you read the options. Then try each of the others on a simple "
    "or extreme case, and strike out those that fail.",
    "multiple": "Judge each option by itself. Look for one simple case that would prove it false, and take "
    "care over words such as 'always'.",
    "ordered": "Settle which comes first and which last. Then take the rest in pairs, and ask what puts one "
    "before the other.",
}
_BY_FORMULA = (
    "Work it as you would with numbers, and keep the letters. At the end, check that the units of your "
    "formula are those of the answer."
)
_BY_PIECES = (
    "Go from left to right. Find the value just before and just after each load and support, and then join "
    "those values with the shape that the load between them calls for."
)
_BY_CHECKING = (
    "Ask three things of each step. Is that the right formula for this case? Are those the question's own "
    "values? Do the units agree? A step that only uses an earlier wrong result is not the mistake."
)
_BY_READING = "List what is given and what is asked, each with its unit. Which formula links them?"


@dataclass(frozen=True, slots=True)
class Hint:
    """Words alone, or a step."""

    words: Prose = ()
    step: WorkedStep | None = None


@dataclass(frozen=True, slots=True)
class PartHints:
    shown: tuple[Hint, ...]
    has_more: bool


def hints_of(problem: Problem, exercise: Exercise) -> dict[str, PartHints]:
    """By the part's name."""
    ladders, found = HintLadders(problem, list(filter(exercise.is_right, exercise.points))), {}
    counted_through = exercise.hinted.get(ALL_PARTS, 0)
    for part in problem.parts:
        steps = len(ladders.steps[part.name])
        count = max(exercise.hinted.get(part.name, 0), min(counted_through, steps))
        counted_through -= steps
        shown = ladders.first(part, count)
        has_more = not exercise.is_right(part.name) and len(ladders.first(part, count + 1)) > len(shown)
        found[part.name] = PartHints(shown, has_more)
    return found


class HintLadders:
    def __init__(self, problem: Problem, right: Collection[str] = ()) -> None:
        """`right` names the parts that are solved, whose answers are no longer secret."""
        self._problem, self._working = problem, working_of(problem)
        # As it is set out, which may be a textbook's form with steps of its own.
        self._solution, self._values = self._working.solution, self._working.values
        self._open = [part for part in problem.parts if part.name not in right]
        self._secrets = {
            name for part in self._open for name in part.spec.reads if name in self._solution.step
        }
        self.steps = dict(self._steps_by_part())

    def first(self, part: Part, count: int) -> tuple[Hint, ...]:
        """The newest says how to take its step. Those before are worked out, where that tells no answer."""
        hints = list(self._ladder(part))[:count]
        return tuple(
            reworded(self._told(hint, is_newest=place == len(hints)), self._problem.wording)
            for place, hint in enumerate(hints, 1)
        )

    def count(self, part: Part) -> int:
        """Of those that help. One that only says to get an earlier part right first is left out."""
        return len(list(self._ladder(part))) - bool(part.spec.reads and self._decided_by(part))

    def _steps_by_part(self) -> Iterator[tuple[str, list[WorkedStep]]]:
        """Those that each part is the first to need, so that no hint is beside the point."""
        steps, given_out = self._working.steps, set[str]()
        for part in self._problem.parts:
            needed = self._behind(part) - given_out
            given_out |= needed
            names = needed if any(step.name in needed for step in steps) else {part.spec.target}
            yield part.name, [step for step in steps if step.name in names]

    def _behind(self, part: Part) -> set[str]:
        reads = (*part.spec.reads, *part.kind.also_reads(part))
        return {name for read in reads for name in self._solution.upstream[read]}

    def _ladder(self, part: Part) -> Iterator[Hint]:
        steps, flaw = self.steps[part.name], self._problem.flaw
        if flaw and not part.spec.reads:
            yield from map(_said, (_BY_CHECKING, *_suspects(part)))
            return
        yield from (Hint(self._working.prose(hint)) for hint in part.spec.hints)
        if deciding := self._decided_by(part):
            # Its formulas would show which way that part goes.
            yield _said(f"This builds on {with_and(deciding)}. Get that right first, and more hints follow.")
            return
        if flaw:
            steps = [s for s in steps if flaw.swaps[0].name in self._solution.upstream[s.name]]
        # A last step with nothing to show could only repeat the question.
        steps = steps[:-1] if steps and self._method(steps[-1]).sentence == _YOUR_TURN else steps
        if not part.spec.hints and (part.kind.has_pieces or not steps):
            yield _said(_way_in(part))
        yield from (Hint(step=step) for step in steps)

    def _decided_by(self, part: Part) -> list[str]:
        """The earlier open parts that pick the formulas of this one."""
        behind = self._behind(part) - self._solution.given.keys()
        return [
            f"({each.letter})"
            for each in self._open
            if each.letter < part.letter
            and each.options
            and (self._problem.flaw or (each.spec.target in behind and isinstance(each.key, str)))
        ]

    def _told(self, hint: Hint, *, is_newest: bool) -> Hint:
        if hint.step and (is_newest or self._tells_an_answer(hint.step)):
            return Hint(step=self._method(hint.step))
        return hint

    def _tells_an_answer(self, step: WorkedStep) -> bool:
        shown = (*step.sentence, *step.equations)
        return self._is_secret(step.name) or self._uses_an_answer(step) or self._prints_an_answer(shown)

    def _prints_an_answer(self, shown: Prose) -> bool:
        """As a sentence or a derivation may, whatever the formula uses."""
        text = " ".join(prose_text((span,)) for span in shown)
        return any(answer.search(text) for answer in self._printed_secrets)

    @cached_property
    def _printed_secrets(self) -> list[re.Pattern[str]]:
        steps = (step for step in self._working.steps if step.name in self._secrets and len(step.sides) > 2)
        texts = {
            prose_text((side,))
            for step in steps
            for side in (step.sides[-1], self._working.result(step.name))
        }
        return [re.compile(rf"(?<![\w.]){re.escape(text)}(?!\w)") for text in texts if len(text) > _SHORT]

    def _uses_an_answer(self, step: WorkedStep) -> bool:
        case = self._solution.step[step.name].case_for(self._values)
        used = names_in(case.expression, *filter(None, [case.condition]))
        return any(self._is_secret(name) for name in used if name in self._solution.step)

    def _is_secret(self, name: str) -> bool:
        """Whether it is an open answer, under any name."""
        values, types = self._values, self._solution.types
        value = values.get(name)
        return name in self._secrets or any(
            isinstance(key := values.get(secret), float)
            and isinstance(value, float)
            and types[secret] == types[name]
            and isclose(abs(key), abs(value), rel_tol=_AS_A_KEY)
            for secret in self._secrets
        )

    def _method(self, step: WorkedStep) -> WorkedStep:
        asked = next((part.kind for part in self._open if part.spec.target == step.name), None)
        sentence = without_conversions(step.sentence)
        step = replace(step, sentence=() if self._prints_an_answer(sentence) else sentence)
        if not step.sides and step.lines and not asked:
            return replace(step, lines=step.lines[:1], comparison=None)
        expression = self._solution.step[step.name].case_for(self._values).expression
        if (
            expression.op == "solved"
            or is_call(expression, "solve")
            or self._solution.step[step.name].picks_from
        ):
            equation = None if self._uses_an_answer(step) else step.comparison
            return replace(
                step, sentence=step.sentence or _YOUR_TURN, sides=(), lines=(), comparison=equation
            )
        is_plain = len(step.sides) > 2 and not self._prints_an_answer(step.sides[:2])
        if is_plain and not (asked and asked.is_symbolic):
            lines = () if self._tells_an_answer(step) else step.lines
            return replace(step, sides=step.sides[:2], comparison=None, lines=lines)
        if not (self._tells_an_answer(step)):
            return step
        # Here the formula, or the sentence that decides, is itself the answer.
        if not step.sides:
            sentence = self._what_decides(step.name)
        elif asked and asked.is_symbolic and to_text(step.sides[-1]) not in prose_text(step.sentence):
            sentence = step.sentence
        else:
            sentence = () if self._is_secret(step.name) else step.sentence
        return replace(step, sentence=sentence or _YOUR_TURN, sides=(), lines=(), comparison=None)

    def _what_decides(self, name: str) -> Prose:
        """It is the same whichever way the decision goes."""
        compared = names_in(*(case.condition for case in self._solution.step[name].cases if case.condition))
        if not 2 <= len(compared) <= _MOST_COMPARED or not all(
            isinstance(self._values.get(each), float) for each in compared
        ):
            return ()
        symbols = with_and([f"{{{{ {each} | symbol }}}}" for each in compared])
        return self._working.prose(f"Compare {symbols}. What does that tell you?")


def _said(text: str) -> Hint:
    return Hint(plain(text))


def _way_in(part: Part) -> str:
    kind = part.kind
    if part.options and not part.spec.kind.is_number:
        return _BY_OPTIONS[kind.cardinality]
    return _BY_PIECES if kind.has_pieces else _BY_FORMULA if kind.is_symbolic else _BY_READING


def _suspects(part: Part) -> Iterator[str]:
    """The half of a flawed working that holds its mistake, where that leaves a choice."""
    count, half = len(part.options), len(part.options) // 2
    if half >= 2:
        first, last = (1, half) if part.right[0] < half else (half + 1, count)
        yield f"The mistake is in one of steps {first} to {last}."
