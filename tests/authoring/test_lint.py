import json

import pytest

from pcrit.grading.grader import grade
from pcrit.problems.sampling.sampler import draw
from pcrit.problems.write_up.builder import write_up
from pcrit.templates.catalogue import find_template
from tests.samples import pcrit
from tests.templates.test_building import BEAM, GOOD

EXAMPLE = """
[[example]]
given = { d = "20 mm", L = "3 m", ends = "pinned-pinned" }
expect = { P_cr = "%s" }
"""
NEAR_MISTAKE = """
[formula.x]
expr = "2"
mistake = [{ id = "m", gives = "2.02", summary = "erred" }]
[ask.x]
prompt = "x?"
"""


def linted(tmp_path, text, *flags):
    (tmp_path / "strut.toml").write_text(text)
    return pcrit("lint", tmp_path / "strut.toml", "--seeds", 30, *flags)


def test_a_sound_template_passes(tmp_path):
    result = linted(tmp_path, GOOD + EXAMPLE % "1.723 kN", "--strict")
    assert (result.exit_code, result.output) == (0, "Tried 1 template: all is well.\n")


@pytest.mark.parametrize(
    ("text", "key", "words"),
    [
        (GOOD.replace("{{ L }}", "{{ l }}"), "statement", "Did you mean 'L'"),
        (GOOD.replace("10*d", "1000*d"), "require[1]", "never met"),
        (GOOD.replace("; {{ E | named }}", ""), "given.E", "needs E, but the problem never shows it"),
        (GOOD.replace("is {{ ends }}", "stands"), "given.ends", "Put {{ ends }}"),
        (
            GOOD.replace('E = "200 GPa"', 'material = "steel"').replace("E | named", "material"),
            "given.material",
            "needs E",
        ),
        (GOOD + '[ask.c]\nprompt = "?"\noptions = [{ text = "b", right = true }, "a"]', "ask.c", "Rename it"),
        (f'tolerance = "0.1%"{GOOD}', "ask.P_cr", "too tight"),
        (GOOD + EXAMPLE % "172 kN", "example[1].expect.P_cr", "gives 1.72257 kN, not '172 kN'"),
        (GOOD + EXAMPLE % "1.724 kN", "example[1].expect.P_cr", "not '1.724 kN'"),
        (
            GOOD + EXAMPLE.replace(', L = "3 m"', "") % "100 kN",
            "example[1].expect.P_cr",
            "leaves L to chance",
        ),
    ],
)
def test_errors(tmp_path, text, key, words):
    result = linted(tmp_path, text)
    assert result.exit_code == 1
    assert f"strut.toml: error: {key}: " in result.output
    assert words in result.output


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (GOOD.replace("10*d", "190*d"), "rarely met"),
        (GOOD.replace("20 to 60 mm by 5", "40 mm").replace("1.5 to 4 m by 0.1", "2 m"), "too few variants"),
        (
            GOOD + NEAR_MISTAKE,
            "no fair draw",
        ),
    ],
)
def test_warnings_fail_only_when_strict(tmp_path, text, words):
    result = linted(tmp_path, text)
    assert result.exit_code == 0
    assert words in result.output
    assert linted(tmp_path, text, "--strict").exit_code == 1


def test_the_failing_seed_shows_the_fault_again(tmp_path):
    text = (
        GOOD + '[ask.l]\nprompt = "?"\noptions = [{ text = "{{ L }}", right = true }, { text = "2\u00a0m" }]'
    )
    (finding,) = json.loads(linted(tmp_path, text, "--json", "--seeds", 200).output)
    problem = draw(find_template(finding["file"]), finding["seed"], finding["units"])
    assert (finding["key"], problem.given["L"].text) == ("ask.l", "2 m")


def test_a_new_template_passes_lint_and_is_never_overwritten(tmp_path):
    assert pcrit("new", tmp_path / "mine").exit_code == 0
    path = tmp_path / "mine.toml"
    own_formula = (
        path.read_text().replace("# [formula", "[formula").replace("[ask]", '[ask]\nmargin = "Margin?"')
    )
    for key in ("label", "expr", "unit", "sentence"):
        own_formula = own_formula.replace(f"# {key} =", f"{key} =")
    assert pcrit("lint", "--strict", path).exit_code == 0
    assert linted(tmp_path, own_formula, "--strict").exit_code == 0
    path.write_text("mine")
    assert pcrit("new", path).exit_code == 1
    assert path.read_text() == "mine"


def test_a_beam_gets_steps_follow_through_and_diagnosis():
    assert pcrit("lint", "--strict", BEAM.parent).exit_code == 0
    problem = draw(find_template(str(BEAM)), 0, "si", {"b": "20 mm", "h": "40 mm", "L": "1 m", "W": "400 N"})
    assert [step.name for step in write_up(problem).steps] == ["I", "delta"]
    marks = grade(problem, {"I": "26667", "delta": "25 mm"}).parts
    assert (marks["I"].mistake, marks["delta"].verdict) == ("sides-swapped", "follow-through")
    assert grade(problem, {"delta": "0.391"}).parts["delta"].mistake == "simply-supported"
