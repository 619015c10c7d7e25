import pytest

import pcrit
from tests.samples import pinned, template_of
from tests.templates.samples import VECTOR, verdicts


@pytest.mark.parametrize(
    ("typed", "right"),
    [("-126.9", True), ("233.1°", True), ("4.07 rad", True), ("53.1", False), ("126.9", False)],
)
def test_a_direction_is_the_same_after_a_whole_turn(typed, right):
    assert (verdicts(pcrit.draw(template_of(VECTOR)), beta=typed)[0][0] == "correct") == right


@pytest.mark.parametrize(("typed", "right"), [("0", True), ("-0.04", True), ("40 N", True), ("0.06", False)])
def test_a_key_of_zero_has_the_absolute_half_of_its_tolerance(typed, right):
    assert (verdicts(pcrit.draw(template_of(VECTOR)), S=typed)[0][0] == "correct") == right


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("66.3", ("correct", None)),
        ("-113.7", ("correct", None)),
        ("113.7° clockwise", ("correct", None)),
        ("-23.7", ("incorrect", "wrong-principal-direction")),
    ],
)
def test_a_principal_direction_is_the_same_after_half_a_turn(typed, expected):
    problem = pinned("principal-stresses", sigma_xx="-20 MPa", sigma_yy="90 MPa", tau_xy="60 MPa")
    assert verdicts(problem, theta_p=typed) == [expected]


def test_a_wrong_sign_is_followed_through():
    problem = pinned("thermal-stress", material="steel", d="40 mm", T_0="20 °C", T_1="60 °C")
    assert verdicts(problem, sigma="96 MPa compression", N="-120.6") == [("correct", None)] * 2
    first, second = verdicts(problem, sigma="96", N="120.6")
    assert (first, second[0]) == (("incorrect", "thermal-sign"), "follow-through")


def test_the_wrong_sense_throughout_costs_one_part():
    problem = pinned("load-off-both-axes", b="300 mm", h="200 mm", W="240 kN", e_x="60 mm", e_y="60 mm")
    assert [part.key_text for part in problem.parts] == ["−16 MPa", "−6.4 MPa", "8 MPa"]
    throughout = verdicts(problem, sigma_A="16", sigma_B="6.4", sigma_C="-8")
    assert [verdict for verdict, _ in throughout] == ["incorrect", "follow-through", "follow-through"]
    here_and_there = verdicts(problem, sigma_A="16", sigma_B="-6.4", sigma_C="-8")
    assert [verdict for verdict, _ in here_and_there] == ["incorrect", "correct", "incorrect"]


@pytest.mark.parametrize(
    ("word", "verdict"), [("thinner", "correct"), ("smaller", "correct"), ("thicker", "incorrect")]
)
def test_a_word_of_size_gives_the_sign_of_a_change(word, verdict):
    problem = pinned("biaxial-strains", material="steel", t="20 mm", sigma_xx="100 MPa", sigma_yy="-40 MPa")
    assert verdicts(problem, Delta_t=f"0.0018 mm {word}")[0][0] == verdict


def test_a_floor_in_other_units_leaves_a_direction_its_degree():
    text = VECTOR.replace("[given]", 'tolerance = "0.1% or 0.5 kN"\n[given]').replace(
        "modulo =", 'positive = "counterclockwise"\nmodulo ='
    )
    assert verdicts(pcrit.draw(template_of(text)), beta="-126")[0][0] == "correct"


def test_a_bare_t_is_tension_where_the_question_speaks_of_it():
    problem = pinned("thermal-stress", material="steel", d="40 mm", T_0="20 °C", T_1="-20 °C")
    assert verdicts(problem, N="120.6 T") == [("correct", None)]


def test_a_decrease_is_no_increase():
    problem = pinned("poisson-contraction", material="aluminium", P="-200 kN", d="50 mm")
    assert [verdicts(problem, Delta_d=f"0.024 mm {way}")[0][0] for way in ("increase", "decrease")] == [
        "correct",
        "incorrect",
    ]
