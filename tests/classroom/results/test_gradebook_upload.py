"""`--fill` and `--out-of`. Of the quiz's 10 points, Ann has 10 and Zoë 6; Cy is absent."""

from fractions import Fraction

import pytest

from pcrit.classroom.results.maxima import maximum_from_shares
from tests.classroom.samples import STUDENTS, answers, key_of, read_rows, run, write_rows, write_sheet


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    home = tmp_path_factory.mktemp("filling")
    key_of(home)
    sheet = write_sheet(home / "sheet.csv", {"007": answers(), "012": answers({"2b": ""})})
    run("grade", home / "quiz", sheet, "--feedback", "none")
    return home / "quiz"


@pytest.fixture
def fill(folder, tmp_path):
    def filled(rows, *options, status=0):
        download = write_rows(tmp_path / "download.csv", rows)
        arguments = ("--fill", download, "-o", tmp_path / "out", "--feedback", "none", *options)
        said = run("grade", folder, *arguments, status=status).stderr
        return [] if status else [row[-1] for row in read_rows(tmp_path / "out/upload.csv")], said

    return filled


def moodle(columns):
    """Each column is Ann's cell; the others have no grade."""
    rows = [[who.email, *("-" for _ in columns)] for who in STUDENTS[1:]]
    return [["Email address", *columns], [STUDENTS[0].email, *columns.values()], *rows]


def canvas(possible):
    rows = [[who.name, who.canvas_id, who.username, "B", ""] for who in STUDENTS]
    header = ["Student", "ID", "SIS Login ID", "Section", "Struts (881)"]
    return [header, ["    Points Possible", "", "", "", possible], *rows]


@pytest.mark.parametrize(
    ("possible", "marks"), [("25.00", ["25", "15"]), ("2,5", ["2.5", "1.5"]), ("200", ["200", "120"])]
)
def test_canvas_tells_its_points_possible(fill, possible, marks):
    column, said = fill(canvas(possible))
    assert column[1:] == [possible, *marks]
    assert "scaled" in said


def test_a_canvas_assignment_without_points_takes_the_quizs(fill):
    column, said = fill(canvas("0.00"))
    assert column[1:] == ["10", "10", "6"]
    assert "--out-of" in said


@pytest.mark.parametrize("total", ["12.5 Score", "12,5", "up to 12.5 Score"])
def test_blackboard_tells_its_total(fill, total):
    rows = [["Username", f"Struts [Total Pts: {total}] |66"], *([who.username, ""] for who in STUDENTS)]
    assert fill(rows)[0][1:] == ["12.5", "7.5"]


@pytest.mark.parametrize("named", [(), ("--fill-column", "Quiz: Struts (Percentage)")])
def test_moodles_percentages_tell_the_maximum_and_its_import_gets_points(fill, named):
    columns = {
        "Quiz: Struts (Percentage)": "33.33 %",
        "Quiz: Struts (Real)": "5.00",
        "Quiz: Struts (Letter)": "F",
    }
    assert fill(moodle(columns), *named)[0] == ["Quiz: Struts (Real)", "15", "9"]


def test_a_german_download_is_read(fill):
    columns = {"Test: Struts (Punkte)": "7,50", "Test: Struts (Prozent)": "37,50 %"}
    assert fill(moodle(columns))[0] == ["Test: Struts (Punkte)", "20", "12"]


@pytest.mark.parametrize(
    ("heading", "marks"), [("Struts (Percentage)", ["100", "60"]), ("Assignment: Struts (Real)", ["10", "6"])]
)
def test_a_maximum_that_is_not_told_is_never_assumed_in_silence(fill, heading, marks):
    column, said = fill(moodle({heading: "-"}))
    assert column == [heading, *marks]
    assert "does not say" in said
    column, said = fill(moodle({heading: "-"}), "--out-of", "5")
    assert column[1:] == ["5", "3"]
    assert "does not say" not in said


def test_a_stated_maximum_wins_with_a_warning(fill):
    column, said = fill(canvas("25"), "--out-of", "50")
    assert column[1:] == ["50", "50", "30"]
    assert "out of 25" in said


def test_two_items_of_one_name_are_not_guessed_between(fill):
    said = fill(moodle({"Quiz: Struts (Real)": "-", "Struts (Real)": "-"}), status=1)[1]
    assert "several columns" in said


def test_every_import_file_is_scaled_and_an_absentee_has_no_grade(folder, tmp_path):
    run("grade", folder, "--out-of", "percent", "-o", tmp_path, "--feedback", "none")
    assert [row[-1] for row in read_rows(tmp_path / "canvas.csv")[1:]] == ["100", "100", "60", ""]
    assert [row[-1] for row in read_rows(tmp_path / "blackboard.csv")] == [
        "Struts [Total Pts: 100 Score]",
        "100",
        "60",
        "",
    ]
    assert [row[1] for row in read_rows(tmp_path / "moodle.csv")[1:]] == ["100", "60"]
    assert [row[2] for row in read_rows(tmp_path / "gradebook.csv")[1:]] == ["10", "6", ""]


@pytest.mark.parametrize("typed", ["0", "-5", "nan", "1e9", "ten", "1,000", "0.001", ""])
def test_a_maximum_that_makes_no_sense_is_refused(folder, typed):
    assert "--out-of takes" in run("grade", folder, f"--out-of={typed}", status=1).stderr


@pytest.mark.parametrize(
    ("cells", "maximum"),
    [
        ([("11.75", "69.12 %"), ("-", "-")], 17),
        ([("4.17", "33.33 %")], Fraction(25, 2)),
        ([("0.00", "0.00 %")], None),
        ([("1", "10 %")], None),
        ([("5.00", "50.00 %"), ("5.00", "25.00 %")], None),
        ([], None),
    ],
)
def test_a_maximum_is_worked_out_only_where_the_figures_settle_it(cells, maximum):
    assert maximum_from_shares(cells) == maximum
