import json
import re
import subprocess
import sys

import click
import pytest
from click.testing import CliRunner

from pcrit.cli.main import main
from tests.cli.test_check import SET
from tests.samples import pcrit


def test_list():
    listed = json.loads(pcrit("list", "--json").stdout)
    assert all({"id", "title", "skills", "level"} <= entry.keys() for entry in listed)
    only = json.loads(pcrit("list", "--skill", "johnson", "--level", 2, "--json").stdout)
    assert only == [entry for entry in listed if "johnson" in entry["skills"] and entry["level"] == 2] != []
    assert "Did you mean 'johnson'" in pcrit("list", "--skill", "jonson").stderr


def test_show_gives_the_contracts_json():
    report = json.loads(pcrit("show", "euler-load", "--seed", 1, *SET, "--json").stdout)
    assert report["given"]["d"] == {"value": 0.04, "unit": "m", "text": "40 mm"}
    assert report["given"]["ends"] == "pinned-pinned"
    load = report["parts"][1]
    assert (load["name"], load["kind"], load["points"], load["exact"]) == ("P_cr", "numeric", 2, "2π³ kN")
    assert load["answer"] == {"value": pytest.approx(62012.55), "unit": "N", "text": "62.0 kN"}
    assert [step["name"] for step in report["steps"]] == ["A", "I", "L_e", "P_cr", "sigma_cr"]


def test_count_gives_a_line_for_each_seed():
    lines = pcrit(
        "show", "weak-axis", "--seed", 5, "--count", 3, "--units", "us", "--json"
    ).stdout.splitlines()
    assert [json.loads(line)["seed"] for line in lines] == [5, 6, 7]
    assert lines[2] + "\n" == pcrit("show", "weak-axis", "--seed", 7, "--units", "us", "--json").stdout


def test_the_answer_is_shown_only_with_the_solution():
    assert "62.0" not in pcrit("show", "euler-load", "--seed", 1, *SET).stdout
    assert "P_cr = 62.0 kN" in pcrit("show", "euler-load", "--seed", 1, *SET, "--solution").stdout


def test_a_warning_goes_to_standard_error():
    result = pcrit("show", "euler-load", "--set", "L=0.1 m", "--json")
    assert json.loads(result.stdout)["warnings"]
    assert result.stderr.startswith("Warning: ")


@pytest.mark.parametrize("name", main.list_commands(click.Context(main)))
def test_every_commands_help_has_an_example(name):
    assert f"pcrit {name}" in pcrit(name, "--help").stdout.partition("Example")[2]


def test_help_loads_no_heavy_library():
    script = "import sys, pcrit.cli.main as m; m.main(['-h'], standalone_mode=False); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"sympy", "pydantic", "jinja2", "weasyprint", "fastapi", "rich"} & set(loaded)


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("pcrit gen", "generate"),
        ("pcrit show weak-a", "weak-axis"),
        ("pcrit generate --template weak-a", "weak-axis"),
    ],
)
def test_shell_completion(typed, offered):
    variables = {"_PCRIT_COMPLETE": "bash_complete", "COMP_WORDS": typed, "COMP_CWORD": str(typed.count(" "))}
    assert f"plain,{offered}" in CliRunner().invoke(main, prog_name="pcrit", env=variables).stdout


def test_a_problem_can_be_written_with_its_figures(tmp_path):
    page = tmp_path / "new" / "strut.html"
    pcrit("show", "euler-load", *SET, "-o", page)
    assert "<svg" in page.read_text(encoding="utf-8")
    assert "62.0" not in "".join(re.split("<[^>]*>", page.read_text(encoding="utf-8")))
    pcrit("show", "euler-load", *SET, "--solution", "-o", page)
    assert "62.0" in "".join(re.split("<[^>]*>", page.read_text(encoding="utf-8")))
