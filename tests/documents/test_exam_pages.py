"""The pages of an exam, a compact sheet, large type, and feedback with scans."""

import io
import re
from dataclasses import replace
from fractions import Fraction

import pypdfium2
import pytest
from PIL import Image as Pillow
from PIL import ImageChops

from pcrit.documents.handout import Handout, RenderOptions, ScannedPage
from pcrit.documents.html_and_pdf import render_html, render_pdf, render_with_places
from pcrit.errors import PcritError
from tests.documents.reading import ENGINES, Page, heights_of, pdf_pages, pdf_text
from tests.documents.samples import MARKED, SHEET, STRUT, handout

TYPST = RenderOptions(engine="typst")
ONE_MARKED = replace(MARKED, problems=MARKED.problems[:1], feedback=MARKED.feedback[:1])


@pytest.mark.parametrize("engine", ENGINES)
def test_an_exam_has_a_cover_and_no_titles(engine):
    exam = replace(SHEET, style="exam")
    pdf = render_pdf(exam, "paper", RenderOptions(engine=engine))
    cover, first, *_ = pdf_pages(pdf)
    for phrase in ("Zoë O'Neil", "00417", "Signature", "three figures", "Score 1 3 2 4.5 Total 7.5"):
        assert phrase in cover
    assert first.startswith("Problem 1 3 points")
    bookmarks = [mark.get_title().strip() for mark in pypdfium2.PdfDocument(pdf).get_toc()]
    assert bookmarks == [SHEET.title, "Problem 1", "Problem 2"]
    assert not any(problem.title in pdf_text(pdf) + render_html(exam, "paper") for problem in SHEET.problems)


def test_thirty_problems_fit_on_one_cover():
    cover, first, *_ = pdf_pages(render_pdf(Handout("Final", (STRUT,) * 30, style="exam"), "paper", TYPST))
    assert "Total 90" in cover
    assert first.startswith("Problem 1")


def rooms(steps, points):
    """Over the box of each of two questions that share a page."""
    questions = tuple(
        replace(STRUT.questions[0], name=f"s{sum(steps[: n + 1])}", step=None, letter=letter, points=worth)
        for n, (letter, worth) in enumerate(zip("ab", map(Fraction, points), strict=True))
    )
    chain = tuple(replace(STRUT.steps[0], name=f"s{n + 1}") for n in range(sum(steps)))
    problem = replace(STRUT, questions=questions, steps=chain, figures=())
    pdf, places = render_with_places(Handout("Exam", (problem,), style="exam", scan=True), TYPST)
    boxes = [place.y for place in places if place.kind == "box"]
    return [box - (842 - heights_of(label, pdf)[0]) for box, label in zip(boxes, ("(a)", "(b)"), strict=True)]


def test_an_exam_gives_room_by_steps_and_by_points():
    few, many = rooms((2, 8), (1, 1))
    assert many > 1.7 * few > 170
    cheap, dear = rooms((4, 4), (1, 5))
    assert dear > 1.2 * cheap


@pytest.mark.parametrize("engine", ENGINES)
def test_four_short_problems_fit_on_one_compact_page_that_names_the_units(engine):
    sheet = handout("euler-load solid-shaft-stress cantilever-deflection flexure-of-a-rectangle")
    assert len(pdf_pages(render_pdf(sheet, "paper", TYPST))) >= 3
    (page,) = pdf_pages(render_pdf(replace(sheet, layout="compact"), "paper", RenderOptions(engine=engine)))
    assert "Find the critical load. Answer in kN. [2 points]" in page


@pytest.mark.parametrize("engine", ENGINES)
def test_a_problem_that_overruns_its_page_leaves_no_page_nearly_blank(engine):
    parts = tuple(replace(STRUT.questions[0], name=f"x{n}") for n in range(8))
    sheet = Handout("Quiz", (replace(STRUT, questions=parts, figures=()),))
    first, second = pdf_pages(render_pdf(sheet, "paper", RenderOptions("letter", engine)))
    assert second.startswith("Problem 1, continued")
    assert min(page.count("Find the") for page in (first, second)) >= 3


