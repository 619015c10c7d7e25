"""A diagram on paper, in feedback and in a question bank."""

import html
import re

import pytest

from pcrit import problem_json, render
from pcrit.documents.handout import Handout, RenderOptions
from pcrit.documents.outline import outline, working
from pcrit.problems.write_up.builder import write_up
from tests.classroom.samples import graded, run, write_rows
from tests.lms.moodle.test_report_grading import ANN, ZOE, attempt, report
from tests.lms.samples import exported
from tests.parts.diagrams.beams import GIVENS, MOMENT, beam, template_text
from tests.practice.samples import hinted_steps

QUIZ = '[[problem]]\ntemplate = "beam.toml"\n'


def test_a_paper_has_a_grid_that_tells_nothing_of_the_key():
    def grids(name):
        (asked,) = outline(Handout("Quiz", (write_up(beam(name)),)), "paper", RenderOptions()).sections
        blanks = [getattr(block, "blank", None) for block in asked.blocks]
        return [blank.picture for blank in blanks if blank and blank.picture]

    shear, moment = grids("overhang")
    assert "A blank grid for the bending moment in kN·m, with points A, B, C, D" in moment.description
    assert grids(GIVENS["overhang"].replace("12 kN", "900 kN")) == [shear, moment]


@pytest.mark.parametrize("engine", ["weasyprint", "typst"])
def test_both_engines_print_it(engine, tmp_path):
    assert render(beam("couple"), tmp_path / "paper.pdf", engine=engine).read_bytes().startswith(b"%PDF")


def test_a_solution_works_out_the_peak_and_draws_the_answer():
    problem = beam("overhang")
    rows = [row for row in working(write_up(problem)).conclusion if hasattr(row, "pictures")]
    assert "peak 28.9 kN·m at 3.4 m" in rows[-1].pictures[-1].description
    names = [step["name"] for step in problem_json(problem)["steps"]]
    assert names.index("V_C_left") < names.index("M_peak_2") < names.index("M_max")
    assert list(dict.fromkeys(step.name for step in hinted_steps(problem))) == names


def test_a_sheet_is_graded_and_feedback_lays_one_curve_over_the_other(tmp_path):
    (tmp_path / "beam.toml").write_text(template_text("couple"))
    (tmp_path / "quiz.toml").write_text(QUIZ)
    roster = write_rows(tmp_path / "roster.csv", [["student"], ["ann"]])
    quiz = tmp_path / "quiz"
    run(
        "generate", tmp_path / "quiz.toml", "--roster", roster, "--format", "html", "-o", quiz, "--workers", 1
    )
    assert graded(quiz, quiz / "answer-key.csv")["students"][0]["score"] == 14
    sheet = write_rows(tmp_path / "sheet.csv", [["student", "1c"], ["ann", "0 to 24; 24 to 48; 48 to 0"]])
    assert "4 / 14" in run("grade", quiz, sheet, "--workers", 1).stdout
    feedback = (quiz / "results" / "feedback" / "ann.html").read_text()
    assert re.search(r"BC: 12 to 36[^>]*Yours, dashed over it[^>]*BC: 24 to 48", feedback)
    assert "missed the jump that a couple makes" in (quiz / "results" / "report.html").read_text()


def test_a_bank_offers_pictures_and_its_report_is_graded_all_or_nothing(tmp_path):
    (tmp_path / "beam.toml").write_text(template_text("couple"))
    bank = exported(tmp_path, "moodle", QUIZ)
    (question,) = bank.questions
    shown = dict(
        re.findall(
            r'([A-D])\.</strong> <img [^>]*alt="A diagram of bending moment. ([^"]*)\."', question.html
        )
    )
    assert len(set(shown.values())) == 4
    (right,) = (k for k, alt in shown.items() if html.unescape(alt).replace(" kN·m", "") == MOMENT["couple"])
    assert question.boxes["c"].mark(right)[0] == 1
    picks = (right, next(letter for letter in shown if letter != right))
    rows = (
        attempt(who, (question, f"part 1: 12; part 2: ; part 3: {pick}; part 4: "))
        for who, pick in zip((ANN, ZOE), picks, strict=True)
    )
    ann, zoe = (each["parts"]["1c"] for each in graded(bank.path, report(bank, *rows))["students"])
    assert (ann["score"], zoe["score"]) == (6, 0)
    assert zoe["mistake"]
