"""`pcrit adjust`."""

import re
from fractions import Fraction
from pathlib import Path

import click

from pcrit.cli.class_options import FILE, printable
from pcrit.errors import PcritError


def _score(ctx: click.Context, param: click.Parameter, text: str | None) -> Fraction | None:
    if text is not None and not re.fullmatch(r"-?(\d{1,6}([.,]\d{1,6}|/[1-9]\d{0,3})?|\.\d{1,6})", text):
        raise click.BadParameter("write a number, such as 1.5.")
    return None if text is None else Fraction(text.replace(",", "."))


@click.command()
@click.argument("folder", metavar="DIR", type=FILE)
@click.option("--tolerance", metavar="TEXT", help="A new tolerance, such as 5%, for the quiz or for --part.")
@click.option("--drop", metavar="PART", help="Leave a problem (3) or a part (3b) out of every score.")
@click.option(
    "--student", metavar="ID", help="Override this student's mark; needs --part, --score, --reason."
)
@click.option("--part", default="", metavar="PART", help="A part (2b) or, for a tolerance, a problem (2).")
@click.option("--score", metavar="N", callback=_score, help="The points to give.")
@click.option("--reason", metavar="TEXT", help="Why; the student sees it.")
@click.option(
    "--undo", type=click.IntRange(min=1), metavar="N", help="Take back the adjustment of this number."
)
def command(
    folder: Path,
    tolerance: str | None,
    drop: str | None,
    student: str | None,
    part: str,
    score: Fraction | None,
    reason: str | None,
    undo: int | None,
) -> None:
    """Change a tolerance, drop a problem, or override a mark.

    Prints the adjustments in force. They apply whenever the quiz is graded.

    \b
    Examples:
      pcrit adjust output/week-5 --tolerance 5% --part 2b
      pcrit adjust output/week-5 --drop 3
      pcrit adjust output/week-5 --student 0042 --part 1b --score 2 --reason "Right on paper"
    """
    overriding = any(value is not None for value in (student, score, reason))
    if sum((tolerance is not None, drop is not None, overriding, undo is not None)) > 1:
        raise click.UsageError("make one adjustment at a time.")
    if overriding and (student is None or not part or score is None or reason is None):
        raise click.UsageError("an override needs --student, --part, --score and --reason.")
    if drop == "" or (part and not overriding and tolerance is None):
        raise click.UsageError(
            "--part goes with --tolerance or --student, and --drop takes a problem or part."
        )
    from dataclasses import replace

    from pcrit.classroom import adjustments as kinds
    from pcrit.classroom.collecting import collect_answers
    from pcrit.classroom.key import load_key

    key, before = load_key(folder), kinds.load_adjustments(folder)
    after, part = list(before), part.strip().lower()
    if tolerance is not None:
        after.append(kinds.checked(kinds.NewTolerance(part, tolerance), key))
    elif drop:
        after.append(kinds.checked(kinds.Drop(drop.strip().lower()), key))
    elif student is not None and score is not None and reason is not None:
        override = kinds.checked_override(kinds.Override(student, part, score, reason), key)
        submissions = collect_answers(folder, key).submissions
        answers = [each.answers for each in submissions if each.student == override.student]
        after.append(replace(override, answer=answers[0].get(override.part, "") if answers else None))
    elif undo:
        if undo > len(after):
            raise PcritError(f"there is no adjustment {undo}. `pcrit adjust {folder}` lists them.")
        del after[undo - 1]
    if after != before:
        kinds.save_adjustments(folder, after)
    lines = [f"{number}. {adjustment.describe()}" for number, adjustment in enumerate(after, 1)]
    click.echo(printable("\n".join(lines)) or "There are no adjustments.")
    if after != before:
        click.echo(f"Run `pcrit grade {folder}` to grade again.", err=True)
