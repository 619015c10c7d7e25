"""The quiz is worth 1 + 2 + 1 and 1 + 4 + 1 points."""

import html
import json
import re

import pytest

from tests.classroom.samples import K_LEFT_OUT, LABELS, PINNED, RIGHT, SLIPPED_WORKING, run, write
from tests.web.samples import boxes, student_path
from tests.web.teach.teaching import words
from tests.web.teach.weeks import QUIZ, decide, mark, scores, send, set_quiz, sheet, snapshot, table

NO_K = [*RIGHT[:4], *K_LEFT_OUT.values()]
IN_WORDS = [RIGHT[0], "the load is what I said", *RIGHT[2:]]
TWICE = """version = 2
chapter = "columns"
title = "Twice the length"
skills = ["euler"]
level = 1
statement = "A bar is {{ L }} long."
given = { L = "2 m" }
ask = { twice = "What is twice that?" }
formula.twice = { label = "Twice", expr = "3*L", unit = "m", sentence = "Double it." }
"""


@pytest.fixture(autouse=True)
def _made(instructor):
    set_quiz(instructor)


def by_command(instructor, *arguments):
    told = json.loads(run("grade", instructor.folder / "struts", *arguments, "--json").stdout)
    return {each["student"]: each["score"] for each in told["students"]}


def test_a_sheet_is_shown_first_and_then_marked(instructor):
    before = snapshot(instructor.folder)
    page = instructor.upload(f"{QUIZ}/answers/upload", {"a.csv": sheet(["007", *RIGHT], ["012", *NO_K])})
    assert "Answers from 2 of 3 students" in words(page)
    assert snapshot(instructor.folder) == before
    assert send(instructor, page, do="add").url.path.endswith("/results")
    assert scores(instructor) == {"007": "10", "012": "6", "345": ""}
    assert "1 of 2" in words(instructor.get(f"{QUIZ}/report"))


def test_an_unknown_column_is_matched(instructor):
    header = ["student", "1a", "Load", *LABELS[2:]]
    page = instructor.upload(f"{QUIZ}/answers/upload", {"a.csv": sheet(["007", *RIGHT], header=header)})
    assert "Load Not known" in words(page)
    chosen = {"column:0:Load": "1b", "do": "add"}
    send(instructor, page, **chosen)
    assert scores(instructor)["007"] == "10"


@pytest.mark.parametrize(("do", "ann"), [("add", "10"), ("replace", "")])
def test_a_second_sheet_adds_or_replaces(instructor, do, ann):
    mark(instructor, ["007", *RIGHT])
    mark(instructor, ["012", *NO_K], do=do)
    assert scores(instructor) == {"007": ann, "012": "6", "345": ""}


def test_a_sheet_with_one_column_changes_one_part_and_can_be_taken_back(instructor):
    mark(instructor, ["012", *NO_K])
    mark(instructor, ["012", *RIGHT[4:]], ["007", RIGHT[4], ""], header=["student", "2b", "2c"])
    assert scores(instructor) == {"007": "4", "012": "10", "345": ""}
    for zoe in ("6", ""):
        instructor.post(f"{QUIZ}/take-back")
        assert scores(instructor) == {"007": "", "012": zoe, "345": ""}
    assert "no sheet to take back" in words(instructor.post(f"{QUIZ}/take-back"))


def test_an_old_tab_overwrites_no_decision_and_a_refusal_keeps_the_comment(instructor):
    page = mark(instructor, ["007", *IN_WORDS])
    action = html.unescape(re.search(r'action="/t/[^/]+([^"]*was=\w+)"', page.text)[1])
    assert 'value="Nearly"' in instructor.post(action, do="some", score="30", reason="Nearly").text
    instructor.post(action, do="full")
    assert "in another tab" in words(instructor.post(action, do="none"))
    assert "out of date" in words(instructor.get())
    assert "Struts (out of date)" in instructor.get("/totals.csv").text
    assert "Not all that has come in has been marked" in words(instructor.get(f"{QUIZ}/release"))
    feedback = words(instructor.get(f"{QUIZ}/feedback?student=007"))
    assert ("Marked by your instructor 2 / 2" in feedback, "Could not be read" in feedback) == (True, False)


