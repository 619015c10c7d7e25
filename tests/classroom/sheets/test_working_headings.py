import json

import pytest

from pcrit.classroom.sheets.sheet_reader import read_sheet
from pcrit.classroom.sheets.working_labels import working_for
from pcrit.classroom.students.identity import Layout
from tests.classroom.samples import write_workbook
from tests.classroom.sheets.samples import by_student, warnings, write_tabs

TEXT = 'I = 1,5; "d" | 2\n\nP = 3'
CELL = '"I = 1,5; ""d"" | 2\r\n\r\nP = 3"'
EXPECTED = {"007": {"1a": "5", "1 working": TEXT}}


@pytest.mark.parametrize(
    "heading",
    [
        "1 working",
        "Q1 Working",
        "q1_workings",
        "Working for Q1",
        "working 1",
        "Problem 1: show your work",
        "Q1 (working)",
        "Question 1 - Working (optional)",
        "1. Show your working. One step a line",
        "Aufgabe 1 Rechenweg",
        "Working",
        "81234: Q1 working",
    ],
)
def test_a_heading_of_working(read, heading):
    intake = read(f"student,1a,{heading}\n007,5,{CELL}\n")
    assert (by_student(intake), warnings(intake)) == (EXPECTED, [])


@pytest.mark.parametrize(
    "heading", ["1b working load", "1b Work [J]", "1b (show your working)", "1b Find P. Show your working."]
)
def test_a_heading_that_asks_for_an_answer_still_does(read, heading):
    assert set(by_student(read(f"student,1a,{heading}\n007,5,6 kN\n"))["007"]) == {"1a", "1b"}


def test_each_parts_working_joins_its_problems(read, key):
    for header in ("1a,1a working,1b,1b (show your work),2a,2 working", "1a,Working,1b,Working,2a,Working"):
        given = by_student(read(f"student,{header}\n007,1,x,2,y,3,z\n"))["007"]
        assert [working_for(problem, given) for problem in key.quiz.problems] == ["x\ny", "z"]
        assert [given[label] for label in ("1a", "1b", "2a")] == ["1", "2", "3"]


def test_working_for_no_one_problem_is_reported_until_it_is_mapped(read):
    text = "student,1a,2a,Working\n007,5,,x\n"
    assert "left out: 'Working'" in warnings(read(text))[0]
    mapped = read(text, layout=Layout({"Working": "2 working"}))
    assert by_student(mapped) == {"007": {"1a": "5", "2 working": "x"}}


@pytest.mark.parametrize(
    "text",
    [
        f"student,part,answer\n007,1a,5\n007,1 working,{CELL}\n",
        f"student,problem,part,answer\n007,1,a,5\n007,1,working,{CELL}\n",
        f"student,problem,part,answer,working\n007,1,a,4,old\n007,1,a,5,{CELL}\n",
        f"student,problem,part,answer,working\n007,1,a,5,\n007,1,,,{CELL}\n",
        json.dumps([{"student": "007", "1a": "5", "1 working": TEXT}]),
        json.dumps({"007": {"1": {"a": "5", "working": TEXT.split("\n")}}}),
        json.dumps([{"student": "007", "answers": {"1a": "5"}, "working": {"1": TEXT}}]),
    ],
)
def test_other_layouts(read, key, text):
    given = by_student(read(text))["007"]
    assert (given["1a"], working_for(key.quiz.problems[0], given)) == ("5", TEXT)


def test_a_forms_points_and_feedback_are_not_working(read):
    header = "Timestamp,student,1a,1a [Score],Q1 working,Q1 working [Score],Q1 working [Feedback]"
    intake = read(f"{header}\n2027-03-05 10:00,007,5,0 / 1,{CELL},0 / 1,Good\n")
    assert (by_student(intake), warnings(intake)) == (EXPECTED, [])


def test_workbooks(tmp_path, key):
    book = write_workbook(tmp_path / "a.xlsx", [["student", "1a", "Q1 working"], ["007", "5", TEXT]])
    assert by_student(read_sheet(book, key)) == EXPECTED
    tabs = {"Problem 1": "student,a,Working\n007,5,x", "More": "student,2 working\n007,y"}
    intake = read_sheet(write_tabs(tmp_path / "b.xlsx", tabs), key)
    assert (by_student(intake), warnings(intake)) == (
        {"007": {"1a": "5", "1 working": "x", "2 working": "y"}},
        [],
    )
