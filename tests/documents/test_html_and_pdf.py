import io
import os
import subprocess
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image as Pillow
from pypdf import PdfReader

from pcrit.chapters.columns import CHAPTER
from pcrit.documents.handout import Handout, RenderOptions
from pcrit.documents.html_and_pdf import render_html, render_pdf
from pcrit.documents.joined_pdf import join_for_printing
from pcrit.errors import PcritError
from pcrit.figures.figure import Figure
from pcrit.figures.own_picture import Image
from pcrit.notation.from_latex import from_latex
from pcrit.notation.prose import plain
from pcrit.problems.write_up.writeup import Choice
from tests.documents.reading import ENGINES, Page, ink_outside_margins, pdf_pages, pdf_text
from tests.documents.samples import BEAM, EVERY_KIND, MARKED, SHEET, STRUT, VALUES

FORMATS = ["html", *ENGINES]
HOSTILE = '<script>x</script> &amp; #panic("a") $b$ *c* _d_ @e \\f ]) {{7*7}} "g" // h'


@cache
def sample_pdf(kind, engine):
    return render_pdf(MARKED, kind, RenderOptions(engine=engine))


def text_of(sheet, kind, form):
    if form == "html":
        return Page(render_html(sheet, kind)).text
    return pdf_text(
        sample_pdf(kind, form) if sheet is MARKED else render_pdf(sheet, kind, RenderOptions(engine=form))
    )


def missing(phrases, text):
    return [phrase for phrase in phrases if phrase.replace(" ", "") not in text.replace(" ", "")]


@pytest.mark.parametrize("form", FORMATS)
def test_a_paper_holds_all_of_the_question(form):
    expected = [
        *("Quiz 3: Column buckling", "Zoë O'Neil", "00417", "7.5 points", "Give answers to three figures."),
        *("Problem 1", "40 mm in diameter", "(b) Find the critical load. [2 points]", "kN", "mm⁴"),
        *("A simply supported beam", "The section is a circle.", "B Step 2", "Every letter that applies"),
    ]
    assert missing(expected, text_of(MARKED, "paper", form)) == []


@pytest.mark.parametrize("form", FORMATS)
def test_a_solution_holds_what_a_paper_must_not(form):
    secrets = ["62.0 kN", "125 700", "49.3", "It drops the root.", "Stiffness governs", "pinned length", "✓"]
    assert missing(secrets, text_of(MARKED, "solution", form)) == []
    assert missing(secrets, text_of(MARKED, "paper", form)) == secrets


def test_a_paper_is_the_same_file_whatever_the_answers_are():
    def blanked(question):
        choices = tuple(replace(choice, right=False, why=()) for choice in question.choices)
        return replace(question, answer=(), answer_text="", choices=choices)

    problems = tuple(
        replace(
            problem,
            questions=tuple(map(blanked, problem.questions)),
            steps=tuple(replace(step, label="", sentence=(), sides=(), value="") for step in problem.steps),
            checks=(),
            explanation=(),
            warnings=(),
        )
        for problem in SHEET.problems
    )
    assert render_html(replace(SHEET, problems=problems), "paper") == render_html(MARKED, "paper")


@pytest.mark.parametrize("form", FORMATS)
def test_feedback_gives_each_answer_its_mark_and_then_the_solution(form):
    text = text_of(MARKED, "feedback", form)
    expected = ["Score 1.5 / 4", "You wrote 251300 mm4", "Read as 124.0 kN", "That is the polar moment."]
    assert missing([*expected, "1.5 / 2", "Mark changed Late.", "Not answered", "Not counted"], text) == []
    assert text.index("polar moment") < text.index("equally stiff")


@pytest.mark.parametrize("form", FORMATS)
def test_feedback_shows_a_changed_total_and_why(form):
    text = text_of(
        replace(MARKED, score=0, remarks=("Late by $2$ days.", "<b>No</b> bonus.")), "feedback", form
    )
    assert missing(["Score 0 / 4", "Late by $2$ days. <b>No</b> bonus."], text) == []


def test_feedback_without_marks_is_refused():
    with pytest.raises(PcritError, match="marks of each"):
        render_html(SHEET, "feedback")


