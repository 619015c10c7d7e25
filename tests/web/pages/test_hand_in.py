import re

import pytest

from pcrit.classroom.storage.hand_ins import read_hand_ins
from pcrit.classroom.storage.key import load_key
from tests.classroom.samples import K_LEFT_OUT, answers, read_rows, run, scores, write
from tests.web.samples import DUE_IN_FOUR_DAYS, Visitor, boxes, instructor_path, quiz_site, student_path


@pytest.fixture
def site(tmp_path):
    return quiz_site(tmp_path)


def words(page):
    return " ".join(re.sub(r"<style.*?</style>|<[^>]*>", " ", page.text, flags=re.DOTALL).split())


def saved(site, student="007"):
    return site.reloaders[0].quiz.hand_ins.work(student).answers


def test_what_is_handed_in_is_graded_with_no_sheet(site, tmp_path):
    receipt = Visitor(site).submit(student_path(site), boxes(answers({"1b": "6..2", "1c": ""})))
    assert re.search("Handed in on .* 1 answer could not be read.* You left 1 part blank", words(receipt))
    Visitor(site).submit(f"{student_path(site, '012')}/save", boxes(answers()))
    marks = scores(tmp_path / "quiz")
    assert (marks["007"], marks["012"]) == (7, 10)


def test_replies_are_the_same_for_a_right_answer_and_a_wrong_one(site):
    def seen(text):
        visitor, path = Visitor(site), student_path(site)
        fields = boxes({"1b": text})
        pages = [visitor.submit(f"{path}/save", fields), visitor.submit(path, fields), visitor.get(path)]
        return [page.text.replace(text, "?") for page in pages]

    assert seen("62.013") == seen("99.013")


def test_the_paper_holds_no_answer_seed_or_other_secret(site):
    key = site.reloaders[0].quiz.key
    page = Visitor(site).get(student_path(site))
    hidden = [key.secret, key.by_student["012"].token, "Zoë"]
    hidden += [str(problem.seed) for problem in key.by_student["007"].problems(key.quiz)]
    assert [text for text in hidden if text in page.text] == []
    assert "Ann Lee" in words(page)
    assert not re.search(r"62\.0|49\.3|125 ?664", words(page))


def test_each_secret_opens_only_its_own_door(site):
    visitor, student, instructor = Visitor(site), student_path(site)[3:], instructor_path(site)[3:]
    paths = [f"/i/{student}", f"/i/{student}/report", f"/q/{instructor}", f"/q/{student[:-1]}", "/q/007"]
    assert {visitor.get(path).status_code for path in [*paths, "/key.json", "/static/..%2Fkey.json"]} == {404}
    assert visitor.submit(f"/i/{student}", stage="released").status_code == 404


def test_a_tab_left_open_does_not_undo_answers_from_another_device(site):
    phone, laptop, path = Visitor(site), Visitor(site), student_path(site)
    phone.submit(f"{path}/save", boxes({"1a": "5", "1b": "6"}))
    laptop.submit(path, {"answer:1a": "", "was:answer:1a": "", "answer:1b": "7", "was:answer:1b": ""})
    assert saved(site) == {"1a": "5", "1b": "7"}


@pytest.mark.parametrize("changes", [{"9z": "1"}, {"1b": "1" * 1001}])
def test_a_save_that_cannot_be_kept_whole_is_refused(site, changes):
    assert Visitor(site).submit(student_path(site), boxes({"1a": "5"} | changes)).status_code == 400
    assert saved(site) == {}


def test_the_deadline_closes_it_and_the_instructor_can_give_more_time(site):
    visitor, ann, zoe = Visitor(site), student_path(site), student_path(site, "012")

    def taken():
        return [visitor.submit(f"{path}/save", boxes({"1a": "5"})).status_code == 200 for path in (ann, zoe)]

    for stage in ("closed", "open"):
        visitor.submit(instructor_path(site), stage=stage)
    assert taken() == [True, True]
    site.course.clock.advance(days=5)
    assert taken() == [False, False]
    assert "This quiz has closed. Your saved answers count." in words(visitor.get(ann))
    orders = [{"extend": "012"}, {"end": "012"}, {"stage": "open"}, {"stage": "released"}]
    expected = [[False, True], [False, False], [True, True], [False, False]]
    for order, outcome in zip(orders, expected, strict=True):
        visitor.submit(instructor_path(site), order)
        assert taken() == outcome, order


def test_marks_show_only_while_released_and_follow_adjustments(site, tmp_path):
    visitor, path, reloader = Visitor(site), student_path(site), instructor_path(site)
    visitor.submit(path, boxes(answers(K_LEFT_OUT)))
    visitor.submit(reloader, stage="released")
    assert re.search(r"6 of 10 points.*left out.*Solution", words(visitor.get(f"{path}/receipt")))
    absent = words(visitor.get(student_path(site, "012")))
    assert re.search("No answers were received.*Solution", absent)
    assert not re.search(r"\b0 (of|/) ", absent)
    run("adjust", tmp_path / "quiz", "--drop", "2b")
    assert "6 of 6 points" in words(visitor.get(path))
    visitor.submit(reloader, stage="closed")
    assert not re.search("points|Solution", words(visitor.get(path)))


