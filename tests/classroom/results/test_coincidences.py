import random
from dataclasses import replace

import pytest

from pcrit.classroom.marks.class_marks import mark_class
from pcrit.classroom.papers.student_paper import draw_problems, key_texts
from pcrit.classroom.results.coincidences import find_coincidences
from pcrit.classroom.sheets.submission import Intake, Submission
from pcrit.classroom.storage.key import save_key
from pcrit.classroom.students.roster import numbered_roster
from tests.classroom.samples import key_of, run, write_rows

QUIZ = 'problems = ["euler-load", "weak-axis", "euler-given-section", "size-square"]'
STUDENTS = numbered_roster(40).students


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    return key_of(tmp_path_factory.mktemp("coincidences"), QUIZ, STUDENTS)


def right_for(key, problems):
    return dict(zip(key.quiz.labels, key_texts(key.quiz, problems), strict=True))


def found(key, changes):
    given = {paper.student.id: right_for(key, paper.problems(key.quiz)) for paper in key.papers}
    intake = Intake(
        tuple(Submission(student, own | changes.get(student, {})) for student, own in given.items())
    )
    return find_coincidences(mark_class(key, intake))


def test_a_copied_paper_is_stated_as_a_fact(key):
    (coincidence,) = found(key, {"student-003": right_for(key, key.papers[20].problems(key.quiz))})
    assert (coincidence.student.id, coincidence.other) == ("student-003", "student-021")
    assert "by chance less than 1 time in" in coincidence.describe()


def test_the_report_and_the_summary_carry_it(key, tmp_path):
    save_key(key, tmp_path)
    copied = right_for(key, key.papers[20].problems(key.quiz))
    sheet = write_rows(tmp_path / "sheet.csv", [["student", *copied], ["student-003", *copied.values()]])
    sentence = "are right for those of student-021"
    assert sentence in run("grade", tmp_path, sheet, "--feedback", "none").stdout
    assert sentence in (tmp_path / "results/report.html").read_text(encoding="utf-8")


def test_one_number_in_common_is_left_to_chance(key):
    theirs = right_for(key, key.papers[20].problems(key.quiz))
    assert not found(key, {"student-003": {"1b": theirs["1b"]}})


def test_a_class_that_misreads_every_problem_is_not_accused(key):
    """The worst case for honest students: each answer is right for some variant."""
    changes = {each.id: right_for(key, draw_problems(key.quiz, f"misread {each.id}")) for each in STUDENTS}
    assert not found(key, changes)


def test_wild_answers_are_not_accused(key):
    rng = random.Random(1)
    changes = {
        each.id: {label: f"{10 ** rng.uniform(1, 3):.3g}" for label in key.quiz.labels} for each in STUDENTS
    }
    assert not found(key, changes)


def test_with_versions_the_other_version_is_named(tmp_path):
    key = key_of(tmp_path, f"versions = 2\n{QUIZ}", STUDENTS[:6])
    (coincidence,) = found(key, {"student-001": right_for(key, key.papers[1].problems(key.quiz))})
    assert coincidence.other == "version B"
    assert not found(replace(key, papers=key.papers[::2]), {})
