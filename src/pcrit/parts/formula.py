"""A formula in the givens that stay symbols. It is judged with several sets of numbers in their place."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from pcrit.answers import clean_text
from pcrit.notation import math
from pcrit.notation.to_text import to_text
from pcrit.parts.formula_dimensions import wrong_dimension
from pcrit.parts.kind import BankOption
from pcrit.parts.polynomial_answers import polynomials_of, read_polynomial, share_astray
from pcrit.parts.response import Response
from pcrit.parts.typed_formulas.beam_habits import bracket_readings, without_interval
from pcrit.parts.typed_formulas.reader import read_formula
from pcrit.parts.value_kind import ValueKind
from pcrit.problems.problem import LETTERS, Part
from pcrit.problems.write_up.closed_forms import closed_forms
from pcrit.problems.write_up.writeup import Question
from pcrit.solver.float_compiler import Compiled
from pcrit.units.tolerance import Tolerance
from pcrit.units.unit import ONE

if TYPE_CHECKING:
    from pcrit.grading.judge import Judge, Worlds
    from pcrit.grading.marks import Mark, Rules


class FormulaKind(ValueKind):
    request, box_width, placeholder = "A formula", 190, "As in pi a^2/(4b)"
    is_symbolic = takes_best_meaning = True
    bank_request, bank_loss = "Pick it from the list.", "A formula part becomes a choice between formulas"

    def instruction(self, part: Part) -> str:
        if (forms := polynomials_of(part)) is None:
            return ""
        x, unit = forms.position, forms.unit(part.spec.reads[0])
        return f"Give it in {unit.text}, with {{{{ {x} | symbol }}}} in {forms.unit(x).text}."

    def key_text(self, part: Part) -> str:
        if forms := polynomials_of(part):
            return to_text(forms.bare(part.spec.reads[0]))
        template = part.problem.template
        return to_text(
            closed_forms(template.solution, part.problem.given, template.symbols).math(part.spec.reads[0])
        )

    def read(self, part: Part, text: str, rules: Rules) -> Response:
        response = None
        for read_as, formula in reversed(list(_readings(part, text))):
            response = Response(read_as, formula=formula, other=response)
        assert response is not None
        return response

    def fits(
        self, judge: Judge, part: Part, response: Response, worlds: Worlds, tolerance: Tolerance
    ) -> bool:
        if polynomials_of(part):
            return tolerance.accepts(1 + self.error(part, response, worlds), 1.0, ONE)
        return super().fits(judge, part, response, worlds, tolerance)

    def error(self, part: Part, response: Response, worlds: Worlds) -> float:
        if forms := polynomials_of(part):
            return max(share_astray(part, response, world, forms) for world in worlds)
        return super().error(part, response, worlds)

    def explain(self, part: Part, response: Response) -> tuple[str, str | None]:
        if said := wrong_dimension(part, response):
            return said, "wrong-dimension"
        return "That formula is not equal to the right one. Check its factors and powers.", None

    def bank_options(
        self, part: Part, question: Question, most: int, mark: Callable[[str], Mark]
    ) -> list[BankOption]:
        from pcrit.parts.formula_choices import formula_choices  # loads SymPy

        assert question.symbol is not None
        formulas = formula_choices(part, lambda text: mark(text).verdict == "incorrect")
        return [
            BankOption.marked(
                letter, (math.joined([question.symbol, each], "="),), mark(to_text(each)), to_text(each)
            )
            for letter, each in zip(LETTERS, formulas, strict=False)
        ]


def _readings(part: Part, text: str) -> Iterator[tuple[str, Compiled]]:
    template, forms = part.problem.template, polynomials_of(part)
    is_along = any(template.solution.variables[name].is_position for name in template.symbols)
    for each in bracket_readings(without_interval(clean_text(text))) if is_along else [text]:
        yield from read_polynomial(each, part, forms) if forms else read_formula(each, part)
