import re
from fractions import Fraction

import pytest

from pcrit.lms.moodle import cloze
from tests.lms.readers import parsed, words
from tests.lms.samples import EVERY_KIND, STRUT, exported


def tree(*arguments, **options):
    return parsed(exported(*arguments, **options).path.read_bytes())


def test_each_problem_has_a_category_before_its_variants(tmp_path):
    root = tree(tmp_path, "moodle", 'title = "KL/r <b>/"\nproblems = ["euler-load", "euler-load"]', 2)
    assert [node.get("type") for node in root] == ["category", "cloze", "cloze"] * 2
    assert [node.text for node in root.findall("question/category/text")] == [
        f"$course$/top/ KL//r &lt;b&gt;// /0{number}. Euler load of a round strut" for number in (1, 2)
    ]
    assert len({node.text for node in root.iter("idnumber")}) == 4


def test_the_key_comes_first_with_its_unit_after_the_box(tmp_path):
    text = tree(tmp_path, "moodle").findtext("question/questiontext/text")
    assert re.search(r"\{2:NUMERICAL:=62\.013:1\.24\d*#Correct\.~%0%[^}]*~%0%\*#[^}~]*\} kN", text)


def test_hints_give_the_route_and_the_formulas_but_no_number(tmp_path):
    route, formulas = (words(node.text) for node in tree(tmp_path, "moodle").findall("question/hint/text"))
    assert "Effective length" in route
    assert r"\frac{\pi ^{2}EI}{L_{e}^{2}}" in formulas
    assert not re.search(r"62|49|125", route + formulas)


def test_another_try_empties_only_the_wrong_boxes(tmp_path):
    hints = tree(tmp_path, "moodle").findall("question/hint")
    assert [hint.find("clearwrong") is not None for hint in hints] == [True, True]


@pytest.mark.parametrize(("decimal", "example"), [("point", "1250.5"), ("comma", "1250,5")])
def test_a_question_says_how_to_type_a_number(tmp_path, decimal, example):
    (question,) = exported(tmp_path, "moodle", f'[marking]\ndecimal = "{decimal}"\n{STRUT}').questions
    assert f"decimal {decimal} with no thousands separator, as in {example}" in words(question.html)


def test_a_long_equation_is_cut_at_its_terms_and_what_stays_wide_scrolls(tmp_path):
    tee, rankine = exported(tmp_path, "moodle", 'problems = ["tee-strut", "size-by-rankine"]').questions
    assert r"\) \(\,+" in tee.solution
    assert re.search(r"overflow:auto[^>]*>\\\(\\displaystyle =\\sqrt", rankine.solution)
    assert "overflow" not in exported(tmp_path, "moodle").questions[0].solution.partition("Euler")[0]


def test_no_hint_holds_a_formula_that_is_asked_for(tmp_path):
    root = tree(tmp_path, "moodle", 'problems = ["own.toml"]', template=EVERY_KIND)
    hints = [node.text for node in root.findall("question/hint/text")]
    assert hints
    assert r"\pi" not in "".join(hints)


def test_the_worked_solution_is_the_general_feedback(tmp_path):
    solution = exported(tmp_path, "moodle").questions[0].solution
    assert r"\(\displaystyle P_{\mathrm{cr}}=\frac{\pi ^{2}EI}{L_{e}^{2}}\)" in solution
    assert "Answer to (c): σcr = 49.3 MPa" in words(solution)


@pytest.mark.parametrize(
    ("points", "weights"),
    [
        ("2 4 0", [2, 4, 0]),
        ("1/2 1 1/2", [1, 2, 1]),
        ("5/2 5 5/2", [1, 2, 1]),
        ("0 0", [1, 1]),
        ("0.333333333 0.666666667 0.0000001", [500, 1000, 1]),
    ],
)
def test_weights_are_whole_and_in_proportion(points, weights):
    assert cloze.weights([Fraction(each) for each in points.split()]) == weights


def test_changed_weights_are_reported(tmp_path):
    bank = exported(tmp_path, "moodle", STRUT + "points = 10")
    assert [box.points for box in bank.boxes.values()] == [1, 2, 1]
    assert "Set its maximum mark to 10." in bank.notes[-1]


def test_a_forged_gap_or_marker_is_defused():
    assert cloze.outside_gaps("{#1} {2:SA:=x} {x}") == "&#123;#1} &#123;2:SA:=x} {x}"
