"""What a kind of part does, from a template's [ask] table to a question bank. No other code names a kind."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, NamedTuple

from pcrit.errors import PcritError, quoted
from pcrit.notation.prose import Prose, plain
from pcrit.parts.registry import kind_named

if TYPE_CHECKING:
    from pcrit.figures.sketch import Drawing
    from pcrit.grading.judge import Judge, Worlds
    from pcrit.grading.marks import Mark, Rules
    from pcrit.parts.response import Response
    from pcrit.problems.problem import Offer, Part
    from pcrit.problems.write_up.working import Working
    from pcrit.problems.write_up.writeup import Choice, Question
    from pcrit.seeded_random import SeededRandom
    from pcrit.solver.expression import Values
    from pcrit.templates.building.ask_table import Ask
    from pcrit.templates.template import OptionSpec, PartSpec, Template
    from pcrit.units.tolerance import Tolerance
    from pcrit.units.unit import UnitSystem


class BankOption(NamedTuple):
    label: str
    """'B'; or 'B, A, C' for an order, or for several options at once."""
    text: Prose
    right: bool
    feedback: str
    means: str = ""
    """What to hand pcrit's own marking, where that is not the label."""
    picture: Drawing | None = None

    @classmethod
    def marked(cls, label: str, text: Prose, mark: Mark, means: str = "") -> BankOption:
        return cls(label, text, mark.verdict == "correct", mark.feedback, means)


class OwnWork(NamedTuple):
    """What a student's earlier answers to a problem give."""

    wrong: Sequence[tuple[Part, Response]]
    values: Values
    """By their names in the chain."""
    worlds: Sequence[tuple[Values, tuple[Part, ...]]]
    """The chain worked again from some of them, by one route or another, with the parts that it rests on."""


class PieceMarks(NamedTuple):
    """Of an answer that is marked piece by piece."""

    right: Fraction
    """A share of the points, as is `followed`."""
    followed: Fraction
    verdicts: tuple[tuple[str, str], ...]
    """Each piece's name and verdict."""
    causes: tuple[Part, ...]
    """The earlier parts that some pieces follow from."""
    mistakes: tuple[str, ...]
    is_one_slip: bool
    """Whether a known mistake gives all that is wrong with it."""
    feedback: str


