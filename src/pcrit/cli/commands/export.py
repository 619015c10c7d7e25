"""`pcrit export`."""

from pathlib import Path
from typing import Any

import click

from pcrit.cli.class_options import FILE, notify, printable, workers_from, workers_option
from pcrit.cli.options import problems_option, templates_option, units_option, wording_option
from pcrit.errors import PcritError

_USUAL_VARIANTS = 20
_TARGETS = {"moodle": "Moodle XML", "canvas": "a Canvas quiz", "qti21": "QTI 2.1"}


@click.command()
@click.argument("quiz_path", metavar="[QUIZ.toml]", type=FILE, required=False)
@problems_option
@click.option(
    "--to",
    "target",
    type=click.Choice(list(_TARGETS), case_sensitive=False),
    required=True,
    help="The format.",
)
@click.option(
    "--variants",
    type=click.IntRange(min=1),
    metavar="N",
    help=f"Of each problem.  [default: the quiz's versions, or {_USUAL_VARIANTS}]",
)
@click.option(
    "--seed", type=int, metavar="N", help="Makes the file repeatable.  [default: a long secret one]"
)
@units_option
@wording_option
@click.option(
    "-o",
    "--output",
    "path",
    type=FILE,
    required=True,
    metavar="FILE",
    help="A .xml for Moodle, or else a .zip.",
)
@templates_option
@workers_option
def command(quiz_path: Path | None, target: str, variants: int | None, path: Path, **options: Any) -> None:
    """Write a question bank for Moodle, Canvas or QTI 2.1.

    With no quiz file and no template, exports a mixed quiz. The file holds the answers: keep it private.

    \b
    Examples:
      pcrit export examples/homework.toml --to moodle --variants 30 -o output/week-5.xml
      pcrit export --template euler-load --to canvas -o output/euler.zip
    """
    from pcrit.classroom.quizzes.quiz_builder import choose_quiz
    from pcrit.classroom.quizzes.quiz_file import load_quiz_file
    from pcrit.lms.bank import draw_bank
    from pcrit.lms.bank_export import export_advice, export_bank
    from pcrit.phrases import counted

    quiz_file = load_quiz_file(
        quiz_path, options["templates"], units=options["units"], wording=options["wording"]
    )
    if quiz_path and path.exists() and path.samefile(quiz_path):
        raise PcritError(f"{path} is the quiz file itself. Name another file with -o.")
    quiz = choose_quiz(quiz_file, options["seed"], options["folders"])
    count = variants or quiz.settings.versions or _USUAL_VARIANTS
    with workers_from(options) as workers:
        notes = export_bank(draw_bank(quiz, count), target, path, workers)
    for note in notes:
        notify(note)
    size = f"{counted(count, 'variant')} of {counted(len(quiz.problems), 'problem')}"
    megabytes = f"{max(path.stat().st_size / 1e6, 0.1):.1f} MB"
    click.echo(printable(f"{quiz.settings.title}: {size}, as {_TARGETS[target]} in {path} ({megabytes})"))
    if advice := export_advice(quiz, target):
        click.echo(advice)
