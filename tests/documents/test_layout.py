import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass

import pytest
import typst

from pcrit import draw, load_template, render
from pcrit.documents import blocks
from pcrit.documents.handout import RenderOptions
from pcrit.documents.markup.pages import printed_page
from pcrit.documents.placement import heights
from pcrit.documents.typst import typst_engine as engine
from tests.documents.reading import pdf_pages
from tests.samples import pcrit

TEMPLATE = r"""
title = "Two bars"
statement = '''
**Find $\tau$** from these data.

| Bar | Length $L$ |
|-----|-----------:|
| AB  | {{ L }}    |
| <BC> | 3 m       |
'''
given.L = "2 m"
formula.x = { expr = "2*L", unit = "m" }
ask.x = "Find it."
"""


@dataclass(frozen=True)
class Unknown:
    pass


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "bars.toml").write_text(TEMPLATE)
    return path


@pytest.mark.parametrize("name", ["weasyprint", "typst"])
def test_a_table_and_bold_mathematics_are_printed(file, name):
    (page,) = pdf_pages(render(draw(load_template(file)), file.with_suffix(".pdf"), engine=name).read_bytes())
    assert "Find τ from these data. Bar Length L AB 2 m <BC> 3 m" in page


def test_a_table_is_a_table_on_a_page_and_in_a_bank(file):
    assert (
        '<td style="text-align:left">&lt;BC&gt;</td>'
        in render(draw(load_template(file)), file.with_suffix(".html")).read_text()
    )
    pcrit(
        "export",
        "--template",
        file,
        "--to",
        "moodle",
        "--variants",
        1,
        "-o",
        bank := file.with_suffix(".xml"),
    )
    question = ElementTree.fromstring(f"<a>{ElementTree.parse(bank).findtext('.//questiontext/text')}</a>")
    assert [cell.text for cell in question.findall("table//td")] == ["AB", "2\u00a0m", "<BC>", "3 m"]


def test_an_unknown_block_is_an_error_everywhere():
    document = blocks.Document("Quiz", "Quiz", sections=(blocks.Section("1", "A", "", (Unknown(),)),))
    with pytest.raises(TypeError, match="Unknown"):
        printed_page(document)
    with pytest.raises(AssertionError, match="Unknown"):
        heights.height(Unknown())
    with pytest.raises(typst.TypstError, match="Unknown"):
        engine.write_pdf(document, RenderOptions())
