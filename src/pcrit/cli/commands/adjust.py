"""`pcrit adjust`."""

from __future__ import annotations

import re
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pcrit.cli.class_options import FILE, notify, printable, workers_from, workers_option
from pcrit.errors import PcritError

if TYPE_CHECKING:
    from pcrit.classroom.marks.adjustments import Adjustment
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
    "undo": (),
}
_MOST_MOVES = 50


def _score(ctx: click.Context, param: click.Parameter, text: str | None) -> Fraction | None:
    if text is not None and not re.fullmatch(r"-?(\d{1,6}([.,]\d{1,6}|/[1-9]\d{0,3})?|\.\d{1,6})", text):
        raise click.BadParameter("write a number, such as 1.5.")
    return None if text is None else Fraction(text.replace(",", "."))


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
    from pcrit.classroom.marks.adjustments import load_adjustments, save_adjustments
    from pcrit.classroom.shell_words import shell_word
    from pcrit.classroom.storage.key import load_key
    from pcrit.classroom.storage.quiz_folder import keep_private

    key, adjustments = load_key(folder), load_adjustments(folder)
    if kind == "rework":
        changed = _rework(folder, key, options)
    else:
        if kind == "undo":
            if options["undo"] > len(adjustments):
                raise PcritError(
                    f"there is no adjustment {options['undo']}. `pcrit adjust {folder}` lists them."
                )
            del adjustments[options["undo"] - 1]
        elif kind:
            adjustments.append(_adjustment(kind, folder, key, adjustments, options))
        if changed := bool(kind):
            save_adjustments(folder, adjustments)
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
    for name in sorted(extras - set(_TAKES.get(kind, ()))):
        takers = " or ".join(f"--{each}" for each, takes in _TAKES.items() if name in takes)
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


def _adjustment(
    kind: str, folder: Path, key: Key, earlier: list[Adjustment], options: dict[str, Any]
) -> Adjustment:
    from pcrit.classroom.marks import adjustments as kinds

    value = options[kind]
    student, part, reason = (options[name] or "" for name in _TAKES["score"])
    adjustment: Adjustment
    match kind:
        case "tolerance":
            adjustment = kinds.NewTolerance(part, value)
        case "drop":
            adjustment = kinds.Drop(value.strip().lower())
        case "credit":
            adjustment = kinds.Credit(value.strip().lower(), reason.strip())
        case "method_credit":
            adjustment = kinds.NewMethodCredit(value)
        case "bonus":
            adjustment = kinds.Bonus(student, value, reason.strip())
        case "late":
            adjustment = kinds.NewLateRule(student, value)
        case "deadline":
            adjustment = kinds.NewDeadline(student, value)
        case _:
            adjustment = kinds.Override(student, part, value, reason)
    return _in_context(kinds.checked(adjustment, key), folder, key, earlier)


def _in_context(adjustment: Adjustment, folder: Path, key: Key, earlier: list[Adjustment]) -> Adjustment:
    """Holds it against what has been handed in, and warns if it does nothing yet."""
    from dataclasses import replace

    from pcrit.classroom.marks.adjustments import Bonus, NewLateRule, Override
    from pcrit.classroom.marks.answer_sources import collect_answers
    from pcrit.classroom.marks.class_marks import mark_folder
    from pcrit.classroom.marks.lateness import ClassTerms

    if isinstance(adjustment, NewLateRule):
        terms = ClassTerms(key.quiz.settings, earlier, {}).of(adjustment.student)
        if terms.deadline is None:
            raise PcritError(
                "the quiz has no deadline, so nothing is late. Give it one first, such as: "
                f"pcrit adjust {folder} --deadline 2027-03-05T17:00:00+01:00"
            )
    if isinstance(adjustment, Override | Bonus) and adjustment.student:
        alone = replace(key, papers=(key.by_student[adjustment.student],))
        (result,) = mark_folder(folder, alone, collect_answers(folder, key)).students
        if isinstance(adjustment, Override):
            return replace(
                adjustment, answer=result.answers.get(adjustment.part, "") if result.answers else None
            )
        if result.absent:
            notify(
                f"{result.student.label} has no answers that count, and stays absent until there are some."
            )
    return adjustment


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
