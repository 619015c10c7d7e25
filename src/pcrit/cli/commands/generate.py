"""`pcrit generate`."""

from pathlib import Path
from typing import Any

import click

from pcrit.cli.class_options import (
    FILE,
    large_type_from,
    large_type_option,
    layout_from,
    layout_options,
    parse_formats,
    printable,
    printing_from,
    printing_options,
    warn_of,
)
from pcrit.cli.options import PAPERS, problems_option, templates_option, units_option, wording_option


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
@click.option(
    "--picks-from", type=FILE, metavar="DIR", help="Keep the problems that `pick` chose for this earlier run."
)
@units_option
@wording_option
@click.option("--paper", type=PAPERS, help="The size of page.  [default: a4]")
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
@large_type_option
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
    from pcrit.classroom.papers.class_set import generate
    from pcrit.classroom.quizzes.quiz_builder import choose_quiz
    from pcrit.classroom.quizzes.quiz_file import load_quiz_file
    from pcrit.classroom.shell_words import shell_word
    from pcrit.classroom.storage.key import load_key
    from pcrit.classroom.storage.quiz_folder import check_destination
    from pcrit.classroom.students.roster import numbered_roster, read_roster
    from pcrit.phrases import counted
    from pcrit.seeded_random import SECRET_SEED_BITS

    check_destination(folder, force)
    quiz_file = load_quiz_file(
        quiz_path,
        options["templates"],
        units=options["units"],
        wording=options["wording"],
        paper=options["paper"],
    )
    students = (
        read_roster(roster, layout_from(options))
        if roster
        else numbered_roster(copies or quiz_file.versions or 1)
    )
    warn_of(students.notes)
    trial = load_key(options["picks_from"]).quiz if options["picks_from"] else None
    quiz = choose_quiz(quiz_file, options["seed"], options["folders"], trial)
    with printing_from(options) as printing:
        key = generate(
            quiz, students.students, folder, printing, force, large_type_from(options, students.students)
        )
    size = f"{counted(len(quiz.problems), 'problem')}, {counted(quiz.points, 'point')}"
    made = counted(len(key.papers), "set" if quiz.is_homework else "paper")
    click.echo(printable(f"{quiz.settings.title}: {made} of {size}, in {folder}"))
    for name, purpose in (_CONTENTS | _OF_HOMEWORK if quiz.is_homework else _CONTENTS).items():
        if (folder / name).exists():
            click.echo(f"  {name:18}{purpose}")
    if quiz.is_homework:
        click.echo(f"\nStudents work online. `pcrit serve --quiz {shell_word(folder)}` writes their links.")
    if picks := [each for each in quiz.problems if each.picked]:
        click.echo(f"\nPicked, as in {options['picks_from']}:" if trial else "\nPicked:")
        for each in picks:
            click.echo(printable(f"  {each.number}. {each.template.id}: {each.title}"))
        if not trial:
            click.echo(
                f"Another {'run' if quiz.seed.bit_length() > SECRET_SEED_BITS else 'seed'} picks anew. "
                f"To keep these, add --picks-from {shell_word(folder)}, or name each in the quiz file, "
                f'as in template = "{printable(picks[0].template.id)}".'
            )


_CONTENTS = {
    "papers.pdf": "every paper, for the printer",
    "papers/": "each student's paper, to hand out",
    "links.csv": "each student's private link for handing in",
    "solutions/": "each student's worked solution",
    "answer-sheet.csv": "a blank sheet with names and units, to fill in for `pcrit grade`",
    "answers.csv": "a bare one, for a script to fill",
    "answer-key.csv": "the bare sheet with the right answers",
    "key.json": "all that grading needs: keep it safe and private",
}
_OF_HOMEWORK = {
    "links.csv": "each student's private link",
    "answer-key.csv": "the answers to each student's first numbers",
}
