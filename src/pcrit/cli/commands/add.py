"""`pcrit add`."""

from pathlib import Path
from typing import Any

import click

from pcrit.cli.class_options import (
    FILE,
    check_folder_comes_first,
    large_type_from,
    large_type_option,
    layout_from,
    layout_options,
    printable,
    printing_from,
    printing_options,
    warn_of,
)


@click.command()
@click.argument("folder", metavar="DIR", type=FILE)
@click.argument("student", required=False)
@click.option("--name", default="", help="The student's name, for their paper.")
@click.option("--email", default="", help="Their address, for matching forms and gradebooks.")
@click.option("--roster", type=FILE, help="Add everyone in this roster who has no paper yet.")
@large_type_option
@printing_options
@layout_options
def command(
    folder: Path, student: str | None, name: str, email: str, roster: Path | None, **options: Any
) -> None:
    """Add late students to a quiz. Nobody else's paper changes.

    \b
    Examples:
      pcrit add output/week-5 0420 --name "Late Student"
      pcrit add output/week-5 --roster new-roster.csv
    """
    from pcrit.spreadsheets.table_reader import TABLE_ENDINGS

    if student and student.lower().endswith((*TABLE_ENDINGS, ".txt")):
        raise click.UsageError(f"{student} looks like a file. To add its students, write --roster before it.")
    if bool(student and student.strip()) == bool(roster) or (roster and (name or email)):
        raise click.UsageError(
            "give either a student's id or --roster. In a class with no ids, give the name."
        )
    check_folder_comes_first(folder, [Path(student)] if student else [])
    from pcrit.classroom.papers.class_set import add_students
    from pcrit.classroom.students.identity import Student, one_line
    from pcrit.classroom.students.roster import Roster, read_roster

    if roster:
        late = read_roster(roster, layout_from(options))
    else:
        late = Roster((Student(*map(one_line, (student or "", name, email))),))
    warn_of(late.notes)
    with printing_from(options) as printing:
        added = add_students(folder, late.students, printing, large_type_from(options, late.students))
    for paper in added:
        click.echo(printable(f"Added {paper.student.label}: {folder / 'papers' / paper.file}.*"))
    if not added:
        click.echo("Nobody was added: everyone named has a paper already.")
