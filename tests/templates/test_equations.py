import pytest

import pcrit
from tests.samples import template_of
from tests.templates.samples import BEAM, PROPPED, steps, verdicts


def test_the_solution_shows_each_equation_and_solves_them():
    problem = pcrit.draw(template_of(PROPPED))
    assert [part.key_text for part in problem.parts] == ["10 kN", "30 kN"]
    text = steps(problem)
    assert list(text) == ["equilibrium", "compatibility", "F_1", "F_2"]
    assert "F_1 + F_2 = 40 kN" in text["equilibrium"]
    assert "F_2 = 3 F_1" in text["F_1"]


def test_a_mistake_in_one_equation_is_named_and_costs_one_part():
    problem = pcrit.draw(template_of(PROPPED))
    first, second = verdicts(problem, F_1="20", F_2="20")
    assert (first, second[0]) == (("incorrect", "shared-equally"), "follow-through")


@pytest.mark.parametrize(
    ("second", "verdict"), [("27", "follow-through"), ("39", "follow-through"), ("35", "incorrect")]
)
def test_a_wrong_unknown_follows_through_either_equation(second, verdict):
    assert verdicts(pcrit.draw(template_of(PROPPED)), F_1="13", F_2=second)[1][0] == verdict


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("F_1/k_1 = F_2/k_2", "F_1*F_2 = P^2", "not linear"),
        ("F_1/k_1 = F_2/k_2", "F_1/k_1 = F_2", "dimensions clash"),
        ('[equation.equilibrium]\nexpr = "F_1 + F_2 = P"', "", "1 equation cannot settle"),
        ("F_1/k_1 = F_2/k_2", "2*F_1 + 2*F_2 = P", "equations"),
    ],
)
def test_equations_that_settle_nothing_are_refused(old, new, message):
    with pytest.raises(pcrit.PcritError, match=message):
        pcrit.draw(template_of(PROPPED.replace(old, new)))


def test_an_equation_that_gives_an_unknown_alone_is_solved_first():
    problem = pcrit.draw(template_of(BEAM))
    assert [part.key_text for part in problem.parts] == ["−4 kN", "3.6 kN", "2.4 kN"]
    assert [name for name in steps(problem) if "_" in name] == ["A_x", "B_y", "A_y"]
