"""What an author needs beyond columns: equations, signs, directions and sensible working."""

import pytest

import pcrit
from pcrit.authoring.examples import example_findings
from pcrit.authoring.trials import trial_findings
from pcrit.documents.images import picture_of
from pcrit.problems.write_up.builder import write_up
from tests.samples import pinned, template_of

PROPPED = """
version = 2
chapter = "axial"
title = "Two springs"
statement = "Springs of {{ k_1 }} and {{ k_2 }} share {{ P }}."
[given]
k_1 = "2 kN/mm"
k_2 = "6 kN/mm"
P = "40 kN"
[unknown.F_1]
unit = "kN"
[unknown.F_2]
unit = "kN"
[equation.equilibrium]
expr = "F_1 + F_2 = P"
[equation.compatibility]
expr = "F_1/k_1 = F_2/k_2"
mistake = [{ id = "shared-equally", gives = "F_1 = F_2" }]
[ask]
F_1 = "Find the first force."
F_2 = "Find the second."
"""
VECTOR = """
version = 2
chapter = "stress-states"
title = "A direction"
statement = "A force has the parts {{ F_x }} and {{ F_y }}."
[given]
F_x = "-3 kN"
F_y = "-4 kN"
[formula.beta]
unit = "deg"
expr = "atan2(F_y, F_x)"
modulo = "360°"
[formula.S]
unit = "kN"
expr = "4*F_x - 3*F_y"
[ask]
beta = "Find its direction."
S = { prompt = "Find the sum.", tolerance = "2% or 0.05 kN" }
"""


def verdicts(problem, **answers):
    marks = pcrit.grade(problem, answers).parts
    return [(marks[name].verdict, marks[name].mistake) for name in answers]


def steps(problem):
    return {
        step["name"]: f"{step['sentence']} {step['text']}" for step in pcrit.problem_json(problem)["steps"]
    }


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


def test_conversions_are_shown():
    drive = steps(pinned("drive-shaft-power", power="60 kW", speed="720 rpm", d="45 mm"))
    assert "720 rpm × 2π rad/rev / (60 s/min) = 75.40 rad/s" in drive["omega"].replace("\u00a0", " ")
    twist = steps(pinned("angle-of-twist", material="steel", L="1 m", d="40 mm", T="800 N*m"))
    assert twist["phi"].endswith("0.04134 rad × 180° / (π rad) = 2.369°")


def test_a_speed_that_is_only_scaled_stays_in_rpm():
    text = steps(pinned("geared-shafts", speed="1200 rpm", z_1="20", z_2="60"))["speed_2"]
    assert text.endswith("1200 rpm × 20 / 60 = 400 rpm")


def test_a_load_per_foot_is_not_turned_into_endless_decimals():
    text = """
title = "A beam"
statement = "It spans {{ L }} under {{ w }}."
given = { L = "20 ft", w = "1.25 kip/ft" }
formula.M = { expr = "w*L^2/8", unit = "kip*ft" }
ask = { M = "Find the moment." }
"""
    assert steps(pcrit.draw(template_of(text)))["M"].endswith("1.25 kip/ft × (20 ft)² / 8 = 62.5 kip·ft")


@pytest.mark.parametrize(
    ("typed", "right"),
    [("1 1/8", True), ("1.13", True), ("1.12", True), ("28.6 mm", True), ("1.1", False), ("1.131", False)],
)
def test_a_stock_size_may_be_typed_to_three_figures(typed, right):
    givens = {"material": "steel", "P": "16 kip", "FS": "2", "stock": "1 in, 1.125 in, 1.25 in"}
    problem = pcrit.draw(pcrit.load_template("rod-size"), 0, "us", givens)
    assert (verdicts(problem, d=typed)[0][0] == "correct") == right


def test_an_authors_picture_is_labelled_with_the_drawn_values():
    narrow, wide = (
        picture_of(write_up(pinned("shaft-key", b=b)).figures[0], False).svg for b in ("14 mm", "16 mm")
    )
    assert narrow != wide
    assert "{{" not in narrow


def test_the_wrong_sense_throughout_costs_one_part():
    problem = pinned("load-off-both-axes", b="300 mm", h="200 mm", W="240 kN", e_x="60 mm", e_y="60 mm")
    assert [part.key_text for part in problem.parts] == ["−16 MPa", "−6.4 MPa", "8 MPa"]
    throughout = verdicts(problem, sigma_A="16", sigma_B="6.4", sigma_C="-8")
    assert [verdict for verdict, _ in throughout] == ["incorrect", "follow-through", "follow-through"]
    here_and_there = verdicts(problem, sigma_A="16", sigma_B="-6.4", sigma_C="-8")
    assert [verdict for verdict, _ in here_and_there] == ["incorrect", "correct", "incorrect"]


