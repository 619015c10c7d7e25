import zipfile

import pytest

from pcrit.classroom.papers.student_paper import key_texts
from pcrit.classroom.storage.key import load_key
from pcrit.templates.catalogue import template_index
from tests.classroom.samples import (
    LABELS,
    PINNED,
    STUDENTS,
    graded,
    key_of,
    read_rows,
    run,
    scores,
    write_rows,
)


def test_it_has_names_and_units_and_follows_late_students(tmp_path):
    key_of(tmp_path)
    folder = tmp_path / "quiz"
    run("add", folder, "900", "--name", "Late Sample")
    header, *rows = read_rows(folder / "answer-sheet.csv")
    assert header[:5] == ["student", "name", "1a [mm⁴]", "1b [kN]", "1c [MPa]"]
    assert (rows[0][:2], rows[3][:2]) == (["007", "Ann Lee"], ["900", "Late Sample"])
    assert read_rows(folder / "answers.csv")[0] == ["student", *LABELS]
    rows[0][3] = "62.0"
    filled = write_rows(folder / "answer-sheet.csv", [header, *rows]).read_bytes()
    assert "has answers in it" in run("add", folder, "901").stderr
    assert (folder / "answer-sheet.csv").read_bytes() == filled
    assert scores(folder, folder / "answer-sheet.csv")["007"] == 2


@pytest.mark.parametrize("third", range(3))  # since one quiz may not hold them all
def test_every_heading_of_the_catalogue_reads_back(tmp_path, third):
    key_of(tmp_path, f"problems = {list(template_index(()))[third::3]}", STUDENTS[:1])
    key, sheet = load_key(tmp_path / "quiz"), tmp_path / "quiz/answer-sheet.csv"
    header, row = read_rows(sheet)
    texts = key_texts(key.quiz, key.papers[0].problems(key.quiz))
    bare = [
        text.rpartition(" ")[0] or text if "[" in head else text
        for head, text in zip(header[2:], texts, strict=True)
    ]
    result = graded(tmp_path / "quiz", write_rows(sheet, [header, [*row[:2], *bare]]))
    assert (result["students"][0]["score"], result["notes"]) == (key.quiz.points, [])


def test_method_marks_add_a_column_for_each_problems_working(tmp_path):
    key_of(tmp_path, f'{PINNED}\n[marking]\nmethod_credit = "50%"')
    header, row, *_ = read_rows(tmp_path / "quiz/answer-sheet.csv")
    assert (header[-2:], len(row)) == (["1 working", "2 working"], len(header))


def test_no_heading_gives_a_unit_that_the_student_must(tmp_path):
    key_of(tmp_path, f"{PINNED}\n[marking]\nrequire_units = true")
    assert read_rows(tmp_path / "quiz/answer-sheet.csv")[0] == ["student", "name", *LABELS]


def test_a_workbook_keeps_what_is_typed_as_text_and_is_never_overwritten(tmp_path):
    key_of(tmp_path)
    run("sheet", tmp_path / "quiz")
    workbook = tmp_path / "quiz/answer-sheet.xlsx"
    with zipfile.ZipFile(workbook) as archive:
        assert b'formatCode="@"' in archive.read("xl/styles.xml")
    assert graded(tmp_path / "quiz", workbook)["absent"] == ["007", "012", "345"]
    assert "may hold answers" in run("sheet", tmp_path / "quiz", status=1).stderr
