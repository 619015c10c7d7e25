import datetime
import json

import pytest

from pcrit.classroom.sheets.headings import Headings
from pcrit.classroom.sheets.sheet_reader import read_sheet
from pcrit.classroom.students.identity import Layout, Student
from pcrit.errors import PcritError
from tests.classroom.samples import (
    LABELS,
    PINNED_PROBLEMS,
    RIGHT,
    answers,
    key_of,
    write,
    write_ods,
    write_rows,
    write_workbook,
)
from tests.classroom.sheets.samples import by_student

TITLES = [f"{label[0]}({label[1]}) Find it." for label in LABELS]


def interleaved(*lists):
    return [cell for cells in zip(*lists, strict=True) for cell in cells]


def cloze(texts):
    return "; ".join(f"part {number}: {text}" for number, text in enumerate(texts, 1))


LAYOUTS = {
    "clean": [["student", *LABELS], ["007", *RIGHT]],
    "reversed": [[*(label.upper() for label in reversed(LABELS)), "STUDENT ID"], [*reversed(RIGHT), "007"]],
    "zeros-dropped": [["id", *LABELS], ["7", *RIGHT]],
    "by-name": [["name", *LABELS], ["lee, ann", *RIGHT]],
    "long": [["student", "part", "answer"], *(["007", *pair] for pair in answers().items())],
    "long-apart": [
        ["Question", "Part", "Student", "Value", "Unit"],
        *([label[0], label[1], "007", *text.split()] for label, text in answers().items()),
    ],
    "google": [
        ["Timestamp", "Email Address", "Score", *TITLES],
        ["2/16/2026 7:37:57", "Ann@example.edu", "0 / 10", *RIGHT],
    ],
    "microsoft": [
        [
            "ID",
            "Start time",
            "Completion time",
            "Email",
            "Name",
            "Total points",
            "Quiz feedback",
            *interleaved(TITLES, [f"Points - {t}" for t in TITLES], [f"Feedback - {t}" for t in TITLES]),
        ],
        [
            "12",
            "",
            "2/16/26 7:37:57",
            "ann@example.edu",
            "Ann Lee",
            "",
            "",
            *interleaved(RIGHT, ["0"] * 6, [""] * 6),
        ],
    ],
    "canvas": [
        [
            "name",
            "id",
            "sis_id",
            "section",
            "section_id",
            "submitted",
            "attempt",
            *interleaved([f"90{n}: {title}" for n, title in enumerate(TITLES)], ["1.0"] * 6),
            "n correct",
            "n incorrect",
            "score",
        ],
        [
            "Ann Lee",
            "501",
            "007",
            "B",
            "3",
            "2026-02-16 07:37:57 UTC",
            "1",
            *interleaved(RIGHT, ["0.0"] * 6),
            "0",
            "6",
            "0.0",
        ],
    ],
    "moodle": [
        ["Last name", "First name", "Email address", "State", "Grade/10.00", "Response 1", "Response 2"],
        ["Lee", "Ann", "ann@example.edu", "Finished", "0.00", cloze(RIGHT[:3]), cloze(RIGHT[3:])],
    ],
    "blackboard": [
        ["Last Name", "First Name", "Username", "Last Access", "Availability", *LABELS],
        ["Lee", "Ann", "alee", "", "Yes", *RIGHT],
    ],
}


@pytest.mark.parametrize("save", [write_rows, write_workbook, write_ods])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_reads_as_the_clean_file(tmp_path, key, layout, save):
    intake = read_sheet(save(tmp_path / "sheet", LAYOUTS[layout]), key)
    assert by_student(intake) == {"007": answers()}
    assert (intake.review, intake.notes) == ((), ())


@pytest.mark.parametrize(
    "content",
    [[{"student": 7, **answers()}], [{"id": "007", "answers": answers()}], {"007": answers()}],
    ids=["flat", "nested", "by-id"],
)
def test_json(read, content):
    assert by_student(read(json.dumps(content))) == {"007": answers()}


@pytest.mark.parametrize(
    "heading",
    [
        "1b",
        "1B",
        "Q1 (b)",
        "q1b",
        "1 b",
        "1.b",
        "1b [kN]",
        "Question 1, part b",
        "01b)",
        "1.2",
        "1 P_cr",
        "１ｂ",
    ],
)
def test_spellings_of_a_heading(key, heading):
    assert Headings(key.quiz).target(heading).label == "1b"


