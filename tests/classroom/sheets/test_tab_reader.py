import pytest

from pcrit.classroom.sheets.sheet_reader import read_sheet
from pcrit.classroom.students.identity import Layout
from tests.classroom.sheets.samples import by_student, warnings, write_tabs


@pytest.fixture
def read(tmp_path, key):
    def read(tabs, hidden=(), **options):
        return read_sheet(write_tabs(tmp_path / "a.xlsx", tabs, hidden), key, **options)

    return read


@pytest.mark.parametrize(
    "tabs",
    [
        {"A": "id,1a,2b\n007,1,2", "B": "Tuesday's lab\n2b,name,1a\n4,Zoë Roy,3"},
        {"Problem 1": "id,1a\n007,1\n012,3", "Problem 2": "email,2b\nzoe@example.edu,4\nann@example.edu,2"},
        {"Q1": "id,a\n007,1\n012,3", "Q2": "id,Part (b)\n007,2\n012,4"},
        {"P1": "id,I\n007,1\n012,3", "P2": "id,P_cr\n007,2\n012,4"},
        {"1": "id,part,answer\n007,a,1\n012,a,3", "2": "id,part,answer\n007,b,2\n012,b,4"},
        {"1a": "id,answer\n007,1\n012,3", "2b": "id,answer\n007,2\n012,4"},
        {"Ann Lee": "part,answer\n1a,1\n2b,2", "012": "part,answer\n1a,3\n2b,4"},
        {"A": "id,1a,2b\n007,1,2\n012,,", "B": "id,1a,2b\n007,,\n012,3,4", "Empty": ""},
        {"All": "id,1a,2b\n007,1,2\n012,3,4", "Copy": "id,1a,2b\n007,1,2"},
    ],
    ids=["sections", "problems", "letters", "names", "long", "parts", "students", "blank-rows", "copy"],
)
def test_worksheets_are_joined(read, tabs):
    intake = read(tabs)
    assert by_student(intake) == {"007": {"1a": "1", "2b": "2"}, "012": {"1a": "3", "2b": "4"}}
    assert (intake.review, warnings(intake)) == ((), [])
    assert not any(each.doubts for each in intake.submissions)


def test_worksheets_that_differ_go_to_review(read):
    (submission,) = read({"A": "id,1a,1b\n007,1,2", "B": "id,1a,1b\n007,1,9"}).submissions
    assert list(submission.doubts) == ["1b"]
    assert "worksheet 'B', row 2" in submission.doubts["1b"]


def test_times_settle_which_worksheet_counts(read):
    intake = read({name: f"timestamp,id,1a\n2027-03-0{day} 9:00,007,{name}" for name, day in ("B5", "A4")})
    assert by_student(intake) == {"007": {"1a": "B"}}
    assert "worksheet 'A', row 2" in warnings(intake)[0]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Answer key", "id,1a\n012,5"),
        ("Scores", "id,1a\n007,0"),
        ("Old", "id,1a\n012,5"),
        ("No headings", "012,5"),
        ("Loads", "id,load\n012,5"),
    ],
)
def test_no_worksheet_is_passed_over_in_silence(read, name, text):
    intake = read({"A": "id,1a\n007,1", name: text}, hidden=["Old"])
    assert by_student(intake) == {"007": {"1a": "1"}}
    (warning,) = warnings(intake)
    assert f"'{name}'" in warning
    assert "not read" in warning


def test_a_section_that_lacks_a_column_is_reported(read):
    (warning,) = warnings(read({"A": "id,1a,1b\n007,1,2", "B": "id,1a\n012,3"}))
    assert "worksheet 'B': there is no column for 1b" in warning


def test_a_mapped_heading_need_be_on_one_worksheet_only(read):
    intake = read({"A": "id,1a\n007,1", "B": "id,Load\n007,2"}, layout=Layout({"Load": "1b"}))
    assert by_student(intake) == {"007": {"1a": "1", "1b": "2"}}
