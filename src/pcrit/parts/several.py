"""Every option that applies, marked all or nothing."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations
from typing import TYPE_CHECKING

from pcrit.parts.kind import BankOption
from pcrit.parts.option_kind import OptionKind, Picks, lettered, why_wrong
from pcrit.parts.response import Response
from pcrit.parts.typed_options import many_options
from pcrit.problems.problem import LETTERS, Part
from pcrit.problems.write_up.writeup import Question
from pcrit.seeded_random import SeededRandom

if TYPE_CHECKING:
    from pcrit.grading.marks import Mark, Rules


class SeveralKind(OptionKind):
    request, box_width, cardinality = "Every letter that applies", 90, "multiple"
    bank_request = "Pick the list of all that apply."
    bank_loss = "A pick of several options becomes a choice between lists, so that it stays all or nothing"

    def read(self, part: Part, text: str, rules: Rules) -> Response:
        picks = tuple(sorted(set(many_options(text, part))))
        return Response(lettered(picks) or "none", picks=picks)

    def explain(self, part: Part, response: Response) -> tuple[str, str | None]:
        for place in response.picks:
            if place not in part.right:
                return f"{LETTERS[place]} does not belong. {why_wrong(part, place)}".strip(), None
        if response.picks:
            return "Each option that you picked is right, but there are more.", None
        return "At least one of the options applies.", None

    def bank_options(
        self, part: Part, question: Question, most: int, mark: Callable[[str], Mark]
    ) -> list[BankOption]:
        places = range(len(part.options))

        def any_one(rng: SeededRandom, label: str) -> Picks:
            return tuple(sorted(rng.shuffled(label, places)[: 1 + rng.below(label, len(places))]))

        every = (picks for size in places for picks in combinations(places, size + 1))
        return self.listed_options(part, most, 2 ** len(places), every, any_one)
