"""Each student's PDFs conform to PDF/UA-1, by the reference validator, and their tags mean something."""

import io
import re
from dataclasses import replace
from itertools import pairwise
from typing import get_args

import pytest
from pypdf import PdfReader

from pcrit.chapters.columns import CHAPTER
from pcrit.classroom.papers.class_set import generate
from pcrit.classroom.papers.printer import PrintSettings
from pcrit.classroom.papers.second_copy import reprint
from pcrit.documents import blocks
from pcrit.documents.handout import RenderOptions, ScannedPage, WorkingLine
from pcrit.documents.html_and_pdf import formulas_pdf, render_pdf
from pcrit.documents.joined_pdf import join_for_printing
from pcrit.documents.outline import outline
from pcrit.notation.markdown import parse_passage
from pcrit.parts.registry import KINDS
from tests.classroom.samples import STUDENTS, quiz_of
from tests.documents.reading import ENGINES
from tests.documents.samples import BEAM, MARKED, SHEET
from tests.documents.tags import broken_rules, structure

EXAM = """
title = "Midterm"
style = "exam"
scan = true
base_url = "https://pcrit.example.edu"
instructions = "Take $g = 9.81$."
problems = ["draw-axial-force", "match-the-shape", "safety-factor"]
"""
TABLE = parse_passage("Times:\n\n| Part | Minutes |\n|---|--:|\n| $P_{cr}$ | 20 |\n| The rest | 10 |")
LINES = (WorkingLine(1, "I = pi*40^4/32", "wrong", "That is J."), WorkingLine(2, "P = 124 kN", "follows"))
NAMES = ["paper", "compact", "solution", "feedback", "formulas", "exam", "exam-solution", "large"]


def scanned_page():
    from PIL import Image

    Image.new("L", (60, 85), 230).save(buffer := io.BytesIO(), "JPEG")
    return ScannedPage(buffer.getvalue(), "Page 1 of your paper")


def handouts():
    sheet = replace(SHEET, instructions=TABLE, hand_in_url="https://pcrit.example.edu/q/abc")
    marked = replace(MARKED, workings={1: LINES}, remarks=("Late.",), scanned_pages=(scanned_page(),))
    return {
        "paper": (sheet, "paper"),
        "compact": (replace(sheet, layout="compact", student="", student_id=""), "paper"),
        "solution": (sheet, "solution"),
        "feedback": (marked, "feedback"),
    }


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """Paths, by engine and name."""
    paths = {}
    for engine in ENGINES:
        home, look = tmp_path_factory.mktemp(engine), RenderOptions(engine=engine, logo=BEAM)
        pdfs = {name: render_pdf(sheet, kind, look) for name, (sheet, kind) in handouts().items()}
        pdfs["formulas"] = formulas_pdf([CHAPTER], look)
        pdfs["joined"] = join_for_printing([pdfs["paper"]])
        for name, pdf in pdfs.items():
            (paths.setdefault((engine, name), home / f"{name}.pdf")).write_bytes(pdf)
        generate(quiz_of(home, EXAM), STUDENTS[1:2], home / "quiz", PrintSettings(("pdf",), engine=engine))
        (paths[engine, "exam"],) = (home / "quiz/papers").iterdir()
        (paths[engine, "exam-solution"],) = (home / "quiz/solutions").iterdir()
        paths[engine, "large"] = reprint(home / "quiz", STUDENTS[1].id, large=True)
    return paths


@pytest.fixture(scope="module")
def verdicts(made):
    return broken_rules(list(made.values()))


@pytest.fixture(params=ENGINES)
def tags(request, made):
    return lambda name: structure(made[request.param, name].read_bytes())


def test_the_samples_hold_every_kind_of_block_and_part(tmp_path):
    printed = [outline(sheet, kind, RenderOptions(), printed=True) for sheet, kind in handouts().values()]
    assert {block.__name__ for block in get_args(blocks.Block)} <= set(re.findall(r"(\w+)\(", repr(printed)))
    kinds = {question.kind for problem in SHEET.problems for question in problem.questions}
    assert kinds | {part.kind for part in quiz_of(tmp_path, EXAM).parts} == set(KINDS)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("engine", ENGINES)
def test_it_conforms_to_pdf_ua_1(made, verdicts, engine, name):
    assert verdicts[made[engine, name]] == []


@pytest.mark.parametrize("engine", ENGINES)
def test_a_file_without_tags_fails(made, verdicts, engine):
    assert any("StructTreeRoot" in rule for rule in verdicts[made[engine, "joined"]])


@pytest.mark.parametrize("name", NAMES)
def test_headings_go_down_one_level_at_a_time(tags, name):
    levels = [int(tag.role[1]) for tag in tags(name).every(*(f"H{n}" for n in range(1, 7)))]
    assert levels[0] == 1
    assert levels.count(1) == 1
    assert len(levels) > 2
    assert all(level <= before + 1 for before, level in pairwise(levels))


@pytest.mark.parametrize("name", NAMES)
def test_every_figure_is_described_and_every_formula_is_spoken(tags, name):
    tree = tags(name)
    formulas = [tag.alt for tag in tree.every("Formula")]
    assert formulas
    assert [said for said in formulas if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9 ,.:;'-]*", said)] == []
    assert all(tag.alt.strip() for tag in tree.every("Figure"))


def test_a_fraction_is_heard_as_one(tags):
    assert any("I equals pi d to the fourth, over 64" in tag.alt for tag in tags("solution").every("Formula"))


@pytest.mark.parametrize("name", ["exam", "large"])
def test_each_figure_of_an_exam_is_tagged_and_the_scanning_codes_are_not(tags, name):
    described = [tag.alt for tag in tags(name).every("Figure")]
    assert sum(text.startswith("A buckled column") for text in described) == 8
    assert any(text.startswith("A bar ABCD") for text in described)
    assert any(text.startswith("A blank grid for the axial force") for text in described)
    assert sum("code" in text for text in described) == 1  # the hand-in link's


def test_options_and_steps_are_lists(tags):
    assert [len(each.children) for each in tags("paper").every("L")].count(3) == 2
    for name in ("paper", "solution", "feedback"):
        lists = list(tags(name).every("L"))
        assert lists
        assert all(set(each.roles) == {"LI"} for each in lists)
        assert all(item.roles[-1] == "LBody" for each in lists for item in each.children)


def test_a_table_has_its_rows_and_headings(tags):
    rows = [[row.roles for row in table.every("TR")] for table in tags("paper").every("Table")]
    assert [["TH", "TH"], ["TD", "TD"], ["TD", "TD"]] in rows


@pytest.mark.parametrize("engine", ENGINES)
def test_it_says_its_title_and_language(made, engine):
    reader = PdfReader(made[engine, "exam"])
    assert "Midterm" in reader.metadata.title
    assert reader.root_object["/Lang"].startswith("en")