def test_a_doubtful_answer_stands_beside_its_key_its_reading_and_its_working(instructor):
    page = mark(instructor, ["007", *IN_WORDS, SLIPPED_WORKING], header=["student", *LABELS, "1 working"])
    assert page.url.path.endswith("/review")
    assert re.search(r"They wrote the load is what I said The key .*62\.0.* pcrit's reading: \w", words(page))
    assert "I = pi*40^4/32 = 251327 mm^4 Wrong" in words(page)


@pytest.mark.parametrize(
    ("fields", "score"),
    [
        ({"do": "full"}, "10"),
        ({"do": "none"}, "8"),
        ({"do": "some", "score": "0,5"}, "8.5"),
        ({"do": "read", "text": "62 kN"}, "10"),
        ({"do": "read", "text": "26 kN"}, "8"),
    ],
)
def test_a_decision_holds_for_the_command_too(instructor, fields, score):
    page = decide(instructor, mark(instructor, ["007", *IN_WORDS]), **fields)
    assert "All are decided" in words(page)
    assert "out of date" in words(instructor.get(f"{QUIZ}/files/gradebook.csv"))
    assert by_command(instructor)["007"] == float(score)
    assert scores(instructor)["007"] == score
    assert "Nothing to review" in words(instructor.get(f"{QUIZ}/review"))


def test_a_retyped_answer_follows_through_and_the_student_is_told(instructor):
    # I with 32 for 64 is twice the key, and so are the load and the stress that follow from it.
    page = mark(instructor, ["007", "what I wrote on paper", "124 kN", "98.7 MPa", *RIGHT[3:]])
    decide(instructor, page, do="read", text="251327 mm^4")
    instructor.post(f"{QUIZ}/mark")
    assert scores(instructor)["007"] == "9"
    told = words(instructor.get(f"{QUIZ}/feedback?student=007"))
    assert "you wrote 'what I wrote on paper', which your instructor read as '251327 mm^4'" in told


@pytest.mark.parametrize(
    "fields",
    [{"do": "some", "score": "3"}, {"do": "some", "score": "x"}, {"do": "read", "text": "no idea why"}, {}],
)
def test_a_decision_that_makes_no_sense_is_refused_and_not_kept(instructor, fields):
    page = decide(instructor, mark(instructor, ["007", *IN_WORDS]), **fields)
    assert 'role="alert"' in page.text
    assert not (instructor.folder / "struts/adjustments.json").exists()


def test_deciding_again_replaces_and_undo_takes_back(instructor):
    page = mark(instructor, ["007", *IN_WORDS])
    for do in ("full", "none"):
        decide(instructor, page, do=do)
    assert run("adjust", instructor.folder / "struts").stdout.startswith("1. 007 scores 0 for 1b")
    assert "1 of 1 to decide" in words(decide(instructor, page, do="undo"))


def test_an_unknown_student_is_matched_once_for_every_later_copy_of_the_sheet(instructor, tmp_path):
    rows = ["007", *RIGHT], ["Zoey R", *NO_K]
    page = mark(instructor, *rows)
    assert re.search(r"Zoë Roy \(012\) would score 6 of 10 .*Cy O'Neil", words(page))
    assert "\nanswers.csv, row 3" in (instructor.folder / "struts/results/review.csv").read_text().replace(
        '"', "\n"
    )
    decide(instructor, page, student="012")
    (tmp_path / "again.csv").write_bytes(sheet(["345", *RIGHT], *rows))
    assert by_command(instructor, tmp_path / "again.csv") == {"007": 10, "012": 6, "345": 10}
    assert "Nothing to review" in words(instructor.get(f"{QUIZ}/review"))


def test_a_row_is_offered_to_the_student_whose_numbers_it_answers(instructor):
    set_quiz(instructor, 'seed = 3\nproblems = ["euler-load", "weak-axis"]', "own")
    *_, cy = table(instructor.get("/quizzes/own/files/answer-key.csv"))
    page = mark(instructor, ["Ann Leee", *list(cy.values())[1:]], header=list(cy), quiz="/quizzes/own")
    assert re.search(r'<button name="student" value="(\w+)"', page.text)[1] == "345"