@pytest.mark.parametrize("engine", ENGINES)
def test_pdf_text_reads_back_as_ordinary_text(engine):
    pdf = sample_pdf("solution", engine)
    for text in pdf_text(pdf), " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages):
        assert all(phrase in text for phrase in ("62.0 kN", "40 mm", "125 700 mm⁴", "EI", "Problem 1"))
        assert all(ord(character) < 0xE000 for character in text)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_every_page_has_the_size_asked_for_and_its_number(engine, paper, size):
    pdf = render_pdf(SHEET, "paper", RenderOptions(paper, engine))
    assert {tuple(map(round, page.get_size())) for page in pypdfium2.PdfDocument(pdf)} == {size}
    pages = pdf_pages(pdf)
    assert len(pages) > 1
    assert all(f"Page {n} of {len(pages)}" in page and "Zoë" in page for n, page in enumerate(pages, 1))


@pytest.mark.parametrize("form", FORMATS)
def test_outside_text_stays_text(form):
    question = replace(STRUT.questions[0], prompt=plain(HOSTILE))
    problem = replace(STRUT, title=HOSTILE, statement=plain(HOSTILE), questions=(question,), figures=())
    mark = replace(MARKED.feedback[0]["I"], typed=HOSTILE)
    sheet = Handout(HOSTILE, (problem,), HOSTILE, feedback=({"I": mark},))
    assert text_of(sheet, "feedback", form).replace(" ", "").count(HOSTILE.replace(" ", "")) == 6


@pytest.mark.parametrize("form", FORMATS)
def test_control_characters_in_a_name_do_no_harm(form):
    sheet = Handout("Quiz", (STRUT,), "Ada\x00\x1b\ud800\u202e Lee")
    assert "Name Ada Lee" in text_of(sheet, "paper", form).replace("NameAda", "Name Ada")


@pytest.mark.parametrize("engine", ENGINES)
def test_nothing_long_runs_into_the_margin(engine):
    terms = from_latex("+".join([r"\frac{123456\,\text{mm}}{7}"] * 13))
    product = from_latex(r"\frac{" + "(123456789)" * 14 + "}{2}")
    step = replace(STRUT.steps[0], sides=(from_latex("x"), terms, product))
    problem = replace(STRUT, title="Long " * 30, steps=(step,), statement=(*plain("w" * 150 + " "), terms))
    mark = replace(MARKED.feedback[0]["I"], typed="9" * 5000)
    sheet = Handout("T" * 90, (problem,), "N" * 120, "1" * 60, feedback=({"I": mark},))
    assert ink_outside_margins(render_pdf(sheet, "feedback", RenderOptions(engine=engine))) == ""


@pytest.mark.parametrize("engine", ENGINES)
def test_a_problem_longer_than_a_page_loses_nothing(engine):
    parts = tuple(replace(STRUT.questions[0], name=f"x{n}", prompt=plain(f"Ask {n}.")) for n in range(24))
    sheet = Handout("Quiz", (replace(STRUT, questions=parts),) * 2)
    for kind in ("paper", "solution"):
        pages = pdf_pages(render_pdf(sheet, kind, RenderOptions(engine=engine)))
        assert "Ask 0." in pages[0]
        assert [" ".join(pages).count(f"Ask {n}.") for n in range(24)] == [2] * 24


@pytest.mark.parametrize("engine", ENGINES)
def test_a_step_is_never_split_across_pages(engine):
    steps = tuple(replace(STRUT.steps[2], label=f"Opening{n}") for n in range(30))
    problem = replace(STRUT, steps=steps, questions=(), checks=())
    pages = pdf_pages(render_pdf(Handout("Quiz", (problem,)), "solution", RenderOptions(engine=engine)))
    assert len(pages) > 2
    assert [page.count("Opening") for page in pages] == [page.count("62.0 kN") for page in pages]


def test_choices_carry_their_figures():
    choices = tuple(Choice(letter, (), figure=Figure(CHAPTER.figures["section"], VALUES)) for letter in "ABC")
    problem = replace(EVERY_KIND, figures=(), questions=(replace(EVERY_KIND.questions[0], choices=choices),))
    assert Page(render_html(Handout("Quiz", (problem,)), "paper")).count("svg") == 3


@pytest.mark.parametrize(("where", "counts"), [("both", [1, 1]), ("paper", [1, 0]), ("solution", [0, 1])])
def test_a_figure_appears_only_where_it_is_meant_to(where, counts):
    sheet = Handout(
        "Quiz", (replace(STRUT, figures=(Figure(CHAPTER.figures["image"], image=BEAM, where=where),)),)
    )
    assert [Page(render_html(sheet, kind)).count("svg") for kind in ("paper", "solution")] == counts


