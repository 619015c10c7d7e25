import io
import re
import time

import pytest
from click.testing import CliRunner
from PIL import Image

from pcrit.classroom.quizzes.quiz_builder import choose_quiz
from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from pcrit.classroom.storage.key import load_key
from pcrit.cli.main import main
from pcrit.errors import PcritError
from pcrit.templates.catalogue import find_template, listings, template_index
from pcrit.web.teach.side_process import Unfinished, apart
from tests.web.teach.form_filling import Form, afresh
from tests.web.teach.teaching import Instructor, words

EULER = template_index(())["euler-load"].read_text()


@pytest.fixture(scope="module")
def returning(tmp_path_factory):
    return Instructor(tmp_path_factory.mktemp("building"))


@pytest.fixture
def instructor(returning):
    return afresh(returning)


@pytest.fixture
def adapted(instructor):
    """The editor of a copy of euler-load."""
    return Form(instructor, instructor.post("/templates", model="euler-load", id="pole"))


def listed(reply):
    return set(re.findall(r'data-shows="([^"]+)"', reply.text))


def question(instructor, query):
    return re.search(r"A solid .* \(a\) Find", words(instructor.get(f"/problems?show=euler-load&{query}")))[0]


def test_filters_narrow_the_list_together(instructor):
    wanted = {e.id for e in listings() if (e.chapter.name, e.level) == ("columns", 1) and "euler" in e.skills}
    assert listed(instructor.get("/problems?chapter=columns&level=1&skill=euler")) == wanted != set()
    assert listed(instructor.get("/problems")) == set(template_index(()))
    nothing = instructor.get("/problems", params={"q": '"><script>zzzz', "draw": "x", "show": "../x"})
    assert "No problem fits" in words(nothing)
    assert "<script>zzzz" not in nothing.text


def test_a_preview_is_drawn_solved_and_redrawn(instructor):
    page = instructor.get("/problems?show=euler-load").text
    assert all(piece in page for piece in ("<svg", "Worked solution", "<math"))
    assert question(instructor, "draw=1") == question(instructor, "draw=1") != question(instructor, "draw=2")
    assert ("GPa" in question(instructor, "units=si"), "GPa" in question(instructor, "units=us")) == (
        True,
        False,
    )


def test_problems_are_added_to_a_new_quiz_and_then_to_the_same_one(instructor):
    reply = Form(instructor, instructor.get("/problems?show=euler-load&units=us")).send()
    assert Form(instructor, reply)["quiz"] == "quiz"
    only_si = next(each.id for each in listings() if each.unit_systems == ("si",))
    for query in ("show=weak-axis&error=yes", f"show={only_si}"):
        reply = Form(instructor, instructor.get(f"/problems?quiz=quiz&{query}")).send()
    assert "Quiz has 3 problems" in words(reply)
    problems = choose_quiz(load_quiz_file(instructor.folder / "quiz.toml"), 1).problems
    wanted = [("euler-load", "us"), ("find-error:weak-axis", "us"), (only_si, "si")]
    assert [(each.template.id, each.units) for each in problems] == wanted


def test_nothing_is_added_to_a_broken_quiz(instructor):
    (file := instructor.folder / "week.toml").write_text("title = ")
    assert "It was not added" in words(instructor.post("/problems", quiz="week", show="euler-load"))
    assert file.read_text() == "title = "


@pytest.mark.parametrize(
    "name", ["../pole", "a/b", "a\\b", ".pole", "CON", "", "x" * 61, "Weak-Axis", "find-error:x"]
)
def test_a_copy_needs_a_safe_id_of_its_own(instructor, name):
    again = Form(instructor, instructor.post("/templates", model="euler-load", id=name))
    assert (again.invalid, again["id"]) == ({"id"}, name)
    assert not list(instructor.folder.parent.rglob("*.toml"))


