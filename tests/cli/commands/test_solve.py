import json
import math
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from pcrit.chapters.columns.solve.methods import METHODS
from pcrit.cli.main import main
from tests.chapters.columns.solve.columns import EXTRAS, ROD


def run(line: str, *more: object):
    return CliRunner().invoke(main, ["solve", *line.split(), *map(str, more)], catch_exceptions=False)


def test_the_steps_and_the_exact_load_are_printed():
    result = run(f"euler {ROD}")
    assert (result.exit_code, result.stderr) == (0, "")
    assert "L_e = KL = 1 × 2 m" in result.stdout
    assert "P_cr = 62.0 kN  (exactly 2π³ kN)" in result.stdout


def test_a_shape_goes_by_its_everyday_name():
    assert "P_cr = 62.0 kN" in run("euler shape=Round d=40mm L=2m K=1 E=200GPa").stdout


def test_json_holds_si_values_and_warnings_go_to_standard_error_too():
    result = run("euler shape=circle d=2 in L=2 ft K=1 E=29000 ksi sigma_y=36 ksi --json")
    report = json.loads(result.stdout)
    kips = math.pi**3 * 29000 / 4 / 24**2
    assert report["values"]["P_cr"] == {
        "value": pytest.approx(kips * 4448.2216),
        "unit": "N",
        "text": "390 kip",
    }
    assert "P_cr" in [step["name"] for step in report["steps"]]
    (warning,) = report["warnings"]
    assert "yield" in warning
    assert warning in result.stderr


def test_for_finds_a_size_and_units_choose_how_it_is_quoted():
    line = "Euler shape=square L=3m K=0.8 E=200GPa P=150kN --for a"
    assert "a = 47.9 mm" in run(line).stdout
    assert "a = 1.88 in" in run(line, "--units", "us").stdout


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        (f"oiler {ROD}", 2, "Did you mean 'euler'"),
        (f"euler {ROD} stray", 2, "NAME=VALUE"),
        (f"euler {ROD} L=3m", 2, "L is given twice"),
        (f"euler {ROD} --plot curve.doc", 2, ".svg"),
        (f"euler {ROD} P=2m", 1, "P = '2m'"),
        (f"euler {ROD} --for d", 1, "d = 40 mm is given"),
        ("euler I=1e6mm^4 L=2m K=1 E=200GPa --plot curve.svg", 1, "Give E, and A"),
    ],
)
def test_refusals_print_and_write_nothing_else(line, code, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run(line)
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (code, "", [])
    assert message in result.stderr


@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_in_the_help_and_can_be_plotted(method, tmp_path):
    assert method in run("--help").stdout
    assert run(f"{method} {ROD} {EXTRAS[method]} --plot", tmp_path / "curve.svg").exit_code == 0
    assert "200" in ElementTree.parse(tmp_path / "curve.svg").getroot().attrib["aria-label"]


@pytest.mark.parametrize(("name", "signature"), [("curve.PNG", b"\x89PNG"), ("curve.pdf", b"%PDF")])
def test_the_plot_takes_its_format_from_its_name(name, signature, tmp_path):
    run(f"johnson {ROD} --plot", tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(signature)
