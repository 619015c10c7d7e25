"""Nobody loses a mark unless a person has looked. The quiz is out of 10: 1, 2, 1 and 1, 4, 1."""

from fractions import Fraction

import pytest

from pcrit.classroom.scanned.scan_progress import scan_progress
from pcrit.classroom.scanned.scan_records import BoxReading
from pcrit.classroom.scanned.scan_store import ScanStore
from pcrit.classroom.storage.hand_ins import HandIns
from pcrit.classroom.storage.key import load_key
from tests.classroom.samples import (
    K_LEFT_OUT,
    PINNED,
    graded,
    key_of,
    read_rows,
    run,
    write_rows,
    write_sheet,
)
from tests.classroom.scanned.scanned_samples import EMPTY, NOW, UNREAD, enter, scan, stray


@pytest.fixture
def folder(tmp_path):
    key_of(tmp_path)
    return tmp_path / "quiz"


def ann(folder, *sheets):
    return graded(folder, *sheets)["students"][0]


def waiting(folder):
    return ann(folder).get("waiting", [])


def test_a_paper_that_is_surely_right_needs_nobody(folder):
    scan(folder, "007", {"1b": "62.0"})
    result = graded(folder)
    assert (result["students"][0]["score"], result["review"], result["absent"]) == (10, [], ["012", "345"])


@pytest.mark.parametrize(
    "reading", ["124", BoxReading("62.0"), BoxReading("", True), "6.2.0", UNREAD, EMPTY], ids=repr
)
def test_anything_else_waits_and_leaves_no_score(folder, reading):
    scan(folder, "007", {"1b": reading})
    result = graded(folder)
    student, part = result["students"][0], result["students"][0]["parts"]["1b"]
    assert (student["score"], student["score_so_far"], student["absent"]) == (None, 8, False)
    assert (part["verdict"], part["score"], part["mistake"]) == ("waiting", None, None)
    assert [(item["kind"], item["part"]) for item in result["review"]] == [("waiting", "1b")]


def test_a_bare_number_waits_where_units_are_required(tmp_path):
    key_of(tmp_path, PINNED.replace("\n[[problem]]", "\n[marking]\nrequire_units = true\n[[problem]]", 1))
    scan(tmp_path / "quiz", "007", {"1b": "62.0"})
    assert waiting(tmp_path / "quiz") == ["1b"]


def test_a_missing_page_waits_until_a_person_says_so_and_again_when_it_turns_up(folder):
    scan(folder, "007", pages=[1])
    assert waiting(folder) == ["2a", "2b", "2c"]
    for label in ("2a", "2b", "2c"):
        enter(folder, "007", label, "")
    assert ann(folder)["score"] == 4
    scan(folder, "007", pages=[2])
    assert waiting(folder) == ["2a", "2b", "2c"]


def test_an_empty_paper_that_was_looked_at_is_a_zero_and_not_an_absence(folder):
    labels = load_key(folder).quiz.labels
    scan(folder, "007", dict.fromkeys(labels, EMPTY))
    for label in labels:
        enter(folder, "007", label, "")
    assert (ann(folder)["score"], ann(folder)["absent"]) == (0, False)


def test_no_file_of_results_has_a_score_for_one_who_waits(folder, tmp_path):
    scan(folder, "007", {"1b": "124"})
    scan(folder, "012")
    stray(folder)
    download = write_rows(tmp_path / "lms.csv", [["Username", "Struts"], ["alee", ""], ["zroy", ""]])
    said = run("grade", folder, "--fill", download).output
    results = folder / "results"
    assert "marked 1 of 3" in said
    assert "Waiting for review: 1 scanned answer" in said
    assert "page 1 of photo.jpg" in said
    assert read_rows(results / "gradebook.csv")[1][2:9] == ["", "10", "", "waiting", "1", "waiting", "1"]
    assert [row[-1] for row in read_rows(results / "canvas.csv")[2:]] == ["", "10", ""]
    assert [row[-1] for row in read_rows(results / "blackboard.csv")[1:]] == ["", "10", ""]
    assert [row[0] for row in read_rows(results / "moodle.csv")[1:]] == ["zoe@example.edu"]
    assert read_rows(results / "upload.csv")[1:] == [["zroy", "10"]]
    assert "Waiting for review: 1 scanned answer" in (results / "report.html").read_text("utf-8")
    assert "Waiting to be marked" in (results / "feedback" / "007.html").read_text("utf-8")
    enter(folder, "007", "1b", "62.0")
    assert "Ann Lee (007): waiting -> 10 / 10" in run("grade", folder).output


def test_entries_get_follow_through_and_diagnosis(folder):
    scan(folder, "007", K_LEFT_OUT)
    for label, text in K_LEFT_OUT.items():
        enter(folder, "007", label, text)
    student = ann(folder)
    assert student["score"] == 6
    assert student["parts"]["2b"]["mistake"] == "k-left-out"
    assert student["parts"]["2c"]["verdict"] == "follow-through"