def test_a_statement_is_not_left_at_the_foot_of_a_page_without_a_question():
    ids = "stepped-bar shaft-size point-load-diagrams unequal-flanges safety-factor"
    pages = pdf_pages(render_pdf(handout(ids, style="exam", scan=True), "paper", TYPST))[1:]
    assert all(re.search(r"\([a-e]\) ", page.rpartition("Problem ")[2]) for page in pages)


def letter_height(pdf):
    """Of the first 'A' of the statement, from its ink."""
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        if found := text.search("A beam AB", match_case=True).get_next():
            _, bottom, _, top = text.get_charbox(found[0])
            return top - bottom
    raise AssertionError("no statement")


def red_height(pdf):
    """Of a figure's loads with their labels, which alone are red."""
    for page in pypdfium2.PdfDocument(pdf):
        red, green, _ = page.render(scale=2).to_pil().convert("RGB").split()
        mask = ImageChops.subtract(red, green).point(lambda more: 255 * (more > 60))
        if box := mask.getbbox():
            return box[3] - box[1]
    raise AssertionError("no loads")


@pytest.mark.parametrize("engine", ENGINES)
def test_large_type_is_18_points_and_its_figures_grow_with_it(engine):
    sheet = handout("cantilever-deflection")
    usual, large = (render_pdf(sheet, "paper", RenderOptions("letter", engine, large_type=n)) for n in (0, 1))
    assert {tuple(map(round, page.get_size())) for page in pypdfium2.PdfDocument(large)} == {(612, 792)}
    for measure in letter_height, red_height:
        assert measure(large) / measure(usual) == pytest.approx(18 / 10.5, rel=0.03)


def test_large_type_loses_nothing_and_stays_on_the_page():
    sheet = handout("stepped-bar point-load-diagrams find-error:euler-load", formula_sheet=True)
    for kind in ("paper", "solution"):
        usual, large = (render_pdf(sheet, kind, replace(TYPST, large_type=n)) for n in (False, True))
        numbers = (sorted(re.findall(r"\d+\.\d+", pdf_text(pdf))) for pdf in (usual, large))
        assert next(numbers) == next(numbers)
        for page in pypdfium2.PdfDocument(large):
            left, _, right, _ = ImageChops.invert(page.render(grayscale=True).to_pil()).getbbox()
            assert 33 < left < right < 563


def scan():
    Pillow.new("RGB", (620, 877), (255, 0, 255)).save(jpeg := io.BytesIO(), "JPEG")
    return jpeg.getvalue()


@pytest.mark.parametrize("engine", ENGINES)
def test_feedback_ends_with_each_scanned_page(engine):
    sheet = replace(ONE_MARKED, scanned_pages=tuple(ScannedPage(scan(), f"Sheet <{n}>") for n in (1, 2)))
    pdf = render_pdf(sheet, "feedback", RenderOptions("letter", engine))
    *_, first, second = pdf_pages(pdf)
    assert first.startswith("Your pages Sheet <1>")
    assert second.startswith("Sheet <2>")
    red, green, _ = (
        pypdfium2.PdfDocument(pdf)[len(pdf_pages(pdf)) - 1].render().to_pil().convert("RGB").split()
    )
    left, top, right, bottom = ImageChops.subtract(red, green, offset=-100).getbbox()
    assert bottom - top > 580
    assert (right - left) / (bottom - top) == pytest.approx(620 / 877, rel=0.01)


def test_a_damaged_scan_is_named():
    with pytest.raises(PcritError, match=r"Page 2.* is damaged"):
        render_html(replace(ONE_MARKED, scanned_pages=(ScannedPage(b"junk", "Page 2"),)), "feedback")


def test_an_answer_that_waits_for_a_grader_is_not_shown_as_nought():
    marks = ONE_MARKED.feedback[0]
    waiting = replace(marks["I"], verdict="waiting", remark="See me.")
    text = Page(render_html(replace(ONE_MARKED, feedback=({**marks, "I": waiting},)), "feedback")).text
    assert all(each in text for each in ("Waiting to be marked – / 1", "1.5 / 3 so far", "Comment See me."))
