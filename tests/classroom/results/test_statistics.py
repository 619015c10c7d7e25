from dataclasses import replace

import pytest

from pcrit.classroom.marks.class_marks import mark_class
from pcrit.classroom.results.report import class_report
from pcrit.classroom.results.statistics import class_statistics
from pcrit.classroom.sheets.submission import Intake, Submission
from pcrit.classroom.students.identity import Student
from tests.classroom.samples import K_LEFT_OUT, answers, key_of

# Scores of 10, 10, 6, 5 and 1, and one absentee.
CLASS = [
    answers(),
    answers(),
    answers(K_LEFT_OUT),
    answers(K_LEFT_OUT | {"1a": ""}),
    {"2a": "7854", "1b": "?!x"},
]


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    return key_of(tmp_path_factory.mktemp("statistics"), students=[Student(f"s{n}") for n in range(6)])


@pytest.fixture(scope="module")
def results(key):
    return mark_class(key, Intake(tuple(Submission(f"s{n}", given) for n, given in enumerate(CLASS))))


def test_the_figures_match_a_hand_calculation(results):
    statistics = class_statistics(results)
    assert (statistics.mean, statistics.median) == (6.4, 6)
    assert statistics.bands == (0, 1, 0, 0, 0, 1, 1, 0, 0, 2)
    assert [part.facility for part in statistics.parts.values()] == [0.6, 0.8, 0.8, 1, 0.4, 0.8]
    # 2b scores 4, 4, 0, 0, 0 against 6, 6, 6, 5, 1 for the rest.
    assert statistics.parts["2b"].discrimination == pytest.approx(9.6 / (19.2 * 18.8) ** 0.5)
    assert statistics.parts["2a"].discrimination is None
    assert statistics.skills["euler"] == pytest.approx(0.64)
    assert [(mistake.students, mistake.labels) for mistake in statistics.mistakes] == [(2, ("2b",))]


def test_the_report_says_them(results):
    page = class_report(results)
    for text in ("6.4", "2 of 5 ", "0.51", "Mastery per skill", "?!x", "left out of these figures: s5."):
        assert text in page
    assert "<script" not in page
    assert "http" not in page.replace("http-equiv", "").split("</style>")[1]


def test_a_class_with_no_answers_still_gets_a_report(key):
    assert "Nothing has been marked" in class_report(mark_class(key, Intake()))


def test_a_derived_mistake_is_counted_by_what_it_says(results):
    def making(result, **mistakes):
        pairs = zip(results.quiz.labels, result.marks, strict=True)
        marks = (
            replace(mark, verdict="incorrect", mistakes=tuple(filter(None, [mistakes.get(f"q{label}")])))
            for label, mark in pairs
        )
        return replace(result, marks=tuple(marks))

    inverted = "factor-inverted:sigma_cr:A"
    students = (
        making(results.students[0], q1c=inverted, q2c=inverted),
        making(results.students[1], q2c=f"{inverted}:each"),
    )
    (mistake,) = class_statistics(replace(results, students=students)).mistakes
    assert (mistake.id, mistake.students, mistake.labels) == (inverted, 2, ("1c", "2c"))
    assert "area" in mistake.summary
    assert ":" not in mistake.summary
