from datetime import datetime

import pytest

from pcrit.classroom.sheets.sheet_reader import read_sheet
from pcrit.classroom.sheets.submission import Intake, Submission
from pcrit.classroom.sheets.timestamps import date_order, read_time
from pcrit.classroom.storage.grading_history import keep_answers, kept_answers
from tests.classroom.samples import PINNED_PROBLEMS, key_of, write

DEADLINE = datetime.fromisoformat("2026-12-01T17:00:00-05:00")


@pytest.fixture(scope="module")
def key(tmp_path_factory):
    return key_of(tmp_path_factory.mktemp("times"), f"deadline = {DEADLINE.isoformat()}\n{PINNED_PROBLEMS}")


@pytest.mark.parametrize(
    ("stamp", "meant"),
    [
        ("2026/12/01 9:00:00 AM EST", "2026-12-01T09:00:00-05:00"),
        ("2026/12/01 12:05:00\u202fAM GMT+5:30", "2026-12-01T00:05:00+05:30"),
        ("2026/12/01 9:00:00 p. m. GMT-3", "2026-12-01T21:00:00-03:00"),
        ("2026/12/01 9:00:00 PM CST", "2026-12-01T21:00:00-06:00"),
        ("2026/12/01 9:00:00 nachm. MEZ", "2026-12-01T21:00:00+01:00"),
        ("2026/12/01 下午 9:00:00 GMT+8", "2026-12-01T21:00:00+08:00"),
        ("2026/12/01 9:00:00 μ.μ. EET", "2026-12-01T21:00:00+02:00"),
        ("2026/12/01 9:00:00 π.μ. EET", "2026-12-01T09:00:00+02:00"),
        ("2026/12/01 9:00:00 ÖS GMT+3", "2026-12-01T21:00:00+03:00"),
        ("2026/12/01 9:00:00 em CET", "2026-12-01T21:00:00+01:00"),
        ("2026/12/01 9:00:00 CH GMT+7", "2026-12-01T21:00:00+07:00"),
        ("2026/12/01 9:00:00 م غرينتش+3", "2026-12-01T21:00:00+03:00"),
        ("2026/12/01 9:00:00 da tarde GMT", "2026-12-01T21:00:00+00:00"),
        ("2026/12/01 9.00.00 ip. UTC+2", "2026-12-01T21:00:00+02:00"),
        ("2026/12/01 9:00:00 หลังเที่ยง GMT+7", ""),
        ("2026-12-01T09:00:00.123Z", "2026-12-01T09:00:00+00:00"),
        ("2026-12-01 09:00:00 -0800", "2026-12-01T09:00:00-08:00"),
        ("2026-12-01 09:00:00 UTC", "2026-12-01T09:00:00+00:00"),
        ("3/3/27 10:05:00", "2027-03-03T10:05:00"),
        ("12/25/2026 9:00", "2026-12-25T09:00:00"),
        ("01.12.2026 09:00", "2026-12-01T09:00:00"),
        ("1.12.2026 klo 09.15.00", "2026-12-01T09:15:00"),
        ("Tuesday, 1 December 2026, 9:00 PM", "2026-12-01T21:00:00"),
        ("December 1st, 2026 at 9:00pm", "2026-12-01T21:00:00"),
        ("martes, 1 de diciembre de 2026, 21:00", "2026-12-01T21:00:00"),
        ("1 déc. 2026 21h30", "2026-12-01T21:30:00"),
        ("Tue Dec 01 2026 09:00:00 GMT-0500 (Eastern Standard Time)", "2026-12-01T09:00:00-05:00"),
        ("46357.375", "2026-12-01T09:00:00"),
        ("1/2/2026 9:00", "2026-01-02T09:00:00 2026-02-01T09:00:00"),
        ("2026-12-01", "2026-12-01T00:00:00 2026-12-01T23:59:59"),
        ("2026/12/01 9:00 XYZT", ""),
        ("31/31/2026 9:00", ""),
        ("2026-12-01 25:00", ""),
        ("yesterday", ""),
        ("125 664 mm^4", ""),
    ],
)
def test_timestamps(stamp, meant):
    assert [time.isoformat() for time in read_time(stamp, deadline=DEADLINE)] == meant.split()


@pytest.mark.parametrize(
    ("dates", "found"),
    [
        ("1/12/2026 30/11/2026", ("day-first", False)),
        ("12/1/2026 12/9/2026", ("month-first", True)),
        ("11/12/2026 12/11/2026", (None, False)),
        ("2026/12/01", (None, False)),
    ],
)
def test_the_order_of_day_and_month(dates, found):
    assert date_order(dates.split(), DEADLINE) == found


@pytest.mark.parametrize(
    ("stamp", "late"),
    [
        ("2026-12-01 17:00", False),
        ("2026-12-01 17:01", True),
        ("2026-12-01 21:00 UTC", False),
        ("1/2/2026 9:00", False),
        ("12/9/2026 9:00", None),
        ("2026-12-01", None),
        ("soon", None),
    ],
)
def test_lateness_is_never_guessed(stamp, late):
    assert Submission("007", {}, stamp).is_after(DEADLINE) is late


@pytest.mark.parametrize(
    "text",
    [
        "timestamp,id,1a,1b\n2026/12/09 9:00 EST,007,late,same\n2026/12/01 9:00 EST,007,early,same\n",
        "timestamp,id,part,answer\n2026/12/01 8:00 EST,007,1b,same\n"
        "2026/12/01 9:00 EST,007,1a,early\n2026/12/09 9:00 EST,007,1a,late\n",
    ],
    ids=["wide", "long"],
)
def test_the_row_that_was_on_time_is_kept(tmp_path, key, text):
    intake = read_sheet(write(tmp_path / "a.csv", text), key)
    keep_answers(tmp_path, intake.then(intake))
    (submission,) = kept_answers(tmp_path).submissions
    assert submission == intake.submissions[0]
    assert submission.answers == {"1a": "late", "1b": "same"}
    on_time = next(each for each in submission.others if not each.is_after(DEADLINE))
    assert on_time.answers == {"1a": "early", "1b": "same"}
    assert on_time.time.isoformat() == "2026-12-01T09:00:00-05:00"


@pytest.mark.parametrize(("repeats", "order"), [("last", ["b", "a"]), ("first", ["a", "b"])])
def test_another_source_is_kept_to_fall_back_on(repeats, order):
    one, two = (Intake((Submission("007", {"1a": text}),)) for text in "ab")
    (both,) = one.then(two, repeats).submissions
    assert [each.answers["1a"] for each in (both, *both.others)] == order


def test_a_column_of_times_that_is_not_used_is_reported(tmp_path, key):
    sheet = write(tmp_path / "sheet.csv", "student,1a,Data przesłania\n007,5,2026-12-09 10:00\n")
    assert "--column '#3=submitted'" in read_sheet(sheet, key).notes[0]
