"""A paper to be scanned: what is said of its places is checked against the ink of its pages."""

from dataclasses import replace
from functools import cache

import pypdfium2
import pytest

from pcrit.documents.handout import RenderOptions
from pcrit.documents.html_and_pdf import render_html, render_pdf, render_with_places
from pcrit.problems.write_up.writeup import Choice
from tests.documents.reading import Page, pdf_text
from tests.documents.samples import EVERY_KIND, handout

SCALE = 3
MOVING_CSS = "@page { margin: 0 } .box { margin-right: 30pt } .problem { padding-top: 20pt }"
CASES = {
    "weasyprint, with CSS": (RenderOptions(css=MOVING_CSS), {}),
    "weasyprint, large": (RenderOptions("letter", large_type=True), {}),
    "typst, exam": (RenderOptions("letter", "typst"), {"style": "exam"}),
    "typst, compact": (RenderOptions(engine="typst"), {"layout": "compact"}),
    "typst, large": (RenderOptions(engine="typst", large_type=True), {}),
}
each_case = pytest.mark.parametrize("case", CASES)


def sheet(**settings):
    many = replace(EVERY_KIND.questions[0], choices=tuple(Choice(letter, ()) for letter in "ABCDEFGHIJKL"))
    kinds = replace(EVERY_KIND, questions=(many, *EVERY_KIND.questions[1:]), shown_work=(), figures=())
    beam = handout("point-load-diagrams", scan=True, **settings)
    return replace(beam, problems=(*beam.problems, kinds))


@cache
def printed(case):
    look, settings = CASES[case]
    pdf, places = render_with_places(sheet(**settings), look)
    pages = [page.render(scale=SCALE, grayscale=True).to_pil() for page in pypdfium2.PdfDocument(pdf)]
    return pdf, places, pages


def has_ink(page, *edges):
    return page.crop([round(edge * SCALE) for edge in edges]).getextrema()[0] < 190


@each_case
def test_every_part_has_its_place(case):
    found = [(each.label, each.kind, each.letter) for each in printed(case)[1] if each.kind != "problem"]
    assert found == [
        *[("1a", "box", ""), ("1b", "drawing", ""), ("1c", "drawing", "")],
        *[("2a", "bubble", letter) for letter in "ABCDEFGHIJKL"],
        *[("2b", "bubble", letter) for letter in "ABC"],
        *[("2c", "box", ""), ("2d", "box", "")],
    ]


@each_case
def test_each_outline_is_where_it_is_said_to_be_and_is_empty(case):
    _, places, pages = printed(case)
    for place in (each for each in places if each.kind in ("box", "bubble")):
        page, left, top = pages[place.page - 1], place.x, place.y
        right, bottom = left + place.width, top + place.height
        x, y = left + place.width * (0.5 if place.kind == "bubble" else 0.3), (top + bottom) / 2
        for across, down in ((left, y), (right, y), (x, top), (x, bottom)):
            assert has_ink(page, across - 1, down - 1, across + 1, down + 1), place
        inset = place.height / 4
        is_ruled = has_ink(page, left + inset, top + inset, right - inset, bottom - inset)
        assert is_ruled == (place.label == "2c"), place
        assert place.height >= (11.9 if place.kind == "bubble" else 30)


@each_case
def test_each_place_lies_within_its_problem(case):
    places = printed(case)[1]
    problems = {(each.label, each.page): each for each in places if each.kind == "problem"}
    for place in (each for each in places if each.kind != "problem"):
        whole = problems[place.label[0], place.page]
        assert whole.y < place.y < place.y + place.height <= whole.y + whole.height + 1
        assert whole.x < place.x < place.x + place.width <= whole.x + whole.width + 1


@each_case
def test_the_corners_are_clear(case):
    for page in printed(case)[2]:
        for x in (0, page.width / SCALE - 61):
            assert not any(has_ink(page, x, y, x + 60, y + 60) for y in (0, page.height / SCALE - 61))


def test_asking_for_the_places_does_not_change_the_paper():
    look, settings = CASES["typst, exam"]
    assert render_pdf(sheet(**settings), "paper", look) == printed("typst, exam")[0]


def test_it_says_how_to_answer_only_in_the_ways_that_it_asks():
    assert "put a large X through it" in pdf_text(printed("typst, compact")[0])
    numbers = Page(render_html(handout("euler-load", scan=True), "paper")).text
    assert "inside its box" in numbers
    assert "bubble" not in numbers


def test_any_other_paper_has_no_places():
    assert render_with_places(handout("euler-load"), RenderOptions(engine="typst"))[1] == ()
