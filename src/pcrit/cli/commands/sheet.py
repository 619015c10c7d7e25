"""`pcrit sheet`."""

from pathlib import Path
from typing import Literal

import click

from pcrit.cli.options import warn


@click.command("sheet")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    default=Path("output/formula-sheet.pdf"),
    show_default=True,
    help="A .pdf or .html file.",
)
@click.option(
    "--paper",
    type=click.Choice(["a4", "letter"], case_sensitive=False),
    default="a4",
    show_default=True,
    help="The size of the page.",
)
@click.option(
    "--engine",
    type=click.Choice(["weasyprint", "typst"], case_sensitive=False),
    default="weasyprint",
    show_default=True,
    help="What makes the PDF.",
)
def command(output: Path, paper: Literal["a4", "letter"], engine: Literal["weasyprint", "typst"]) -> None:
    """Write the one-page formula sheet.

    To end every paper with it, put formula_sheet = true in the quiz file.

    \b
    Example:
      pcrit sheet -o formulas.pdf --paper letter
    """
    from pcrit.documents.content import Look
    from pcrit.documents.single import write_formula_sheet

    write_formula_sheet(output, Look(paper, engine), warn)
    click.echo(f"Wrote {output}")
