"""`pcrit reprint`."""

from pathlib import Path
from typing import Any

import click

from pcrit.cli.class_options import FILE, check_folder_comes_first, printable, printing_from, printing_options


@click.command()
@click.argument("folder", metavar="DIR", type=FILE)
@click.argument("student")
@click.option("--large/--no-large", default=None, help="In 18-point type.  [default: as it was first made]")
@click.option("-o", "--output", type=FILE, help="A .pdf or .html file.  [default: in DIR/reprints/]")
@printing_options
def command(folder: Path, student: str, large: bool | None, output: Path | None, **options: Any) -> None:
    """Print one student's paper again, with the same numbers.

    STUDENT is an id, a name or an email address.

    \b
    Examples:
      pcrit reprint output/week-5 0042
      pcrit reprint output/week-5 0042 --large -o large.pdf
    """
    check_folder_comes_first(folder, [Path(student)])
    from pcrit.classroom.papers.second_copy import reprint

    with printing_from(options) as printing:
        path = reprint(folder, student, output, large=large, printing=printing)
    click.echo(printable(f"Wrote {path}"))
