"""`pcrit grade` and `pcrit adjust` on tries that were made online."""

import re

import pytest

from pcrit.classroom.homework.new_numbers import next_variant
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.papers.student_paper import draw_problems
from pcrit.classroom.quizzes.quiz_file import load_quiz_file
from pcrit.classroom.rework.mended_files import mended_templates
from pcrit.classroom.rework.reworked_key import preview_rework, rework
from pcrit.classroom.storage.key import load_key
from pcrit.errors import PcritError
from tests.classroom.samples import (
    PINNED,
    answers,
    contents,
    graded,
    key_of,
    quiz_of,
    read_rows,
    run,
    scores,
    write,
    write_sheet,
)
from tests.web.homework_samples import RIGHT, StudentAtWork, homework_site

# The 3 is the mistake, and so is the constant.
ROD = """
title = "Rod"
statement = "A rod of area {{ A }} hangs a mass of {{ m }}."
[given]
A = "50 to 200 mm^2 by 50"
m = "100 to 900 kg by 100"
g = "8.91 m/s^2"
[formula.stress]
expr = "3*m*g/A"
unit = "MPa"
[ask]
stress = "Find the stress."
"""


@pytest.fixture
def ann(tmp_path):
    return StudentAtWork(homework_site(tmp_path))


def test_the_gradebook_the_report_and_the_feedback(ann):
    ann.answer({"a": "251327"})
    ann.answer(hint="b1")
    ann.answer(RIGHT)
    folder = ann.served.folder
    assert "3.8 / 10  Ann Lee" in run("grade", folder).stdout
    rows = read_rows(folder / "results/gradebook.csv")
    assert (rows[1][2], rows[1][6:9], rows[2][5]) == ("3.8", ["1", "1.8", "1"], "absent")
    assert "1 of 1 used the polar moment" in (folder / "results/report.html").read_text()
    feedback = (folder / "results/feedback/007.html").read_text()
    assert ("Try 2." in feedback, "0.2 points off for 1 hint" in feedback) == (True, True)
    parts = graded(folder)["students"][0]["parts"]
    assert [(parts[label]["tries"], parts[label]["hints"]) for label in ("1a", "1b")] == [(2, 0), (1, 1)]


def test_a_wider_tolerance_reaches_an_earlier_try(ann):
    for text in ("64 kN", "1", "2"):  # the first is 3.2% high
        ann.answer({"b": text})
    folder = ann.served.folder
    assert scores(folder)["007"] == 0
    run("adjust", folder, "--tolerance", "5%")
    assert (scores(folder)["007"], "Correct" in ann.sees()) == (2, True)
    ann.answer({"a": RIGHT["a"]})
    assert ann.score == 3


def test_an_override_adds_to_the_best_of_the_other_parts(ann):
    ann.answer({"a": "251327", "b": "124 kN"})
    ann.answer({"a": RIGHT["a"]})
    folder = ann.served.folder
    run("adjust", folder, "--student", "007", "--part", "1b", "--score", "2", "--reason", "Seen on paper")
    run("adjust", folder, "--drop", "2")
    assert scores(folder)["007"] == 3
    assert re.search("Your score 3 of 4.*Seen on paper", ann.sees())


def test_of_a_sheet_and_the_tries_the_better_counts(ann, tmp_path):
    ann.answer(RIGHT)
    StudentAtWork(ann.site, "012").answer(RIGHT)
    sheet = write_sheet(tmp_path / "sheet.csv", {"007": {"1a": RIGHT["a"]}, "012": answers()})
    assert scores(ann.served.folder, sheet) == {"007": 4, "012": 10, "345": 0}


