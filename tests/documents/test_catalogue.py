"""Every shipped problem, in every format."""

import re
import unicodedata
from collections import Counter
from functools import cache

import pypdfium2
import pytest

from pcrit.documents.handout import RenderOptions
from pcrit.documents.html_and_pdf import render_html, render_pdf
from pcrit.documents.outline import outline
from pcrit.documents.placement.page_breaks import paged
from pcrit.notation.prose import prose_text
from tests.documents.reading import ENGINES, Page, ink_outside_margins, pdf_pages
from tests.documents.samples import SEED, catalogue

FORMATS = ["html", *ENGINES]


@cache
def printed(kind, engine):
    return render_pdf(catalogue(), kind, RenderOptions("letter", engine))


@cache
def problem_texts(kind, form):
    """Without spaces, and with raised figures as plain ones."""
    if form == "html":
        text = Page(render_html(catalogue(), kind)).text
    else:
        text = " ".join(re.sub(r"Catalogue.*?Page \d+ of \d+$", "", page) for page in _bodies(kind, form))
    text = re.sub(r"Problem \d+, continued", "", text).replace("∛", "3√").replace("∜", "4√")
    texts = re.split(r"Problem \d+ ", unicodedata.normalize("NFKC", text))[1:]
    assert len(texts) == len(catalogue().problems)
    return [text.replace(" ", "") for text in texts]


def _bodies(kind, engine):
    first, *rest = pdf_pages(printed(kind, engine))
    return [first.removeprefix("Catalogue"), *rest]


def number_of(question):
    """The key's figures, up to its power of ten."""
    return re.match(r"[-−]?([\d. \u00a0\u202f]+)", question.answer_text)[1].translate(
        dict.fromkeys(map(ord, " \u00a0\u202f"))
    )


@pytest.mark.parametrize("kind", ["paper", "solution"])
def test_both_engines_print_the_same_numbers(kind):
    for problem, *texts in zip(catalogue().problems, *(problem_texts(kind, e) for e in ENGINES), strict=True):
        first, second = (re.findall(r"[\d.]", text) for text in texts)
        assert first == second, problem.title


@pytest.mark.parametrize("kind", ["paper", "solution"])
def test_html_holds_the_same_digits_as_the_pdf(kind):
    pairs = zip(problem_texts(kind, "html"), problem_texts(kind, "typst"), strict=True)
    for problem, texts in zip(catalogue().problems, pairs, strict=True):
        html, pdf = (Counter(re.findall(r"\d", text)) for text in texts)
        assert html == pdf, problem.title


@pytest.mark.parametrize("form", FORMATS)
def test_each_key_is_in_the_solution_and_not_in_the_paper(form):
    texts = zip(problem_texts("paper", form), problem_texts("solution", form), strict=True)
    secrets = 0
    for problem, (paper, solution) in zip(catalogue().problems, texts, strict=True):
        asked = prose_text((*problem.statement, *(span for q in problem.questions for span in q.prompt)))
        asked = unicodedata.normalize("NFKC", asked).replace(" ", "")
        for key in (number_of(question) for question in problem.questions if question.kind == "numeric"):
            assert key in solution.rpartition("Answer")[2], problem.title
            is_telling = len(key) > 3 and key not in asked and not problem.shown_work
            if is_telling and not any(question.choices for question in problem.questions):
                secrets += 1
                assert key not in paper, problem.title
        assert not re.search("✓|Solution|Answers", paper), problem.title
    assert secrets > 40


def test_a_paper_holds_no_seed():
    assert str(SEED) not in render_html(catalogue(), "paper")
    assert not any(str(SEED) in text for form in ENGINES for text in problem_texts("paper", form))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("kind", ["paper", "solution"])
def test_nothing_stands_in_a_margin(kind, engine):
    assert ink_outside_margins(printed(kind, engine)) == ""


@pytest.mark.parametrize("engine", ENGINES)
def test_the_answers_never_open_a_page(engine):
    pages = pypdfium2.PdfDocument(printed("solution", engine))
    texts = [(page.get_height(), page.get_textpage()) for page in pages]
    # A picture above them has no text, so the depth of the first letter tells.
    depths = {text.get_text_range()[:60]: height - text.get_charbox(0)[3] for height, text in texts}
    top = min(depths.values())
    assert [
        start for start, depth in depths.items() if re.match("Answer|Check", start) and depth < top + 40
    ] == []


@pytest.mark.parametrize("engine", ENGINES)
def test_room_to_work_never_pushes_a_part_to_another_page(engine):
    look = RenderOptions("letter", engine)
    planned = paged(outline(catalogue(), "paper", look), catalogue(), look).sections
    _, *rest = pdf_pages(printed("paper", engine))
    openings = [section.label for section in planned if section.new_page]
    assert [page[: len(label)] for page, label in zip(rest, openings, strict=True)] == openings
