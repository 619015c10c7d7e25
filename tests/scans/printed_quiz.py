"""A quiz for scanning: three boxes on page 1, and bubbles on page 2. Problem 1 has the textbook's values."""

import json

from click.testing import CliRunner

from pcrit.cli.main import main

PROBLEMS = """
[[problem]]
template = "euler-load"
set = { d = "40 mm", L = "2 m", E = "200 GPa", sigma_y = "250 MPa", ends = "pinned-pinned" }

[[problem]]
template = "reading-the-curve"
"""
ANN, ZOE = "007", "012"


def pcrit(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def print_quiz(home, engine="typst", head="seed = 1\nscan = true"):
    home.mkdir(exist_ok=True)
    (home / "quiz.toml").write_text(f'title = "Sample midterm"\n{head}\n{PROBLEMS}')
    (home / "roster.csv").write_text(f"id,name\n{ANN},Ann Sample\n{ZOE},Zoe Sample\n")
    options = ("--roster", home / "roster.csv", "--engine", engine, "--format", "pdf", "--workers", 1)
    result = pcrit("generate", home / "quiz.toml", "-o", home / "quiz", *options)
    assert result.exit_code == 0, result.output
    return home / "quiz"


def scanned(folder, *words):
    result = pcrit("scan", folder, *words, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def pairs(entries):
    return [(entry["student"], entry["page"]) for entry in entries]
