"""One variant, ready to be written: its words, and what can be picked in each of its parts."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations
from math import factorial

from pcrit.classroom.quiz import Quiz
from pcrit.grading.feedback import about_options
from pcrit.grading.judging import Judge
from pcrit.grading.marking import grade
from pcrit.grading.responses import Response
from pcrit.lms.bank import Variant
from pcrit.notation import math
from pcrit.notation.prose import Prose
from pcrit.notation.to_text import to_text
from pcrit.problems.dice import Dice
from pcrit.problems.problem import LETTERS, Part
from pcrit.problems.record import problem_from_record
from pcrit.problems.writeup import Question

_MOST_TO_LIST = 5040
Picks = tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Option:
    label: str
    """'B'; or 'B, A, C' for an order, or for several options at once."""
    text: Prose
    right: bool
    feedback: str
    means: str = ""
    """What to hand pcrit's own marking, where that is not the label."""


class Item:
    def __init__(self, quiz: Quiz, variant: Variant) -> None:
        self.variant, self.slot = variant, quiz.problems[variant.problem - 1]
        self.problem = problem_from_record(self.slot.template, variant.record)
        self.writeup = self.slot.write_up(self.problem)
        self.judge = Judge(self.problem, self.slot.rules)

    @cached_property
    def parts(self) -> tuple[tuple[Part, Question], ...]:
        return tuple(zip(self.problem.parts, self.writeup.questions, strict=True))

    def options(self, part: Part, question: Question, most: int) -> list[Option]:
        """Any part but a number as one choice, so that it stays all or nothing. `most` limits the lists."""
        if part.kind == "formula":
            return self._formulas(part, question)
        if part.kind == "choice":
            # A learning system keeps no picture in an option, so those are listed above it by letter.
            return [self._marked(part, choice.letter, choice.text) for choice in question.choices]
        return [
            Option(
                ", ".join(LETTERS[place] for place in picks),
                (),
                picks == part.right,
                "Correct." if picks == part.right else about_options(part, Response("", picks=picks)),
            )
            for picks in _lists(part, most)
        ]

    def _formulas(self, part: Part, question: Question) -> list[Option]:
        from pcrit.lms.formula_choices import formula_choices  # loads SymPy

        assert question.symbol is not None
        return [
            self._marked(part, letter, (math.joined([question.symbol, formula], "="),), to_text(formula))
            for letter, formula in zip(LETTERS, formula_choices(part, self.slot.rules), strict=False)
        ]

    def _marked(self, part: Part, letter: str, text: Prose, means: str = "") -> Option:
        mark = grade(self.problem, {part.name: means or letter}, self.slot.rules).parts[part.name]
        return Option(letter, text, mark.verdict == "correct", mark.feedback, means)


def _lists(part: Part, most: int) -> list[Picks]:
    """Every order or set of the options; or, of too many, the right one hidden among a fair sample."""
    dice, places = Dice(part.problem.seed, part.name, "lists"), range(len(part.options))
    possible = factorial(len(places)) if part.kind == "order" else 2 ** len(places)
    lists: Iterator[Picks]
    if possible > _MOST_TO_LIST:
        lists = (_random_list(part, dice, str(number)) for number in range(2 * most))
    elif part.kind == "order":
        lists = permutations(places)
    else:
        lists = (picks for size in places for picks in combinations(places, size + 1))
    wrong = dice.shuffled("sample", dict.fromkeys(picks for picks in lists if picks and picks != part.right))
    return sorted([part.right, *wrong[: most - 1]], key=lambda picks: (len(picks), picks))


def _random_list(part: Part, dice: Dice, label: str) -> Picks:
    mixed = dice.shuffled(label, range(len(part.options)))
    return tuple(mixed if part.kind == "order" else sorted(mixed[: 1 + dice.below(label, len(mixed))]))
