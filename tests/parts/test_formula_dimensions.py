import pytest

from pcrit.grading.grader import grade
from pcrit.problems.sampling.sampler import draw
from pcrit.templates.catalogue import find_template

PINNED = draw(find_template("critical-load-formula"), 1)


def marked(text):
    return grade(PINNED, {"P_cr": text}).parts["P_cr"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("pi^2 E I/L^3", "it gives a force per length, but a force is asked for"),
        ("pi^2 E/L^2", "it does not give a force"),
        ("sqrt(E I)/L", "it does not give a force"),
        ("9.87", "it gives a pure number"),
        ("pi^2 E I/L^2 + L", "its terms do not all have the same units"),
    ],
)
def test_a_formula_of_the_wrong_dimension_is_told_so(text, words):
    mark = marked(text)
    assert mark.mistake == "wrong-dimension"
    assert f"wrong dimension: {words}" in mark.feedback


def test_its_cause_is_named_as_well():
    assert marked("pi^2 E/L^2").mistakes == ("wrong-dimension", "factor-dropped:P_cr:I")
    assert marked("pi^2 E I/L").mistakes == ("length-not-squared", "wrong-dimension")


@pytest.mark.parametrize("text", ["3 pi^2 E I/L^2", "E I/L^2", "pi^2 EI/7L^2", "0"])
def test_one_that_can_have_the_right_dimension_is_not(text):
    mark = marked(text)
    assert mark.verdict == "incorrect"
    assert "wrong-dimension" not in mark.mistakes


def test_ei_is_a_product_even_where_the_solution_has_a_step_of_that_name():
    beam = draw(find_template("cantilever-by-integration"), 5)
    assert grade(beam, {"tip": "-PL^4/(3EI)"}).parts["tip"].mistake == "wrong-dimension"
