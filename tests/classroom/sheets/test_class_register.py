import pytest

from pcrit.classroom.sheets.sheet_reader import read_sheet
from pcrit.classroom.students.identity import Layout, Student
from tests.classroom.samples import key_of, write
from tests.classroom.sheets.samples import by_student, warnings

HEADER = "Student ID,Email,Username,Name,1a\n"
ANN = "007,ann@example.edu,alee,Ann Lee,hers\n"


@pytest.mark.parametrize(
    "row",
    [
        "007,zoe@example.edu,,",
        "7,ZOE@Example.edu,,",
        "007,zroy@example.edu,,",
        "007,zoe+quiz@example.edu,,",
        "007,,zroy,",
        "007,,zoe,",
        "007,,,Zoe Roy",
        '007,,,"Roy, Zoë Marie"',
        "007,,,Zoey Roy",
        "007,,,Zoë",
        "007,,,Z. Roy",
        ",ann@example.edu,zroy,",
        ",ann@example.edu,,Zoë Roy",
        "007,ann@example.edu,zroy,Ann Lee",
        "007,,,Dee Stranger",
        "007,dee@example.edu,,",
        "007,,,Dee Lee",
    ],
)
@pytest.mark.parametrize("repeats", ["last", "first"])
def test_a_disagreement_never_replaces_anyones_work(read, row, repeats):
    rows = [ANN, f"{row},other\n"]
    intake = read(HEADER + "".join(rows if repeats == "last" else rows[::-1]), repeats=repeats)
    assert by_student(intake) == {"007": {"1a": "hers"}}
    assert not intake.submissions[0].others
    assert [(item.kind, item.answer) for item in intake.review] == [("unknown-student", "1a: other")]


@pytest.mark.parametrize(
    "row",
    [
        "007,,,Ann Marie Lee",
        "007,,,Annabel Lee",
        "007,,,A. Lee",
        "007,,,Ann",
        ",ann@example.edu,,Nancy",
        ",ann@example.edu,,Cy",
        ",ann@example.edu,,李安",
        "007,sunflower@gmail.com,,",
        "007,zroy@example.org,,",
        "007,anonymous,,anonymous",
        "7.0,Anónimo,-,n/a",
        "007,ann@example.edu,ALEE,lee ann",
        "Ann Lee (007),,,",
        ",,,ann@example.edu",
    ],
)
def test_an_honest_variation_is_no_disagreement(read, row):
    intake = read(f"{HEADER}{ANN}{row},again\n")
    assert by_student(intake) == {"007": {"1a": "again"}}
    assert not intake.review
    assert len(warnings(intake)) == 1


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Email,Email", "ann@example.edu,zoe@example.edu"),
        ("Email,Your e-mail address", "ann@example.edu,zoe@example.edu"),
        ("Name,Name2", "Ann Lee,Zoë Roy"),
        ("Student ID,Confirm your student number", "007,012"),
        ("ID,Student number", "007,012"),
        ("Student ID,Sähköposti", "007,zoe@example.edu"),
        ("Student ID,Nimi", "007,Zoë Roy"),
        ("Student ID,First name,Last name", "007,Zoë,Roy"),
        ("Student,ID,SIS User ID", "Ann Lee,502,007"),
    ],
)
def test_every_column_is_checked(read, header, cells):
    intake = read(f"{header},1a\n{cells},5\n")
    assert not intake.submissions
    assert "Ann Lee" in intake.review[0].message
    assert "Zoë Roy" in intake.review[0].message


@pytest.mark.parametrize("heading", ["Lab partner's name", "Who did you work with?", "Compañero"])
def test_a_column_about_someone_else_is_not_checked(read, heading):
    intake = read(f"id,{heading},1a\n007,Zoë Roy,5\n012,Ann Lee,6\n")
    assert by_student(intake) == {"007": {"1a": "5"}, "012": {"1a": "6"}}


def test_a_column_can_be_ignored(read):
    intake = read("id,name,1a\n007,Zoë Roy,5\n", layout=Layout({"name": "ignore"}))
    assert by_student(intake) == {"007": {"1a": "5"}}


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("999,ann@example.edu,,", "'999' is unknown, so the address"),
        ("999,,,Ann Lee", "so the name was used"),
        (",,,Ann Marie Lee", "another form of that name"),
        ("007,,,Sunflower", "marked by its id"),
        ("2.02112E+11,,,Ann Lee", "Excel"),
    ],
)
def test_a_doubtful_match_is_reported(read, row, said):
    intake = read(f"{HEADER}{row},5\n")
    assert by_student(intake) == {"007": {"1a": "5"}}
    assert said in warnings(intake)[0]


@pytest.mark.parametrize(
    ("cell", "said"),
    [("2.02112E+11", "Excel"), ('"2,02E+11"', "Excel"), ("7-Mar", "date"), ("Annie Lee", "007")],
)
def test_an_unknown_student_comes_with_a_cause(read, cell, said):
    intake = read(f"id,1a\n{cell},5\n")
    assert not intake.submissions
    assert said in intake.review[0].message


def test_namesakes_are_told_apart_by_anything_else(tmp_path):
    students = [Student("1001", "Sam Lee", "s1@example.edu"), Student("1002", "Sam Lee", "s2@example.edu")]
    text = "id,email,name,1a\n1001,,Sam Lee,5\n,s2@example.edu,Sam Lee,6\n,,Sam Lee,7\n"
    intake = read_sheet(write(tmp_path / "a.csv", text), key_of(tmp_path, students=students))
    assert by_student(intake) == {"1001": {"1a": "5"}, "1002": {"1a": "6"}}
    assert "could be" in intake.review[0].message


@pytest.mark.parametrize(("address", "counted"), [("zoe99@gmail.com", "hers"), ("ann99@gmail.com", "later")])
def test_a_private_address_that_spells_a_classmates_name_replaces_nothing(read, address, counted):
    intake = read(f"{HEADER}{ANN}007,{address},,,later\n")
    assert by_student(intake) == {"007": {"1a": counted}}
    assert len(intake.review) == (counted == "hers")


def test_totals_and_rules_are_not_students(read):
    intake = read("student,1a,1b\n,-,-\n007,5,6\nAverage,5,6\n")
    assert (list(by_student(intake)), intake.review) == (["007"], ())
    assert "'Average' was left out" in warnings(intake)[0]