def test_a_reworked_key_reaches_variants_that_were_drawn_later(tmp_path):
    write(tmp_path / "rod.toml", ROD)
    ann = StudentAtWork(homework_site(tmp_path, problems='[[problem]]\ntemplate = "rod.toml"'))
    area, mass = map(int, re.search(r"area (\d+).* mass of (\d+)", ann.start_again()).groups())
    ann.answer({"a": f"{mass * 9.81 / area:.2f}"}, variant=2)
    for mended, score in ((ROD.replace("3*m", "m"), 0), (ROD.replace("3*m", "m").replace("8.91", "9.81"), 1)):
        write(tmp_path / "rod.toml", mended)
        run("adjust", ann.served.folder, "--rework")
        assert (scores(ann.served.folder)["007"], ann.score) == (score, score)


def test_the_preview_of_a_rework_reaches_later_variants_too(tmp_path):
    write(tmp_path / "rod.toml", ROD)
    ann = StudentAtWork(homework_site(tmp_path, problems='[[problem]]\ntemplate = "rod.toml"'))
    area, mass = map(int, re.search(r"area (\d+).* mass of (\d+)", ann.start_again()).groups())
    ann.answer({"a": f"{mass * 9.81 / area:.2f}"}, variant=2)
    write(tmp_path / "rod.toml", ROD.replace("3*m", "m").replace("8.91", "9.81"))
    key = load_key(folder := ann.served.folder)
    mended = mended_templates(folder, key)
    (change,) = preview_rework(folder, key, mended, PrintSettings())
    assert (change.student.id, change.before, change.after) == ("007", (0, 1), (1, 1))
    assert rework(folder, key, mended).changes == (change,)


def test_generate_makes_no_papers_unless_asked(tmp_path):
    path = write(tmp_path / "week.toml", f'mode = "homework"\nbase_url = "https://example.edu"\n{PINNED}')
    run("generate", path, "-o", tmp_path / "plain")
    assert set(contents(tmp_path / "plain")) == {"key.json", "links.csv", "answer-key.csv"}
    run("generate", path, "-o", tmp_path / "printed", "--format", "html")
    assert any(name.startswith("papers") for name in contents(tmp_path / "printed"))


def test_the_key_keeps_the_rules_and_only_then_needs_a_newer_pcrit(tmp_path):
    key_of(tmp_path, f'mode = "homework"\n{PINNED}\n[homework]\ntries = 5\nhint_cost = "1/3"')
    rules = load_key(tmp_path / "quiz").quiz.homework
    assert (rules.tries, 3 * rules.hint_cost) == (5, 1)
    assert b'"version": 4' in contents(tmp_path / "quiz")["key.json"]
    key_of(plain := tmp_path / "quiz", f'mode = "quiz"\nstyle = "guided"\n{PINNED}')
    text = (plain / "quiz/key.json").read_text()
    assert ('"version": 1' in text, re.findall(r'"(mode|style|layout|scan|pool|homework)":', text)) == (
        True,
        [],
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[homework]\ntries = 2", 'needs mode = "homework"'),
        ('mode = "homework"\ntries = 2', r"belongs under \[homework\]"),
        ('mode = "homework"\n[homework]\ntries = 0', "homework, tries"),
        ('mode = "homework"\n[homework]\nhint_cost = 2', "not a share"),
        ('mode = "homework"\nversions = 2', "Take out 'versions'"),
        ('mode = "homework"\nscan = true', "Take out 'scan'"),
        ('mode = "test"', "'quiz' or 'homework'"),
    ],
)
def test_a_file_that_makes_no_sense_says_why(tmp_path, text, message):
    with pytest.raises(PcritError, match=message):
        load_quiz_file(write(tmp_path / "week.toml", f'problems = ["euler-load"]\n{text}'))


def test_no_variant_repeats_an_answer_until_they_run_out(tmp_path):
    write(tmp_path / "rod.toml", ROD.replace("100 to 900", "100 to 200"))
    quiz = quiz_of(tmp_path, 'mode = "homework"\nproblems = ["rod.toml"]')
    seen = draw_problems(quiz, "student 1")
    while problem := next_variant(quiz, quiz.problems[0], "1", seen):
        seen.append(problem)
    ratios = [round(each.given["m"].value / each.given["A"].value) for each in seen]
    assert 2 <= len(set(ratios)) == len(ratios) <= 6
