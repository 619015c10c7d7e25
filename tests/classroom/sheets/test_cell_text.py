from fractions import Fraction

import pytest

from pcrit.classroom.marks.class_marks import mark_class
from tests.classroom.sheets.samples import by_student, warnings

# Ann's answers to problem 1, worth 4, in units other than those asked for.
ANN = "007,Ann Lee,12.5664,62010,0.04935\n"


def score(key, intake):
    assert (intake.review, warnings(intake)) == ((), [])
    return mark_class(key, intake).students[0].score


@pytest.mark.parametrize(
    "units",
    [
        ",,cm^4,N,GPa",
        "Units,,cm4,newtons,Gpa",
        "unit:,,[cm⁴],[N],[GPa]",
        ",(units),(cm**4),(N),(kN/mm2)",
        "-,-,in cm^4,in N,in GPa",
        "Einheit,,(in cm⁴),/N,kN/mm²",
        "id,full name,10^4 mm^4,unit: N,×10³ MPa",
    ],
)
@pytest.mark.parametrize("layout", ["{head}{units}\n{ann}", "{head}{ann}{units}\n", "{units}\n{head}{ann}"])
def test_a_row_of_units(key, read, units, layout):
    text = layout.format(head="student,name,1a,1b,1c\n", units=units, ann=ANN)
    assert score(key, read(text)) == Fraction(4)


@pytest.mark.parametrize(
    "text",
    [
        f"student,name,1a [cm⁴],1b [N],1c [GPa]\n{ANN}012,Zoë Roy,,,\n",
        f"student,name,1a (cm4),1b in newtons,1c / Gpa\n{ANN}",
        "student,1a,unit,1b,1b units,1c [MPa],Unit\n007,12.5664,cm^4,62010,N,0.04935,GPa\n",
        "student,1a,1b,1c\n,-,N,\n007,125664,P = 62 010,49.35\n",
        "student,1a,1b,1c\n,mm^4,N,MPa\n007,125664,62.01 kN,49.35\n",
        "student,1a Find it (K),1b (2 points),1c (required)\n007,125664,62.01,49.35\n",
    ],
)
def test_other_places_for_units(key, read, text):
    assert score(key, read(text)) == Fraction(4)


def test_each_block_has_its_own_units(read):
    intake = read("student,1b\n,N\n007,5\nstudent,1b\n,kN\n012,6\n")
    assert by_student(intake) == {"007": {"1b": "5 N"}, "012": {"1b": "6 kN"}}


def test_a_heading_and_a_row_of_units_that_differ_go_to_review(read):
    assert "says kN" in read("student,1b [kN]\n,N\n007,5\n").submissions[0].doubts["1b"]


def test_an_unknown_unit_is_not_dropped(key, read):
    results = mark_class(key, read("student,1a,1b\n,mm^4,blorps\n007,125664,62.01\n"))
    assert [(item.kind, item.part) for item in results.review] == [("unreadable", "1b")]


@pytest.mark.parametrize("row", ["012,mm^4,N", "999,5 mm^4,N", ",no idea,sorry"])
def test_a_students_row_is_not_taken_for_units(read, row):
    intake = read(f"student,1a,1b\n{row}\n007,1,2\n")
    assert by_student(intake)["007"] == {"1a": "1", "1b": "2"}
    assert len(intake.submissions) + len(intake.review) == 2