def test_the_command_matches_a_row_and_reads_an_answer(instructor):
    mark(instructor, ["007", *IN_WORDS], ["Zoey R", *NO_K], ["Spam", "1"])
    folder = instructor.folder / "struts"
    run("adjust", folder, "--match", "Zoey R", "--student", "012")
    run("adjust", folder, "--match", "Spam")
    run("adjust", folder, "--read-as", "62 kN", "--student", "007", "--part", "1b")
    assert "All are decided" in words(instructor.get(f"{QUIZ}/review"))
    assert "Did you mean 'Spam'" in run("adjust", folder, "--match", "Span", status=1).stderr
    instructor.post(f"{QUIZ}/mark")
    assert scores(instructor) == {"007": "10", "012": "6", "345": ""}


@pytest.mark.parametrize(("do", "score"), [("leave", "8"), ("waive", "10"), ("refuse", "")])
def test_a_late_row_is_decided(instructor, do, score):
    write(instructor.folder / "struts.toml", f'deadline = 2027-03-05T17:00:00Z\nlate = "20%"\n{PINNED}')
    instructor.post(f"{QUIZ}/make", who="roster", how="online", confirmed="yes")
    page = mark(instructor, ["007", "2027-03-06 09:00", *RIGHT], header=["student", "submitted", *LABELS])
    decide(instructor, page, do=do)
    assert instructor.post(f"{QUIZ}/mark").url.path.endswith("/results")
    assert scores(instructor)["007"] == score


@pytest.mark.parametrize(
    ("fields", "zoe"),
    [
        ({"kind": "credit", "value": "2b"}, "10"),
        ({"kind": "drop", "value": "2"}, "4"),
        ({"kind": "bonus", "value": "1.5", "student": "012"}, "7.5"),
        ({"kind": "score", "value": "3", "student": "012", "part": "2b", "reason": "Close"}, "9"),
    ],
)
def test_a_regrade_is_previewed_applied_once_and_undone(instructor, fields, zoe):
    mark(instructor, ["007", *RIGHT], ["012", *NO_K])
    before = snapshot(instructor.folder)
    preview = instructor.post(f"{QUIZ}/regrade", **fields)
    assert f"Zoë Roy (012) 6 {zoe} " in words(preview)
    assert snapshot(instructor.folder) == before
    send(instructor, preview)
    assert send(instructor, preview).status_code == 400
    assert scores(instructor)["012"] == zoe
    handle = re.search(r'name="undo" value="(\w+)"', instructor.get(f"{QUIZ}/regrade").text)[1]
    send(instructor, instructor.post(f"{QUIZ}/regrade", undo=handle))
    assert scores(instructor)["012"] == "6"


def test_a_wider_tolerance_moves_only_the_near_miss(instructor):
    mark(instructor, ["007", *RIGHT], ["012", *RIGHT[:5], "1.42 MPa"])
    preview = words(instructor.post(f"{QUIZ}/regrade", kind="tolerance", value="5%"))
    assert "1 of 3 scores would move" in preview
    assert "Zoë Roy (012) 9 10 +1" in preview
    assert "Ann Lee" not in preview


def test_a_refused_regrade_keeps_what_was_typed(instructor):
    page = instructor.post(f"{QUIZ}/regrade", kind="tolerance", value="wide")
    assert (page.status_code, 'value="wide"' in page.text, 'role="alert"' in page.text) == (400, True, True)


def test_a_mended_template_is_previewed_and_reworks_the_key(instructor):
    (instructor.folder / "templates").mkdir()
    write(instructor.folder / "templates/twice.toml", TWICE)
    made = set_quiz(instructor, 'problems = ["templates/twice.toml"]', "own")
    assert "Made 3 papers" in words(made)
    mark(instructor, ["007", "4 m"], header=["student", "1a"], quiz="/quizzes/own")
    assert "No template has changed" in words(instructor.post("/quizzes/own/regrade", kind="rework"))
    write(instructor.folder / "templates/twice.toml", TWICE.replace("3*L", "2*L"))
    preview = instructor.post("/quizzes/own/regrade", kind="rework")
    assert "Ann Lee (007) 0 1 +1" in words(preview)
    send(instructor, preview)
    assert scores(instructor, "/quizzes/own")["007"] == "1"


