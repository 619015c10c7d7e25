"""Choosing an engine, and what the user is told about it."""

import os
import subprocess
import sys
from dataclasses import replace

import pypdfium2
import pytest

from pcrit.documents.fonts.missing_scripts import missing_fonts
from pcrit.documents.handout import RenderOptions
from pcrit.documents.html_and_pdf import prepare_pdf, render_pdf
from pcrit.errors import PcritError
from pcrit.figures.own_picture import Image
from tests.documents.reading import ENGINES, pdf_text
from tests.documents.samples import SHEET

BRIEF = replace(SHEET, problems=SHEET.problems[:1])
WITHOUT_PANGO = """
import sys, cffi
def refuse(*arguments): raise OSError("cannot load library")
cffi.FFI.dlopen = refuse
from pcrit.cli.main import main
main(sys.argv[1:])
"""


def test_without_pango_typst_makes_the_pdfs_and_says_why(tmp_path):
    command = [sys.executable, "-c", WITHOUT_PANGO, "generate", "--template", "euler-load", "-o", "quiz"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    assert "Typst is making the PDFs, because WeasyPrint cannot load" in done.stderr
    assert {"darwin": "brew install", "win32": "pacman"}.get(sys.platform, "apt install") in done.stderr
    assert "WeasyPrint" not in done.stdout
    pdf, html = (next((tmp_path / "quiz" / "solutions").glob(pattern)) for pattern in ("*.pdf", "*.html"))
    assert "Critical load" in pdf_text(pdf.read_bytes())
    assert "Critical load" in html.read_text("utf-8")


@pytest.mark.parametrize(
    ("look", "count", "said"),
    [
        (RenderOptions(), 59, []),
        (RenderOptions(), 60, ["--engine typst"]),
        (RenderOptions(css="h1 {}"), 600, ["does not take your CSS"]),
        (RenderOptions(engine="typst"), 600, []),
        (RenderOptions(engine="typst", css="h1 {}"), 1, ["HTML files only"]),
    ],
)
def test_notices(look, count, said):
    chosen, notices = prepare_pdf(look, count, ["Zoë Nguyễn", "Дмитрий"])
    assert chosen == look
    assert all(phrase in notice for phrase, notice in zip(said, notices, strict=True))


@pytest.mark.parametrize("choice", [{"paper": "a5"}, {"engine": "latex"}])
def test_an_unknown_paper_size_or_engine_is_refused(choice):
    with pytest.raises(PcritError, match="Choose from"):
        RenderOptions(**choice)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", ["Nguyễn Łukasz Şahin", "Дмитрий Ελένη", "王小明"])
def test_a_name_in_another_script_prints(engine, name):
    look, notices = prepare_pdf(RenderOptions(engine=engine), texts=[name])
    if notices and not os.environ.get("PCRIT_CI"):
        pytest.skip(notices[0])
    assert notices == []
    assert name in pdf_text(render_pdf(replace(BRIEF, student=name), "paper", look))


@pytest.mark.parametrize("engine", ENGINES)
def test_a_character_that_no_font_has_is_reported(engine):
    name = "Ada \U0001b170"  # Nüshu, which ordinary systems do not carry
    (notice,) = prepare_pdf(RenderOptions(engine=engine), texts=["Bo", name])[1]
    assert name in notice
    assert "Noto Sans Nushu" in notice


def test_each_missing_script_is_named_once():
    notices = missing_fonts(["สมชาย", "สมศรี", "王小明", "محمد"], lambda text: "م" in text)
    assert [notice.split("Install the font ")[1] for notice in notices] == [
        "Noto Sans Thai, and make them again.",
        "Noto Sans CJK, and make them again.",
    ]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_lettering_of_an_svg_logo_is_printed(engine):
    svg = b"""<svg xmlns="http://www.w3.org/2000/svg" width="300" height="90">
    <text x="20" y="60" font-size="60" font-family="No Such Font" fill="#f0f">Sample</text></svg>"""
    pdf = render_pdf(BRIEF, "paper", RenderOptions(engine=engine, logo=Image("image/svg+xml", svg)))
    page = pypdfium2.PdfDocument(pdf)[0].render(scale=2).to_pil().convert("RGB")
    assert {colour: count for count, colour in page.getcolors(10**6)}.get((255, 0, 255), 0) > 200


@pytest.mark.parametrize("text", ['\\"))); panic("x', "\\", '#import "@preview/x:1.0.0"', "\\u{41} \\n"])
def test_typst_never_runs_a_users_text(text):
    pdf = render_pdf(replace(BRIEF, student=text), "paper", RenderOptions(engine="typst"))
    assert f"Name {text} ID" in pdf_text(pdf)
