"""V(x) and M(x) as students type them. By hand: R_A = 27 kN, V = 19 − 6x and M = 28 + 19x − 3x² along BC."""

import pytest

import pcrit

NUMBERS = {"k": 2, "r": 4, "L_1": "2 m", "L_2": "4 m", "L_3": "2 m", "P_B": "20 kN", "w_BC": "6 kN/m"}


def marks(answers, template="shear-and-moment-functions", pinned=NUMBERS, units="si"):
    return pcrit.grade(pcrit.draw(pcrit.load_template(template), 1, units, pinned), answers).parts


@pytest.mark.parametrize(
    "typed",
    [
        "28 + 19x - 3x^2",
        "M(x) = -3x² + 19x + 28 kN·m",
        "M = 27x − 20(x − 2) − 3(x − 2)^2",
        "27*x - 20*(x-2) - 6*(x-2)*(x-2)/2",
        "(28+19x-3x**2) kNm",
        "M = 28 + 19x - 3x^2 kN-m for 2 < x < 6",
        "28 + 19x - 3x^2, 2 m ≤ x ≤ 6 m",
        "2<x<6: M = 28 + 19x - 3x^2",
        "28 + 19x - 3x^2 (kN m, x in m)",
        "28 + 19x - 3x^2 [kN.m]",
        "28 kN·m + (19 kN) x - (3 kN/m) x^2",
        "28000 + 19000x - 3000x^2 N·m",
        "27x - 20<x-2> - 3<x-2>^2 + 3<x-6>^2",
        "M_BC = 27x - 20(x-2) - 3(x-2)^2 = 28 + 19x - 3x^2",
        r"$M(x) = -3x^{2} + 19x + 28$",
        "28,1 + 19,0x - 3x^2",
        "-3X^2+19X+28",
    ],
)
def test_an_honest_function_is_right(typed):
    assert marks({"M_2": typed})["M_2"].verdict == "correct"


@pytest.mark.parametrize(
    ("part", "typed", "mistake"),
    [
        ("M_2", "27x - 20(x-2) - 6(x-2)^2", "arm-half-lost"),
        ("M_2", "27x - 20x - 3x^2", "arm-from-end"),
        ("M_2", "27x - 3(x-2)^2", "force-left-off"),
        ("M_2", "27x - 20(x-2) - 24(x-4)", "whole-load-at-cut"),
        ("M_2", "54 + 7x - 3x^2", "x-from-wrong-end"),
        ("V_2", "6x - 19", "sign-reversed"),
        ("V_2", "7", "spread-load-left-out"),
    ],
)
def test_a_mistaken_function_is_named(part, typed, mistake):
    mark = marks({part: typed})[part]
    assert mark.verdict == "incorrect"
    assert mistake in mark.mistakes


@pytest.mark.parametrize(
    "typed", ["19x - 3x^2", "33 + 19x - 3x^2", "28 + 20x - 3x^2", "28 + 19x - 3x^2 N·m", "57"]
)
def test_a_function_that_is_a_little_off_is_wrong(typed):
    assert marks({"M_2": typed})["M_2"].verdict == "incorrect"


def test_a_function_follows_from_the_students_own_reaction():
    found = marks({"R_1": "30", "V_2": "22 - 6x", "M_2": "30x - 20(x-2) - 3(x-2)^2"})
    assert [mark.verdict for mark in found.values()] == ["incorrect", "follow-through", "follow-through"]


def test_rounded_coefficients_are_right_in_us_units_too():
    # R_A = (5 × 16 + 7.2 × 10)/22 = 6.909 kip
    pinned = NUMBERS | {"L_1": "6 ft", "L_2": "12 ft", "L_3": "4 ft", "P_B": "5 kip", "w_BC": "0.6 kip/ft"}
    found = marks(
        {"V_2": "5.51 - 0.6x kips", "M_2": "19.2 + 5.51x - 0.3x^2 ft-kips"}, pinned=pinned, units="us"
    )
    assert (found["V_2"].verdict, found["M_2"].verdict) == ("correct", "correct")


@pytest.mark.parametrize(
    "typed", ["-P x - w x^3/(3L)", "M(x) = -x(P + wx²/3L), 0 ≤ x ≤ L", "-Px - (1/2)(2wx/L)x(x/3)"]
)
def test_a_function_in_symbols(typed):
    assert (
        marks({"M_1": typed}, "cantilever-functions", {"load": "rise", "tip": "loaded", "m": 2})[
            "M_1"
        ].verdict
        == "correct"
    )
