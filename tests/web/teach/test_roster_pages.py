import json
from datetime import UTC, datetime

import pytest

from pcrit.classroom.course.course_folder import CourseFolder
from pcrit.classroom.storage.key import load_key
from pcrit.classroom.students.roster import read_roster
from tests.classroom.samples import EXAMPLES, HOSTILE_NAMES, PINNED, STUDENTS
from tests.web.teach.teaching import words
from tests.web.teach.weeks import send, set_quiz, sheet, snapshot


def drop(instructor, content, name="roster.csv"):
    return instructor.upload("/roster/upload", {name: content})


def ids(instructor):
    return [student.id for student in CourseFolder(instructor.folder).record.students]


def test_a_roster_is_shown_before_anything_changes_and_is_read_as_the_commands_read_it(instructor):
    before = snapshot(instructor.folder)
    page = drop(instructor, (EXAMPLES / "roster.csv").read_bytes())
    assert "8 students" in words(page)
    assert "Zoë Lindqvist 0042" in words(page)
    assert snapshot(instructor.folder) == before
    send(instructor, page, do="replace")
    assert instructor.course.record.students == read_roster(EXAMPLES / "roster.csv").students


def test_the_download_is_a_roster_for_the_commands(instructor, tmp_path):
    instructor.course.enrol(STUDENTS)
    (tmp_path / "roster.csv").write_bytes(instructor.get("/roster.csv").content)
    assert read_roster(tmp_path / "roster.csv").students == STUDENTS


def test_columns_that_nobody_knows_are_named_by_a_choice_and_shown_again_before_use(instructor):
    page = drop(instructor, b"Kennung,Wer\n7,Ann Lee\n8,Bo Chen\n")
    assert "has no column of students" in words(page)
    assert "--column" not in page.text
    chosen = {"column:0:Kennung": "id", "column:0:Wer": "name", "do": "replace"}
    page = send(instructor, page, **chosen)
    assert ("Ann Lee 7" in words(page), ids(instructor)) == (True, [])
    send(instructor, page, **chosen)
    assert ids(instructor) == ["7", "8"]


@pytest.mark.parametrize(("do", "left"), [("add", ["007", "900", "012", "345"]), ("replace", ["007", "900"])])
def test_a_newer_list_keeps_ids_details_and_accommodations(instructor, do, left):
    instructor.course.enrol(STUDENTS)
    instructor.post("/roster/student?id=007", name="Ann Lee", email="ann@example.edu", large_type="on")
    page = drop(
        instructor, sheet(["7", "Ann Lee", "B"], ["900", "Di New", "b"], header=["id", "name", "section"])
    )
    assert "1 new, and 1 with new details" in words(page)
    assert "2 students whom this list does not" in words(page)
    send(instructor, page, do=do)
    record = instructor.course.record
    assert ids(instructor) == left
    assert (record.by_id["007"].email, record.by_id["007"].section) == ("ann@example.edu", "B")
    assert record.accommodations["007"].large_type
    assert record.sections == ["B"]


def test_accommodations_reach_the_next_quiz_and_those_not_yet_due(instructor):
    due = f"deadline = 2027-03-05T17:00:00Z\n{PINNED}"
    instructor.course.enrol(STUDENTS)
    instructor.post("/roster/student?id=007", name="Ann Lee", extra="2", unit="hours", large_type="on")
    set_quiz(instructor, due)
    hand_ins = instructor.site.quizzes[0].hand_ins
    assert [paper.large_type for paper in load_key(instructor.folder / "struts").papers] == [
        True,
        False,
        False,
    ]
    assert hand_ins.work("007").until == datetime(2027, 3, 5, 19, tzinfo=UTC)
    hand_ins.extend("012", True, by_hand := datetime(2027, 3, 9, tzinfo=UTC))
    for student, extra in (("007", "0"), ("012", "1"), ("345", "1")):
        instructor.post(f"/roster/student?id={student}", extra=extra, unit="days")
    untils = [hand_ins.work(student.id).until for student in STUDENTS]
    assert untils == [None, by_hand, datetime(2027, 3, 6, 17, tzinfo=UTC)]


def test_names_stay_text(instructor):
    page = drop(instructor, json.dumps([{"name": name} for name in HOSTILE_NAMES]).encode(), "../../x.json")
    pages = [page, send(instructor, page, do="replace")]
    pages.append(instructor.get("/roster/student", params={"id": HOSTILE_NAMES[1]}))
    assert len(ids(instructor)) == len(HOSTILE_NAMES)
    assert all("<script>alert" not in each.text and "&lt;script&gt;alert" in each.text for each in pages)
    assert "\n=1+1" not in instructor.get("/roster.csv").text


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7\n\0\0\xff", b"PK\3\4broken"])
def test_a_file_that_is_no_roster_is_refused_by_its_own_name(instructor, tmp_path, content):
    page = drop(instructor, content, "class.xlsx")
    assert 'role="alert"' in page.text
    assert "class.xlsx" in words(page)
    assert "pcrit-" not in words(page)
    assert ids(instructor) == []


def test_an_upload_over_the_limit_is_refused(instructor):
    reply = drop(instructor, b"a" * 21_000_000)
    assert (reply.status_code, "limit of 20 MB" in words(reply)) == (413, True)


def test_one_student_is_added_and_taken_off(instructor):
    instructor.post("/roster/student", name="Di New", section="B")
    assert ids(instructor) == ["Di New"]
    assert instructor.post("/roster/student", name="Di New").status_code == 400
    instructor.post("/roster/student?id=Di New", do="remove")
    assert ids(instructor) == []
