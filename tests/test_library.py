"""The names that `import pcrit` promises."""

from fractions import Fraction

import pytest

import pcrit
from tests.samples import STRUT, strut

TEMPLATE = pcrit.load_template("euler-load")
COLUMN = {"I": "1e6 mm^4", "L": "2 m", "K": 1, "E": "200 GPa"}
CALLS = {
    "check_value": {"expected": "62 kN", "answer": "62", "tolerance": "1%", "decimal": "point"},
    "draw": {"template": TEMPLATE, "seed": 1, "units": "si", "pinned": {}, "tolerance": "1%"},
    "grade": {"problem": strut(), "answers": {}, "rules": pcrit.Rules()},
    "list_templates": {"folders": ()},
    "load_template": {"name": "euler-load", "folders": ()},
    "parse_tolerance": {"text": "1%"},
    "problem_json": {"problem": strut()},
    "render": {"problems": strut(), "path": "paper.html", "title": "Quiz", "paper": "a4", "engine": "typst"},
    "Rules": {
        "tolerance": "1%",
        "part_tolerances": {},
        "require_units": True,
        "decimal": "point",
        "mistake_credit": 0.5,
    },
    "solve": {"method": "euler", "inputs": COLUMN, "find": None, "units": "si"},
}


@pytest.mark.parametrize(
    ("name", "argument"), [(name, each) for name, call in CALLS.items() for each in call]
)
@pytest.mark.parametrize("wrong", [object(), [2.5], {2.5: []}, 2.5], ids=lambda wrong: type(wrong).__name__)
def test_an_argument_of_the_wrong_type_raises_the_one_error(name, argument, wrong, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(pcrit.PcritError):
        getattr(pcrit, name)(**CALLS[name] | {argument: wrong})


@pytest.mark.parametrize("tolerance", ["5%", pcrit.parse_tolerance("5%")])
def test_a_tolerance_is_taken_as_text_or_parsed(tolerance):
    problem = pcrit.draw(TEMPLATE, 1, pinned=STRUT, tolerance=tolerance)
    for rules in (pcrit.Rules(tolerance), pcrit.Rules(part_tolerances={"P_cr": tolerance})):
        assert pcrit.grade(problem, {"P_cr": "64.5"}, rules).score == Fraction(2)
    assert pcrit.check_value("62 kN", "64.5", tolerance).verdict == "correct"
