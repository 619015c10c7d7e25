import io
import re
import tomllib
from datetime import UTC, datetime
from fractions import Fraction

import pytest
from pypdf import PdfReader

from pcrit.classroom.papers.class_set import generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import Entry, Homework, Marking, QuizFile, load_quiz_file
from pcrit.classroom.students.roster import numbered_roster
from tests.web.teach.form_filling import Form, afresh
from tests.web.teach.teaching import Instructor, words

BUILD = "/quizzes/week/build"
WEEK = """\
# Week 5
Title = "Columns"
deadline = 2027-03-05  # a Friday

# a warm-up
[[problem]]
template = "euler-load"
points = { a = 1, b = 3, c = 1 }

[[problem]]
template = "weak-axis"  # from last year
""".replace("\n", "\r\n")


@pytest.fixture(scope="module")
def returning(tmp_path_factory):
    return Instructor(tmp_path_factory.mktemp("building"))


@pytest.fixture
def instructor(returning):
    instructor = afresh(returning)
    instructor.file = instructor.folder / "week.toml"
    instructor.file.write_bytes(WEEK.encode())
    return instructor


def form(instructor, path=BUILD):
    return Form(instructor, instructor.get(path))


def text(instructor):
    return instructor.file.read_bytes().decode()


def ids(path):
    return [entry.template for entry in load_quiz_file(path).entries]


def test_saving_changes_only_what_was_typed(instructor):
    assert "Nothing was changed" in words(form(instructor).send(do="save"))
    assert text(instructor) == WEEK
    assert "2 problems, 11 points" in words(form(instructor).send({"p0:points:b": "5", "title": "Struts"}))
    assert text(instructor) == WEEK.replace("b = 3", "b = 5").replace("Columns", "Struts")


def test_every_key_of_a_quiz_file_has_a_field(instructor):
    names = Form(instructor, form(instructor).send(do="pick")).names
    keys = QuizFile.model_fields.keys() - {"problem", "problems", "marking", "homework"}
    keys |= {f"marking.{key}" for key in Marking.model_fields}
    assert keys | {f"homework.{key}" for key in Homework.model_fields} <= names
    assert Entry.model_fields.keys() - {"template"} == {
        n.split(":")[1] for n in names if re.match(r"p\d:", n)
    }


def test_what_the_form_sets_is_what_the_commands_read(instructor):
    instructor.client.cookies["pcrit_zone"] = "America/New_York"
    typed = {
        "instructions": "Take $\\nu$ as 0.3.\r\n\r\n**Show** your working.",
        "deadline": "2027-07-02T17:00",
        "late": "% per day",
        "late_size": "10",
        "versions": "3",
        "scan": "yes",
        "layout": "compact",
        "marking.tolerance": "1.5%",
        "marking.mistake_credit": "25%",
        "p1:set:L": "2.5 m",
        "p1:points": "7.5",
        "p1:tolerance:P_cr": "3%",
        "p1:units": "us",
    }
    reply = form(instructor).send(typed)
    quiz = choose_quiz(load_quiz_file(instructor.file), 1)
    settings, second = quiz.settings, quiz.problems[1]
    assert settings.instructions == "Take $\\nu$ as 0.3.\n\n**Show** your working."
    assert (settings.deadline, settings.late.text) == (datetime(2027, 7, 2, 21, tzinfo=UTC), "10% per day")
    assert (settings.versions, settings.scan, settings.layout) == (3, True, "compact")
    assert (second.rules.tolerance.text, second.rules.mistake_credit) == ("1.5%", Fraction(1, 4))
    assert (second.pinned, second.units, quiz.points) == ({"L": "2.5 m"}, "us", 12.5)
    assert second.rules.part_tolerances["P_cr"].text == "3%"
    assert {name: Form(instructor, reply)[name] for name in typed} == typed
    instructor.client.cookies["pcrit_zone"] = "Asia/Tokyo"
    assert form(instructor)["deadline"] == "2027-07-03T06:00"


def test_changing_the_kind_takes_out_what_the_other_kind_needed(instructor):
    form(instructor).send({"versions": "2"})
    reply = form(instructor).send({"mode": "homework", "homework.tries": "5", "homework.hints": []})
    assert "“Versions” was taken out" in words(reply)
    assert tomllib.loads(text(instructor))["homework"] == {"tries": 5, "hints": False}
    form(instructor).send({"mode": "quiz"})
    assert load_quiz_file(instructor.file).mode == "quiz"


