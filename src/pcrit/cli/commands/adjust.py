"""`pcrit adjust`."""

from __future__ import annotations

from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pcrit.cli.class_options import FILE, notify, printable, workers_from, workers_option
from pcrit.errors import PcritError

if TYPE_CHECKING:
    from pcrit.classroom.storage.key import Key

# Each adjustment's own option, and the others that may go with it.
_TAKES = {
    "tolerance": ("part",),
    "drop": (),
    "method_credit": (),
    "credit": ("reason",),
    "bonus": ("student", "reason"),
    "late": ("student",),
    "deadline": ("student",),
    "rework": ("part",),
    "score": ("student", "part", "reason"),
    "match": ("student",),
    "read_as": ("student", "part"),
    "undo": (),
}
_MOST_MOVES = 50


def _score(ctx: click.Context, param: click.Parameter, text: str | None) -> Fraction | None:
    if text is None:
        return None
    from pcrit.classroom.marks.new_adjustment import parse_score

    try:
        return parse_score(text)
    except ValueError as error:
        raise click.BadParameter(f"{error}.") from None


def _deadline(ctx: click.Context, param: click.Parameter, text: str | None) -> str | None:
    if text is None:
        return None
    from pcrit.classroom.quizzes.quiz_file import parse_deadline

    try:
        return parse_deadline(text.strip()).isoformat()
    except ValueError as error:
        raise click.BadParameter(f"{error}.") from None


def _share(ctx: click.Context, param: click.Parameter, text: str | None) -> Fraction | None:
    if text is None:
        return None
    from pcrit.classroom.quizzes.quiz_file import parse_share

    try:
        return parse_share(text)
    except ValueError as error:
        raise click.BadParameter(f"{error}.") from None


@click.command()
@click.argument("folder", metavar="DIR", type=FILE)
@click.option("--tolerance", metavar="TEXT", help="A new tolerance, such as 5%, for the quiz or for --part.")
@click.option("--drop", metavar="PART", help="Leave a problem (3) or a part (3b) out of every score.")
@click.option("--credit", metavar="PART", help="Full marks for a problem or a part, to all who handed in.")
@click.option(
    "--method-credit",
    metavar="SHARE",
    callback=_share,
    help="How much of a part's points right working can earn, such as 50%. 0 turns it off.",
)
@click.option(
    "--bonus", metavar="N", callback=_score, help="Extra points, for --student or all who handed in."
)
@click.option(
    "--late",
    metavar="RULE",
    help="For the class or --student: refuse, waive, or a penalty such as 20%, '2 points' or '10% per day'.",
)
@click.option(
    "--deadline",
    metavar="TIME",
    callback=_deadline,
    help="When a sheet's rows become late, for all or --student.",
)
@click.option(
    "--rework",
    is_flag=False,
    flag_value="",
    metavar="[TEMPLATE]",
    help="Work the key again from a mended template, with each student's own numbers.  "
    "[default: every template that has changed]",
)
@click.option(
    "--score", metavar="N", callback=_score, help="Override a mark; needs --student, --part, --reason."
)
@click.option(
    "--match", metavar="TEXT", help="A sheet's unknown student is --student. With none, leave the row out."
)
@click.option("--read-as", metavar="TEXT", help="Mark the answer of --student to --part as if it said this.")
@click.option("--student", metavar="ID", help="Whose mark, bonus, late rule or deadline it is.")
@click.option("--part", metavar="PART", help="A part (2b) or, for --tolerance and --rework, a problem (2).")
@click.option("--reason", metavar="TEXT", help="Why; the student sees it.")
@click.option(
    "--undo", type=click.IntRange(min=1), metavar="N", help="Take back the adjustment of this number."
)
@workers_option
def command(folder: Path, **options: Any) -> None:
    """Change tolerances, marks, lateness or a wrong key.

    Prints the adjustments in force. They apply whenever the quiz is graded.

    \b
    Examples:
      pcrit adjust output/week-5 --tolerance 5% --part 2b
      pcrit adjust output/week-5 --student 0042 --part 1b --score 2 --reason "Right on paper"
      pcrit adjust output/week-5 --credit 3b --reason "The figure was wrong"
      pcrit adjust output/week-5 --method-credit 50%
      pcrit adjust output/week-5 --late "10% per day"
      pcrit adjust output/week-5 --rework my-template.toml
    """
    options["part"] = (options["part"] or "").strip().lower() or None
    kind = _kind(options)
    from pcrit.classroom.marks.adjustments import editing_adjustments, load_adjustments
    from pcrit.classroom.marks.new_adjustment import asked_for, in_context
    from pcrit.classroom.shell_words import shell_word
    from pcrit.classroom.storage.key import load_key
    from pcrit.classroom.storage.quiz_folder import keep_private

    key, adjustments = load_key(folder), load_adjustments(folder)
    if kind == "rework":
        changed = _rework(folder, key, options)
    else:
        if changed := bool(kind):
            with editing_adjustments(folder) as adjustments:
                if kind != "undo":
                    asked = asked_for(kind, options[kind], *(options[name] or "" for name in _TAKES["score"]))
                    adjustments.append(in_context(asked, folder, key, adjustments, notify))
                elif options["undo"] <= len(adjustments):
                    del adjustments[options["undo"] - 1]
                else:
                    raise PcritError(
                        f"there is no adjustment {options['undo']}. `pcrit adjust {folder}` lists them."
                    )
            keep_private(folder, key)
        lines = [f"{number}. {adjustment.describe()}" for number, adjustment in enumerate(adjustments, 1)]
        click.echo(printable("\n".join(lines)) or "There are no adjustments.")
    if changed:
        click.echo(f"Run `pcrit grade {shell_word(folder)}` to grade again.", err=True)


