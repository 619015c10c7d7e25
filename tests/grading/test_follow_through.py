import math
from fractions import Fraction

import pytest

from pcrit.grading.grader import grade
from pcrit.grading.marks import Rules
from pcrit.problems.json_output import problem_json
from pcrit.problems.sampling.sampler import draw
from tests.grading.test_grader import STOCK
from tests.samples import pinned, strut, template_of


def verdicts(problem, **answers):
    result = grade(problem, {name: str(text) for name, text in answers.items()})
    return [result.parts[name].verdict for name in answers]


def test_one_slip_costs_one_part():
    answers = {"I": "100000", "P_cr": "49.3", "sigma_cr": "39.3"}
    assert verdicts(strut(), **answers) == ["incorrect", "follow-through", "follow-through"]
    assert grade(strut(), answers).score == 3
    assert grade(strut(), answers, Rules(follow_through_credit=Fraction(1, 2))).score == Fraction(3, 2)
    assert "(b)" in grade(strut(), answers).parts["sigma_cr"].feedback


def test_through_a_part_left_blank():
    assert verdicts(strut(), I=100000, sigma_cr=39.3) == ["incorrect", "follow-through"]


def test_a_right_answer_after_a_wrong_one_is_simply_correct():
    assert verdicts(strut(), I=100000, P_cr=62) == ["incorrect", "correct"]


def test_an_answer_that_follows_from_nothing():
    assert verdicts(strut(), I=100000, P_cr=55) == ["incorrect", "incorrect"]


def test_a_later_answer_is_no_base_for_an_earlier_one():
    assert verdicts(strut(), P_cr=49.3, sigma_cr=49.35) == ["incorrect", "correct"]


@pytest.mark.parametrize(
    ("first", "second"), [("0", "0"), ("-125664", "-62"), ("100000 mm^2", "49.3"), ("1e5 or so 2", "49.3")]
)
def test_impossible_values_carry_nothing(first, second):
    assert verdicts(strut(), I=first, P_cr=second)[1] == "incorrect"


def test_with_another_courses_k():
    load = math.pi**2 * 200 * 100000 / 2000**2 * 2 * 0.99
    assert verdicts(strut(ends="fixed-pinned"), I=100000, P_cr=f"{load:.4g}")[1] == "follow-through"


def test_a_wrong_value_flips_a_choice():
    post = pinned("slenderness-class", d="20 mm", L="3 m", ends="pinned-pinned", limits="40-100")
    assert verdicts(post, r=50, slenderness=60, category="intermediate")[1:] == ["follow-through"] * 2
    assert verdicts(post, slenderness=60, category="short") == ["incorrect", "incorrect"]


def test_a_wrong_value_moves_the_column_into_another_regime():
    link = pinned("failure-stress", material="steel", slenderness="100")
    assert verdicts(link, lambda_t=88.9, regime="Euler", sigma_cr=197)[1:] == ["follow-through"] * 2
    assert verdicts(link, lambda_t=88.9, sigma_cr=197)[1] == "follow-through"
    assert verdicts(link, lambda_t=126, regime="Euler", sigma_cr=197) == [
        "correct",
        "incorrect",
        "follow-through",
    ]


def test_a_stock_size_follows_the_students_estimate_and_the_regime_follows_the_size():
    # 140 mm has λ = 114, which is below the transition.
    load = 250 * (1 - 250 * (4000 / 35) ** 2 / (4 * math.pi**2 * 200000)) * math.pi * 140**2 / 4000
    answers = {"d_min": 133, "d": 140, "P_cr": f"{load:.3g}", "FS_actual": f"{load / 200:.3g}"}
    assert verdicts(pinned("size-stock", **STOCK), **answers) == ["incorrect", *["follow-through"] * 3]


def test_by_another_route_than_the_solutions():
    column = pinned(
        "euler-given-section", A="2000 mm^2", I="2.2e6 mm^4", L="4 m", material="steel", ends="pinned"
    )
    stress = math.pi**2 * 200000 / 150**2
    assert verdicts(column, P_cr=271, slenderness=150, sigma_cr=f"{stress:.3g}")[2] == "follow-through"


def test_a_negative_result_may_be_carried_where_results_are_negative():
    template = template_of("""
        title = "Net force"
        statement = "{{ a }} and {{ b }}"
        given = { a = 2, b = 7 }
        formula = { gap = { expr = "a - b" }, twice = { expr = "2*gap" } }
        ask = { gap = "Gap?", twice = "Twice?" }
    """)
    assert verdicts(draw(template), gap=-4, twice=-8) == ["incorrect", "follow-through"]


