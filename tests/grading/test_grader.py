from fractions import Fraction

import pytest

from pcrit.errors import PcritError
from pcrit.grading.grader import grade
from pcrit.grading.marks import Rules
from pcrit.units.tolerance import parse_tolerance
from tests.samples import pinned, strut

STOCK = {
    "P": "200 kN",
    "FS": "2.5",
    "L": "4 m",
    "ends": "pinned-pinned",
    "shape": "circle",
    "material": "steel",
}


def mark_of(problem, part, text, **rules):
    return grade(problem, {part: text}, Rules(**rules)).parts[part]


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("62.0", "correct"),
        ("13.94 kip", "correct"),
        ("60.773", "correct"),
        ("60.772", "incorrect"),
        ("63.252", "correct"),
        ("63.253", "incorrect"),
        ("62 MPa", "incorrect"),
        ("-62", "incorrect"),
        ("62,010 kN", "ambiguous"),
        ("62 or 248", "unreadable"),
        (" \u200b", "blank"),
    ],
)
def test_verdicts_on_both_sides_of_two_percent(text, verdict):
    mark = mark_of(strut(), "P_cr", text)
    assert (mark.verdict, mark.score) == (verdict, 2 if verdict == "correct" else 0)


def test_the_decimal_convention_settles_what_can_be_read_both_ways():
    assert mark_of(strut(), "P_cr", "62,010 kN", decimal="comma").verdict == "correct"


def test_parts_go_by_name_or_letter_and_the_rest_are_blank():
    result = grade(strut(), {"a": "125664", "P_cr": "62"})
    assert [mark.verdict for mark in result.parts.values()] == ["correct", "correct", "blank"]
    assert (result.score, result.points) == (3, 4)


@pytest.mark.parametrize(
    ("answers", "message"), [({"Pcr": "62"}, "Did you mean 'P_cr'"), ({"b": "1", "P_cr": "2"}, "twice")]
)
def test_a_part_that_cannot_be_placed_is_refused(answers, message):
    with pytest.raises(PcritError, match=message):
        grade(strut(), answers)


@pytest.mark.parametrize("factor", [0.7, 0.699, 0.5**0.5])
@pytest.mark.parametrize("rounding", [0.985, 1.015])
def test_every_taught_k_for_fixed_pinned_is_accepted(factor, rounding):
    load = 62.0126 / factor**2 * rounding
    assert mark_of(strut(ends="fixed-pinned"), "P_cr", f"{load:.4g}").verdict == "correct"


def test_a_stated_k_is_the_only_one():
    load = f"{62.0126 * 2 * 0.99:.4g}"
    assert mark_of(strut(ends="fixed-pinned"), "P_cr", load).verdict == "correct"
    assert mark_of(strut(ends="fixed-pinned", K="0.7"), "P_cr", load).verdict == "incorrect"


@pytest.mark.parametrize(
    ("tolerance", "inside", "outside"),
    [
        ("5%", "65.1", "65.2"),
        ("0.5 kN", "62.5", "62.6"),
        ("100 lbf", "62.45", "62.47"),
        ("3 sf", "62.0", "62.1"),
    ],
)
def test_tolerances(tolerance, inside, outside):
    rules = {"tolerance": parse_tolerance(tolerance)}
    assert mark_of(strut(), "P_cr", inside, **rules).verdict == "correct"
    assert mark_of(strut(), "P_cr", outside, **rules).verdict == "incorrect"


def test_a_parts_tolerance_beats_the_quizs_and_a_force_is_no_tolerance_for_a_stress():
    rules = {"tolerance": parse_tolerance("9 kN"), "part_tolerances": {"I": parse_tolerance("10%")}}
    result = grade(strut(), {"I": "135000", "P_cr": "70", "sigma_cr": "58"}, Rules(**rules))
    assert [mark.verdict for mark in result.parts.values()] == ["correct", "correct", "incorrect"]


def test_a_stock_size_must_match_exactly_whatever_the_tolerance():
    problem, loose = pinned("size-stock", **STOCK), parse_tolerance("10%")
    assert mark_of(problem, "d", "10 cm").verdict == "correct"
    assert mark_of(problem, "d", "99 mm", tolerance=loose).verdict == "incorrect"


def test_units_can_be_required():
    assert mark_of(strut(), "P_cr", "62 kN", require_units=True).verdict == "correct"
    bare = mark_of(strut(), "P_cr", "62", require_units=True)
    assert (bare.verdict, bare.mistake) == ("incorrect", "missing-unit")
    assert (
        mark_of(pinned("failure-stress", material="steel"), "lambda_t", "126", require_units=True).score == 1
    )


def test_partial_credit_is_an_exact_fraction_and_goes_to_named_mistakes_only():
    third = {"mistake_credit": Fraction(1, 3)}
    assert mark_of(strut(ends="fixed-free"), "P_cr", "62", **third).score == Fraction(2, 3)
    assert mark_of(strut(), "P_cr", "620", **third).score == 0
    assert mark_of(strut(), "P_cr", "83", **third).score == 0


def test_a_side_named_a_is_a_letter_only_beside_other_letters():
    problem = pinned("size-square", P="150 kN", L="3 m", K="0.8", material="steel")
    assert grade(problem, {"a": "437708", "b": "47.9"}).score == 4
    assert grade(problem, {"a": "47.9"}).parts["a"].verdict == "correct"


def test_a_credit_written_as_a_decimal_gives_an_exact_score():
    result = grade(strut(), {"I": "251327"}, Rules(mistake_credit=0.1))
    assert (result.score, result.to_json()["score"]) == (Fraction(1, 10), 0.1)


@pytest.mark.parametrize(
    ("rules", "fix"),
    [
        ({"mistake_credit": 25}, "from 0 to 1"),
        ({"follow_through_credit": "half"}, "from 0 to 1"),
        ({"decimal": ","}, '"point" or "comma"'),
        ({"tolerance": "close"}, "not a tolerance"),
        ({"part_tolerances": {"I": 0.01}}, "must be text"),
    ],
)
def test_rules_that_cannot_be_used_are_refused(rules, fix):
    with pytest.raises(PcritError, match=fix):
        Rules(**rules)


@pytest.mark.parametrize("answer", [62.0, None])
def test_an_answer_that_is_not_text_is_refused_by_name(answer):
    with pytest.raises(PcritError, match="'P_cr' must be text"):
        grade(strut(), {"P_cr": answer})
