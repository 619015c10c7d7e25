import pytest
from python_calamine import CalamineWorkbook

from tests.classroom.samples import (
    K_LEFT_OUT,
    LABELS,
    PINNED,
    answers,
    key_of,
    read_rows,
    run,
    write_rows,
    write_sheet,
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    home = tmp_path_factory.mktemp("gradebook")
    key_of(home)
    sheet = write_sheet(home / "sheet.csv", {"007": answers(), "012": answers(K_LEFT_OUT | {"1a": "ask me"})})
    run("grade", home / "quiz", sheet, "--feedback", "none")
    return home / "quiz"


def test_the_gradebook_gives_an_absentee_no_grade(folder):
    assert read_rows(folder / "results/gradebook.csv") == [
        ["student", "name", "score", "points", "percent", "status", *LABELS],
        ["007", "Ann Lee", "10", "10", "100", "marked", "1", "2", "1", "1", "4", "1"],
        ["012", "Zoë Roy", "5", "10", "50", "review", "0", "2", "1", "1", "0", "1"],
        ["345", "Cy O'Neil", "", "10", "", "absent", "", "", "", "", "", ""],
    ]


def test_the_workbook_holds_ids_as_text_and_scores_as_numbers(folder):
    workbook = CalamineWorkbook.from_path(folder / "results/gradebook.xlsx")
    assert workbook.get_sheet_by_name("Scores").to_python()[1][:3] == ["007", "Ann Lee", 10]
    assert workbook.get_sheet_by_name("Review").to_python()[1][:4] == ["unreadable", "012", "1a", "ask me"]


def test_canvas(folder):
    assert read_rows(folder / "results/canvas.csv")[:3] == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Struts"],
        ["    Points Possible", "", "", "", "", "10"],
        ["Ann Lee", "501", "007", "alee", "", "10"],
    ]


def test_moodle_lists_only_those_with_a_grade(folder):
    rows = read_rows(folder / "results/moodle.csv")
    assert rows[0] == ["Email address", "Struts", "Struts feedback", "Struts (percent)"]
    assert [row[:2] for row in rows[1:]] == [["ann@example.edu", "10"], ["zoe@example.edu", "5"]]
    assert [row[3] for row in rows[1:]] == ["100", "50"]


def test_moodle_gets_percent_when_the_points_would_stop_its_import(tmp_path):
    key_of(tmp_path, PINNED.replace("b = 4", "b = 194"))
    run("grade", tmp_path / "quiz", write_sheet(tmp_path / "sheet.csv", {"007": answers({"1b": ""})}))
    assert [row[1] for row in read_rows(tmp_path / "quiz/results/moodle.csv")] == ["Struts (percent)", "99"]


def test_blackboard(folder):
    assert read_rows(folder / "results/blackboard.csv")[:2] == [
        ["Username", "Student ID", "Struts [Total Pts: 10 Score]"],
        ["alee", "007", "10"],
    ]


def test_a_blackboard_download_is_filled_in_and_other_grades_are_left_out(folder, tmp_path):
    item = "Struts [Total Pts: 20 Score] |664617"
    rows = [["Last Name", "Username", "Essay |1", item], ["Roy", "zroy", "3", ""], ["New", "new", "4", ""]]
    download = write_rows(tmp_path / "gc.xls", rows, "utf-16", delimiter="\t")
    result = run("grade", folder, "--fill", download, "-o", tmp_path / "out", "--feedback", "none")
    assert read_rows(tmp_path / "out/upload.csv") == [["Last Name", "Username", item], ["Roy", "zroy", "10"]]
    assert "no row for 007" in result.stderr
    assert "out of 20" in result.stderr


def test_a_canvas_download_needs_its_column_named(folder, tmp_path):
    header = ["Student", "ID", "SIS Login ID", "Section", "Week 5 (881)"]
    rows = [header, ["    Points Possible", "", "", "", "10"], ["Lee, Ann", "501", "alee", "B", ""]]
    arguments = ["grade", folder, "--fill", write_rows(tmp_path / "c.csv", rows), "-o", tmp_path / "out"]
    assert "--fill-column" in run(*arguments, status=1).stderr
    run(*arguments, "--fill-column", "Week 5", "--feedback", "none")
    assert read_rows(tmp_path / "out/upload.csv") == [*rows[:2], ["Lee, Ann", "501", "alee", "B", "10"]]
