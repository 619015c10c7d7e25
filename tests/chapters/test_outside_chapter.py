"""A chapter from another package works everywhere, with no change to the engine."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

PINNED = 'set = { k = "4 kN/m", sigma_y = "-50 N" }'


@pytest.fixture
def pcrit(tmp_path):
    """Installs the chapter as pip would: its package, beside metadata that names the entry point."""
    site = tmp_path / "site"
    shutil.copytree(Path(__file__).with_name("outside"), site)
    (about := site / "springs-1.dist-info").mkdir()
    (about / "METADATA").write_text("Metadata-Version: 2.1\nName: springs\nVersion: 1\n")
    (about / "entry_points.txt").write_text("[pcrit.chapters]\nsprings = springs:CHAPTER\n")
    (tmp_path / "quiz.toml").write_text(f'formula_sheet = true\n[[problem]]\nchapter = "springs"\n{PINNED}')
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(site), *sys.path])}

    def run(*arguments, typed=""):
        command = [sys.executable, "-m", "pcrit", *arguments]
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, input=typed, capture_output=True, text=True
        )
        assert "Traceback" not in done.stderr
        return done.stdout if done.returncode == 0 else f"Failed: {done.stderr}"

    return run


def test_it_is_listed_and_lints(pcrit):
    (listed,) = json.loads(pcrit("list", "--chapter", "springs", "--json"))
    assert (listed["id"], listed["chapter"]) == ("spring-stretch", "springs")
    assert "all is well" in pcrit("lint", "site/springs/templates")
    assert "force-halved" in pcrit("formulas", "--chapter", "springs")


def test_it_is_set_and_graded(pcrit, tmp_path):
    (tmp_path / "roster.csv").write_text("student\nsample1\nsample2\n")
    (tmp_path / "sheet.csv").write_text("student,1a\nsample1,-1.25 cm\nsample2,-6.25\n")
    assert "Springs: 2 papers" in pcrit(
        "generate", "quiz.toml", "--roster", "roster.csv", "-o", "q", "--format", "html"
    )
    paper = (tmp_path / "q/papers/sample1.html").read_text()
    assert "A coil spring." in paper
    assert "Springs: formulas" in paper
    assert "Euler" not in paper
    students = json.loads(pcrit("grade", "q", "sheet.csv", "--json"))["students"]
    marks = [student["parts"]["1a"] for student in students]
    assert [(m["verdict"], m["mistake"]) for m in marks] == [("correct", None), ("incorrect", "force-halved")]


def test_it_is_practised(pcrit):
    key = json.loads(pcrit("show", "spring-stretch", "--seed", "3", "--json"))["parts"][0]["answer"]["text"]
    drill = ("drill", "--data", "data")
    assert "Right the first time" in pcrit(
        *drill, "spring-stretch", "--seed", "3", "--count", "1", typed=f"{key}\n"
    )
    assert "hooke" in pcrit(*drill, "--progress")
    assert "Hooke's law" in pcrit(*drill, "--skill", "hooke")


def test_it_may_have_lessons_or_not(pcrit, tmp_path):
    lesson = ("lesson", "hooke", "--chapter", "springs", "--data", "data")
    assert "You halved the force. How many springs share it?" in pcrit(*lesson)
    (tmp_path / "site/springs/lessons.toml").unlink()
    assert "there is no lesson on 'hooke'" in pcrit(*lesson)
    assert "Stretch of a spring" in pcrit("drill", "spring-stretch", "--data", "data", typed="quit\n")


def test_it_is_exported(pcrit, tmp_path):
    for target, name in (("moodle", "bank.xml"), ("canvas", "canvas.zip"), ("qti21", "qti.zip")):
        assert "Failed" not in pcrit("export", "quiz.toml", "--to", target, "--variants", "1", "-o", name)
    assert ":NUMERICAL:=-12.5:0.25#" in (tmp_path / "bank.xml").read_text()
    for name in ("canvas.zip", "qti.zip"):
        with zipfile.ZipFile(tmp_path / name) as bank:
            assert any(b"halved the force" in bank.read(file) for file in bank.namelist())


def test_it_moves_no_pick_of_a_quiz_with_a_seed(pcrit, tmp_path):
    (tmp_path / "picks.toml").write_text("seed = 1\n[[problem]]\npick = 9\nlevel = 1")
    assert "spring" not in pcrit("generate", "picks.toml", "--copies", "1", "-o", "q", "--format", "html")
    assert "spring-stretch" not in (tmp_path / "q/key.json").read_text()


def test_one_that_cannot_load_is_named(pcrit, tmp_path):
    (tmp_path / "site/springs/__init__.py").write_text("import nonesuch")
    assert "the chapter 'springs', from springs:CHAPTER, cannot be loaded" in pcrit("list")
