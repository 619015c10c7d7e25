import sqlite3
import stat
from base64 import b64encode
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from fractions import Fraction
from pathlib import Path

import pytest

from pcrit.classroom.marks.adjustments import Bonus, editing_adjustments, load_adjustments
from pcrit.classroom.scanned.review_turns import TURN, Overtaken, Turns
from pcrit.classroom.scanned.scan_records import BoxReading, CutOut, Entry, NewPage, PrintedPage
from pcrit.classroom.scanned.scan_store import SCANS, ScanStore, has_scans
from tests.classroom.samples import graded, key_of, run, write
from tests.classroom.scanned.scanned_samples import NOW, enter, jpeg, scan, stray


@pytest.fixture
def folder(tmp_path):
    key_of(tmp_path)
    return tmp_path / "quiz"


def test_the_same_page_again_adds_only_a_reading(tmp_path):
    def page(text):
        return NewPage(
            "a.pdf", 1, "same", jpeg(), "007", 1, [CutOut("1a", b"", (0, 0, 1, 1), BoxReading(text))]
        )

    with ScanStore(tmp_path) as store:
        assert [store.add(page(text))[1] for text in ("", "62", "")] == [True, False, False]
        assert [box.reading.text for box in store.boxes()["007", "1a"]] == ["62"]


def test_pages_are_missed_from_the_printing_that_came_back(tmp_path):
    sizes = {"first": 2, "large": 3}
    with ScanStore(tmp_path) as store:
        store.expect(
            PrintedPage(who, n + 1, printing=name)
            for who in "AB"
            for name in sizes
            for n in range(sizes[name])
        )
        store.add(NewPage("a.pdf", 1, "one", jpeg(), "A", 1, printing="first"))
        assert [each.place for each in store.missing()] == [
            ("A", "first", 2),
            *(("B", "large", n) for n in (1, 2, 3)),
        ]


def test_scans_are_private_and_a_new_quiz_sets_them_aside(folder, tmp_path):
    scan(folder, "007")
    modes = {stat.S_IMODE(path.stat().st_mode) for path in (folder / SCANS).iterdir()}
    assert (modes, stat.S_IMODE((folder / SCANS).stat().st_mode)) == ({0o600}, 0o700)
    roster = write(tmp_path / "roster.csv", "id\n007\n")
    run("generate", tmp_path / "quiz.toml", "--roster", roster, "-o", folder, "--force", "--format", "html")
    assert (has_scans(folder), has_scans(folder / "replaced-1")) == (False, True)


def test_a_store_from_a_later_pcrit_is_refused(folder):
    scan(folder, "007")
    with closing(sqlite3.connect(folder / SCANS / "scans.sqlite")) as file:
        file.execute("PRAGMA user_version = 99")
    assert "Upgrade pcrit" in run("grade", folder, status=1).output


def test_feedback_has_a_students_own_pages_and_no_other(folder):
    own, theirs, worse = scan(folder, "007"), scan(folder, "012"), scan(folder, "007", pages=[1])
    others = [*theirs, *worse, stray(folder)]
    enter(folder, "007", "1b", "", score=Fraction(1), comment="<b>Mind K.</b>")
    with ScanStore(folder) as store:
        store.choose(own[0].id)
        pictures = [b64encode(store.picture_path(page).read_bytes()).decode() for page in (*own, *others)]
    run("grade", folder)
    feedback = (folder / "results" / "feedback" / "007.html").read_text("utf-8")
    assert [each in feedback for each in pictures] == [True, True, False, False, False, False]
    assert "&lt;b&gt;Mind K." in feedback
    assert "Marked from your paper." in feedback


def test_graders_who_race_do_each_answer_once(tmp_path):
    students = [str(number) for number in range(24)]
    ScanStore(tmp_path).database.close()

    def grade(grader):
        done = []
        with ScanStore(tmp_path) as store, closing(Turns(store, "1a", grader, NOW)) as turns:
            while student := turns.take_first(dict.fromkeys(students, 0)):
                turns.enter(student, Entry(grader, frozenset()))
                done.append(student)
        return done

    with ThreadPoolExecutor(3) as pool:
        assert sorted(student for done in pool.map(grade, "ABC") for student in done) == sorted(students)


def test_a_turn_lapses_and_its_grader_cannot_then_overwrite(tmp_path):
    with ScanStore(tmp_path) as store:
        slow, soon, late = (Turns(store, "1a", str(n), NOW + n * TURN * 0.6) for n in range(3))
        assert [each.take_first({"007": 0}) for each in (slow, soon, late)] == ["007", None, "007"]
        late.enter("007", Entry("62", frozenset()))
        with pytest.raises(Overtaken):
            slow.enter("007", Entry("26", frozenset()))
        for each in (slow, soon, late):
            each.close()


def test_adjustments_made_at_once_are_all_kept(tmp_path):
    def add(number):
        with editing_adjustments(tmp_path) as adjustments:
            adjustments.append(Bonus(str(number), Fraction(1)))

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(add, range(24)))
    assert sorted(int(each.student) for each in load_adjustments(tmp_path)) == list(range(24))


def test_a_store_of_version_1_is_still_graded(folder):
    (folder / SCANS).mkdir(parents=True)
    with closing(sqlite3.connect(folder / SCANS / "scans.sqlite")) as file:
        file.executescript(Path(__file__).with_name("scans-version-1.sql").read_text("utf-8"))
    parts = graded(folder)["students"][0]["parts"]
    assert [part["score"] for part in parts.values()] == [1, 1.5, None, None, None, None]
    assert parts["1b"]["comment"] == "Mind K."
