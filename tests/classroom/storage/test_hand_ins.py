import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from pcrit.classroom.storage import hand_ins as handins
from pcrit.classroom.storage.hand_ins import Closed, HandIns, own_deadlines, read_hand_ins
from pcrit.classroom.storage.quiz_folder import HAND_INS_FILE
from tests.classroom.samples import PINNED, answers, key_of, run, scores, write_sheet

DEADLINE = datetime(2027, 3, 5, 17, tzinfo=UTC)
LATE = DEADLINE + timedelta(seconds=1)
EARLY, NEXT_DAY = DEADLINE - timedelta(hours=1), DEADLINE + timedelta(days=1)


@pytest.mark.parametrize(
    ("stage", "now", "extended", "taken"),
    [
        ("scheduled", DEADLINE, False, True),
        ("scheduled", LATE, False, False),
        ("scheduled", LATE, True, True),
        ("reopened", LATE, False, True),
        ("closed", DEADLINE, False, False),
        ("closed", DEADLINE, True, True),
        ("released", DEADLINE, True, False),
    ],
)
def test_when_answers_are_taken(tmp_path, stage, now, extended, taken):
    hand_ins = HandIns(tmp_path, DEADLINE)
    hand_ins.set_stage(stage)
    hand_ins.extend("007", extended)
    if taken:
        hand_ins.save("007", {"1a": "5"}, now)
    else:
        with pytest.raises(Closed):
            hand_ins.save("007", {"1a": "5"}, now)
    assert bool(read_hand_ins(tmp_path).submissions) is taken


def test_a_save_changes_only_the_parts_that_it_names(tmp_path):
    hand_ins = HandIns(tmp_path)
    hand_ins.save("007", {"1a": "1", "1b": "2", "1c": "3"}, DEADLINE, hand_in=True)
    hand_ins.save("007", {"1b": "4", "1c": ""}, LATE)
    work = hand_ins.work("007")
    assert (work.answers, work.saved, work.handed_in) == ({"1a": "1", "1b": "4"}, LATE, DEADLINE)


def test_grade_takes_hand_ins_alone_or_beside_a_sheet(tmp_path):
    key_of(tmp_path)
    quiz = tmp_path / "quiz"
    run("grade", quiz, status=1)
    assert not (quiz / HAND_INS_FILE).exists()
    HandIns(quiz).save("007", answers(), DEADLINE)
    assert scores(quiz)["007"] == 10
    marks = scores(quiz, write_sheet(tmp_path / "sheet.csv", {"007": {}, "012": answers({"2b": ""})}))
    assert (marks["007"], marks["012"]) == (10, 6)


def restore(folder, version):
    with closing(sqlite3.connect(folder / HAND_INS_FILE)) as connection:
        connection.executescript(
            Path(__file__).with_name(f"hand-ins-version-{version}.sql").read_text(encoding="utf-8")
        )
    return HandIns(folder, DEADLINE)


def history(hand_ins, student="007"):
    return [(value.part, value.text, value.time, value.outcome) for value in hand_ins.history(student)]


def test_a_version_1_database_opens(tmp_path):
    restore(tmp_path, 1)
    found = {each.student: each.answers for each in read_hand_ins(tmp_path).submissions}
    assert found == {"007": {"1a": "125664 mm⁴", "1b": "62,0 kN"}, "012": {"2c": "B"}}
    hand_ins = HandIns(tmp_path)
    assert (hand_ins.stage, hand_ins.work("007").handed_in, hand_ins.work("012").extended) == (
        "closed",
        DEADLINE,
        True,
    )


def test_version_1_answers_start_the_history_and_its_extension_has_no_end(tmp_path):
    hand_ins, next_year = restore(tmp_path, 1), DEADLINE + timedelta(days=365)
    assert hand_ins.save("012", {"2c": "C"}, next_year, revisions={"2c": ""}) == ["2c"]
    hand_ins.save("012", {"2c": "A"}, next_year, revisions={"2c": hand_ins.work("012").revision("2c")})
    assert history(hand_ins, "012") == [
        ("2c", "B", DEADLINE, "undated"),
        ("2c", "C", next_year, "conflict"),
        ("2c", "A", next_year, "saved"),
    ]
    assert own_deadlines(tmp_path, DEADLINE) == {"012": None}


