"""`pcrit check`."""

from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import click

from pcrit.cli.options import complete_template, drawing_options, json_option, loose_assignments, warn
from pcrit.errors import quoted

if TYPE_CHECKING:
    from pcrit.answers import DecimalMark
    from pcrit.units.unit import UnitSystem

_MOST_BYTES = 1_000_000


@click.command("check")
@click.argument("template_id", metavar="[ID]", required=False, shell_complete=complete_template)
@click.argument("answers", metavar="[PART=ANSWER]...", nargs=-1, callback=loose_assignments)
@click.option("--seed", type=int, help="The seed that the problem was drawn with.")
@drawing_options
@click.option("--tolerance", help="Such as 1%, '0.5 kN' or '3 sf'. The default is 2%.")
@click.option("--decimal", type=click.Choice(["point", "comma"]), default="point", help="How 62,010 is read.")
@click.option("--require-units", is_flag=True, help="A bare number is not enough.")
@click.option(
    "--working",
    type=click.File("rb"),
    metavar="FILE",
    help="The student's working, to check line by line. - is standard input.",
)
@click.option(
    "--batch", is_flag=True, help="Read JSON Lines from standard input, and answer each with a line."
)
@json_option
def command(
    template_id: str | None,
    answers: dict[str, str],
    seed: int | None,
    units: "UnitSystem | None",
    wording: str | None,
    pinned: dict[str, str],
    multiple_choice: bool,
    folders: tuple[Path, ...],
    tolerance: str | None,
    decimal: "DecimalMark",
    require_units: bool,
    working: BinaryIO | None,
    batch: bool,
    as_json: bool,
) -> None:
    """Mark typed answers, and say what went wrong.

    A part goes by its name or its letter. In brackets, as in "(a)=1.5", it is always the letter.

    \b
    Example:
      pcrit check euler-load --seed 7 "P_cr=62,0 kN" c=49.3
      pcrit check euler-load --seed 7 --working working.txt
      echo '{"expected": "62.01 kN", "answer": "13.9 kip"}' | pcrit check --batch
    """
    if batch:
        single = (
            template_id,
            units,
            wording,
            pinned,
            multiple_choice,
            tolerance,
            require_units,
            working,
            seed is not None,
        )
        if any(single) or decimal != "point":
            raise click.UsageError("--batch takes problems, answers and options from each line of its input.")
        from pcrit.cli.batch import run_batch

        run_batch(folders)
        return
    if template_id is None or seed is None or not (answers or working):
        raise click.UsageError(
            "Give an ID, its --seed and at least one PART=ANSWER or --working FILE; or use --batch."
        )

    from pcrit.classroom.quizzes.tolerance_checks import suits
    from pcrit.cli.terminal_text import print_checked_working, print_json, print_mark
    from pcrit.grading.grader import grade
    from pcrit.grading.marks import Rules
    from pcrit.phrases import counted, number_text
    from pcrit.problems.sampling.sampler import draw
    from pcrit.spreadsheets.encodings import decode
    from pcrit.templates.catalogue import find_template
    from pcrit.units.tolerance import parse_tolerance

    problem = draw(
        find_template(template_id, folders),
        seed,
        units,
        pinned,
        multiple_choice=multiple_choice,
        wording=wording,
    )
    for warning in problem.warnings:
        warn(warning)
    rules = Rules(
        parse_tolerance(tolerance) if tolerance else None, require_units=require_units, decimal=decimal
    )
    if rules.tolerance and not any(suits(rules.tolerance, part) for part in problem.parts):
        warn(f"the tolerance {quoted(tolerance)} suits no part, and is not used. Write a share such as 5%.")
    text = decode(working.read(_MOST_BYTES), working.name)[0] if working else None
    result = grade(problem, answers, rules, working=text)
    for warning in result.warnings:
        warn(warning)
    if as_json:
        print_json(result.to_json())
        return
    if text is not None and result.working:
        print_checked_working(text, result.working)
    if not answers:
        return
    for part in problem.parts:
        print_mark(f"({part.letter}) {part.name}", result.parts[part.name])
    click.echo(f"Score: {number_text(result.score)} of {counted(result.points, 'point')}")
