"""The slips of a first day: each is understood, or answered with the right call, and harms no file."""

import shlex

import pytest

from tests.classroom.samples import contents, key_of, run, write

SHAFT = """
title = "Shaft"
statement = "A shaft is {{ d }} in diameter."
given = { d = "30 to 60 mm by 1" }
formula.J = { expr = "pi*d^4/32", unit = "mm^4" }
ask = { J = "Find the polar moment." }
"""


@pytest.fixture
def home(tmp_path, monkeypatch):
    key_of(tmp_path)
    write(tmp_path / "week.toml", 'problems = ["euler-load"]')
    write(tmp_path / "shaft.toml", SHAFT)
    write(tmp_path / "class.csv", "id,name\n900,Late Comer\n")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("call", "status", "advice"),
    [
        ("genrate", 2, "Did you mean 'generate'?"),
        ("help genrate", 2, "Did you mean 'generate'?"),
        ("generate week.toml class.csv", 2, "--roster examples/roster.csv"),
        ("generate class.csv --roster week.toml", 1, "A roster goes after --roster"),
        ("generate week.toml --roster week.toml", 1, "not a table of students"),
        ("generate week", 1, "Did you mean week.toml?"),
        ("generate week.toml --roster clas.csv", 1, "Did you mean class.csv?"),
        ("generate quiz", 1, "Name a file, not a folder"),
        ("generate euler-load", 1, "Write --template before it"),
        ("generate shaft.toml", 1, "Write --template before it"),
        ("grade class.csv quiz", 2, "put quiz before class.csv"),
        ("grade class.csv", 1, "class.csv is a file. Name the folder"),
        ("grade week.toml class.csv", 1, "week.toml is a file. Name the folder"),
        ("grade quiz/key.json class.csv", 1, "wrote, here quiz."),
        ("add 900 quiz", 2, "put quiz before 900"),
        ("add quiz class.csv", 2, "write --roster before it"),
        ("export week.toml --to moodle -o class.csv", 1, "is no question bank"),
        ("serve quiz", 2, "pcrit serve --quiz output/week-5"),
        ("show", 2, "pcrit show euler-load --seed 7"),
        ("show euler-load -o strut.docx", 2, ".pdf or .html"),
        ("lint week.toml", 1, "a quiz file, not a template"),
    ],
)
def test_the_message_gives_the_right_call(home, call, status, advice):
    before = contents(home)
    assert advice in run(*shlex.split(call), status=status).output
    assert contents(home) == before


@pytest.mark.parametrize(
    ("call", "printed"),
    [
        ("help", "Commands:"),
        ("help grade", "Mark a class"),
        ("check euler-load --seed 3 P_cr=60 kN c=5", "read as 60 kN"),
        ("check euler-load --seed 3 I= P_cr = 60 N", "read as 60 N"),
        ("check euler-load --seed 3 b=60 --tolerance 5", "suits no part"),
        ("solve euler I = 1e6 mm^4 L =2m K= 1 E=200GPa --units US", "111 kip"),
        ("show shaft.toml --solution", " 1. Find J."),
    ],
)
def test_what_was_meant_is_done(home, call, printed):
    assert printed in run(*shlex.split(call)).output


@pytest.mark.parametrize(
    "call",
    [
        "solve euler shape=circle d=40mm L=2m K=1 E=200GPa --plot new/curve.svg",
        "drill --data data --export new/progress.csv",
    ],
)
def test_a_missing_folder_for_the_output_is_made(home, call):
    run(*shlex.split(call))
    assert (home / call.split()[-1]).stat().st_size


def test_no_summary_in_the_help_is_cut_short():
    assert "..." not in run("--help").stdout.partition("Commands:")[2]