def test_unsaved_text_is_drawn_and_linted_with_its_lines(instructor, adapted):
    drawn = instructor.post("/templates/pole/preview", text=EULER.replace("strut of", "flagpole of")).json()
    assert "flagpole of" in drawn["markup"]
    broken = EULER.replace('ends = "any"', 'ends = "any"\nwidth = "9 to 1 mm by 1"')
    line = broken.splitlines().index('ends = "any"') + 2
    assert f"Error at line {line} , given.width" in words(adapted.send({"text": broken}, do="check"))
    assert (instructor.folder / "templates" / "pole.toml").read_text() == EULER


def test_half_done_work_is_saved_and_a_newer_file_is_not_overwritten(instructor, adapted):
    file = instructor.folder / "templates" / "pole.toml"
    assert "It cannot be drawn" in words(adapted.send({"text": "title = \r\n"}, do="save"))
    assert "It cannot be drawn" in words(instructor.get("/problems?chapter=own"))
    stale = adapted.send({"text": "# another tab"}, do="save")
    assert (stale.status_code, Form(instructor, stale)["text"]) == (409, "# another tab")
    long = Form(instructor, instructor.get("/templates/pole")).send({"text": "#" * 200_001}, do="save")
    assert (long.status_code, len(Form(instructor, long)["text"])) == (422, 200_001)
    assert file.read_bytes() == b"title = \n"


def test_an_adapted_problem_goes_into_a_quiz_that_the_command_makes(instructor, adapted, tmp_path):
    choosing = adapted.send({"text": EULER.replace("round strut", "flagpole")}, do="use")
    Form(instructor, choosing).send()
    instructor.post("/problems", quiz="quiz", show="pole", error="yes")
    quiz, made = instructor.folder / "quiz.toml", tmp_path / "made"
    result = CliRunner().invoke(main, ["generate", str(quiz), "--format", "none", "-o", str(made)])
    assert result.exit_code == 0, result.output
    problems = load_key(made).quiz.problems
    assert [each.template.id for each in problems] == ["pole", "find-error:pole"]
    assert problems[0].title == "Euler load of a flagpole"
    asked = instructor.get("/templates/pole/delete")
    assert "No new papers can be made for Quiz" in words(asked)
    Form(instructor, asked).send()
    assert instructor.get("/templates/pole").status_code == 404


def test_a_copy_brings_its_pictures_and_replaces_none(instructor):
    (folder := instructor.folder / "templates").mkdir()
    (folder / "c-clamp.svg").write_text("the instructor's own")
    instructor.post("/templates", model="c-clamp", id="vice")
    assert find_template("vice", [folder]).source.images == find_template("c-clamp").source.images != {}
    assert (folder / "c-clamp.svg").read_text() == "the instructor's own"


def test_a_picture_is_uploaded_and_shown(instructor, adapted):
    Image.new("RGB", (40, 30)).save(picture := io.BytesIO(), "PNG")
    assert "not a PNG" in words(instructor.upload("/templates/pole/upload", {"pole.toml": b"x"}))
    assert 'image = "my-pole.png"' in words(
        instructor.upload("/templates/pole/upload", {"../My pole.PNG": picture.getvalue()})
    )
    drawn = instructor.post("/templates/pole/preview", text=f'image = "my-pole.png"\n{EULER}').json()
    assert "data:image/png" in drawn["markup"]


def test_work_that_never_ends_is_stopped_and_the_next_is_done():
    with pytest.raises(Unfinished, match=r"took over 0\.2 seconds"):
        apart(time.sleep, 600, seconds=0.2)
    assert apart(divmod, 7, 2) == (3, 1)
    with pytest.raises(PcritError, match="no template is named"):
        apart(find_template, "nothing")


def test_the_example_to_start_from_is_sound_and_needs_no_terminal(instructor):
    editor = Form(instructor, Form(instructor, instructor.get("/templates")).send())
    assert "`pcrit" not in editor["text"]
    said = words(editor.send(do="check"))
    assert "All is well" in said
    assert "rankine_constant" in said