@pytest.mark.parametrize("heading", ["1", "1d", "3a", "11b", "1 bonus", "P_cr", "comments"])
def test_headings_that_name_no_one_part(key, heading):
    assert Headings(key.quiz).target(heading) is None


def test_a_part_may_go_by_a_name_of_one_letter(key):
    assert Headings(key.quiz).target("2 I").label == "2a"


def test_a_unit_in_a_heading_goes_to_bare_numbers_only(read):
    intake = read("student,1b [N],2b (see figure)\n007,62010,0.43\n012,62 kN,\n")
    assert by_student(intake) == {"007": {"1b": "62010 N", "2b": "0.43"}, "012": {"1b": "62 kN"}}


def test_a_column_map(read):
    text = "Opiskelija,Kuorma,1a\n007,62 kN,x\n"
    with pytest.raises(PcritError, match=r"no column of students.*--column"):
        read(text)
    layout = Layout({"Opiskelija": "student", "Kuorma": "1b", "#3": "ignore"})
    assert by_student(read(text, layout=layout)) == {"007": {"1b": "62 kN"}}


def test_a_sheet_with_no_answers_names_the_headings_wanted(read):
    with pytest.raises(PcritError, match=r"no column of answers.*1a, 1b"):
        read("student,name\n007,Ann Lee\n")


def test_unknown_students_and_columns_are_reported(read):
    intake = read("student,1a,mood\n999,5,fine\n,6,\n007,7,\n")
    assert by_student(intake) == {"007": {"1a": "7"}}
    assert [(item.student, item.answer) for item in intake.review] == [("999", "1a: 5"), ("", "1a: 6")]
    assert "'mood'" in intake.notes[0]
    assert "no column for 1b, 1c" in intake.notes[1]


def test_dropped_zeros_are_not_guessed_between_two_students(tmp_path):
    key = key_of(tmp_path, students=[Student("007"), Student("07")])
    intake = read_sheet(write(tmp_path / "sheet.csv", "student,1a\n7,5\n07,6\n"), key)
    assert by_student(intake) == {"07": {"1a": "6"}}
    assert "007 or 07" in intake.review[0].message


def test_an_id_and_a_name_that_disagree_go_to_review(read):
    intake = read("id,name,1a\n007,Zoë Roy,5\n")
    assert not intake.submissions
    assert "Ann Lee" in intake.review[0].message


@pytest.mark.parametrize(
    ("stamps", "repeats", "counted"),
    [
        (("", ""), "last", "lower"),
        (("", ""), "first", "upper"),
        (("2/16/2026 10:00:00", "2/16/2026 9:00:00"), "last", "upper"),
        (("2026/10/04 1:15:00 PM GMT+5:30", "2026/10/04 10:15:00 AM GMT+5:30"), "last", "upper"),
        (("2/1/2026 9:00", "1/2/2026 9:00"), "last", "lower"),
    ],
)
def test_repeated_submissions(read, stamps, repeats, counted):
    intake = read(f"student,timestamp,1a\n007,{stamps[0]},upper\n7,{stamps[1]},lower\n", repeats=repeats)
    assert by_student(intake) == {"007": {"1a": counted}}
    assert "repeated submission" in intake.notes[0]


@pytest.mark.parametrize(
    "cell", ["4-Jan", "Jan-04", "1/4/2026", "2026-01-04", "01:04:00", "#NAME?", datetime.date(2026, 1, 4)]
)
def test_what_a_spreadsheet_made_of_an_answer_is_doubted(tmp_path, key, cell):
    intake = read_sheet(write_workbook(tmp_path / "a.xlsx", [["student", "1a", "1b"], [7, cell, "1/4"]]), key)
    assert list(intake.submissions[0].doubts) == ["1a"]


def test_a_decimal_comma_that_split_a_cell_is_doubted(read):
    (submission,) = read("student,1b,1c\n007,62,0,49\n").submissions
    assert "shifted" in submission.doubts["1b"]


def test_a_number_cell_keeps_its_value_in_a_quiz_with_decimal_commas(tmp_path):
    key = key_of(tmp_path, f'[marking]\ndecimal = "comma"\n{PINNED_PROBLEMS}')
    intake = read_sheet(write_workbook(tmp_path / "a.xlsx", [["student", "1b"], [7, 62.012]]), key)
    assert by_student(intake) == {"007": {"1b": "62,012"}}
