import sqlite3
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from pcrit.classroom.folder import HAND_INS_FILE
from pcrit.classroom.handins import Closed, HandIns, read_hand_ins
from tests.classroom.samples import answers, key_of, run, scores, write_sheet

DEADLINE = datetime(2027, 3, 5, 17, tzinfo=UTC)
LATE = DEADLINE + timedelta(seconds=1)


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


def test_a_version_1_database_opens(tmp_path):
    with closing(sqlite3.connect(tmp_path / HAND_INS_FILE)) as connection:
        connection.executescript(
            Path(__file__).with_name("hand-ins-version-1.sql").read_text(encoding="utf-8")
        )
    found = {each.student: each.answers for each in read_hand_ins(tmp_path).submissions}
    assert found == {"007": {"1a": "125664 mm⁴", "1b": "62,0 kN"}, "012": {"2c": "B"}}
    hand_ins = HandIns(tmp_path)
    assert (hand_ins.stage, hand_ins.work("007").handed_in, hand_ins.work("012").extended) == (
        "closed",
        DEADLINE,
        True,
    )
