import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

from pcrit.templates.catalogue import find_template
from tests.classroom.samples import (
    EXAMPLES,
    K_LEFT_OUT,
    LABELS,
    answers,
    contents,
    graded,
    key_of,
    run,
    scores,
    write,
    write_sheet,
)

STORED = Path(__file__).parents[2] / "classroom/stored"


@pytest.fixture
def folder(tmp_path):
    key_of(tmp_path)
    return tmp_path / "quiz"


@pytest.fixture
def sheet(tmp_path):
    given = {
        "007": answers({"1b": "0.06201 MN"}),
        "012": answers(K_LEFT_OUT | {"1a": "<b>x"}),
        "99": answers(),
    }
    return write_sheet(tmp_path / "sheet.csv", given)


def test_json(folder, sheet):
    result = graded(folder, sheet)
    found = [(each["student"], each["score"], each["points"], each["absent"]) for each in result["students"]]
    assert found == [("007", 10, 10, False), ("012", 5, 10, False), ("345", None, 10, True)]
    parts = result["students"][1]["parts"]
    assert list(parts) == LABELS
    assert parts["2b"].keys() >= {"verdict", "score", "mistake", "read_as", "feedback"}
    assert (parts["2b"]["verdict"], parts["2b"]["read_as"]) == ("incorrect", "1.723 kN")
    review = [(item["kind"], item["student"], item["part"]) for item in result["review"]]
    assert review == [("unknown-student", "99", None), ("unreadable", "012", "1a")]


def test_the_summary(folder, sheet):
    printed = run("grade", folder, sheet).stdout
    for text in (
        "marked 2 of 3",
        "Mean 7.5",
        "5 / 10  Zoë Roy (012)",
        "Absent: Cy O'Neil",
        "1 of 2 ",
        "012, 1a",
    ):
        assert text in printed


def test_feedback_shows_what_was_typed_the_mistake_and_the_solution(folder, sheet):
    mistake = graded(folder, sheet)["students"][1]["parts"]["2b"]["feedback"]
    run("grade", folder, "--feedback", "pdf,html")
    feedback = folder / "results/feedback"
    assert list(contents(feedback)) == ["007.html", "007.pdf", "012.html", "012.pdf"]
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(feedback / "012.pdf").pages).split())
    for expected in ("Zoë Roy", "5 / 10", "<b>x", "1.723 kN", mistake[:20], "0.431"):
        assert expected in text
    assert "<b>x" not in (feedback / "012.html").read_text(encoding="utf-8")
    run("grade", folder)
    assert list(contents(feedback)) == ["007.html", "012.html"]


def test_raw_answers_are_kept(folder, sheet):
    first, original = scores(folder, sheet), sheet.read_bytes()
    sheet.unlink()
    assert scores(folder) == first
    assert list(contents(folder / "kept/sheets").values()) == [original]


def test_a_new_sheet_replaces_the_old_unless_it_is_added(folder, sheet, tmp_path):
    late = write_sheet(tmp_path / "late.csv", {"345": answers(), "007": {}})
    together = {"007": 10, "012": 5, "345": 10}
    assert scores(folder, sheet, late) == together
    assert scores(folder, late) == {"007": 0, "012": 0, "345": 10}
    assert scores(folder, sheet, "--add") == together


@pytest.mark.parametrize(("repeats", "score"), [("last", 10), ("first", 5)])
def test_a_student_on_two_sheets(folder, sheet, tmp_path, repeats, score):
    result = graded(
        folder, sheet, write_sheet(tmp_path / "again.csv", {"012": answers()}), "--repeats", repeats
    )
    assert result["students"][1]["score"] == score
    assert result["notes"] == [f"'012' has answers from two sources. The {repeats} counts."]


def test_a_large_class_gets_feedback_sheets_only_when_it_asks(folder, sheet, monkeypatch):
    monkeypatch.setattr("pcrit.classroom.results.feedback_documents.MOST_BY_DEFAULT", 1)
    assert "--feedback html" in run("grade", folder, sheet).stderr
    assert not (folder / "results/feedback").exists()
    run("grade", folder, "--feedback", "html")
    assert len(contents(folder / "results/feedback")) == 2


def test_a_sheet_that_cannot_be_read_changes_nothing(folder, sheet, tmp_path):
    run("grade", folder, sheet)
    before = contents(folder)
    run("grade", folder, write(tmp_path / "bad.csv", "x,y\n1,2\n"), status=1)
    assert contents(folder) == before


def test_with_nothing_handed_in_a_sheet_is_asked_for(folder):
    assert "Name a sheet" in run("grade", folder, status=1).stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 99', "Upgrade pcrit"),
        ('"pcrit-key"', '"other"', "not written by pcrit"),
        ('"students"', '"pupils"', "is damaged"),
        ('"file":"007"', '"file":"../007"', "is damaged"),
        ("\n}", "", "is damaged"),
    ],
)
def test_a_key_that_cannot_be_used(folder, sheet, old, new, message):
    write(folder / "key.json", (folder / "key.json").read_text(encoding="utf-8").replace(old, new))
    assert message in run("grade", folder, sheet, status=1).stderr


def test_a_quiz_grades_the_same_once_its_template_is_gone(tmp_path, sheet):
    own = write(tmp_path / "own.toml", find_template("euler-load").source.text)
    key_of(tmp_path, 'problems = ["own.toml", "own.toml"]')
    sheets = tmp_path / "quiz/answer-key.csv", sheet
    before = [graded(tmp_path / "quiz", each)["students"] for each in sheets]
    own.unlink()
    assert [graded(tmp_path / "quiz", each)["students"] for each in sheets] == before


def test_a_key_of_format_1_still_grades(tmp_path):
    """Never write these files again: they stand for quizzes that are already handed out."""
    folder = shutil.copytree(STORED / "format-1", tmp_path / "quiz")
    result = graded(folder)
    verdicts = {s["student"]: [mark["verdict"] for mark in s["parts"].values()] for s in result["students"]}
    assert verdicts["007"] == ["correct"] * len(verdicts["007"])
    assert verdicts["012"][:6] == [*["correct"] * 4, "incorrect", "follow-through"]
    assert result["students"][1]["parts"]["2b"]["override"] == "Right but for K"
    assert result["changes"] == []


def test_the_demonstration_shows_each_kind_of_mark(tmp_path):
    run(
        "generate",
        EXAMPLES / "homework.toml",
        "--roster",
        EXAMPLES / "roster.csv",
        "-o",
        tmp_path,
        "--format",
        "none",
    )
    result = graded(tmp_path, EXAMPLES / "answers.csv")
    marks = [mark for each in result["students"] if not each["absent"] for mark in each["parts"].values()]
    verdicts = {mark["verdict"] for mark in marks}
    assert verdicts == {"correct", "follow-through", "incorrect", "ambiguous", "unreadable", "blank"}
    assert len(result["mistakes"]) >= 3
    assert result["students"][0]["score"] == result["students"][0]["points"]
    assert {mistake["mistake"] for mistake in result["mistakes"][:2]} == {"k-left-out", "strong-axis"}


def test_the_demonstration_of_the_course_marks_diagrams_too(tmp_path):
    quiz, roster = EXAMPLES / "course-review.toml", EXAMPLES / "roster.csv"
    run("generate", quiz, "--roster", roster, "-o", tmp_path, "--format", "none")
    result = graded(tmp_path, EXAMPLES / "course-answers.csv")
    assert len(result["chapters"]) == 6
    assert result["students"][0]["score"] == result["students"][0]["points"]
    assert {"upside-down", "i-for-j"} <= {mistake["mistake"] for mistake in result["mistakes"]}