def _kind(options: dict[str, Any]) -> str:
    """The adjustment that is asked for, if any."""
    kinds = [name for name in _TAKES if options[name] is not None]
    extras = {name for name in _TAKES["score"] if options[name] is not None}
    if len(kinds) > 1:
        raise click.UsageError("make one adjustment at a time.")
    kind = kinds[0] if kinds else ""
    if (kind == "score" and len(extras) < len(_TAKES[kind])) or (not kind and extras - {"part"}):
        raise click.UsageError("an override needs --student, --part, --score and --reason.")
    if kind == "read_as" and not extras >= set(_TAKES[kind]):
        raise click.UsageError("--read-as needs --student and --part.")
    for name in sorted(extras - set(_TAKES.get(kind, ()))):
        takers = " or ".join(f"--{each.replace('_', '-')}" for each, takes in _TAKES.items() if name in takes)
        raise click.UsageError(f"--{name} goes with {takers}.")
    for name, wanted in (
        ("drop", "a problem or part"),
        ("credit", "a problem or part"),
        ("student", "an id"),
    ):
        if options[name] is not None and not options[name].strip():
            raise click.UsageError(f"--{name} takes {wanted}.")
    if kind == "rework" and options["part"] and not options["rework"]:
        raise click.UsageError("with --part, name the template's file after --rework.")
    return kind


def _rework(folder: Path, key: Key, options: dict[str, Any]) -> bool:
    from pcrit.classroom.papers.printer import PrintSettings
    from pcrit.classroom.results.terminal_summary import change_line
    from pcrit.classroom.rework.mended_files import mended_templates
    from pcrit.classroom.rework.reworked_key import rework
    from pcrit.phrases import counted

    mended = mended_templates(folder, key, options["rework"], options["part"] or "")
    if not mended:
        hint = "" if options["rework"] else " If you mended one, give its path after --rework."
        click.echo(f"No template was found to differ from the key's, so the key is as it was.{hint}")
        return False
    with workers_from(options) as workers:
        done = rework(folder, key, mended, PrintSettings(workers=workers, notify=notify))
    lines = [f"Problem {number} is worked again from {each.source.place}." for number, each in mended.items()]
    papers = counted(len(key.papers), "paper")
    lines += [f"  {label} has a new answer on {count:,} of {papers}." for label, count in done.moved.items()]
    lines += [
        f"The old key is in {done.old_key}.",
        "",
        "Scores that move:" if done.changes else "No score moves.",
    ]
    lines += [f"  {change_line(change)}" for change in done.changes[:_MOST_MOVES]]
    if len(done.changes) > _MOST_MOVES:
        lines.append(f"  and {len(done.changes) - _MOST_MOVES:,} more")
    click.echo(printable("\n".join(lines)))
    return True
