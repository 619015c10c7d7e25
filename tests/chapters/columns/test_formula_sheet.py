from dataclasses import replace

import pytest

from pcrit.chapters.columns import CHAPTER
from pcrit.chapters.columns.formula_sheet import FORMULA_SHEET
from pcrit.documents.handout import RenderOptions
from pcrit.documents.html_and_pdf import formulas_pdf, render_html, render_pdf
from pcrit.notation.prose import prose_text
from tests.documents.reading import ENGINES, ink_outside_margins, pdf_pages
from tests.documents.samples import SHEET

WITH_FORMULAS = replace(SHEET, formula_sheet=True)


@pytest.mark.parametrize(
    "textbook",
    ["I=πd⁴/64", "r=√(I/A)", "P_cr=π²EI/L_e²", "P_cr=σ_cA/(1+a_Rλ²)", "0.877σ_E"],
)
def test_it_holds_the_textbook_formulas(textbook):
    groups = [group for column in FORMULA_SHEET.columns for group in column]
    assert any(textbook in prose_text(row).replace(" ", "") for g in groups for _, row in g.formulas)


def test_it_names_the_symbols_that_no_formula_defines():
    legend = prose_text(FORMULA_SHEET.legend)
    assert "E Young's modulus" in legend
    assert "P_cr" not in legend


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_it_is_one_page(paper, engine):
    pdf = formulas_pdf([CHAPTER], RenderOptions(paper, engine))
    (page,) = pdf_pages(pdf)
    assert "Fixed-free K = 2" in page
    assert "0.13, 0.21, 0.34, 0.49, 0.76" in page
    assert ink_outside_margins(pdf) == ""


@pytest.mark.parametrize("engine", ENGINES)
def test_it_adds_one_last_page_to_a_paper(engine):
    without, attached = (
        pdf_pages(render_pdf(s, "paper", RenderOptions("letter", engine))) for s in (SHEET, WITH_FORMULAS)
    )
    assert len(attached) == len(without) + 1
    assert attached[-1].startswith("Column buckling: formulas")


def test_a_solution_goes_without_it():
    assert ["Rankine" in render_html(WITH_FORMULAS, kind) for kind in ("paper", "solution")] == [True, False]
