import json
from contextlib import closing
from datetime import UTC, datetime

import pytest

from pcrit.classroom.storage.hand_ins import HandIns
from pcrit.errors import PcritError
from tests.classroom.samples import LABELS, PINNED, RIGHT, graded, key_of, quiz_of, run, write, write_rows

DEADLINE = "deadline = 2027-03-05T17:00:00+01:00\n"
FOUR, NINE, TEN = [*RIGHT[:3], "", "", ""], [*RIGHT[:5], ""], RIGHT
ON_TIME, A_MINUTE, THREE_DAYS = "2027-03-05 17:00:00", "2027-03-05 17:01:00", "2027-03-07 17:00:01"


def grading(home, rule, *rows):
    key_of(home, DEADLINE + (f'late = "{rule}"\n' if rule else "") + PINNED)
    table = [["Timestamp", "student", *LABELS], *([time, who, *given] for time, who, given in rows)]
    return graded(home / "quiz", write_rows(home / "rows.csv", table))


def totals(result):
    return [each["score"] for each in result["students"]]


def late(result):
    return {item["student"]: item["message"] for item in result["review"] if item["kind"] == "late"}


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("", [10, 10, 10]),
        ("refuse", [10, None, 4]),
        ("20%", [10, 8, 8]),
        ("1.5 Points", [10, 8.5, 8.5]),
        ("10% per day", [10, 9, 7]),
        ("3 points/day", [10, 7, 4]),
        ("20 points", [10, 0, 4]),
    ],
)
def test_each_rule(tmp_path, rule, expected):
    rows = (ON_TIME, "007", TEN), (A_MINUTE, "012", TEN), (ON_TIME, "345", FOUR), (THREE_DAYS, "345", TEN)
    result = grading(tmp_path, rule, *rows)
    assert totals(result) == totals(graded(tmp_path / "quiz")) == expected
    assert "row 3 is 1 minute late" in late(result)["012"]
    assert "row 5 is 3 days late" in late(result)["345"]
    assert "007" not in late(result)
    assert any("The last counts" in note for note in result["notes"]) == (expected[2] != 4)


def test_handing_in_more_costs_nothing_and_the_student_is_told(tmp_path):
    rows = (ON_TIME, "007", FOUR), (A_MINUTE, "007", NINE), (THREE_DAYS, "007", TEN)
    result = grading(tmp_path, "10% per day", *rows)
    ann = result["students"][0]
    assert (ann["score"], ann["penalty"], ann["days_late"], ann["parts"]["2c"]["verdict"]) == (
        8,
        1,
        1,
        "blank",
    )
    assert "row 3, which counts" in late(result)["007"]
    assert "late penalty 1" in run("grade", tmp_path / "quiz").stdout
    sheet = (tmp_path / "quiz/results/feedback/007.html").read_text(encoding="utf-8")
    assert "8 / 10" in sheet
    assert "your earlier answers count, with 1 point off (10% per day)" in sheet
    assert "Late penalties" in (tmp_path / "quiz/results/report.html").read_text(encoding="utf-8")


def test_zones_are_heeded_and_a_doubt_costs_nothing(tmp_path):
    rows = (
        ("2027-03-05T16:30:00Z", "007", TEN),
        ("2027-03-05T20:00:00+05:30", "012", TEN),
        ("soon", "345", TEN),
    )
    result = grading(tmp_path, "refuse", *rows)
    assert totals(result) == [None, 10, 10]
    assert list(late(result)) == ["007", "345"]


def test_a_rule_is_set_and_waived_afterwards_even_for_answers_kept_in_version_1(tmp_path):
    grading(tmp_path, "", (THREE_DAYS, "007", TEN))
    folder, given = tmp_path / "quiz", dict(zip(LABELS, TEN, strict=True))
    rows = [
        {"student": who, "answers": given, "submitted": THREE_DAYS, "doubts": {}} for who in ("007", "012")
    ]
    kept = {"format": "pcrit-answers", "version": 1, "submissions": rows, "review": [], "notes": []}
    write(folder / "kept/answers.json", json.dumps(kept))
    run("adjust", folder, "--late", "waive", "--student", "7")
    run("adjust", folder, "--late", "1 point per day")
    assert (totals(graded(folder)), list(late(graded(folder)))) == ([10, 7, None], ["012"])
    run("adjust", folder, "--deadline", "2027-03-07T12:00+01:00", "--student", "012")
    assert totals(graded(folder)) == [10, 9, None]
    run("adjust", folder, "--late", "waive")
    assert totals(graded(folder)) == [10, 10, None]


def test_online_answers_and_extensions_are_not_late(tmp_path):
    grading(tmp_path, "refuse", (THREE_DAYS, "007", TEN), (THREE_DAYS, "012", TEN))
    with closing(HandIns(tmp_path / "quiz")) as hand_ins:
        for student in ("012", "345"):
            hand_ins.save(student, {"1b": RIGHT[1]}, datetime(2027, 3, 6, tzinfo=UTC))
        hand_ins.extend("007", True)
    result = graded(tmp_path / "quiz")
    assert totals(result) == [10, 2, 2]
    assert list(late(result)) == ["012"]
    assert "the online hand-in counts" in late(result)["012"]


def test_a_rule_that_has_no_times_to_go_by_says_so(tmp_path):
    assert "cannot reach 007" in grading(tmp_path, "refuse", ("", "007", TEN))["notes"][0]


@pytest.mark.parametrize("rule", ["0.1", '"120%"', '"10% per week"', "true"])
def test_a_rule_that_is_not_one(tmp_path, rule):
    with pytest.raises(PcritError, match=r"late: .* is not a late rule"):
        quiz_of(tmp_path, f"{DEADLINE}late = {rule}\n{PINNED}")


def test_a_rule_needs_a_deadline(tmp_path):
    with pytest.raises(PcritError, match="needs a 'deadline'"):
        quiz_of(tmp_path, f'late = "refuse"\n{PINNED}')
    key_of(tmp_path)
    assert "--deadline" in run("adjust", tmp_path / "quiz", "--late", "refuse", status=1).stderr


@pytest.mark.parametrize(("rule", "version"), [("", 1), ("refuse", 2)])
def test_only_a_key_with_a_rule_shuts_out_an_older_pcrit(tmp_path, rule, version):
    grading(tmp_path, rule, (ON_TIME, "007", TEN))
    assert json.loads((tmp_path / "quiz/key.json").read_bytes())["version"] == version
