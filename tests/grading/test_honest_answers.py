import pytest

import pcrit
from tests.samples import pinned
from tests.templates.samples import verdicts


@pytest.mark.parametrize(
    ("typed", "right"),
    [("1 1/8", True), ("1.13", True), ("1.12", True), ("28.6 mm", True), ("1.1", False), ("1.131", False)],
)
def test_a_stock_size_may_be_typed_to_three_figures(typed, right):
    givens = {"material": "steel", "P": "16 kip", "FS": "2", "stock": "1 in, 1.125 in, 1.25 in"}
    problem = pcrit.draw(pcrit.load_template("rod-size"), 0, "us", givens)
    assert (verdicts(problem, d=typed)[0][0] == "correct") == right


@pytest.mark.parametrize(
    ("typed", "verdict"), [("11 bolts", "correct"), ("10 Bolts.", "incorrect"), ("11 kN", "incorrect")]
)
def test_a_count_may_name_what_is_counted(typed, verdict):
    problem = pinned("cover-bolts", D="400 mm", p="2 MPa", A_b="245 mm^2", sigma_allow="100 MPa")
    assert verdicts(problem, n=typed)[0][0] == verdict


def test_a_rounded_answer_follows_through_another_route():
    problem = pcrit.draw(pcrit.load_template("elastic-constants"), 25, "us")
    modulus = problem.values["E"] / 6894757.293
    bulk = modulus * 10900 / (3 * (3 * 10900 - modulus))
    assert verdicts(problem, G="10900", K=f"{bulk:.3g}") == [("correct", None), ("follow-through", None)]
