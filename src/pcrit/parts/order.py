"""All of the options in order, marked all or nothing."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise, permutations
from math import factorial
from typing import TYPE_CHECKING

from pcrit.answers import Unreadable
from pcrit.errors import PcritError
from pcrit.parts.kind import BankOption
from pcrit.parts.option_kind import OptionKind, Picks, lettered
from pcrit.parts.response import Response
from pcrit.parts.typed_options import many_options
from pcrit.problems.problem import LETTERS, Offer, Part
from pcrit.problems.write_up.writeup import Choice, Question
from pcrit.solver.expression import Expr, Values
from pcrit.solver.float_compiler import FAILURES, compile_expression
from pcrit.solver.functions import less
from pcrit.templates.template import OptionSpec, PartSpec

if TYPE_CHECKING:
    from pcrit.grading.marks import Mark, Rules


class OrderKind(OptionKind):
    request, box_width, cardinality = "The letters in order", 110, "ordered"
    widget, placeholder = "ranking", request
    clarification = "List the letters in the order asked for, with commas between them."
    bank_request, bank_loss = (
        "Pick the letters in the right order.",
        "An ordering becomes a choice between orders",
    )

    def check_options(self, options: Sequence[OptionSpec]) -> None:
        if len({isinstance(option.rank, Expr) for option in options}) > 1:
            raise PcritError("give every option a 'rank', or none and list them in the right order.")

    def right_places(self, spec: PartSpec, options: Sequence[OptionSpec], values: Values) -> Picks | None:
        try:
            ranks = _ranks(options, values)
        except FAILURES:
            return None
        if not all(less(lower, higher) for lower, higher in pairwise(sorted(ranks))):
            return None
        return tuple(sorted(range(len(ranks)), key=ranks.__getitem__))

    def deciding_values(self, spec: PartSpec, offer: Offer, values: Values) -> Iterable[float]:
        return _ranks(offer.options, values)

    def solved_choices(self, question: Question) -> Sequence[Choice]:
        ranked = sorted(question.choices, key=lambda choice: question.answer_text.find(choice.letter))
        return [replace(choice, right=False) for choice in ranked]

    def read(self, part: Part, text: str, rules: Rules) -> Response:
        picks, count = tuple(many_options(text, part)), len(part.options)
        if sorted(picks) != list(range(count)):
            raise Unreadable(
                f"Put all {count} options in order, using each of A to {LETTERS[count - 1]} once."
            )
        # "A > B > C" may be a list, or may say which is the largest.
        other = Response(lettered(picks[::-1]), picks=picks[::-1]) if "<" in text or ">" in text else None
        return Response(lettered(picks), picks=picks, other=other)

    def doubt(self, part: Part, text: str, response: Response, rules: Rules) -> str:
        return f". It could also mean {response.other.read_as}." if response.other else ""

    def explain(self, part: Part, response: Response) -> tuple[str, str | None]:
        if response.picks[::-1] == part.right:
            return "Your order is the wrong way round. Which end does the question start from?", None
        first, second = next(
            p for p in pairwise(response.picks) if part.right.index(p[0]) > part.right.index(p[1])
        )
        return f"That is not the right order. Look again at {LETTERS[first]} and {LETTERS[second]}.", None

    def bank_options(
        self, part: Part, question: Question, most: int, mark: Callable[[str], Mark]
    ) -> list[BankOption]:
        places = range(len(part.options))
        return self.listed_options(
            part,
            most,
            factorial(len(places)),
            permutations(places),
            lambda rng, label: tuple(rng.shuffled(label, places)),
        )


def _ranks(options: Sequence[OptionSpec], values: Values) -> list[float]:
    return [
        float(compile_expression(o.rank)(values) if isinstance(o.rank, Expr) else o.rank) for o in options
    ]