def test_online_answers_are_marked_and_shown_only_after_release(instructor):
    link = student_path(instructor.site)
    instructor.client.post(link, data=boxes(dict(zip(LABELS, NO_K, strict=True))) | {"do": "save"})
    assert "1 in progress" in words(instructor.get(f"{QUIZ}/online"))
    instructor.post(f"{QUIZ}/mark")
    instructor.client.post(link, data=boxes({"1a": ""}) | {"do": "save"})
    assert "have come since these marks" in words(instructor.get(f"{QUIZ}/results"))
    assert "still open" in words(instructor.post(f"{QUIZ}/release"))
    assert "of 10 points" not in words(instructor.client.get(link))
    instructor.post(f"{QUIZ}/release", confirmed="yes")
    assert "5 of 10 points" in words(instructor.client.get(link))
    instructor.post(f"{QUIZ}/release", do="hide")
    assert "of 10 points" not in words(instructor.client.get(link))


def test_the_lms_gradebook_is_filled_and_scaled(instructor):
    mark(instructor, ["012", *NO_K])
    theirs = sheet(
        ["Zoë", "zoe@example.edu", "-"], header=["First name", "Email address", "Quiz: Five (Real)"]
    )
    page = instructor.upload(f"{QUIZ}/gradebook/upload", {"grades.csv": theirs})
    assert "maximum" in words(send(instructor, page, column="Quiz: Five (Real)", out_of="lots"))
    send(instructor, page, column="Quiz: Five (Real)", out_of="50")
    assert table(instructor.get(f"{QUIZ}/files/upload.csv"))[0]["Quiz: Five (Real)"] == "30"


def test_the_course_has_totals_and_mistakes_in_order_of_date(instructor):
    for name, day, second in (("b", 1, NO_K), ("a", 8, RIGHT)):
        text = f"deadline = 2027-03-0{day}T17:00:00Z\n{PINNED.replace('Struts', name)}"
        set_quiz(instructor, text, name)
        mark(instructor, ["007", *second], ["012", *NO_K], quiz=f"/quizzes/{name}")
    assert table(instructor.get("/totals.csv"))[2]["a"] == "not yet"
    for name in "ab":
        instructor.post(f"/quizzes/{name}/online", stage="closed")
    rows = [
        [row[name] for name in ("b", "a", "total", "percent")] for row in table(instructor.get("/totals.csv"))
    ]
    assert rows == [["6", "10", "16", "80"], ["6", "6", "12", "60"], ["absent", "absent", "0", "0"]]
    assert re.search(r"Students who b a [^%]+ 100% 50% ", words(instructor.get()))


@pytest.mark.parametrize(
    ("mode", "late", "is_open"),
    [("homework", "10% per day", True), ("homework", "refuse", False), ("quiz", "10% per day", False)],
)
def test_past_its_deadline_only_homework_that_takes_late_tries_is_shown_open(instructor, mode, late, is_open):
    instructor.post(f"{QUIZ}/online", stage="closed")
    settings = f'mode = "{mode}"\nlate = "{late}"\ndeadline = 2020-03-01T17:00:00Z\n'
    set_quiz(instructor, settings + PINNED.replace("Struts", "past"), "past")
    mark(instructor, ["007", *RIGHT], quiz="/quizzes/past")
    assert ("Open online" in words(instructor.get())) == is_open
    assert ("Online hand-in is open" in words(instructor.get("/quizzes/past/make"))) == is_open
    assert table(instructor.get("/totals.csv"))[2]["past"] == ("not yet" if is_open else "absent")


def test_a_quiz_that_an_earlier_release_graded_is_shown_and_asks_to_be_marked_again(instructor):
    mark(instructor, ["012", *NO_K])
    (instructor.folder / "struts/kept/summary.json").unlink()
    assert "mean 6 of 10" in words(instructor.get())
    assert "Mark again" in words(instructor.get(f"{QUIZ}/results"))
