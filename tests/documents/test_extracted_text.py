"""What a PDF gives to whoever copies or searches it, and what odd text does to it."""

import io
import os
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import pytest
from pypdf import PdfReader

from pcrit.documents.handout import Handout, RenderOptions
from pcrit.documents.html_and_pdf import render_pdf
from pcrit.notation.from_latex import from_latex
from pcrit.notation.prose import plain
from tests.documents.reading import ENGINES, pdf_text
from tests.documents.samples import STRUT

FORMULAS = {
    r"\frac{\pi d^4}{64}": "πd⁴/64",
    r"\frac{a+b}{2 c}": "(a+b)/(2c)",
    r"\sqrt{\frac{I}{A}}": "√(I/A)",
    r"x^{n+1}": "x^(n+1)",
}
pytestmark = pytest.mark.parametrize("engine", ENGINES)


@cache
def solution(engine):
    steps = tuple(replace(STRUT.steps[0], sides=(from_latex("y"), from_latex(each))) for each in FORMULAS)
    return render_pdf(
        Handout("Quiz", (replace(STRUT, steps=steps),)), "solution", RenderOptions(engine=engine)
    )


def poppler(program, *arguments, pdf):
    if not shutil.which(program) and not os.environ.get("PCRIT_CI"):
        pytest.skip(f"{program} is not installed")
    return subprocess.run([program, *arguments], input=pdf, capture_output=True, check=True).stdout.decode()


READERS = {
    "pdfium": pdf_text,
    "poppler": lambda pdf: poppler("pdftotext", "-", "-", pdf=pdf),
    # It takes no notice of ActualText, and reads the letters alone.
    "pypdf": lambda pdf: PdfReader(io.BytesIO(pdf)).pages[0].extract_text(),
}


@pytest.mark.parametrize("reader", READERS)
def test_a_formula_reads_as_one(engine, reader):
    text = "".join(READERS[reader](solution(engine)).split())
    assert [each for each in FORMULAS.values() if f"y={each}" not in text] == []
    assert "TakeE=200GPaand" in text


def test_tagged_words_keep_their_spaces_across_styles_and_lines(engine):
    lines = poppler("pdfinfo", "-struct-text", "-", pdf=solution(engine)).splitlines()
    text = "".join(line.strip()[1:-1] for line in lines if line.strip().startswith('"'))
    assert "40 mm in diameter and 2 m long, is pinned at both ends. Take E" in text


@pytest.mark.filterwarnings("error")
def test_odd_text_is_printed_and_the_file_still_claims_pdf_ua(engine):
    odd = Handout(" ", (STRUT,), "\ufeffAda \U0001b170 Lee", instructions=plain("One\x01two\u2028three"))
    pdf = render_pdf(odd, "paper", RenderOptions(engine=engine))
    assert all(each in pdf_text(pdf) for each in ("Problems", "Ada □ Lee", "One two three"))
    assert b"<pdfuaid:part>1<" in PdfReader(io.BytesIO(pdf)).xmp_metadata.stream.get_data()
