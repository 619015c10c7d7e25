import math
import re

import pytest

from pcrit.chapters.columns.mistakes import MISTAKES
from pcrit.grading.grader import grade
from tests.grading.test_grader import STOCK
from tests.samples import pinned, strut

EULER = 62.0126
"""The pinned strut's load in kN. Fixed at both ends it is four times that."""
BAR = {"b": "30 mm", "h": "70 mm", "L": "2 m", "material": "steel", "ends": "pinned-pinned"}


def diagnosed(problem, part, text, **others):
    return grade(problem, {part: str(text), **others}).parts[part]


@pytest.mark.parametrize(
    ("ends", "load", "mistake"),
    [
        ("fixed-free", EULER, "k-left-out"),
        ("fixed-free", EULER / 0.49, "k-wrong-support"),
        ("fixed-pinned", EULER / 0.7, "k-not-squared"),
        ("pinned-pinned", EULER * 16, "radius-for-diameter"),
        ("pinned-pinned", EULER / math.pi, "pi-not-squared"),
        ("pinned-pinned", EULER * 2000, "length-not-squared"),
        ("pinned-pinned", EULER * 1e6, "metres-millimetres"),
        ("pinned-pinned", EULER / 800, "yield-for-modulus"),
        ("pinned-pinned", 250 * math.pi * 0.4, "squash-load"),
        ("pinned-pinned", EULER * 1000, "n-kn"),
    ],
)
def test_a_load_names_its_mistake(ends, load, mistake):
    assert diagnosed(strut(ends=ends), "P_cr", f"{load:.3g}").mistake == mistake


def test_mistakes_of_other_formulas():
    assert diagnosed(pinned("weak-axis", **BAR), "I", 30 * 70**3 / 12).mistake == "strong-axis"
    stocky = pinned("failure-stress", material="steel", slenderness="100")
    assert diagnosed(stocky, "sigma_cr", 197.4).mistake == "euler-on-stocky"
    assert diagnosed(stocky, "regime", "Euler").mistake == "euler-on-stocky"
    assert diagnosed(pinned("size-stock", **STOCK), "d", 90, d_min="95.3").mistakes == ("size-rounded-down",)


def test_two_causes_of_one_number_are_both_named_until_another_part_decides():
    problem, doubled = strut(ends="fixed-free"), f"{EULER / 2:.3g}"
    alone = diagnosed(problem, "P_cr", doubled)
    assert set(alone.mistakes) == {"polar-moment", "k-not-squared"}
    assert ", or else " in alone.feedback
    assert diagnosed(problem, "P_cr", doubled, I="125664").mistakes == ("k-not-squared",)


def test_a_cause_that_an_earlier_right_answer_rules_out_is_not_named():
    assert "radius-for-diameter" not in diagnosed(strut(), "P_cr", EULER * 16, I="125664").mistakes


def test_k_can_be_left_out_after_the_effective_length_was_found():
    problem = pinned("euler-given-rigidity", I="0.5e6 mm^4", L="1.5 m", material="steel", ends="fixed-free")
    assert diagnosed(problem, "P_cr", 438.6, L_e="3").mistake == "k-left-out"


def test_two_mistakes_together():
    mark = diagnosed(pinned("weak-axis", **BAR | {"ends": "fixed-free"}), "P_cr", 423.2)
    assert set(mark.mistakes) == {"strong-axis", "k-left-out"}
    assert ", and also " in mark.feedback


def test_a_new_mistake_on_top_of_an_earlier_wrong_answer():
    mark = diagnosed(strut(ends="fixed-free"), "P_cr", f"{EULER * 170000 / 125664:.3g}", I="170000")
    assert mark.mistake == "k-left-out"


@pytest.mark.parametrize(
    ("text", "mistake"),
    [
        ("62 MPa", "wrong-dimension"),
        ("6.2", "power-of-ten"),
        ("-62", "wrong-sign"),
        ("64", "rounded-too-early"),
        ("83", None),
        ("0", None),
    ],
)
def test_what_can_be_said_for_sure(text, mistake):
    assert diagnosed(strut(), "P_cr", text).mistake == mistake


@pytest.mark.parametrize("text", ["62", "31", "248", "7", "15.9", "15.5 MPa", "15500"])
def test_feedback_holds_no_number_near_the_key(text):
    feedback = diagnosed(strut(ends="fixed-free"), "P_cr", text).feedback
    assert feedback
    assert not [n for n in re.findall(r"\d+\.?\d*", feedback) if 14 < float(n) < 17]


def test_every_mistake_teaches_with_a_question_or_a_rule():
    assert all(mistake.summary and len(mistake.advice) > 20 for mistake in MISTAKES.values())


def test_k_is_never_left_out_twice():
    assert diagnosed(strut(ends="fixed-pinned"), "P_cr", EULER * 0.49).mistakes == ("factor-inverted:L_e:K",)


def test_a_pair_must_agree_with_the_earlier_answers():
    problem = pinned("weak-axis", **BAR | {"ends": "fixed-free"})
    assert diagnosed(problem, "P_cr", 423.2, I="500000").mistakes == ()


def test_a_mistake_made_with_another_courses_k():
    rod = pinned("end-change", d="40 mm", L="3 m", material="steel", ends="fixed-pinned", ends_2="fixed-free")
    load = EULER * 4 / 9
    assert (
        diagnosed(rod, "P_cr", f"{2 * 2 * load:.3g}", P_cr_2=f"{2 * load / 4:.3g}").mistake == "polar-moment"
    )