@pytest.mark.parametrize(
    ("name", "typed", "said", "others"),
    [
        ("marking.tolerance", "5", "has no unit", {}),
        ("versions", "two", "valid integer", {}),
        ("instructions", "It costs $5 and $\\frac{$", "dollar sign", {}),
        ("deadline", "2027-03-28T02:30", "clocks skip", {}),
        ("deadline", "", "needs a deadline", {"late": "refuse"}),
        ("late_size", "ten", "percentage", {"late": "%"}),
        ("template_folders", "..", "outside the course", {}),
        ("p1:set:L", "3 kN", "must be a length", {"p1:set:b": "30 mm"}),
        ("p0:points:b", "-1", "number of points", {"p0:points:a": "2"}),
        ("p0:points", "4", "clear the other", {}),
        ("p1:tolerance", "2 kg", "suits none", {"p1:points": "3"}),
    ],
)
def test_a_refused_value_is_kept_with_its_message(instructor, name, typed, said, others):
    instructor.client.cookies["pcrit_zone"] = "Europe/Berlin"
    sent = {"title": "Struts", **others, name: typed}
    again = Form(instructor, form(instructor).send(sent, do="down-0"))
    assert (again.reply.status_code, again.invalid, text(instructor)) == (422, {name}, WEEK)
    assert said in words(again.reply)
    assert {each: again[each] for each in sent} == sent


def test_moving_saves_what_was_typed_and_can_be_undone(instructor):
    form(instructor).send({"p0:set:d": "40 mm"}, do="down-0")
    assert [(e.template, e.set) for e in load_quiz_file(instructor.file).entries] == [
        ("weak-axis", {}),
        ("euler-load", {"d": "40 mm"}),
    ]
    assert '# a warm-up\r\n[[problem]]\r\ntemplate = "euler-load"' in text(instructor)
    form(instructor).send(do="remove-0")
    assert ids(instructor.file) == ["euler-load"]
    form(instructor).send(do="undo")
    assert ids(instructor.file) == ["weak-axis", "euler-load"]


def test_a_pick_is_added_narrowed_and_held_to_what_there_is(instructor):
    form(instructor).send(do="pick")
    form(instructor).send({"p2:pick": "2", "p2:chapter": ["axial", "torsion"], "p2:level": ["1"]})
    picked = choose_quiz(load_quiz_file(instructor.file), 1).problems[2:]
    assert [(p.template.chapter.name in ("axial", "torsion"), p.template.level) for p in picked] == [
        (True, 1)
    ] * 2
    assert "templates fit" in words(form(instructor).send({"p2:pick": "90"}))


def test_a_change_on_the_disk_is_not_overwritten_and_the_typing_follows_its_problem(instructor):
    opened, by_hand = form(instructor), 'seed = 5\ntitle = "Theirs"\nproblems = ["weak-axis"]\n'
    instructor.file.write_text(by_hand)
    assert opened.send(do="remove-0").status_code == 409
    again = Form(instructor, opened.send({"p1:points": "9", "p0:set:d": "40 mm", "title": "Struts"}))
    assert (again.reply.status_code, text(instructor)) == (409, by_hand)
    assert "euler-load, set d: 40 mm" in words(again.reply)
    assert re.findall(r"in the file too, to: (\w+)", again.reply.text) == ["Theirs"]
    again.send()
    wanted = {"seed": 5, "title": "Struts", "problem": [{"template": "weak-axis", "points": 9}]}
    assert tomllib.loads(text(instructor)) == wanted


def test_a_broken_file_is_mended_as_text(instructor):
    instructor.file.write_bytes(WEEK.replace('"Columns"', "Columns").encode())
    broken = form(instructor)
    assert "week.toml: it is not valid TOML" in words(broken.reply)
    assert str(instructor.folder) not in broken.reply.text
    still = Form(instructor, broken.send({"text": WEEK.replace("Title", "Titel")}))
    assert "Did you mean 'title'?" in words(still.reply)
    assert still["text"] == WEEK.replace("Title", "Titel")
    still.send({"text": WEEK})
    assert text(instructor) == WEEK