def test_a_version_2_database_opens(tmp_path):
    hand_ins = restore(tmp_path, 2)
    work = hand_ins.work("007")
    assert (work.answers, work.uncounted["1a"].text) == ({"1a": "5"}, "6")
    assert history(hand_ins) == [("1a", "5", EARLY, "saved"), ("1a", "6", LATE, "late")]
    assert own_deadlines(tmp_path, DEADLINE) == {"012": NEXT_DAY}


def test_a_version_3_database_opens(tmp_path):
    key_of(tmp_path, f'mode = "homework"\n{PINNED}')
    assert restore(tmp_path / "quiz", 3).changes_after(0) == {"007": 2}
    assert scores(tmp_path / "quiz")["007"] == 4 - 0.2  # all right at the second check, after a hint for (b)


def test_a_conflict_holds_back_its_own_part_and_the_hand_in_until_one_value_is_chosen(tmp_path):
    hand_ins, unseen = HandIns(tmp_path), {"1a": "", "1b": "", "1c": ""}
    hand_ins.save("007", {"1a": "5", "1c": "9"}, EARLY, revisions=unseen)
    for _ in ("sent", "sent again"):
        typed = {"1a": "6", "1b": "7", "1c": "9"}
        assert hand_ins.save("007", typed, DEADLINE, hand_in=True, revisions=unseen) == ["1a"]
    work = hand_ins.work("007")
    assert (work.answers, work.handed_in) == ({"1a": "5", "1b": "7", "1c": "9"}, None)
    assert (work.uncounted["1a"].text, len(history(hand_ins))) == ("6", 4)
    assert hand_ins.save("007", {"1a": "5"}, LATE, revisions={"1a": work.revision("1a")}) == []
    assert hand_ins.work("007").uncounted == {}


def test_a_request_that_was_overtaken_changes_nothing(tmp_path):
    hand_ins = HandIns(tmp_path)
    hand_ins.save("007", {"1a": "5"}, EARLY)
    seen = {"1a": hand_ins.work("007").revision("1a")}
    hand_ins.save("007", {"1a": "5"}, DEADLINE, revisions=seen)
    assert hand_ins.save("007", {"1a": "56"}, LATE, revisions=seen) == ["1a"]


def test_a_loop_of_saves_keeps_only_its_newest_values(tmp_path, monkeypatch):
    monkeypatch.setattr(handins, "MOST_VALUES", 2)
    hand_ins = HandIns(tmp_path)
    for text in "123":
        hand_ins.save("007", {"1a": text, "1b": "9"}, EARLY)
    assert [value.text for value in hand_ins.history("007")] == ["9", "2", "3"]


@pytest.mark.parametrize("stage", ["scheduled", "closed"])
def test_an_extension_ends(tmp_path, stage):
    hand_ins = HandIns(tmp_path, DEADLINE)
    hand_ins.extend("007", True, NEXT_DAY)
    hand_ins.set_stage(stage)
    assert hand_ins.closes(hand_ins.work("007")) == NEXT_DAY
    hand_ins.save("007", {"1a": "5"}, NEXT_DAY)
    with pytest.raises(Closed):
        hand_ins.save("007", {"1a": "6"}, NEXT_DAY + timedelta(seconds=1))
    assert read_hand_ins(tmp_path).submissions[0].answers == {"1a": "5"}


def test_own_deadlines_are_never_before_the_quizs(tmp_path):
    assert (own_deadlines(tmp_path, DEADLINE), list(tmp_path.iterdir())) == ({}, [])
    hand_ins = HandIns(tmp_path)
    for student, until in {"007": NEXT_DAY, "012": EARLY, "345": None}.items():
        hand_ins.extend(student, True, until)
    assert own_deadlines(tmp_path, DEADLINE) == {"007": NEXT_DAY, "345": None}
    assert own_deadlines(tmp_path, None) == {}
