"""One of the options. A number that is set as multiple choice is of this kind too."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from pcrit.answers.symptoms import direction
from pcrit.notation.prose import Prose, Words
from pcrit.parts.kind import BankOption
from pcrit.parts.option_kind import OptionKind, lettered, why_wrong
from pcrit.parts.response import Response
from pcrit.parts.typed_options import one_option, option_texts
from pcrit.problems.problem import LETTERS, Part
from pcrit.problems.write_up.working import Working
from pcrit.problems.write_up.writeup import Choice, Question
from pcrit.units.tolerance import DEFAULT_TOLERANCE, Tolerance

if TYPE_CHECKING:
    from pcrit.grading.judge import Judge, Worlds
    from pcrit.grading.marks import Mark, Rules


class ChoiceKind(OptionKind):
    request, box_width = "One letter", 44

    def sheet_key(self, part: Part, tolerance: Tolerance, rules: Rules) -> str:
        letter = lettered(part.right)
        return letter if part.key_text == letter else f"{letter}: {part.key_text}"

    def answer(self, part: Part, choices: Sequence[Choice], working: Working) -> Prose:
        right = choices[part.right[0]]
        return (Words(f"{right.letter}: " if right.text else right.letter), *right.text)

    def read(self, part: Part, text: str, rules: Rules) -> Response:
        place = one_option(text, part)
        said = option_texts(part)[place]
        return Response(
            f"{LETTERS[place]}: {said}" if said else LETTERS[place], part.options[place].value, (place,)
        )

    def fits(
        self, judge: Judge, part: Part, response: Response, worlds: Worlds, tolerance: Tolerance
    ) -> bool:
        if part.spec.options:
            return super().fits(judge, part, response, worlds, tolerance)
        if part.variable is None or worlds is judge.truth:
            return response.picks == part.right
        # An option is the key rounded, however tight the tolerance for typed numbers may be.
        return part.spec.kind.fits(judge, part, response, worlds, DEFAULT_TOLERANCE)

    def explain(self, part: Part, response: Response) -> tuple[str, str | None]:
        if part.unit and isinstance(response.value, float) and isinstance(part.key, float):
            return direction(response.value, part.key), None
        return f"That is not the right option. {why_wrong(part, response.picks[0])}".strip(), None

    def bank_options(
        self, part: Part, question: Question, most: int, mark: Callable[[str], Mark]
    ) -> list[BankOption]:
        return [BankOption.marked(each.letter, each.text, mark(each.letter)) for each in question.choices]
