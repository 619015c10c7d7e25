"""The pages for scans, as a browser without scripts uses them."""

import html
import re
import shutil
from base64 import b64encode

import pytest

from pcrit.classroom.scanned.scan_store import ScanStore, has_scans
from pcrit.classroom.storage.key import load_key
from tests.classroom.samples import K_LEFT_OUT, PINNED, graded, key_of
from tests.classroom.scanned.scanned_samples import EMPTY, UNREAD, scan, stray
from tests.web.teach.teaching import Instructor, words

SCANS = "/quizzes/quiz/scans"


@pytest.fixture(scope="module")
def teacher(tmp_path_factory):
    return Instructor(tmp_path_factory.mktemp("teacher"))


@pytest.fixture
def folder(teacher):
    key_of(teacher.folder, f"scan = true\n{PINNED}")
    yield (folder := teacher.folder / "quiz")
    teacher.site.stop_serving(folder)
    shutil.rmtree(folder)


class Grader:
    def __init__(self, teacher, label, query=""):
        self._teacher, self._path = teacher, f"{SCANS}/review/{label}"
        self.reply = teacher.get(self._path + query)

    @property
    def fields(self):
        found = re.findall(r'<input type="\w+"(?: id="\w+")? name="(\w+)" value="([^"]*)"', self.reply.text)
        return {name: html.unescape(value) for name, value in found}

    @property
    def student(self):
        return self.fields.get("student")

    def press(self, do="save", **typed):
        self.reply = self._teacher.post(self._path, **self.fields | typed, do=do)
        return self


def part(folder, label, student=0):
    return graded(folder)["students"][student]["parts"][label]


def test_only_what_waits_is_shown_and_a_grader_can_skip_and_go_back(teacher, folder):
    for student, reading in (("007", "26"), ("012", "62.0"), ("345", UNREAD)):
        scan(folder, student, {"1b": reading})
    assert teacher.get(f"{SCANS}/review").url.path.endswith("/review/1b")
    teacher.site.course.clock.advance(minutes=3)
    grader = Grader(teacher, "1b")
    assert (grader.student, grader.fields["text"]) == ("007", "26")
    assert grader.press().student == "345"
    assert grader.press("back").student == "007"
    assert "You skipped 1 answer." in words(grader.press(text="62").press("skip").reply)
    assert "Every scanned answer is marked" in words(grader.press("again").press(text="-").reply)
    assert [each["score"] for each in graded(folder)["students"]] == [10, 10, 8]


def test_two_graders_get_different_answers_and_neither_overwrites_the_other(teacher, folder):
    for student in ("007", "012"):
        scan(folder, student, {"1b": UNREAD})
    one, other = Grader(teacher, "1b"), Grader(teacher, "1b")
    assert (one.student, other.student) == ("007", "012")
    assert "Another screen has 1 answer open" in words(other.press(text="62").reply)
    third = Grader(teacher, "1b", "?student=007")
    assert "open on another screen too" in words(third.reply)
    one.press(text="26", score="1.5")
    assert third.press(text="not a number").reply.status_code == 409
    assert "It stands as 26 , for 1.5 points" in words(third.reply)
    assert part(folder, "1b")["score"] == 1.5
    third.press(text="62")
    assert part(folder, "1b")["score"] == 2


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"text": ""}, "Type what is written"),
        ({"text": "6.2.0"}, "cannot be marked as it is typed"),
        ({"text": "26", "score": "2.5"}, "Give 0 to 2"),
        ({"text": "26", "score": "-1"}, "Give 0 to 2"),
        ({"text": "26", "score": "1/0"}, "Give 0 to 2"),
    ],
)
def test_a_slip_of_the_graders_saves_nothing_and_loses_no_typing(teacher, folder, typed, said):
    scan(folder, "007", {"1b": UNREAD})
    grader = Grader(teacher, "1b").press(**typed, comment='"Mind" <K>')
    assert (grader.reply.status_code, grader.fields["comment"]) == (422, '"Mind" <K>')
    assert said in words(grader.reply)
    assert part(folder, "1b")["verdict"] == "waiting"


