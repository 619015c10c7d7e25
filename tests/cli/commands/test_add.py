import pytest
from pypdf import PdfReader

from tests.classroom.samples import STUDENTS, answers, contents, key_of, run, scores, write, write_sheet


def test_nobody_elses_paper_changes(tmp_path):
    key_of(tmp_path, 'problems = ["euler-load"]', STUDENTS[:1], ("pdf",), seed=None)
    folder = tmp_path / "quiz"
    before = contents(folder / "papers")
    assert "Late Comer (900)" in run("add", folder, "900", "--name", "Late Comer").stdout
    after = contents(folder / "papers")
    assert list(after) == ["007.pdf", "900.pdf"]
    assert after["007.pdf"] == before["007.pdf"]
    assert "Late Comer" in PdfReader(folder / "papers.pdf").pages[2].extract_text()
    first, late = scores(folder, folder / "answer-key.csv").values()
    assert first == late > 0


def test_a_roster_adds_only_the_new_and_spares_a_filled_sheet(tmp_path):
    key_of(tmp_path)
    folder, roster = tmp_path / "quiz", write(tmp_path / "roster.csv", "id,name\n7,Ann Lee\n900,Ann Lee\n")
    filled = write_sheet(folder / "answers.csv", {"007": answers()}).read_bytes()
    assert run("add", folder, "--roster", roster).stdout.startswith("Added Ann Lee (900)")
    assert (folder / "answers.csv").read_bytes() == filled
    assert "Nobody was added" in run("add", folder, "--roster", roster).stdout


@pytest.mark.parametrize("arguments", [[], [" "], ["900", "--roster", "r.csv"]])
def test_wrong_calls(tmp_path, arguments):
    assert "either" in run("add", tmp_path, *arguments, status=2).stderr
