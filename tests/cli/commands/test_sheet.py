import pypdfium2
from click.testing import CliRunner

from pcrit.cli.main import main
from tests.documents.reading import Page, pdf_text


def run(*arguments):
    return CliRunner().invoke(main, ["sheet", *map(str, arguments)])


def test_it_writes_a_pdf_of_the_size_asked_for(tmp_path):
    file = tmp_path / "new" / "formulas.pdf"
    assert (
        run("-o", file, "--paper", "letter", "--engine", "typst", "--chapter", "columns").stdout
        == f"Wrote {file}\n"
    )
    assert [page.get_size() for page in pypdfium2.PdfDocument(file.read_bytes())] == [(612, 792)]
    assert "Euler buckling" in pdf_text(file.read_bytes())


def test_it_writes_html(tmp_path):
    run("-o", tmp_path / "formulas.HTML")
    assert "Euler buckling" in Page((tmp_path / "formulas.HTML").read_text("utf-8")).text


def test_another_ending_is_refused(tmp_path):
    result = run("-o", tmp_path / "formulas.docx")
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert "must end in .pdf or .html" in result.stderr
