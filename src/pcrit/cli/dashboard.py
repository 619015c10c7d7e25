"""A learner's progress as text in a terminal."""

from collections.abc import Sequence

import click

from pcrit.cli.terminal_text import print_wrapped
from pcrit.phrases import counted
from pcrit.practice.by_chapter import skills_by_chapter
from pcrit.practice.progress import Progress, due_text
from pcrit.templates.listing import Listed

_BAR = 10
_MASTERY = (
    "A problem is solved once every part is right. Its credit is the share of its points that you earned "
    "at the first try, halved after a hint. Mastery is the credit of a skill's last five problems, a fifth "
    "for each, and it fades if you stay away."
)


def print_totals(progress: Progress) -> None:
    click.echo(
        f"Level {progress.level}. Streak: {counted(progress.streak, 'day')}. "
        f"Solved {progress.solved} of {counted(progress.tried, 'problem')}. "
        f"{counted(len(progress.due), 'skill')} due."
    )


def print_dashboard(progress: Progress, templates: Sequence[Listed]) -> None:
    print_totals(progress)
    if len(progress.chapters) > 1:
        width = max(len("CHAPTER"), *(len(chapter.name) for chapter in progress.chapters))
        click.secho(f"\n{'CHAPTER':<{width}}  {'KINDS SOLVED':<{_BAR + 11}}  TRIED  SOLVED", bold=True)
        for each in progress.chapters:
            kinds = f"{_bar(each.share)} {each.covered:>3} of {each.templates:<3}"
            click.echo(f"{each.name:<{width}}  {kinds}  {each.tried:<5}  {each.solved}")
    _print_skills(progress, templates)
    if progress.habits:
        click.secho("\nRecurring mistakes", bold=True)
    for habit in progress.habits:
        since = ", and have avoided it since" if habit.beaten else ""
        print_wrapped(f"You {habit.summary} in {habit.count} recent problems{since}.", "- ")


def _print_skills(progress: Progress, templates: Sequence[Listed]) -> None:
    width = max((len(skill.id) for skill in progress.skills), default=0)
    click.secho(f"\n{'SKILL':<{width + 2}}  {'MASTERY':<{_BAR + 5}}  LEVEL  DONE  REVIEW", bold=True)
    for chapter, names in skills_by_chapter(templates).items():
        click.secho(chapter.title if chapter else "Across chapters", bold=True)
        for skill in (skill for skill in progress.skills if skill.id in names):
            mastery = f"{_bar(skill.mastery)} {skill.mastery:>4.0%}"
            due = due_text(skill.due, progress.now) if skill.due else "not started"
            click.echo(f"  {skill.id:<{width}}  {mastery}  {skill.level:<5}  {skill.done:<4}  {due}")
            if skill.explanation:
                print_wrapped(skill.explanation, "    ")
    click.echo()
    print_wrapped(_MASTERY)


def _bar(share: float) -> str:
    return ("█" * round(_BAR * share)).ljust(_BAR, "·")
