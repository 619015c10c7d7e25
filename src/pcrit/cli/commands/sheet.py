"""`pcrit sheet`."""

from pathlib import Path
from typing import Literal

import click

from pcrit.cli.options import ENGINES, NEW_FILE, PAPERS, chapter_option, warn, wording_option
from pcrit.errors import PcritError
from pcrit.templates.chapter import Chapter
from pcrit.templates.chapter import chapters as every_chapter


@click.command("sheet")
@click.argument("folder", metavar="[DIR]", type=click.Path(path_type=Path), required=False)
@click.option(
    "-o",
    "--output",
    type=NEW_FILE,
    help="A .pdf or .html file; with DIR, .xlsx or .csv.  "
    "[default: output/formula-sheet.pdf, or DIR/answer-sheet.xlsx]",
)
@click.option("--paper", type=PAPERS, default="a4", show_default=True, help="The size of the page.")
@click.option("--engine", type=ENGINES, default="weasyprint", show_default=True, help="What makes the PDF.")
@chapter_option
@wording_option
def command(
    wording: str | None,
    chapters: list[Chapter],
    folder: Path | None,
    output: Path | None,
    paper: Literal["a4", "letter"],
    engine: Literal["weasyprint", "typst"],
) -> None:
    """Write the formula sheet, or a quiz's blank answer sheet.

    With DIR, the sheet has each student's name and each part's unit.
    To end every paper with the formulas, put formula_sheet = true in the quiz file.

    \b
    Examples:
      pcrit sheet -o formulas.pdf --paper letter
      pcrit sheet output/week-5
    """
    if folder:
        _write_blank(folder, output or folder / "answer-sheet.xlsx")
        return
    output = output or Path("output/formula-sheet.pdf")
    from pcrit.documents.handout import RenderOptions
    from pcrit.documents.single_file import write_formula_sheet
    from pcrit.notation.wording import parse_wording

    write_formula_sheet(
        chapters or every_chapter(), output, RenderOptions(paper, engine), warn, parse_wording(wording)
    )
    click.echo(f"Wrote {output}")


def _write_blank(folder: Path, output: Path) -> None:
    from pcrit.classroom.papers.blank_sheet import write_answer_sheet
    from pcrit.classroom.storage.json_files import replacing
    from pcrit.classroom.storage.key import load_key

    key = load_key(folder)
    if output.suffix.lower() not in (".xlsx", ".csv"):
        raise PcritError(f"{output}: an answer sheet's name ends in .xlsx or .csv.")
    if output.exists():
        raise PcritError(f"{output} exists already, and may hold answers. Name another file with -o.")
    output.parent.mkdir(parents=True, exist_ok=True)
    with replacing(output) as scratch:
        write_answer_sheet(key, scratch, workbook=output.suffix.lower() == ".xlsx")
    click.echo(f"Wrote {output}")
