"""Reprints, and large type."""

import re
import shutil

import pypdfium2
import pytest

from pcrit import reprint
from pcrit.classroom.papers.class_set import add_students, generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.printings.printing import Printings
from pcrit.classroom.storage.key import load_key
from tests.classroom.samples import STUDENTS, contents, quiz_of, run
from tests.documents.reading import pdf_text

QUIZ = 'title = "Struts"\nproblems = ["euler-load"]'
TYPST = PrintSettings(("pdf",), engine="typst")


@pytest.fixture
def folder(tmp_path):
    generate(
        quiz_of(tmp_path, QUIZ, None), STUDENTS[:2], tmp_path / "quiz", TYPST, large_type=["012", "gone"]
    )
    return tmp_path / "quiz"


def type_size(path):
    """The height of the F that opens a question."""
    for page in pypdfium2.PdfDocument(path.read_bytes()):
        text = page.get_textpage()
        if place := text.search("Find", match_case=True).get_next():
            _, bottom, _, top = text.get_charbox(place[0])
            return top - bottom
    raise AssertionError(path)


def sizes(path):
    return re.search(r"diameter (\d+) ?mm and length ([\d.]+) ?m", pdf_text(path.read_bytes())).groups()


def test_a_lost_paper_comes_back_from_the_key_alone(folder, tmp_path):
    (tmp_path / "copy").mkdir()
    shutil.copy(folder / "key.json", tmp_path / "copy")
    run("reprint", tmp_path / "copy", "Ann Lee", "-o", tmp_path / "again.pdf")
    assert (tmp_path / "again.pdf").read_bytes() == (folder / "papers/007.pdf").read_bytes()


def test_large_type_has_the_same_numbers_and_changes_nothing_else(folder):
    before = contents(folder)
    large = folder / "reprints/007.large.pdf"
    assert str(large) in run("reprint", folder, "7", "--large").output
    assert sizes(large) == sizes(folder / "papers/007.pdf")
    assert type_size(large) == pytest.approx(18 / 10.5 * type_size(folder / "papers/007.pdf"), rel=0.03)
    assert {name: data for name, data in contents(folder).items() if name in before} == before


def test_some_students_always_get_large_type(folder):
    add_students(folder, STUDENTS, large_type={"345"})
    usual = type_size(folder / "papers/007.pdf")
    for path in (
        *(folder / name for name in ("papers/012.pdf", "solutions/012.pdf", "papers/345.pdf")),
        reprint(folder, "012"),
    ):
        assert type_size(path) > 1.5 * usual
    assert type_size(reprint(str(folder), "012", large=False)) == usual


def test_each_form_of_a_paper_for_scanning_is_stored_once(tmp_path):
    folder = tmp_path / "quiz"
    generate(quiz_of(tmp_path, f"scan = true\n{QUIZ}"), STUDENTS[:1], folder, TYPST)
    add_students(folder, STUDENTS[:2])
    assert reprint(folder, "007").read_bytes() == (folder / "papers/007.pdf").read_bytes()
    reprint(folder, "007", large=True)
    printings = Printings(folder, load_key(folder))
    assert [len(printings.of_student(student)) for student in ("007", "012")] == [2, 1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Anne Lea"], "has no paper.*Ann Lee"),
        ([""], "has no paper"),
        (["007", "-o", "quiz/key.json"], r"ends in \.pdf or \.html"),
        (["007", "-o", "quiz/papers.pdf"], "whole class"),
        (["007", "-o", "nowhere/a.pdf"], "no folder nowhere"),
    ],
)
def test_a_wrong_call_writes_nothing(folder, monkeypatch, arguments, message):
    monkeypatch.chdir(folder.parent)
    before = contents(folder.parent)
    assert re.search(message, run("reprint", folder, *arguments, status=1).output)
    assert contents(folder.parent) == before
