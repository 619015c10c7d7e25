"""Every file beside this one, but the quiz and the sample answers, was written by the release 5e067c8."""

import json
import shutil
from pathlib import Path

import pytest

from pcrit.grading.causes.kinds import kind_of
from tests.released.digests import digest
from tests.samples import pcrit

HERE = Path(__file__).parent
DIGESTS = json.loads((HERE / "digests.json").read_text())


def marks(report):
    """A derived mistake may now be named where the release named none."""
    return {
        (student["student"], label): (
            mark["verdict"],
            mark["score"],
            None if kind_of(mark["mistake"] or "") else mark["mistake"],
        )
        for student in json.loads(report)["students"]
        for label, mark in student["parts"].items()
    }


@pytest.mark.parametrize("name", DIGESTS)
def test_a_seed_gives_the_same_givens_options_and_keys(name):
    assert digest(name) == DIGESTS[name]


def test_a_quiz_file_gives_the_same_picks_and_papers(tmp_path):
    pcrit("generate", HERE / "quiz.toml", "--roster", HERE / "roster.csv", "-o", tmp_path, "--format", "html")
    old, new = (json.loads((folder / "key.json").read_text()) for folder in (HERE, tmp_path))
    assert [t["id"] for t in new["templates"]] == [t["id"] for t in old["templates"]]
    assert [s["variants"] for s in new["students"]] == [s["variants"] for s in old["students"]]


def test_a_key_gives_the_same_marks(tmp_path):
    shutil.copy(HERE / "key.json", tmp_path)
    expected = marks((HERE / "marks.json").read_text())
    assert {"correct", "incorrect", "follow-through"} <= {verdict for verdict, *_ in expected.values()}
    assert (
        marks(pcrit("grade", tmp_path, HERE / "answers.csv", "--json", "--feedback", "none").stdout)
        == expected
    )
