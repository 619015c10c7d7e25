import pytest

from tests.classroom.samples import K_LEFT_OUT, answers, graded, key_of, read_rows, run, scores, write_sheet

OVERRIDE = ["--student", "12", "--part", "2B", "--score", "2,5", "--reason", "Right but for K"]


@pytest.fixture
def folder(tmp_path):
    key_of(tmp_path)
    sheet = write_sheet(tmp_path / "sheet.csv", {"007": answers({"1b": "64 kN"}), "012": answers(K_LEFT_OUT)})
    assert scores(tmp_path / "quiz", sheet) == {"007": 8, "012": 6, "345": 0}
    return tmp_path / "quiz"


def test_a_regrade_shows_whose_score_moved(folder):
    run("adjust", folder, "--tolerance", "5%", "--part", "1b")
    moved = run("grade", folder).stdout.split("Scores that moved:")[1]
    assert "Ann Lee (007): 8 / 10 -> 10 / 10" in moved
    assert "Zoë" not in moved
    assert read_rows(folder / "results/changes.csv")[1:] == [["007", "Ann Lee", "8", "10", "10", "10"]]
    assert "No score moved" in run("grade", folder).stdout


def test_dropping_a_problem_and_undoing_it(folder):
    assert "1. Problem 2 is dropped." in run("adjust", folder, "--drop", "2").stdout
    assert [change["after"] for change in graded(folder)["changes"]] == [
        {"score": 2, "points": 4},
        {"score": 4, "points": 4},
    ]
    assert "no adjustments" in run("adjust", folder, "--undo", "1").stdout
    assert scores(folder) == {"007": 8, "012": 6, "345": 0}


def test_an_override_survives_regrading_and_the_student_sees_why(folder, tmp_path):
    run("adjust", folder, *OVERRIDE)
    run("adjust", folder, "--tolerance", "1%")
    assert scores(folder)["012"] == scores(folder, tmp_path / "sheet.csv")["012"] == 8.5
    run("grade", folder)
    assert "Right but for K" in (folder / "results/feedback/012.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--drop", "7"], 1, "no problem or part '7'"),
        (["--tolerance", "lots"], 1, "not a tolerance"),
        (["--tolerance", "1 mm", "--part", "1b"], 1, "does not suit"),
        (["--tolerance", "5"], 1, "has no unit"),
        (["--undo", "3"], 1, "no adjustment 3"),
        ([*OVERRIDE, "--student", "nobody"], 1, "no such student"),
        ([*OVERRIDE, "--score", "4.5"], 1, "from 0 to 4"),
        ([*OVERRIDE, "--part", "2"], 1, "one part"),
        ([*OVERRIDE, "--reason", " "], 1, "needs a reason"),
        (OVERRIDE[:-2], 2, "--reason"),
        (["--bonus", "-1"], 1, "above 0"),
        (["--bonus", "1", "--student", " "], 2, "takes an id"),
        (["--credit", "1", "--student", "7"], 2, "--student goes with"),
        (["--credit", "9"], 1, "no problem or part"),
        (["--deadline", "Friday"], 2, "write a date"),
        (["--drop", "1", "--tolerance", "5%"], 2, "one adjustment at a time"),
    ],
)
def test_refusals(folder, arguments, status, message):
    assert message in run("adjust", folder, *arguments, status=status).stderr
    assert not (folder / "adjustments.json").exists()


def test_a_bare_tolerance_is_for_one_part_with_no_unit(tmp_path):
    key_of(tmp_path, 'problems = ["k-for-supports"]')
    folder = tmp_path / "quiz"
    assert "has no unit" in run("adjust", folder, "--tolerance", "5", status=1).stderr
    assert "part 1b is 0.05" in run("adjust", folder, "--tolerance", "0.05", "--part", "1b").stdout


def test_a_sheet_that_takes_answers_away_says_so(folder, tmp_path):
    late = write_sheet(tmp_path / "late.csv", {"345": answers()})
    assert "2 more students: 007, 012" in run("grade", folder, late).stderr
    assert "replaces" not in run("grade", folder, tmp_path / "sheet.csv", "--add").stderr
    assert "replaces" not in run("grade", folder, tmp_path / "sheet.csv", late).stderr


def totals(folder):
    return [each["score"] for each in graded(folder)["students"]]


def test_bonuses_add_up_and_pass_the_absentee_by(folder):
    run("adjust", folder, "--bonus", "1", "--reason", "For the fire alarm")
    run("adjust", folder, "--bonus", "1,5", "--student", "7")
    assert "stays absent" in run("adjust", folder, "--bonus", "2", "--student", "345").stderr
    assert [(each["score"], each["bonus"]) for each in graded(folder)["students"]] == [
        (10.5, 2.5),
        (7, 1),
        (None, 0),
    ]
    run("grade", folder)
    sheet = (folder / "results/feedback/012.html").read_text(encoding="utf-8")
    assert "7 / 10" in sheet
    assert "Bonus: 1 point (For the fire alarm)." in sheet


def test_credit_is_for_all_who_handed_in_and_only_a_later_override_beats_it(folder):
    run("adjust", folder, *OVERRIDE)
    run("adjust", folder, "--credit", "2", "--reason", "The figure was wrong")
    assert totals(folder) == [8, 10, None]
    assert graded(folder)["students"][0]["parts"]["2b"]["credit"] == "The figure was wrong"
    run("adjust", folder, *OVERRIDE)
    assert totals(folder) == [8, 8.5, None]
    run("adjust", folder, "--drop", "2b")
    assert totals(folder) == [4, 6, None]


def test_a_student_who_becomes_absent_does_not_fall_to_zero(folder, tmp_path):
    only_ann = write_sheet(tmp_path / "ann.csv", {"007": answers({"1b": "64 kN"})})
    assert "Zoë Roy (012): 6 / 10 -> absent" in run("grade", folder, only_ann).stdout
    assert read_rows(folder / "results/changes.csv")[1][2:5] == ["6", "10", ""]
    assert [each["before"]["score"] for each in graded(folder, tmp_path / "sheet.csv")["changes"]] == [None]