@pytest.mark.parametrize(
    ("typed", "verdict"), [("11 bolts", "correct"), ("10 Bolts.", "incorrect"), ("11 kN", "incorrect")]
)
def test_a_count_may_name_what_is_counted(typed, verdict):
    problem = pinned("cover-bolts", D="400 mm", p="2 MPa", A_b="245 mm^2", sigma_allow="100 MPa")
    assert verdicts(problem, n=typed)[0][0] == verdict


@pytest.mark.parametrize(
    ("word", "verdict"), [("thinner", "correct"), ("smaller", "correct"), ("thicker", "incorrect")]
)
def test_a_word_of_size_gives_the_sign_of_a_change(word, verdict):
    problem = pinned("biaxial-strains", material="steel", t="20 mm", sigma_xx="100 MPa", sigma_yy="-40 MPa")
    assert verdicts(problem, Delta_t=f"0.0018 mm {word}")[0][0] == verdict


def test_an_example_in_powers_of_ten_holds_to_its_own_last_digit():
    for expected, errors in (("1.000e4 N", 0), ("1.001e4 N", 1)):
        text = f'{PROPPED.replace("40 kN", "40.01 kN")}[[example]]\nexpect = {{ F_1 = "{expected}" }}'
        assert len(list(example_findings(template_of(text)))) == errors


BEAM = """
version = 2
chapter = "axial"
title = "A beam"
statement = "{{ P }} acts {{ a }} along {{ L }}, and {{ H }} pulls it."
given = { P = "6 kN", a = "2 m", L = "5 m", H = "4 kN" }
unknown = { A_x = { unit = "kN" }, A_y = { unit = "kN" }, B_y = { unit = "kN" } }
equation = { along = "A_x + H = 0", across = "A_y + B_y = P", moments = "B_y*L = P*a" }
ask = { A_x = "Find it.", A_y = "Find it.", B_y = "Find it." }
"""


def test_an_equation_that_gives_an_unknown_alone_is_solved_first():
    problem = pcrit.draw(template_of(BEAM))
    assert [part.key_text for part in problem.parts] == ["−4 kN", "3.6 kN", "2.4 kN"]
    assert [name for name in steps(problem) if "_" in name] == ["A_x", "B_y", "A_y"]


def test_lint_wants_a_convention_for_a_negative_key():
    warned = {f.key for f in trial_findings(template_of(BEAM), "si", 1) if "convention" in f.message}
    assert warned == {"ask.A_x"}
    signed = BEAM.replace('A_x = { unit = "kN"', 'A_x = { unit = "kN", positive = "right"')
    assert not [f for f in trial_findings(template_of(signed), "si", 1) if "convention" in f.message]


def test_a_step_or_a_mistake_may_set_an_input_to_zero():
    text = """
version = 2
chapter = "stress-states"
title = "No shear"
statement = "{{ sigma_xx }} and {{ sigma_yy }} at {{ theta }}."
given = { sigma_xx = "100 MPa", sigma_yy = "20 MPa", theta = "30 deg" }
[[steps]]
use = "plane_normal_stress"
with = { tau_xy = 0 }
mistake = [{ id = "one-stress", gives = "sigma_yy = 0", summary = "left one out" }]
[ask]
sigma_n = { prompt = "Find it.", positive = "Tension" }
"""
    problem = pcrit.draw(template_of(text))
    assert problem.part("sigma_n").key_text == "80 MPa"
    assert verdicts(problem, sigma_n="75") == [("incorrect", "one-stress")]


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


def test_a_segment_that_yields_is_not_hidden_by_one_that_does_not():
    sizes = {"d_1": "10 mm", "d_2": "60 mm", "L_1": "0.2 m", "L_2": "0.6 m", "Delta_T": "60 °C"}
    problem = pinned("heated-stepped-bar", material_1="steel", material_2="aluminium", **sizes)
    assert sorted(check.holds for check in write_up(problem).checks) == [False, True]


def test_a_root_is_found_by_trials_that_close_in():
    text = """
title = "A cubic"
statement = "Take {{ c }}."
given = { c = 100 }
formula.x = { expr = "solve(x, x^3 + x == c, 0, 10)" }
ask = { x = "Find it." }
"""
    trials = (
        "x = 4 gives 68 < 100; x = 5 gives 130 > 100; x = 4.5 gives 95.625 < 100; x = 4.6 gives 101.936 > 100"
    )
    assert trials in steps(pcrit.draw(template_of(text)))["x"]


def test_a_rounded_answer_follows_through_another_route():
    problem = pcrit.draw(pcrit.load_template("elastic-constants"), 25, "us")
    modulus = problem.values["E"] / 6894757.293
    bulk = modulus * 10900 / (3 * (3 * 10900 - modulus))
    assert verdicts(problem, G="10900", K=f"{bulk:.3g}") == [("correct", None), ("follow-through", None)]
