"""An exam, from its quiz file to its marks."""

import json
import zipfile

import pytest

from pcrit.errors import PcritError
from tests.classroom.samples import STUDENTS, graded, key_of, quiz_of, read_rows, run, write, write_rows
from tests.documents.reading import Page

SET = 'set = { d = "40 mm", L = "2 m", E = "200 GPa", sigma_y = "250 MPa", ends = "pinned-pinned" }'
EXAM = f'style = "exam"\n[[problem]]\ntemplate = "euler-load"\n{SET}\n'


def marks(folder, **answers):
    sheet = write_rows(
        folder / "sheet.csv", [["student", "1a", "1b"], *([n[1:], *a] for n, a in answers.items())]
    )
    return {each["student"]: each for each in graded(folder / "quiz", sheet)["students"]}


def test_the_paper_the_sheets_and_the_key_agree(tmp_path):
    key = key_of(tmp_path, EXAM, formats=("html",))
    assert (key.quiz.settings.title, key.quiz.points) == ("Exam", 4)
    assert read_rows(tmp_path / "quiz/answer-key.csv")[:2] == [
        ["student", "1a", "1b"],
        ["007", "62.0 kN", "49.3 MPa"],
    ]
    assert read_rows(tmp_path / "quiz/answer-sheet.csv")[0][2:] == ["1a [kN]", "1b [MPa]"]
    paper, solution = (
        (tmp_path / f"quiz/{kind}/007.html").read_text("utf-8") for kind in ("papers", "solutions")
    )
    assert "Euler" not in paper
    assert "second moment" not in Page(paper).text
    assert "(a) Find the critical load." in Page(paper).text.replace("(a)Find", "(a) Find")
    assert "Second moment of area" in Page(solution).text


def test_a_mistake_in_a_step_that_is_not_asked_is_named_and_followed_through(tmp_path):
    key_of(tmp_path, EXAM)
    students = marks(tmp_path, s007=["62.01", "49.35"], s012=["124.0", "98.7"])
    assert students["007"]["score"] == 4
    parts = students["012"]["parts"]
    assert [parts[label]["verdict"] for label in ("1a", "1b")] == ["incorrect", "follow-through"]
    assert "polar" in parts["1a"]["mistake"]


def test_points_and_tolerances_go_by_the_letters_on_the_paper(tmp_path):
    quiz = quiz_of(tmp_path, EXAM + 'points = { a = 7 }\ntolerance = { b = "5%" }')
    assert [(part.label, part.name, part.points) for part in quiz.parts] == [
        ("1a", "P_cr", 7),
        ("1b", "sigma_cr", 2),
    ]
    assert list(quiz.problems[0].rules.part_tolerances) == ["sigma_cr"]
    with pytest.raises(PcritError, match=r"does not ask for I\. It asks for \(a\) P_cr"):
        quiz_of(tmp_path, EXAM + "points = { I = 1 }")


def test_a_reworked_key_asks_the_same_parts(tmp_path):
    from pcrit import load_template

    text = load_template("euler-load").source.text
    write(tmp_path / "strut.toml", text)
    key_of(tmp_path, EXAM.replace("euler-load", "strut.toml"))
    write(tmp_path / "strut.toml", text.replace("[exam]\nP_cr = true", "[exam]\nI = true"))
    run("adjust", tmp_path / "quiz", "--rework", tmp_path / "strut.toml")
    assert json.loads((tmp_path / "quiz/key.json").read_text("utf-8"))["reworked"] == [1]
    assert marks(tmp_path, s007=["62.01", "49.35"])["007"]["score"] == 4


def test_a_bank_asks_the_final_questions_under_no_title(tmp_path):
    quiz = write(tmp_path / "exam.toml", 'style = "exam"\nproblems = ["weak-axis"]')
    run("export", quiz, "--to", "qti21", "--variants", 2, "-o", tmp_path / "bank.zip")
    with zipfile.ZipFile(tmp_path / "bank.zip") as bank:
        text = " ".join(bank.read(name).decode() for name in bank.namelist() if name.endswith(".xml"))
    assert "Find the critical load." in text
    assert "Find the second moment" not in text
    assert "bar and its weak axis" not in text


def test_scanning_needs_pdfs(tmp_path):
    with pytest.raises(PcritError, match="only a PDF carries the codes"):
        key_of(tmp_path, "scan = true\n" + EXAM, STUDENTS, ("html",))
    assert not (tmp_path / "quiz").exists()
