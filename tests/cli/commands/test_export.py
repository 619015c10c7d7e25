import os
import subprocess
import sys

import pytest

from tests.classroom.samples import EXAMPLES, run, write
from tests.lms.readers import read
from tests.lms.samples import STRUT, TARGETS


def test_the_mixed_quiz_is_the_default_and_notes_go_to_standard_error(tmp_path):
    path = tmp_path / "new" / "bank.xml"
    result = run("export", "--to", "moodle", "--variants", 2, "-o", path)
    assert len(read("moodle", path)) == 10
    assert "2 variants of 5 problems" in result.stdout
    assert ("follow-through" in result.stderr, "follow-through" in result.stdout) == (True, False)


def test_a_quizs_versions_are_its_variants(tmp_path):
    quiz = write(tmp_path / "quiz.toml", 'versions = 3\nproblems = ["euler-load"]')
    run("export", quiz, "--template", "weak-axis", "--units", "us", "--to", "qti21", "-o", tmp_path / "b.zip")
    questions = read("qti21", tmp_path / "b.zip")
    assert len(questions) == 6
    assert "kip" in questions[0].html


@pytest.mark.parametrize("target", TARGETS)
def test_the_bytes_depend_on_neither_the_process_nor_the_workers(target, tmp_path):
    call = ["export", EXAMPLES / "homework.toml", "--to", target, "--variants", "2", "--seed", "7", "-o"]
    run(*call, tmp_path / "here", "--workers", 1)
    subprocess.run(
        [sys.executable, "-m", "pcrit", *call, tmp_path / "there", "--workers", "2"],
        env=os.environ | {"PYTHONHASHSEED": "123", "TZ": "Asia/Tokyo"},
        check=True,
        capture_output=True,
    )
    assert (tmp_path / "here").read_bytes() == (tmp_path / "there").read_bytes()


@pytest.mark.parametrize(
    "call", ["-o b.xml", "--to moodle", "--to blackboard -o b.zip", "--to moodle --variants 0 -o b.xml"]
)
def test_a_wrong_call_is_refused(call):
    run("export", *call.split(), status=2)


def test_a_failure_leaves_what_was_there(tmp_path):
    quiz, old = write(tmp_path / "quiz.toml", STRUT), write(tmp_path / "bank.xml", "old")
    failures = {
        "euler-load": ("--template", "euler-lod", "-o", old),
        "over the limit": ("--variants", 10**6, "-o", old),
        "is not a file": ("-o", tmp_path),
        "the quiz file itself": ("-o", quiz),
    }
    for message, call in failures.items():
        assert message in run("export", quiz, "--to", "moodle", *call, status=1).stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "quiz.toml": STRUT,
        "bank.xml": "old",
    }


def test_a_link_is_written_through(tmp_path):
    (tmp_path / "link.xml").symlink_to(write(tmp_path / "bank.xml", "old"))
    run("export", "--template", "euler-load", "--to", "moodle", "--variants", 1, "-o", tmp_path / "link.xml")
    assert len(read("moodle", tmp_path / "bank.xml")) == 1
