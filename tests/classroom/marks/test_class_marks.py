from dataclasses import replace
from fractions import Fraction

import pytest

from pcrit.classroom.marks.adjustments import Drop, NewTolerance, Override
from pcrit.classroom.marks.class_marks import mark_class
from pcrit.classroom.process_pool import ProcessPool
from pcrit.classroom.sheets.submission import Intake, Submission
from tests.classroom.samples import K_LEFT_OUT, LABELS, PINNED_PROBLEMS, answers, key_of

THREE_PERCENT_HIGH = {"1a": "129400", "1b": "63.87", "2a": "8090"}


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    return key_of(tmp_path_factory.mktemp("marking"))


def marked(key, changes, *adjustments, doubts=None):
    intake = Intake((Submission("007", answers(changes), doubts=doubts or {}),))
    results = mark_class(key, intake, adjustments)
    return results, dict(zip(LABELS, results.students[0].marks, strict=True))


def test_marks_are_out_of_the_quizs_points(key):
    results, marks = marked(key, K_LEFT_OUT)
    assert [mark.score for mark in marks.values()] == [1, 2, 1, 1, 0, 1]
    assert [mark.points for mark in marks.values()] == [1, 2, 1, 1, 4, 1]
    assert (marks["2b"].verdict, marks["2c"].verdict) == ("incorrect", "follow-through")
    assert marks["2b"].mistake
    assert [result.student.id for result in results.absentees] == ["012", "345"]


def test_partial_credit_scales_with_the_points(tmp_path):
    key = key_of(
        tmp_path, f"[marking]\nmistake_credit = 0.25\nfollow_through_credit = 0.5\n{PINNED_PROBLEMS}"
    )
    _, marks = marked(key, K_LEFT_OUT)
    assert (marks["2b"].score, marks["2c"].score) == (1, 0.5)


def test_what_cannot_be_judged_goes_to_review_and_the_rest_is_marked(key):
    results, _ = marked(key, {"1a": "ask me", "1b": "62,010 kN"}, doubts={"2a": "A date."})
    found = [(item.part, item.kind) for item in results.review]
    assert found == [("1a", "unreadable"), ("1b", "ambiguous"), ("2a", "unreadable")]
    assert results.students[0].score == 6


@pytest.mark.parametrize(
    ("adjustments", "right"),
    [
        ([], []),
        ([NewTolerance("", "5%")], ["1a", "1b", "2a"]),
        ([NewTolerance("1", "5%")], ["1a", "1b"]),
        ([NewTolerance("1b", "2 kN")], ["1b"]),
        ([NewTolerance("", "5%"), NewTolerance("1a", "1%")], ["1b", "2a"]),
        ([NewTolerance("1a", "1%"), NewTolerance("", "5%")], ["1a", "1b", "2a"]),
        ([NewTolerance("", "5%"), NewTolerance("", "1 kN")], ["1a", "2a"]),
    ],
)
def test_new_tolerances(key, adjustments, right):
    _, marks = marked(key, THREE_PERCENT_HIGH, *adjustments)
    assert [label for label in THREE_PERCENT_HIGH if marks[label].verdict == "correct"] == right


def test_a_dropped_part_is_worth_nothing_but_still_feeds_follow_through(key):
    results, _ = marked(key, K_LEFT_OUT, Drop("2b"))
    assert (results.students[0].score, results.quiz.points) == (6, 6)


def test_a_dropped_problem_needs_no_review_and_beats_an_override(key):
    results, _ = marked(key, {"2a": "ask me"}, Override("007", "2b", Fraction(4), "Fine"), Drop("2"))
    assert (results.students[0].score, results.quiz.points, results.review) == (4, 4, ())


def test_an_override_settles_a_review_until_the_answer_changes(key):
    override = Override("007", "1b", Fraction(3, 2), "Clear on paper", "62,010 kN")
    results, marks = marked(key, {"1b": "62,010 kN"}, override)
    assert (marks["1b"].score, results.review) == (1.5, ())
    results, marks = marked(key, {}, override)
    assert (marks["1b"].score, [item.kind for item in results.review]) == (1.5, ["changed-answer"])


def test_marks_do_not_depend_on_the_workers(key):
    intake = Intake(tuple(Submission(student, answers(K_LEFT_OUT)) for student in key.by_student))
    key = replace(key, papers=key.papers * 3)
    alone, shared = (mark_class(key, intake, workers=ProcessPool(count)).students for count in (1, 2))
    assert alone == shared
