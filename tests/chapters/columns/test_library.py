"""What must hold for every formula in the library."""

import pytest

from pcrit.chapters.columns.mistakes import MISTAKES
from pcrit.chapters.columns.theory import FORMULAS, TOPICS
from pcrit.chapters.columns.variables import VARIABLES
from pcrit.notation.prose import prose_text
from pcrit.solver.float_compiler import compile_expression
from pcrit.solver.step import Step
from pcrit.templates.sentences import SentenceValue, render
from tests.chapters.columns.reference import tube


def test_no_two_formulas_share_an_id():
    assert sum(map(len, TOPICS.values())) == len(FORMULAS)


def test_every_mistake_is_attached_to_a_formula_and_ends_by_asking():
    assert {mistake.id for formula in FORMULAS.values() for mistake in formula.mistakes} == set(MISTAKES)
    assert [mistake.id for mistake in MISTAKES.values() if not mistake.advice.endswith("?")] == []


@pytest.mark.parametrize("formula", FORMULAS.values(), ids=FORMULAS)
def test_every_sentence_can_be_printed(formula):
    for source in (*(case.sentence for case in formula.cases), *(need.message for need in formula.needs)):
        prose = render(
            source, lambda name: SentenceValue(VARIABLES[name], "7") if name in formula.types else None
        )
        assert prose_text(prose).endswith(".")
        assert not set(prose_text(prose)) & set("{}$\\")


@pytest.mark.parametrize("formula", [f for f in FORMULAS.values() if f.routes], ids=lambda f: f.id)
def test_every_route_reaches_the_same_result(formula):
    values = tube()
    if formula.id == "circle_gyration":
        values["d"] = 4 * values["r"]
    for route in formula.routes:
        assert compile_expression(route)(values) == pytest.approx(Step.of(formula).run(values))


def test_the_y_of_yield_is_not_an_axis():
    assert VARIABLES.suffix_binding("y", ["I_y", "I_x", "P_y", "sigma_y", "P"]) == {"I": "I_y"}
