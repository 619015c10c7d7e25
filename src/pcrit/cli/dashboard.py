"""A learner's progress as text in a terminal."""

import click

from pcrit.cli.terminal_text import print_wrapped
from pcrit.phrases import counted
from pcrit.practice.progress import Progress, due_text

_BAR = 10


def print_totals(progress: Progress) -> None:
    click.echo(
        f"Level {progress.level}. Streak: {counted(progress.streak, 'day')}. "
        f"Solved {progress.solved} of {counted(progress.tried, 'problem')}. "
        f"{counted(len(progress.due), 'skill')} due."
    )


def print_dashboard(progress: Progress) -> None:
    print_totals(progress)
    if len(progress.chapters) > 1:
        width = max(len("CHAPTER"), *(len(chapter.name) for chapter in progress.chapters))
        click.secho(f"\n{'CHAPTER':<{width}}  {'KINDS SOLVED':<{_BAR + 11}}  TRIED  SOLVED", bold=True)
        for each in progress.chapters:
            kinds = f"{_bar(each.share)} {each.covered:>3} of {each.templates:<3}"
            click.echo(f"{each.name:<{width}}  {kinds}  {each.tried:<5}  {each.solved}")
    width = max((len(skill.id) for skill in progress.skills), default=0)
    click.secho(f"\n{'SKILL':<{width}}  {'MASTERY':<{_BAR + 5}}  LEVEL  DONE  REVIEW", bold=True)
    for skill in progress.skills:
        bar = _bar(skill.mastery)
        due = due_text(skill.due, progress.now) if skill.due else "not started"
        click.echo(
            f"{skill.id:<{width}}  {bar} {skill.mastery:>4.0%}  {skill.level:<5}  {skill.done:<4}  {due}"
        )
    if progress.habits:
        click.secho("\nRecurring mistakes", bold=True)
    for habit in progress.habits:
        since = ", and have avoided it since" if habit.beaten else ""
        print_wrapped(f"You {habit.summary} in {habit.count} recent problems{since}.", "- ")


def _bar(share: float) -> str:
    return ("█" * round(_BAR * share)).ljust(_BAR, "·")
