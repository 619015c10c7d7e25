import math

import pytest

from pcrit.errors import PcritError
from pcrit.notation.prose import prose_text
from pcrit.problems.json_output import problem_json
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.stored_problem import problem_from_record, problem_record
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import find_template
from pcrit.templates.givens import given_text
from pcrit.units.tolerance import parse_tolerance
from tests.grading.test_grader import STOCK
from tests.samples import pinned, strut, template_of

RELEASED_DRAWS = [
    ("euler-load", 0, "si", {"material": "aluminium", "ends": "pinned-pinned", "d": "25 mm", "L": "3 m"}),
    ("euler-load", 7, "us", {"material": "steel", "ends": "fixed-pinned", "d": "1.75 in", "L": "11 ft"}),
    ("euler-load", 2**100, "si", {"material": "steel", "ends": "fixed-free", "d": "70 mm", "L": "2.3 m"}),
    (
        "weak-axis",
        1,
        "si",
        {"material": "aluminium", "ends": "fixed-pinned", "b": "30 mm", "h": "65 mm", "L": "3 m"},
    ),
    (
        "size-stock",
        42,
        "us",
        {
            "material": "high-strength steel",
            "shape": "circle",
            "ends": "fixed-free",
            "P": "85 kip",
            "FS": "2",
            "L": "8 ft",
        },
    ),
]


@pytest.mark.parametrize(("template_id", "seed", "units", "given"), RELEASED_DRAWS)
def test_a_seed_keeps_its_givens(template_id, seed, units, given):
    problem = draw(find_template(template_id), seed, units)
    assert {name: given_text(problem.given[name]) for name in given} == given


@pytest.mark.parametrize("units", ["si", "us"])
def test_draws_agree_with_eulers_formula_and_stay_below_half_of_yield(units):
    factors = {"pinned-pinned": 1, "fixed-free": 2, "fixed-pinned": 0.7, "fixed-fixed": 0.5}
    seen = set()
    for seed in range(200):
        report = problem_json(draw(find_template("euler-load"), seed, units)) if seed < 10 else None
        problem = draw(find_template("euler-load"), seed, units)
        d, length, modulus, strength = (problem.given[name].value for name in ("d", "L", "E", "sigma_y"))
        load = math.pi**3 * modulus * d**4 / 64 / (factors[problem.given["ends"]] * length) ** 2
        assert problem.part("P_cr").key == pytest.approx(load)
        assert report is None or report["parts"][1]["answer"]["value"] == pytest.approx(load)
        assert load / (math.pi * d**2 / 4) < strength / 2
        seen.add((d, length, problem.given["ends"]))
    assert len(seen) > 120


def test_no_draw_lies_near_a_regime_boundary_or_lets_a_mistake_pass():
    for seed in range(300):
        values = draw(find_template("failure-stress"), seed, tolerance=parse_tolerance("5%")).values
        slenderness, modulus, strength = values["slenderness"], values["E"], values["sigma_y"]
        assert abs(slenderness / (math.pi * math.sqrt(2 * modulus / strength)) - 1) > 0.05
        euler = math.pi**2 * modulus / slenderness**2
        johnson = strength * (1 - strength / (4 * euler))
        assert abs(euler / johnson - 1) > 0.05
        assert abs(strength / values["sigma_cr"] - 1) > 0.05


def test_the_exact_key():
    assert [part["exact"] for part in problem_json(strut())["parts"]] == ["40 000π mm⁴", "2π³ kN", "5π² MPa"]
    assert [part.key_text for part in strut().parts] == ["125 664 mm⁴", "62.0 kN", "49.3 MPa"]


def test_pinned_values_that_break_a_condition_are_solved_with_a_warning():
    problem = strut(L="0.5 m")
    assert problem.part("P_cr").key == pytest.approx(16 * 62012.55)
    assert "sigma_cr < sigma_y / 2" in problem.warnings[0]
    assert not write_up(problem).checks[0].holds
    assert not strut().warnings


def test_the_rest_is_drawn_to_suit_what_is_pinned():
    for seed in range(20):
        problem = draw(find_template("euler-load"), seed, None, {"E": "70 GPa", "d": "65 mm"})
        assert problem.given["material"] == "aluminium"
        assert not problem.warnings


def test_a_pinned_value_that_the_template_never_prints_is_added_to_the_statement():
    assert prose_text(write_up(strut(K="0.8")).statement).endswith("Take K = 0.8.")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ends": "welded"}, "not a known end condition"),
        ({"L": "2 kN"}, "L = '2 kN': it is a force, but must be a length"),
        ({"L": "2"}, "no unit"),
        ({"d": "-40 mm"}, "above zero"),
        ({"sigmay": "250 MPa"}, "Did you mean 'sigma_y'"),
        ({"P_cr": "1 kN"}, "no given 'P_cr'"),
    ],
)
def test_a_bad_pin_is_named(changes, message):
    with pytest.raises(PcritError, match=message):
        strut(**changes)


def test_a_stock_list_with_no_size_big_enough_is_an_error():
    with pytest.raises(
        PcritError, match=r"no stock size is big enough: 95\.32 mm is needed, and the largest is 90 mm"
    ):
        pinned("size-stock", **STOCK, stock="60, 70, 80, 90 mm")


def test_drawing_is_bounded():
    template = template_of("""
        title = "Never"
        statement = "{{ x }} {{ y }}"
        require = ["x > 0", "z < 0"]
        given = { x = "1 to 1000 by 1", y = "1 to 1000 by 1" }
        formula.z.expr = "x*y"
        ask.z = "Find it."
    """)
    with pytest.raises(PcritError, match="no draw meets the condition 'z < 0'"):
        draw(template)


def test_a_template_in_one_system_refuses_the_other():
    template = template_of(
        'title = "T"\nstatement = "{{ d }}"\nsteps = ["circle"]\ngiven.d = "5 mm"\nask.A = "A?"'
    )
    with pytest.raises(PcritError, match="SI units only"):
        draw(template, 0, "us")


def test_an_unsolved_report_holds_no_answer():
    report = problem_json(strut(), solved=False)
    assert "62.0" not in str(report)
    assert not {"steps", "checks"} & report.keys()


def test_a_damaged_record_is_reported():
    record = problem_record(strut())
    del record["given"]["L"]
    with pytest.raises(PcritError, match="damaged"):
        problem_from_record(find_template("euler-load"), record)
