from dataclasses import replace

import pytest

from pcrit.chapters.columns import CHAPTER
from pcrit.documents.handout import Handout, RenderOptions
from pcrit.documents.html_and_pdf import render_pdf
from pcrit.figures.figure import Figure
from pcrit.figures.own_picture import Image
from pcrit.notation.prose import plain
from tests.documents.reading import ENGINES, heights_of, ink_outside_margins, pdf_pages, pdf_text
from tests.documents.samples import EVERY_KIND, STRUT

pytestmark = pytest.mark.parametrize("engine", ENGINES)
BRIEF = replace(STRUT, figures=(), questions=STRUT.questions[:1])


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_spare_height_becomes_room_to_work(engine, paper):
    pdf = render_pdf(Handout("Quiz", (STRUT,)), "paper", RenderOptions(paper, engine))
    assert len(pdf_pages(pdf)) == 1
    assert heights_of("kN", pdf)[-1] < 130


def test_short_problems_share_a_page(engine):
    pages = pdf_pages(render_pdf(Handout("Quiz", (BRIEF,) * 4), "paper", RenderOptions(engine=engine)))
    assert [page.count("Problem") for page in pages] == [4]


def test_an_id_alone_leaves_a_line_for_the_name(engine):
    pdf = render_pdf(Handout("Quiz", (BRIEF,), student_id="00417"), "paper", RenderOptions(engine=engine))
    assert "Name ID 00417" in pdf_text(pdf)
    assert heights_of("ID", pdf, across=True)[0] - heights_of("Name", pdf, across=True)[0] > 200


def test_the_last_step_comes_along_with_the_answers(engine):
    """Each problem is a step longer than the last, so some end at the foot of a page."""
    problems = tuple(replace(BRIEF, steps=STRUT.steps[:1] * count) for count in range(7, 14))
    pages = pdf_pages(render_pdf(Handout("Quiz", problems), "solution", RenderOptions(engine=engine)))
    openings = [page.partition("Answer")[0] for page in pages if "Answer" in page]
    assert all("equally stiff" in opening for opening in openings)
    assert any(opening.count("equally stiff") == 1 for opening in openings)


def test_a_block_taller_than_a_page_is_split_and_loses_nothing(engine):
    long = plain("\n".join(f"Line{n}." for n in range(70)))
    question = EVERY_KIND.questions[0]
    problem = replace(
        STRUT,
        statement=long,
        questions=(replace(question, choices=(replace(question.choices[0], why=long),)),),
        steps=(replace(STRUT.steps[0], sentence=long),),
        checks=(replace(STRUT.checks[0], sentence=long),),
    )
    pdf = render_pdf(Handout("Quiz", (problem,)), "solution", RenderOptions(engine=engine))
    assert {pdf_text(pdf).count(f"Line{n}.") for n in range(70)} == {4}
    assert min(heights_of("Line", pdf)) > 50
    assert ink_outside_margins(pdf) == ""


def test_a_wide_answer_box_makes_way_for_a_wide_picture(engine):
    picture = Image("image/svg+xml", b'<svg xmlns="http://www.w3.org/2000/svg" width="320" height="280"/>')
    problem = replace(
        STRUT, figures=(Figure(CHAPTER.figures["image"], image=picture),), questions=EVERY_KIND.questions[3:]
    )
    pdf = render_pdf(Handout("Quiz", (problem,)), "paper", RenderOptions(engine=engine))
    assert heights_of("d =", pdf, across=True)[0] > heights_of("(d)", pdf, across=True)[0] + 20
    assert heights_of("(d)", pdf)[0] < heights_of("A solid", pdf)[0] - 190


def test_a_line_is_not_cut_short_where_only_a_space_overflows(engine):
    """The text before the symbol grows by about a space at a time, until it passes the width of the line."""
    symbol = STRUT.questions[0].symbol
    prompts = [(*plain(f"First {'word ' * 17}{'.' * n} "), symbol) for n in range(8, 24)]
    questions = tuple(replace(STRUT.questions[0], prompt=prompt) for prompt in prompts)
    pdf = render_pdf(
        Handout("Quiz", (replace(BRIEF, questions=questions),)), "solution", RenderOptions(engine=engine)
    )
    assert set(map(round, heights_of("First", pdf))) == set(map(round, heights_of("word word word", pdf)))


def test_a_closing_figure_is_never_left_alone_above_the_next_problem(engine):
    """Each problem is a step longer than the last, so the figure meets the foot of a page in every way."""
    picture = Image("image/svg+xml", b'<svg xmlns="http://www.w3.org/2000/svg" width="400" height="220"/>')
    plot = Figure(CHAPTER.figures["image"], image=picture, caption=plain("Plotted"), where="solution")
    problems = tuple(replace(BRIEF, figures=(plot,), steps=STRUT.steps[:1] * count) for count in range(2, 9))
    pages = pdf_pages(render_pdf(Handout("Quiz", problems), "solution", RenderOptions(engine=engine)))
    following = [rest.split()[0] for page in pages for rest in page.split("Plotted")[1:]]
    assert following == ["Answer"] * len(problems)
