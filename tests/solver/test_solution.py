import pytest
from hypothesis import given
from hypothesis import strategies as st

from pcrit.errors import PcritError
from pcrit.solver.by_hand import hand_plan
from pcrit.solver.definitions import check, need
from pcrit.solver.expression_parser import parse
from pcrit.solver.solution import Unsolvable, run
from pcrit.solver.step import Step
from tests.solver.samples import BEAM, MODULUS, MOMENT, STRESS, VALUES, VARIABLES, chain, formula, seeded

SOLVED = BEAM.evaluate(VALUES)


def test_steps_are_ordered_and_worked():
    assert [step.name for step in BEAM.steps] == ["M", "Z", "sigma", "verdict"]
    assert pytest.approx(VALUES | {"M": 3000, "Z": 3e-5, "sigma": 100e6, "verdict": "safe"}) == SOLVED
    assert BEAM.evaluate(VALUES | {"support": "simple"})["M"] == 750
    assert BEAM.upstream["M"] == {"M", "F", "L", "support"}


@pytest.mark.parametrize(
    ("given_names", "steps", "message"),
    [
        ("M", [STRESS], "sigma needs 'Z', which no given or step provides"),
        ("b h", [MODULUS], "Z needs 'L'"),
        ("M Z sigma", [STRESS], "'sigma' is also a given"),
        ("M Z", [STRESS, STRESS], "result of two steps"),
        ("Z", [STRESS, formula("M", "sigma*Z")], "sigma → M → sigma"),
        ("", [formula("x", "x + 1")], "x → x"),
        ("M A", [Step.of(STRESS, binding={"Z": "A"})], "but A is an area"),
    ],
)
def test_broken_chain_is_refused(given_names, steps, message):
    with pytest.raises(PcritError, match=message):
        chain(given_names, *steps)


def test_one_formula_serves_twice_under_other_names():
    half = formula("h", "b/2")
    solution = chain("b", Step.of(half, VARIABLES["d"], {"b": "h"}), half)
    assert solution.evaluate({"b": 8.0}) == {"b": 8, "h": 4, "d": 2}


def test_override_redoes_what_follows_and_nothing_else():
    after = BEAM.override(SOLVED, {"M": 9000.0})
    assert after == pytest.approx(SOLVED | {"M": 9000, "sigma": 300e6, "verdict": "unsafe"})
    assert [name for name, _ in BEAM.plan(["M"])] == ["sigma", "verdict"]
    assert SOLVED["M"] == 3000


def test_overridden_step_holds_when_its_input_is_overridden_too():
    after = BEAM.override(SOLVED, {"F": 4000.0, "sigma": 1.0})
    assert (after["M"], after["sigma"]) == (6000, 1)


def test_impossible_override_leaves_no_stale_value():
    assert {"sigma", "verdict"}.isdisjoint(BEAM.override(SOLVED, {"Z": 0.0}))


@seeded
@given(st.dictionaries(st.sampled_from(["F", "L", "b", "h"]), st.floats(0.01, 100)))
def test_overriding_givens_is_solving_afresh(changes):
    assert BEAM.override(SOLVED, changes) == BEAM.evaluate(VALUES | changes)


def test_swap():
    flat = Step.of(formula("Z", "h*b^2/6"))
    swapped = BEAM.swap(flat).evaluate(VALUES)
    assert swapped["sigma"] == pytest.approx(120e6)
    assert BEAM.override(SOLVED, {}, (flat,)) == swapped
    assert BEAM.override(SOLVED, {"Z": 1.0}, (flat,))["sigma"] == 3000
    assert BEAM.evaluate(VALUES) == SOLVED


def test_a_need_is_worked_out_first_and_looked_at_again():
    solution = chain("x", formula("y", "x", needs=[need("z < 5", "")]), formula("z", "2*x"))
    solved = solution.evaluate({"x": 1.0})
    assert solved["y"] == 1
    assert "y" not in solution.override(solved, {"z": 6.0})


def test_working_follows_the_case_taken():
    branching = formula("z", ("x < 2", "x"), "y")
    solution = chain("x n", branching, formula("y", "1/(n - 1)"))
    assert solution.working(solution.evaluate({"x": 1.0, "n": 1.0}), ["z"]) == {"z", "x"}
    assert solution.working(solution.evaluate({"x": 3.0, "n": 2.0}), ["z"]) == {"z", "x", "y", "n"}
    assert solution.step["z"].grounds == (parse("x < 2"), parse("x >= 2"))


@pytest.mark.parametrize(
    ("changes", "culprit", "message"),
    [
        ({"h": 2.0}, "Z", "The beam is deeper than it is long."),
        ({"F": -1.0}, "M", None),
        ({"b": 0.0}, "Z", None),
    ],
)
def test_unsolvable_names_the_step_where_it_began(changes, culprit, message):
    values = BEAM.evaluate(VALUES | changes)
    with pytest.raises(Unsolvable) as failure:
        BEAM.working(values, ["verdict"])
    unmet = failure.value.step.unmet_need(values)
    assert (failure.value.step.name, unmet and unmet.message) == (culprit, message)


def test_no_case_is_no_value():
    solution = chain("x", formula("y", ("x < 1", "1"), ("x > 2", "2")))
    with pytest.raises(Unsolvable, match="y has no possible value"):
        solution.working(solution.evaluate({"x": 1.5}), ["y"])


def test_closing_check_is_the_first_that_the_chain_can_make():
    step = Step.of(formula("sigma", "M/Z", checks=[check("sigma < E", "first"), check(None, "second")]))
    assert step.check(chain("M Z E", step).types).holds == "first"
    assert step.check(chain("M Z", step).types).holds == "second"


def test_knows_when_a_result_comes_from_stock():
    assert Step.of(formula("size", "next_size(d, sizes)")).picks_from == "sizes"
    assert Step.of(MOMENT).picks_from is None


@pytest.mark.parametrize(
    ("system", "rough_pi", "area", "stress"),
    [
        ("si", False, 1590e-6, 62.9e6),  # 1590.4 mm²
        ("us", False, 2.47 * 0.0254**2, 9.10 * 6894757.293168361),  # 2.4652 in²
        ("us", True, 2.46 * 0.0254**2, 9.14 * 6894757.293168361),  # 2.4639 in²
    ],
)
def test_by_hand_rounds_each_step_in_working_units(system, rough_pi, area, stress):
    solution = chain("d F", formula("A", "pi*d^2/4"), formula("sigma", "F/A"))
    values = run(hand_plan(solution, system, rough_pi=rough_pi), {"d": 0.045, "F": 1e5})
    assert (values["A"], values["sigma"]) == pytest.approx((area, stress), rel=1e-12)