SIGNS = """
    title = "Bar"
    statement = "{{ a }}, {{ b }} and {{ d }}"
    given = { a = "20 kN", b = "70 kN", d = "20 mm" }
    formula.N = { expr = "a - b", unit = "kN", positive = "tension" }
    formula.area = { expr = "pi*d^2/4", unit = "mm^2" }
    formula.s = { expr = "N/area", unit = "MPa" }
    ask = { N = "Force?", area = "Area?", s = { prompt = "Stress?", positive = "tension" } }
"""


def test_a_wrong_sign_follows_through_where_that_sign_is_possible():
    bar = draw(template_of(SIGNS))
    assert verdicts(bar, N="50 kN tension", s=159) == ["incorrect", "follow-through"]
    assert verdicts(bar, N="40 (C)", s="127 MPa compressive") == ["incorrect", "follow-through"]
    assert verdicts(bar, area=-314, s=159) == ["incorrect", "incorrect"]


def test_the_question_states_the_sign_convention_and_a_direction_word_is_a_sign():
    bar = draw(template_of(SIGNS))
    assert [(part["prompt"], part.get("positive")) for part in problem_json(bar)["parts"]] == [
        ("Force? Take tension as positive.", "tension"),
        ("Area?", None),
        ("Stress? Take tension as positive.", "tension"),
    ]
    assert verdicts(bar, N="50 (C)", s="-159 MPa compressive") == ["correct", "correct"]
    assert grade(bar, {"N": "50 kN (T)"}).parts["N"].mistake == "wrong-sign"
    assert verdicts(strut(), sigma_cr="-49.3 MPa (C)") == ["correct"]


def test_an_answer_inside_the_tolerance_is_followed_through():
    answers = {"I": "130000", "P_cr": "64.15", "sigma_cr": "51.05"}
    assert grade(strut(), answers).score == 3
    assert grade(strut(), answers, Rules(part_tolerances={"I": "5%"})).score == 4


def test_a_key_that_is_only_rounded_does_not_widen_the_next_tolerance():
    assert verdicts(strut(), I=126000, P_cr=63.4) == ["correct", "incorrect"]


def test_one_slip_in_two_formulas_is_charged_once():
    # The bore is taken as D - t = 44.3 mm in both: A = 290.9 mm², and I = 78 099 mm⁴.
    tube = pinned("tube-column", D="48.3 mm", t="4 mm")
    assert verdicts(tube, A=291, I=78100) == ["incorrect", "follow-through"]
    assert verdicts(tube, A=557, I=78100) == ["correct", "incorrect"]


def test_another_courses_k_does_not_let_two_mistakes_pass():
    # The key is 5.245 kN, and 5.140 kN with K = 1/√2. The strong axis with no K gives 5.036 kN.
    bar = pinned("weak-axis", b="25 mm", h="35 mm", L="3.5 m", material="aluminium", ends="fixed-pinned")
    mark = grade(bar, {"I": "89300", "P_cr": "5.04"}).parts["P_cr"]
    assert (mark.verdict, mark.mistake) == ("incorrect", "k-left-out")
    assert verdicts(bar, P_cr=5.10) == ["correct"]  # K = 0.71


def test_a_second_load_scaled_from_a_wrong_first_one():
    rod = pinned("end-change", d="40 mm", L="3 m", material="steel", ends="pinned", ends_2="fixed-fixed")
    assert verdicts(rod, P_cr=40, P_cr_2=160, ratio=4) == ["incorrect", "follow-through", "correct"]
    assert verdicts(rod, P_cr=40, P_cr_2=80, ratio=2) == ["incorrect", "incorrect", "follow-through"]


def test_one_slip_in_a_step_that_was_not_asked_is_charged_once():
    given = {"A": "2000 mm^2", "I": "2.2e6 mm^4", "L": "4 m", "material": "steel", "ends": "fixed-free"}
    column = pinned("euler-given-section", **given)
    assert verdicts(column, P_cr=271, slenderness=121) == ["incorrect", "follow-through"]
    assert verdicts(column, P_cr=67.9, slenderness=121) == ["correct", "incorrect"]
    assert verdicts(column, P_cr=100, slenderness=121) == ["incorrect", "incorrect"]
