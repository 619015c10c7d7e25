"""`pcrit lesson`."""

import pytest

from pcrit.practice.lessons import lesson_content
from pcrit.templates.chapter import find_chapter
from tests.samples import pcrit


@pytest.fixture
def lesson(tmp_path):
    return lambda *arguments: pcrit("lesson", *arguments, "--data", tmp_path / "data")


def test_it_lists_the_lessons_by_chapter(lesson):
    listed = lesson("--chapter", "torsion").stdout
    assert "Sizing a shaft" in listed
    assert "Euler" not in listed
    assert "Euler's formula" in lesson().stdout


def test_it_prints_a_whole_lesson_and_starts_no_history(lesson, tmp_path):
    text = lesson("Mohr Circle", "--units", "us", "--wording", "american").stdout
    headings = [
        "Figure: ",
        "The formulas",
        "The usual traps",
        "Worked example",
        "Answers",
        "pcrit drill --skill",
    ]
    assert sorted(headings, key=text.index) == headings
    assert ("ksi" in text, "MPa" in text, "center" in text, "centre" in text) == (True, False, True, False)
    assert not (tmp_path / "data").exists()


def test_it_says_what_is_wrong_with_a_call(lesson):
    assert "Did you mean 'johnson'" in lesson("jonson").stderr
    assert "Pick one with --chapter" in lesson("design").stderr
    assert "no lesson on 'euler'" in lesson("euler", "--chapter", "torsion").stderr
    assert "Sizing a shaft" in lesson("design", "--chapter", "torsion").stdout


def test_it_follows_the_drills_units_and_does_not_solve_its_problem(lesson, tmp_path):
    example = lesson_content(find_chapter("axial").lessons["self-weight"], "us").example
    usual = lesson("self-weight", "--units", "us").stdout
    drill = (
        "drill",
        example.template.id,
        "--seed",
        example.seed,
        "--units",
        "us",
        "--data",
        tmp_path / "data",
    )
    assert "pcrit lesson --chapter axial self-weight (or elongation)" in pcrit(*drill, stdin="quit\n").stdout
    now = lesson("self-weight").stdout
    assert "MPa" not in now
    assert usual.partition("Worked example")[2] != now.partition("Worked example")[2] != ""