@pytest.mark.parametrize("engine", ENGINES)
def test_a_logo_is_printed(engine):
    Pillow.new("RGB", (300, 100), (255, 0, 255)).save(png := io.BytesIO(), "PNG")
    pdf = render_pdf(SHEET, "paper", RenderOptions(engine=engine, logo=Image("image/png", png.getvalue())))
    page = pypdfium2.PdfDocument(pdf)[0].render().to_pil().convert("RGB")
    magenta = {colour: count for count, colour in page.getcolors(10**6)}[255, 0, 255]
    assert magenta == pytest.approx(126 * 42, rel=0.1)


def test_the_users_css_comes_after_ours():
    look = RenderOptions(css="h1 { text-transform: uppercase } /* </style><p>out */")
    assert "COLUMN BUCKLING" in pdf_text(render_pdf(SHEET, "paper", look))
    assert Page(render_html(SHEET, "paper", look)).text == Page(render_html(SHEET, "paper")).text


def test_css_cannot_read_a_file(tmp_path):
    rule = "h1::after { content: 'IMPORTED' }"
    (tmp_path / "extra.css").write_text(rule)
    importing = f"@import url({(tmp_path / 'extra.css').as_uri()});"
    assert "IMPORTED" in pdf_text(render_pdf(SHEET, "paper", RenderOptions(css=rule)))
    assert "IMPORTED" not in pdf_text(render_pdf(SHEET, "paper", RenderOptions(css=importing)))


def test_html_carries_the_rarer_letters_only_when_it_needs_them():
    usual, rare = (render_html(Handout("Quiz", (STRUT,), name), "paper") for name in ("Zoe", "Zoë"))
    assert len(usual) < 120_000 < len(rare)


def test_html_refers_to_nothing_outside_itself():
    html = render_html(SHEET, "solution")
    links = [
        value
        for _, attributes in Page(html).tags
        for name, value in attributes.items()
        if name in ("src", "href")
    ]
    assert links
    assert all(link.startswith("data:") for link in links)
    assert html.count("url(") == html.count("url(data:") > 0


@pytest.mark.parametrize("form", FORMATS)
def test_a_paper_shows_its_version_deadline_and_link(form):
    sheet = replace(SHEET, version="B", deadline="3 May", hand_in_url="https://example.edu/h/s3cret?a=1&b=2")
    expected = ["Version B", "Due 3 May", sheet.hand_in_url]
    assert missing(expected, text_of(sheet, "paper", form)) == []
    assert "s3cret" not in text_of(sheet, "solution", form)


def test_a_link_must_be_a_web_address():
    with pytest.raises(PcritError, match="must start with http"):
        render_html(replace(SHEET, hand_in_url="javascript:alert(1)"), "paper")


def run_python(code, **environment):
    root = Path(__file__).parents[2]
    start = "import sys\nfrom pcrit.documents.html_and_pdf import *\nfrom pcrit.documents.handout import *\n"
    command = [sys.executable, "-c", f"{start}from tests.documents.samples import MARKED\n{code}"]
    return subprocess.run(
        command, cwd=root, env=os.environ | environment, capture_output=True, check=True
    ).stdout


@pytest.mark.parametrize("engine", ENGINES)
def test_another_process_writes_the_same_bytes(engine):
    code = f"sys.stdout.buffer.write(render_pdf(MARKED, 'solution', RenderOptions(engine='{engine}')))"
    sample_pdf("paper", engine)
    assert run_python(code, PYTHONHASHSEED="7") == render_pdf(
        MARKED, "solution", RenderOptions(engine=engine)
    )


def test_each_student_starts_on_a_fresh_sheet():
    papers = [
        render_pdf(Handout("Quiz", problems, name), "paper")
        for name, problems in (("Ann", (STRUT,)), ("Bo", SHEET.problems), ("Cy", (STRUT,)))
    ]
    pages = pdf_pages(join_for_printing(papers))
    assert [n for n, page in enumerate(pages) if "Page 1 of" in page] == [0, 2, 4]
    assert [n for n, page in enumerate(pages) if not page] == [1, 5]