def test_an_empty_box_takes_one_key_and_a_scrawl_takes_points(teacher, folder):
    scan(folder, "007", {"1b": EMPTY})
    scan(folder, "012", {"1b": UNREAD})
    Grader(teacher, "1b").press().press(text="6?.0", score="75%")
    result = graded(folder)
    assert ([each["score"] for each in result["students"]], result["review"]) == ([8, 9.5, None], [])


def test_a_scan_that_arrives_while_a_grader_looks_is_not_taken_as_seen(teacher, folder):
    scan(folder, "007", {"1b": EMPTY})
    grader = Grader(teacher, "1b")
    scan(folder, "007", pages=[1])
    grader.press()
    assert part(folder, "1b")["verdict"] == "waiting"


def test_the_judgement_follows_through_from_what_was_entered(teacher, folder):
    scan(folder, "007", K_LEFT_OUT)
    assert "2b still waits" in words(Grader(teacher, "2c").reply)
    Grader(teacher, "2b").press()
    said = teacher.post(f"{SCANS}/review/2c/judge", student="007", text="5.48").json()["judgement"]
    assert "Follow-through" in said
    assert "5.48 MPa" in said


def test_loose_pages_are_listed_and_can_be_settled(teacher, folder):
    first, _ = scan(folder, "007")
    (second,), loose = scan(folder, "007", pages=[1]), stray(folder)
    scan(folder, "012", pages=[1])
    page = words(teacher.get(SCANS))
    for said in ("1 unplaced page", "1 repeated page", "Zoë Roy (012) 2 2a, 2b, 2c", "No page at all from 1"):
        assert said in page
    assert "Zoë Roy (012) , page 2" in words(teacher.get(f"{SCANS}/pages/{loose.id}"))
    assert "Choose the student and the page" in words(
        teacher.post(f"{SCANS}/pages/{loose.id}", student="012")
    )
    teacher.post(f"{SCANS}/pages/{loose.id}", do="set-aside")
    page = words(teacher.post(f"{SCANS}/repeats/last"))
    assert ("unplaced page" in page, "repeated page" in page, "2 pages set aside" in page) == (
        False,
        False,
        True,
    )
    with ScanStore(folder) as store:
        assert (store.page(first.id).set_aside, store.page(second.id).set_aside) == (True, False)


def test_what_is_not_there_is_not_found_and_makes_no_store(teacher, folder):
    paths = ("review/1a", "pages/1", "pages/1/picture", "pages/1/boxes/1a", "paper?student=007")
    assert {teacher.get(f"{SCANS}/{path}").status_code for path in paths} == {404}
    assert (teacher.get(SCANS).status_code, has_scans(folder)) == (200, False)
    scan(folder, "007")
    paths = (
        "review/9z",
        "review/9z/all",
        "review/1a?student=012",
        "pages/99",
        "pages/1/boxes/2a",
        "solution",
    )
    assert {teacher.get(f"{SCANS}/{path}").status_code for path in paths} == {404}


def test_a_students_link_shows_their_own_pages_once_released(teacher, folder):
    pages = [*scan(folder, "007", {"1b": "26"}), *scan(folder, "012")]
    with ScanStore(folder) as store:
        pictures = [b64encode(store.picture_path(page).read_bytes()).decode() for page in pages]
    teacher.site.start_serving(folder)
    key = load_key(folder)
    link = f"/q/{key.by_student['007'].token}"
    assert not any(each in teacher.client.get(link).text for each in pictures)
    teacher.client.post(f"/i/{key.secret}", data={"stage": "released", "confirmed": "yes"})
    reply = teacher.client.get(link)
    assert [each in reply.text for each in pictures] == [True, True, False, False]
    assert "Your paper is still being marked" in words(reply)
    Grader(teacher, "1b").press()
    assert "8 of 10 points" in words(teacher.client.get(link))