def test_text_replaces_a_newer_file_only_when_told_to(instructor):
    opened = form(instructor, f"{BUILD}/text")
    instructor.file.write_text(by_hand := 'problems = ["weak-axis"]\n')
    again = Form(instructor, opened.send({"text": (mine := 'problems = ["euler-load"]\n')}))
    assert (again.send().status_code, text(instructor)) == (409, by_hand)
    again.send(replace=re.search(r'name="replace" value="(\w+)"', again.reply.text)[1])
    assert text(instructor) == mine


def test_a_problem_that_cannot_be_had_stops_nothing_else(instructor):
    instructor.file.write_text('problems = ["euler-lode", "../other.toml", "weak-axis"]\n')
    said = words(form(instructor).send({"title": "Struts"}))
    for phrase in ("Saved.", "Did you mean 'euler-load'?", "outside the course", "its weak axis"):
        assert phrase in said
    assert "no paper to show" in words(instructor.get(f"{BUILD}/paper"))
    assert instructor.get(f"{BUILD}/sample.html").status_code == 400


def test_the_page_says_when_the_papers_are_from_an_earlier_state(instructor):
    form(instructor).send(do="pick")
    quiz = choose_quiz(load_quiz_file(instructor.file))
    generate(quiz, numbered_roster(1).students, instructor.folder / "week", PrintSettings(()))
    instructor.file.write_text(f"# a comment changes nothing\n{instructor.file.read_text()}")
    assert "earlier state" not in words(instructor.get(BUILD))
    assert "earlier state" in words(form(instructor).send({"p1:points": "9"}))


def test_the_sample_paper_is_a_page_and_a_pdf_and_leaves_nothing_behind(instructor):
    form(instructor).send({"p1:set:L": "2.35 m"})
    paper, other, solved = (instructor.get(f"{BUILD}/sample.html?{q}") for q in ("", "draw=1", "solved=true"))
    assert paper.text == instructor.get(f"{BUILD}/sample.html").text != other.text
    assert all("2.35 m" in words(each) and "<script" not in each.text for each in (paper, other, solved))
    assert ["Worked solutions" in each.text for each in (paper, solved)] == [False, True]
    pages = PdfReader(io.BytesIO(instructor.get(f"{BUILD}/sample.pdf").content)).pages
    assert "Sample Student" in pages[0].extract_text()
    assert {each.name for each in instructor.folder.iterdir()} <= {
        "course.json",
        "instructor-link.txt",
        "week.toml",
    }


def test_a_new_quiz_takes_a_free_name_inside_the_course(instructor):
    for title in ("../WEEK", "templates", "<b>&"):
        assert form(instructor, "/new").send({"title": title}, do="empty").url.path.endswith("/build")
    titles = {p.name: tomllib.loads(p.read_text()).get("title") for p in instructor.folder.glob("*.toml")}
    assert titles == {
        "week.toml": None,
        "week-2.toml": "../WEEK",
        "templates-2.toml": "templates",
        "b.toml": "<b>&",
    }
    assert "<b>&" not in instructor.get("/quizzes/b/build").text


def test_a_balanced_quiz_by_chapters_and_minutes(instructor):
    typed = {
        "title": "Test",
        "chapter": ["axial", "torsion"],
        "length": "35",
        "measure": "minutes",
        "units": "us",
    }
    refused = Form(instructor, form(instructor, "/new").send(typed | {"length": "0"}, do="balanced"))
    assert (refused.invalid, refused["chapter"]) == ({"length"}, "axial, torsion")
    refused.send({"length": "35"}, do="balanced")
    problems = choose_quiz(load_quiz_file(instructor.folder / "test.toml"), 1).problems
    assert (
        sorted((p.template.chapter.name, p.units) for p in problems)
        == [("axial", "us")] * 2 + [("torsion", "us")] * 2
    )


def test_a_copy_keeps_the_comments_and_deleting_asks_first(instructor):
    form(instructor, "/quizzes/week/copy").send({"title": "Week 6"})
    assert (instructor.folder / "week-6.toml").read_bytes().decode() == WEEK.replace("Columns", "Week 6")
    assert "Delete week.toml?" in words(instructor.post("/quizzes/week/delete"))
    asked = form(instructor, "/quizzes/week/delete")
    instructor.file.write_text(WEEK + "# one more thought\n")
    again = Form(instructor, asked.send())
    assert instructor.file.exists()
    again.send()
    assert [each.name for each in instructor.folder.glob("*.toml")] == ["week-6.toml"]
