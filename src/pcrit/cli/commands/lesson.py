"""`pcrit lesson`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from pcrit.cli.options import chapter_option, data_option, units_option, wording_option
from pcrit.errors import PcritError, quoted, suggest
from pcrit.phrases import listing
from pcrit.templates.chapter import Chapter
from pcrit.templates.chapter import chapters as every_chapter

if TYPE_CHECKING:
    from pcrit.notation.wording import Wording
    from pcrit.practice.lessons import LessonContent
    from pcrit.problems.problem import Problem
    from pcrit.templates.lesson import Lesson
    from pcrit.units.unit import UnitSystem


@click.command("lesson")
@click.argument("skill", default="")
@chapter_option
@units_option
@wording_option
@data_option
def command(
    skill: str,
    chapters: list[Chapter],
    units: "UnitSystem | None",
    wording: "Wording | None",
    data: Path | None,
) -> None:
    """Read a skill's lesson, with a worked example.

    With no SKILL, list the lessons. The units and wording are those of your `pcrit drill`.

    \b
    Examples:
      pcrit lesson twist --chapter torsion
      pcrit lesson mohr-circle --units us
    """
    from pcrit.notation.wording import worded

    chapters = chapters or every_chapter()
    if not skill:
        _print_index(chapters, wording or "british")
        return
    lesson = _find("-".join(skill.lower().split()), chapters)
    from pcrit.practice.lessons import lesson_content
    from pcrit.web.leak_guard import LeakGuard

    own_units, own_wording, unfinished = _learner(data)
    wording = wording or own_wording
    content = lesson_content(lesson, units or own_units, wording, LeakGuard(problems=unfinished).gives_away)
    click.echo(f"{click.style(content.title, bold=True)} ({worded(lesson.chapter.title, wording)})")
    _print(content, bool(lesson.example))
    drill = f"pcrit drill --skill {lesson.skill} --chapter {lesson.chapter.name}"
    click.echo(f"\n{worded('Practise', wording)} this: {drill}")


def _find(skill: str, chapters: list[Chapter]) -> "Lesson":
    found = list(dict.fromkeys(lesson for chapter in chapters for lesson in chapter.lessons_on([skill])))
    if len(found) > 1:
        names = listing([each.chapter.name for each in found])
        raise PcritError(f"{names} each have a lesson on {quoted(skill)}. Pick one with --chapter.")
    if not found:
        nearest = suggest(skill, dict.fromkeys(name for each in chapters for name in each.lessons), most=8)
        raise PcritError(f"there is no lesson on {quoted(skill)}. {nearest} `pcrit lesson` lists them all.")
    return found[0]


def _learner(data: Path | None) -> "tuple[UnitSystem, Wording, list[Problem]]":
    """The units, wording and open problems of `pcrit drill`. Reading a lesson starts no history."""
    from contextlib import closing
    from datetime import UTC, datetime

    from pcrit.practice.coach import Coach, Course
    from pcrit.practice.lessons import open_problems
    from pcrit.practice.store import PRACTICE_FILE, Store, data_folder

    if not (data_folder(data) / PRACTICE_FILE).is_file():
        return "si", "british", []
    store = Store(data)
    with closing(store.database):
        learner = store.local_learner(datetime.now(UTC))
        return (
            learner.units,
            learner.wording,
            open_problems(Coach(Course(store, ()), learner, read_only=True)),
        )


def _print_index(chapters: list[Chapter], wording: "Wording") -> None:
    from pcrit.notation.wording import worded

    if not any(chapter.lessons for chapter in chapters):
        raise PcritError(f"there are no lessons in {listing([chapter.name for chapter in chapters])}.")
    width = max(len(skill) for chapter in chapters for skill in chapter.lessons)
    for chapter in (each for each in chapters if each.lessons):
        click.secho(f"{worded(chapter.title, wording)} ({chapter.name})", bold=True)
        for skill, lesson in chapter.lessons.items():
            click.echo(f"  {skill:<{width}}  {worded(lesson.title, wording)}")
        click.echo()
    click.echo("Read one with: pcrit lesson SKILL --chapter NAME")


def _print(content: "LessonContent", has_example: bool) -> None:
    from pcrit.cli.terminal_text import print_wrapped
    from pcrit.notation.prose import prose_text
    from pcrit.notation.to_text import to_text

    for paragraph in content.idea:
        click.echo()
        print_wrapped(prose_text(paragraph))
    if content.picture:
        click.echo()
        print_wrapped(f"{content.picture.description} {prose_text(content.picture.caption)}", "Figure: ")
    if content.formulas:
        click.secho("\nThe formulas", bold=True)
    for label, equations in content.formulas:
        print_wrapped(f"{label}:", "  ")
        print_wrapped("\n".join(map(to_text, equations)), " " * 6)
    if content.legend:
        print_wrapped(prose_text(content.legend), "  ")
    if content.traps:
        click.secho("\nThe usual traps", bold=True)
    for summary, advice in content.traps:
        print_wrapped(f"You {summary}. {advice}", "  - ")
    if content.example:
        _print_example(content.example)
    elif has_example:
        click.echo("\nThe worked example is held back, since it would solve a problem that is still open.")


def _print_example(problem: "Problem") -> None:
    from pcrit.cli.terminal_text import print_question, print_solution, print_statement, print_wrapped
    from pcrit.notation.prose import prose_text
    from pcrit.problems.write_up.builder import write_up

    writeup = write_up(problem)
    click.secho(f"\nWorked example: {writeup.title}", bold=True)
    print_statement(writeup)
    for figure in (each for each in writeup.figures if each.labels and each.where != "solution"):
        print_wrapped(", ".join(map(prose_text, figure.labels)), "In the figure: ")
    for question in writeup.questions:
        print_question(question)
    click.echo()
    print_solution(writeup)
