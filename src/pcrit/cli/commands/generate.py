"""`pcrit generate`."""

from pathlib import Path
from typing import Any

import click

from pcrit.cli.class_options import (
    FILE,
    layout_from,
    layout_options,
    parse_formats,
    printable,
    printing_from,
    printing_options,
    warn_of,
)
from pcrit.cli.options import problems_option, templates_option, units_option


@click.command()
@click.argument("quiz_path", metavar="[QUIZ.toml]", type=FILE, required=False)
@problems_option
@click.option("--roster", type=FILE, help="The students: CSV, TSV, XLSX, ODS or JSON.")
@click.option(
    "--copies",
    type=click.IntRange(min=1),
    metavar="N",
    help="So many papers with no names.  [default: 1, or one of each version]",
)
@click.option("--seed", type=int, metavar="N", help="Makes the run repeatable.  [default: a long secret one]")
@units_option
@click.option(
    "--paper",
    type=click.Choice(["a4", "letter"], case_sensitive=False),
    help="The size of page.  [default: a4]",
)
@click.option(
    "--format",
    "formats",
    multiple=True,
    metavar="LIST",
    callback=parse_formats,
    help="pdf, html, pdf,html or none.  [default: pdf,html]",
)
@click.option(
    "-o",
    "--output",
    "folder",
    type=FILE,
    default="output/quiz",
    show_default=True,
    metavar="DIR",
    help="The folder to write.",
)
@click.option("--force", is_flag=True, help="Replace the quiz that is in DIR.")
@templates_option
@layout_options
@printing_options
def command(
    quiz_path: Path | None, roster: Path | None, copies: int | None, folder: Path, force: bool, **options: Any
) -> None:
    """Make a paper and a worked solution for each student.

    With no quiz file and no template, makes a mixed quiz. Hand out papers/ or papers.pdf, and keep the rest.

    \b
    Examples:
      pcrit generate --template euler-load --template weak-axis --copies 30
      pcrit generate examples/homework.toml --roster examples/roster.csv -o output/week-5
    """
    if roster and copies:
        raise click.UsageError("give --roster or --copies, not both.")
    from pcrit.classroom.choosing import choose_quiz
    from pcrit.classroom.folder import check_destination
    from pcrit.classroom.generating import generate
    from pcrit.classroom.quiz_file import load_quiz_file
    from pcrit.classroom.roster import numbered_roster, read_roster
    from pcrit.wording import counted

    check_destination(folder, force)
    quiz_file = load_quiz_file(
        quiz_path, options["templates"], units=options["units"], paper=options["paper"]
    )
    students = (
        read_roster(roster, layout_from(options))
        if roster
        else numbered_roster(copies or quiz_file.versions or 1)
    )
    warn_of(students.notes)
    quiz = choose_quiz(quiz_file, options["seed"], options["folders"])
    with printing_from(options) as printing:
        key = generate(quiz, students.students, folder, printing, force)
    size = f"{counted(len(quiz.problems), 'problem')}, {counted(quiz.points, 'point')}"
    click.echo(
        printable(f"{quiz.settings.title}: {counted(len(key.papers), 'paper')} of {size}, in {folder}")
    )
    for name, purpose in _CONTENTS.items():
        if (folder / name).exists():
            click.echo(f"  {name:16}{purpose}")


_CONTENTS = {
    "papers.pdf": "every paper, for the printer",
    "papers/": "each student's paper, to hand out",
    "links.csv": "each student's private link for handing in",
    "solutions/": "each student's worked solution",
    "answers.csv": "a blank sheet, to fill in for `pcrit grade`",
    "answer-key.csv": "the same sheet with the right answers",
    "key.json": "all that grading needs: keep it safe and private",
}
