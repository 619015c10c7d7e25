"""Students' answers to problems on bending, each worked out here by hand."""

import pytest

import pcrit
from pcrit.errors import PcritError

ROLLED = {
    "left": "pin",
    "L_1": "2 m",
    "L_2": "3 m",
    "P_B": "40 kN",
    "w_AC": "10 kN/m",
    "sigma_allow": "150 MPa",
}
ROLLED_US = {
    "left": "pin",
    "L_1": "7 ft",
    "L_2": "10 ft",
    "P_B": "8 kip",
    "w_AC": "0.7 kip/ft",
    "sigma_allow": "22 ksi",
}
TEE = {"b": "200 mm", "h": "100 mm", "t_f": "40 mm", "t_w": "20 mm", "V": "50 kN"}
RECTANGLE = {"b": "100 mm", "h": "200 mm", "e": "40 mm"}
GIRDER = {"b": "160 mm", "h": "300 mm", "t_f": "20 mm", "t_w": "12 mm", "V": "200 kN"}
PILE = """
version = 2
chapter = "bending"
title = "A cross"
statement = "Parts {{ b_1 }} by {{ h_1 }}, {{ b_2 }} by {{ h_2 }} and {{ b_3 }} by {{ h_3 }} carry {{ V }}."
steps = ["layers"]
ask = { tau_max = "Find the greatest shear stress." }

[given]
b_1 = "20 mm"
h_1 = "50 mm"
b_2 = "100 mm"
h_2 = "20 mm"
b_3 = "20 mm"
h_3 = "50 mm"
V = "-9 kN"
"""


def marks(template, given, answers, units="si"):
    return pcrit.grade(pcrit.draw(pcrit.load_template(template), 1, units, given), answers).parts


@pytest.mark.parametrize(
    "typed",
    [
        "D",
        "d)",
        "W310×38.7",
        "W310x38.7",
        "w310X38.7",
        "W 310 x 38.7",
        "310x38.7",
        "W310*38,7",
        "D: W310x38.7",
    ],
)
def test_a_rolled_shape_is_read_however_it_is_typed(typed):
    assert marks("choose-a-rolled-beam", ROLLED, {"pick": typed})["pick"].verdict == "correct"


@pytest.mark.parametrize("typed", ["W12×26", "W12x26", "W12 X 26", "use W12x26", "W12 by 26"])
def test_so_is_an_american_one(typed):
    assert marks("choose-a-rolled-beam", ROLLED_US, {"pick": typed}, "us")["pick"].verdict == "correct"


@pytest.mark.parametrize("typed", ["W310", "W310x39", "W310x32.9", "W310x38.7 or W460x52"])
def test_a_name_that_is_not_one_in_the_table_is_not_guessed_at(typed):
    assert marks("choose-a-rolled-beam", ROLLED, {"pick": typed})["pick"].verdict == "unreadable"


def test_the_shape_and_its_stress_follow_from_a_wrong_modulus():
    answers = {"S_req": "700e3 mm^3", "pick": "W410x46.1", "sigma_max": f"{78e6 / 773e3} MPa"}
    marked = marks("choose-a-rolled-beam", ROLLED, answers)
    assert [mark.verdict for mark in marked.values()] == ["incorrect", "follow-through", "follow-through"]


@pytest.mark.parametrize(
    ("template", "given", "part", "typed", "mistake"),
    [
        ("choose-a-rolled-beam", ROLLED, "pick", "W360x32.9", "shape-too-weak"),
        ("choose-a-rolled-beam", ROLLED, "pick", "W360x57.8", "shape-not-lightest"),
        ("flexure-of-a-rectangle", RECTANGLE | {"M": "6 kN*m"}, "I_x", 200 * 100**3 / 12, "wrong-side-cubed"),
        ("flexure-of-a-rectangle", RECTANGLE | {"M": "6 kN*m"}, "sigma_max", 18, "whole-depth-for-c"),
        ("shear-in-a-rectangle", RECTANGLE | {"V": "12 kN"}, "Q", 100 * 40 * 60, "q-lever-arm"),
        ("shear-in-an-i-beam", GIRDER, "tau_web", 2e5 * 448e3 / (143.2e6 * 160), "wrong-width"),
        ("where-shear-peaks", TEE, "tau_max", 5e4 * 26.52**2 / (2 * 4.035e6), "peak-at-neutral-axis"),
        ("where-shear-peaks", TEE, "y_bar", 26.5, "centroid-from-other-face"),
    ],
)
def test_a_mistake_is_named(template, given, part, typed, mistake):
    assert marks(template, given, {part: str(typed)})[part].mistake == mistake


def test_a_cross_is_sheared_most_where_it_narrows(tmp_path):
    (path := tmp_path / "cross.toml").write_text(PILE)
    inertia = (20 * 120**3 + 80 * 20**3) / 12
    expected = 9000 * (20 * 50 * 35) / (inertia * 20)
    assert pcrit.draw(pcrit.load_template(path)).values["tau_max"] == pytest.approx(expected * 1e6)


@pytest.mark.parametrize(
    ("member", "message"), [("section", "needs a given 'shape'"), ("lightest", "needs S_req")]
)
def test_a_member_says_what_it_lacks(tmp_path, member, message):
    (path := tmp_path / "cross.toml").write_text(PILE.replace("layers", member))
    with pytest.raises(PcritError, match=message):
        pcrit.load_template(path)