class PartKind(str):
    """It equals its name, which is how programs and stored files know it."""

    request: str
    """What to give, as a paper or the terminal asks for it: 'One letter'."""
    box_width: float
    """Of the answer box on paper, in points."""
    widget = "box"
    """Its input in a browser: a file in web/templates/widgets."""
    placeholder = ""
    is_number = False
    """Whether it is one number in a unit, which takes a tolerance, and which a learning system can mark."""
    is_symbolic = False
    """Whether the answer is a step's own formula, and so the same for every student."""
    has_pieces = False
    """Whether it holds several values of the chain, and is marked by `mark_pieces`."""
    is_structured = False
    """Whether an answer may be a JSON object. It is stored, and reaches `read`, as JSON text."""
    needs_numbers = False
    """Whether it has no place among givens that stay symbols."""
    takes_best_meaning = False
    """Whether text with two meanings is right if either is. Otherwise it is `ambiguous`."""
    clarification = ""
    """How to type it so that it has one meaning."""
    cardinality: Literal["single", "multiple", "ordered"] = "single"
    """How many options make an answer, in QTI's words."""
    bank_request = ""
    bank_loss = ""
    """What the instructor is told where a bank sets it as one choice."""

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return kind_named, (str(self),)

    # From a template to a question.

    def build(self, ask: Ask) -> PartSpec:
        raise NotImplementedError

    def offer(self, spec: PartSpec, values: Values, rng: SeededRandom) -> Offer | None:
        """For a part that has options. None if this draw leaves it with no one answer."""
        raise NotImplementedError

    def right_places(
        self, spec: PartSpec, options: Sequence[OptionSpec], values: Values
    ) -> tuple[int, ...] | None:
        raise NotImplementedError

    def deciding_values(self, spec: PartSpec, offer: Offer, values: Values) -> Iterable[float]:
        """Those that a fair draw keeps well apart."""
        return ()

    def hidden_mistakes(
        self, spec: PartSpec, template: Template, units: UnitSystem, values: Values
    ) -> Iterable[str]:
        """The ids of those that change the answer in this draw, and yet would earn its marks."""
        return ()

    def also_reads(self, part: Part) -> Sequence[str]:
        """The values that its solution shows beside the spec's `reads`, which may depend on the draw."""
        return ()

    def key_text(self, part: Part) -> str:
        """Earns full marks when typed back."""
        raise NotImplementedError

    def sheet_key(self, part: Part, tolerance: Tolerance, rules: Rules) -> str:
        """The same under a quiz's own rules."""
        return self.key_text(part)

    def answer(self, part: Part, choices: Sequence[Choice], working: Working) -> Prose:
        """For the box in a solution."""
        return plain(self.key_text(part))

    def solved_choices(self, question: Question) -> Sequence[Choice]:
        return question.choices

    def details(self, part: Part) -> object:
        """What its `Question` must hold for the pictures below."""
        return None

    def blank_picture(self, question: Question) -> Drawing | None:
        """To answer on, in place of a paper's box."""
        return None

    def solved_picture(self, question: Question, read_as: str = "") -> Drawing | None:
        """The key, under a student's answer if there is one."""
        return None

    def own_picture(self, part: Part, read_as: str) -> Drawing | None:
        """A student's answer, with nothing of the key."""
        return None

    def instruction(self, part: Part) -> str:
        """What its prompt must add, whatever the author wrote."""
        return ""

    def how_to_type(self, question: Question) -> str:
        """Where `request` is not enough."""
        return ""

    def form_json(self, part: Part) -> dict[str, object]:
        """What a program needs in order to ask it."""
        return {}

    def key_json(self, part: Part) -> dict[str, object]:
        return {}

    # From an answer to a mark.

    def stored(self, part: Part, answer: object) -> str:
        """The text that stands for an answer in a sheet, a form or a database."""
        if isinstance(answer, str):
            return answer
        try:
            if self.is_structured and isinstance(answer, dict):
                return json.dumps(answer, ensure_ascii=False, allow_nan=False)
        except (TypeError, ValueError, RecursionError):
            pass
        raise PcritError(
            f'the answer to {quoted(part.name)} must be text, such as "62.0", or "" for a blank.'
        )

    def read(self, part: Part, text: str, rules: Rules) -> Response:
        """Raises Unreadable."""
        raise NotImplementedError

    def doubt(self, part: Part, text: str, response: Response, rules: Rules) -> str:
        """What to add to 'Read as ...' while a student types. It must not depend on the key."""
        return ""

    def fits(
        self, judge: Judge, part: Part, response: Response, worlds: Worlds, tolerance: Tolerance
    ) -> bool:
        """Whether it agrees with a solved chain: the true one, or one with something changed."""
        raise NotImplementedError

    def error(self, part: Part, response: Response, worlds: Worlds) -> float:
        """Its distance from the key, as a share of the key. Only one that strays is followed through."""
        raise NotImplementedError

    def partial_credit(self, judge: Judge, part: Part, response: Response) -> Fraction:
        """The share of the points that a wrong answer earns for its right pieces."""
        return Fraction(0)

    def values_given(self, part: Part, response: Response) -> dict[str, float]:
        """For an answer that holds several values of the chain: those that later parts may rest on."""
        return {}

    def values_read_off(self, part: Part, response: Response) -> Values:
        """Later results that a student may take straight from such an answer, with no working."""
        return {}

    def mark_pieces(self, part: Part, response: Response, tolerance: Tolerance, work: OwnWork) -> PieceMarks:
        raise NotImplementedError

    def explain(self, part: Part, response: Response) -> tuple[str, str | None]:
        """Feedback on a wrong answer that no known mistake gives, and the id of any symptom."""
        return "That is not right.", None

    # In a learning system, any part but a number is one choice.

    def bank_options(
        self, part: Part, question: Question, most: int, mark: Callable[[str], Mark]
    ) -> list[BankOption]:
        raise NotImplementedError