def test_a_regrade_sends_back_what_nobody_saw_but_not_what_somebody_did(folder):
    for student in ("007", "012"):
        scan(folder, student, {"1b": "63"})
    enter(folder, "012", "1b", "63")
    assert [each["score"] for each in graded(folder)["students"]] == [10, 10, None]
    run("adjust", folder, "--tolerance", "1%", "--part", "1b")
    result = graded(folder)
    assert [each["score"] for each in result["students"]] == [None, 8, None]
    assert result["waiting"] == ["007"]


@pytest.mark.parametrize(("kept", "waits"), [(0, []), (1, ["1b"])])
def test_a_rescan_neither_undoes_an_entry_nor_keeps_it_in_silence(folder, kept, waits):
    first = scan(folder, "007", {"1b": UNREAD})[0]
    enter(folder, "007", "1b", "26", score=Fraction(1))
    second = scan(folder, "007", pages=[1])[0]
    (item,) = graded(folder)["review"]
    assert (item["answer"], "new scan" in item["message"]) == ("26", True)
    with ScanStore(folder) as store:
        store.choose((first, second)[kept].id)
    assert waiting(folder) == waits
    assert ann(folder)["score"] == (None if waits else 9)


def test_two_scans_must_both_be_right_to_go_unseen(folder):
    scan(folder, "007", {"1a": "1"})
    scan(folder, "007", {"1c": EMPTY}, pages=[1])
    assert waiting(folder) == ["1a", "1c"]


def test_an_entry_goes_with_a_page_that_was_not_that_students(folder):
    page = scan(folder, "007", {"1b": UNREAD})[0]
    enter(folder, "007", "1b", "26")
    with ScanStore(folder) as store:
        store.unplace(page.id)
    assert waiting(folder) == ["1a", "1b", "1c"]


def test_partial_credit_never_takes_away_follow_through_unless_it_was_meant_to(folder):
    scan(folder, "007", K_LEFT_OUT)
    enter(folder, "007", "2c", K_LEFT_OUT["2c"], score=Fraction(1, 2))
    enter(folder, "007", "2b", K_LEFT_OUT["2b"], score=Fraction(3), comment="Mind K.")
    enter(folder, "007", "1b", "62", score=Fraction(1, 2), lowers=True)
    parts = ann(folder)["parts"]
    assert [parts[label]["score"] for label in ("1b", "2b", "2c")] == [0.5, 3, 1]
    assert parts["2b"]["comment"] == "Mind K."
    run("adjust", folder, "--student", "007", "--part", "2b", "--score", "4", "--reason", "Appeal")
    assert ann(folder)["parts"]["2b"]["score"] == 4


def test_a_part_with_a_fixed_score_waits_only_if_a_later_one_may_follow_from_it(folder):
    scan(folder, "007", {"2b": UNREAD})
    scan(folder, "012", K_LEFT_OUT)
    enter(folder, "012", "2c", K_LEFT_OUT["2c"])
    run("adjust", folder, "--drop", "2b")
    first, second, _ = graded(folder)["students"]
    assert (first["score"], second["waiting"]) == (6, ["2b"])


def test_the_instructors_sheet_fills_in_what_was_not_read_and_a_clash_waits(folder, tmp_path):
    scan(folder, "007", {"1a": UNREAD, "1b": "62.0", "1c": "49.3"})
    sheet = write_sheet(tmp_path / "typed.csv", {"007": {"1a": "1", "1b": "26", "1c": "49.35 MPa"}})
    result = graded(folder, sheet)
    (item,) = result["review"]
    assert item["message"].endswith("row 2 has '26', but the paper reads '62.0'.")
    assert result["students"][0]["parts"]["1a"]["verdict"] == "incorrect"
    enter(folder, "007", "1b", "62.0", beside="26")
    assert ann(folder)["score"] == 9
    assert ann(folder, write_sheet(tmp_path / "new.csv", {"007": {"1a": "1", "1b": "27"}}))["waiting"] == [
        "1b"
    ]


def test_an_online_answer_does_not_stand_in_for_a_box_that_nobody_saw(folder):
    scan(folder, "007", {"1b": UNREAD})
    hand_ins = HandIns(folder)
    for student in ("007", "012"):
        hand_ins.save(student, {"1b": "62.0"}, NOW)
    hand_ins.close()
    assert [each["score"] for each in graded(folder)["students"]] == [None, 2, None]


def test_progress_counts_answers_and_pages(folder):
    scan(folder, "007", {"1a": UNREAD, "1b": UNREAD})
    scan(folder, "007", pages=[2])
    scan(folder, "012", pages=[1])
    enter(folder, "007", "1a", "1")
    stray(folder)
    found = scan_progress(folder, load_key(folder))
    assert (found.accepted, found.entered, found.waiting, found.students_waiting) == (7, 1, 4, 2)
    assert (found.unplaced, found.repeated, found.missing, found.unscanned) == (1, 1, 1, 1)
