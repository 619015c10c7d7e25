"""`pcrit drill`."""

from __future__ import annotations

import io
import sys
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from pcrit.cli.options import (
    NEW_FILE,
    chapter_option,
    complete_template,
    data_option,
    templates_option,
    units_option,
    wording_option,
)

if TYPE_CHECKING:
    from pcrit.practice.coach import Coach
    from pcrit.practice.records import Exercise
    from pcrit.templates.listing import Listing


@click.command("drill")
@click.argument("template_id", metavar="[ID]", required=False, shell_complete=complete_template)
@click.option("--skill", help="Keep to one skill. --progress lists them.")
@click.option("--seed", type=int, help="With an ID: start with the problem that `pcrit show` draws from it.")
@click.option("--count", type=click.IntRange(1), help="Stop after so many problems.  [default in an exam: 5]")
@click.option("--exam", is_flag=True, help="Sit a timed mock exam, with marks at the end.")
@click.option("--minutes", type=click.IntRange(1), help="The time for the exam.  [default: 8 a problem]")
@click.option(
    "--level",
    type=click.IntRange(1, 5),
    help="That of the exam's hardest problems.  [default: 3, or yours if higher]",
)
@click.option("--missed", is_flag=True, help="Practise what you missed in your last mock exam.")
@click.option("--progress", is_flag=True, help="Show mastery, streak, reviews and recurring mistakes.")
@click.option("--export", metavar="FILE", type=NEW_FILE, help="Write your progress to a .json or .csv file.")
@click.option("--link", is_flag=True, help="Print the private link that opens this history in a browser.")
@chapter_option
@units_option
@wording_option
@data_option
@templates_option
def command(**options: Any) -> None:
    """Practise in the terminal. The history is the one that `pcrit serve` shows on this machine.

    Each answer is saved as it is entered, and the next drill takes up an unfinished problem.

    \b
    Example:
      pcrit drill
      pcrit drill --skill weak-axis --count 3
      pcrit drill --exam --chapter axial --chapter torsion
    """
    _check_call(options)
    from datetime import UTC, datetime

    from pcrit.practice.coach import Coach, Course
    from pcrit.practice.exams import Examiner
    from pcrit.practice.store import Store
    from pcrit.templates.catalogue import listings

    templates, store = listings(options["folders"]), Store(options["data"])
    with closing(store.database):
        learner = store.local_learner(datetime.now(UTC))
        if options["units"]:
            learner = store.set_units(learner, options["units"])
        if options["wording"]:
            learner = store.set_wording(learner, options["wording"])
        learner = replace(learner, chapters=tuple(chapter.name for chapter in options["chapters"]))
        if options["skill"] and learner.chapters:
            _check_skill(
                options["skill"], [each for each in templates if each.chapter in options["chapters"]]
            )
        coach = Coach(Course(store, templates), learner)
        Examiner(coach).running()
        if options["link"]:
            click.echo(f"http://127.0.0.1:8000/p/{learner.token}")
            click.echo(
                "Open it while `pcrit serve` is running. Change the address if you serve at another.",
                err=True,
            )
        elif options["export"]:
            _export(coach, options["export"])
        elif options["progress"]:
            from pcrit.cli.dashboard import print_dashboard

            print_dashboard(coach.progress(), templates)
        else:
            _converse(coach, options)


def _check_call(options: dict[str, Any]) -> None:
    ways = ["template_id", "skill", "exam", "missed", "progress", "export", "link"]
    if sum(bool(options[way]) for way in ways) > 1:
        raise click.UsageError(
            "Give only one of ID, --skill, --exam, --missed, --progress, --export and --link."
        )
    if options["seed"] is not None and not options["template_id"]:
        raise click.UsageError("--seed goes with an ID.")
    if options["chapters"] and any(options[way] for way in ways if way not in ("skill", "exam")):
        raise click.UsageError("--chapter goes alone, or with --skill or --exam.")
    for name in ("minutes", "level"):
        if options[name] and not options["exam"]:
            raise click.UsageError(f"--{name} goes with --exam.")
    if options["export"] and options["export"].suffix.lower() not in (".json", ".csv"):
        raise click.UsageError("The name after --export must end in .json or .csv.")


def _check_skill(skill: str, templates: list[Listing]) -> None:
    from pcrit.errors import PcritError, quoted, suggest

    if skill not in (skills := sorted({name for template in templates for name in template.skills})):
        raise PcritError(
            f"no template of those chapters has the skill {quoted(skill)}. {suggest(skill, skills)}"
        )


def _export(coach: Coach, path: Path) -> None:
    from pcrit.practice.progress_export import progress_json, progress_rows
    from pcrit.spreadsheets.table_writer import write_csv

    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix.lower() == ".csv":
        write_csv(path, progress_rows(coach.progress()))
    else:
        path.write_text(progress_json(coach.progress()), encoding="utf-8")
    click.echo(f"Wrote {path}", err=True)


def _converse(coach: Coach, options: dict[str, Any]) -> None:
    from pcrit.cli.dashboard import print_totals
    from pcrit.cli.drill_dialogue import HELP, practise
    from pcrit.cli.drill_exam import sit_exam
    from pcrit.cli.drill_prompts import Stopped
    from pcrit.cli.terminal_text import print_wrapped
    from pcrit.practice.exams import USUAL_PROBLEMS, Examiner

    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    if sys.stdin.isatty():
        with suppress(ImportError):  # Windows has no readline, and edits lines without it
            import readline  # noqa: F401
    try:
        if options["exam"]:
            count = options["count"] or USUAL_PROBLEMS
            sit_exam(coach, Examiner(coach).start(count, options["minutes"], level=options["level"]))
        else:
            first = _first_missed(coach) if options["missed"] else _first(coach, options)
            print_wrapped(HELP)
            practise(coach, first, options["count"], same_template=bool(options["template_id"]))
    except (Stopped, KeyboardInterrupt):
        again = "pcrit drill --exam" if options["exam"] else "pcrit drill"
        click.echo(f"\n\nEverything is saved. `{again}` goes on from here.")
    print_totals(coach.progress())


def _first_missed(coach: Coach) -> Exercise:
    from pcrit.errors import PcritError
    from pcrit.practice.exam_review import next_missed, still_missed
    from pcrit.practice.exams import Examiner

    ended = [sitting for sitting in Examiner(coach).sittings(2) if sitting.exam.finished]
    if not ended:
        raise PcritError("you have not finished a mock exam yet. Sit one with `pcrit drill --exam`.")
    if not still_missed(coach, ended[-1]):
        raise PcritError("nothing from your last mock exam is left to solve. `pcrit drill` goes on as usual.")
    left, number = coach.unfinished(), ended[-1].exam.id
    return left if left and left.purpose.missed_in == number else next_missed(coach, number)


def _first(coach: Coach, options: dict[str, Any]) -> Exercise:
    """The unfinished problem, unless another kind is asked for."""
    from pcrit.practice.records import Purpose
    from pcrit.problems.sampling.sampler import draw
    from pcrit.templates.catalogue import find_template

    template = options["template_id"] and find_template(options["template_id"], options["folders"])
    if options["seed"] is not None:
        problem = draw(template, options["seed"], options["units"], wording=coach.learner.wording)
        return coach.start((problem, Purpose()))
    left = coach.unfinished()
    if (
        left
        and (not template or template.id == left.template)
        and options["skill"] in (None, left.purpose.skill)
        and (not options["chapters"] or any(each.id == left.template for each in coach.templates))
    ):
        return left
    if template:
        return coach.start(coach.chooser().of_template(template, Purpose()))
    return coach.next(options["skill"] or "")
