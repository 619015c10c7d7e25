"""The codes on a paper, and the printing that is stored with them."""

import io
import shutil
from pathlib import Path

import tests.scans.needs  # noqa: F401

# isort: split
import pypdfium2
import pytest
import zxingcpp
from pypdf import PdfReader

from pcrit.classroom.printings.page_code import PageCode, code_origin, parse_code
from pcrit.classroom.printings.printing import Printings
from pcrit.classroom.storage.key import load_key
from tests.scans.printed_quiz import ANN, pcrit, print_quiz


def codes(path):
    with pypdfium2.PdfDocument(path) as pdf:
        return [sorted(each.text for each in zxingcpp.read_barcodes(page.render(2).to_pil())) for page in pdf]


@pytest.mark.parametrize("engine", ["typst", "weasyprint"])
def test_every_page_has_four_codes_and_keeps_its_tags(tmp_path, engine):
    folder = print_quiz(tmp_path, engine, "scan = true\nversions = 1")
    ann, zoe = sorted((folder / "papers").glob("*.pdf"))
    pages = codes(ann) + codes(zoe)
    assert codes(folder / "papers.pdf") == pages
    assert [[text[-4:] for text in page] for page in pages] == [
        [f"00{n}{c}" for c in range(4)] for n in (1, 2)
    ] * 2
    assert len({text[:7] for page in pages for text in page}) == 1
    assert len({text[7:13] for page in pages for text in page}) == 2
    assert "/StructTreeRoot" in PdfReader(io.BytesIO(ann.read_bytes())).trailer["/Root"]


def test_a_plain_reprint_is_the_same_printing_and_large_type_another(tmp_path):
    folder = print_quiz(tmp_path)
    counts = []
    for options in ((), ("--large",)):
        assert pcrit("reprint", folder, ANN, *options).exit_code == 0
        counts.append(len(Printings(folder, load_key(folder)).of_student(ANN)))
    assert counts == [1, 2]


def test_what_is_on_paper_already_stays_readable(tmp_path):
    assert parse_code("11234566543210000000420123") == (PageCode("123456", "654321", "000000042", 12), 3)
    assert code_origin(2, 612, 792) == pytest.approx((560.4, 740.4))
    assert parse_code("https://example.edu/q/12345678901234567890123456") is None
    folder = print_quiz(tmp_path)
    sample = Path(__file__).parents[1] / "stored" / "printing-1.json"
    shutil.copy(sample, folder / "printings" / f"{load_key(folder).papers[0].file}.654321000000042.json")
    printing = Printings(folder, load_key(folder)).numbered("654321000000042")
    assert [(place.label, place.x) for place in printing.answers_on(1)] == [("1a", 245.62)]
    assert printing.problems_on(1) == [1]
