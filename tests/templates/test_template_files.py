"""Template files as people write and save them."""

import json
import tomllib

import pytest

from pcrit import PcritError, draw, list_templates, load_template, problem_json
from pcrit.problems.stored_problem import template_from_record, template_record

TIDY = """
version = 1
title = "2027"
skills = ["euler"]
level = 2
statement = 'A bar of {{ material }} is {{ ends }}: {{ d }}, {{ L }}, $\\nu$, $\\frac{\\rho}{\\beta}$.'
figure = [{ kind = "column", where = "paper" }]
steps = ["circle", "effective_length", { use = "euler_load", check = false }]
[given]
d = "40 mm"
L = { value = "2 m", kind = "drawn" }
ends = "any"
material = "steel"
[ask.P_cr]
prompt = "Find the load."
points = 1.5
multiple_choice = true
unit = "kN"
"""


def loaded(folder, text):
    folder.mkdir(exist_ok=True)
    (folder / "sample.toml").write_text(text, "utf-8")
    return load_template(folder / "sample.toml")


def shown(template):
    return template.level, template.skills, template.figures, problem_json(draw(template, 3))


@pytest.mark.parametrize(
    ("tidy", "written"),
    [
        ("'", '"'),
        ("version = 1", 'version = "1"'),
        ('"2027"', "2027"),
        ('["euler"]', '"euler"'),
        ("level = 2", 'Level = " 2"'),
        ("level = 2", "level =\u00a02.0"),
        ("1.5", '"1.5"'),
        ("multiple_choice = true", 'multiple-choice = "Yes"'),
        ("false", "FALSE"),
        ('"paper"', '"Paper"'),
        ('"column"', '"Column"'),
        ('"circle"', '"CIRCLE"'),
        ('"euler_load"', '"Euler_Load"'),
        ('"any"', '"Any"'),
        ('"drawn"', '"DRAWN"'),
        ("[given]", "[Given]"),
    ],
)
def test_an_untidy_file_is_the_same_problem(tmp_path, tidy, written):
    assert tidy in TIDY
    untidy = loaded(tmp_path / "a", TIDY.replace(tidy, written))
    assert shown(untidy) == shown(loaded(tmp_path / "b", TIDY))
    assert shown(template_from_record(template_record(untidy))) == shown(untidy)


def test_latex_in_double_quotes_prints_its_letters_and_is_stored_as_standard_toml(tmp_path):
    template = loaded(tmp_path, "```toml" + TIDY.replace("'", '"') + "```")
    assert "ν, ρ/β" in json.dumps(problem_json(draw(template, 3)), ensure_ascii=False)
    assert r"$\nu$" in tomllib.loads(template_record(template)["text"])["statement"]


def test_a_stored_template_opens_although_its_latex_would_now_be_refused():
    text = TIDY.replace("Find the load.", r"Find $\tilde{P}$.")
    assert template_from_record({"id": "sample", "text": text, "images": {}}).parts[0].name == "P_cr"


@pytest.mark.parametrize(
    ("tidy", "written", "message"),
    [
        ("level = 2", 'level = "2.5"', "level: .*integer"),
        ("level = 2", "level = 2\nLevel = 3", "Level: this key is not known"),
        ("level = 2", "tolerance = 2", "tolerance: .*string"),
        ("version = 1", 'version = "99"', "newer pcrit"),
    ],
)
def test_what_is_unclear_is_refused(tmp_path, tidy, written, message):
    with pytest.raises(PcritError, match=rf"sample\.toml: .*{message}"):
        loaded(tmp_path, TIDY.replace(tidy, written))


@pytest.mark.parametrize("wrong", [None, 5, b"euler-load", ["euler-load"], "a\0.toml"])
def test_a_name_of_the_wrong_type_is_refused(wrong):
    with pytest.raises(PcritError, match="id or its file's path"):
        load_template(wrong)


@pytest.mark.parametrize("wrong", [None, 5, b"mine", [5], [None], [["mine"]]])
@pytest.mark.parametrize("call", [list_templates, lambda folders: load_template("euler-load", folders)])
def test_folders_of_the_wrong_type_are_refused(call, wrong):
    with pytest.raises(PcritError, match="'folders' must be"):
        call(wrong)
