import pytest

from pcrit.solver.slips import slips_of
from pcrit.solver.solution import run
from pcrit.solver.step import Step
from tests.solver.samples import MOMENT, STRESS, VALUES, VARIABLES, chain, formula, mistake


def outcomes(solution, given, name, system="si"):
    solved = solution.evaluate(given)
    return [run(slip.plan, dict(solved))[name] for slip in slips_of(solution, system)]


def beam(*mistakes):
    return chain("F L b h support", MOMENT, formula("Z", "b*h^2/6", mistakes=mistakes), STRESS)


@pytest.mark.parametrize(
    ("forms", "stresses"),
    [
        (["Z = h*b^2/6"], [120e6]),
        (["Z = Z/2"], [200e6]),
        (["h = h/2"], [400e6]),
        (["h = h/2", "b = 2*b"], [400e6, 50e6]),
    ],
)
def test_mistake_replaces_a_result_or_an_input_and_carries_on(forms, stresses):
    assert outcomes(beam(mistake("slip", *forms)), VALUES, "sigma") == pytest.approx(stresses)


def test_slip_reaches_only_what_follows():
    [slip] = slips_of(beam(mistake("slip", "h = b")), "si")
    assert slip.reaches == {"Z", "sigma"}


def test_wrong_dimension_gives_a_number_for_each_habit_of_units():
    solution = beam(mistake("no-square", "Z = b*h/6"))
    # 50 × 60/6 taken as mm³, 0.05 × 0.06/6 as m³, and the same in inches.
    assert outcomes(solution, VALUES, "Z") == pytest.approx([500e-9, 500e-6])
    assert outcomes(solution, VALUES, "Z", "us") == pytest.approx([500e-6 * 0.0254])


def test_conditional_mistake_changes_nothing_elsewhere():
    solution = beam(mistake("slip", "Z = Z/2", when="h > b"))
    assert outcomes(solution, VALUES, "Z") == pytest.approx([15e-6])
    assert outcomes(solution, VALUES | {"b": 0.1}, "Z") == pytest.approx([60e-6])


def test_mistake_is_left_out_where_it_cannot_be_made():
    solution = beam(mistake("feet", "h = h/12", system="us"), mistake("absent", "h = d"))
    assert slips_of(solution, "si") == ()
    assert [slip.mistake.id for slip in slips_of(solution, "us")] == ["feet"]


def test_common_mistakes_come_first():
    solution = beam(mistake("rare", "h = b"), mistake("usual", "b = h", common=True))
    assert [slip.mistake.id for slip in slips_of(solution, "si")] == ["usual", "rare"]


def test_shared_mistake_is_made_everywhere_and_in_each_step_alone():
    double = formula("y", "2*x", mistakes=[mistake("slip", "y = 3*x")])
    solution = chain("x", double, Step.of(double, VARIABLES["z"], {"x": "y"}))
    assert outcomes(solution, {"x": 1.0}, "z") == [9, 6, 6]


def test_mistaken_equation_may_solve_for_the_results_own_name():
    root = formula("y", "sqrt(x)", mistakes=[mistake("slip", "y = solve(y, y^3 == x, 0, x)")])
    assert outcomes(chain("x", root), {"x": 64.0}, "y") == pytest.approx([4])