def test_the_instructor_sees_who_has_handed_in_and_the_report(site):
    visitor = Visitor(site)
    assert visitor.get(f"{instructor_path(site)}/report").status_code == 200
    visitor.submit(student_path(site), boxes(answers(K_LEFT_OUT)))
    visitor.submit(f"{student_path(site, '012')}/save", boxes({"1a": "5"}))
    rows = r"Ann Lee \(007\) Handed in 6 of 6 .*Zoë Roy \(012\) In progress 1 of 6 .*\(345\) Not started"
    assert re.search(rows, words(visitor.get(instructor_path(site))))
    assert "left out" in words(visitor.get(f"{instructor_path(site)}/report"))


def test_a_student_added_while_serving_gets_a_working_link(site, tmp_path):
    visitor = Visitor(site)
    visitor.submit(student_path(site), boxes({"1a": "5"}))
    run("add", tmp_path / "quiz", "--roster", write(tmp_path / "late.csv", "id,name\n999,Late Comer\n"))
    visitor.get(instructor_path(site))
    assert "Late Comer" in visitor.get(read_rows(tmp_path / "quiz" / "links.csv")[-1][-1]).text
    assert saved(site) == {"1a": "5"}


def test_a_quiz_replaced_while_serving_takes_no_answers_meant_for_the_old_one(site, tmp_path):
    visitor, old, quiz = Visitor(site), student_path(site), tmp_path / "quiz"
    visitor.submit(old, boxes({"1a": "5"}))
    run("generate", "--template", "weak-axis", "--copies", 1, "--format", "html", "-o", quiz, "--force")
    assert visitor.submit(old, boxes({"1a": "6"})).status_code == 404
    visitor.submit(f"/q/{load_key(quiz).papers[0].token}", boxes({"1a": "7"}))
    kept = [read_hand_ins(path.parent).submissions[0].answers for path in quiz.rglob("hand-ins.sqlite")]
    assert sorted(each["1a"] for each in kept) == ["5", "7"]


def test_a_save_that_the_disk_refuses_is_not_acknowledged(site, tmp_path):
    visitor, path = Visitor(site), student_path(site)
    (tmp_path / "quiz" / "hand-ins.sqlite").write_bytes(b"damaged" * 1000)
    reply = visitor.submit(f"{path}/save", boxes({"1a": "5"}))
    assert (reply.status_code, str(tmp_path) in reply.text) == (503, False)


def test_a_client_that_sends_no_revision_gets_the_released_reply_and_loses_no_value(site):
    visitor, path = Visitor(site), student_path(site)
    for text in ("111", "222"):
        reply = visitor.submit(f"{path}/save", boxes({"1a": text}))
        site.course.clock.advance(seconds=5)
    assert {box: set(told) for box, told in reply.json().items()} == {"1a": {"state", "message"}}
    visitor.cookies["pcrit_zone"] = "UTC"
    history = words(visitor.get(f"{instructor_path(site)}/history?student=007"))
    assert "222 1 Mar, 12:00:05 UTC Counts 111 1 Mar, 12:00:00 UTC Replaced" in history


def test_a_form_that_comes_too_late_gets_the_receipt_with_what_did_not_count(site):
    visitor, path = Visitor(site), student_path(site)
    visitor.submit(path, boxes({"1a": "111"}))
    site.course.clock.advance(days=4, hours=4, minutes=50)
    assert "Closes in 10 minutes" in words(visitor.get(path))
    site.course.clock.advance(minutes=11)
    receipt = visitor.submit(path, boxes({"1a": "222"}))
    assert (receipt.status_code, saved(site)) == (403, {"1a": "111"})
    assert re.search("has closed.*1a 111 .*Not counted: 222 arrived too late", words(receipt))


@pytest.mark.parametrize(
    ("until", "zone"),
    [
        ("", "UTC"),
        ("soon", "UTC"),
        ("2027-03-04T12:00", "UTC"),
        ("9999-12-31", "UTC"),
        ("2027-03-09", "Mars"),
    ],
)
def test_an_extension_with_a_useless_end_is_refused(site, until, zone):
    reply = Visitor(site).submit(instructor_path(site), extend="007", until=until, zone=zone)
    assert (reply.status_code, site.reloaders[0].quiz.hand_ins.everyone()) == (400, {})


def test_release_does_not_ask_about_an_extension_that_has_ended(site):
    visitor, reloader = Visitor(site), instructor_path(site)
    visitor.submit(reloader, extend="007", until="2027-03-06T17:00", zone="UTC")
    site.course.clock.advance(days=5)
    assert visitor.submit(reloader, stage="released").status_code == 409
    site.course.clock.advance(days=1)
    assert "Marks are released" in words(visitor.submit(reloader, stage="released"))


def test_a_sheets_row_is_late_only_after_that_students_extension(tmp_path):
    site = quiz_site(tmp_path, f'late = "refuse"\n{DUE_IN_FOUR_DAYS}')
    for student, until in (("007", "2027-03-07T17:00"), ("012", "2027-03-06T08:00")):
        Visitor(site).submit(instructor_path(site), extend=student, until=until, zone="UTC")
    row = {"Timestamp": "2027-03-06T12:00:00Z"} | answers()
    lines = [["id", *row], *([student, *row.values()] for student in ("007", "012", "345"))]
    sheet = write(tmp_path / "sheet.csv", "".join(",".join(map(str, line)) + "\n" for line in lines))
    marks = scores(tmp_path / "quiz", sheet)
    assert {student: mark for student, mark in marks.items() if mark} == {"007": 10}
